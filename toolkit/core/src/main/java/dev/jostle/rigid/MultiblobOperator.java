package dev.jostle.rigid;

import dev.jostle.compute.Threads;
import dev.jostle.math.Blas;
import dev.jostle.math.Orientations;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.RandomDifference;
import dev.jostle.mobility.internal.RotationalOperator;
import dev.jostle.model.Particles;
import dev.jostle.random.Noise;
import dev.jostle.sim.Mobility;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;

/**
 * The mobility of groups of rigid bodies, through the Cholesky factor G of each group's resistance:
 * N = G⁻ᵀ G⁻¹, so B = G⁻ᵀ is a factor of N whose inverse costs nothing.
 */
final class MultiblobOperator extends RotationalOperator implements Mobility.RotationalFactor {
  /** The step of the random finite difference, in radians and in body sizes. */
  private static final double STEP = 1e-6;

  private static final int MOST_TASKS = 16;
  private static final int BLOBS_PER_TASK = 64;

  private final Particles bodies;
  private final int size;
  private final int groupSize;
  private final double wall;
  private final BlobLayout layout;
  private final BlobResistance[] solvers;
  private final double[][][] factors;
  private final Vectors placed;
  private final Orientations turned;
  private final Vectors center;
  private final Orientations facing;
  private final Orientations twisted;
  private final Vectors shift;
  private final RandomDifference difference;
  private final double[] group;
  private final double[] probe;
  private final IntConsumer task = this::factorGroups;
  private boolean factored;

  MultiblobOperator(Particles bodies, int groupSize, double viscosity, double wall) {
    super(bodies);
    this.bodies = bodies;
    this.groupSize = groupSize;
    this.wall = wall;
    size = bodies.size();
    layout = new BlobLayout(bodies);
    factors = new double[size / groupSize][6 * groupSize][6 * groupSize];
    int tasks = Math.min(MOST_TASKS, Math.max(1, layout.allBlobs() / BLOBS_PER_TASK));
    solvers = new BlobResistance[Math.min(factors.length, tasks)];
    Arrays.setAll(solvers, t -> new BlobResistance(bodies, groupSize, viscosity, wall));
    placed = new Vectors(size);
    turned = new Orientations(size);
    center = new Vectors(size);
    facing = new Orientations(size);
    shift = new Vectors(size).withAngular(new Vectors(size));
    difference = new RandomDifference(shift.copy(), new Vectors(2 * size), this::applyToProbe);
    twisted = new Orientations(size);
    group = new double[6 * groupSize];
    probe = new double[6 * size];
  }

  @Override
  public void apply(Vectors x, Orientations q, double[] loads, double[] out) {
    transform(x, q, loads, out, BlockCholesky::applyInverse);
  }

  @Override
  public void applyFactor(Vectors x, Orientations q, double[] w, double[] out) {
    transform(x, q, w, out, BlockCholesky::solveTransposed);
  }

  @Override
  public void applyInverseFactor(Vectors x, Orientations q, double[] w, double[] out) {
    transform(x, q, w, out, BlockCholesky::multiply);
  }

  private void transform(
      Vectors x,
      Orientations q,
      double[] in,
      double[] out,
      BiConsumer<double[][], double[]> operation) {
    factor(x, q);
    for (int g = 0; g < factors.length; g++) {
      gather(g, in);
      operation.accept(factors[g], group);
      scatter(g, out);
    }
  }

  @Override
  public void sample(Vectors x, Orientations q, Noise noise, double[] out) {
    noise.gaussian(out);
    applyFactor(x, q, out, out);
  }

  /** All bodies are displaced together, and the size of each balances its shift and its turn. */
  @Override
  public void divergence(Vectors x, Orientations q, Noise noise, double[] out) {
    noise.gaussian(probe);
    for (int k = 0; k < 3 * size; k++) {
      double length = bodies.radius(k % size);
      shift.data()[k] = STEP * length * probe[k];
      shift.angular().data()[k] = STEP * probe[3 * size + k];
      probe[k] /= length;
    }
    facing.set(q);
    Blas.scale(1 / STEP, difference.between(center.set(x), shift, 0, 1).data(), out);
  }

  private void applyToProbe(Vectors x, Vectors out) {
    Orientations q = x.angular() == null ? facing : twisted.set(facing).rotate(1, x.angular());
    apply(x, q, probe, out.data());
  }

  @Override
  public boolean dependsOnOrientation() {
    return true;
  }

  @Override
  public int obstructed(Vectors x, Orientations q) {
    for (int i = 0; wall != BlobResistance.NO_WALL && i < size; i++) {
      if (x.z(i) + layout.bottom(i, q) <= wall) {
        return i;
      }
    }
    return -1;
  }

  private void factor(Vectors x, Orientations q) {
    if (!(factored && placed.sameAs(x) && turned.sameAs(q))) {
      factored = false;
      placed.set(x);
      turned.set(q);
      Threads.run(solvers.length, task);
      factored = true;
    }
  }

  private void factorGroups(int t) {
    int end = Threads.split(factors.length, solvers.length, t + 1);
    for (int g = Threads.split(factors.length, solvers.length, t); g < end; g++) {
      solvers[t].factor(g * groupSize, placed, turned, factors[g]);
    }
  }

  private void gather(int g, double[] from) {
    for (int b = 0; b < groupSize; b++) {
      for (int c = 0; c < 6; c++) {
        group[6 * b + c] = from[c * size + g * groupSize + b];
      }
    }
  }

  private void scatter(int g, double[] to) {
    for (int b = 0; b < groupSize; b++) {
      for (int c = 0; c < 6; c++) {
        to[c * size + g * groupSize + b] = group[6 * b + c];
      }
    }
  }
}
