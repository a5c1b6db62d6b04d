package dev.jostle.kernel;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/** What the toolkit on the class path consists of, found without loading any of it. */
final class ToolkitIndex {
  private static final String ROOT = "dev/jostle/";

  private ToolkitIndex() {}

  /** The packages that users may use, in alphabetical order. */
  static List<String> packages() {
    return classes().stream()
        .map(name -> name.substring(0, name.lastIndexOf('.')))
        .distinct()
        .toList();
  }

  /** The names of the top-level classes in those packages. */
  static List<String> classes() {
    List<String> files = new ArrayList<>();
    try {
      for (URL root : Collections.list(ToolkitIndex.class.getClassLoader().getResources(ROOT))) {
        files.addAll(filesUnder(root));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
    return files.stream()
        .filter(file -> file.matches(ROOT + "(\\w+/)+\\w+\\.class"))
        .filter(file -> !file.matches(ROOT + "((.*/)?internal|kernel|cli|bench)/.*"))
        .map(file -> file.substring(0, file.lastIndexOf('.')).replace('/', '.'))
        .distinct()
        .sorted()
        .toList();
  }

  private static List<String> filesUnder(URL root) throws IOException, URISyntaxException {
    if (root.openConnection() instanceof JarURLConnection connection) {
      connection.setUseCaches(false);
      try (JarFile jar = connection.getJarFile()) {
        return jar.stream().map(JarEntry::getName).toList();
      }
    }
    Path folder = Path.of(root.toURI());
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .map(file -> ROOT + folder.relativize(file).toString().replace(File.separatorChar, '/'))
          .toList();
    }
  }
}
