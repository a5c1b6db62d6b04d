package dev.jostle.model;

import dev.jostle.math.Orientations;
import dev.jostle.math.Require;
import dev.jostle.math.Vectors;
import java.io.Serializable;

/**
 * The particles at one moment of a {@link Trajectory}. A frame keeps the arrays that it is given
 * and hands them out without copying, so they must not be changed.
 */
public final class Frame implements Serializable {
  private static final long serialVersionUID = 1;

  private final long step;
  private final double time;
  private final Box box;
  private final Vectors positions;
  private Vectors velocities;
  private Orientations orientations;
  private long[] ids;
  private int[] types;

  /** A frame of unwrapped positions, whose particles have the ids 0, 1, 2 and so on. */
  public Frame(long step, double time, Box box, Vectors positions) {
    this.step = step;
    this.time = time;
    this.box = Require.present("box", box);
    this.positions = Require.present("positions", positions);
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
    frame.ids = ids;
    return frame;
  }

  public Frame withTypes(int[] types) {
    Frame frame = copyFor("types", types.length);
    frame.types = types;
    return frame;
  }

  /** The step, or the frame number in a recording. */
  public long step() {
    return step;
  }

  public double time() {
    return time;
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
    frame.velocities = velocities;
    frame.orientations = orientations;
    frame.ids = ids;
    frame.types = types;
    return frame;
  }
}
