package dev.jostle.force;

import dev.jostle.integrator.ErmakMcCammon;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Setup;
import dev.jostle.sim.SimulationBuilder;

/** Shared steps of the tests of forces. */
final class Evaluations {
  private Evaluations() {}

  static Loads loadsOf(SimulationBuilder system) {
    return loadsAt(system.setup(), 0);
  }

  static Loads loadsAt(Setup setup, double time) {
    var loads = new Loads(setup.size());
    var at = new Configuration(setup).set(setup.particles().positions(), time);
    setup.forces().forEach(force -> force.add(at, loads));
    return loads;
  }

  static SimulationBuilder brownian(SimulationBuilder system, double timeStep) {
    return system
        .mobility(FreeDraining.stokes())
        .integrator(new ErmakMcCammon())
        .timeStep(timeStep);
  }
}
