package dev.jostle.io;

import dev.jostle.io.internal.ColumnChoice;
import dev.jostle.io.internal.Limits;
import dev.jostle.io.internal.Options;
import dev.jostle.io.internal.reading.FileNames;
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
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;

/**
 * A file of positions, or several, and how to read them. The content decides the format: a LAMMPS
 * dump or data file, XYZ, GSD, DCD, XTC, GRO, PDB, VTF, H5MD, a trajectory of RigidMultiblobsWall,
 * a checkpoint, or particle tracks as text, xlsx, TrackMate XML or a MATLAB file.
 *
 * <pre>{@code
 * Trajectory beads = TrajectoryFile.at("tracks.csv").scale(0.1).frameRate(100).read();
 * }</pre>
 *
 * <p>Frames come sorted by id, with unwrapped positions. What had to be assumed or left out is
 * given as a notice. Damage throws {@link UnreadableFileException}.
 */
public final class TrajectoryFile {
  private final List<Path> names;
  private final Options options;

  private TrajectoryFile(List<Path> names, Options options) {
    this.names = names;
    this.options = options;
  }

  /** One file, or all that match a name with * or ?, in the order of the numbers in their names. */
  public static TrajectoryFile at(Path file) {
    return at(List.of(Require.present("file", file)));
  }

  public static TrajectoryFile at(String file) {
    return at(Path.of(file));
  }

  /**
   * Several files as one trajectory: the parts of one run, or tracking tables, whose tracks are
   * kept apart.
   */
  public static TrajectoryFile at(List<Path> files) {
    Require.atLeast("the number of files", Require.present("files", files).size(), 1);
    return new TrajectoryFile(List.copyOf(files), new Options());
  }

  /**
   * With the time of one step or frame number in the file. Without it, times are those that the
   * file states, or else its steps. Stored velocities keep their unit of time.
   */
  public TrajectoryFile timeStep(double time) {
    return with(o -> o.timeStep = Require.positive("the time step", time));
  }

  /** With so many frame numbers per unit of time. */
  public TrajectoryFile frameRate(double rate) {
    return timeStep(1 / Require.positive("the frame rate", rate));
  }

  /** With lengths multiplied by a factor, such as the size of a pixel. */
  public TrajectoryFile scale(double length) {
    return with(o -> o.scale = Require.positive("the scale", length));
  }

  /** With one factor for x and y, and another for z, such as the distance between slices. */
  public TrajectoryFile scale(double xy, double z) {
    return scale(xy).with(o -> o.zScale = Require.positive("the z scale", z));
  }

  /** With positions taken as they stand, plus any image flags, and not followed or made whole. */
  public TrajectoryFile withoutUnwrapping() {
    return with(o -> o.unwrap = false);
  }

  /**
   * With the frames counted 0, 1, 2 and so on, whatever steps and times the file states. In a table
   * that has neither, the rows of each track are counted.
   */
  public TrajectoryFile frameNumbers() {
    return with(o -> o.frameNumbers = true);
  }

  /** With 1,234 in a table read as 1.234, where no other number shows that it is. */
  public TrajectoryFile decimalComma() {
    return with(o -> o.decimalComma = true);
  }

  /**
   * With the meaning of columns given, for a table, XYZ file, dump or data file. Either name each
   * role's column, or its place from 1, as in {@code "x=Pos X", "particle=1"}; or list the roles in
   * order, with "-" for a column to skip, as in {@code "x,y,-,frame,particle"}. A table has the
   * roles particle, frame, time, x, y, z and type.
   */
  public TrajectoryFile columns(String... roles) {
    return with(o -> o.columns = ColumnChoice.parse(roles));
  }

  /** With this box in every frame, in the file's unit of length, to unwrap the positions in. */
  public TrajectoryFile box(Box box) {
    return with(o -> o.box = Require.present("box", box));
  }

  /** With this sheet of a workbook, variable of a MATLAB file, or group of particles in H5MD. */
  public TrajectoryFile sheet(String name) {
    return with(o -> o.sheet = Require.present("name", name));
  }

  /**
   * All frames. The trajectory has two dimensions if the file has no z, or z is the same
   * throughout.
   */
  public Trajectory read() {
    return Reading.run(files(), options, this::collect);
  }

  /** Hands over one frame at a time, so the file may be larger than memory. */
  public void forEach(Consumer<Frame> action) {
    Reading.stream(files(), options, action);
  }

  /**
   * The last frame as a starting state, with the masses, charges, radii, bonds and angles that the
   * file states. Molecules that the box cuts are made whole. Particles are in order of id.
   */
  public Particles particles() {
    return Reading.run(
        files(),
        options.with(o -> o.everyFrameDescribed = true),
        reading -> {
          last(reading);
          return reading.lastParticles();
        });
  }

  /** The box of the last frame. A LAMMPS data file states no boundaries, so its box is periodic. */
  public Box box() {
    return Reading.run(files(), options, reading -> last(reading).box());
  }

  /**
   * Writes the frames to another file, one at a time, and returns their number. See {@link
   * #write(Trajectory)} for the formats.
   */
  public long convertTo(Path target) {
    FrameWriter.Kind kind = FrameWriter.Kind.of(target);
    List<Path> files = files();
    if (files.stream().anyMatch(file -> isSameFile(file, target))) {
      throw new IllegalArgumentException(target + " is the file being read; give another name");
    }
    return Reading.run(
        files,
        options,
        reading -> {
          Frame first = reading.next();
          var layout =
              new FrameWriter.Layout(
                  reading,
                  reading.dimensions(),
                  reading.hasTimes(),
                  reading.particles().orElse(null));
          long count = kind.replace(target, layout, first, reading::next, reading::warnings);
          reading.turnsOutFlat();
          return count;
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
    Path file = names.get(0);
    if (!options.isPlain() || names.size() > 1) {
      throw new IllegalArgumentException(
          "a time step, scale, other option or list of files is for reading; write without it");
    }
    Iterator<Frame> frames = trajectory.frames().iterator();
    var layout =
        new FrameWriter.Layout(
            trajectory, trajectory.dimensions(), true, trajectory.particles().orElse(null));
    FrameWriter.Kind.of(file)
        .replace(
            file,
            layout,
            frames.next(),
            () -> frames.hasNext() ? frames.next() : null,
            trajectory::warnings);
  }

  @Override
  public String toString() {
    return "TrajectoryFile at " + (names.size() == 1 ? names.get(0) : names);
  }

  private TrajectoryFile with(Consumer<Options> change) {
    return new TrajectoryFile(names, options.with(change));
  }

  private List<Path> files() {
    return FileNames.expand(names);
  }

  private static boolean isSameFile(Path file, Path other) {
    try {
      return Files.exists(other) && Files.isSameFile(file, other);
    } catch (IOException e) {
      throw new UnreadableFileException(file, e);
    }
  }

  private static Frame last(Reading reading) {
    Frame last = null;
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
      bytes += Limits.bytes(frame);
      if (!Limits.fitsHeap(bytes)) {
        throw new UnreadableFileException(
            names.get(0),
            "its frames do not fit in " + Limits.heap() + "; forEach takes one at a time");
      }
    }
    boolean steady = frames.stream().allMatch(frames.get(0)::hasSameIds);
    Trajectory trajectory =
        reading.particles().filter(known -> steady).map(Trajectory::new).orElseGet(Trajectory::new);
    frames.forEach(trajectory::add);
    for (String warning : reading.warnings()) {
      trajectory = trajectory.withWarning(warning);
    }
    return trajectory.withDimensions(reading.turnsOutFlat() ? 2 : reading.dimensions());
  }
}
