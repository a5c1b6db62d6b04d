package dev.jostle.force;

import dev.jostle.compute.Threads;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.neighbors.NeighborList;
import dev.jostle.neighbors.internal.NearestImage;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Force;
import dev.jostle.sim.Loads;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Sums a pair potential over a neighbour list. Each particle gathers its own force, so that tasks
 * share nothing, in three passes: collect the pairs within the cutoff, evaluate them all, add up.
 */
final class PairSum implements Force.Evaluator {
  private static final int TASK = 512;
  private static final int BATCH = 512;
  private static final ThreadLocal<Batch> BATCHES = ThreadLocal.withInitial(Batch::new);

  private static final class Batch {
    final int[] ends = new int[TASK];
    double[] separations = new double[6 * BATCH];
    double[] values = new double[2 * BATCH];
    int count;

    void reserve(int more) {
      if (count + more > values.length) {
        values = Arrays.copyOf(values, 2 * (count + more));
        separations = Arrays.copyOf(separations, 3 * values.length);
      }
    }
  }

  private final RadialPotential potential;
  private final double cutoff;
  private final int size;
  private final NeighborList list;
  private final double[][] virials;
  private final double[] energies;
  private final IntConsumer task = this::sumTask;
  private final double[] wrapped;
  private final Runnable wrap;
  private NearestImage image;
  private double[] positions;
  private Loads loads;

  PairSum(RadialPotential potential, int size, NeighborList list) {
    this.potential = potential;
    this.cutoff = potential.cutoff();
    this.size = size;
    this.list = list;
    energies = new double[(size + TASK - 1) / TASK];
    virials = new double[energies.length][9];
    wrapped = new double[3 * size];
    wrap = Threads.loop(size, 8 * TASK, this::wrap);
  }

  @Override
  public void add(Configuration at, Loads loads) {
    add(at.positions(), at.box(), loads);
  }

  void add(Vectors x, Box box, Loads loads) {
    list.update(x, box);
    image = NearestImage.of(box, image);
    positions = x.data();
    this.loads = loads;
    wrap.run();
    Threads.run(energies.length, task);
    for (int t = 0; loads.wantsTotals() && t < energies.length; t++) {
      loads.addEnergy(energies[t]);
      loads.addVirial(virials[t]);
    }
  }

  @Override
  public double largestMove() {
    return 4 * cutoff;
  }

  /** Puts x, y and z side by side, inside the box, where most pairs need no nearest image. */
  private void wrap(int from, int to) {
    double[] r = positions;
    for (int i = from; i < to; i++) {
      wrapped[3 * i] = image.x(r[i], r[size + i], r[2 * size + i]);
      wrapped[3 * i + 1] = image.y(r[size + i], r[2 * size + i]);
      wrapped[3 * i + 2] = image.z(r[2 * size + i]);
    }
  }

  private void sumTask(int t) {
    energies[t] = 0;
    Arrays.fill(virials[t], 0);
    Batch batch = BATCHES.get();
    batch.count = 0;
    int end = Math.min(size, (t + 1) * TASK);
    for (int i = t * TASK, first = i; i < end; i++) {
      collect(i, batch);
      if (batch.count >= BATCH || i == end - 1) {
        potential.slopesOverDistance(batch.values, batch.count);
        push(batch, first, i);
        if (loads.wantsTotals()) {
          addTotals(batch, t);
        }
        batch.count = 0;
        first = i + 1;
      }
    }
  }

  private void collect(int i, Batch batch) {
    int[] partners = list.partners(i);
    int from = list.start(i);
    int to = list.end(i);
    batch.reserve(to - from);
    double[] r = wrapped;
    double[] d = batch.separations;
    double[] values = batch.values;
    double limit = cutoff * cutoff;
    double xi = r[3 * i];
    double yi = r[3 * i + 1];
    double zi = r[3 * i + 2];
    boolean nearFace = !image.isClearOfFaces(xi, yi, zi, cutoff);
    int count = batch.count;
    // With != the compiler leaves this short loop alone; unrolling it costs more than it saves.
    for (int k = from; k != to; k++) {
      int j = 3 * partners[k];
      double dx = r[j] - xi;
      double dy = r[j + 1] - yi;
      double dz = r[j + 2] - zi;
      if (nearFace) {
        dx = image.x(dx, dy, dz);
        dy = image.y(dy, dz);
        dz = image.z(dz);
      }
      double r2 = dx * dx + dy * dy + dz * dz;
      d[3 * count] = dx;
      d[3 * count + 1] = dy;
      d[3 * count + 2] = dz;
      values[count] = r2;
      // Keeps the pair by the sign bit, as a branch here would be mispredicted half the time.
      count += (int) (Double.doubleToRawLongBits(r2 - limit) >>> 63);
    }
    batch.count = count;
    batch.ends[i % TASK] = count;
  }

  private void push(Batch batch, int first, int last) {
    double[] f = loads.forces().data();
    double[] d = batch.separations;
    double[] values = batch.values;
    for (int i = first, k = 0; i <= last; i++) {
      double fx = 0;
      double fy = 0;
      double fz = 0;
      for (int end = batch.ends[i % TASK]; k != end; k++) {
        fx += values[k] * d[3 * k];
        fy += values[k] * d[3 * k + 1];
        fz += values[k] * d[3 * k + 2];
      }
      f[i] += fx;
      f[size + i] += fy;
      f[2 * size + i] += fz;
    }
  }

  /** Each pair is met from both ends, and counts half each time. */
  private void addTotals(Batch batch, int t) {
    double[] d = batch.separations;
    for (int k = 0; k < batch.count; k++) {
      double r2 = d[3 * k] * d[3 * k] + d[3 * k + 1] * d[3 * k + 1] + d[3 * k + 2] * d[3 * k + 2];
      energies[t] += potential.energy(Math.sqrt(r2)) / 2;
      for (int entry = 0; entry < 9; entry++) {
        virials[t][entry] -= batch.values[k] * d[3 * k + entry / 3] * d[3 * k + entry % 3] / 2;
      }
    }
  }
}
