package dev.jostle.mobility.lubrication;

import static dev.jostle.contract.Fixtures.SOLVENT;
import static dev.jostle.contract.Fixtures.assertAgrees;
import static dev.jostle.contract.Fixtures.assertClose;
import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.contract.Fixtures;
import dev.jostle.contract.Heard;
import dev.jostle.contract.SimulationContract;
import dev.jostle.force.Forces;
import dev.jostle.force.Gravity;
import dev.jostle.integrator.ErmakMcCammon;
import dev.jostle.integrator.ResistanceMidpoint;
import dev.jostle.math.Estimate;
import dev.jostle.math.Mat3;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.Flows;
import dev.jostle.model.ImposedFlow;
import dev.jostle.model.LinearFlow;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.model.Suspensions;
import dev.jostle.neighbors.HardSpheres;
import dev.jostle.random.NoiseSource;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class FilmsInFlowTest {
  private static final Solvent COLD = new Solvent(0.7, 0);
  private static final double A = 0.4;
  private static final List<Mobility> MOBILITIES =
      List.of(new FastLubrication(), new StokesianDynamics());

  private static SimulationBuilder crowd(int count, double fraction, Solvent solvent) {
    Box box = Suspensions.boxFor(count, A, fraction);
    return Simulation.of(HardSpheres.pack(count, A, box, 1), solvent)
        .box(box)
        .mobility(new FastLubrication())
        .integrator(new ResistanceMidpoint())
        .timeStep(3e-4);
  }

  private static Vectors moved(SimulationBuilder system) {
    return system.build().explain().stage("displacement").vectors();
  }

  private static SimulationBuilder pair(double gap, Mobility mobility, ImposedFlow flow) {
    var pair = Particles.at(Vec3.Y, Vec3.Y.plus(Vec3.X.times((2 + gap) * A))).withRadius(A);
    return Simulation.of(pair, COLD)
        .mobility(mobility)
        .flow(flow)
        .integrator(new ResistanceMidpoint())
        .timeStep(1e-4);
  }

  /**
   * The film's resistance to relative motion is 1/2ξ Stokes drags, and that of the far field 1, or
   * 8/3 with RPY. The exact pair has 4.08 ξ (Batchelor and Green, J. Fluid Mech. 56, 375, 1972).
   */
  @Test
  void aCloseFilmResistsTheRateOfStrain() {
    double gap = 1e-3;
    double[] far = {1, 8. / 3};
    LinearFlow squeeze = LinearFlow.extension(-0.8);
    for (int k = 0; k < 2; k++) {
      for (ImposedFlow flow : List.<ImposedFlow>of(squeeze, (r, t) -> squeeze.velocity(r))) {
        for (Integrator scheme : List.of(new ResistanceMidpoint(), new ErmakMcCammon())) {
          Vectors d = moved(pair(gap, MOBILITIES.get(k), flow).integrator(scheme));
          assertEquals(1, (d.x(1) - d.x(0)) / (-0.8e-4 * 2 * A) / (2 * far[k] * gap), 0.02);
        }
      }
    }
  }

  @Test
  void aRigidRotationCarriesAPairAlong() {
    LinearFlow whirl = new LinearFlow(new Mat3(0, -0.8, 0, 0.8, 0, 0, 0, 0, 0));
    Vectors d = moved(pair(0.01, new StokesianDynamics(), whirl));
    assertEquals(0.8e-4 * 2.01 * A, d.y(1) - d.y(0), 1e-10);
  }

  /** A pair that meets through the sliding faces moves as the same pair does inside the box. */
  @Test
  void filmsFollowAShearedBox() {
    double side = 4;
    for (Mobility mobility : MOBILITIES) {
      Vec3[] apart = new Vec3[2];
      for (int images = 0; images < 2; images++) {
        var pair =
            Particles.at(new Vec3(1, 1.3, 0), new Vec3(2.2, 1 + images * side, 0.1)).withRadius(A);
        var sim =
            Simulation.of(pair, COLD)
                .box(Box.periodic(side))
                .flow(LinearFlow.shear(0.8))
                .mobility(mobility)
                .integrator(new ResistanceMidpoint())
                .timeStep(0.04)
                .build();
        sim.run(125);
        Vec3 image = new Vec3(0.8 * sim.time(), 1, 0).times(images * side);
        apart[images] = sim.particles().position(1).minus(sim.particles().position(0)).minus(image);
      }
      assertEquals(0, apart[0].minus(apart[1]).norm(), 1e-4);
      assertTrue(apart[0].norm() > 2 * A && apart[0].y() < -0.5, apart[0].toString());
    }
  }

  @Test
  void aDeformedCrowdCanBeContinued() {
    for (LinearFlow flow : List.of(LinearFlow.shear(8), LinearFlow.planarExtension(4))) {
      var sim = crowd(40, 0.2, SOLVENT).flow(flow).timeStep(1e-3).build();
      sim.run(60);
      var next = sim.continueWith(b -> b.mobility(new StokesianDynamics()));
      next.run(2);
      var same = sim.continueWith(b -> b);
      same.run(5);
      sim.run(5);
      assertClose(sim.particles().positions(), same.particles().positions(), 1e-12);
    }
  }

  /** The work of the stress is the heat of the films and of the drag. */
  @Test
  void theStressOfASqueezedFilmDoesTheWork() {
    double gap = 1e-3;
    var sim = pair(gap, new FastLubrication(), LinearFlow.extension(-0.8)).build();
    List<String> heard = Heard.during(sim::stress);
    assertTrue(heard.size() == 1 && heard.get(0).contains("stresslets"), heard.toString());
    double force = COLD.friction(A) * 0.8 * A;
    assertEquals(-1, sim.stress().part("films").xx() / (force * 2 * A), 0.01);
    assertEquals(
        -2 * 5 * 0.7 * 0.8 * 4 * Math.PI / 3 * A * A * A,
        sim.stress().part("stresslets").xx(),
        1e-12);
  }

  /** Carnahan and Starling. With 64 spheres the pressure is within 2% of that of many. */
  @Test
  void thePressureIncludesContact() {
    double phi = 0.3;
    var sim = crowd(64, phi, SOLVENT).timeStep(1e-3).build();
    sim.run(200);
    double ideal = 64 * SOLVENT.kT() / Suspensions.boxFor(64, A, phi).volume();
    Estimate z = Fixtures.average(sim, 1280, 2, s -> s.stress().pressure() / ideal);
    double exact = (1 + phi + phi * phi - phi * phi * phi) / Math.pow(1 - phi, 3);
    assertAgrees(exact, z, 0.02 * exact);
    assertTrue(z.error() < 0.05 * exact, z.toString());
  }

  @Test
  void readingTheStressChangesNothing() {
    var system = crowd(27, 0.2, SOLVENT).mobility(new StokesianDynamics().withFarFieldKeptFor(3));
    var plain = system.build();
    var watched = system.build();
    watched.observeStress(1);
    plain.run(5);
    watched.run(5);
    assertTrue(plain.particles().positions().sameAs(watched.particles().positions()));
  }

  @Test
  void aSettlingCrowdGetsANotice() {
    var system = crowd(27, 0.2, SOLVENT).mobility(new StokesianDynamics());
    assertEquals(
        List.of(),
        Heard.during(() -> system.copy().force(Forces.constant(Vec3.Z).on(0)).build().run(2)));
    List<String> heard = Heard.during(() -> system.force(Gravity.downward(2)).build().run(2));
    assertTrue(heard.size() == 1 && heard.get(0).contains("too fast"), heard.toString());
  }

  /** The mean over ±√6 along each axis of the noise is exact to the second order. */
  @Test
  void theDefaultHasTheWholeThermalDrift() {
    var system =
        pair(0.3, new StokesianDynamics(), LinearFlow.NONE).solvent(SOLVENT).timeStep(1e-5);
    Setup setup = system.setup();
    double exact = 0;
    for (int k = 0; k < 12; k++) {
      double h = k < 6 ? 1e-4 : -1e-4;
      Vectors e = new Vectors(2);
      e.data()[k % 6] = 1;
      Vectors u = new Vectors(2);
      setup.mobility().apply(setup.particles().positions().copy().add(h, e), e, u);
      exact += SOLVENT.kT() * u.x(1) / (2 * h);
    }
    assertEquals(1, meanDrift(system) / exact, 0.01);
    double kept = meanDrift(system.mobility(new StokesianDynamics().withFarFieldKeptFor(200)));
    assertTrue(Math.abs(kept / exact - 1) > 0.1, "share " + kept / exact);
  }

  private static double meanDrift(SimulationBuilder system) {
    double sum = 0;
    for (int k = 0; k < 12; k++) {
      sum += moved(system.copy().noise(new Spike(k))).x(1) / 12e-5;
    }
    return sum;
  }

  private record Spike(int index) implements NoiseSource {
    @Override
    public void gaussian(long stream, long step, long first, double[] out, int offset, int count) {
      Arrays.fill(out, offset, offset + count, 0);
      out[offset + index % 6] = (index < 6 ? 1 : -1) * Math.sqrt(6);
    }

    @Override
    public void uniform(long stream, long step, long first, double[] out, int offset, int count) {
      throw new AssertionError("the scheme draws no uniform numbers");
    }
  }

  /** The release wrote this file with its default, after 30 steps. */
  @Test
  void aCheckpointWithTheFormerDefaultContinues() throws Exception {
    var three = Particles.at(Vec3.ZERO, Vec3.X.times(0.9), Vec3.Y).withRadius(A);
    var system =
        Simulation.of(three, SOLVENT).integrator(new ResistanceMidpoint()).timeStep(3e-4).seed(4);
    Path file = Path.of(FilmsInFlowTest.class.getResource("kept-far-field.checkpoint").toURI());
    var sim = system.mobility(new StokesianDynamics()).build();
    assertEquals(1, Heard.during(() -> sim.restore(file)).size());
    sim.run(30);
    var straight = system.mobility(new StokesianDynamics().withFarFieldKeptFor(200)).build();
    straight.run(60);
    assertClose(straight.particles().positions(), sim.particles().positions(), 1e-9);
    straight.restore(file);
    assertRefused(
        () -> system.mobility(new StokesianDynamics().withFarFieldKeptFor(0)).build().restore(file),
        "200");
  }

  @Nested
  class Sheared extends SimulationContract {
    @Override
    protected SimulationBuilder system() {
      return crowd(27, 0.2, SOLVENT).flow(Flows.oscillatoryShear(40, 30));
    }
  }
}
