package dev.jostle.ensemble;

import static dev.jostle.ensemble.EnsembleTest.refused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.jostle.math.SimulationException;
import java.io.File;
import java.lang.reflect.Method;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

/** Static fields stand in for notebook variables, and a second class loader for a worker. */
class ParcelTest {
  private static double direct;
  private static double[] throughMethod;
  private static Ensemble.Quantity throughLambda;
  private static int throughObject;
  private static DoubleUnaryOperator unsendable;
  private static int counter;

  private static final class Helper {
    int read() {
      return throughObject;
    }
  }

  private static double viaMethod() {
    return throughMethod[1];
  }

  private static Outcome onWorker(Ensemble.Job job) throws Exception {
    byte[] parcel = Parcel.pack(new Plan(job, List.of(), 1, 0, false));
    List<URL> path = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      path.add(new File(entry).toURI().toURL());
    }
    try (var worker =
        new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Method open =
          worker.loadClass(Parcel.class.getName()).getDeclaredMethod("open", byte[].class);
      open.setAccessible(true);
      return Parcel.outcome(((IntFunction<?>) open.invoke(null, (Object) parcel)).apply(0));
    }
  }

  @Test
  void theVariablesThatAJobReachesGoAlongAndNoOthers() throws Exception {
    direct = 0.5;
    throughMethod = new double[] {0, 20};
    throughLambda = r -> 100.0 * new Helper().read();
    throughObject = 3;
    unsendable = x -> x;
    Outcome outcome = onWorker(r -> r.put("sum", direct + viaMethod() + throughLambda.of(r)));
    assertEquals(Map.of("sum", 320.5), outcome.lines().get(0).quantities());
  }

  @Test
  void whatCannotGoIsRefusedByName() {
    unsendable = x -> x;
    refused(
        "'unsendable' holds a DoubleUnaryOperator",
        () -> onWorker(r -> r.put("a", unsendable.applyAsDouble(1))));
    refused("assigns to the variable 'counter'", () -> onWorker(r -> r.put("a", counter++)));
    Object lock = new Object();
    refused(
        "the job holds an object of type Object", () -> onWorker(r -> r.put("a", lock.hashCode())));
  }

  @Test
  void aBlowUpOnAWorkerIsThrownAtHome() {
    assertThrows(
        SimulationException.class,
        () ->
            onWorker(
                r -> {
                  throw new SimulationException("too far");
                }));
  }

  @Test
  void aWrongOrSilentMasterIsRefusedAtOnce() throws Exception {
    refused("master is 'head:7077'", () -> Cluster.spark("head:7077"));
    refused("'memory'", () -> Cluster.spark("local[2]", Map.of("memory", "2g")));
    int closed;
    try (ServerSocket own = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      closed = own.getLocalPort();
    }
    Cluster gone = Cluster.spark("spark://127.0.0.1:" + closed);
    refused("nothing answers", () -> Ensemble.of("a", r -> 1).run(gone));
  }
}
