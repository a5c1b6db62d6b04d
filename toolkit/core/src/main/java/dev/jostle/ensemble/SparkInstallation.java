package dev.jostle.ensemble;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jostle.compute.Notices;
import dev.jostle.compute.StoppedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Finds Spark, which the launcher fetches when it is first wanted. */
final class SparkInstallation {
  private static final String PROPERTY = "jostle.spark.classpath";

  private SparkInstallation() {}

  /** The command line of a JVM with Spark, up to the main class. */
  static List<String> java() throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    // Standard output carries the driver's messages, and nothing else.
    command.addAll(
        List.of("-Xlog:disable", "-Xlog:all=warning:stderr", "-XX:+DisplayVMOutputToStderr"));
    command.addAll(List.of("-XX:+UseSerialGC", "--add-modules=jdk.incubator.vector"));
    Stream.of(
            "java.lang",
            "java.lang.invoke",
            "java.io",
            "java.net",
            "java.nio",
            "java.util",
            "java.util.concurrent",
            "jdk.internal.ref",
            "sun.nio.ch")
        .forEach(name -> command.add("--add-opens=java.base/" + name + "=ALL-UNNAMED"));
    command.addAll(List.of("-Dio.netty.tryReflectionSetAccessible=true", "-cp", classPath()));
    return command;
  }

  private static String classPath() throws IOException {
    String given = System.getProperty(PROPERTY);
    if (given != null) {
      return given;
    }
    String python = System.getProperty("jostle.python");
    if (python == null) {
      throw new IllegalStateException(
          "outside a notebook, say where Spark is: -D"
              + PROPERTY
              + "=jostle-spark.jar:$SPARK_HOME/jars/*");
    }
    Path output = Files.createTempFile("jostle-spark", ".txt");
    Process launcher =
        new ProcessBuilder(python, "-m", "jostle.spark")
            .redirectErrorStream(true)
            .redirectOutput(output.toFile())
            .start();
    try {
      if (!launcher.waitFor(5, TimeUnit.SECONDS)) {
        Notices.give("setting up Spark, which takes a download of about 230 MB the first time");
      }
      int status = launcher.waitFor();
      String said = new String(Files.readAllBytes(output), UTF_8).strip();
      if (status != 0) {
        throw new IllegalStateException("Spark could not be set up. " + said);
      }
      return said.substring(said.lastIndexOf('\n') + 1);
    } catch (InterruptedException stop) {
      launcher.descendants().forEach(ProcessHandle::destroy);
      launcher.destroy();
      throw new StoppedException("Fetching Spark was stopped.");
    } finally {
      Files.deleteIfExists(output);
    }
  }
}
