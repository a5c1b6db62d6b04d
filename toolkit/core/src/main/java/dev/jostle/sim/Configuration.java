package dev.jostle.sim;

import dev.jostle.math.Mat3;
import dev.jostle.math.Orientations;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.ImposedFlow;

/**
 * Where and when forces and mobilities are evaluated: at the current state, or at a trial one
 * within a step.
 */
public final class Configuration {
  private final Setup setup;
  private Vectors positions;
  private Orientations orientations;
  private double time;
  private Box fixedBox;

  /**
   * The particles of {@code setup} as they are, at its start: time 0, unless it continues a run.
   */
  public Configuration(Setup setup) {
    this.setup = setup;
    this.positions = setup.particles().positions();
    this.time = setup.startTime();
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

  /** The box at this time, which a flow may deform. */
  public Box box() {
    return fixedBox == null ? setup.box(time) : fixedBox;
  }

  /** The imposed flow. */
  public ImposedFlow flow() {
    return setup.ambient();
  }

  /** The particles as they are, at another time but in the box that they started in. */
  static Configuration inStartingBox(Setup setup, double time) {
    Configuration at = new Configuration(setup).set(setup.particles().positions(), time);
    at.fixedBox = setup.box();
    return at;
  }

  /** Adds the flow at each centre, and half its vorticity to an angular part. */
  void addFlow(Vectors velocities) {
    ImposedFlow flow = flow();
    flow.addVelocity(1, positions, time, velocities);
    Vectors spins = velocities.angular();
    for (int i = 0; spins != null && i < spins.size(); i++) {
      Mat3 k;
      double half = 0.5;
      if (flow instanceof ImposedFlow.Linear linear) {
        k = linear.pattern().gradient();
        half *= linear.amplitude(time);
      } else {
        k = flow.gradient(positions.get(i), time, setup.particles().radius(i));
      }
      spins.add(i, half * (k.zy() - k.yz()), half * (k.xz() - k.zx()), half * (k.yx() - k.xy()));
    }
  }
}
