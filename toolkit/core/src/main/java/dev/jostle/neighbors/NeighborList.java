package dev.jostle.neighbors;

import dev.jostle.compute.Threads;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Box;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * A Verlet list: for each particle, all others within a cutoff and a skin, rebuilt from cells when
 * the skin is used up.
 *
 * <p>Each pair is listed from both ends, and partners are in ascending order. A sum over the
 * partners within the cutoff therefore has the same bits whenever the list was built, so a list
 * needs no place in a checkpoint.
 */
public final class NeighborList {
  /** Chooses the pairs to list. It must be symmetric. */
  @FunctionalInterface
  public interface Filter {
    boolean includes(int i, int j);
  }

  private static final int BLOCK_BITS = 9;

  private final int size;
  private final double cutoff;
  private final double skin;
  private final Filter filter;
  private final CellGrid grid;
  private final Vectors reference;
  private final int[][] partners;
  private final int[] ends;
  private final PairSearch search;
  private final SearchKernel kernel = SearchKernel.best();
  private final IntConsumer buildBlock = this::buildBlock;
  private Box builtFor;

  /** Lists all pairs. */
  public NeighborList(int size, Box box, double cutoff, double skin) {
    this(size, box, cutoff, skin, null);
  }

  /** Lists the pairs that pass {@code filter}. The skin shrinks to fit a small periodic box. */
  public NeighborList(int size, Box box, double cutoff, double skin, Filter filter) {
    this.size = size;
    this.cutoff = Require.positive("cutoff", cutoff);
    this.skin = Math.min(Require.nonNegative("skin", skin), longestRange(box, cutoff) - cutoff);
    this.filter = filter;
    grid = new CellGrid(size, cutoff + this.skin);
    reference = new Vectors(size);
    partners = new int[(size >> BLOCK_BITS) + 1][0];
    ends = new int[size];
    search = new PairSearch(grid, size, cutoff + this.skin, kernel);
  }

  /** Makes the list valid for these positions, and returns whether that took a rebuild. */
  public boolean update(Vectors positions, Box box) {
    if (builtFor != null && isValid(positions, box)) {
      return false;
    }
    builtFor = null;
    grid.sort(reference.set(positions), box);
    search.run();
    Threads.run(partners.length, buildBlock);
    builtFor = box;
    return true;
  }

  /** The array that holds the partners of particle i, from {@link #start} to {@link #end}. */
  public int[] partners(int i) {
    return partners[i >> BLOCK_BITS];
  }

  public int start(int i) {
    return (i & ((1 << BLOCK_BITS) - 1)) == 0 ? 0 : ends[i - 1];
  }

  /** One past the last partner of particle i. */
  public int end(int i) {
    return ends[i];
  }

  /** Under shear, displacements count beside the affine strain, which uses up skin of its own. */
  private boolean isValid(Vectors positions, Box box) {
    double strain = (box.tilt().x() - builtFor.tilt().x()) / box.length(1);
    double allowed = (skin - Math.abs(strain) * (cutoff + skin)) / 2;
    double[] r = positions.data();
    double[] old = reference.data();
    for (int i = 0; i < size; i++) {
      double dx = r[i] - old[i] - strain * old[size + i];
      double dy = r[size + i] - old[size + i];
      double dz = r[2 * size + i] - old[2 * size + i];
      if (!(dx * dx + dy * dy + dz * dz <= allowed * allowed)) {
        return false;
      }
    }
    return allowed >= 0 && box.lengths().equals(builtFor.lengths());
  }

  private void buildBlock(int block) {
    int[] list = partners[block];
    int filled = 0;
    for (int i = block << BLOCK_BITS; i < Math.min(size, (block + 1) << BLOCK_BITS); i++) {
      int count = search.count(i);
      if (filled + count > list.length) {
        list = Arrays.copyOf(list, 2 * (filled + count));
      }
      kernel.sort(search.found(i), search.start(i), count, list, filled);
      int end = filled + count;
      if (filter == null) {
        filled = end;
      }
      for (int k = filled; k < end; k++) {
        if (filter.includes(i, list[k])) {
          list[filled++] = list[k];
        }
      }
      ends[i] = filled;
    }
    partners[block] = list;
  }

  static double longestRange(Box box, double cutoff) {
    double longest = Double.POSITIVE_INFINITY;
    for (int axis = 0; axis < 3; axis++) {
      longest = box.isPeriodic(axis) ? Math.min(longest, box.length(axis) / 2) : longest;
    }
    if (cutoff > longest) {
      throw new IllegalArgumentException(
          "the cutoff of "
              + cutoff
              + " is more than half the periodic length "
              + 2 * longest
              + "; shorten it or enlarge the box");
    }
    return longest;
  }
}
