package dev.jostle.force;

import dev.jostle.compute.Threads;
import dev.jostle.force.internal.ForceForm;
import dev.jostle.force.internal.ImageSum;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.neighbors.internal.NearestImage;
import dev.jostle.neighbors.internal.PairFilter;
import dev.jostle.neighbors.internal.PairList;
import dev.jostle.sim.Loads;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Sums a pair potential over a list that has each pair once. A task owns a block of particles. It
 * first works through its pairs in batches, and posts what they do to particles of later blocks.
 * Then it collects what was posted to it. So tasks share nothing, and each sum has one order.
 */
final class PairSum extends ImageSum implements ForceForm.Source {
  private static final int BATCH = 256;

  private final ForceForm form;
  private final RadialPotential potential;
  private final double cutoff;
  private final int size;
  private final PairList list;
  private final Block[] blocks;
  private final IntConsumer evaluate;
  private final IntConsumer collect;
  private final double[] wrapped;
  private final Runnable wrap;
  private NearestImage image;
  private double[] positions;
  private Loads loads;

  /** Over the pairs that pass the filter, or all if it is null. */
  PairSum(ForceForm.NearPairs form, int size, Box box, PairFilter filter) {
    this.form = form;
    this.potential = form.potential();
    this.cutoff = potential.cutoff();
    this.size = size;
    list = new PairList(size, box, cutoff, 0.35 * cutoff, filter);
    blocks = new Block[list.blocks()];
    Arrays.setAll(blocks, Block::new);
    evaluate = b -> blocks[b].evaluate();
    collect = b -> blocks[b + 1].collect();
    wrapped = new double[3 * size];
    wrap = Threads.loop(size, 4096, this::wrap);
  }

  @Override
  protected void add(Vectors x, Box box, Loads loads) {
    list.update(x, box);
    image = NearestImage.of(box, image);
    positions = x.data();
    this.loads = loads;
    wrap.run();
    Threads.run(blocks.length, evaluate);
    Threads.run(blocks.length - 1, collect);
    for (int b = 0; loads.wantsTotals() && b < blocks.length; b++) {
      loads.addEnergy(blocks[b].energy);
      loads.addVirial(blocks[b].virial);
    }
  }

  @Override
  public double largestMove() {
    return 4 * cutoff;
  }

  @Override
  public ForceForm form() {
    return form;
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

  private final class Block {
    private final int index;
    private final double[] virial = new double[9];
    private double energy;

    // The pairs of a batch that are within the cutoff. Separations are all x, all y, all z.
    private final long[] near = new long[BATCH];
    private final double[] separations = new double[3 * BATCH];
    private final double[] values = new double[BATCH];

    // Forces on particles of later blocks, in ascending order of those.
    private int[] addressees = new int[0];
    private double[] posted = new double[0];
    private int postedCount;

    Block(int index) {
      this.index = index;
    }

    void evaluate() {
      if (loads.wantsTotals()) {
        energy = 0;
        Arrays.fill(virial, 0);
      }
      postedCount = 0;
      int all = list.count(index);
      int own = index == blocks.length - 1 ? all : list.countBelow(index, list.start(index + 1));
      for (int from = 0; from < own; from += BATCH) {
        pushBoth(measure(from, Math.min(own, from + BATCH)));
      }
      for (int from = own; from < all; from += BATCH) {
        pushAndPost(measure(from, Math.min(all, from + BATCH)));
      }
    }

    /** Fills the batch from a range of the list, and returns its length. */
    private int measure(int from, int to) {
      int count = select(list.pairs(index), from, to);
      potential.slopesOverDistance(values, count);
      if (loads.wantsTotals()) {
        addTotals(count);
      }
      return count;
    }

    private int select(long[] pairs, int from, int to) {
      double[] r = wrapped;
      double[] d = separations;
      double limit = cutoff * cutoff;
      double across = image.shortestAcross(cutoff);
      int count = 0;
      for (int k = from; k < to; k++) {
        long pair = pairs[k];
        int i = 3 * PairList.lower(pair);
        int j = 3 * PairList.upper(pair);
        double dx = r[j] - r[i];
        double dy = r[j + 1] - r[i + 1];
        double dz = r[j + 2] - r[i + 2];
        double r2 = dx * dx + dy * dy + dz * dz;
        if (r2 > across * across) {
          dx = image.x(dx, dy, dz);
          dy = image.y(dy, dz);
          dz = image.z(dz);
          r2 = dx * dx + dy * dy + dz * dz;
        }
        near[count] = pair;
        d[count] = dx;
        d[BATCH + count] = dy;
        d[2 * BATCH + count] = dz;
        values[count] = r2;
        // Keeps the pair by the sign bit, as a branch here would be mispredicted half the time.
        count += (int) (Double.doubleToRawLongBits(r2 - limit) >>> 63);
      }
      return count;
    }

    private void pushBoth(int count) {
      double[] f = loads.forces().data();
      for (int k = 0; k < count; k++) {
        double fx = values[k] * separations[k];
        double fy = values[k] * separations[BATCH + k];
        double fz = values[k] * separations[2 * BATCH + k];
        push(f, PairList.lower(near[k]), fx, fy, fz);
        push(f, PairList.upper(near[k]), -fx, -fy, -fz);
      }
    }

    private void pushAndPost(int count) {
      if (postedCount + count > addressees.length) {
        addressees = Arrays.copyOf(addressees, (postedCount + BATCH) * 3 / 2);
        posted = Arrays.copyOf(posted, 3 * addressees.length);
      }
      double[] f = loads.forces().data();
      for (int k = 0, at = postedCount; k < count; k++, at++) {
        double fx = values[k] * separations[k];
        double fy = values[k] * separations[BATCH + k];
        double fz = values[k] * separations[2 * BATCH + k];
        push(f, PairList.lower(near[k]), fx, fy, fz);
        addressees[at] = PairList.upper(near[k]);
        posted[3 * at] = fx;
        posted[3 * at + 1] = fy;
        posted[3 * at + 2] = fz;
      }
      postedCount += count;
    }

    void collect() {
      for (int sender = 0; sender < index; sender++) {
        blocks[sender].deliver(list.start(index), list.start(index + 1));
      }
    }

    private void deliver(int first, int end) {
      int low = 0;
      for (int high = postedCount; low < high; ) {
        int middle = (low + high) >>> 1;
        if (addressees[middle] < first) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      double[] f = loads.forces().data();
      for (int k = low; k < postedCount && addressees[k] < end; k++) {
        push(f, addressees[k], -posted[3 * k], -posted[3 * k + 1], -posted[3 * k + 2]);
      }
    }

    private void push(double[] f, int i, double fx, double fy, double fz) {
      f[i] += fx;
      f[size + i] += fy;
      f[2 * size + i] += fz;
    }

    private void addTotals(int count) {
      double[] d = separations;
      for (int k = 0; k < count; k++) {
        double r2 = d[k] * d[k] + d[BATCH + k] * d[BATCH + k] + d[2 * BATCH + k] * d[2 * BATCH + k];
        energy += potential.energy(Math.sqrt(r2));
        for (int entry = 0; entry < 9; entry++) {
          virial[entry] -= values[k] * d[entry / 3 * BATCH + k] * d[entry % 3 * BATCH + k];
        }
      }
    }
  }
}
