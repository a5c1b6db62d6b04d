package dev.jostle.compute;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;

/**
 * Runs one parallel loop at a time. A step holds several loops of a few microseconds, too short for
 * a fork-join pool's allocations and wake-ups, so idle workers spin briefly before they sleep.
 *
 * <p>Each thread starts on its own share of the tasks, which keeps a part of the data in its cache
 * from loop to loop, and then helps with the other shares.
 */
final class WorkerPool {
  static final int MOST_THREADS = 1024;

  private static final int LINE = 16;
  private static final long SPIN_NANOS = 100_000;

  private final AtomicReference<Thread> owner = new AtomicReference<>();
  private final List<Worker> workers = new ArrayList<>();

  /** Per share, a cache line apart: the end of its tasks in the high half, the next in the low. */
  private final AtomicLongArray shares = new AtomicLongArray(MOST_THREADS * LINE);

  private final AtomicInteger unfinished = new AtomicInteger();
  private volatile int team;
  private volatile long loops;
  private volatile boolean ownerInterrupted;
  private volatile Throwable failure;
  private volatile int failedTask;

  // Published to the workers by the writes to the shares.
  private IntConsumer task;

  void run(int count, IntConsumer body, int threads) {
    if (insideTask() || !owner.compareAndSet(null, Thread.currentThread())) {
      for (int k = 0; k < count; k++) {
        body.accept(k);
      }
      return;
    }
    Throwable thrown;
    try {
      task = body;
      unfinished.set(count);
      deal(count, Math.min(threads, count));
      work(0);
      awaitWorkers();
    } finally {
      thrown = failure;
      if (ownerInterrupted && !(thrown instanceof StoppedException)) {
        Thread.currentThread().interrupt();
      }
      ownerInterrupted = false;
      failure = null;
      task = null;
      owner.set(null);
    }
    if (thrown instanceof RuntimeException exception) {
      throw exception;
    } else if (thrown instanceof Error error) {
      throw error;
    } else if (thrown != null) {
      throw new IllegalStateException(thrown);
    }
  }

  boolean insideTask() {
    Thread current = Thread.currentThread();
    return current instanceof Worker || current.equals(owner.get());
  }

  boolean stopRequested() {
    if (!insideTask()) {
      return Thread.interrupted();
    }
    if (Thread.interrupted()) {
      ownerInterrupted = true;
    }
    return ownerInterrupted;
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // Only the owner counts the loops.
  private void deal(int count, int threads) {
    team = threads;
    for (int t = 0; t < threads; t++) {
      shares.set(
          t * LINE,
          (long) Threads.split(count, threads, t + 1) << 32 | Threads.split(count, threads, t));
    }
    loops++;
    int wanted = threads - 1;
    while (workers.size() < wanted) {
      Worker worker = new Worker(workers.size() + 1);
      worker.setDaemon(true);
      worker.start();
      workers.add(worker);
    }
    for (int w = 0; w < wanted; w++) {
      if (workers.get(w).asleep) {
        LockSupport.unpark(workers.get(w));
      }
    }
  }

  private void work(int rank) {
    int threads = team;
    int done = 0;
    for (int k = 0; k < threads && rank < threads; k++) {
      int share = (rank + k) % threads * LINE;
      for (long state = shares.get(share); (int) state < state >>> 32; state = shares.get(share)) {
        if (shares.compareAndSet(share, state, state + 1)) {
          attempt((int) state);
          done++;
        }
      }
    }
    unfinished.addAndGet(-done);
  }

  private void attempt(int index) {
    try {
      if (failure == null || (index < failedTask && !ownerInterrupted)) {
        task.accept(index);
      }
    } catch (Throwable thrown) {
      fail(index, thrown);
    }
  }

  private synchronized void fail(int index, Throwable thrown) {
    if (failure == null || index < failedTask) {
      failedTask = index;
      failure = thrown;
    }
  }

  private void awaitWorkers() {
    long start = System.nanoTime();
    while (unfinished.get() > 0) {
      if (System.nanoTime() - start < SPIN_NANOS) {
        Thread.onSpinWait();
      } else {
        if (Thread.interrupted()) {
          ownerInterrupted = true;
        }
        LockSupport.parkNanos(SPIN_NANOS / 4);
      }
    }
  }

  private final class Worker extends Thread {
    private final int rank;
    private volatile boolean asleep;

    Worker(int rank) {
      // Outside the caller's thread group, which a notebook's stop button acts on as a whole.
      super(rootGroup(), "jostle-worker-" + rank);
      this.rank = rank;
    }

    @Override
    public void run() {
      long seen = 0;
      long idleSince = System.nanoTime();
      while (true) {
        if (loops != seen) {
          seen = loops;
          work(rank);
          idleSince = System.nanoTime();
        } else if (System.nanoTime() - idleSince < SPIN_NANOS) {
          Thread.onSpinWait();
        } else {
          asleep = true;
          if (loops == seen) {
            LockSupport.park();
          }
          asleep = false;
          Thread.interrupted();
          idleSince = System.nanoTime();
        }
      }
    }
  }

  private static ThreadGroup rootGroup() {
    ThreadGroup group = Thread.currentThread().getThreadGroup();
    while (group.getParent() != null) {
      group = group.getParent();
    }
    return group;
  }
}
