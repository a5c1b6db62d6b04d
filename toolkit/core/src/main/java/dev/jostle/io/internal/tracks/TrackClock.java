package dev.jostle.io.internal.tracks;

import dev.jostle.io.UnreadableFileException;
import dev.jostle.io.internal.Options;
import dev.jostle.io.internal.Source;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The frame number and time of each row of a tracking table, from whichever it has. Time stamps
 * that jitter or were rounded are put on an even grid.
 */
final class TrackClock {
  /** A time stamp may miss its frame's time by this part of an interval. */
  private static final double JITTER = 0.25;

  /** So many stamps are needed to tell rounding from missing frames. */
  private static final int FEWEST_ROUNDED = 12;

  /** The part of the steps of tracks that may pass over a stamp by chance. */
  private static final double STRADDLING = 0.02;

  /** A position of a particle and its next. */
  private record Pair(Spot earlier, Spot later) {
    double gap() {
      return later.time() - earlier.time();
    }
  }

  private final List<Spot> timed;
  private final double[] stamps;

  /** The value of the last digit of the stamps, or 0 if they have many. */
  private final double digit;

  /** The step of each stamp; null if the table numbers its frames. */
  private long[] stampSteps;

  /** Takes the place of those steps if the tracks do not share their stamps; else null. */
  private OwnClocks own;

  private long ownStart;
  private long firstStep;
  private double firstTime = Double.NaN;
  private double interval;

  /** The unit is the symbol in the header, or "". */
  TrackClock(Source source, List<Spot> spots, String unit) {
    timed = spots.stream().filter(spot -> !Double.isNaN(spot.time())).toList();
    stamps = timed.stream().mapToDouble(spot -> spot.time() + 0.0).sorted().distinct().toArray();
    digit = lastDigit(stamps);
    if (timed.isEmpty()) {
      return;
    }
    if (!Double.isNaN(spots.get(0).frame())) {
      if (!fits(null, true)) {
        source.notice(
            "the times do not rise evenly with the frames (see line "
                + worst().line()
                + "), so they are not used; give the time of one frame with "
                + Options.TIME_STEP);
        firstTime = Double.NaN;
        return;
      }
    } else if (source.options.frameNumbers) {
      count(source);
      return;
    } else if (!number(source, unit) && !fitsByTrack()) {
      throw new UnreadableFileException(
          worst().file(),
          "line " + worst().line(),
          "expected evenly spaced times, but "
              + worst().time()
              + " lies between two frames; add a frame column, or count the"
              + " frames with "
              + Options.FRAME_NUMBERS);
    }
    notice(source, unit);
  }

  /** The time per frame number from the first row to the last; NaN if either is missing. */
  static double interval(List<Spot> spots) {
    Spot first = spots.stream().min(Comparator.comparingDouble(Spot::frame)).orElseThrow();
    Spot last = spots.stream().max(Comparator.comparingDouble(Spot::frame)).orElseThrow();
    return (last.time() - first.time()) / (last.frame() - first.frame());
  }

  long step(Spot spot) {
    if (own != null) {
      return own.step(spot) - ownStart;
    }
    return stampSteps == null
        ? (long) spot.frame()
        : stampSteps[Arrays.binarySearch(stamps, spot.time() + 0.0)];
  }

  /** NaN if the table has no usable times. */
  double time(Spot spot) {
    return firstTime + (double) (step(spot) - firstStep) * interval;
  }

  private void notice(Source source, String unit) {
    Options options = source.options;
    double seconds = unit.isEmpty() ? 1 : Heading.seconds(unit);
    if (options.hasTimeStep()) {
      boolean agrees =
          Stream.of(interval, interval * seconds)
              .anyMatch(time -> Math.abs(time / options.timeStep - 1) < 0.01);
      if (interval > 0 && !agrees && !(unit.isEmpty() && interval == 1)) {
        source.notice(
            "its own frames are "
                + (float) interval
                + (unit.isEmpty() ? "" : " " + unit)
                + " apart, but the time step "
                + options.timeStep
                + " is used");
      }
      return;
    }
    if (miss(worst()) > 0.01 * interval) {
      source.notice(
          (own == null
                  ? "the time stamps jitter or are rounded"
                  : "the time stamps jitter, or each track has its own, and are moved to the nearest frame")
              + "; frames are taken to be "
              + interval
              + " apart");
    }
    if (seconds != 1) {
      source.notice(
          "times stay in the file's unit, "
              + unit
              + "; for seconds give "
              + interval * seconds
              + " to "
              + Options.TIME_STEP);
    }
  }

  /** Numbers the frames however uneven their times are. */
  private void count(Source source) {
    double gap = usualGap();
    if ((fits(counted(gap), false) && keepsRowsApart()) || fitsByTrack()) {
      return;
    }
    stampSteps = LongStream.range(0, stamps.length).toArray();
    // Where tracks share their stamps, no other lies between two that are a usual gap apart.
    double straddling =
        pairsWithinTracks()
            .filter(pair -> pair.gap() < 1.5 * gap)
            .mapToInt(pair -> step(pair.later) - step(pair.earlier) > 1 ? 1 : 0)
            .average()
            .orElse(0);
    if (straddling > STRADDLING) {
      OwnClocks clocks = new OwnClocks(timed, gap);
      clocks.countRows(gap);
      adopt(clocks);
      source.notice(
          "the tracks do not share their times, so the rows of each are counted; a missed spot makes no gap");
    }
  }

  private boolean keepsRowsApart() {
    return pairsWithinTracks().allMatch(pair -> step(pair.later) > step(pair.earlier));
  }

  private boolean fitsByTrack() {
    OwnClocks clocks = new OwnClocks(timed, usualGap());
    boolean fits = clocks.fit();
    if (fits) {
      adopt(clocks);
    }
    return fits;
  }

  private void adopt(OwnClocks clocks) {
    own = clocks;
    ownStart = timed.stream().mapToLong(clocks::step).min().orElseThrow();
    firstStep = 0;
    firstTime = stamps[0];
    interval = clocks.interval();
  }

  /** Numbers the stamps, and returns whether they lie on a grid. */
  private boolean number(Source source, String unit) {
    double gap = usualGap();
    boolean rounded =
        stamps.length >= FEWEST_ROUNDED
            && (stamps[stamps.length - 1] - stamps[0]) / (stamps.length - 1) >= 1.2 * digit;
    long[] ranks = LongStream.range(0, stamps.length).toArray();
    boolean jitters =
        rounded && fits(ranks, true) && miss(worst()) <= digit && miss(worst()) > 1e-6 * interval;
    if (jitters) {
      return true;
    }
    // Whole times without a unit are frame numbers.
    if (unit.isEmpty() && digit >= 1 && Math.max(-stamps[0], stamps[stamps.length - 1]) < 1e15) {
      if (gap > 1 && source.options.hasTimeStep()) {
        source.notice(
            "the times have no unit, and are taken for frame numbers "
                + (float) gap
                + " apart; if they are"
                + " not, add "
                + Options.FRAME_NUMBERS);
      }
      return fits(Arrays.stream(stamps).mapToLong(time -> (long) time).toArray(), false);
    }
    double least =
        IntStream.range(1, stamps.length)
            .mapToDouble(k -> stamps[k] - stamps[k - 1])
            .min()
            .orElse(1);
    if (fits(counted(gap), false) && gapsWithinTracks().allMatch(step -> step > interval / 2)) {
      return true;
    }
    // Times that thin out, as powers of two do, lie exactly on the grid of the closest two.
    return least > 1e-9 * gap && fits(counted(least), false) && miss(worst()) < 1e-3 * interval;
  }

  /** The steps of the stamps if frames are so far apart. Stamps much closer share a frame. */
  private long[] counted(double gap) {
    long[] steps = new long[stamps.length];
    for (int k = 1, anchor = 0; k < stamps.length; k++) {
      steps[k] =
          steps[anchor] + (long) Math.min(1e9, Math.rint((stamps[k] - stamps[anchor]) / gap));
      anchor = steps[k] > steps[anchor] ? k : anchor;
    }
    return steps;
  }

  /** The mean of the short gaps between one position of a particle and its next. */
  private double usualGap() {
    double[] gaps = gapsWithinTracks().sorted().toArray();
    return Arrays.stream(gaps)
        .filter(gap -> gap < 1.5 * gaps[(gaps.length - 1) / 10])
        .average()
        .orElse(1);
  }

  private DoubleStream gapsWithinTracks() {
    return pairsWithinTracks().mapToDouble(Pair::gap);
  }

  private Stream<Pair> pairsWithinTracks() {
    List<Spot> sorted = new ArrayList<>(timed);
    sorted.sort(Comparator.comparingLong(Spot::track).thenComparingDouble(Spot::time));
    return IntStream.range(1, sorted.size())
        .filter(k -> sorted.get(k).track() == sorted.get(k - 1).track())
        .mapToObj(k -> new Pair(sorted.get(k - 1), sorted.get(k)))
        .filter(pair -> pair.gap() > 0);
  }

  /** Takes these steps for the stamps, and returns whether the times rise evenly with them. */
  private boolean fits(long[] steps, boolean mayBeRounded) {
    stampSteps = steps;
    Spot first = timed.stream().min(Comparator.comparingLong(this::step)).orElseThrow();
    Spot last = timed.stream().max(Comparator.comparingLong(this::step)).orElseThrow();
    firstStep = step(first);
    firstTime = first.time();
    interval = (last.time() - firstTime) / (double) Math.max(1, step(last) - firstStep);
    double slack =
        Math.max(
            JITTER * interval, mayBeRounded && timed.size() >= FEWEST_ROUNDED ? 1.001 * digit : 0);
    return miss(worst()) <= slack && (interval > 0 || step(last) == firstStep);
  }

  private Spot worst() {
    return timed.stream().max(Comparator.comparingDouble(this::miss)).orElseThrow();
  }

  private double miss(Spot spot) {
    return Math.abs(spot.time() - time(spot));
  }

  private static double lastDigit(double[] stamps) {
    for (int decimals = 0; decimals <= 6; decimals++) {
      double factor = Math.pow(10, decimals);
      if (Arrays.stream(stamps).allMatch(time -> Math.rint(time * factor) / factor == time)) {
        return 1 / factor;
      }
    }
    return 0;
  }
}
