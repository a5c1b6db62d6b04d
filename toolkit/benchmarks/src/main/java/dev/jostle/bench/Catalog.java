package dev.jostle.bench;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;

/** Finds the benchmarks of this package, so that no list of them has to be kept. */
final class Catalog {
  private static final String SUFFIX = "Benchmark";

  private Catalog() {}

  /** Class names by command-line name. */
  static SortedMap<String, String> all() throws IOException, URISyntaxException {
    Path location =
        Path.of(Catalog.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    if (Files.isDirectory(location)) {
      return below(location);
    }
    try (var jar = FileSystems.newFileSystem(location)) {
      return below(jar.getPath("/"));
    }
  }

  /** Turns {@code SomeNameBenchmark} into {@code some-name}. */
  static String nameOf(String simpleName) {
    return simpleName
        .substring(0, simpleName.length() - SUFFIX.length())
        .replaceAll("(?<=.)(?=[A-Z])", "-")
        .toLowerCase(Locale.ROOT);
  }

  private static SortedMap<String, String> below(Path root) throws IOException {
    String home = Catalog.class.getPackageName();
    var found = new TreeMap<String, String>();
    try (var files =
        Files.newDirectoryStream(root.resolve(home.replace('.', '/')), "*" + SUFFIX + ".class")) {
      for (Path file : files) {
        String simpleName = file.getFileName().toString().replace(".class", "");
        if (!simpleName.contains("$")) {
          found.put(nameOf(simpleName), home + "." + simpleName);
        }
      }
    }
    return found;
  }
}
