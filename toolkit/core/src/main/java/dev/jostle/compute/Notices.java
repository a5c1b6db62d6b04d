package dev.jostle.compute;

import dev.jostle.compute.internal.Diversion;
import dev.jostle.compute.internal.Job;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/** Warnings that do not stop the work. They go to standard error unless somebody listens. */
public final class Notices {
  private static final Set<Given> GIVEN = ConcurrentHashMap.newKeySet();
  private static final ReferenceQueue<Object> GONE = new ReferenceQueue<>();
  private static volatile Consumer<String> listener = text -> System.err.println("Notice: " + text);

  private Notices() {}

  /** Sends later notices to {@code listener}, and returns the listener that it replaces. */
  public static synchronized Consumer<String> listen(Consumer<String> listener) {
    Consumer<String> previous = Notices.listener;
    Notices.listener = Objects.requireNonNull(listener, "listener is null; give a value");
    return previous;
  }

  public static void give(String text) {
    if (!Diversion.takes(text, text)) {
      listener.accept(text);
    }
  }

  /**
   * Gives the notice unless this method has given the same one before. That suits a fact about the
   * machine. A notice about a simulation or a data set names its subject.
   */
  public static void giveOnce(String text) {
    giveOnce(Notices.class, text, text);
  }

  /**
   * Gives a notice once for each subject and cause. The replicas of an ensemble that have the same
   * parameters count as one subject.
   *
   * @param subject what the notice is about, such as a simulation's setup, a trajectory or an
   *     array. It is told from others by its identity, and is not kept alive.
   * @param cause a fixed label, so that {@code text} may hold numbers that change
   */
  public static void giveOnce(Object subject, String cause, String text) {
    for (Reference<?> gone = GONE.poll(); gone != null; gone = GONE.poll()) {
      GIVEN.remove(gone);
    }
    Objects.requireNonNull(subject, "subject is null; give what the notice is about");
    if (!(subject instanceof Class<?>) && Diversion.takes(cause, text)) {
      return;
    }
    Job replica = subject instanceof Class<?> ? null : Job.current();
    if (GIVEN.add(new Given(replica == null ? subject : replica.group(), cause))) {
      listener.accept(text);
    }
  }

  private static final class Given extends WeakReference<Object> {
    private final String cause;
    private final int hash;

    Given(Object subject, String cause) {
      super(subject, GONE);
      this.cause = cause;
      hash = 31 * System.identityHashCode(subject) + cause.hashCode();
    }

    @Override
    public boolean equals(Object other) {
      return this == other
          || (other instanceof Given given && given.refersTo(get()) && cause.equals(given.cause));
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }
}
