package dev.jostle.kernel;

import static java.util.stream.Collectors.joining;

import com.sun.source.doctree.DocCommentTree;
import com.sun.source.doctree.DocTree;
import com.sun.source.doctree.LinkTree;
import com.sun.source.doctree.LiteralTree;
import com.sun.source.doctree.TextTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.DocTrees;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** The parameter names and first sentences in the source of one class, as javac reads them. */
final class Javadoc {
  /** Where the build puts the sources of the toolkit in this jar. */
  static final String SOURCES = "/META-INF/jostle/sources/";

  private static final Map<String, String> ENTITIES =
      Map.of("&lt;", "<", "&gt;", ">", "&le;", "≤", "&ge;", "≥", "&minus;", "−", "&times;", "×");

  private final Map<String, String> parameters = new HashMap<>();
  private final Map<String, String> summaries = new HashMap<>();
  private String classSummary = "";

  Javadoc(String source) {
    JavaFileObject file =
        new SimpleJavaFileObject(URI.create("string:///Source.java"), JavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return source;
          }
        };
    JavacTask task =
        (JavacTask)
            ToolProvider.getSystemJavaCompiler()
                .getTask(null, null, diagnostic -> {}, List.of("-proc:none"), null, List.of(file));
    try {
      for (CompilationUnitTree unit : task.parse()) {
        unit.getTypeDecls().stream()
            .filter(ClassTree.class::isInstance)
            .findFirst()
            .ifPresent(type -> read(DocTrees.instance(task), TreePath.getPath(unit, type)));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** From the source that the build puts in this jar; empty for a class that has none there. */
  static Javadoc packaged(Class<?> type) {
    String name = SOURCES + type.getName().replace('.', '/') + ".java";
    try (InputStream in = Javadoc.class.getResourceAsStream(name)) {
      return new Javadoc(in == null ? "" : new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void read(DocTrees docs, TreePath type) {
    classSummary = firstSentence(docs.getDocCommentTree(type));
    for (Tree member : ((ClassTree) type.getLeaf()).getMembers()) {
      if (member instanceof MethodTree method) {
        Stream<String> types =
            method.getParameters().stream()
                .map(p -> p.getType().toString().replaceAll("<.*>", "").replace("...", "[]"))
                .map(name -> name.substring(name.lastIndexOf('.') + 1));
        String key = method.getName() + types.collect(joining(",", "(", ")"));
        parameters.put(
            key,
            method.getParameters().stream()
                .map(p -> p.getName().toString())
                .collect(joining(", ")));
        summaries.put(key, firstSentence(docs.getDocCommentTree(new TreePath(type, member))));
      }
    }
  }

  private static String firstSentence(DocCommentTree comment) {
    if (comment == null) {
      return "";
    }
    // Not javac's first sentence, which ends at "Eq.".
    String text =
        comment.getFullBody().stream()
            .takeWhile(part -> !part.toString().matches("<(p|pre|ul|ol)>"))
            .map(Javadoc::plain)
            .collect(joining())
            .strip()
            .replaceFirst("(?s)(?<!Eq|Eqs|Fig|Sec)\\.\\s.*", ".");
    // The first full stop is often that of a journal's name; drop the citation that it cuts.
    return text.replaceAll("\\s+", " ")
        .replaceFirst("( \\([^()]*\\.|, (J|[A-Z][a-z]{1,5})\\.|:)$", ".");
  }

  private static String plain(DocTree part) {
    if (part instanceof TextTree text) {
      return text.getBody();
    }
    if (part instanceof LiteralTree code) {
      return code.getBody().getBody();
    }
    if (part instanceof LinkTree link) {
      return link.getReference().getSignature().replaceFirst("^#", "").replace('#', '.');
    }
    return ENTITIES.getOrDefault(part.toString(), "");
  }

  private static String key(Executable maker) {
    return (maker instanceof Method ? maker.getName() : "<init>")
        + Arrays.stream(maker.getParameterTypes())
            .map(Class::getSimpleName)
            .collect(joining(",", "(", ")"));
  }

  /** Such as {@code Bonds.fene(stiffness, maxLength)}. */
  String call(Executable maker) {
    String type = maker.getDeclaringClass().getSimpleName();
    String fallback =
        Arrays.stream(maker.getParameters())
            .map(p -> p.isNamePresent() ? p.getName() : p.getType().getSimpleName())
            .collect(joining(", "));
    String start = maker instanceof Method ? type + "." + maker.getName() : "new " + type;
    return start + "(" + parameters.getOrDefault(key(maker), fallback) + ")";
  }

  /** A constructor, and a method without Javadoc, are described by their class. */
  String summary(Executable maker) {
    String own = maker instanceof Method ? summaries.getOrDefault(key(maker), "") : "";
    return own.isEmpty() ? classSummary : own;
  }
}
