package dev.jostle.opencl;

import dev.jostle.compute.Threads;
import dev.jostle.compute.internal.Simd;
import java.util.stream.Stream;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** What this machine can run simulations on. */
public final class Backends {
  private Backends() {}

  /**
   * A row for Java's threads, for each OpenCL device and for Spark, with the line that picks it.
   */
  public static Table table() {
    Table table =
        Table.create(
            "Back ends",
            Stream.of("back end", "device", "details", "use")
                .map(StringColumn::create)
                .toArray(StringColumn[]::new));
    add(
        table,
        "Java",
        "CPU",
        "threads: " + Threads.count() + (Simd.available() ? ", Vector API" : ", no Vector API"),
        "the default");
    Driver driver = Driver.installed();
    for (int k = 0; k < driver.devices().size(); k++) {
      Device device = driver.devices().get(k);
      add(table, "OpenCL", device.name(), device.details(), ".on(OpenCl.device(" + k + "))");
    }
    if (driver.devices().isEmpty()) {
      add(table, "OpenCL", "none", driver.problem(), Driver.REMEDY);
    }
    add(
        table,
        "Spark",
        "any cluster",
        "for ensembles; fetched when first wanted",
        "ensemble.run(Cluster.spark(url))");
    return table;
  }

  private static void add(Table table, String... row) {
    for (int column = 0; column < row.length; column++) {
      table.stringColumn(column).append(row[column]);
    }
  }
}
