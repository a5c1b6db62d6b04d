package dev.jostle.random;

/** Threefry-2x64 with 20 rounds (Salmon, Moraes, Dror and Shaw, Proc. SC11, 16, 2011). */
final class Threefry {
  static final long PARITY = 0x1BD11BDAA9FC1A22L;

  private Threefry() {}

  /**
   * Encrypts the counter (c0, c1) with the key (k0, k1) into {@code out[at0]}, {@code out[at1]}.
   */
  static void block(long k0, long k1, long c0, long c1, long[] out, int at0, int at1) {
    long a = k0;
    long b = k1;
    long c = PARITY ^ k0 ^ k1;
    long x0 = c0 + a;
    long x1 = c1 + b;
    for (int injection = 1; injection <= 5; injection++) {
      boolean odd = (injection & 1) == 1;
      x0 += x1;
      x1 = Long.rotateLeft(x1, 16) ^ x0;
      x0 += x1;
      x1 = Long.rotateLeft(x1, odd ? 42 : 32) ^ x0;
      x0 += x1;
      x1 = Long.rotateLeft(x1, odd ? 12 : 24) ^ x0;
      x0 += x1;
      x1 = Long.rotateLeft(x1, odd ? 31 : 21) ^ x0;
      long used = a;
      a = b;
      b = c;
      c = used;
      x0 += a;
      x1 += b + injection;
    }
    out[at0] = x0;
    out[at1] = x1;
  }
}
