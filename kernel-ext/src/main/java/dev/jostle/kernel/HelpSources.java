package dev.jostle.kernel;

import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import jdk.jshell.JShell;

/** Lets Shift-Tab show the toolkit's Javadoc. JShell by itself reads only the JDK's sources. */
final class HelpSources {
  private HelpSources() {}

  /** Leaves help with signatures alone on a JDK whose JShell differs. */
  static void addTo(JShell shell) {
    URL sources = HelpSources.class.getResource(Javadoc.SOURCES);
    if (sources == null) {
      return;
    }
    try {
      Object analysis = shell.sourceCodeAnalysis();
      Method find = analysis.getClass().getDeclaredMethod("findSources");
      Field found = analysis.getClass().getDeclaredField("availableSources");
      find.setAccessible(true);
      found.setAccessible(true);
      List<Object> all = new ArrayList<>((List<?>) find.invoke(analysis));
      all.add(folder(sources));
      found.set(analysis, all);
    } catch (ReflectiveOperationException
        | InaccessibleObjectException
        | IOException
        | URISyntaxException otherShell) {
      // Help is a convenience, and must not keep the kernel from starting.
    }
  }

  /** A jar stays open for as long as the kernel runs. */
  private static Path folder(URL sources) throws IOException, URISyntaxException {
    if (sources.openConnection() instanceof JarURLConnection jar) {
      return FileSystems.newFileSystem(Path.of(jar.getJarFileURL().toURI()))
          .getPath(Javadoc.SOURCES);
    }
    return Path.of(sources.toURI());
  }
}
