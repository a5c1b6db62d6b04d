package dev.jostle.ensemble;

import dev.jostle.compute.Notices;
import dev.jostle.compute.StoppedException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;

/**
 * The JVM of Spark's driver, {@code dev.jostle.spark.internal.Driver}, which documents the
 * messages.
 */
final class SparkProcess {
  private static final Object[] ENDED = {"ended"};
  private static final int SECONDS_TO_END = 20;

  private final Process process;
  private final Path log;
  private final Shipment shipment;
  private final ObjectOutputStream requests;
  private final BlockingQueue<Object[]> replies = new LinkedBlockingQueue<>();
  private int job;

  private SparkProcess(Process process, Path folder) throws IOException {
    this.process = process;
    log = folder.resolve("spark.log");
    shipment = new Shipment(folder);
    requests = new ObjectOutputStream(process.getOutputStream());
    Thread listener = new Thread(this::listen, "jostle-spark");
    listener.setDaemon(true);
    listener.start();
  }

  static SparkProcess start(String master, Map<String, String> settings) {
    try {
      List<String> command = new ArrayList<>(SparkInstallation.java());
      if (!master.startsWith("local")) {
        // A driver that only hands out tasks would spend more on optimizing Spark than on running
        // it.
        command.add("-XX:TieredStopAtLevel=1");
      }
      Path folder = Files.createTempDirectory("jostle-spark");
      command.addAll(List.of("dev.jostle.spark.internal.Driver", folder.toString()));
      var builder = new ProcessBuilder(command).redirectError(folder.resolve("spark.log").toFile());
      if (master.matches("local.*|spark://(localhost|127\\.[\\d.]+):\\d+")) {
        // A cluster on this machine opens no port to others.
        builder.environment().putIfAbsent("SPARK_LOCAL_IP", "127.0.0.1");
      }
      SparkProcess driver = new SparkProcess(builder.start(), folder);
      driver.send("connect", master, new HashMap<>(settings));
      return driver;
    } catch (IOException e) {
      throw new UncheckedIOException("Spark could not be started: " + e.getMessage(), e);
    }
  }

  boolean isAlive() {
    return process.isAlive();
  }

  void run(byte[] parcel, int[] tasks, BiConsumer<Integer, Outcome> finished) {
    job++;
    boolean done = false;
    try {
      sendIfAlive("run", job, shipment.jars().toArray(String[]::new), parcel, tasks);
      while (!done) {
        done = handle(replies.take(), finished);
      }
    } catch (InterruptedException stop) {
      throw new StoppedException("The job on the cluster was cancelled.");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      if (!done) {
        sendIfAlive("cancel", job);
      }
    }
  }

  private boolean handle(Object[] reply, BiConsumer<Integer, Outcome> finished)
      throws IOException, InterruptedException {
    if (reply[0].equals("ended")) {
      process.waitFor(SECONDS_TO_END, TimeUnit.SECONDS);
      throw new IllegalStateException("Spark's driver has ended; its log is " + log);
    }
    if (!reply[1].equals(job) && !reply[1].equals(0)) {
      return false; // Left over from a cancelled job.
    }
    switch ((String) reply[0]) {
      case "answer" -> finished.accept((Integer) reply[2], Parcel.outcome(reply[3]));
      case "notice" -> Notices.give((String) reply[2]);
      case "failed" -> {
        if (reply[1].equals(0)) {
          process.waitFor(SECONDS_TO_END, TimeUnit.SECONDS);
        }
        throw new IllegalStateException("Spark failed: " + reply[2] + ". Its log is " + log);
      }
      default -> {}
    }
    return reply[0].equals("done");
  }

  /** The driver ends when its input does, and then removes its folder. */
  void close() {
    try {
      requests.close();
      if (!process.waitFor(SECONDS_TO_END, TimeUnit.SECONDS)) {
        process.destroyForcibly();
      }
    } catch (IOException ended) {
      process.destroyForcibly();
    } catch (InterruptedException stop) {
      Thread.currentThread().interrupt();
    }
  }

  private void send(Object... message) throws IOException {
    requests.writeObject(message);
    requests.reset();
    requests.flush();
  }

  private void sendIfAlive(Object... message) {
    try {
      send(message);
    } catch (IOException ended) {
      // The listener reports the end, after the driver's last words.
    }
  }

  private void listen() {
    try (var in = new ObjectInputStream(new BufferedInputStream(process.getInputStream()))) {
      while (true) {
        replies.add((Object[]) in.readObject());
      }
    } catch (IOException | ClassNotFoundException ended) {
      replies.add(ENDED);
    }
  }
}
