package dev.jostle.compute.internal;

import java.util.function.BiConsumer;
import java.util.function.Supplier;

/**
 * Takes the notices of one thread away from the listener, for work that the user did not ask for by
 * itself, such as trial simulations. Other threads are heard as before, and so are facts about the
 * machine.
 */
public final class Diversion {
  private static final ThreadLocal<BiConsumer<String, String>> SINK = new ThreadLocal<>();

  private Diversion() {}

  /** Does the work, and hands the cause and the text of each of its notices to the sink. */
  public static <T> T into(BiConsumer<String, String> sink, Supplier<T> work) {
    BiConsumer<String, String> outer = SINK.get();
    SINK.set(sink);
    try {
      return work.get();
    } finally {
      SINK.set(outer);
    }
  }

  /** Does the work, and drops its notices. */
  public static <T> T quietly(Supplier<T> work) {
    return into((cause, text) -> {}, work);
  }

  /** Whether this thread's notices are diverted. If so, this one has been taken. */
  public static boolean takes(String cause, String text) {
    BiConsumer<String, String> sink = SINK.get();
    if (sink != null) {
      sink.accept(cause, text);
    }
    return sink != null;
  }
}
