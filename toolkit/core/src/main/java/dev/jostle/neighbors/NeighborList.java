package dev.jostle.neighbors;

import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.neighbors.internal.PartnerList;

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

  private final PartnerList list;

  /** Lists all pairs. */
  public NeighborList(int size, Box box, double cutoff, double skin) {
    this(size, box, cutoff, skin, null);
  }

  /** Lists the pairs that pass {@code filter}. The skin shrinks to fit a small periodic box. */
  public NeighborList(int size, Box box, double cutoff, double skin, Filter filter) {
    list = new PartnerList(size, box, cutoff, skin, filter == null ? null : filter::includes);
  }

  /** Makes the list valid for these positions, and returns whether that took a rebuild. */
  public boolean update(Vectors positions, Box box) {
    return list.update(positions, box);
  }

  /** The array that holds the partners of particle i, from {@link #start} to {@link #end}. */
  public int[] partners(int i) {
    return list.partners(i);
  }

  public int start(int i) {
    return list.start(i);
  }

  /** One past the last partner of particle i. */
  public int end(int i) {
    return list.end(i);
  }
}
