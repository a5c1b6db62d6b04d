package dev.jostle.analysis;

import dev.jostle.grid.Grid;
import dev.jostle.grid.VectorField;
import dev.jostle.math.Estimate;
import dev.jostle.math.Vec3;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Box;
import dev.jostle.model.Group;
import dev.jostle.model.Tabular;
import dev.jostle.plot.Plot;
import dev.jostle.sim.Probe;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.internal.OwnSolvent;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * The mean density and velocity in layers across a box, with errors that allow for correlation in
 * time. Attach it once the flow is steady: {@code sim.every(20, LayerProfile.of(Group.ALL, 2,
 * 40))}.
 */
public final class LayerProfile implements Probe, Tabular {
  private static final long serialVersionUID = 1;

  /** The density and its three fluxes. */
  private static final int SUMS = 4;

  private final Group group;
  private final int axis;
  private final ArrayList<double[]> samples = new ArrayList<>();
  private final ArrayList<Long> steps = new ArrayList<>();
  private int layers;
  private double low;
  private double thickness;

  private LayerProfile(Group group, int axis, int layers) {
    this.group = group;
    this.axis = (int) Require.between("axis", axis, 0, 2);
    this.layers = layers;
  }

  /** Of a group of particles, by number. Velocities count relative to an imposed flow. */
  public static LayerProfile of(Group group, int axis, int layers) {
    return new LayerProfile(
        Require.present("group", group), axis, (int) Require.between("layers", layers, 1, 1e6));
  }

  /** Of the fluid on a grid, by mass, with a layer for each layer of sites. */
  public static LayerProfile ofFluid(int axis) {
    return new LayerProfile(null, axis, 0);
  }

  @Override
  public synchronized void sample(Simulation sim) {
    Box box = sim.box();
    if (!Double.isFinite(box.volume())) {
      throw new IllegalArgumentException(
          "a profile needs a box with a finite volume, and the box is '"
              + box
              + "'; use Box.slit(..) or Box.periodic(..)");
    }
    layers = group == null ? sim.fluid().grid().count(axis) : layers;
    low = box.origin().get(axis);
    thickness = box.length(axis) / layers;
    samples.add(group == null ? sumFluid(sim) : sumParticles(sim));
    steps.add(sim.steps());
  }

  @Override
  public synchronized void dropAfter(long step) {
    while (!steps.isEmpty() && steps.get(steps.size() - 1) > step) {
      steps.remove(steps.size() - 1);
      samples.remove(samples.size() - 1);
    }
  }

  /** The mean density of the layers whose centres lie between two coordinates. */
  public synchronized Estimate density(double from, double to) {
    return density(between(from, to));
  }

  /** A component of the mean velocity in those layers. */
  public synchronized Estimate velocity(int component, double from, double to) {
    Require.between("component", component, 0, 2);
    return velocity(component, between(from, to));
  }

  /** Columns z (or x or y), density, vx, vy and vz, with their errors. Empty layers have no row. */
  @Override
  public synchronized Table table() {
    int[] filled = between(low, low + layers * thickness);
    int[] rows = IntStream.of(filled).filter(k -> density(new int[] {k}).value() > 0).toArray();
    Table table =
        Table.create(
            "profile",
            DoubleColumn.create(
                "xyz".substring(axis, axis + 1), IntStream.of(rows).mapToDouble(this::center)));
    addColumns(table, "density", rows, k -> density(new int[] {k}));
    for (int c = 0; c < 3; c++) {
      int component = c;
      addColumns(table, "v" + "xyz".charAt(c), rows, k -> velocity(component, new int[] {k}));
    }
    return table;
  }

  /** The density across the box, with its error bars. */
  public Plot plot() {
    Table table = table();
    return Plot.of(table, table.column(0).name(), "density", "density error").linesAndPoints();
  }

  @Override
  public synchronized String toString() {
    return "LayerProfile of "
        + (group == null ? "the fluid" : group)
        + ", "
        + samples.size()
        + " samples";
  }

  int axis() {
    return axis;
  }

  double middle() {
    return low + layers * thickness / 2;
  }

  double center(int layer) {
    return low + (layer + 0.5) * thickness;
  }

  int[] between(double from, double to) {
    Require.atLeast("the number of samples in the profile", samples.size(), 2);
    int[] chosen =
        IntStream.range(0, layers).filter(k -> center(k) >= from && center(k) <= to).toArray();
    if (chosen.length == 0) {
      throw new IllegalArgumentException(
          "no layer has its centre between "
              + from
              + " and "
              + to
              + "; they run from "
              + center(0)
              + " to "
              + center(layers - 1));
    }
    return chosen;
  }

  /** Over time, the density (0) or a flux (1 to 3), summed over layers. */
  double[] series(int sum, int... chosen) {
    double[] series = new double[samples.size()];
    for (int t = 0; t < series.length; t++) {
      for (int layer : chosen) {
        series[t] += samples.get(t)[SUMS * layer + sum];
      }
    }
    return series;
  }

  private Estimate density(int[] chosen) {
    return Averages.mean(series(0, chosen), this).times(1.0 / chosen.length);
  }

  private Estimate velocity(int component, int[] chosen) {
    return Averages.ratio(series(1 + component, chosen), series(0, chosen), this);
  }

  private double[] sumParticles(Simulation sim) {
    var particles = sim.particles();
    var flow = sim.setup().ambient();
    double time = sim.time();
    Vec3 drift = OwnSolvent.of(sim.setup()).drift(time);
    Box box = sim.box();
    double[] sums = new double[SUMS * layers];
    double share = layers / box.volume();
    for (int i : group.members(particles)) {
      var position = particles.position(i);
      double place =
          ((box.isPeriodic(axis) ? box.wrap(position) : position).get(axis) - low) / thickness;
      int layer = (int) Math.floor(place);
      layer = box.isPeriodic(axis) ? Math.floorMod(layer, layers) : layer;
      if (layer >= 0 && layer < layers) {
        var velocity = particles.velocity(i).minus(flow.velocity(position, time)).minus(drift);
        sums[SUMS * layer] += share;
        for (int c = 0; c < 3 && sim.isInertial(); c++) {
          sums[SUMS * layer + 1 + c] += share * velocity.get(c);
        }
      }
    }
    return sums;
  }

  private double[] sumFluid(Simulation sim) {
    VectorField velocity = sim.fluid().velocity();
    Grid grid = velocity.grid();
    double[] sums = new double[SUMS * layers];
    double[] density = sim.fluid().density().data();
    double[][] u = {
      velocity.component(0).data(), velocity.component(1).data(), velocity.component(2).data()
    };
    for (int site = 0; site < grid.sites(); site++) {
      if (!grid.isSolid(site)) {
        int at = SUMS * grid.index(site, axis);
        double share = density[site] * layers / grid.sites();
        sums[at] += share;
        for (int c = 0; c < 3; c++) {
          sums[at + 1 + c] += share * u[c][site];
        }
      }
    }
    return sums;
  }

  private static void addColumns(Table table, String name, int[] rows, IntFunction<Estimate> of) {
    List<Estimate> values = IntStream.of(rows).mapToObj(of).toList();
    table.addColumns(
        DoubleColumn.create(name, values.stream().mapToDouble(Estimate::value)),
        DoubleColumn.create(name + " error", values.stream().mapToDouble(Estimate::error)));
  }
}
