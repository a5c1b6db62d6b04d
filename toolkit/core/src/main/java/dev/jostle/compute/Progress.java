package dev.jostle.compute;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Reports how far a long job is, to a listener such as a notebook's progress bar. Only the
 * outermost job is reported: the runs inside an ensemble stay silent.
 *
 * <p>A job only stores its count, which costs next to nothing; the listener reads it when it likes,
 * from any thread.
 */
public final class Progress implements AutoCloseable {
  /** Told when the outermost job of a thread starts and ends, on that thread. */
  public interface Listener {
    void started(Progress job);

    void finished(Progress job);
  }

  private static final ThreadLocal<Progress> OUTERMOST = new ThreadLocal<>();
  private static volatile Listener listener;

  private final String label;
  private final long total;
  private final AtomicLong done = new AtomicLong();
  private final Listener told;

  private Progress(String label, long total, Listener told) {
    this.label = label;
    this.total = total;
    this.told = told;
  }

  /** Sets the listener for all jobs, or none with null. */
  public static void listen(Listener listener) {
    Progress.listener = listener;
  }

  /** Starts a job of {@code total} units of work. Close it when it ends, however it ends. */
  public static Progress start(String label, long total) {
    Listener current = listener;
    boolean reported = current != null && OUTERMOST.get() == null && !Threads.insideTask();
    Objects.requireNonNull(label, "label is null; give a value");
    Progress job = new Progress(label, total, reported ? current : null);
    if (reported) {
      current.started(job);
      OUTERMOST.set(job);
    }
    return job;
  }

  /** Throws {@link StoppedException}, and clears the flag, if this thread was interrupted. */
  public static void checkStop(String job) {
    if (Threads.stopRequested()) {
      throw new StoppedException(job + " was stopped");
    }
  }

  public String label() {
    return label;
  }

  public long total() {
    return total;
  }

  public long done() {
    return done.getOpaque();
  }

  /** Sets the count of finished units, from the one thread that does the work. */
  public void set(long count) {
    done.setOpaque(count);
  }

  /** Adds to the count of finished units, from any thread. */
  public void add(long count) {
    done.addAndGet(count);
  }

  @Override
  public void close() {
    if (told != null) {
      OUTERMOST.remove();
      told.finished(this);
    }
  }
}
