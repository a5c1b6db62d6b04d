package dev.jostle.io.internal;

import java.util.Locale;

/** What a file's header may claim. Nothing is allocated on its word before these checks. */
public final class Limits {
  public static final int PARTICLES = 100_000_000;
  public static final int TYPES = 65_536;
  public static final int COLUMNS = 10_000;

  /** Reading, unwrapping and writing one frame take about this much for each particle. */
  private static final int BYTES_PER_PARTICLE = 300;

  private Limits() {}

  /** Why a frame of so many particles cannot be read, or null if it can. */
  public static String refusal(long particles) {
    if (particles < 0 || particles > PARTICLES) {
      return "expected 0 to " + PARTICLES + " particles, but the header claims " + particles;
    }
    return fitsHeap(particles * BYTES_PER_PARTICLE)
        ? null
        : "the header claims " + particles + " particles, too many for " + heap();
  }

  public static boolean fitsHeap(long bytes) {
    return (double) bytes < 0.8 * (double) Runtime.getRuntime().maxMemory();
  }

  public static String heap() {
    return String.format(
        Locale.ROOT,
        "a Java heap of %d MB (raise it with -Xmx)",
        Runtime.getRuntime().maxMemory() >> 20);
  }
}
