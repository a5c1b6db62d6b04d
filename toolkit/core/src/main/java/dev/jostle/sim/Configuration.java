package dev.jostle.sim;

import dev.jostle.math.Orientations;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;

/** Where and when forces are evaluated: at the current state, or at a trial one within a step. */
public final class Configuration {
  private final Setup setup;
  private Vectors positions;
  private Orientations orientations;
  private double time;

  /** The particles of {@code setup} as they are, at time 0. */
  public Configuration(Setup setup) {
    this.setup = setup;
    this.positions = setup.particles().positions();
  }

  /** Moves to other positions, with the particles' own orientations. */
  public Configuration set(Vectors positions, double time) {
    return set(positions, null, time);
  }

  public Configuration set(Vectors positions, Orientations orientations, double time) {
    if (positions.size() != setup.size()) {
      throw new IllegalArgumentException(
          positions.size() + " positions for " + setup.size() + " particles");
    }
    this.positions = positions;
    this.orientations = orientations;
    this.time = time;
    return this;
  }

  public Vectors positions() {
    return positions;
  }

  public Orientations orientations() {
    return orientations == null ? setup.particles().orientations() : orientations;
  }

  public double time() {
    return time;
  }

  /** The box at this time, which shear tilts. */
  public Box box() {
    return setup.box(time);
  }
}
