package dev.jostle.verify;

import dev.jostle.compute.Progress;
import dev.jostle.compute.internal.Diversion;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.random.CounterNoise;
import dev.jostle.random.Noise;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;
import dev.jostle.sim.SimulationBuilder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Takes a system's forces and mobility through several configurations: the given one, random ones
 * around it, and some in which two particles come close.
 */
final class Inspector {
  private static final int MOST_PARTICLES = 32;

  /** A mobility need not be sound where the energy has risen by more kT than this, a coordinate. */
  private static final double REACH = 5;

  private final SimulationBuilder system;
  private final Setup setup;
  private final Particles start;
  private final CounterNoise seed;
  private final double effort;
  private final double accuracy;
  private final Inspection inspection = new Inspection();

  Inspector(SimulationBuilder system, double effort, double accuracy, long seed) {
    this.system = system.copy();
    this.effort = effort;
    this.accuracy = accuracy;
    this.seed = new CounterNoise(seed);
    setup = system.setup();
    start = setup.particles().copy();
    if (setup.size() < 1 || setup.size() > MOST_PARTICLES) {
      throw new IllegalArgumentException(
          "the system has " + setup.size() + " particles; inspect one of 1 to " + MOST_PARTICLES);
    }
    if (!setup.hasMobility() && setup.forces().isEmpty()) {
      throw new IllegalArgumentException(
          "the system has nothing to inspect; add .mobility(..) or .force(..)");
    }
  }

  Inspection run() {
    return Diversion.quietly(
        () -> {
          double ceiling = energy() + REACH * 3 * setup.size() * setup.solvent().kT();
          configurations().forEach((place, particles) -> visit(place, particles, ceiling));
          return inspection;
        });
  }

  private void visit(String place, Particles particles, double ceiling) {
    Progress.checkStop("the inspection");
    setup.particles().positions().set(particles.positions());
    if (start.hasOrientations()) {
      setup.particles().orientations().set(particles.orientations());
    }
    boolean given = particles == start;
    if (!given && isInWall(particles)) {
      return;
    }
    try {
      List<String> names = new ArrayList<>();
      for (int k = 0; k < setup.forces().size(); k++) {
        String name = setup.forceRoles().get(k).name();
        int namesakes = Collections.frequency(names, name);
        names.add(name);
        String part = "force '" + name + "'" + (namesakes == 0 ? "" : " " + (namesakes + 1));
        new ForceProperties(system, setup, k, accuracy, inspection.sheet(part, place)).judge();
      }
      if (setup.hasMobility() && (given || energy() <= ceiling)) {
        Inspection.Sheet sheet = inspection.sheet("mobility", place);
        MobilityProperties.judge(setup, sheet, seed, effort, accuracy);
        new MobilitySymmetries(system, setup, accuracy, sheet).judge();
      }
    } catch (SimulationException | IllegalArgumentException refused) {
      // A part may refuse a configuration that the user did not give, as a broken bond does.
      if (given) {
        throw refused;
      }
    }
  }

  private Map<String, Particles> configurations() {
    Map<String, Particles> all = new LinkedHashMap<>();
    all.put("", start);
    Noise noise = new Noise(seed);
    for (double radii : new double[] {0.05, 0.5}) {
      Particles moved = start.copy();
      Vectors w = noise.gaussian(new Vectors(start.size()));
      for (int i = 0; i < start.size(); i++) {
        moved.positions().set(i, start.position(i).plus(w.get(i).times(radii * start.radius(i))));
      }
      if (start.hasOrientations()) {
        moved.orientations().rotate(radii, noise.gaussian(w));
      }
      all.put("with the particles moved at random by " + radii + " radii", moved);
    }
    if (start.size() > 1) {
      double contact = start.radius(0) + start.radius(1);
      for (double share : new double[] {1.05, 0.8, 0.3}) {
        Particles close = start.copy();
        Vec3 apart = new Vec3(2, 6, 3).unit().times(share * contact);
        close.positions().set(1, start.position(0).plus(apart));
        all.put("with particles 0 and 1 at " + share + " times the distance of contact", close);
      }
    }
    return all;
  }

  /** Whether a particle reaches into a wall further than it did at the start. */
  private boolean isInWall(Particles particles) {
    if (start.hasOrientations()
        && setup.hasMobility()
        && setup.mobility() instanceof Mobility.Rotational bodies
        && bodies.obstructed(particles.positions(), particles.orientations()) >= 0) {
      return true;
    }
    return IntStream.range(0, start.size())
        .anyMatch(
            i ->
                clearance(particles.position(i))
                    < Math.min(start.radius(i), clearance(start.position(i))));
  }

  private double clearance(Vec3 position) {
    Box box = setup.box();
    double least = Double.POSITIVE_INFINITY;
    for (int axis = 0; axis < 3; axis++) {
      if (box.boundary(axis) == Box.Boundary.WALLS) {
        double height = position.get(axis) - box.origin().get(axis);
        least = Math.min(least, Math.min(height, box.length(axis) - height));
      }
    }
    return least;
  }

  private double energy() {
    Loads loads = new Loads(setup.size());
    var at = new FrozenSystem(setup, 0, false).configuration();
    setup.forces().forEach(force -> force.add(at, loads));
    return loads.energy();
  }
}
