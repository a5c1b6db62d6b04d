package dev.jostle.sim;

import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.constraint.RigidBonds;
import dev.jostle.contract.Fixtures;
import dev.jostle.contract.Heard;
import dev.jostle.force.Pairs;
import dev.jostle.integrator.Baoab;
import dev.jostle.integrator.ErmakMcCammon;
import dev.jostle.integrator.FixmanMidpoint;
import dev.jostle.integrator.StochasticHeun;
import dev.jostle.math.Mat3;
import dev.jostle.math.Orientations;
import dev.jostle.math.Vec3;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.model.Box;
import dev.jostle.model.Flows;
import dev.jostle.model.ImposedFlow;
import dev.jostle.model.LinearFlow;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.model.Suspensions;
import java.util.List;
import org.junit.jupiter.api.Test;

class ImposedFlowTest {
  private static final Box SLIT = Box.slit(8, 8, 5).withOrigin(new Vec3(0, 0, -1));

  private static SimulationBuilder tracer(Vec3 at, ImposedFlow flow) {
    return Simulation.of(
            Particles.at(at).withRadius(0.4).withOrientations(new Orientations(1)),
            new Solvent(0.7, 0))
        .flow(flow)
        .mobility(FreeDraining.stokes())
        .integrator(new StochasticHeun())
        .timeStep(0.01);
  }

  private static Simulation afterOneTime(SimulationBuilder system) {
    Simulation sim = system.build();
    sim.runFor(1);
    return sim;
  }

  @Test
  void schemesOfSecondOrderTakeTheFlowAtTheTimesOfTheirStages() {
    var system = tracer(new Vec3(0, 2, 0), Flows.oscillatoryShear(0.6, 1.3));
    double exact = 2 * 0.6 * Math.sin(1.3) / 1.3;
    for (Integrator scheme : List.of(new StochasticHeun(), new FixmanMidpoint())) {
      assertEquals(
          exact, afterOneTime(system.integrator(scheme)).particles().position(0).x(), 2e-5);
    }
  }

  @Test
  void aFlowStartsAndStopsOnItsSteps() {
    var flow = Flows.during(LinearFlow.shear(0.6), 0.07, 0.29);
    var system = tracer(new Vec3(0, 2, 0), flow).box(Box.periodic(5));
    Simulation sim = afterOneTime(system.integrator(new ErmakMcCammon()));
    assertEquals(2 * 0.6 * 0.22, sim.particles().position(0).x(), 1e-12);
    assertEquals(5 * 0.6 * 0.22, sim.box().tilt().x(), 1e-12);
  }

  @Test
  void channelFlowsCarryAndTurnASphere() {
    Vec3 start = new Vec3(0, 0, 0.25);
    Simulation couette = afterOneTime(tracer(start, Flows.couette(SLIT, 0.6)).box(SLIT));
    assertEquals(0.15, couette.particles().position(0).x(), 1e-12);
    Simulation pipe = afterOneTime(tracer(start, Flows.poiseuille(SLIT, 0.6)).box(SLIT));
    assertEquals(0.45, pipe.particles().position(0).x(), 1e-12);
    double halfVorticity = 0.5 * 4 * 0.6 * (1 - 2 * 0.25) / 5;
    Vec3 axis = pipe.particles().orientations().get(0).rotate(Vec3.Z);
    assertEquals(Math.sin(halfVorticity), axis.x(), 1e-9);
    assertRefused(() -> Flows.poiseuille(Box.aboveWall(), 1), "Box.slit");
  }

  @Test
  void aLambdaIsAFlow() {
    ImposedFlow spinningUp = (r, t) -> new Vec3(-r.y(), r.x(), 0).times(t);
    Simulation sim = afterOneTime(tracer(Vec3.X, spinningUp));
    assertEquals(Math.sin(0.5), sim.particles().position(0).y(), 1e-5);
    assertEquals(Math.sin(0.5), sim.particles().orientations().get(0).rotate(Vec3.X).y(), 1e-9);
    assertRefused(() -> sim.setup().flow(), "setup.ambient()");
    assertRefused(() -> tracer(Vec3.X, (r, t) -> r.times(Double.NaN)).build(), "finite");
  }

  /** Two tracers that start as images of each other stay so. */
  @Test
  void theBoxFollowsShearInEachPlane() {
    Box box = Box.periodic(5, 6, 7).withTilt(0.5, -1, 2);
    for (int entry : new int[] {1, 2, 5}) {
      double[] gradient = new double[9];
      gradient[entry] = 3.3;
      for (int axis = 0; axis < 3; axis++) {
        Simulation sim =
            afterOneTime(tracer(box.edge(axis), new LinearFlow(Mat3.of(gradient))).box(box));
        assertEquals(0, sim.box().nearestImage(sim.particles().position(0)).norm(), 1e-9);
        assertTrue(sim.box().tilt().norm() < 5);
      }
    }
  }

  /** Half of a liquid is moved five boxes up, which must change nothing. */
  @Test
  void noResultDependsOnTheImageThatAParticleIsIn() {
    Box box = Box.periodic(4);
    Particles liquid =
        Suspensions.lattice(32, 0.5, box).withMass(0.6).withThermalVelocities(1.3, 1);
    Particles spread = liquid.copy();
    for (int i = 0; i < 32; i += 2) {
      spread.positions().add(i, 0, 20, 0);
    }
    for (Integrator scheme : List.of(new ErmakMcCammon(), new StochasticHeun(), new Baoab())) {
      double[] stresses = new double[2];
      for (int k = 0; k < 2; k++) {
        Simulation sim =
            Simulation.of(k == 0 ? liquid : spread, Fixtures.SOLVENT)
                .box(box)
                .force(Pairs.soft(9, 1.5))
                .mobility(FreeDraining.friction(2))
                .integrator(scheme)
                .timeStep(0.01)
                .build();
        for (ImposedFlow flow :
            List.of(
                Flows.oscillatoryShear(2, 7),
                LinearFlow.shear(1),
                Flows.during(LinearFlow.shear(-2), 0, 0.5))) {
          sim = sim.continueWith(b -> b.flow(flow));
          sim.run(20);
        }
        stresses[k] = sim.stress().total().xy();
      }
      assertEquals(stresses[0], stresses[1], 1e-9);
    }
  }

  /**
   * A rod along an extension bears the tension ζ rate l / 2, at any ratio of step and friction
   * time.
   */
  @Test
  void aRodWithInertiaBearsTheWholeDrag() {
    for (double mass : new double[] {0.2, 0.02}) {
      Particles rod =
          Particles.at(Vec3.X.times(-0.6), Vec3.X.times(0.6)).withMass(mass).bondedAsChain();
      var system =
          Simulation.of(rod, new Solvent(0.7, 0))
              .flow(LinearFlow.extension(0.5))
              .constraint(RigidBonds.ofLength(1.2))
              .mobility(FreeDraining.friction(2))
              .integrator(new Baoab())
              .timeStep(0.01);
      assertEquals(2 * 0.5 * 1.44 / 2, afterOneTime(system).stress().part("tensions").xx(), 1e-6);
    }
  }

  @Test
  void inertiaFarOutInAnExtensionIsNamed() {
    var system =
        Simulation.of(Particles.at(Vec3.X.times(500)).withMass(0.6), Fixtures.SOLVENT)
            .flow(LinearFlow.extension(0.5))
            .mobility(FreeDraining.friction(2))
            .integrator(new Baoab())
            .timeStep(0.01);
    assertTrue(Heard.during(afterOneTime(system)::stress).toString().contains("lag"));
  }

  @Test
  void onlyAPeriodicLambdaSuitsPartsThatSeeImages() {
    ImposedFlow waves = (r, t) -> Vec3.X.times(Math.sin(2 * Math.PI * r.y() / 5));
    tracer(Vec3.X, waves).box(Box.periodic(5)).setup().requireImagesFollowFlow("it");
    Setup torn = tracer(Vec3.X, waves).box(Box.periodic(6)).setup();
    assertRefused(() -> torn.requireImagesFollowFlow("it"), "periodic");
  }

  @Test
  void aFlowThroughAWallIsNamed() {
    var system = tracer(new Vec3(1, 1, 1), LinearFlow.shear(0.1)).box(Box.walled(4, 4, 4));
    assertTrue(Heard.during(system::build).toString().contains("walls that bound x"));
    assertEquals(List.of(), Heard.during(system.box(SLIT)::build));
  }

  @Test
  void kineticEnergyAgreesWithTheStressWhereverTheOriginIs() {
    Particles gas = Particles.atOrigin(3000).withMass(0.2).shifted(new Vec3(0, 50, 0));
    var system =
        Simulation.of(gas, Fixtures.SOLVENT)
            .flow(LinearFlow.shear(0.1))
            .mobility(FreeDraining.friction(2))
            .timeStep(0.01);
    for (Integrator scheme : List.of(new Baoab(), new ErmakMcCammon())) {
      Simulation sim = afterOneTime(system.integrator(scheme));
      assertEquals(-sim.stress().part("kinetic").trace() / 2, sim.kineticEnergy(), 1e-9);
      assertEquals(1, sim.kineticEnergy() / (1.5 * 3000 * 1.3), 4 * Math.sqrt(2 / 9000.0));
    }
  }
}
