package dev.jostle.neighbors.internal;

import java.util.Arrays;

/** A growing list of distinct keys with two halves of 32 bits, which sorts without allocating. */
final class Keys {
  private static final int WIDEST_DIGIT = 10;
  private static final int FEWEST_FOR_RADIX = 24;
  private static final ThreadLocal<Scratch> SCRATCH = ThreadLocal.withInitial(Scratch::new);

  private static final class Scratch {
    final int[] places = new int[1 << WIDEST_DIGIT];
    long[] spare = new long[0];
  }

  private long[] values = new long[0];
  private int count;

  long[] values() {
    return values;
  }

  int count() {
    return count;
  }

  void clear() {
    count = 0;
  }

  void add(long key) {
    if (count == values.length) {
      grow(1);
    }
    values[count++] = key;
  }

  void addAll(Keys more) {
    if (count + more.count > values.length) {
      grow(more.count);
    }
    System.arraycopy(more.values, 0, values, count, more.count);
    count += more.count;
  }

  /** The number of keys below this one, once they are sorted. */
  int countBelow(long key) {
    int found = Arrays.binarySearch(values, 0, count, key);
    return found < 0 ? -found - 1 : found;
  }

  /** Sorts keys that differ only in so many low bits of their lower and of their upper half. */
  void sort(int lowerBits, int upperBits) {
    if (count < FEWEST_FOR_RADIX) {
      Arrays.sort(values, 0, count);
      return;
    }
    Scratch scratch = SCRATCH.get();
    if (scratch.spare.length < count) {
      scratch.spare = new long[values.length];
    }
    long[] from = values;
    long[] to = scratch.spare;
    for (int half = 0; half < 2; half++) {
      int bits = half == 0 ? lowerBits : upperBits;
      int digits = (bits - 1) / WIDEST_DIGIT + 1;
      int width = (bits - 1) / digits + 1;
      for (int digit = 0; digit < digits; digit++) {
        distribute(from, to, 32 * half + digit * width, 1 << width, scratch.places);
        long[] filled = to;
        to = from;
        from = filled;
      }
    }
    System.arraycopy(from, 0, values, 0, count);
  }

  private void distribute(long[] from, long[] to, int shift, int radix, int[] places) {
    Arrays.fill(places, 0, radix, 0);
    for (int k = 0; k < count; k++) {
      places[(int) (from[k] >>> shift) & (radix - 1)]++;
    }
    for (int digit = 0, place = 0; digit < radix; digit++) {
      place += places[digit];
      places[digit] = place - places[digit];
    }
    for (int k = 0; k < count; k++) {
      to[places[(int) (from[k] >>> shift) & (radix - 1)]++] = from[k];
    }
  }

  private void grow(int more) {
    values = Arrays.copyOf(values, Math.toIntExact((count + (long) more) * 3 / 2 + 16));
  }
}
