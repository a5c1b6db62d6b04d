package dev.jostle.neighbors.internal;

import dev.jostle.compute.Threads;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Box;
import dev.jostle.model.internal.BoxAxes;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * A Verlet list that has each pair within a cutoff and a skin once. It is rebuilt from cells when
 * the skin is used up.
 *
 * <p>Particles are cut into blocks by index, and a pair belongs to the block of its lower particle.
 * There the pairs are sorted by the upper particle and then the lower, so a sum over those within
 * the cutoff has the same bits whenever the list was built.
 */
public final class PairList {
  private static final int MOST_BINS = 8;
  private static final int MOVES_PER_TASK = 4096;

  private final int size;
  private final double cutoff;
  private double skin;
  private final PairFilter filter;
  private final int blockBits;
  private LayerPairs search;
  private final Vectors reference;
  private final Keys[] blocks;

  /** Several rows of bins, one bin a block, so that threads seldom wait to drop their finds. */
  private final Keys[][] bins;

  private final LayerPairs.Visitor collector = new Collector();
  private final IntConsumer sortBlock = this::sortBlock;
  private final Runnable measureMoves;
  private final BoxStrain strain = new BoxStrain();
  private final BoxAxes axes = new BoxAxes();
  private Box builtFor;
  private double[] positions;
  private double allowed;
  private boolean strained;
  private volatile boolean stale;

  /** Lists the pairs that pass a filter, or all if it is null. The skin shrinks to fit the box. */
  public PairList(int size, Box box, double cutoff, double skin, PairFilter filter) {
    this.size = size;
    this.cutoff = Require.positive("cutoff", cutoff);
    double longest = NearestImage.longestRange(box, cutoff);
    this.skin = Math.min(Require.nonNegative("skin", skin), longest - cutoff);
    this.filter = filter;
    blockBits = Math.max(9, bitsOf(size) - 5);
    search = new LayerPairs(size, box, Math.min(cutoff + this.skin, longest));
    reference = new Vectors(size);
    blocks = row(((size - 1) >> blockBits) + 1);
    bins = new Keys[Math.max(1, Math.min(MOST_BINS, blocks.length))][];
    Arrays.setAll(bins, k -> row(blocks.length));
    measureMoves = Threads.loop(size, MOVES_PER_TASK, this::measureMoves);
  }

  /** Makes the list valid for these positions, and returns whether that took a rebuild. */
  public boolean update(Vectors positions, Box box) {
    if (box.turn() != 0) {
      Box upright = axes.follow(box);
      return update(axes.positionsInBox(positions), upright);
    }
    if (builtFor != null && isValid(positions, box)) {
      return false;
    }
    builtFor = null;
    double longest = NearestImage.longestRange(box, cutoff);
    if (cutoff + skin > longest * (1 + 1e-15)) {
      skin = longest - cutoff;
      search = new LayerPairs(size, box, longest);
    }
    for (Keys[] row : bins) {
      for (Keys bin : row) {
        bin.clear();
      }
    }
    search.sort(reference.set(positions), box);
    search.forEach(collector);
    Threads.run(blocks.length, sortBlock);
    builtFor = box;
    return true;
  }

  public int blocks() {
    return blocks.length;
  }

  public int blockOf(int particle) {
    return particle >> blockBits;
  }

  /** The first particle of a block, or the number of particles for the block past the last. */
  public int start(int block) {
    return Math.min(size, block << blockBits);
  }

  /** The pairs of a block, in the first {@link #count} entries; not a copy. */
  public long[] pairs(int block) {
    return blocks[block].values();
  }

  public int count(int block) {
    return blocks[block].count();
  }

  /** How many pairs of a block have their upper particle below {@code particle}. */
  public int countBelow(int block, int particle) {
    return blocks[block].countBelow(pair(0, particle));
  }

  public static int lower(long pair) {
    return (int) pair;
  }

  public static int upper(long pair) {
    return (int) (pair >>> 32);
  }

  private static long pair(int lower, int upper) {
    return (long) upper << 32 | lower;
  }

  /** Displacements count beside the affine strain of the box, which uses up skin of its own. */
  private boolean isValid(Vectors positions, Box box) {
    @SuppressWarnings("ReferenceEquality") // A box at rest is the same object in every step.
    double shrinking = box == builtFor && !strained ? 0 : strain.between(builtFor, box);
    strained = shrinking != 0;
    allowed = (skin - shrinking * (cutoff + skin)) / 2;
    stale = allowed < 0;
    this.positions = positions.data();
    measureMoves.run();
    return !stale;
  }

  private void measureMoves(int from, int to) {
    double[] r = positions;
    double[] old = reference.data();
    BoxStrain e = strained ? strain : null;
    for (int i = from; i < to; i++) {
      double dx = r[i] - old[i];
      double dy = r[size + i] - old[size + i];
      double dz = r[2 * size + i] - old[2 * size + i];
      if (e != null) {
        dx -= e.xx * old[i] + e.xy * old[size + i] + e.xz * old[2 * size + i];
        dy -= e.yy * old[size + i] + e.yz * old[2 * size + i];
        dz -= e.zz * old[2 * size + i];
      }
      if (!(dx * dx + dy * dy + dz * dz <= allowed * allowed)) {
        stale = true;
        return;
      }
    }
  }

  private void sortBlock(int block) {
    Keys keys = blocks[block];
    keys.clear();
    for (Keys[] row : bins) {
      keys.addAll(row[block]);
    }
    keys.sort(Math.min(blockBits, bitsOf(size)), bitsOf(size));
  }

  private static int bitsOf(int size) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(1, size - 1));
  }

  private static Keys[] row(int length) {
    Keys[] row = new Keys[length];
    Arrays.setAll(row, k -> new Keys());
    return row;
  }

  private final class Collector implements LayerPairs.Visitor {
    @Override
    public void begin(int layer, int from, int to, int nextFrom, int nextTo) {}

    @Override
    public void visit(int layer, FoundPairs found) {
      int[] order = search.order();
      int[] first = found.first();
      int[] second = found.second();
      Keys[] row = bins[(int) ((long) layer * bins.length / search.layers())];
      synchronized (row) {
        for (int k = 0; k < found.count(); k++) {
          int a = order[first[k]];
          int b = order[search.slot(second[k])];
          // Orders the two by the sign bit, as a branch would be mispredicted half the time.
          int swap = (b - a) & (b - a) >> 31;
          if (filter == null || filter.includes(a + swap, b - swap)) {
            row[blockOf(a + swap)].add(pair(a + swap, b - swap));
          }
        }
      }
    }
  }
}
