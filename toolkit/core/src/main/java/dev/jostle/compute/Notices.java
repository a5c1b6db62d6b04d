package dev.jostle.compute;

import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Warnings that do not stop the work. They go to standard error unless somebody listens. */
public final class Notices {
  private static final Set<String> GIVEN = ConcurrentHashMap.newKeySet();
  private static volatile Consumer<String> listener = text -> System.err.println("Notice: " + text);

  private Notices() {}

  /** Sends later notices to {@code listener}, and returns the listener that it replaces. */
  public static synchronized Consumer<String> listen(Consumer<String> listener) {
    Consumer<String> previous = Notices.listener;
    Notices.listener = Objects.requireNonNull(listener, "listener is null; give a value");
    return previous;
  }

  public static void give(String text) {
    listener.accept(text);
  }

  /** Gives the notice unless this method has given the same one before. */
  public static void giveOnce(String text) {
    if (GIVEN.add(text)) {
      give(text);
    }
  }
}
