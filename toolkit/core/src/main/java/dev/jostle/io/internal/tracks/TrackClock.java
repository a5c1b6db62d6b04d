package dev.jostle.io.internal.tracks;

import dev.jostle.io.UnreadableFileException;
import dev.jostle.io.internal.TextSource;
import dev.jostle.io.internal.tracks.TrackReader.Spot;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The frame number and time of each row of a tracking table, from whichever it has. Time stamps
 * that jitter or were rounded are put on an even grid.
 */
final class TrackClock {
  /** A time stamp may miss its frame's time by this part of an interval. */
  private static final double JITTER = 0.25;

  private double[] stamps;
  private long[] stampSteps;
  private long firstStep;
  private double firstTime = Double.NaN;
  private double interval;

  TrackClock(TextSource text, List<Spot> spots) {
    boolean numbered = !Double.isNaN(spots.get(0).frame());
    if (!numbered) {
      number(spots);
    }
    List<Spot> timed = spots.stream().filter(spot -> !Double.isNaN(spot.time())).toList();
    if (timed.isEmpty()) {
      return;
    }
    Spot first = timed.stream().min(Comparator.comparingLong(this::step)).orElseThrow();
    Spot last = timed.stream().max(Comparator.comparingLong(this::step)).orElseThrow();
    firstStep = step(first);
    firstTime = first.time();
    interval = (last.time() - firstTime) / (double) Math.max(1, step(last) - firstStep);
    Spot worst = timed.stream().max(Comparator.comparingDouble(this::miss)).orElseThrow();
    if (miss(worst) <= JITTER * interval && (interval > 0 || step(last) == firstStep)) {
      if (miss(worst) > 0.01 * interval) {
        text.notice("the time stamps jitter; frames are taken to be " + interval + " apart");
      }
    } else if (numbered) {
      text.notice(
          "the times do not rise evenly with the frames (see line "
              + worst.line()
              + "), so they are not used; give the time of one frame");
      firstTime = Double.NaN;
    } else {
      throw new UnreadableFileException(
          text.file(),
          "line " + worst.line(),
          "expected evenly spaced times, but "
              + worst.time()
              + " lies between two frames; add a frame column");
    }
  }

  long step(Spot spot) {
    return stamps == null
        ? (long) spot.frame()
        : stampSteps[Arrays.binarySearch(stamps, spot.time())];
  }

  /** NaN if the table has no usable times. */
  double time(Spot spot) {
    return firstTime + (double) (step(spot) - firstStep) * interval;
  }

  private double miss(Spot spot) {
    return Math.abs(spot.time() - time(spot));
  }

  /** Whole times are frame numbers. Others are counted in units of their usual interval. */
  private void number(List<Spot> spots) {
    stamps = spots.stream().mapToDouble(Spot::time).sorted().distinct().toArray();
    if (Arrays.stream(stamps).allMatch(time -> time == Math.rint(time) && Math.abs(time) < 1e15)) {
      stampSteps = Arrays.stream(stamps).mapToLong(time -> (long) time).toArray();
      return;
    }
    double[] gaps =
        IntStream.range(1, stamps.length)
            .mapToDouble(k -> stamps[k] - stamps[k - 1])
            .sorted()
            .toArray();
    stampSteps = new long[stamps.length];
    double usual =
        Arrays.stream(gaps)
            .filter(gap -> gap < 1.5 * gaps[(gaps.length - 1) / 10])
            .average()
            .orElse(1);
    for (int k = 1; k < stamps.length; k++) {
      stampSteps[k] =
          stampSteps[k - 1] + (long) Math.min(1e9, Math.rint((stamps[k] - stamps[k - 1]) / usual));
    }
  }
}
