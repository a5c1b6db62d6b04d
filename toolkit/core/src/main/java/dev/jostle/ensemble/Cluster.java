package dev.jostle.ensemble;

import dev.jostle.math.internal.Require;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;

/**
 * An Apache Spark cluster for ensembles: {@code ensemble.run(Cluster.spark("spark://head:7077"))}.
 *
 * <p>Spark's driver runs in a JVM of its own, so none of its libraries meet those of a notebook. It
 * starts with the first job and holds the cluster's cores until {@link #close}, or until this JVM
 * ends. Equal descriptions share one driver.
 */
public final class Cluster implements AutoCloseable {
  private static final Map<List<Object>, Cluster> KNOWN = new ConcurrentHashMap<>();
  private static final String STANDALONE = "spark://";
  private static final String ADDRESS = "[^\\s,/]+:\\d{1,5}";
  private static final Pattern MASTER =
      Pattern.compile(
          STANDALONE + ADDRESS + "(," + ADDRESS + ")*|local(\\[[*\\d, ]+])?|yarn|k8s://\\S+");
  private static final int CONNECT_MILLIS = 5000;

  private final String master;
  private final Map<String, String> settings;
  private SparkProcess driver;

  private Cluster(String master, Map<String, String> settings) {
    this.master = master;
    this.settings = settings;
  }

  /**
   * The cluster at a master.
   *
   * @param master Spark's master URL, such as "spark://head:7077", or "local[2]" for a trial
   */
  public static Cluster spark(String master) {
    return spark(master, Map.of());
  }

  /**
   * The cluster at a master, with settings for this program.
   *
   * @param settings Spark's own, such as "spark.executor.memory" and "spark.cores.max"
   */
  public static Cluster spark(String master, Map<String, String> settings) {
    if (!MASTER.matcher(Require.present("master", master)).matches()) {
      throw new IllegalArgumentException(
          "master is '"
              + master
              + "'; give a URL such as spark://head:7077, or local[2] for a trial");
    }
    Map<String, String> own = Map.copyOf(Require.present("settings", settings));
    for (String key : own.keySet()) {
      if (!key.startsWith("spark.")) {
        throw new IllegalArgumentException(
            "the setting '" + key + "' is not Spark's, whose names start with 'spark.'");
      }
    }
    return KNOWN.computeIfAbsent(List.of(master, own), key -> new Cluster(master, own));
  }

  /** Computes the tasks, and hands over each outcome as it arrives, on this thread. */
  synchronized void run(Plan plan, int[] tasks, BiConsumer<Integer, Outcome> finished) {
    byte[] parcel = Parcel.pack(plan);
    if (driver == null || !driver.isAlive()) {
      close();
      requireReachable();
      driver = SparkProcess.start(master, settings);
    }
    driver.run(parcel, tasks, finished);
  }

  /** Stops the driver, which frees the cluster. A later job starts it again. */
  @Override
  public synchronized void close() {
    if (driver != null) {
      driver.close();
      driver = null;
    }
  }

  /** Spark itself would try for a minute. */
  private void requireReachable() {
    if (master.startsWith(STANDALONE)
        && Arrays.stream(master.substring(STANDALONE.length()).split(","))
            .noneMatch(Cluster::answers)) {
      throw new IllegalArgumentException(
          "nothing answers at " + master + "; start the master, or copy the URL from its web page");
    }
  }

  private static boolean answers(String address) {
    int colon = address.lastIndexOf(':');
    try (Socket socket = new Socket()) {
      int port = Integer.parseInt(address.substring(colon + 1));
      socket.connect(new InetSocketAddress(address.substring(0, colon), port), CONNECT_MILLIS);
      return true;
    } catch (IOException | IllegalArgumentException silent) {
      return false;
    }
  }

  @Override
  public String toString() {
    return "Spark at " + master;
  }
}
