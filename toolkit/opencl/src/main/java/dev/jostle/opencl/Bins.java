package dev.jostle.opencl;

import org.jocl.Pointer;

/** A hash table of items by key, which kernels walk in ascending order: see bins.cl. */
final class Bins {
  private static final Pointer EMPTY = Pointer.to(new int[] {-1});

  final DeviceArray keys;
  final int bits;
  final DeviceArray table;
  final DeviceArray next;

  private final Session session;
  private final DeviceArray earlier;
  private final Kernel bin;
  private final Kernel order;

  Bins(Session session, Program program, long items) {
    this.session = session;
    keys = session.longs(items);
    bits = Math.min(28, 64 - Long.numberOfLeadingZeros(items | 1));
    table = session.ints(2L << bits);
    next = session.ints(items);
    earlier = session.ints(items);
    bin = session.kernel(program, "bin");
    order = session.kernel(program, "order");
  }

  /** Call after the keys have been written. */
  void sort() {
    session.fill(table, EMPTY);
    bin.run(keys.length(), keys.size(), keys, bits, table, earlier);
    order.run(keys.length(), keys.size(), keys, bits, table, earlier, next);
  }
}
