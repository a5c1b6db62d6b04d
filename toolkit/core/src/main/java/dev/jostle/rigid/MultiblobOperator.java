package dev.jostle.rigid;

import dev.jostle.compute.Threads;
import dev.jostle.math.Blas;
import dev.jostle.math.Orientations;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.RandomDifference;
import dev.jostle.mobility.wall.internal.NoSlip;
import dev.jostle.model.Particles;
import dev.jostle.random.Noise;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Setup;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** The mobility of groups of rigid bodies, with one factor for each group. */
final class MultiblobOperator extends BodyOperator {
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

  /** Null unless the solvent flows. For each group, Kᵀ M⁻¹. */
  private final double[][][] drags;

  private final BlobFlow blobFlow;
  private final NoSlip noSlip;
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

  MultiblobOperator(Setup setup, int groupSize, double wall) {
    super(setup.particles());
    bodies = setup.particles();
    double viscosity = setup.solvent().viscosity();
    this.groupSize = groupSize;
    this.wall = wall;
    size = bodies.size();
    layout = new BlobLayout(bodies);
    factors = new double[size / groupSize][6 * groupSize][6 * groupSize];
    int tasks = Math.min(MOST_TASKS, Math.max(1, layout.allBlobs() / BLOBS_PER_TASK));
    solvers = new BlobResistance[Math.min(factors.length, tasks)];
    Arrays.setAll(solvers, t -> new BlobResistance(bodies, groupSize, viscosity, wall));
    boolean flowing = !setup.ambient().isAtRest();
    noSlip = wall == BlobResistance.NO_WALL ? null : new NoSlip(setup, "Multiblob");
    blobFlow =
        flowing
            ? new BlobFlow(IntStream.range(0, size).mapToObj(bodies::shape).toList(), false)
            : null;
    drags = flowing ? new double[factors.length][][] : null;
    for (int g = 0; flowing && g < drags.length; g++) {
      int blobs = groupSize == 1 ? bodies.shape(g).size() : layout.allBlobs();
      drags[g] = new double[6 * groupSize][3 * blobs];
    }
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
  void transform(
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

  /** N Kᵀ M⁻¹ u, for the flow u at the blobs. */
  @Override
  public void addAmbient(Configuration at, Vectors velocities) {
    if (blobFlow == null) {
      return;
    }
    if (noSlip != null) {
      noSlip.check(at);
    }
    factor(at.positions(), at.orientations());
    Vectors u = blobFlow.at(at);
    for (int g = 0, first = 0; g < factors.length; first += drags[g++][0].length / 3) {
      Arrays.fill(group, 0);
      for (int row = 0; row < group.length; row++) {
        for (int k = 0; k < drags[g][row].length; k++) {
          group[row] += drags[g][row][k] * u.get(first + k / 3, k % 3);
        }
      }
      BlockCholesky.applyInverse(factors[g], group);
      scatter(g, probe);
    }
    addMotion(probe, velocities);
    for (int i = 0; i < size; i++) {
      addFreeSpin(at, i, bodies.shape(i), velocities);
    }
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
      if (drags != null) {
        solvers[t].drag(g * groupSize, drags[g]);
      }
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
