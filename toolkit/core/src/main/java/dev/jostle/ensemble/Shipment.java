package dev.jostle.ensemble;

import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** This JVM's class path as jars with distinct names, for the workers of a cluster. */
final class Shipment {
  private final Path folder;
  private final Map<Path, String> packed = new HashMap<>();

  Shipment(Path folder) {
    this.folder = folder;
  }

  /** Libraries that a notebook added since the last call are included. */
  List<String> jars() throws IOException {
    List<String> jars = new ArrayList<>();
    for (Path entry : classPath().stream().distinct().filter(Files::exists).toList()) {
      if (!packed.containsKey(entry)) {
        Path jar = folder.resolve("jostle-" + packed.size() + ".jar");
        try (OutputStream out = new FileOutputStream(jar.toFile())) {
          pack(entry, out);
        }
        packed.put(entry, jar.toString());
      }
      jars.add(packed.get(entry));
    }
    return jars;
  }

  private static List<Path> classPath() throws IOException {
    if (!(Shipment.class.getClassLoader() instanceof URLClassLoader loader)) {
      return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
          .map(Path::of)
          .toList();
    }
    List<Path> entries = new ArrayList<>();
    for (URL url : loader.getURLs()) {
      try {
        entries.add(Path.of(url.toURI()));
      } catch (URISyntaxException e) {
        throw new IOException(e);
      }
    }
    return entries;
  }

  /** Of a folder only the classes go: "." on the class path must not send a user's data away. */
  private static void pack(Path entry, OutputStream out) throws IOException {
    if (!Files.isDirectory(entry)) {
      copy(entry, out);
      return;
    }
    try (var zip = new ZipOutputStream(out);
        Stream<Path> files = Files.walk(entry)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".class")).toList()) {
        zip.putNextEntry(
            new ZipEntry(entry.relativize(file).toString().replace(File.separatorChar, '/')));
        copy(file, zip);
      }
    }
  }

  // Streams, not channels, which the stop button would close.
  private static void copy(Path file, OutputStream out) throws IOException {
    try (InputStream in = new FileInputStream(file.toFile())) {
      in.transferTo(out);
    }
  }
}
