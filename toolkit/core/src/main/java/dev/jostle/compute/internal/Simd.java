package dev.jostle.compute.internal;

import dev.jostle.compute.Notices;

/**
 * Says whether the Vector API can be used. Each vector kernel lives in a class of its own that is
 * loaded only if so, and has a scalar twin as its fallback and test oracle.
 */
public final class Simd {
  /**
   * The index at which an array of doubles or longs has a cache line begin, if it is of megabytes.
   * The default collector starts those on a page, and the header takes two entries. Smaller arrays
   * lie anywhere, and most vectors in them straddle two lines.
   */
  public static final int ALIGNED = 6;

  private static final boolean DECLINED = Boolean.getBoolean("jostle.scalar");
  private static final boolean AVAILABLE =
      !DECLINED && ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();

  private Simd() {}

  /**
   * Whether vector kernels can run. If not, the first call gives a notice, unless the property
   * jostle.scalar asks for scalar code.
   */
  public static boolean available() {
    if (!AVAILABLE && !DECLINED) {
      Notices.giveOnce(
          "running without vector instructions, several times slower;"
              + " start Java with --add-modules jdk.incubator.vector");
    }
    return AVAILABLE;
  }
}
