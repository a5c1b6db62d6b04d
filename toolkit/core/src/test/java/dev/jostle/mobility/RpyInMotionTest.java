package dev.jostle.mobility;

import static dev.jostle.contract.Fixtures.SOLVENT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.contract.Fixtures;
import dev.jostle.force.Forces;
import dev.jostle.force.Traps;
import dev.jostle.integrator.ErmakMcCammon;
import dev.jostle.math.Estimate;
import dev.jostle.math.Orientations;
import dev.jostle.math.Vec3;
import dev.jostle.model.Box;
import dev.jostle.model.Flows;
import dev.jostle.model.ImposedFlow;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.rigid.RigidBrownian;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.util.List;
import org.junit.jupiter.api.Test;

/** RPY spheres under torques and in curved flows, as a simulation moves them. */
class RpyInMotionTest {
  private static final Solvent COLD = new Solvent(0.7, 0);
  private static final double STEP = 1e-4;
  private static final Particles PAIR =
      Particles.at(new Vec3(0, 0, 1.5), new Vec3(4, 0, 1.5)).withRadius(0.4);
  private static final Particles ORIENTED = PAIR.withOrientations(new Orientations(2));

  private static SimulationBuilder cold(Particles particles, Mobility mobility) {
    return Simulation.of(particles, COLD)
        .mobility(mobility)
        .integrator(new ErmakMcCammon())
        .timeStep(STEP);
  }

  private static Particles afterAStep(SimulationBuilder system) {
    Simulation sim = system.build();
    sim.step();
    return sim.particles();
  }

  private static SimulationBuilder twisted(Mobility mobility) {
    return cold(ORIENTED, mobility)
        .force(Forces.custom("twist", (at, loads) -> loads.torques().add(0, 0, 0, 2.5)));
  }

  @Test
  void aTorqueTurnsASphereAndSwirlsItsNeighbour() {
    double rotlet = 2.5 / (8 * Math.PI * 0.7);
    for (Integrator scheme : List.<Integrator>of(new ErmakMcCammon(), RigidBrownian.fixman())) {
      for (Rpy rpy : List.of(Rpy.unbounded(), Rpy.multipole(3))) {
        Particles moved = afterAStep(twisted(rpy).integrator(scheme));
        assertEquals(1, moved.position(1).y() / STEP / (rotlet / 16), 1e-6);
        double turn = moved.orientations().get(0).rotate(Vec3.X).y();
        assertEquals(1, turn / STEP / (rotlet / 0.064), 1e-6);
      }
    }
  }

  @Test
  void mobilitiesWithoutRotationRefuseTorques() {
    for (Mobility mobility : List.of(new BarnesHut(0.3), new MoleculeCentered())) {
      var refusal = assertThrows(RuntimeException.class, () -> afterAStep(twisted(mobility)));
      assertTrue(refusal.getMessage().contains(mobility.name()), refusal.getMessage());
    }
  }

  /** With U = -3 kT cos θ, the mean of cos θ is coth 3 - 1/3, whatever a neighbour does. */
  @Test
  void overlappingDipolesFollowBoltzmann() {
    Particles close =
        Particles.at(Vec3.ZERO, new Vec3(0.5, 0, 0))
            .withRadius(0.4, 0.3)
            .withOrientations(new Orientations(2));
    Simulation sim =
        Simulation.of(close, SOLVENT)
            .mobility(Rpy.unbounded())
            .force(Traps.harmonic(20, Vec3.ZERO))
            .force(
                Forces.custom(
                    "field",
                    (at, loads) -> {
                      Vec3 axis = at.orientations().get(1).rotate(Vec3.Z);
                      loads.torques().set(1, axis.cross(Vec3.Z).times(3 * SOLVENT.kT()));
                    }))
            .integrator(new ErmakMcCammon())
            .timeStep(2e-3)
            .seed(3)
            .build();
    Estimate mean =
        Fixtures.average(
            sim, 100_000, 10, s -> s.particles().orientations().get(1).rotate(Vec3.Z).z());
    Fixtures.assertAgrees(1 / Math.tanh(3) - 1.0 / 3, mean, 0.005);
    Fixtures.assertDiffers(1 / Math.tanh(2.5) - 0.4, mean, 0.005);
  }

  @Test
  void spheresLagBehindPoiseuilleFlowByFaxensTerm() {
    ImposedFlow flow = Flows.poiseuille(Box.slit(8, 8, 5), 0.9);
    double expected = 4 * 0.9 * (0.3 * 0.7 - 0.4 * 0.4 / (3 * 25));
    for (Mobility mobility :
        List.of(Rpy.unbounded(), Rpy.multipole(3), new BarnesHut(0.3), new MoleculeCentered())) {
      assertEquals(
          expected, afterAStep(cold(PAIR, mobility).flow(flow)).position(0).x() / STEP, 1e-12);
    }
    Particles moved = afterAStep(cold(ORIENTED, Rpy.unbounded()).flow(flow));
    assertEquals(expected, moved.position(0).x() / STEP, 1e-12);
    double halfSlope = 2 * 0.9 * (1 - 2 * 0.3) / 5;
    assertEquals(halfSlope, moved.orientations().get(0).rotate(Vec3.Z).x() / STEP, 1e-9);
  }

  @Test
  void aWaveInAPeriodicBoxCarriesASphereByItsFormFactors() {
    double k = 2 * Math.PI / 7;
    double ka = 0.4 * k;
    ImposedFlow wave = (r, t) -> new Vec3(0.9 * Math.sin(k * r.z()), 0, 0);
    for (Rpy rpy : List.of(Rpy.ewald(1e-3), Rpy.periodic())) {
      Particles moved = afterAStep(cold(ORIENTED, rpy).box(Box.periodic(7)).flow(wave));
      double speed = 0.9 * Math.sin(1.5 * k) * Math.sin(ka) / ka;
      assertEquals(1, moved.position(0).x() / STEP / speed, 1e-6);
      double form = 3 * (Math.sin(ka) - ka * Math.cos(ka)) / (ka * ka * ka);
      double turn = moved.orientations().get(0).rotate(Vec3.Z).x() / STEP;
      assertEquals(1, turn / (0.45 * k * Math.cos(1.5 * k) * form), 1e-4);
    }
  }
}
