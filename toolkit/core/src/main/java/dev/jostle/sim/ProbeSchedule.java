package dev.jostle.sim;

import dev.jostle.compute.Notices;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Trajectory;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Calls each probe at its steps. */
final class ProbeSchedule implements Stateful {
  private static final class Entry {
    final Probe probe;
    final long every;
    final State whenAttached = new State();
    long origin;

    Entry(Probe probe, long every, long origin) {
      this.probe = probe;
      this.every = every;
      this.origin = origin;
      if (probe instanceof Stateful stateful) {
        stateful.save(whenAttached);
      }
    }

    long dueAfter(long step) {
      return step + every - Math.floorMod(step - origin, every);
    }
  }

  // Replaced, never changed, so that a probe may attach or detach others. Autosaves come last, so
  // that they hold what the other probes saw at their step.
  private Entry[] entries = new Entry[0];
  private long nextDue = Long.MAX_VALUE;

  private final Setup setup;

  ProbeSchedule(Setup setup) {
    this.setup = setup;
  }

  void add(Probe probe, long every, long step) {
    Require.atLeast("the interval in steps", every, 1);
    Entry entry = new Entry(Require.present("probe", probe), every, step);
    entries =
        Stream.concat(Arrays.stream(entries), Stream.of(entry))
            .sorted(
                (a, b) -> Boolean.compare(a.probe instanceof Autosave, b.probe instanceof Autosave))
            .toArray(Entry[]::new);
    plan(step);
  }

  /** Removes the probe that is, or fills, {@code what}; returns whether there was one. */
  boolean remove(Object what) {
    int before = entries.length;
    entries =
        Arrays.stream(entries)
            .filter(
                e -> !what.equals(e.probe instanceof Recorders.Recorder r ? r.target() : e.probe))
            .toArray(Entry[]::new);
    return entries.length < before;
  }

  /** Whether a probe that is due may read the stress. Only a trajectory is known not to. */
  boolean readsStressAt(long step) {
    if (step >= nextDue) {
      for (Entry entry : entries) {
        if (!(entry.probe instanceof Recorders.Frames) && entry.dueAfter(step - 1) == step) {
          return true;
        }
      }
    }
    return false;
  }

  /** Calls the probes that are due. One that throws does not cost the others their sample. */
  void sample(Simulation sim, long step) {
    if (step < nextDue) {
      return;
    }
    plan(step);
    sim.pause();
    RuntimeException first = null;
    long bytes = 0;
    for (Entry entry : entries) {
      try {
        if (entry.dueAfter(step - 1) == step) {
          bytes += entry.probe instanceof Recorders.Recorder r ? r.bytesPerSample(setup) : 0;
          if (!(entry.probe instanceof Recorders.Frames)) {
            sim.resume();
          }
          entry.probe.sample(sim);
        }
      } catch (RuntimeException thrown) {
        first = first == null ? thrown : first;
      }
    }
    if (first != null) {
      throw first;
    }
    if (bytes > 0) {
      HeapGuard.recorded(bytes, step);
    }
  }

  void dropAfter(long step) {
    for (Entry entry : entries) {
      entry.probe.dropAfter(step);
    }
    plan(step);
  }

  /** Refuses a run whose recordings cannot fit in the heap beside those of earlier runs. */
  void requireRoom(long steps) {
    double more = 0;
    double held = 0;
    for (Entry entry : entries) {
      if (entry.probe instanceof Recorders.Recorder recorder) {
        double each = (double) recorder.bytesPerSample(setup);
        more += (double) steps / (double) entry.every * each;
        held += each * (recorder.target() instanceof Trajectory path ? path.size() : 0);
      }
    }
    HeapGuard.requireRoom(steps, more, held);
  }

  /** What is attached, in words. */
  List<String> names() {
    return Arrays.stream(entries).map(entry -> name(entry.probe)).distinct().toList();
  }

  private static String name(Probe probe) {
    if (probe instanceof Recorders.Recorder) {
      return probe instanceof Recorders.Frames ? "a trajectory" : "a time series";
    }
    return probe instanceof Autosave ? "the autosave" : "a probe";
  }

  @Override
  public void save(State state) {
    List<Entry> saved = stateful();
    state.putLongs("count", saved.size());
    for (int k = 0; k < saved.size(); k++) {
      Entry entry = saved.get(k);
      state.putLongs(k + "/schedule", entry.every, entry.origin);
      ((Stateful) entry.probe).save(state.part(k + "/state"));
    }
  }

  /** Probes are matched in the order of attachment. One that the file lacks starts afresh. */
  @Override
  public void restore(State state) {
    List<Entry> live = stateful();
    long count = state.getLong("count");
    for (int k = 0; k < live.size(); k++) {
      Entry entry = live.get(k);
      if (k < count) {
        long[] schedule = new long[2];
        state.read(k + "/schedule", schedule);
        if (schedule[0] != entry.every) {
          throw new IllegalArgumentException(
              "its probe "
                  + k
                  + " samples every "
                  + schedule[0]
                  + " steps, and this one every "
                  + entry.every);
        }
        entry.origin = schedule[1];
      }
      ((Stateful) entry.probe).restore(k < count ? state.part(k + "/state") : entry.whenAttached);
    }
    if (count > live.size()) {
      Notices.give(
          "the checkpoint holds "
              + count
              + " correlators or other probes, and "
              + live.size()
              + " are attached; attach them before restore to continue them");
    }
  }

  private List<Entry> stateful() {
    return Arrays.stream(entries).filter(entry -> entry.probe instanceof Stateful).toList();
  }

  private void plan(long step) {
    nextDue = Long.MAX_VALUE;
    for (Entry entry : entries) {
      nextDue = Math.min(nextDue, entry.dueAfter(step));
    }
  }
}
