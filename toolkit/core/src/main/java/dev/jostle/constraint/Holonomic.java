package dev.jostle.constraint;

import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.model.PositionFunction;
import dev.jostle.sim.Constraint;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
import java.io.Serializable;
import java.util.Arrays;

/**
 * A constraint of your own, g = 0 for any smooth function g of a few particles' coordinates.
 *
 * <pre>{@code
 * Holonomic.surface((x, y, z) -> x * x / 4 + y * y - 1);   // every particle on an elliptic tube
 * Holonomic.of(r -> r[2] - r[5], new int[] {0, 3});        // particles 0 and 3 at equal heights
 * }</pre>
 *
 * <p>Unless a gradient is given, it is a central difference over 1e-5 of each particle's radius.
 */
public final class Holonomic implements Constraint {
  private static final long serialVersionUID = 1;

  /** A function of the coordinates r = (x, y, z) of a group's first particle, then the next's. */
  @FunctionalInterface
  public interface Condition extends Serializable {
    double at(double[] r);
  }

  /** The gradient of a {@link Condition}. */
  @FunctionalInterface
  public interface Gradient extends Serializable {
    /** Writes ∂g/∂r into {@code out}, which starts as zero. */
    void at(double[] r, double[] out);
  }

  private final Condition condition;
  private final Gradient gradient;
  private final int[][] groups;
  private final Statistics statistics;

  private Holonomic(Condition condition, Gradient gradient, int[][] groups, Statistics statistics) {
    this.condition = condition;
    this.gradient = gradient;
    this.groups = groups;
    this.statistics = statistics;
  }

  /** One constraint g = 0 for each group of particles. All groups have the same size. */
  public static Holonomic of(Condition g, int[]... groups) {
    Require.atLeast("the number of groups of particles", groups.length, 1);
    int[][] copy = new int[groups.length][];
    for (int c = 0; c < groups.length; c++) {
      copy[c] = groups[c].clone();
      int size = Math.max(1, copy[0].length);
      if (copy[c].length != size || Arrays.stream(copy[c]).distinct().count() != size) {
        throw new IllegalArgumentException(
            "group "
                + c
                + " is "
                + Arrays.toString(copy[c])
                + "; give "
                + size
                + " different particles");
      }
    }
    return new Holonomic(Require.present("g", g), null, copy, Statistics.RIGID);
  }

  /** Keeps every particle on the surface g(x, y, z) = 0. */
  public static Holonomic surface(PositionFunction g) {
    Require.present("g", g);
    return new Holonomic(r -> g.at(r[0], r[1], r[2]), null, null, Statistics.RIGID);
  }

  /** The same constraints with an exact gradient, which is faster. */
  public Holonomic withGradient(Gradient gradient) {
    return new Holonomic(condition, Require.present("gradient", gradient), groups, statistics);
  }

  /**
   * The same constraints as the limit of springs with energy proportional to g². The form of g then
   * matters: particles gather where |∇g| is small and the well is wide.
   */
  public Holonomic asStiffSprings() {
    return new Holonomic(condition, gradient, groups, Statistics.STIFF);
  }

  @Override
  public Evaluator bind(Setup setup) {
    int[][] members = groups;
    if (members == null) {
      members = new int[Require.atLeast("the number of particles", setup.size(), 1)][];
      Arrays.setAll(members, i -> new int[] {i});
    }
    for (int[] group : members) {
      for (int particle : group) {
        if (particle < 0 || particle >= setup.size()) {
          throw new IllegalArgumentException(
              "a constraint names particle " + particle + "; give 0 to " + (setup.size() - 1));
        }
      }
    }
    return new Functions(members, ConstraintList.sizes(setup));
  }

  @Override
  public void enforce(Step step, Vectors start) {
    Enforcement.after(step, start);
  }

  @Override
  public void addStress(Step step) {
    ConstraintStress.add(step);
  }

  @Override
  public String describe() {
    return "Holonomic("
        + (groups == null ? "surface" : groups.length + " groups")
        + ", "
        + statistics
        + ")";
  }

  private final class Functions implements Evaluator {
    private final int[][] members;
    private final double[] radii;
    private final double[] r;
    private final double[] slopes;

    Functions(int[][] members, double[] radii) {
      this.members = members;
      this.radii = radii;
      r = new double[3 * members[0].length];
      slopes = new double[r.length];
    }

    @Override
    public int count() {
      return members.length;
    }

    @Override
    public int[] particles(int c) {
      return members[c].clone();
    }

    @Override
    public double evaluate(int c, Vectors x, double[] out, int offset) {
      int[] group = members[c];
      for (int p = 0; p < group.length; p++) {
        r[3 * p] = x.x(group[p]);
        r[3 * p + 1] = x.y(group[p]);
        r[3 * p + 2] = x.z(group[p]);
      }
      if (gradient == null) {
        for (int k = 0; k < r.length; k++) {
          out[offset + k] = slope(k, PositionFunction.differenceStep(r[k], radii[group[k / 3]]));
        }
      } else {
        Arrays.fill(slopes, 0);
        gradient.at(r, slopes);
        for (int k = 0; k < r.length; k++) {
          out[offset + k] = slopes[k];
        }
      }
      return condition.at(r);
    }

    @Override
    public Statistics statistics() {
      return statistics;
    }

    private double slope(int k, double step) {
      double centre = r[k];
      r[k] = centre + step;
      double above = condition.at(r);
      r[k] = centre - step;
      double below = condition.at(r);
      r[k] = centre;
      return (above - below) / (2 * step);
    }
  }
}
