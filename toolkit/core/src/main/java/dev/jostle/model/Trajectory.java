package dev.jostle.model;

import dev.jostle.math.Require;
import dev.jostle.math.Vectors;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Frames in order of time, recorded by a simulation or read from a file. */
public final class Trajectory implements Serializable {
  private static final long serialVersionUID = 1;

  private final ArrayList<Frame> frames = new ArrayList<>();
  private final Particles particles;

  /** An empty trajectory of particles about which nothing else is known. */
  public Trajectory() {
    particles = null;
  }

  /** An empty trajectory of these particles; the id of a particle is its index. */
  public Trajectory(Particles particles) {
    this.particles = particles.copy();
  }

  /** The radii, masses and bonds of the particles, if known. */
  public Optional<Particles> particles() {
    return Optional.ofNullable(particles);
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

  /** The frames so far from {@code time} on, to leave out equilibration. */
  public Trajectory from(double time) {
    Trajectory rest = particles == null ? new Trajectory() : new Trajectory(particles);
    frames().stream().filter(frame -> frame.time() >= time).forEach(rest::add);
    return rest;
  }

  /** The path so far of the centre of mass, as one particle. Unknown masses count as equal. */
  public Trajectory centerOfMass() {
    Trajectory center = new Trajectory();
    for (Frame frame : frames()) {
      Frame point =
          new Frame(frame.step(), frame.time(), frame.box(), mean(frame, frame.positions()));
      center.add(
          frame.hasVelocities() ? point.withVelocities(mean(frame, frame.velocities())) : point);
    }
    return center;
  }

  private Vectors mean(Frame frame, Vectors values) {
    Vectors sum = new Vectors(1);
    double total = 0;
    for (int i = 0; i < frame.size(); i++) {
      double mass = particles == null ? 1 : particles.mass((int) frame.id(i));
      sum.add(0, mass * values.x(i), mass * values.y(i), mass * values.z(i));
      total += mass;
    }
    return sum.scale(1 / total);
  }

  @Override
  public synchronized String toString() {
    return "Trajectory of " + frames.size() + " frames";
  }
}
