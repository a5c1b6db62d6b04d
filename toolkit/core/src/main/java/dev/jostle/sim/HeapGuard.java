package dev.jostle.sim;

import dev.jostle.math.SimulationException;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Stops recordings before they fill the heap, which would end the kernel and lose them. It counts
 * over all runs and simulations, since they share the heap.
 */
final class HeapGuard {
  /** The rest is left for analysing and writing what has been recorded. */
  private static final double FULL = 0.85;

  private static final String REMEDY = "record less often, stream to a file, or use a correlator";
  private static final double HEAP = (double) Runtime.getRuntime().maxMemory();

  /** The bytes recorded since the heap was last seen to have room. */
  private static final AtomicLong RECORDED = new AtomicLong();

  /** The bytes that may be recorded before the next look. */
  private static volatile long allowance = (long) (HEAP / 100);

  private HeapGuard() {}

  /** Refuses a run whose recordings cannot fit beside those that the simulation has. */
  static void requireRoom(long steps, double more, double held) {
    if (more > 0 && more + held > 0.9 * HEAP) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "%d steps would record %.3g GB%s, and the heap holds %.3g GB; %s",
              steps,
              more / 1e9,
              held < more / 100 ? "" : String.format(Locale.ROOT, " beside %.3g GB", held / 1e9),
              HEAP / 1e9,
              REMEDY));
    }
  }

  /** Counts bytes that were recorded, and throws once the heap is nearly full. */
  static void recorded(long bytes, long step) {
    if (RECORDED.addAndGet(bytes) < allowance) {
      return;
    }
    if (used() > FULL * HEAP) {
      System.gc();
    }
    double room = FULL * HEAP - used();
    if (room < 0) {
      throw new SimulationException(
          String.format(
              Locale.ROOT,
              "Stopped after step %d, because recordings and other data fill %.3g of the heap's"
                  + " %.3g GB. The state and all that was recorded are kept. Detach the recording"
                  + " or let go of old ones; next time %s.",
              step,
              used() / 1e9,
              HEAP / 1e9,
              REMEDY));
    }
    allowance = (long) Math.max(HEAP / 100, Math.min(room / 4, HEAP / 25));
    RECORDED.set(0);
  }

  private static double used() {
    return (double) (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory());
  }
}
