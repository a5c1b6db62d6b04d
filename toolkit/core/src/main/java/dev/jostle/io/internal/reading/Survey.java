package dev.jostle.io.internal.reading;

import dev.jostle.io.UnreadableFileException;
import dev.jostle.io.internal.Options;
import dev.jostle.model.Frame;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** What a pass over all steps and times finds, for frames that do not simply follow each other. */
final class Survey {
  /** Frames that have passed were taken wrongly: survey the file, and start again. */
  static final class Needed extends RuntimeException {
    private static final long serialVersionUID = 1;

    Needed(String reason) {
      super(reason);
    }
  }

  /** So many particles of a frame are kept, to tell whether another is a copy of it. */
  private static final int SAMPLE = 8;

  /** The indices of the frames that a restarted run wrote again. */
  final BitSet replaced = new BitSet();

  /** Whether the frames are all needed, in another order. */
  final boolean sorts;

  /** Whether the steps say nothing, so that frames are counted. */
  final boolean counts;

  private final List<Frame> samples = new ArrayList<>();
  private final TreeMap<Long, Double> times = new TreeMap<>();
  private final List<String> notices = new ArrayList<>();

  Survey(List<Path> files, Options options) {
    try (FileSeries series = new FileSeries(files, options, notice -> {})) {
      for (Stored stored; (stored = series.next()) != null; ) {
        samples.add(stored.frame().select(i -> i < SAMPLE));
      }
    }
    TreeMap<Long, Frame> byStep = new TreeMap<>();
    int copies = 0;
    int parts = 0;
    for (Frame frame : samples) {
      Frame earlier = byStep.putIfAbsent(frame.step(), frame);
      if (earlier != null && FrameOrder.isSame(earlier, frame)) {
        copies++;
      } else if (earlier != null && files.size() > 1 && FrameOrder.areApart(earlier, frame)) {
        parts++;
      }
    }
    boolean agree = byStep.size() + copies + parts == samples.size();
    counts = byStep.size() == 1 && !agree;
    int kept = counts ? samples.size() : markReplaced();
    sorts = agree && (parts > 0 || (kept < byStep.size() && isOneRun(byStep.keySet())));
    if (sorts) {
      replaced.clear();
      notices.add(
          parts > 0
              ? "the files hold different particles at the same steps, and are put together"
              : "the frames are out of order, and are sorted by their steps");
    } else if (counts) {
      notices.add("all frames have the same step, so they are counted instead");
    } else {
      requireNoReset(files.get(0));
    }
    if (!options.hasTimeStep()) {
      findTimes();
    }
  }

  List<String> notices() {
    return notices;
  }

  /** The time of a step, between and beyond those that are known; NaN if none are. */
  double time(long step) {
    Double known = times.get(step);
    if (known != null || times.size() < 2) {
      return known == null ? Double.NaN : known;
    }
    Long above = times.higherKey(Math.max(step, times.firstKey()));
    long to = above == null ? times.lastKey() : above;
    long from = times.lowerKey(to);
    return times.get(from)
        + (times.get(to) - times.get(from)) * (double) (step - from) / (double) (to - from);
  }

  /** Returns the number of frames that are left. */
  private int markReplaced() {
    Deque<Integer> kept = new ArrayDeque<>();
    for (int index = 0; index < samples.size(); index++) {
      while (!kept.isEmpty() && samples.get(kept.peek()).step() >= samples.get(index).step()) {
        replaced.set(kept.pop());
      }
      kept.push(index);
    }
    return kept.size();
  }

  /**
   * Whether the sorted steps are those of one run. Those of a restart that writes between the
   * earlier frames are closer there than elsewhere.
   */
  private boolean isOneRun(Set<Long> sorted) {
    long[] steps = sorted.stream().mapToLong(step -> step).toArray();
    long[] gaps =
        IntStream.range(1, steps.length).mapToLong(k -> steps[k] - steps[k - 1]).toArray();
    long[] inner =
        Arrays.stream(gaps).skip(1).limit(Math.max(0, gaps.length - 2)).sorted().toArray();
    boolean even = inner.length == 0 || inner[0] == inner[inner.length / 2];
    return even
        || IntStream.range(1, samples.size()).allMatch(k -> name(k - 1).compareTo(name(k)) < 0);
  }

  private String name(int index) {
    return Long.toString(samples.get(index).step());
  }

  private void requireNoReset(Path file) {
    Frame first = samples.get(0);
    for (int index = 1; index < samples.size(); index++) {
      Frame frame = samples.get(index);
      if (frame.step() < first.step()
          || (frame.step() == first.step() && !FrameOrder.isSame(first, frame))) {
        throw new UnreadableFileException(
            file,
            "frame " + index,
            "the step starts again at "
                + frame.step()
                + ", as if the counter was reset or runs were joined; read the runs apart, or count"
                + " frames instead of steps with "
                + Options.FRAME_NUMBERS);
      }
    }
  }

  private void findTimes() {
    Set<Long> steps = new HashSet<>();
    for (int index = replaced.nextClearBit(0);
        index < samples.size();
        index = replaced.nextClearBit(index + 1)) {
      Frame frame = samples.get(index);
      long step = counts ? index : frame.step();
      steps.add(step);
      if (!Double.isNaN(frame.time())) {
        times.putIfAbsent(step, frame.time());
      }
    }
    int stated = times.size();
    double previous = Double.NEGATIVE_INFINITY;
    for (var entry : times.entrySet()) {
      if (entry.getValue() <= previous) {
        times.tailMap(entry.getKey()).clear();
        break;
      }
      previous = entry.getValue();
    }
    if (stated > 0 && times.size() < steps.size()) {
      String fault =
          times.size() < stated
              ? "the times do not rise throughout"
              : "only some frames have a time";
      if (times.size() < 2) {
        times.clear();
      }
      notices.add(
          fault
              + (times.isEmpty()
                  ? ", so steps are used; give the time of one with " + Options.TIME_STEP
                  : ", so the others are found from the steps"));
    }
  }
}
