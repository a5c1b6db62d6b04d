package dev.jostle.analysis;

import dev.jostle.analysis.internal.errors.Uncertainty;
import dev.jostle.math.Estimate;
import dev.jostle.math.internal.Copies;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Tabular;
import dev.jostle.plot.Plot;
import java.util.Arrays;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * The decay to zero of a quantity after a release, such as the birefringence of stretched chains,
 * from independent replicas. Errors come from the scatter between the replicas, so they allow for
 * the correlation between times that a fit to the mean curve ignores.
 */
public final class Relaxation implements Tabular {
  private final double[][] curves;
  private final double interval;

  private Relaxation(double[][] curves, double interval) {
    this.curves = curves;
    this.interval = interval;
  }

  /** From {@code curves[replica][sample]}, sampled {@code interval} apart from time 0. */
  public static Relaxation of(double[][] curves, double interval) {
    Require.atLeast("the number of replicas", curves.length, 2);
    for (double[] curve : curves) {
      if (curve.length != curves[0].length) {
        throw new IllegalArgumentException(
            "one replica has "
                + curves[0].length
                + " samples and another "
                + curve.length
                + "; give the same number for all");
      }
    }
    Copies copies = new Copies();
    for (double[] curve : curves) {
      copies.add(1, curve.length, (c, t) -> curve[t]);
    }
    copies.report(curves, "replicas");
    double[][] copy = Arrays.stream(curves).map(double[]::clone).toArray(double[][]::new);
    return new Relaxation(copy, Require.positive("interval", interval));
  }

  /** The τ of exp(-t/τ), from the ratio of the means over the two halves of a window of time. */
  public Estimate time(double from, double to) {
    double end = (curves[0].length - 1) * interval;
    int first = (int) Math.round(Require.between("from", from, 0, end) / interval);
    int half =
        (int)
                (Math.round(
                        Require.between("to", to, from + interval, end + interval / 4) / interval)
                    + 1
                    - first)
            / 2;
    double[] early = sums(first, half);
    double[] late = sums(first + half, half);
    double a = Uncertainty.mean(early).value();
    double b = Uncertainty.mean(late).value();
    if (!(a / b > 1)) {
      throw new IllegalArgumentException(
          "the mean does not decay between "
              + from
              + " and "
              + to
              + "; choose an earlier window, or add replicas");
    }
    double[] influence = new double[curves.length];
    Arrays.setAll(influence, r -> early[r] / a - late[r] / b);
    double log = Math.log(a / b);
    double time = half * interval / log;
    return new Estimate(time, time * Uncertainty.mean(influence).error() / log);
  }

  /** Columns time, mean and error. */
  @Override
  public Table table() {
    DoubleColumn time = DoubleColumn.create("time");
    DoubleColumn mean = DoubleColumn.create("mean");
    DoubleColumn error = DoubleColumn.create("error");
    for (int k = 0; k < curves[0].length; k++) {
      Estimate here = Uncertainty.mean(sums(k, 1));
      time.append(k * interval);
      mean.append(here.value());
      error.append(here.error());
    }
    return Table.create("relaxation", time, mean, error);
  }

  /** The mean with its error band. */
  public Plot plot() {
    return Plot.of(table(), "time", "mean", "error").lines();
  }

  private double[] sums(int first, int count) {
    return Arrays.stream(curves)
        .mapToDouble(c -> Arrays.stream(c, first, first + count).sum())
        .toArray();
  }
}
