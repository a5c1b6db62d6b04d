package dev.jostle.analysis;

import dev.jostle.analysis.internal.fits.Harmonic;
import dev.jostle.compute.Notices;
import dev.jostle.math.Estimate;
import dev.jostle.math.Mat3;
import dev.jostle.math.internal.Require;
import dev.jostle.model.ImposedFlow;
import dev.jostle.model.LinearFlow;
import dev.jostle.model.Tabular;
import dev.jostle.plot.Plot;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * The particles' share of the material functions, from the stress σ that {@code observeStress}
 * records in a flow. In open space the stress is that of the whole system times its volume.
 *
 * <p>In shear at rate γ̇ the viscosity is σxy / γ̇, and the normal stress coefficients are ψ₁ =
 * (σxx - σyy) / γ̇² and ψ₂ = (σyy - σzz) / γ̇². Shear in another plane has its own axes in their
 * place. In extension along x the viscosity is (σxx - σyy) / ε̇. Where the flow changes with time,
 * the rate in these is its full rate.
 *
 * <p>In oscillatory shear with the strain γ₀ sin ωt, σxy = γ₀ (G′ sin ωt + G″ cos ωt).
 */
public final class Rheology implements Tabular {
  private final Table functions;
  private final ImposedFlow.Linear flow;

  private Rheology(Table functions, ImposedFlow.Linear flow) {
    this.functions = functions;
    this.flow = flow;
  }

  /** From the table of a stress series, and the steady flow in which it was recorded. */
  public static Rheology of(Table stress, LinearFlow flow) {
    return of(List.of(Require.present("stress", stress)), flow);
  }

  /** From the table of a stress series, and a flow that may oscillate, start or stop. */
  public static Rheology of(Table stress, ImposedFlow.Linear flow) {
    return of(List.of(Require.present("stress", stress)), flow);
  }

  /**
   * From independent runs in one flow, sampled at the same times. {@link #table} then has the
   * errors of the transient functions.
   */
  public static Rheology of(List<Table> runs, ImposedFlow.Linear flow) {
    Require.atLeast("the number of runs", runs.size(), 1);
    double[] times = column(runs.get(0), "time");
    for (Table run : runs) {
      if (!Arrays.equals(times, column(run, "time"))) {
        throw new IllegalArgumentException(
            "the runs were sampled at different times; give runs with one step and one length");
      }
    }
    List<Map<String, double[]>> each =
        runs.stream().map(run -> functions(run, Require.present("flow", flow).pattern())).toList();
    if (each.stream().map(run -> Arrays.toString(run.get("viscosity"))).distinct().count()
        < runs.size()) {
      Notices.giveOnce(
          runs,
          "copies",
          "some runs are copies of others, so the errors are too small; vary the seed");
    }
    Table table = Table.create("material functions", DoubleColumn.create("time", times));
    for (String name : each.get(0).keySet()) {
      DoubleColumn means = DoubleColumn.create(name);
      DoubleColumn errors = DoubleColumn.create(name + " error");
      for (int row = 0; row < times.length; row++) {
        int at = row;
        double[] values = each.stream().mapToDouble(run -> run.get(name)[at]).toArray();
        Estimate mean =
            values.length == 1 ? new Estimate(values[0], 0) : Estimate.ofIndependent(values);
        means.append(mean.value());
        errors.append(mean.error());
      }
      table.addColumns(
          runs.size() == 1 ? new DoubleColumn[] {means} : new DoubleColumn[] {means, errors});
    }
    return new Rheology(table, flow);
  }

  /** Without the samples before a time, as for the steady state. */
  public Rheology from(double time) {
    return new Rheology(Averages.from(functions, time), flow);
  }

  /** The time average of the shear or extensional viscosity, while the flow is on. */
  public Estimate viscosity() {
    return steady("viscosity");
  }

  /** The time average of ψ₁, in shear. */
  public Estimate firstNormalCoefficient() {
    return steady("psi1");
  }

  /** The time average of ψ₂, in shear. */
  public Estimate secondNormalCoefficient() {
    return steady("psi2");
  }

  /** G′, the stress in phase with the strain of an oscillating flow, over that strain. */
  public Estimate storageModulus() {
    return harmonic().sine().times(omega());
  }

  /** G″, the stress in phase with the rate, over the strain. The solvent's own adds η ω. */
  public Estimate lossModulus() {
    return harmonic().cosine().times(omega());
  }

  /**
   * Columns time and viscosity, and in shear psi1 and psi2: the transient functions after start-up
   * or cessation. From several runs each has a column of errors too, such as "viscosity error".
   */
  @Override
  public Table table() {
    return functions.copy();
  }

  /** The viscosity against time, with its error band if there are several runs. */
  public Plot plot() {
    return functions.containsColumn("viscosity error")
        ? Plot.of(table(), "time", "viscosity", "viscosity error").lines()
        : Plot.of(table(), "time", "viscosity").lines();
  }

  private Estimate steady(String name) {
    if (flow.frequency() > 0) {
      throw new IllegalArgumentException(
          "the flow oscillates, so it has no steady functions; ask for storageModulus() and"
              + " lossModulus()");
    }
    return Averages.mean(flow instanceof LinearFlow ? functions : whileOn(), name);
  }

  private Harmonic harmonic() {
    Table on = whileOn();
    return Harmonic.fit(
        column(on, "time"),
        column(on, "viscosity"),
        omega(),
        series -> Averages.mean(series).error());
  }

  private double omega() {
    if (flow.frequency() == 0) {
      throw new IllegalArgumentException(
          "the flow is '" + flow + "'; moduli need Flows.oscillatoryShear(rate, omega)");
    }
    return flow.frequency();
  }

  private Table whileOn() {
    double[] times = column(functions, "time");
    int[] rows =
        IntStream.range(0, times.length).filter(k -> flow.amplitude(times[k]) != 0).toArray();
    if (rows.length == 0) {
      throw new IllegalArgumentException(
          "the flow is off at all these times; table() has the stress after cessation");
    }
    return functions.rows(rows);
  }

  private static Map<String, double[]> functions(Table stress, LinearFlow flow) {
    Mat3 k = flow.gradient();
    double[] entries = k.toArray();
    int[] used = IntStream.range(0, 9).filter(n -> entries[n] != 0).toArray();
    Map<String, double[]> functions = new LinkedHashMap<>();
    if (used.length == 1) {
      int along = used[0] / 3;
      int across = used[0] % 3;
      double rate = entries[used[0]];
      double[] shear = component(stress, along, across);
      functions.put("viscosity", Arrays.stream(shear).map(s -> s / rate).toArray());
      functions.put("psi1", difference(stress, along, across, rate * rate));
      functions.put("psi2", difference(stress, across, 3 - along - across, rate * rate));
    } else if (k.xx() != 0
        && (flow.equals(LinearFlow.extension(k.xx()))
            || flow.equals(LinearFlow.planarExtension(k.xx())))) {
      functions.put("viscosity", difference(stress, 0, 1, k.xx()));
    } else {
      throw new IllegalArgumentException(
          "the flow is '"
              + flow
              + "'; give LinearFlow.shear, extension or planarExtension at a rate"
              + " other than 0, or use GreenKubo at rest");
    }
    return functions;
  }

  private static double[] difference(Table stress, int a, int b, double unit) {
    double[] values = component(stress, a, a);
    double[] other = component(stress, b, b);
    Arrays.setAll(values, k -> (values[k] - other[k]) / unit);
    return values;
  }

  private static double[] component(Table stress, int a, int b) {
    return column(stress, "" + "xyz".charAt(a) + "xyz".charAt(b));
  }

  private static double[] column(Table table, String name) {
    if (!table.containsColumn(name)) {
      throw new IllegalArgumentException(
          "the table has no column '" + name + "'; give sim.observeStress(..).table()");
    }
    return table.numberColumn(name).asDoubleArray();
  }
}
