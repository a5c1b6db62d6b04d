package dev.jostle.analysis;

import dev.jostle.math.Estimate;
import dev.jostle.model.LinearFlow;
import dev.jostle.model.Tabular;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * The particles' share of the material functions, from the stress σ that {@code observeStress}
 * records in a flow. In open space the stress is that of the whole system times its volume.
 *
 * <p>In shear at rate γ̇ the viscosity is σxy / γ̇, and the normal stress coefficients are ψ₁ =
 * (σxx - σyy) / γ̇² and ψ₂ = (σyy - σzz) / γ̇². In extension along x the viscosity is (σxx - σyy) /
 * ε̇.
 */
public final class Rheology implements Tabular {
  private final Table functions;

  private Rheology(Table functions) {
    this.functions = functions;
  }

  /** From the table of a stress series, and the flow in which it was recorded. */
  public static Rheology of(Table stress, LinearFlow flow) {
    var k = flow.gradient();
    boolean shear = flow.isSimpleShear();
    double rate = shear ? k.xy() : k.xx();
    boolean extension =
        flow.equals(LinearFlow.extension(rate)) || flow.equals(LinearFlow.planarExtension(rate));
    if (rate == 0 || !(shear || extension)) {
      throw new IllegalArgumentException(
          "the flow is '"
              + flow
              + "'; give LinearFlow.shear, extension or planarExtension at a rate"
              + " other than 0, or use GreenKubo at rest");
    }
    List<DoubleColumn> columns = new ArrayList<>();
    columns.add(DoubleColumn.create("time", column(stress, "time")));
    if (shear) {
      columns.add(
          DoubleColumn.create("viscosity", Arrays.stream(column(stress, "xy")).map(s -> s / rate)));
      columns.add(difference("psi1", stress, "xx", "yy", rate * rate));
      columns.add(difference("psi2", stress, "yy", "zz", rate * rate));
    } else {
      columns.add(difference("viscosity", stress, "xx", "yy", rate));
    }
    return new Rheology(Table.create("material functions", columns.toArray(DoubleColumn[]::new)));
  }

  /** Without the samples before a time, as for the steady state. */
  public Rheology from(double time) {
    return new Rheology(Averages.from(functions, time));
  }

  /** The time average of the shear or extensional viscosity. */
  public Estimate viscosity() {
    return Averages.mean(functions, "viscosity");
  }

  /** The time average of ψ₁, in shear. */
  public Estimate firstNormalCoefficient() {
    return Averages.mean(functions, "psi1");
  }

  /** The time average of ψ₂, in shear. */
  public Estimate secondNormalCoefficient() {
    return Averages.mean(functions, "psi2");
  }

  /**
   * Columns time and viscosity, and in shear psi1 and psi2. Average replicas for start-up curves.
   */
  @Override
  public Table table() {
    return functions.copy();
  }

  private static DoubleColumn difference(
      String name, Table stress, String a, String b, double unit) {
    double[] values = column(stress, a);
    double[] other = column(stress, b);
    Arrays.setAll(values, k -> (values[k] - other[k]) / unit);
    return DoubleColumn.create(name, values);
  }

  private static double[] column(Table table, String name) {
    if (!table.containsColumn(name)) {
      throw new IllegalArgumentException(
          "the table has no column '" + name + "'; give sim.observeStress(..).table()");
    }
    return table.numberColumn(name).asDoubleArray();
  }
}
