package dev.jostle.kernel;

import dev.jostle.compute.Progress;
import dev.jostle.ensemble.internal.CellClasses;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import jdk.jshell.EvalException;
import jdk.jshell.JShell;
import org.dflib.jjava.jupyter.Extension;
import org.dflib.jjava.jupyter.kernel.BaseKernel;

/**
 * Brings the toolkit into a JJava kernel: imports, displays, progress bars and short traces. JJava
 * finds it on its class path.
 */
public final class JostleExtension implements Extension {
  /** What JJava gives as the class of the error when the stop button ends a statement. */
  private static final String INTERRUPTED = "Execution Interrupted";

  private ProgressBar bar;

  /** Called by the kernel's service loader. */
  public JostleExtension() {}

  @Override
  public void install(BaseKernel kernel) {
    // Pictures are drawn in memory, and must not look for a screen.
    System.getProperties().putIfAbsent("java.awt.headless", "true");
    JShell shell = shellOf(kernel);
    List<String> imports = new ArrayList<>();
    ToolkitIndex.packages().forEach(name -> imports.add(name + ".*"));
    imports.add(Catalog.class.getName());
    imports.add(Exercise.class.getName());
    imports.add("tech.tablesaw.api.*");
    imports.add("java.util.function.*");
    imports.add("java.util.stream.*");
    imports.add("java.nio.file.*");
    imports.forEach(name -> shell.eval("import " + name + ";"));

    HelpSources.addTo(shell);
    Displays.register(kernel.getRenderer());
    bar = new ProgressBar(kernel.getIO().display);
    Progress.listen(bar);
    CellClasses.watch(compiledCells());
    shell.onSnippetEvent(
        event -> {
          CellClasses.remember();
          Traces.shorten(event.exception());
          bar.statementEnded(
              event.exception() instanceof EvalException error
                  && INTERRUPTED.equals(error.getExceptionClassName()));
        });
  }

  @Override
  public void uninstall(BaseKernel kernel) {
    Progress.listen(null);
    bar.close();
  }

  /** JJava's own map of class files, which it offers to no extension. Clusters need them. */
  @SuppressWarnings("unchecked")
  private static Map<String, byte[]> compiledCells() {
    try {
      Object delegate = field(JostleExtension.class.getClassLoader(), "this$0");
      return (Map<String, byte[]>) field(delegate, "declaredClasses");
    } catch (ReflectiveOperationException otherKernel) {
      return Map.of(); // A job from a cell is then refused, and all else works.
    }
  }

  private static Object field(Object owner, String name) throws ReflectiveOperationException {
    Field field = owner.getClass().getDeclaredField(name);
    field.setAccessible(true);
    return field.get(owner);
  }

  /** By reflection, since JJava publishes only its language-neutral part to Maven Central. */
  private static JShell shellOf(BaseKernel kernel) {
    try {
      return (JShell) kernel.getClass().getMethod("getJShell").invoke(kernel);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("this kernel has no JShell; use the pinned JJava", e);
    }
  }
}
