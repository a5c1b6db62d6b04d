package dev.jostle.sim;

import dev.jostle.math.Blas;
import dev.jostle.math.Orientations;
import dev.jostle.math.Vectors;
import dev.jostle.model.Particles;
import dev.jostle.sim.internal.ForeignCode;
import java.util.Arrays;

/**
 * Products with the stiffness matrix −∂F/∂x, by differences of the forces beside the particles'
 * state. Vectors hold the linear part, and then the angular part if there are orientations.
 */
final class ForceSlopes {
  private static final int ALL = -1;

  private final Particles particles;
  private final Force.Evaluator[] forces;
  private final boolean[] usersState;
  private final Configuration at;
  private final Loads loads;
  private final Vectors positions;
  private final Orientations orientations;
  private final double[] origin;
  private final double[] shift;
  private final double[] base;
  private final double[] behind;
  private final int size;
  private int chosen = ALL;
  private double time;

  ForceSlopes(Setup setup, int order) {
    particles = setup.particles();
    size = setup.size();
    forces = setup.forces().toArray(new Force.Evaluator[0]);
    usersState = new boolean[forces.length];
    for (int f = 0; f < forces.length; f++) {
      usersState[f] = forces[f] instanceof Stateful && ForeignCode.is(forces[f]);
    }
    at = new Configuration(setup);
    loads = Loads.withoutTotals(size);
    positions = new Vectors(size);
    orientations = particles.hasOrientations() ? new Orientations(size) : null;
    origin = new double[order];
    shift = new double[order];
    base = new double[order];
    behind = new double[order];
  }

  /** Goes to the particles' state plus {@code distance} along a direction, with all forces. */
  void moveTo(double time, double distance, double[] direction) {
    this.time = time;
    Blas.scale(distance == 0 ? 0 : distance / reach(direction), direction, origin);
    choose(ALL);
  }

  /** Leaves out all forces but one, until the next move. */
  void choose(int force) {
    chosen = force;
    evaluate(0, origin, base);
  }

  int count() {
    return forces.length;
  }

  /** Whether the forces come out the same again, as those with noise of their own do not. */
  boolean isRepeatable() {
    evaluate(0, origin, behind);
    return Arrays.equals(base, behind);
  }

  /** From one difference, in which no particle moves further than {@code distance}. */
  void apply(double distance, double[] in, double[] out) {
    double factor = distance / reach(in);
    if (!Double.isFinite(factor)) {
      Arrays.fill(out, 0);
      return;
    }
    evaluate(factor, in, out);
    Blas.axpy(-1, base, out);
    Blas.scale(-1 / factor, out, out);
  }

  /** The smaller of two one-sided differences, so that a jump at a cutoff is no stiffness. */
  void applyWithoutJumps(double distance, double[] in, double[] out) {
    apply(distance, in, out);
    apply(-distance, in, behind);
    for (int k = 0; k < out.length; k++) {
      out[k] = Math.abs(out[k]) <= Math.abs(behind[k]) ? out[k] : behind[k];
    }
  }

  /** The largest component, with angles as arcs. */
  private double reach(double[] direction) {
    double largest = 0;
    for (int k = 0; k < direction.length; k++) {
      double arm = k < 3 * size ? 1 : particles.radius(k % size);
      largest = Math.max(largest, arm * Math.abs(direction[k]));
    }
    return largest;
  }

  private void evaluate(double factor, double[] direction, double[] out) {
    Blas.scale(factor, direction, shift);
    Blas.axpy(1, origin, shift);
    double[] x = particles.positions().data();
    for (int k = 0; k < x.length; k++) {
      positions.data()[k] = x[k] + shift[k];
    }
    if (orientations != null) {
      orientations.set(particles.orientations());
      for (int i = 0; i < size; i++) {
        orientations.rotate(i, shift[3 * size + i], shift[4 * size + i], shift[5 * size + i]);
      }
    }
    at.set(positions, orientations, time);
    loads.clear();
    for (int f = 0; f < forces.length; f++) {
      if (chosen == ALL || chosen == f) {
        add(f);
      }
    }
    System.arraycopy(loads.forces().data(), 0, out, 0, 3 * size);
    if (orientations != null) {
      System.arraycopy(loads.torques().data(), 0, out, 3 * size, 3 * size);
    }
  }

  private void add(int f) {
    if (!usersState[f]) {
      forces[f].add(at, loads);
      return;
    }
    State before = new State();
    ((Stateful) forces[f]).save(before);
    try {
      forces[f].add(at, loads);
    } finally {
      ((Stateful) forces[f]).restore(before);
    }
  }
}
