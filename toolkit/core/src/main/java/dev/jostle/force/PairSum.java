package dev.jostle.force;

import dev.jostle.compute.Threads;
import dev.jostle.neighbors.NearestImage;
import dev.jostle.neighbors.NeighborList;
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
    int[] owners = new int[2 * BATCH];
    double[] separations = new double[6 * BATCH];
    double[] values = new double[2 * BATCH];
    int count;

    void reserve(int more) {
      if (count + more > owners.length) {
        owners = Arrays.copyOf(owners, 2 * (count + more));
        separations = Arrays.copyOf(separations, 3 * owners.length);
        values = Arrays.copyOf(values, owners.length);
      }
    }
  }

  private final RadialPotential potential;
  private final int size;
  private final NeighborList list;
  private final double[][] virials;
  private final double[] energies;
  private final IntConsumer task = this::sumTask;
  private NearestImage image;
  private double[] positions;
  private Loads loads;

  PairSum(RadialPotential potential, int size, NeighborList list) {
    this.potential = potential;
    this.size = size;
    this.list = list;
    energies = new double[(size + TASK - 1) / TASK];
    virials = new double[energies.length][9];
  }

  @Override
  public void add(Configuration at, Loads loads) {
    list.update(at.positions(), at.box());
    image = NearestImage.of(at.box(), image);
    positions = at.positions().data();
    this.loads = loads;
    Threads.run(energies.length, task);
    for (int t = 0; loads.wantsTotals() && t < energies.length; t++) {
      loads.addEnergy(energies[t]);
      loads.addVirial(virials[t]);
    }
  }

  @Override
  public double largestMove() {
    return 4 * potential.cutoff();
  }

  private void sumTask(int t) {
    energies[t] = 0;
    Arrays.fill(virials[t], 0);
    Batch batch = BATCHES.get();
    batch.count = 0;
    int end = Math.min(size, (t + 1) * TASK);
    for (int i = t * TASK; i < end; i++) {
      collect(i, batch);
      if (batch.count >= BATCH || i == end - 1) {
        potential.slopesOverDistance(batch.values, batch.count);
        push(batch);
        if (loads.wantsTotals()) {
          addTotals(batch, t);
        }
        batch.count = 0;
      }
    }
  }

  private void collect(int i, Batch batch) {
    int[] partners = list.partners(i);
    int from = list.start(i);
    int to = list.end(i);
    batch.reserve(to - from);
    double[] r = positions;
    double[] d = batch.separations;
    double limit = potential.cutoff() * potential.cutoff();
    double xi = r[i];
    double yi = r[size + i];
    double zi = r[2 * size + i];
    int count = batch.count;
    for (int k = from; k < to; k++) {
      int j = partners[k];
      double rawY = r[size + j] - yi;
      double rawZ = r[2 * size + j] - zi;
      double dx = image.x(r[j] - xi, rawY, rawZ);
      double dy = image.y(rawY, rawZ);
      double dz = image.z(rawZ);
      double r2 = dx * dx + dy * dy + dz * dz;
      d[3 * count] = dx;
      d[3 * count + 1] = dy;
      d[3 * count + 2] = dz;
      batch.values[count] = r2;
      batch.owners[count] = i;
      // Keeps the pair by the sign bit, as a branch here would be mispredicted half the time.
      count += (int) (Double.doubleToRawLongBits(r2 - limit) >>> 63);
    }
    batch.count = count;
  }

  private void push(Batch batch) {
    double[] f = loads.forces().data();
    double[] d = batch.separations;
    for (int k = 0; k < batch.count; k++) {
      int i = batch.owners[k];
      f[i] += batch.values[k] * d[3 * k];
      f[size + i] += batch.values[k] * d[3 * k + 1];
      f[2 * size + i] += batch.values[k] * d[3 * k + 2];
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
