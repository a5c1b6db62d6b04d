package dev.jostle.neighbors.internal;

import dev.jostle.compute.Threads;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import java.util.Arrays;
import java.util.function.IntConsumer;

/** A {@link PairList} turned into the partners of each particle, in ascending order. */
public final class PartnerList {
  private final PairList pairs;
  private final int[][] partners;
  private final int[] starts;
  private final int[] ends;
  private final IntConsumer buildBlock = this::buildBlock;

  /** Stays set if filling fails, as it can for want of memory. */
  private boolean outdated;

  /** Lists the pairs that pass a filter, or all if it is null. */
  public PartnerList(int size, Box box, double cutoff, double skin, PairFilter filter) {
    pairs = new PairList(size, box, cutoff, skin, filter);
    partners = new int[pairs.blocks()][0];
    starts = new int[size];
    ends = new int[size];
  }

  /** Makes the list valid for these positions, and returns whether that took a rebuild. */
  public boolean update(Vectors positions, Box box) {
    outdated |= pairs.update(positions, box);
    if (!outdated) {
      return false;
    }
    Threads.run(partners.length, buildBlock);
    outdated = false;
    return true;
  }

  /** The array that holds the partners of particle i, from {@link #start} to {@link #end}. */
  public int[] partners(int i) {
    return partners[pairs.blockOf(i)];
  }

  public int start(int i) {
    return starts[i];
  }

  /** One past the last partner of particle i. */
  public int end(int i) {
    return ends[i];
  }

  private void buildBlock(int block) {
    int first = pairs.start(block);
    int end = pairs.start(block + 1);
    Arrays.fill(ends, first, end, 0);
    enter(block, null);
    int total = 0;
    for (int i = first; i < end; i++) {
      starts[i] = total;
      total += ends[i];
      ends[i] = starts[i];
    }
    if (partners[block].length < total) {
      partners[block] = new int[total + total / 2];
    }
    enter(block, partners[block]);
  }

  /** Writes the lower and then the upper partners in a block, or only counts them for no list. */
  private void enter(int block, int[] list) {
    for (int other = 0; other <= block; other++) {
      long[] found = pairs.pairs(other);
      int end = pairs.countBelow(other, pairs.start(block + 1));
      for (int k = pairs.countBelow(other, pairs.start(block)); k < end; k++) {
        append(list, PairList.upper(found[k]), PairList.lower(found[k]));
      }
    }
    long[] own = pairs.pairs(block);
    for (int k = 0; k < pairs.count(block); k++) {
      append(list, PairList.lower(own[k]), PairList.upper(own[k]));
    }
  }

  private void append(int[] list, int i, int partner) {
    if (list != null) {
      list[ends[i]] = partner;
    }
    ends[i]++;
  }
}
