package dev.jostle.io;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.Consumer;

/** Builds a DCD file of three frames, in which atom i of frame k is at (i, k, 0.5). */
final class Dcd {
  static final int ATOMS_AT = 188;

  private final ByteBuffer bytes;
  private final boolean longMarkers;

  private Dcd(ByteOrder order, boolean longMarkers) {
    bytes = ByteBuffer.allocate(2000).order(order);
    this.longMarkers = longMarkers;
  }

  /** With {@code fixed}, atom 0 of the three is written in the first frame only. */
  static byte[] of(ByteOrder order, boolean longMarkers, boolean fixed, double... cell) {
    Dcd dcd = new Dcd(order, longMarkers);
    int[] header = {
      3, 100, 50, 0, 0, 0, 0, 0, fixed ? 1 : 0, 0, cell.length / 6, 0, 0, 0, 0, 0, 0, 0, 0, 24
    };
    dcd.record(84, b -> Arrays.stream(header).forEach(b.put("CORD".getBytes(US_ASCII))::putInt));
    dcd.record(84, b -> b.putInt(1).put(new byte[80]));
    dcd.record(4, b -> b.putInt(3));
    if (fixed) {
      dcd.record(8, b -> b.putInt(2).putInt(3));
    }
    for (int k = 0; k < 3; k++) {
      if (cell.length > 0) {
        dcd.record(48, b -> Arrays.stream(cell).forEach(b::putDouble));
      }
      int first = fixed && k > 0 ? 1 : 0;
      for (double[] axis : new double[][] {{0, 1, 2}, {k, k, k}, {0.5, 0.5, 0.5}}) {
        dcd.record(
            4 * (3 - first),
            b -> Arrays.stream(axis, first, 3).forEach(x -> b.putFloat((float) x)));
      }
    }
    return Arrays.copyOf(dcd.bytes.array(), dcd.bytes.position());
  }

  private void record(int length, Consumer<ByteBuffer> content) {
    marker(length);
    content.accept(bytes);
    marker(length);
  }

  private void marker(int length) {
    if (longMarkers) {
      bytes.putLong(length);
    } else {
      bytes.putInt(length);
    }
  }
}
