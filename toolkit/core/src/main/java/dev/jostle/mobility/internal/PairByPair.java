package dev.jostle.mobility.internal;

/** Strips that are summed one pair at a time. */
interface PairByPair extends RpyStrips {
  /** Adds to the target's velocity what the source's loads cause. */
  void act(int target, int source);

  @Override
  default void add(int first, int last, int padded) {
    for (int i = first; i < last; i++) {
      act(i, i);
      for (int j = i + 1; j < padded; j++) {
        act(i, j);
        act(j, i);
      }
    }
  }
}
