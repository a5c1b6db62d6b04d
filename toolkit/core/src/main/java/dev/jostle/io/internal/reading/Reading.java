package dev.jostle.io.internal.reading;

import dev.jostle.compute.Notices;
import dev.jostle.io.UnreadableFileException;
import dev.jostle.io.internal.Cell;
import dev.jostle.io.internal.Options;
import dev.jostle.io.internal.Wrapping;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.Frame;
import dev.jostle.model.Particles;
import dev.jostle.model.Topology;
import dev.jostle.model.internal.Molecules;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** One pass over files: their frames in order, unwrapped, and in the units asked for. */
public final class Reading implements AutoCloseable {
  /** At most so many frames are read ahead to test the image flags. */
  private static final int LOOK_AHEAD = 64;

  private record Pending(Stored stored, boolean reset) {}

  private final List<Path> files;
  private final Options options;
  private final Survey survey;
  private final Set<String> notices = new LinkedHashSet<>();
  private final FileSeries series;
  private final FrameOrder order;
  private final Identities identities = new Identities(this::notice);
  private final ImageCheck images = new ImageCheck();
  private final Deque<Pending> ahead = new ArrayDeque<>();
  private final HiddenBox hiddenBox = new HiddenBox();
  private Unwrapper unwrapper = new Unwrapper();
  private Molecules molecules;
  private boolean streaming;
  private boolean exhausted;
  private boolean following = true;
  private boolean spreadChecked;
  private Stored firstStored;
  private Stored lastStored;
  private Frame first;
  private Frame last;
  private boolean timed;
  private int dimensions = 2;
  private long frames;
  private double level = Double.NaN;
  private boolean flat = true;

  private Reading(List<Path> files, Options options, Survey survey) {
    this.files = files;
    this.options = options;
    this.survey = survey;
    series = new FileSeries(files, options, notices::add);
    order = new FrameOrder(files.get(0), series, survey, this::notice);
    if (survey != null) {
      survey.notices().forEach(this::notice);
    }
  }

  /** Does a job, and does it again after a survey if steps or times turn out to need one. */
  public static <T> T run(List<Path> files, Options options, Function<Reading, T> job) {
    try {
      return new Reading(files, options, null).complete(job);
    } catch (Survey.Needed irregular) {
      return new Reading(files, options, new Survey(files, options)).complete(job);
    }
  }

  /** Hands over each frame once, and so cannot start again. */
  public static void stream(List<Path> files, Options options, Consumer<Frame> action) {
    Reading reading = new Reading(files, options, null);
    reading.streaming = true;
    try {
      reading.complete(
          same -> {
            for (Frame frame; (frame = reading.next()) != null; ) {
              action.accept(frame);
            }
            return same;
          });
    } catch (Survey.Needed irregular) {
      throw new UnreadableFileException(
          files.get(0), irregular.getMessage() + "; use read(), or convert the file first");
    }
  }

  /** The next frame, or null at the end. */
  public Frame next() {
    while (!exhausted && (ahead.isEmpty() || (!images.isSettled() && ahead.size() < LOOK_AHEAD))) {
      Stored stored = nextStored();
      exhausted = stored == null;
      if (!exhausted) {
        ahead.add(new Pending(stored, options.unwrap && images.add(stored)));
      }
    }
    if (ahead.isEmpty()) {
      if (first == null) {
        throw new UnreadableFileException(files.get(0), "expected a whole frame, but found none");
      }
      return null;
    }
    Pending pending = ahead.remove();
    lastStored = pending.stored;
    if (first == null) {
      firstStored = lastStored;
      timed = !options.hasTimeStep() && !Double.isNaN(lastStored.frame().time());
    }
    last =
        scaled(clocked(options.unwrap ? unwrapped(lastStored, pending.reset) : lastStored.frame()));
    first = first == null ? last : first;
    dimensions = Math.max(dimensions, lastStored.dimensions());
    frames++;
    for (int i = 0; flat && i < last.size(); i++) {
      level = Double.isNaN(level) ? last.positions().z(i) : level;
      flat = last.positions().z(i) == level;
    }
    return last;
  }

  /** The number of coordinates in the frames so far. */
  public int dimensions() {
    return dimensions;
  }

  /** Whether the frames have a z that never varies. If so, that is given as a notice. */
  public boolean turnsOutFlat() {
    boolean found = dimensions == 3 && frames > 1 && flat;
    if (found) {
      notice("z is the same throughout, so the motion is taken to be in two dimensions");
    }
    return found;
  }

  /** The particles as they are in the first frame, if the file says more of them than that. */
  public Optional<Particles> particles() {
    return firstStored.facts().isEmpty()
        ? Optional.empty()
        : Optional.of(firstStored.facts().particles(first, options.scale, this::notice));
  }

  /** The particles of the frame that was read last, with their molecules whole. */
  public Particles lastParticles() {
    Frame whole =
        isFinal(lastStored) ? last : new Molecules(last, lastStored.facts().bonds()).shifted(last);
    Particles particles = lastStored.facts().particles(whole, options.scale, this::notice);
    Topology links = particles.topology();
    if (IntStream.range(0, links.bondCount()).map(links::bondType).distinct().count() > 1
        || IntStream.range(0, links.angleCount()).map(links::angleType).distinct().count() > 1) {
      notice(
          "there are several types of bonds or angles, which topology() tells apart; a force for all treats them alike");
    }
    return particles;
  }

  /** Whether the times are known, rather than a count of steps. */
  public boolean hasTimes() {
    return timed || options.hasTimeStep();
  }

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(series.warnings());
    warnings.addAll(identities.warnings());
    hiddenBox.warning().ifPresent(warnings::add);
    if (!unwrapper.isSafe()) {
      warnings.add(
          "cannot be trusted: wrapped positions jump by up to "
              + Math.round(100 * unwrapper.largestJump())
              + "% of the box between frames, and may have crossed it unseen");
    }
    return warnings;
  }

  @Override
  public void close() {
    series.close();
  }

  private void notice(String text) {
    notices.add(
        files.get(0)
            + (files.size() > 1 ? " and " + (files.size() - 1) + " more" : "")
            + ": "
            + text);
  }

  /** Does a job, and gives the notices if it succeeds. */
  private <T> T complete(Function<Reading, T> job) {
    try (this) {
      T result = job.apply(this);
      if (unwrapper.hasResized()) {
        notice(
            "the box changes its size; displacements are added up frame by frame, without the motion"
                + " that this gives to distant images; "
                + Options.NO_UNWRAP
                + " keeps it");
      }
      warnings().forEach(warning -> notice("displacements " + warning));
      notices.forEach(Notices::give);
      return result;
    }
  }

  private Stored nextStored() {
    Stored stored = order.next();
    return stored == null ? null : identities.follow(stored);
  }

  private static boolean isFinal(Stored stored) {
    return stored.wrapping().get(0) == Wrapping.FINAL;
  }

  private Frame unwrapped(Stored stored, boolean reset) {
    Frame raw = stored.frame();
    if (isFinal(stored)) {
      return raw;
    }
    if (!raw.box().has(Box.Boundary.PERIODIC)) {
      if (raw.box().equals(Box.open()) && options.box == null) {
        hiddenBox.add(raw);
      }
      return raw;
    }
    boolean stale = reset || images.isStale();
    Frame frame =
        unwrapper.unwrap(
            raw, axis -> stale || (following && stored.wrapping().get(axis).mayBeWrapped()));
    if (unwrapper.hasCrossed() && !spreadChecked) {
      spreadChecked = true;
      if (!stale && stored.wrapping().contains(Wrapping.UNKNOWN) && looksUnwrapped()) {
        notice("the positions reach far beyond the box, and are taken to be unwrapped already");
        following = false;
        unwrapper = new Unwrapper();
        frame = unwrapper.unwrap(raw, axis -> false);
      } else {
        notice(
            stale
                ? "positions that should be unwrapped jump by whole boxes, as when image flags are stale or"
                    + " reset; each particle was followed from frame to frame instead"
                : "the positions are wrapped and have no image flags; they were unwrapped by following each"
                    + " particle from frame to frame");
      }
    }
    if (molecules == null) {
      molecules = new Molecules(raw, links(stored));
      if (molecules.areCut()) {
        notice("molecules that the box cuts were made whole");
      }
    }
    return molecules.whole(frame, raw);
  }

  /**
   * The bonds, or else each particle with the one before it in its molecule. Those are no bonds, so
   * they count only for molecules in which all such pairs are close.
   */
  private static int[][] links(Stored stored) {
    int[][] bonds = stored.facts().bonds();
    double[] numbers = stored.facts().molecules;
    if (bonds.length > 0 || numbers == null) {
      return bonds;
    }
    Frame frame = stored.frame();
    Map<Double, Integer> latest = new HashMap<>();
    Set<Double> unclear = new HashSet<>(Set.of(0.0));
    List<int[]> pairs = new ArrayList<>();
    for (int i = 0; i < numbers.length; i++) {
      Integer before = latest.put(numbers[i], i);
      if (before != null) {
        pairs.add(new int[] {before, i});
        if (!Molecules.areClose(frame, pairs.get(pairs.size() - 1))) {
          unclear.add(numbers[i]);
        }
      }
    }
    return pairs.stream().filter(pair -> !unclear.contains(numbers[pair[0]])).toArray(int[][]::new);
  }

  /** Reads ahead, since a long jump alone does not tell wrapped positions from sparse frames. */
  private boolean looksUnwrapped() {
    try (Reading all = new Reading(files, options, survey)) {
      for (Stored stored; (stored = all.nextStored()) != null; ) {
        List<Wrapping> wrapping = stored.wrapping();
        all.unwrapper.unwrap(stored.frame(), axis -> wrapping.get(axis) == Wrapping.UNKNOWN);
        if (all.unwrapper.looksUnwrapped() || all.unwrapper.looksWrapped()) {
          return all.unwrapper.looksUnwrapped();
        }
      }
      return false;
    }
  }

  private Frame clocked(Frame frame) {
    boolean hasTime = !Double.isNaN(frame.time());
    if (timed && !hasTime) {
      throw new Survey.Needed("step " + frame.step() + " has no time, unlike the first frame");
    }
    boolean odd =
        timed ? last != null && frame.time() <= last.time() : hasTime && !options.hasTimeStep();
    if (odd && survey == null && !streaming) {
      throw new Survey.Needed("the time of step " + frame.step() + " does not follow those before");
    }
    double unit = options.hasTimeStep() ? options.timeStep : 1;
    return timed ? frame : frame.withClock(frame.step(), (double) frame.step() * unit);
  }

  private Frame scaled(Frame frame) {
    double xy = options.scale;
    double z = options.hasZScale() ? options.zScale : xy;
    if (xy == 1 && z == 1) {
      return frame;
    }
    UnaryOperator<Vec3> stretch = v -> new Vec3(xy * v.x(), xy * v.y(), z * v.z());
    UnaryOperator<Vectors> stretchAll =
        vectors -> {
          double[] values = vectors.data().clone();
          Arrays.setAll(values, k -> values[k] * (k < 2 * frame.size() ? xy : z));
          return Vectors.wrap(values);
        };
    Box box = frame.box();
    Frame scaled =
        frame
            .withBox(
                Cell.resized(
                    box,
                    stretch.apply(box.lengths()),
                    stretch.apply(box.origin()),
                    box.tilt().times(xy)))
            .withPositions(stretchAll.apply(frame.positions()));
    return frame.hasVelocities()
        ? scaled.withVelocities(stretchAll.apply(frame.velocities()))
        : scaled;
  }
}
