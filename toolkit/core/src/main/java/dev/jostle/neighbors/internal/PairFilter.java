package dev.jostle.neighbors.internal;

/** Chooses the pairs of a {@link PairList}. It must be symmetric. */
@FunctionalInterface
public interface PairFilter {
  boolean includes(int i, int j);
}
