package dev.jostle.rigid;

import static dev.jostle.contract.Fixtures.SOLVENT;
import static dev.jostle.contract.Fixtures.assertClose;
import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.contract.Heard;
import dev.jostle.contract.SimulationContract;
import dev.jostle.force.Forces;
import dev.jostle.integrator.FixmanMidpoint;
import dev.jostle.integrator.StochasticHeun;
import dev.jostle.math.Mat3;
import dev.jostle.math.Orientations;
import dev.jostle.math.Quaternion;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.BodyShape;
import dev.jostle.model.Box;
import dev.jostle.model.Flows;
import dev.jostle.model.ImposedFlow;
import dev.jostle.model.LinearFlow;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.util.List;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class BodiesInFlowTest {
  private static final Solvent COLD = new Solvent(0.7, 0);
  private static final double RATE = 0.8;
  private static final BodyShape ROD = BodyShape.rod(1.5, 0.5);
  private static final BodyShape BENT = BodyShape.boomerang(2, 0.3, 0.2);
  private static final Quaternion TILT = Quaternion.rotation(new Vec3(0.4, -0.7, 0.3));
  private static final Vec3 PLACE = new Vec3(0.3, -0.9, 1.6);
  private static final ImposedFlow CURVED =
      (r, t) -> new Vec3(Math.sin(r.y()), r.z() * r.z(), 0.3 * r.x());
  private static final LinearFlow OVER_WALL =
      new LinearFlow(new Mat3(0, 0, RATE, 0, 0, 0, 0, 0, 0));

  /** The velocities and spins of free bodies. */
  private static Vectors carried(SimulationBuilder system) {
    Setup setup = system.setup();
    Vectors u = new Vectors(setup.size()).withAngular(new Vectors(setup.size()));
    Configuration at = new Configuration(setup);
    setup.mobility().moveTo(at);
    setup.mobility().addAmbient(at, u);
    return u;
  }

  private static Vectors carried(Particles bodies, Mobility mobility, ImposedFlow flow) {
    return carried(Simulation.of(bodies, COLD).mobility(mobility).flow(flow));
  }

  private static void assertSame(Vectors expected, Vectors actual) {
    assertClose(expected, actual, 1e-9);
    assertClose(expected.angular(), actual.angular(), 1e-9);
  }

  /** Jeffery, Proc. R. Soc. A 102, 161 (1922), with the aspect ratio from the slowest turning. */
  @Test
  void aRodFollowsJefferysOrbit() {
    Particles aligned = ROD.at(Vec3.ZERO, Quaternion.rotation(Vec3.Y.times(Math.PI / 2)));
    double slowest =
        -carried(aligned, Multiblob.independent(), LinearFlow.shear(RATE)).angular().z(0);
    double ratio = Math.sqrt(RATE / slowest - 1);
    assertTrue(ratio > 1.1 && ratio < 1.7, "aspect ratio " + ratio);
    var light = RigidLangevin.withInertia(new Vec3(0.02, 0.02, 0.01));
    for (Integrator integrator :
        List.of(RigidBrownian.fixman(), new StochasticHeun(), new FixmanMidpoint(), light)) {
      for (ImposedFlow.Linear flow :
          List.of(LinearFlow.shear(RATE), Flows.oscillatoryShear(RATE, 0.5))) {
        Particles rod = ROD.at(Vec3.ZERO, Quaternion.rotation(new Vec3(-0.9, 0, 0))).withMass(0.02);
        Vec3 start = rod.orientations().get(0).rotate(Vec3.Z);
        var sim =
            Simulation.of(rod, COLD)
                .mobility(Multiblob.independent())
                .flow(flow)
                .integrator(integrator)
                .timeStep(2e-3)
                .build();
        sim.run(1200);
        double phase = RATE * flow.integral(sim.time()) / (ratio + 1 / ratio);
        Vec3 exact =
            new Vec3(ratio * start.y() * Math.sin(phase), start.y() * Math.cos(phase), start.z())
                .unit();
        Vec3 axis = sim.particles().orientations().get(0).rotate(Vec3.Z);
        // The inertial rod lags by its relaxation time.
        assertEquals(
            0, axis.minus(exact).norm(), integrator.isInertial() ? 2e-3 : 1e-5, integrator.name());
      }
    }
  }

  @Test
  void everyRouteGivesOneResponse() {
    Particles body = BENT.at(PLACE, TILT);
    LinearFlow linear = new LinearFlow(new Mat3(0.2, 0.7, -0.3, 0.1, 0.4, 0.9, -0.5, 0.3, -0.6));
    ImposedFlow lambda = (r, t) -> linear.velocity(r);
    assertSame(
        carried(body, Multiblob.independent(), linear),
        carried(body, Multiblob.independent(), lambda));
    Vec3 point = new Vec3(0.2, 0.1, -0.4);
    Particles other = BENT.trackedAt(point).at(PLACE, TILT);
    for (ImposedFlow flow : List.of(linear, CURVED)) {
      Vectors alone = carried(other, Multiblob.independent(), flow);
      assertSame(alone, carried(other, BodyMobility.of(BENT, COLD).trackedAt(point), flow));
      Vectors pair =
          carried(body.shifted(Vec3.X.times(1e5)).plus(other), Multiblob.coupled(), flow);
      assertEquals(0, pair.get(1).minus(alone.get(0)).norm(), 1e-7);
      assertEquals(0, pair.angular().get(1).minus(alone.angular().get(0)).norm(), 1e-7);
    }
  }

  /** In u = (0, z², 0), the mean over a sphere is z² + a²/3. */
  @Test
  void aSphereObeysFaxensLaws() {
    Particles ball = Particles.at(PLACE).withOrientations(Orientations.of(TILT));
    Vectors u =
        carried(ball, BodyMobility.sphere(0.6, COLD), (r, t) -> new Vec3(0, r.z() * r.z(), 0));
    assertEquals(0, u.get(0).minus(Vec3.Y.times(1.6 * 1.6 + 0.12)).norm(), 1e-12);
    assertEquals(0, u.angular().get(0).minus(Vec3.X.times(-1.6)).norm(), 1e-12);
    assertEquals(
        -RATE / 2,
        carried(ball, BodyMobility.sphere(0.6, COLD), LinearFlow.shear(RATE)).angular().z(0),
        1e-12);
  }

  /** Goldman, Cox and Brenner at 1.5431 radii. The shell's own radius is known to 1%. */
  @Test
  void aShellLagsAtAWall() {
    BodyShape shell = BodyShape.shell(42, 0.6);
    double height = 1.5431 * BodyMobility.of(shell, COLD).hydrodynamicRadius();
    Vectors u =
        carried(
            Simulation.of(shell.at(Vec3.Z.times(height)), COLD)
                .box(Box.aboveWall())
                .mobility(Multiblob.independent())
                .flow(OVER_WALL));
    assertEquals(0.92185, u.x(0) / (RATE * height), 0.01);
    assertEquals(0.92368, u.angular().y(0) / (RATE / 2), 0.01);
  }

  /** Batchelor and Green, J. Fluid Mech. 56, 375 (1972): A = 5 (a/r)³ − 8 (a/r)⁵ + 25 (a/r)⁶. */
  @Test
  void coupledShellsDeflectEachOther() {
    BodyShape shell = BodyShape.shell(42, 0.6);
    double r = 5 * BodyMobility.of(shell, COLD).hydrodynamicRadius();
    Vectors u =
        carried(
            shell.at(Vec3.ZERO).plus(shell.at(Vec3.X.times(r))),
            Multiblob.coupled(),
            LinearFlow.extension(RATE));
    assertEquals(0.03904, 1 - (u.x(1) - u.x(0)) / (RATE * r), 0.003);
  }

  @Test
  void aRigidFlowCarriesAStraightBodyAlong() {
    BodyShape straight =
        BodyShape.of("dumbbell", new double[][] {{0.2, 0, -1}, {0.2, 0.3, 1}}, 0.3);
    Vec3 spin = new Vec3(0.3, -0.5, 0.8);
    LinearFlow whirl = new LinearFlow(new Mat3(0, -0.8, -0.5, 0.8, 0, -0.3, 0.5, 0.3, 0));
    Particles bodies = straight.at(PLACE, TILT).plus(straight.at(Vec3.ZERO));
    Vectors rigid = Vectors.of(spin.cross(PLACE), Vec3.ZERO).withAngular(Vectors.of(spin, spin));
    for (ImposedFlow flow : List.<ImposedFlow>of(whirl, (r, t) -> spin.cross(r))) {
      assertSame(rigid, carried(bodies, Multiblob.independent(), flow));
      assertSame(rigid, carried(bodies, Multiblob.coupled(), flow));
    }
  }

  @Test
  void aBareTensorTakesOnlyRigidFlows() {
    Particles body = Particles.at(PLACE).withOrientations(Orientations.of(TILT));
    Mobility bare =
        BodyMobility.ofFriction("protein", BodyMobility.of(BENT, COLD).friction(), COLD);
    assertRefused(
        () -> carried(body, bare, LinearFlow.shear(RATE)), "rate of strain", "BodyMobility.of");
    assertRefused(() -> carried(body, bare, CURVED), "rate of strain");
    ImposedFlow whirl = (r, t) -> Vec3.Z.cross(r).plus(Vec3.X);
    assertSame(
        carried(BENT.at(PLACE, TILT), Multiblob.independent(), whirl), carried(body, bare, whirl));
  }

  @Test
  void whatCannotActIsNamed() {
    Particles body = BENT.at(PLACE, TILT);
    var system = Simulation.of(body, SOLVENT).integrator(RigidBrownian.fixman()).timeStep(1e-3);
    assertRefused(
        () ->
            system
                .copy()
                .box(Box.aboveWall())
                .mobility(Multiblob.independent())
                .flow(LinearFlow.shear(RATE))
                .build(),
        "slides along");
    assertRefused(
        () ->
            system
                .copy()
                .integrator(RigidLangevin.withInertia(new Vec3(1, 2, 2)))
                .flow(CURVED)
                .build(),
        "ignore the imposed flow");
    assertHeard(
        "viscosity",
        () -> system.copy().mobility(BodyMobility.of(BENT, new Solvent(2.1, 1.3))).build());
    assertHeard(
        "stresslets",
        () -> system.copy().mobility(Multiblob.independent()).flow(CURVED).build().stress());
    system.integrator(new RigidMetropolis(5)).force(BodyForces.tether(Vec3.X, 3, Vec3.Y));
    assertEquals(List.of(), Heard.during(() -> system.build().step()));
    assertHeard("ignores a torque", () -> system.force(BodyForces.torque(Vec3.Y)).build().step());
  }

  private static void assertHeard(String words, Runnable work) {
    List<String> heard = Heard.during(work);
    assertTrue(heard.size() == 1 && heard.get(0).contains(words), heard.toString());
  }

  @Test
  void aForceChangedBetweenStepsActsForTheWholeStep() {
    double[] pull = {0};
    var sim =
        Simulation.of(BENT.at(PLACE).withMass(2.5), COLD)
            .force(Forces.custom("pull", (at, loads) -> loads.forces().add(0, pull[0], 0, 0)))
            .integrator(RigidLangevin.withInertia(new Vec3(1, 2, 2)))
            .timeStep(0.1)
            .build();
    for (int k = 0; k < 60; k++) {
      sim.step();
    }
    pull[0] = 3;
    sim.step();
    assertEquals(0.12, sim.particles().velocity(0).x(), 1e-12);
    assertEquals(1.25 * 0.12 * 0.12, sim.kineticEnergy(), 1e-12);
    assertEquals(-2 * sim.kineticEnergy(), sim.stress().part("kinetic").trace(), 1e-12);
  }

  @Nested
  class AboveAWall extends SimulationContract {
    @Override
    protected SimulationBuilder system() {
      return Simulation.of(BENT.at(PLACE, TILT).plus(BENT.at(Vec3.Z)), SOLVENT)
          .box(Box.aboveWall())
          .mobility(Multiblob.coupled())
          .flow(Flows.oscillating(OVER_WALL, 3))
          .integrator(RigidBrownian.fixman())
          .timeStep(1e-3);
    }
  }
}
