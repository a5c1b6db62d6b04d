package dev.jostle.io.internal;

import dev.jostle.model.Frame;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.Locale;

/** What a file's header may claim. Nothing is allocated on its word before these checks. */
public final class Limits {
  public static final int PARTICLES = 100_000_000;
  public static final int TYPES = 65_536;
  public static final int COLUMNS = 10_000;

  /** How deep the elements of XML, and the cells and structures of MATLAB, may be nested. */
  public static final int DEPTH = 64;

  /** Beyond a small size, a container may unpack to so many times its own. */
  private static final int PACKING = 200;

  private static final long SMALL_BYTES = 16 << 20;
  private static final int BYTES_PER_FRAME = 300;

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

  /** Refuses a container that unpacks to far more than real data do. */
  public static void requireUnpackable(Source source, double bytes) throws IOException {
    if (bytes > SMALL_BYTES && bytes > (double) PACKING * (double) Files.size(source.file)) {
      throw source.problem(
          "its "
              + Files.size(source.file)
              + " bytes unpack to more than "
              + PACKING
              + " times as many, which is beyond the limit; save the data without compression");
    }
  }

  /** Copies unpacked bytes within that limit. Returns their number, added to those before. */
  public static long unpack(Source source, InputStream in, OutputStream out, long before)
      throws IOException {
    byte[] buffer = new byte[1 << 16];
    long total = before;
    for (int count; (count = in.read(buffer)) >= 0; ) {
      total += count;
      requireUnpackable(source, (double) total);
      out.write(buffer, 0, count);
    }
    return total;
  }

  /** The heap that a frame takes. */
  public static long bytes(Frame frame) {
    return BYTES_PER_FRAME
        + frame.size()
            * (24L + (frame.hasVelocities() ? 24 : 0) + (frame.hasOrientations() ? 32 : 0));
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
