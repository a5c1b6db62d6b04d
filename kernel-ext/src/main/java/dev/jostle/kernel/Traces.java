package dev.jostle.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Cuts the stack trace of a cell's error down to what its author can act on. */
final class Traces {
  private static final int MOST_FRAMES = 8;

  private Traces() {}

  /** Shortens an error, which may be null, and its causes. */
  static void shorten(Throwable error) {
    for (Throwable link = error; link != null; link = link.getCause()) {
      link.setStackTrace(shortened(link.getStackTrace()).toArray(StackTraceElement[]::new));
    }
  }

  /** Keeps where it was thrown, the cells' own methods, and what each of them called. */
  private static List<StackTraceElement> shortened(StackTraceElement[] trace) {
    List<StackTraceElement> frames =
        Arrays.stream(trace)
            .takeWhile(frame -> !frame.getClassName().startsWith("org.dflib.jjava."))
            .filter(frame -> !frame.getClassName().equals("dev.jostle.math.internal.Require"))
            .toList();
    List<StackTraceElement> kept = new ArrayList<>();
    for (int i = 0; i < frames.size() && kept.size() < MOST_FRAMES; i++) {
      boolean called = i + 1 < frames.size() && isInCell(frames.get(i + 1));
      if (i == 0 || called || isInCell(frames.get(i))) {
        kept.add(frames.get(i));
      }
    }
    kept.removeIf(
        frame -> frame.getMethodName().isEmpty() || frame.getMethodName().equals("do_it$"));
    return kept;
  }

  /** JShell names the file of a snippet after its number, or leaves its class under REPL. */
  private static boolean isInCell(StackTraceElement frame) {
    String file = frame.getFileName();
    return frame.getClassName().startsWith("REPL.") || (file != null && file.startsWith("#"));
  }
}
