package dev.jostle.kernel;

import static dev.jostle.plot.internal.Formats.escape;

import dev.jostle.compute.Progress;
import java.time.Duration;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.dflib.jjava.jupyter.kernel.DisplayStream;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;

/**
 * Shows a job that has run for a second as a bar with the time left. The bar is emptied when the
 * job ends, and the jobs of one statement share it, so a stored notebook keeps nothing of it.
 */
final class ProgressBar implements Progress.Listener {
  private static final long QUIET_MILLIS = 1000;
  private static final long REDRAW_MILLIS = 250;

  /** How long a stopped cell waits for its job to finish the step that it is in. */
  private static final long STOP_MILLIS = 750;

  private final DisplayStream display;
  private final ScheduledThreadPoolExecutor timer;

  private Progress job;

  /** The last job of the running statement, which may have ended. */
  private Progress latest;

  private Thread worker;
  private long startNanos;
  private ScheduledFuture<?> redrawing;

  /** The display of the running statement, or null while it has none. */
  private String displayId;

  private boolean drawn;

  ProgressBar(DisplayStream display) {
    this.display = display;
    timer =
        new ScheduledThreadPoolExecutor(
            1,
            task -> {
              Thread thread = new Thread(task, "jostle-progress");
              thread.setDaemon(true);
              return thread;
            });
  }

  @Override
  public synchronized void started(Progress started) {
    if (job != null) {
      return;
    }
    job = started;
    latest = started;
    worker = Thread.currentThread();
    startNanos = System.nanoTime();
    // One timer serves all jobs of a statement, so that a loop of tiny runs pays nothing for it.
    if (redrawing == null) {
      redrawing =
          timer.scheduleWithFixedDelay(
              this::redraw, REDRAW_MILLIS, REDRAW_MILLIS, TimeUnit.MILLISECONDS);
    }
  }

  @Override
  public synchronized void finished(Progress finished) {
    if (finished.equals(job)) {
      job = null;
      notifyAll();
    }
  }

  /**
   * Called when the kernel is done with a statement. After the stop button that may be before the
   * job has ended, so wait for it, and say where it stopped while the cell can still show that.
   */
  synchronized void statementEnded(boolean stopped) {
    if (job != null && Thread.currentThread().equals(worker)) {
      return;
    }
    String note = "";
    if (stopped && latest != null) {
      awaitEnd();
      note = job == null ? "Stopped after " : "Still finishing the step after ";
      note += count(latest) + ". What was finished is kept.";
    }
    if (drawn || !note.isEmpty()) {
      show(new DisplayData(note));
    }
    if (redrawing != null) {
      redrawing.cancel(false);
    }
    job = null;
    latest = null;
    redrawing = null;
    displayId = null;
    drawn = false;
  }

  private void awaitEnd() {
    long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(STOP_MILLIS);
    try {
      while (job != null && deadline - System.nanoTime() > 0) {
        TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private synchronized void redraw() {
    Duration elapsed = Duration.ofNanos(System.nanoTime() - startNanos);
    if (job == null && drawn) {
      show(new DisplayData(""));
      drawn = false;
    }
    // Once there is a bar, it follows every job, lest it stand still through a row of short ones.
    if (job == null || (displayId == null && elapsed.toMillis() < QUIET_MILLIS)) {
      return;
    }
    double fraction = job.total() > 0 ? Math.min(1, (double) job.done() / job.total()) : 0;
    String text = count(job) + timeLeft(elapsed, fraction);
    DisplayData data = new DisplayData(text);
    data.putHTML(
        String.format(
            Locale.ROOT,
            "<div class=\"jostle-progress mathjax_ignore tex2jax_ignore\"><progress max=\"1\""
                + " value=\"%.4f\" style=\"width:20em;vertical-align:middle\"></progress> %s</div>",
            fraction,
            escape(text)));
    show(data);
    drawn = true;
  }

  private static String count(Progress job) {
    return String.format(Locale.ROOT, "%,d of %,d %s", job.done(), job.total(), job.label());
  }

  static String timeLeft(Duration elapsed, double fraction) {
    if (fraction <= 0) {
      return "";
    }
    double seconds = Math.ceil(elapsed.toMillis() / 1000.0 * (1 - fraction) / fraction);
    double unit = seconds < 100 ? 1 : seconds < 6000 ? 60 : seconds < 360_000 ? 3600 : 86_400;
    String name = unit == 1 ? "s" : unit == 60 ? "min" : unit == 3600 ? "h" : "days";
    return ", " + Math.round(seconds / unit) + " " + name + " left";
  }

  private void show(DisplayData data) {
    if (displayId == null) {
      displayId = UUID.randomUUID().toString();
      // Not setDisplayId, whose signature differs between releases of JJava.
      data.putTransientData("display_id", displayId);
      display.display(data);
    } else {
      display.updateDisplay(displayId, data);
    }
  }

  void close() {
    timer.shutdownNow();
  }
}
