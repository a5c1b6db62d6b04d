package dev.jostle.io.internal.gromacs;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * The compressed coordinates of an XTC frame, in the scheme of Frans van Hoesel. They are rounded
 * to integers. An atom is stored in full, and a run of near ones after it as differences, whose
 * range adapts. Three integers share one number, as its digits in a mixed radix.
 */
final class XtcCoordinates {
  /** The range of a difference when three take 9, 10, 11 and so on bits. The format fixes them. */
  private static final int[] RANGES = {
    8, 10, 12, 16, 20, 25, 32, 40, 50, 64, 80, 101, 128, 161, 203, 256, 322, 406, 512, 645, 812,
    1024, 1290, 1625, 2048, 2580, 3250, 4096, 5060, 6501, 8192, 10321, 13003, 16384, 20642, 26007,
    32768, 41285, 52015, 65536, 82570, 104031, 131072, 165140, 208063, 262144, 330280, 416127,
    524287, 660561, 832255, 1048576, 1321122, 1664510, 2097152, 2642245, 3329021, 4194304, 5284491,
    6658042, 8388607, 10568983, 13316085, 16777216
  };

  private static final int FEWEST_BITS = 9;

  /** With a range beyond this, each of the three integers has bits of its own. */
  private static final long WIDEST_SHARED = 0xffffff;

  private final ByteBuffer data;
  private final double precision;
  private final long[] lowest = new long[3];
  private final long[] ranges = new long[3];
  private int differenceBits;
  private long pending;
  private int pendingBits;

  XtcCoordinates(ByteBuffer header, ByteBuffer data) {
    this.data = data;
    precision = header.getFloat();
    Arrays.setAll(lowest, axis -> header.getInt());
    Arrays.setAll(ranges, axis -> header.getInt() - lowest[axis] + 1);
    differenceBits = header.getInt();
    require(
        precision > 0 && Arrays.stream(ranges).allMatch(range -> range > 0),
        "their range is empty");
  }

  /** All x, then all y, then all z. */
  double[] decode(int count) {
    boolean shared = Arrays.stream(ranges).allMatch(range -> range <= WIDEST_SHARED);
    int fullBits =
        Arrays.stream(ranges)
            .mapToObj(BigInteger::valueOf)
            .reduce(BigInteger.ONE, BigInteger::multiply)
            .bitLength();
    double[] positions = new double[3 * count];
    long[] atom = new long[3];
    long[] difference = new long[3];
    long[] differenceRanges = new long[3];
    int run = 0;
    for (int i = 0; i < count; i += run + 1) {
      if (shared) {
        digits(fullBits, ranges, atom);
      }
      for (int axis = 0; axis < 3; axis++) {
        atom[axis] =
            lowest[axis]
                + (shared ? atom[axis] : bits(Long.SIZE - Long.numberOfLeadingZeros(ranges[axis])));
      }
      int change = 0;
      if (bits(1) == 1) {
        int code = (int) bits(5);
        run = code / 3;
        change = code % 3 - 1;
      }
      require(i + run < count, "there are too many");
      // The first two of a run change places, which suits the oxygen and hydrogens of water.
      put(atom, positions, run > 0 ? i + 1 : i);
      for (int k = 0; k < run; k++) {
        require(
            differenceBits >= FEWEST_BITS && differenceBits < FEWEST_BITS + RANGES.length,
            "a difference has no range");
        Arrays.fill(differenceRanges, RANGES[differenceBits - FEWEST_BITS]);
        digits(differenceBits, differenceRanges, difference);
        for (int axis = 0; axis < 3; axis++) {
          atom[axis] += difference[axis] - differenceRanges[axis] / 2;
        }
        put(atom, positions, k == 0 ? i : i + k + 1);
      }
      differenceBits += change;
    }
    return positions;
  }

  private void put(long[] atom, double[] positions, int i) {
    for (int axis = 0; axis < 3; axis++) {
      require(
          atom[axis] >= lowest[axis] && atom[axis] < lowest[axis] + ranges[axis],
          "one is out of range");
      positions[axis * (positions.length / 3) + i] = (double) atom[axis] / precision;
    }
  }

  /** Reads a number of up to 72 bits, lowest byte first, and splits it into three digits. */
  private void digits(int count, long[] radices, long[] digits) {
    long low = 0;
    long high = 0;
    for (int at = 0; at < count; at += 8) {
      long part = bits(Math.min(8, count - at));
      low |= at < 32 ? part << at : 0;
      high |= at < 32 ? 0 : part << (at - 32);
    }
    for (int axis = 2; axis > 0; axis--) {
      long rest = (high % radices[axis]) << 32 | low;
      high /= radices[axis];
      low = rest / radices[axis];
      digits[axis] = rest % radices[axis];
    }
    digits[0] = high << 32 | low;
  }

  private long bits(int count) {
    for (; pendingBits < count; pendingBits += 8) {
      require(data.hasRemaining(), "they end early");
      pending = pending << 8 | Byte.toUnsignedLong(data.get());
    }
    pendingBits -= count;
    return pending >>> pendingBits & (1L << count) - 1;
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new IllegalArgumentException(otherwise);
    }
  }
}
