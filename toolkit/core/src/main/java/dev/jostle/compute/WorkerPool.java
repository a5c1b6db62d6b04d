package dev.jostle.compute;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;

/**
 * Runs one parallel loop at a time. A step holds several loops of a few microseconds, too short for
 * a fork-join pool's allocations and wake-ups, so idle workers spin briefly before they sleep.
 */
final class WorkerPool {
  private static final long SPIN_NANOS = 100_000;

  private final AtomicReference<Thread> owner = new AtomicReference<>();
  private final List<Worker> workers = new ArrayList<>();
  private final AtomicInteger unclaimed = new AtomicInteger();
  private final AtomicInteger unfinished = new AtomicInteger();
  private volatile int helpers;
  private volatile boolean ownerInterrupted;
  private volatile Throwable failure;
  private int failedTask;

  // Published to the workers by the write to unclaimed.
  private IntConsumer task;
  private int tasks;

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
      tasks = count;
      helpers = threads - 1;
      unfinished.set(count);
      unclaimed.set(count);
      wake(Math.min(threads, count) - 1);
      work();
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

  private void wake(int wanted) {
    while (workers.size() < wanted) {
      Worker worker = new Worker(workers.size());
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

  private void work() {
    for (int left = unclaimed.get(); left > 0; left = unclaimed.get()) {
      if (unclaimed.compareAndSet(left, left - 1)) {
        int index = tasks - left;
        try {
          if (failure == null) {
            task.accept(index);
          }
        } catch (Throwable thrown) {
          fail(index, thrown);
        }
        unfinished.decrementAndGet();
      }
    }
  }

  private synchronized void fail(int index, Throwable thrown) {
    if (failure == null || index < failedTask) {
      failure = thrown;
      failedTask = index;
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
      long idleSince = System.nanoTime();
      while (true) {
        if (hasWork()) {
          work();
          idleSince = System.nanoTime();
        } else if (System.nanoTime() - idleSince < SPIN_NANOS) {
          Thread.onSpinWait();
        } else {
          asleep = true;
          if (!hasWork()) {
            LockSupport.park();
          }
          asleep = false;
          Thread.interrupted();
          idleSince = System.nanoTime();
        }
      }
    }

    private boolean hasWork() {
      return unclaimed.get() > 0 && rank < helpers;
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
