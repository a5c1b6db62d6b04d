package dev.jostle.mobility.lubrication;

import static dev.jostle.contract.Fixtures.SOLVENT;
import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.contract.MobilityContract;
import dev.jostle.integrator.ResistanceMidpoint;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.LinearFlow;
import dev.jostle.model.Particles;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import org.junit.jupiter.api.Test;

/** What both mobilities with lubrication between unequal spheres must do. */
abstract class FilmContract extends MobilityContract {
  static final double RADIUS = 0.6;

  abstract Mobility mobility();

  /** The speed of two spheres 2.1 radii apart and pulled along their line, over that of one. */
  abstract double speedTogether();

  @Override
  protected SimulationBuilder system() {
    double[][] centers = {{0.1, 0, 0}, {-1.15, 0.1, 0}, {0.3, 1.3, 0.2}, {5.9, 1.2, -1.1}};
    return Simulation.of(Particles.at(centers).withRadius(0.4, 0.8, 0.6, 0.5), SOLVENT)
        .box(Box.periodic(6, 6.5, 7))
        .mobility(mobility());
  }

  @Override
  protected double productError() {
    return 1e-6;
  }

  @Override
  protected double noiseError() {
    return 1e-3;
  }

  @Override
  protected int samples() {
    return 400;
  }

  SimulationBuilder pair(double distance) {
    Particles pair = Particles.at(Vec3.ZERO, Vec3.X.times(distance * RADIUS)).withRadius(RADIUS);
    return Simulation.of(pair, SOLVENT).mobility(mobility());
  }

  @Test
  void aPairPulledAlongItsLineHasItsSpeed() {
    Setup setup = pair(2.1).setup();
    Vectors u = new Vectors(2);
    setup.mobility().apply(setup.particles().positions(), Vectors.of(Vec3.X, Vec3.X), u);
    assertEquals(speedTogether(), u.x(0) * SOLVENT.friction(RADIUS), 1e-3);
  }

  @Test
  void touchingAndSlightlyOverlappingSpheresComeApart() {
    for (double distance : new double[] {2, 1.99}) {
      Simulation sim = pair(distance).integrator(new ResistanceMidpoint()).timeStep(1e-3).build();
      sim.run(20);
      double gap =
          sim.particles().position(1).minus(sim.particles().position(0)).norm() / RADIUS - 2;
      assertTrue(gap > 0 && gap < 1, "gap " + gap);
    }
  }

  @Test
  void refusesWhatItCannotDo() {
    assertRefused(() -> pair(0).setup(), "spheres 0 and 1 overlap", "HardSpheres");
    assertRefused(() -> pair(1.5).setup(), "overlap");
    assertRefused(() -> pair(3).box(Box.periodic(4)).setup(), "two images", "4.8");
    assertRefused(() -> pair(3).box(Box.aboveWall()).setup(), "LubricatedWall");
    assertRefused(() -> pair(3).box(Box.periodic(6)).flow(LinearFlow.extension(1)).setup(), "flow");
    Particles unequal = Particles.at(Vec3.ZERO, Vec3.X.times(50)).withRadius(1, 20);
    assertRefused(() -> pair(3).particles(unequal).setup(), "largest radius");
  }
}
