package dev.jostle.opencl;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.util.function.Supplier;

/**
 * Keeps the JVM's signal handlers across calls into a driver. PoCL replaces that of SIGFPE, after
 * which an integer division by zero in Java gives a number and no exception, and LLVM replaces that
 * of SIGSEGV, on which the JVM's safepoints rest.
 */
final class SignalHandlers {
  private static final int SIGNALS = 32;

  /** More than any C library's struct sigaction, which is only handed back unread. */
  private static final int ACTION_BYTES = 512;

  private SignalHandlers() {}

  static synchronized <T> T keptDuring(Supplier<T> call) {
    if (!Platform.isLinux()) {
      return call.get();
    }
    var sigaction = NativeLibrary.getProcess().getFunction("sigaction");
    byte[][] actions = new byte[SIGNALS][ACTION_BYTES];
    for (int signal = 1; signal < SIGNALS; signal++) {
      if (sigaction.invokeInt(new Object[] {signal, null, actions[signal]}) != 0) {
        actions[signal] = null;
      }
    }
    try {
      return call.get();
    } finally {
      for (int signal = 1; signal < SIGNALS; signal++) {
        sigaction.invokeInt(new Object[] {signal, actions[signal], null});
      }
    }
  }
}
