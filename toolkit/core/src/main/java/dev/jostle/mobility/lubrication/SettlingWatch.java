package dev.jostle.mobility.lubrication;

import dev.jostle.compute.Notices;
import dev.jostle.math.Vectors;
import dev.jostle.sim.Setup;
import java.util.Arrays;

/** Gives a notice where a crowd is pulled as a whole, which films between pairs hardly resist. */
final class SettlingWatch {
  private static final double CROWDED = 0.1;

  /** Among fewer spheres, random forces now and then point much the same way. */
  private static final int MANY = 32;

  private final Setup setup;
  private final String text;
  private boolean watching;

  SettlingWatch(Setup setup, String text) {
    this.setup = setup;
    this.text = text;
    double cubes = Arrays.stream(setup.particles().radii()).map(a -> a * a * a).sum();
    watching = setup.size() > 8 && 4 * Math.PI / 3 * cubes > CROWDED * setup.box().volume();
  }

  void look(Vectors forces) {
    if (!watching) {
      return;
    }
    double net = forces.sum().norm();
    double alike = forces.size() < MANY ? 0.9 : 0.5;
    if (net * net > alike * forces.size() * forces.dot(forces)) {
      watching = false;
      Notices.giveOnce(setup, "settling", text);
    }
  }
}
