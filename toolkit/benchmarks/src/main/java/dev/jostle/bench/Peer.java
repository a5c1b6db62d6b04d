package dev.jostle.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.UUID;

/**
 * Another program to measure beside Jostle, through a driver in {@code toolkit/benchmarks/peers}. A
 * driver times its own work, and prints its figure as the last word of its output. A peer that
 * cannot be installed is named on standard error, and gives empty results.
 */
final class Peer {
  private static final List<String> THREAD_SETTINGS =
      List.of("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "NUMBA_NUM_THREADS");

  /** Empty if the peer could not be installed. */
  private final List<String> command;

  private Peer(List<String> command) {
    this.command = command;
  }

  /** A C driver, compiled for this processor with OpenMP; {@code flags} follow the source. */
  static Peer c(String driver, String... flags) {
    return install(
        driver,
        () -> {
          Path program = Files.createDirectories(cache()).resolve(driver + ".out");
          var compile =
              new ArrayList<>(
                  List.of(
                      System.getenv().getOrDefault("CC", "gcc"),
                      "-O3",
                      "-march=native",
                      "-ffast-math",
                      "-fopenmp"));
          compile.addAll(List.of(source(driver), "-o", program.toString(), "-lm"));
          compile.addAll(List.of(flags));
          output(new ProcessBuilder(compile).redirectErrorStream(true));
          return List.of(program.toString());
        });
  }

  /**
   * A Python driver, in an environment that holds just {@code pins}, such as {@code numpy==2.2.6}.
   */
  static Peer python(String driver, String... pins) {
    return install(
        String.join(" ", pins), () -> List.of(environment(List.of(pins)), source(driver)));
  }

  /** A Python driver in the launcher's own environment, which has Jupyter and the kernel. */
  static Peer inLauncher(String driver) {
    return install(
        driver,
        () -> {
          output(
              new ProcessBuilder(root().resolve("jostle").toString(), "setup")
                  .redirectErrorStream(true));
          return List.of(root().resolve(".venv/bin/python").toString(), source(driver));
        });
  }

  /** What the driver prints, given these arguments and number of threads. */
  Optional<String> run(int threads, Object... arguments) {
    if (command.isEmpty()) {
      return Optional.empty();
    }
    var process =
        new ProcessBuilder(new ArrayList<>(command)).redirectError(ProcessBuilder.Redirect.INHERIT);
    for (Object argument : arguments) {
      process.command().add(argument.toString());
    }
    THREAD_SETTINGS.forEach(name -> process.environment().put(name, Integer.toString(threads)));
    try {
      return Optional.of(output(process));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The number that the driver prints last. */
  OptionalDouble measure(int threads, Object... arguments) {
    return run(threads, arguments).stream()
        .map(text -> text.strip().split("\\s+"))
        .mapToDouble(words -> Double.parseDouble(words[words.length - 1]))
        .findFirst();
  }

  /** The number that follows the word {@code label} in a driver's output. */
  static double numberAfter(String label, String output) {
    List<String> words = List.of(output.split("[\\s,]+"));
    int at = words.indexOf(label);
    if (at < 0 || at == words.size() - 1) {
      throw new IllegalArgumentException("no number follows '" + label + "' in: " + output);
    }
    return Double.parseDouble(words.get(at + 1));
  }

  /** Throws unless both sides have computed the same thing. */
  static void requireAgreement(String what, double jostle, double peer, double relativeTolerance) {
    if (!(Math.abs(jostle - peer) <= relativeTolerance * Math.abs(peer))) {
      throw new IllegalStateException(
          what + " is " + jostle + " here, but " + peer + " in the peer");
    }
  }

  private interface Installation {
    List<String> command() throws IOException;
  }

  private static Peer install(String name, Installation installation) {
    try {
      return new Peer(installation.command());
    } catch (IOException e) {
      System.err.println("jostle: the peer " + name + " is left out: " + e.getMessage());
      return new Peer(List.of());
    }
  }

  private static String environment(List<String> pins) throws IOException {
    Path venv =
        Files.createDirectories(
            cache().resolve(UUID.nameUUIDFromBytes(pins.toString().getBytes(UTF_8)).toString()));
    String python = venv.resolve("bin/python").toString();
    Path ready = venv.resolve("ready");
    try (var lock =
        FileChannel.open(
            venv.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      lock.lock();
      if (!Files.exists(ready)) {
        System.err.println("jostle: installing " + String.join(" ", pins));
        output(
            new ProcessBuilder(
                    System.getProperty("jostle.python", "python3"), "-m", "venv", venv.toString())
                .redirectErrorStream(true));
        var install = new ArrayList<>(List.of(python, "-m", "pip", "install", "--quiet"));
        install.addAll(pins);
        output(new ProcessBuilder(install).redirectErrorStream(true));
        Files.createFile(ready);
      }
    }
    return python;
  }

  private static String output(ProcessBuilder builder) throws IOException {
    Process process = builder.start();
    process.getOutputStream().close();
    String text = new String(process.getInputStream().readAllBytes(), UTF_8);
    int status = process.onExit().join().exitValue();
    if (status != 0) {
      throw new IOException(
          String.join(" ", builder.command()) + " ended with status " + status + "\n" + text);
    }
    return text;
  }

  private static String source(String driver) {
    return root().resolve("toolkit/benchmarks/peers").resolve(driver).toString();
  }

  private static Path cache() {
    String elsewhere = System.getenv("JOSTLE_PEERS");
    return elsewhere == null ? root().resolve("target/peers") : Path.of(elsewhere);
  }

  private static Path root() {
    return Path.of(System.getProperty("jostle.root", ""));
  }
}
