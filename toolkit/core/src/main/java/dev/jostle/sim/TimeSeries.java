package dev.jostle.sim;

import dev.jostle.model.Tabular;
import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.Table;

/** Named numbers that a simulation samples at regular steps. It grows as the simulation runs. */
public final class TimeSeries implements Tabular, Serializable {
  private static final long serialVersionUID = 1;

  private final LinkedHashMap<String, double[]> columns = new LinkedHashMap<>();
  private double[] times = new double[64];
  private long[] steps = new long[64];
  private int size;

  TimeSeries() {}

  /** Adds a row. A column that a row does not name is NaN there. */
  synchronized void add(long step, double time, List<String> names, double[] values) {
    if (size == steps.length) {
      steps = Arrays.copyOf(steps, 2 * size);
      times = Arrays.copyOf(times, 2 * size);
      columns.replaceAll((name, column) -> padded(column));
    }
    for (int c = 0; c < values.length; c++) {
      double[] column = columns.get(names.get(c));
      if (column == null) {
        column = padded(new double[0]);
        columns.put(names.get(c), column);
      }
      column[size] = values[c];
    }
    times[size] = time;
    steps[size++] = step;
  }

  synchronized void dropAfter(long step) {
    while (size > 0 && steps[size - 1] > step) {
      size--;
    }
  }

  /** The samples so far from {@code time} on, to leave out equilibration. */
  public synchronized TimeSeries from(double time) {
    int first = (int) Arrays.stream(times()).filter(t -> t < time).count();
    TimeSeries rest = new TimeSeries();
    rest.size = size - first;
    rest.steps = Arrays.copyOfRange(steps, first, size + 1);
    rest.times = Arrays.copyOfRange(times, first, size + 1);
    columns.forEach(
        (name, column) -> rest.columns.put(name, Arrays.copyOfRange(column, first, size + 1)));
    return rest;
  }

  /** The number of samples. */
  public synchronized int size() {
    return size;
  }

  /** The names of the observed quantities. */
  public synchronized List<String> names() {
    return List.copyOf(columns.keySet());
  }

  public synchronized double[] times() {
    return Arrays.copyOf(times, size);
  }

  /** The samples of the first, or only, quantity. */
  public synchronized double[] values() {
    return columns.isEmpty() ? new double[0] : values(names().get(0));
  }

  public synchronized double[] values(String name) {
    return Arrays.copyOf(Names.lookUp("quantity", name, columns), size);
  }

  /** Columns step, time, and one per quantity. */
  @Override
  public synchronized Table table() {
    Table table =
        Table.create(
            "time series",
            LongColumn.create("step", Arrays.copyOf(steps, size)),
            DoubleColumn.create("time", times()));
    names().forEach(name -> table.addColumns(DoubleColumn.create(name, values(name))));
    return table;
  }

  @Override
  public String toString() {
    return "TimeSeries of " + names() + ", " + size() + " samples";
  }

  private double[] padded(double[] column) {
    double[] longer = Arrays.copyOf(column, steps.length);
    Arrays.fill(longer, column.length, longer.length, Double.NaN);
    return longer;
  }
}
