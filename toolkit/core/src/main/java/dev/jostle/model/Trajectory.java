package dev.jostle.model;

import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.model.internal.Drift;
import dev.jostle.model.internal.Molecules;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Frames in order of time, recorded by a simulation or read from a file. A method that returns a
 * trajectory works on the frames so far, and leaves this one as it is.
 */
public final class Trajectory implements Serializable {
  private static final long serialVersionUID = 1;

  private final ArrayList<Frame> frames = new ArrayList<>();
  private final ArrayList<String> warnings = new ArrayList<>();
  private final Particles particles;
  private int dimensions = 3;

  /** An empty trajectory of particles about which nothing else is known. */
  public Trajectory() {
    particles = null;
  }

  /** An empty trajectory of these particles, which each frame holds in this order. */
  public Trajectory(Particles particles) {
    this.particles = particles.copy();
  }

  /** The radii, masses and bonds of the particles, if known. */
  public Optional<Particles> particles() {
    return Optional.ofNullable(particles);
  }

  /**
   * With the masses and bonds of these particles, such as those of a LAMMPS data file. Molecules
   * that a periodic box cuts are made whole, if all bonds are then shorter than a third of it.
   */
  public Trajectory withParticles(Particles known) {
    Trajectory same = emptyCopy(known);
    for (Frame frame : frames()) {
      if (frame.size() != known.size()) {
        throw new IllegalArgumentException(
            "the frame at step "
                + frame.step()
                + " has "
                + frame.size()
                + " particles; give as many, not "
                + known.size());
      }
    }
    if (size() > 0) {
      int[][] bonds = known.topology().bonds();
      boolean clear = Arrays.stream(bonds).allMatch(bond -> Molecules.areClose(frame(0), bond));
      Molecules molecules = new Molecules(frame(0), clear ? bonds : new int[0][]);
      frames().stream().map(molecules::shifted).forEach(same::add);
    }
    return same;
  }

  public synchronized void add(Frame frame) {
    frames.add(Require.present("frame", frame));
  }

  /** Removes the frames later than {@code step}. */
  public synchronized void dropAfter(long step) {
    frames.removeIf(frame -> frame.step() > step);
  }

  /** The number of frames. */
  public synchronized int size() {
    return frames.size();
  }

  public synchronized Frame frame(int index) {
    return frames.get(index);
  }

  /** The frames so far. */
  public synchronized List<Frame> frames() {
    return List.copyOf(frames);
  }

  /** 3, or 2 if analyses are to ignore z. */
  public int dimensions() {
    return dimensions;
  }

  public Trajectory withDimensions(int dimensions) {
    Trajectory same = where(frame -> true);
    same.dimensions = (int) Require.between("dimensions", dimensions, 2, 3);
    return same;
  }

  /** Reasons to doubt the positions. Results computed from them repeat these. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  public Trajectory withWarning(String warning) {
    Trajectory same = where(frame -> true);
    same.warnings.add(Require.present("warning", warning));
    return same;
  }

  /** The frames from {@code time} on, to leave out equilibration. */
  public Trajectory from(double time) {
    return where(frame -> frame.time() >= time);
  }

  /** The frames up to and including {@code time}. */
  public Trajectory until(double time) {
    return where(frame -> frame.time() <= time);
  }

  /**
   * The frames that lie a multiple of {@code steps} steps after the first, or after the second if
   * no other frame lines up with the first.
   */
  public Trajectory every(long steps) {
    Require.atLeast("steps", steps, 1);
    Trajectory some = where(frame -> (frame.step() - frame(0).step()) % steps == 0);
    if (some.size() != 1 || size() < 3) {
      return some;
    }
    Trajectory others = where(frame -> (frame.step() - frame(1).step()) % steps == 0);
    return others.size() > 1 ? others : some;
  }

  /** Only the particles whose ids pass the test. They keep their ids, but not their bonds. */
  public Trajectory select(LongPredicate id) {
    return map(frame -> frame.select(i -> id.test(frame.id(i))));
  }

  /** Only the particles of one type. They keep their ids, but not their bonds. */
  public Trajectory ofType(int type) {
    return ofType("" + type, frame -> frame.select(i -> frame.type(i) == type));
  }

  /** Only the particles whose type has this name in a file. */
  public Trajectory ofType(String name) {
    return ofType(name, frame -> frame.select(i -> frame.typeName(i).equals(name)));
  }

  /** The path of the centre of mass, as one particle. Unknown masses count as equal. */
  public Trajectory centerOfMass() {
    return map(frame -> centers(frame, List.of(IntStream.range(0, frame.size()).toArray())));
  }

  /** The paths of the centres of mass of the bonded molecules, as one particle each. */
  public Trajectory centersOfMass() {
    if (particles == null) {
      throw new IllegalArgumentException(
          "the bonds of this trajectory are unknown; use centersOfMass(beads)");
    }
    Topology bonds = particles.topology();
    List<int[]> groups =
        IntStream.range(0, bonds.moleculeCount()).mapToObj(bonds::molecule).toList();
    return map(frame -> centers(frame, groups));
  }

  /** The paths of the centres of mass of each run of {@code beads} consecutive particles. */
  public Trajectory centersOfMass(int beads) {
    Require.atLeast("beads", beads, 1);
    return map(
        frame -> {
          if (frame.size() % beads != 0) {
            throw new IllegalArgumentException(
                frame.size() + " particles do not make whole groups of " + beads);
          }
          return centers(
              frame,
              IntStream.range(0, frame.size() / beads)
                  .mapToObj(g -> IntStream.range(g * beads, (g + 1) * beads).toArray())
                  .toList());
        });
  }

  /** The paths of one point in the frame of each body, such as a tip or the centre of mobility. */
  public Trajectory trackedAt(Vec3 point) {
    Require.finite("point", point);
    return map(
        frame -> {
          Vectors positions = frame.positions().copy();
          for (int i = 0; i < frame.size(); i++) {
            positions.set(i, positions.get(i).plus(frame.orientations().get(i).rotate(point)));
          }
          return frame.withPositions(positions);
        });
  }

  /**
   * Less the drift, which is the sum over consecutive frames of the mean displacement of the
   * particles that are in both. This lowers the MSD of N independent particles by the part 1/N.
   * Tracks that come and go, which may be few at a time, get that part back. A track that is alone
   * loses only the mean velocity of the recording. Stored velocities lose their mean in each frame.
   */
  public Trajectory withoutDrift() {
    Trajectory steady = emptyCopy(particles);
    boolean bonded = particles != null && particles.topology().bondCount() > 0;
    Drift.removed(frames(), bonded, this).forEach(steady::add);
    return steady;
  }

  private Trajectory ofType(String type, UnaryOperator<Frame> select) {
    Trajectory some = map(select);
    if (size() > 0 && some.frames().stream().allMatch(frame -> frame.size() == 0)) {
      List<String> present =
          IntStream.range(0, frame(0).size()).mapToObj(frame(0)::typeName).distinct().toList();
      throw new IllegalArgumentException("type is " + type + "; give one of " + present);
    }
    return some;
  }

  private Trajectory emptyCopy(Particles known) {
    Trajectory copy = known == null ? new Trajectory() : new Trajectory(known);
    copy.dimensions = dimensions;
    copy.warnings.addAll(warnings);
    return copy;
  }

  private Trajectory where(Predicate<Frame> test) {
    Trajectory some = emptyCopy(particles);
    frames().stream().filter(test).forEach(some::add);
    return some;
  }

  private Trajectory map(UnaryOperator<Frame> change) {
    Trajectory changed = emptyCopy(null);
    frames().stream().map(change).forEach(changed::add);
    return changed;
  }

  private Frame centers(Frame frame, List<int[]> groups) {
    Frame centers =
        new Frame(frame.step(), frame.time(), frame.box(), means(frame.positions(), groups))
            .withJumps(frame.jumps());
    return frame.hasVelocities()
        ? centers.withVelocities(means(frame.velocities(), groups))
        : centers;
  }

  private Vectors means(Vectors values, List<int[]> groups) {
    Vectors means = new Vectors(groups.size());
    for (int g = 0; g < groups.size(); g++) {
      Vec3 sum = Vec3.ZERO;
      double total = 0;
      for (int i : groups.get(g)) {
        double mass = particles == null ? 1 : particles.mass(i);
        sum = sum.plus(values.get(i).times(mass));
        total += mass;
      }
      means.set(g, sum.times(1 / total));
    }
    return means;
  }

  @Override
  public synchronized String toString() {
    String size = "Trajectory of " + frames.size() + " frames";
    return warnings.isEmpty() ? size : size + " (" + String.join("; ", warnings) + ")";
  }
}
