package dev.jostle.io.internal.reading;

import dev.jostle.compute.Notices;
import dev.jostle.io.UnreadableFileException;
import dev.jostle.io.internal.Cell;
import dev.jostle.io.internal.FrameReader;
import dev.jostle.io.internal.Options;
import dev.jostle.io.internal.ParticleFacts;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.Frame;
import dev.jostle.model.Particles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** One pass over a file: its frames in order, unwrapped, and in the units asked for. */
public final class Reading implements AutoCloseable {
  private final Path file;
  private final Options options;
  private final BitSet replaced;
  private final Set<String> notices = new LinkedHashSet<>();
  private final FrameReader reader;
  private final FrameOrder order;
  private final Unwrapper unwrapper = new Unwrapper();
  private boolean unwrapping;
  private boolean surveyed;
  private long framesInFile;
  private Frame first;
  private boolean timed;

  public Reading(Path file, Options options, BitSet replaced) {
    this.file = file;
    this.options = options;
    this.replaced = replaced;
    reader = Formats.open(file, options.decimalComma(), notices::add);
    order = new FrameOrder(replaced, this::notice);
    unwrapping = options.unwrap();
  }

  /** Does a job, and does it again without the frames that a restart replaced if it meets one. */
  public static <T> T run(Path file, Options options, Function<Reading, T> job) {
    try {
      return once(file, options, new BitSet(), job);
    } catch (FrameOrder.StepsGoBack restarted) {
      BitSet replaced;
      try (FrameReader reader = Formats.open(file, options.decimalComma(), notice -> {})) {
        replaced = FrameOrder.replaced(file, reader);
      }
      return once(file, options, replaced, job);
    }
  }

  /** Does a job, and gives the notices if it succeeds. */
  public static <T> T once(Path file, Options options, BitSet replaced, Function<Reading, T> job) {
    try (Reading reading = new Reading(file, options, replaced)) {
      T result = job.apply(reading);
      if (reading.unwrapping && reading.unwrapper.hasCrossed()) {
        reading.notice(
            "the positions are wrapped and have no image flags; they were unwrapped by following each particle from frame to frame");
      }
      reading.warnings().forEach(warning -> reading.notice("displacements " + warning));
      reading.notices.forEach(Notices::give);
      return result;
    }
  }

  /** The next frame, or null at the end. */
  public Frame next() {
    Frame raw = nextInOrder();
    if (raw == null) {
      if (first == null) {
        throw new UnreadableFileException(file, "expected a whole frame, but found none");
      }
      return null;
    }
    Frame frame = unwrapping ? unwrapper.unwrap(raw, reader::mayBeWrapped) : raw;
    if (unwrapper.hasCrossed() && !surveyed) {
      surveyed = true;
      unwrapping = !looksUnwrapped();
      frame = unwrapping ? frame : raw;
    }
    if (first == null) {
      timed = Double.isNaN(options.timeStep()) && !Double.isNaN(raw.time());
    }
    frame = inUnits(frame);
    first = first == null ? frame : first;
    return frame;
  }

  public int dimensions() {
    return reader.dimensions();
  }

  public ParticleFacts facts() {
    return reader.facts();
  }

  /** The particles as they are in the first frame, if the file says more of them than that. */
  public Optional<Particles> particles() {
    return facts().isEmpty()
        ? Optional.empty()
        : Optional.of(facts().particles(first, options.scale()));
  }

  /** Whether the times are known, rather than a count of steps. */
  public boolean hasTimes() {
    return timed || !Double.isNaN(options.timeStep());
  }

  public List<String> warnings() {
    List<String> warnings = new ArrayList<>(reader.warnings());
    if (unwrapping && !unwrapper.isSafe()) {
      warnings.add(
          "cannot be trusted: wrapped positions jump by up to "
              + Math.round(100 * unwrapper.largestJump())
              + "% of the box between frames, and may have crossed it unseen");
    }
    return warnings;
  }

  public void notice(String text) {
    notices.add(file + ": " + text);
  }

  @Override
  public void close() {
    reader.close();
  }

  private Frame nextInOrder() {
    for (Frame frame; (frame = reader.next()) != null; ) {
      long index = framesInFile++;
      Frame counted = options.frameNumbers() ? frame.withClock(index, Double.NaN) : frame;
      if (order.accepts(counted)) {
        return counted;
      }
    }
    return null;
  }

  /** Reads ahead, since a long jump alone does not tell wrapped positions from sparse frames. */
  private boolean looksUnwrapped() {
    try (Reading ahead = new Reading(file, options, replaced)) {
      for (Frame frame; (frame = ahead.nextInOrder()) != null; ) {
        ahead.unwrapper.unwrap(frame, ahead.reader::mayBeWrapped);
        if (ahead.unwrapper.looksUnwrapped()) {
          notice("the positions reach far beyond the box, and are taken to be unwrapped already");
          return true;
        }
      }
      return false;
    }
  }

  private Frame inUnits(Frame frame) {
    if (timed && Double.isNaN(frame.time())) {
      throw new UnreadableFileException(
          file,
          "step " + frame.step(),
          "expected a time, as in the first frame; give the time step instead");
    }
    double unit = Double.isNaN(options.timeStep()) ? 1 : options.timeStep();
    Frame clocked =
        frame.withClock(frame.step(), timed ? frame.time() : (double) frame.step() * unit);
    double scale = options.scale();
    if (scale == 1) {
      return clocked;
    }
    Box box = frame.box();
    Frame scaled =
        clocked
            .withBox(
                Cell.resized(
                    box,
                    box.lengths().times(scale),
                    box.origin().times(scale),
                    box.tilt().times(scale)))
            .withPositions(times(scale, frame.positions()));
    return frame.hasVelocities() ? scaled.withVelocities(times(scale, frame.velocities())) : scaled;
  }

  private static Vectors times(double scale, Vectors vectors) {
    return vectors.copy().scale(scale);
  }
}
