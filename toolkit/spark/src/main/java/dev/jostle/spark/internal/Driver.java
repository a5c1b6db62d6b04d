package dev.jostle.spark.internal;

import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import scala.reflect.ClassTag;
import scala.runtime.BoxedUnit;

/**
 * Runs the toolkit's jobs on Spark, for the process that started it, until standard input ends.
 *
 * <p>Messages are serialized arrays. In come {@code connect, master, settings}, then any number of
 * {@code run, job, jars, parcel, tasks} and {@code cancel, job}. Out go {@code answer, job, task,
 * answer}, {@code notice, job, text}, {@code done, job} and {@code failed, job, reason}, where job
 * 0 is the connection itself.
 */
public final class Driver {
  /** More partitions lose less to a stop or a dead worker, and each costs some 10 ms. */
  private static final int PARTITIONS = 256;

  private static final String JAVA_OPTIONS = "spark.executor.extraJavaOptions";
  private static final int PATIENCE_MILLIS = 30_000;

  private final ObjectOutputStream replies;
  private final Set<String> shipped = new HashSet<>();
  private final Set<Integer> cancelled = ConcurrentHashMap.newKeySet();
  private volatile JavaSparkContext spark;
  private volatile boolean failed;

  private Driver(ObjectOutputStream replies) {
    this.replies = replies;
  }

  /** The one argument is a folder with the log, which is removed at the end if nothing failed. */
  public static void main(String[] arguments) throws IOException, ClassNotFoundException {
    var output = new BufferedOutputStream(new FileOutputStream(FileDescriptor.out));
    System.setOut(System.err);
    Driver driver = new Driver(new ObjectOutputStream(output));
    // Spark's work has its own thread, so that this one always hears a cancellation or the end.
    ExecutorService work = Executors.newSingleThreadExecutor();
    try (var requests = new ObjectInputStream(System.in)) {
      while (true) {
        driver.accept((Object[]) requests.readObject(), work);
      }
    } catch (EOFException ownerIsGone) {
      if (!driver.failed) {
        FileUtils.deleteQuietly(new File(arguments[0]));
      }
    } finally {
      System.exit(0); // Spark's shutdown hook stops the context.
    }
  }

  private void accept(Object[] request, ExecutorService work) {
    switch ((String) request[0]) {
      case "connect" -> work.execute(() -> connect((String) request[1], (Map<?, ?>) request[2]));
      case "run" ->
          work.execute(
              () ->
                  run(
                      (Integer) request[1],
                      (String[]) request[2],
                      (byte[]) request[3],
                      (int[]) request[4]));
      case "cancel" -> {
        cancelled.add((Integer) request[1]);
        if (spark != null) {
          spark.sc().cancelJobGroupAndFutureJobs(request[1].toString());
        }
      }
      default -> throw new IllegalArgumentException("unknown request " + request[0]);
    }
  }

  private void connect(String master, Map<?, ?> settings) {
    try {
      URL ownJar = Driver.class.getProtectionDomain().getCodeSource().getLocation();
      SparkConf conf =
          new SparkConf()
              .setMaster(master)
              .setAppName("Jostle")
              .setJars(new String[] {address(Path.of(ownJar.toURI()))})
              .set("spark.ui.enabled", "false")
              .set("spark.log.level", "WARN");
      settings.forEach((key, value) -> conf.set((String) key, (String) value));
      conf.set(JAVA_OPTIONS, "--add-modules=jdk.incubator.vector " + conf.get(JAVA_OPTIONS, ""));
      spark = new JavaSparkContext(conf);
    } catch (Throwable refused) { // Scala throws checked exceptions that it does not declare.
      fail(0, refused);
      System.exit(1);
    }
  }

  /** Spark reads paths as URIs, and lists of them as parted by commas. */
  private static String address(Path file) {
    return file.toUri().toString().replace(",", "%2C");
  }

  private void run(int job, String[] jars, byte[] parcel, int[] tasks) {
    if (cancelled.contains(job)) {
      return;
    }
    Thread watch = new Thread(() -> watchForWorkers(job));
    watch.start();
    try {
      Arrays.stream(jars).filter(shipped::add).forEach(jar -> spark.addFile(address(Path.of(jar))));
      List<String> names = Arrays.stream(jars).map(jar -> new File(jar).getName()).toList();
      Broadcast<byte[]> shared = spark.broadcast(parcel);
      int count = Math.min(tasks.length, Math.max(PARTITIONS, 8 * spark.defaultParallelism()));
      // Dealt out in turn, since neighbouring tasks have the same parameters and so the same cost.
      List<int[]> hands =
          IntStream.range(0, count)
              .mapToObj(
                  first ->
                      IntStream.iterate(first, k -> k < tasks.length, k -> k + count)
                          .map(k -> tasks[k])
                          .toArray())
              .toList();
      spark.setJobGroup(Integer.toString(job), "Jostle ensemble", true);
      spark
          .sc()
          .runJob(
              spark.parallelize(hands, count).rdd(),
              new Hand(names, shared),
              (Object partition, Object[] answers) ->
                  deliver(job, hands.get((Integer) partition), answers),
              ClassTag.apply(Object[].class));
      shared.destroy();
      reply("done", job);
    } catch (Throwable failure) {
      if (!cancelled.contains(job)) {
        fail(job, failure);
      }
      if (spark.sc().isStopped()) {
        System.exit(1);
      }
    } finally {
      watch.interrupt();
    }
  }

  private BoxedUnit deliver(int job, int[] tasks, Object[] answers) {
    for (int k = 0; k < answers.length; k++) {
      reply("answer", job, tasks[k], answers[k]);
    }
    return BoxedUnit.UNIT;
  }

  /** Spark waits for workers for ever, and says so only in its log. */
  private void watchForWorkers(int job) {
    try {
      do {
        Thread.sleep(PATIENCE_MILLIS);
      } while (spark.isLocal() || spark.sc().statusTracker().getExecutorInfos().length > 1);
      reply(
          "notice",
          job,
          "still waiting for a worker. Start one, end the programs that hold the cluster's cores, or"
              + " lower spark.executor.memory");
    } catch (InterruptedException jobEnded) {
      // There is nothing left to watch.
    }
  }

  private void fail(int job, Throwable failure) {
    failed = true;
    System.getLogger(Driver.class.getName()).log(System.Logger.Level.ERROR, "job " + job, failure);
    reply("failed", job, failure.toString().lines().findFirst().orElse(""));
  }

  private synchronized void reply(Object... message) {
    try {
      replies.writeObject(message);
      replies.reset();
      replies.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
