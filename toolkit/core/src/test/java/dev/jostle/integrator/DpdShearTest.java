package dev.jostle.integrator;

import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.analysis.Averages;
import dev.jostle.analysis.LayerProfile;
import dev.jostle.contract.Heard;
import dev.jostle.force.Forces;
import dev.jostle.force.Pairs;
import dev.jostle.math.Estimate;
import dev.jostle.math.Mat3;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.Flows;
import dev.jostle.model.Group;
import dev.jostle.model.ImposedFlow;
import dev.jostle.model.LinearFlow;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.model.Suspensions;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import dev.jostle.sim.TimeSeries;
import java.util.List;
import org.junit.jupiter.api.Test;

/** DPD under every shear that a box follows, and its stress by every route. */
class DpdShearTest {
  private static final double KT = 1.3;
  private static final Box BOX = Box.periodic(4.4);
  private static final int SIZE = 200;

  private static SimulationBuilder liquid(Box box) {
    var beads =
        Suspensions.uniform(SIZE, 0.5, box, 1)
            .withMass(1.6)
            .withThermalVelocities(KT, 2)
            .withZeroMomentum();
    return Simulation.of(beads, new Solvent(1, KT))
        .box(box)
        .force(Pairs.soft(20, 1.1))
        .integrator(new Dpd(9, 1.1))
        .timeStep(0.02);
  }

  private static Estimate shearStress(LinearFlow flow, String component) {
    Simulation sim = liquid(BOX).flow(flow).build();
    sim.run(200);
    TimeSeries stress = sim.observeStress(1);
    sim.run(800);
    return Averages.stress(stress, "total", component);
  }

  @Test
  void theStressIsTheSameWhereverTheBoxLies() {
    Solvent cold = new Solvent(1, 0);
    Simulation centred =
        liquid(BOX.withOrigin(new Vec3(0, -2.2, 0)))
            .solvent(cold)
            .flow(LinearFlow.shear(0.5))
            .build();
    Simulation far =
        liquid(BOX.withOrigin(new Vec3(0, 20, 0)))
            .solvent(cold)
            .flow(LinearFlow.shear(0.5))
            .build();
    LayerProfile[] profiles = new LayerProfile[2];
    for (Simulation sim : List.of(centred, far)) {
      profiles[sim.equals(far) ? 1 : 0] = sim.every(1, LayerProfile.of(Group.ALL, 1, 2));
      sim.run(20);
    }
    assertArrayEquals(centred.stress().total().toArray(), far.stress().total().toArray(), 1e-7);
    assertEquals(centred.kineticEnergy(), far.kineticEnergy(), 1e-7);
    assertEquals(
        -2 * far.kineticEnergy() / BOX.volume(), far.stress().part("kinetic").trace(), 1e-10);
    assertEquals(
        profiles[0].velocity(0, -2.2, 0).value(), profiles[1].velocity(0, 20, 22.2).value(), 1e-7);
  }

  @Test
  void everyPlaneHasTheSameViscosity() {
    Estimate xy = shearStress(LinearFlow.shear(1.2), "xy");
    Estimate xz = shearStress(new LinearFlow(new Mat3(0, 0, 1.2, 0, 0, 0, 0, 0, 0)), "xz");
    Estimate yz = shearStress(new LinearFlow(new Mat3(0, 0, 0, 0, 0, 1.2, 0, 0, 0)), "yz");
    assertTrue(xy.value() > 10 * xy.error());
    for (Estimate other : List.of(xz, yz)) {
      assertEquals(xy.value(), other.value(), 4 * Math.hypot(xy.error(), other.error()));
    }
    var lower = new LinearFlow(new Mat3(0, 0, 0, 1.2, 0, 0, 0, 0, 0));
    assertRefused(liquid(BOX).flow(lower)::build, "LinearFlow.shear");
  }

  /** Moving particles by whole boxes, with the velocity of that image, must change nothing. */
  @Test
  void aChangingShearActsAlikeOnAllImages() {
    for (ImposedFlow flow :
        List.of(Flows.oscillatoryShear(0.7, 5), Flows.during(LinearFlow.shear(0.7), 0.05, 0.21))) {
      SimulationBuilder system = liquid(BOX).flow(flow);
      Particles scattered = system.setup().particles().copy();
      for (int i = 0; i < SIZE; i++) {
        scattered.positions().add(i, 0, (i % 7 - 3) * 4.4, 0);
      }
      Simulation near = system.build();
      Simulation far = system.particles(scattered).build();
      near.run(20);
      far.run(20);
      assertArrayEquals(near.stress().total().toArray(), far.stress().total().toArray(), 1e-7);
    }
  }

  @Test
  void aNewFlowCarriesTheFluidAlong() {
    Simulation still = liquid(BOX).build();
    still.run(100);
    Simulation sheared = still.continueWith(b -> b.flow(LinearFlow.shear(2)));
    assertEquals(still.kineticEnergy(), sheared.kineticEnergy(), 1e-9);
    Vec3 gain = sheared.particles().velocity(7).minus(still.particles().velocity(7));
    assertEquals(2 * still.particles().position(7).y(), gain.x(), 1e-12);
  }

  @Test
  void theStressHasItsFrictionBeforeTheFirstStepAndAfterAFailure() {
    var pair =
        Particles.at(new Vec3(1, 1, 1), new Vec3(1.55, 1, 1))
            .withVelocities(Vectors.of(Vec3.ZERO, Vec3.X.times(0.3)));
    Simulation sim =
        Simulation.of(pair, new Solvent(1, 0))
            .box(BOX)
            .integrator(new Dpd(9, 1.1))
            .timeStep(0.02)
            .force(
                Forces.custom(
                    "fault",
                    (at, loads) -> loads.forces().add(0, at.time() > 0 ? Double.NaN : 0, 0, 0)))
            .build();
    double expected = 9 * 0.25 * 0.3 * 0.55 / BOX.volume();
    assertEquals(expected, sim.stress().part("dissipative").xx(), 1e-14);
    assertThrows(SimulationException.class, sim::step);
    assertEquals(expected, sim.stress().part("dissipative").xx(), 1e-14);
  }

  @Test
  void anUnusedViscosityIsNamed() {
    assertEquals(
        List.of(),
        Heard.during(liquid(BOX)::build).stream()
            .filter(text -> text.contains("viscosity"))
            .toList());
    assertTrue(
        Heard.during(liquid(BOX).solvent(new Solvent(0.7, KT))::build)
            .get(0)
            .contains("viscosity"));
  }
}
