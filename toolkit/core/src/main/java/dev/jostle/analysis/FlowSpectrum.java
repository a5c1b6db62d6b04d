package dev.jostle.analysis;

import dev.jostle.analysis.internal.errors.SerialError;
import dev.jostle.grid.Grid;
import dev.jostle.grid.VectorField;
import dev.jostle.math.Estimate;
import dev.jostle.math.RealFft;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Tabular;
import dev.jostle.plot.Plot;
import dev.jostle.sim.Probe;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.State;
import dev.jostle.sim.Stateful;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * The temperature of each wave of a periodic fluid: ρV ⟨|û_a(k)|²⟩ / kT, with û the mean of u
 * exp(−ik·r) over the sites. Attach it with {@code sim.every(10, new FlowSpectrum())}.
 *
 * <p>In equilibrium it is 1 for a compressible fluid. An incompressible one has no velocity along
 * k, so its mean over the components is 2/3. Errors come from 8 to 16 parts of the run.
 */
public final class FlowSpectrum implements Probe, Stateful, Tabular {
  private static final long serialVersionUID = 1;
  private static final int PARTS = 16;

  private int[] counts = new int[3];
  private double spacing;
  private double[][] sums = new double[PARTS][0];
  private long perPart = 1;
  private long samples;
  private transient RealFft fft;

  @Override
  public synchronized void sample(Simulation sim) {
    VectorField velocity = sim.fluid().velocity();
    Grid grid = velocity.grid();
    if (!grid.box().isPeriodic()) {
      throw new IllegalArgumentException("a spectrum needs a periodic box; use Box.periodic(..)");
    }
    double mass = sim.solvent().density() * grid.cellVolume();
    double scale = mass / (grid.sites() * Require.positive("kT", sim.solvent().kT()));
    if (fft == null) {
      Arrays.setAll(counts, grid::count);
      spacing = grid.spacing();
      fft = new RealFft(counts[0], counts[1], counts[2]);
    }
    int modes = fft.modes();
    if (samples == 0) {
      sums = new double[PARTS][3 * modes];
    } else if (samples == PARTS * perPart) {
      mergeParts();
    }
    double[] re = new double[modes];
    double[] im = new double[modes];
    double[] sum = sums[(int) (samples++ / perPart)];
    for (int axis = 0; axis < 3; axis++) {
      fft.forward(velocity.data(axis), re, im);
      for (int m = 0; m < modes; m++) {
        sum[axis * modes + m] += scale * (re[m] * re[m] + im[m] * im[m]);
      }
    }
  }

  /** Of one component, at the wave vector with these numbers of waves across the box. */
  public synchronized Estimate at(int axis, int nx, int ny, int nz) {
    Require.between("axis", axis, 0, 2);
    Require.atLeast("the number of samples", samples, 2);
    int sign = Math.floorMod(nx, counts[0]) < half() ? 1 : -1;
    int row = Math.floorMod(sign * nz, counts[2]) * counts[1] + Math.floorMod(sign * ny, counts[1]);
    return mean(new int[] {axis * modes() + row * half() + Math.floorMod(sign * nx, counts[0])});
  }

  /**
   * Columns k, temperature, error: means over the components and over shells as wide as the longest
   * wave. Waves that are constant or alternate along every axis are left out, since grids may
   * conserve them.
   */
  @Override
  public synchronized Table table() {
    Require.atLeast("the number of samples", samples, 2);
    int[] shells = IntStream.range(0, modes()).map(this::shell).toArray();
    int[] present = IntStream.of(shells).filter(s -> s > 0).distinct().sorted().toArray();
    List<Estimate> means =
        IntStream.of(present)
            .mapToObj(s -> IntStream.range(0, 3 * modes()).filter(e -> shells[e % modes()] == s))
            .map(entries -> mean(entries.toArray()))
            .toList();
    double unit = 2 * Math.PI / (longest() * spacing);
    return Table.create(
        "flow spectrum",
        DoubleColumn.create("k", IntStream.of(present).mapToDouble(s -> s * unit)),
        DoubleColumn.create("temperature", means.stream().mapToDouble(Estimate::value)),
        DoubleColumn.create("error", means.stream().mapToDouble(Estimate::error)));
  }

  /** The {@link #table()} with its error bars. */
  public Plot plot() {
    return Plot.of(table(), "k", "temperature", "error").linesAndPoints();
  }

  @Override
  public synchronized void save(State state) {
    state.putLongs("sizes", counts[0], counts[1], counts[2], perPart, samples);
    state.putDoubles("spacing", spacing);
    IntStream.range(0, PARTS).forEach(part -> state.putDoubles("part " + part, sums[part]));
  }

  @Override
  public synchronized void restore(State state) {
    long[] sizes = state.longs("sizes");
    counts = Arrays.stream(sizes, 0, 3).mapToInt(Math::toIntExact).toArray();
    perPart = sizes[3];
    samples = sizes[4];
    spacing = state.getDouble("spacing");
    Arrays.setAll(sums, part -> state.doubles("part " + part));
    fft = null;
  }

  private void mergeParts() {
    for (int part = 0; part < PARTS / 2; part++) {
      double[] first = sums[2 * part];
      double[] second = sums[2 * part + 1];
      Arrays.setAll(first, e -> first[e] + second[e]);
      sums[part] = first;
    }
    for (int part = PARTS / 2; part < PARTS; part++) {
      sums[part] = new double[sums[0].length];
    }
    perPart *= 2;
  }

  private Estimate mean(int[] entries) {
    double[] totals =
        Arrays.stream(sums)
            .mapToDouble(
                sum -> IntStream.of(entries).mapToDouble(e -> sum[e]).sum() / entries.length)
            .toArray();
    double[] whole = Arrays.copyOf(totals, (int) (samples / perPart));
    double error =
        SerialError.ofRatio(whole, Arrays.stream(whole).map(part -> (double) perPart).toArray());
    return new Estimate(Arrays.stream(totals).sum() / (double) samples, error);
  }

  /** The length of a mode's wave vector in units of the shortest, rounded; 0 to leave it out. */
  private int shell(int mode) {
    int[] index = {mode % half(), mode / half() % counts[1], mode / half() / counts[1]};
    double squares = 0;
    boolean special = true;
    for (int axis = 0; axis < 3; axis++) {
      double waves =
          (double) RealFft.frequency(index[axis], counts[axis]) * longest() / counts[axis];
      squares += waves * waves;
      special &= 2 * index[axis] % counts[axis] == 0;
    }
    return special ? 0 : (int) Math.round(Math.sqrt(squares));
  }

  private int longest() {
    return Math.max(counts[0], Math.max(counts[1], counts[2]));
  }

  private int half() {
    return counts[0] / 2 + 1;
  }

  private int modes() {
    return half() * counts[1] * counts[2];
  }
}
