package dev.jostle.io;

import dev.jostle.io.internal.Limits;
import dev.jostle.io.internal.Options;
import dev.jostle.io.internal.ParticleFacts;
import dev.jostle.io.internal.reading.FrameOrder;
import dev.jostle.io.internal.reading.Reading;
import dev.jostle.io.internal.writing.FrameWriter;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Box;
import dev.jostle.model.Frame;
import dev.jostle.model.Particles;
import dev.jostle.model.Trajectory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;

/**
 * A file of positions, and how to read it: a LAMMPS dump or data file, XYZ or extended XYZ, GSD,
 * DCD or a particle-tracking table, each plain or gzipped. The content decides the format.
 *
 * <pre>{@code
 * Trajectory beads = TrajectoryFile.at("tracks.csv").scale(0.1).frameRate(100).read();
 * }</pre>
 *
 * <p>Frames come sorted by id, with unwrapped positions. What had to be assumed or left out is
 * given as a notice. Damage throws {@link UnreadableFileException}.
 */
public final class TrajectoryFile {
  private static final int BYTES_PER_FRAME = 300;

  private final Path file;
  private final Options options;

  private TrajectoryFile(Path file, Options options) {
    this.file = Require.present("file", file);
    this.options = options;
  }

  public static TrajectoryFile at(Path file) {
    return new TrajectoryFile(file, new Options(Double.NaN, 1, true, false, false));
  }

  public static TrajectoryFile at(String file) {
    return at(Path.of(file));
  }

  /**
   * With the time of one step or frame number in the file. Without it, times are those that the
   * file states, or else its steps. Stored velocities keep their unit of time.
   */
  public TrajectoryFile timeStep(double time) {
    Require.positive("the time step", time);
    return with(
        new Options(
            time,
            options.scale(),
            options.unwrap(),
            options.frameNumbers(),
            options.decimalComma()));
  }

  /** With so many frame numbers per unit of time. */
  public TrajectoryFile frameRate(double rate) {
    return timeStep(1 / Require.positive("the frame rate", rate));
  }

  /** With lengths multiplied by a factor, such as the size of a pixel. */
  public TrajectoryFile scale(double length) {
    Require.positive("the scale", length);
    return with(
        new Options(
            options.timeStep(),
            length,
            options.unwrap(),
            options.frameNumbers(),
            options.decimalComma()));
  }

  /** With positions that lack image flags taken as they stand, not followed through the box. */
  public TrajectoryFile withoutUnwrapping() {
    return with(
        new Options(
            options.timeStep(),
            options.scale(),
            false,
            options.frameNumbers(),
            options.decimalComma()));
  }

  /** With the frames counted 0, 1, 2 and so on, whatever steps and times the file states. */
  public TrajectoryFile frameNumbers() {
    return with(
        new Options(
            options.timeStep(), options.scale(), options.unwrap(), true, options.decimalComma()));
  }

  /** With 1,234 in a table read as 1.234, where no other number shows that it is. */
  public TrajectoryFile decimalComma() {
    return with(
        new Options(
            options.timeStep(), options.scale(), options.unwrap(), options.frameNumbers(), true));
  }

  /**
   * All frames. The trajectory has two dimensions if the file has no z, or z is the same
   * throughout.
   */
  public Trajectory read() {
    return Reading.run(file, options, this::collect);
  }

  /** Hands over one frame at a time, so the file may be larger than memory. */
  public void forEach(Consumer<Frame> action) {
    try {
      Reading.once(
          file,
          options,
          new BitSet(),
          reading -> {
            for (Frame frame; (frame = reading.next()) != null; ) {
              action.accept(frame);
            }
            return file;
          });
    } catch (FrameOrder.StepsGoBack restarted) {
      throw new UnreadableFileException(
          file,
          restarted.getMessage() + ", as after a restart; use read(), or convert the file first");
    }
  }

  /**
   * The last frame as a starting state, with the masses, charges, radii and bonds that a LAMMPS
   * data file or GSD file states. Molecules that the box cuts are made whole. Particles are in
   * order of id.
   */
  public Particles particles() {
    return Reading.run(
        file,
        options,
        reading -> {
          Frame first = reading.next();
          Frame last = last(first, reading);
          ParticleFacts facts = last.hasSameIds(first) ? reading.facts() : new ParticleFacts();
          return facts.particles(
              last.withPositions(facts.whole(last.positions(), last.box())), options.scale());
        });
  }

  /** The box of the last frame. A LAMMPS data file states no boundaries, so its box is periodic. */
  public Box box() {
    return Reading.run(file, options, reading -> last(reading.next(), reading).box());
  }

  /**
   * Writes the frames to another file, one at a time, and returns their number. See {@link
   * #write(Trajectory)} for the formats.
   */
  public long convertTo(Path target) {
    FrameWriter.Kind kind = FrameWriter.Kind.of(target);
    if (isSameFile(target)) {
      throw new IllegalArgumentException(target + " is the file being read; give another name");
    }
    return Reading.run(
        file,
        options,
        reading -> {
          Frame first = reading.next();
          var layout =
              new FrameWriter.Layout(
                  reading.dimensions(), reading.hasTimes(), reading.particles().orElse(null));
          return kind.replace(target, layout, first, reading::next);
        });
  }

  public long convertTo(String target) {
    return convertTo(Path.of(target));
  }

  /**
   * Replaces this file, whole or not at all. Its name picks the format: .xyz or .extxyz, .gsd,
   * .lammpstrj or .dump, or .csv; the text formats also with .gz after it.
   */
  public void write(Trajectory trajectory) {
    Require.atLeast("the number of frames", trajectory.size(), 1);
    if (!options.equals(at(file).options)) {
      throw new IllegalArgumentException(
          "a time step, scale or other option is for reading; write without it");
    }
    Iterator<Frame> frames = trajectory.frames().iterator();
    var layout =
        new FrameWriter.Layout(trajectory.dimensions(), true, trajectory.particles().orElse(null));
    FrameWriter.Kind.of(file)
        .replace(file, layout, frames.next(), () -> frames.hasNext() ? frames.next() : null);
  }

  @Override
  public String toString() {
    return "TrajectoryFile at " + file;
  }

  private TrajectoryFile with(Options changed) {
    return new TrajectoryFile(file, changed);
  }

  private boolean isSameFile(Path other) {
    try {
      return Files.exists(other) && Files.isSameFile(file, other);
    } catch (IOException e) {
      throw new UnreadableFileException(file, e);
    }
  }

  private static Frame last(Frame first, Reading reading) {
    Frame last = first;
    for (Frame frame; (frame = reading.next()) != null; ) {
      last = frame;
    }
    return last;
  }

  private Trajectory collect(Reading reading) {
    List<Frame> frames = new ArrayList<>();
    long bytes = 0;
    for (Frame frame; (frame = reading.next()) != null; ) {
      frames.add(frame);
      bytes +=
          BYTES_PER_FRAME
              + frame.size()
                  * (24L + (frame.hasVelocities() ? 24 : 0) + (frame.hasOrientations() ? 32 : 0));
      if (!Limits.fitsHeap(bytes)) {
        throw new UnreadableFileException(
            file, "its frames do not fit in " + Limits.heap() + "; forEach takes one at a time");
      }
    }
    boolean steady = frames.stream().allMatch(frames.get(0)::hasSameIds);
    Trajectory trajectory =
        reading.particles().filter(known -> steady).map(Trajectory::new).orElseGet(Trajectory::new);
    frames.forEach(trajectory::add);
    for (String warning : reading.warnings()) {
      trajectory = trajectory.withWarning(warning);
    }
    if (reading.dimensions() == 3 && frames.size() > 1 && isFlat(frames)) {
      reading.notice("z is the same throughout, so the motion is taken to be in two dimensions");
      return trajectory.withDimensions(2);
    }
    return trajectory.withDimensions(reading.dimensions());
  }

  private static boolean isFlat(List<Frame> frames) {
    double level = Double.NaN;
    for (Frame frame : frames) {
      for (int i = 0; i < frame.size(); i++) {
        level = Double.isNaN(level) ? frame.positions().z(i) : level;
        if (frame.positions().z(i) != level) {
          return false;
        }
      }
    }
    return true;
  }
}
