package dev.jostle.model;

import dev.jostle.math.Orientations;
import dev.jostle.math.Quaternion;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The particles at one moment of a {@link Trajectory}. A frame keeps the arrays that it is given
 * and hands them out without copying, so they must not be changed.
 */
public final class Frame implements Serializable {
  private static final long serialVersionUID = 1;

  private long step;
  private double time;
  private long jumps;
  private Box box;
  private Vectors positions;
  private Vectors velocities;
  private Orientations orientations;
  private long[] ids;
  private int[] types;
  private String[] typeNames = {};

  /** A frame of unwrapped positions, whose particles have the ids 0, 1, 2 and so on. */
  public Frame(long step, double time, Box box, Vectors positions) {
    this.step = step;
    this.time = time;
    this.box = Require.present("box", box);
    this.positions = Require.present("positions", positions);
  }

  public Frame withClock(long step, double time) {
    Frame frame = copyFor("positions", size());
    frame.step = step;
    frame.time = time;
    return frame;
  }

  /** With the count of {@link #jumps()}. */
  public Frame withJumps(long jumps) {
    Frame frame = copyFor("positions", size());
    frame.jumps = jumps;
    return frame;
  }

  public Frame withBox(Box box) {
    Frame frame = copyFor("positions", size());
    frame.box = Require.present("box", box);
    return frame;
  }

  public Frame withPositions(Vectors positions) {
    Frame frame = copyFor("positions", positions.size());
    frame.positions = positions;
    return frame;
  }

  public Frame withVelocities(Vectors velocities) {
    Frame frame = copyFor("velocities", velocities.size());
    frame.velocities = velocities;
    return frame;
  }

  public Frame withOrientations(Orientations orientations) {
    Frame frame = copyFor("orientations", orientations.size());
    frame.orientations = orientations;
    return frame;
  }

  /** With ids in ascending order. An id follows one particle through frames that have gaps. */
  public Frame withIds(long[] ids) {
    Frame frame = copyFor("ids", ids.length);
    for (int i = 1; i < ids.length; i++) {
      if (ids[i] <= ids[i - 1]) {
        throw new IllegalArgumentException(
            "the id " + ids[i] + " follows " + ids[i - 1] + "; give ids in ascending order");
      }
    }
    frame.ids = ids;
    return frame;
  }

  public Frame withTypes(int[] types) {
    Frame frame = copyFor("types", types.length);
    frame.types = types;
    return frame;
  }

  /** With a name for each type, from type 0 on. */
  public Frame withTypeNames(List<String> names) {
    Frame frame = copyFor("types", size());
    frame.typeNames = names.toArray(String[]::new);
    return frame;
  }

  /** Only the particles whose indices pass the test. They keep their ids. */
  public Frame select(IntPredicate index) {
    int[] kept = IntStream.range(0, size()).filter(index).toArray();
    Frame frame = new Frame(step, time, box, pick(positions, kept));
    frame.jumps = jumps;
    frame.velocities = hasVelocities() ? pick(velocities, kept) : null;
    if (hasOrientations()) {
      frame.orientations =
          Orientations.of(
              Arrays.stream(kept).mapToObj(orientations::get).toArray(Quaternion[]::new));
    }
    frame.ids = Arrays.stream(kept).mapToLong(this::id).toArray();
    frame.types = Arrays.stream(kept).map(this::type).toArray();
    frame.typeNames = typeNames;
    return frame;
  }

  /** The step, or the frame number in a recording. */
  public long step() {
    return step;
  }

  public double time() {
    return time;
  }

  /**
   * How often the run had moved molecules back toward the origin, as it does in extensional flow.
   * Paths are unbroken between frames that agree in this.
   */
  public long jumps() {
    return jumps;
  }

  public Box box() {
    return box;
  }

  /** The number of particles. */
  public int size() {
    return positions.size();
  }

  public Vectors positions() {
    return positions;
  }

  public boolean hasVelocities() {
    return velocities != null;
  }

  public Vectors velocities() {
    return stored("velocities", velocities);
  }

  public boolean hasOrientations() {
    return orientations != null;
  }

  public Orientations orientations() {
    return stored("orientations", orientations);
  }

  public long id(int i) {
    return ids == null ? i : ids[i];
  }

  public int type(int i) {
    return types == null ? 0 : types[i];
  }

  /** The names of the types from 0 on; empty if they only have numbers. */
  public List<String> typeNames() {
    return List.of(typeNames);
  }

  /** The name of a particle's type, or else its number. */
  public String typeName(int i) {
    return type(i) < typeNames.length ? typeNames[type(i)] : Integer.toString(type(i));
  }

  /** The index of the particle with an id; negative if it is not in this frame. */
  public int indexOf(long id) {
    return ids != null ? Arrays.binarySearch(ids, id) : id >= 0 && id < size() ? (int) id : -1;
  }

  /** Whether the same particles are in both frames. */
  public boolean hasSameIds(Frame other) {
    return size() == other.size()
        && (Arrays.equals(ids, other.ids)
            || IntStream.range(0, size()).allMatch(i -> id(i) == other.id(i)));
  }

  private static Vectors pick(Vectors all, int[] kept) {
    return Vectors.of(Arrays.stream(kept).mapToObj(all::get).toArray(Vec3[]::new));
  }

  private <T> T stored(String name, T value) {
    if (value == null) {
      throw new IllegalArgumentException("the frame at step " + step + " has no " + name);
    }
    return value;
  }

  private Frame copyFor(String name, int count) {
    if (count != size()) {
      throw new IllegalArgumentException(count + " " + name + " for " + size() + " particles");
    }
    Frame frame = new Frame(step, time, box, positions);
    frame.jumps = jumps;
    frame.velocities = velocities;
    frame.orientations = orientations;
    frame.ids = ids;
    frame.types = types;
    frame.typeNames = typeNames;
    return frame;
  }
}
