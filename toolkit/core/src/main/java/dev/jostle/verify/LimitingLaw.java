package dev.jostle.verify;

import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Particles;
import dev.jostle.model.Tabular;
import dev.jostle.random.NoiseSource;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunctionLagrangeForm;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * The equilibrium that a scheme without inertia tends to as its step vanishes, found without
 * statistical error, for a coordinate s whose motion depends on s alone.
 *
 * <p>Single steps with each noise number in turn set to ±1 give the drift a = ⟨Δs⟩ / dt and the
 * spread b = ⟨Δs²⟩ / dt. With no flux the density obeys (b P)' = 2 a P. Give the builder a step of
 * about 1e-5 diffusion times: averages are then good to about 1e-4.
 */
public final class LimitingLaw implements Tabular {
  private static final int NODES = 28;
  private static final int CELLS = 1000;

  private final double[] centres = new double[CELLS];
  private final double[] density = new double[CELLS];
  private final double width;

  /** From the slope of ln P at the nodes. */
  private LimitingLaw(double[] nodes, double[] slope, double from, double to) {
    width = (to - from) / CELLS;
    double log = 0;
    for (int c = 0; c < CELLS; c++) {
      centres[c] = from + (c + 0.5) * width;
      density[c] = Math.exp(log);
      log += width * PolynomialFunctionLagrangeForm.evaluate(nodes, slope, from + (c + 1) * width);
    }
    double total = Arrays.stream(density).sum() * width;
    Arrays.setAll(density, c -> density[c] / total);
  }

  /**
   * The law of a coordinate between two values.
   *
   * @param place positions at which the coordinate has a given value
   * @param coordinate the coordinate of given positions
   */
  public static LimitingLaw of(
      SimulationBuilder system,
      double from,
      double to,
      DoubleFunction<Vectors> place,
      ToDoubleFunction<Vectors> coordinate) {
    Require.positive("to - from", to - from);
    var noise = new OneNumber();
    Simulation sim = system.copy().noise(noise).allowLongStep().build();
    if (sim.isInertial()) {
      throw new IllegalArgumentException("the integrator has inertia; give one without");
    }
    double[] nodes = new double[NODES];
    double[] slope = new double[NODES];
    for (int k = 0; k < NODES; k++) {
      double s = from + (to - from) * (1 - Math.cos(Math.PI * (k + 0.5) / NODES)) / 2;
      double h = Math.min(0.002 * (to - from), Math.min(s - from, to - s) / 2);
      Moments here = noise.moments(sim, place.apply(s), coordinate);
      double rise =
          noise.moments(sim, place.apply(s + h), coordinate).spread()
              - noise.moments(sim, place.apply(s - h), coordinate).spread();
      nodes[k] = s;
      slope[k] =
          (2 * here.drift() - rise / (2 * h))
              / Require.positive("the spread of one step at " + s, here.spread());
    }
    return new LimitingLaw(nodes, slope, from, to);
  }

  /** The law of {@link #bondCosine} in a system that is one chain of three beads. */
  public static LimitingLaw ofTrimer(SimulationBuilder system) {
    Particles beads = system.setup().particles();
    if (beads.size() != 3) {
      throw new IllegalArgumentException("the system has " + beads.size() + " particles; give 3");
    }
    double first = beads.position(1).minus(beads.position(0)).norm();
    double second = beads.position(2).minus(beads.position(1)).norm();
    return of(
        system,
        -1,
        1,
        c ->
            Vectors.of(
                Vec3.X.times(-first),
                Vec3.ZERO,
                new Vec3(c, Math.sqrt(1 - c * c), 0).times(second)),
        x -> bondCosine(x, 1));
  }

  /** The cosine between the bonds before and after a bead of a chain: 1 where it is straight. */
  public static double bondCosine(Vectors x, int bead) {
    return x.get(bead).minus(x.get(bead - 1)).unit().dot(x.get(bead + 1).minus(x.get(bead)).unit());
  }

  /** The average of a function of the coordinate. */
  public double mean(DoubleUnaryOperator f) {
    double sum = 0;
    for (int c = 0; c < CELLS; c++) {
      sum += f.applyAsDouble(centres[c]) * density[c] * width;
    }
    return sum;
  }

  /** The probability density, which is 0 outside the range. */
  public double density(double s) {
    double cell = (s - centres[0]) / width;
    return cell < -0.501 || cell > CELLS - 0.499
        ? 0
        : density[(int) Math.max(0, Math.min(CELLS - 1, Math.round(cell)))];
  }

  /** Columns coordinate and density, at 50 points. */
  @Override
  public Table table() {
    DoubleColumn s = DoubleColumn.create("coordinate");
    DoubleColumn p = DoubleColumn.create("density");
    for (int c = CELLS / 100; c < CELLS; c += CELLS / 50) {
      s.append(centres[c]);
      p.append(density[c]);
    }
    return Table.create("limiting law", s, p);
  }

  private record Moments(double drift, double spread) {}

  /** Noise that is zero but for one number, and that notes how many each stream is asked for. */
  private static final class OneNumber implements NoiseSource {
    private static final long serialVersionUID = 1;

    private final TreeMap<Long, Long> lengths = new TreeMap<>();
    private long stream;
    private long index;
    private double value;

    Moments moments(Simulation sim, Vectors start, ToDoubleFunction<Vectors> coordinate) {
      double quiet = change(sim, start, coordinate, 0, 0, 0);
      double drift = quiet;
      double spread = 0;
      for (Map.Entry<Long, Long> drawn : new TreeMap<>(lengths).entrySet()) {
        for (long k = 0; k < drawn.getValue(); k++) {
          double up = change(sim, start, coordinate, drawn.getKey(), k, 1);
          double down = change(sim, start, coordinate, drawn.getKey(), k, -1);
          drift += (up + down) / 2 - quiet;
          spread += (up - down) * (up - down) / 4;
        }
      }
      return new Moments(drift, spread);
    }

    private double change(
        Simulation sim,
        Vectors start,
        ToDoubleFunction<Vectors> coordinate,
        long stream,
        long index,
        double value) {
      this.stream = stream;
      this.index = index;
      this.value = value;
      Vectors x = sim.particles().positions().set(start);
      sim.step();
      return coordinate.applyAsDouble(x) - coordinate.applyAsDouble(start);
    }

    @Override
    public void gaussian(long stream, long step, long first, double[] out, int offset, int count) {
      lengths.merge(stream, first + count, Math::max);
      for (int k = 0; k < count; k++) {
        out[offset + k] = stream == this.stream && first + k == index ? value : 0;
      }
    }

    @Override
    public void uniform(long stream, long step, long first, double[] out, int offset, int count) {
      throw new IllegalArgumentException(
          "the integrator draws uniform numbers; a limiting law needs Gaussian noise alone");
    }
  }
}
