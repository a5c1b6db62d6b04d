package dev.jostle.fluid.lattice.internal;

import static dev.jostle.fluid.lattice.internal.D3Q19.Q;

import dev.jostle.compute.Threads;
import dev.jostle.compute.internal.Simd;
import dev.jostle.grid.Grid;

/**
 * Where the populations are in their one array. They are stored as n_i/ρ₀ − a_i, so that the fluid
 * at rest is all zeros and slow flows keep their digits.
 *
 * <p>Each velocity has a row over all sites, with a margin at both ends. A kernel treats the sites
 * as one line, whatever the shape of the box, and streams by a constant shift along it. What
 * crosses a face of the box or meets a solid lands in a wrong place, from which it is moved later.
 */
public final class Layout {
  /** Kernels handle sites in whole groups of this many, so up to seven spare ones. */
  public static final int GROUP = 8;

  /** A compile-time constant, so reading it loads no vector class. */
  private static final int SCRATCH = Block.END;

  /** A lattice below two parts of this size stays on one core, where it is in the cache. */
  private static final int SMALLEST_PART = 2048;

  private static final int MOST_PARTS = 64;

  private final int sites;
  private final int parts;
  private final int scratch;
  private final int[] starts = new int[Q];
  private final int[] targets = new int[Q];

  public Layout(Grid grid) {
    sites = grid.sites();
    parts = Math.max(1, Math.min(MOST_PARTS, sites / SMALLEST_PART));
    int end = 0;
    for (int i = 0; i < Q; i++) {
      int shift = 0;
      for (int axis = 0; axis < 3; axis++) {
        shift += D3Q19.velocity(i, axis) * grid.stride(axis);
      }
      // Rows start in different sets of the cache, and stores fall on whole cache lines.
      int lowest = end + Math.max(0, shift);
      targets[i] =
          lowest + Math.floorMod(Simd.ALIGNED + 216 * i - lowest, sites < 4096 ? GROUP : 512);
      starts[i] = targets[i] - shift;
      end = Math.max(starts[i], targets[i]) + paddedSites();
    }
    scratch = end + Math.floorMod(Simd.ALIGNED - end, GROUP);
  }

  public int sites() {
    return sites;
  }

  /** The number of sites, rounded up to whole groups. */
  public int paddedSites() {
    return (sites + GROUP - 1) / GROUP * GROUP;
  }

  /** The length of the array. */
  public int length() {
    return scratch(parts);
  }

  /** The number of ranges of sites that threads work on. */
  public int parts() {
    return parts;
  }

  /** The first site of a part, which begins a group. The last part ends with the spare sites. */
  public int firstSite(int part) {
    return GROUP * Threads.split(paddedSites() / GROUP, parts, part);
  }

  /**
   * Where a kernel may keep {@link #SCRATCH} numbers for a part. They lie behind the populations,
   * since only in a large array is it known where the cache lines begin.
   */
  int scratch(int part) {
    return scratch + part * SCRATCH;
  }

  /** Population i of site s is at {@code start(i) + s}. */
  public int start(int i) {
    return starts[i];
  }

  /** After its collision, population i of site s is written to {@code target(i) + s}. */
  public int target(int i) {
    return targets[i];
  }
}
