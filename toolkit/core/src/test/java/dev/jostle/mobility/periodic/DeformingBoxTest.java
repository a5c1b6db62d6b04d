package dev.jostle.mobility.periodic;

import static dev.jostle.contract.Fixtures.SOLVENT;
import static dev.jostle.contract.Fixtures.assertClose;
import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.contract.Fixtures;
import dev.jostle.force.Forces;
import dev.jostle.integrator.ErmakMcCammon;
import dev.jostle.math.Estimate;
import dev.jostle.math.Mat3;
import dev.jostle.math.Orientations;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.Rpy;
import dev.jostle.model.Box;
import dev.jostle.model.Flows;
import dev.jostle.model.ImposedFlow;
import dev.jostle.model.LinearFlow;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.model.Suspensions;
import dev.jostle.random.Noise;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.nio.file.Path;
import java.util.List;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DeformingBoxTest {
  private static final double VISCOSITY = SOLVENT.viscosity();
  private static final Box CUBE = Box.periodic(9);
  private static final Particles SPHERES = Suspensions.uniform(12, 0.6, CUBE, 3);

  /** Tilts in each plane, tilts of many periods, and two stretched cells of the same volume. */
  private static final List<Box> BOXES =
      List.of(
          CUBE.withTilt(0.1, 0, 0),
          CUBE.withTilt(4.5, 0, 0),
          CUBE.withTilt(0, -4.5, 0),
          CUBE.withTilt(0, 0, 4.4),
          CUBE.withTilt(31.4, -13.4, 22.4),
          Box.periodic(9 * 1.118, 9 / 1.118, 9).withTilt(-4, 0, 0),
          Box.periodic(9 * 1.7, 9 / 1.7, 9).withTilt(12, 0, 0),
          CUBE);

  @TempDir Path folder;

  @Test
  void bothSumsMeetTheirToleranceInEveryBox() {
    var plain = new EwaldSum(CUBE, SPHERES.radii(), VISCOSITY, 1e-4);
    var spectral = new SpectralEwald(CUBE, SPHERES.radii(), VISCOSITY, 1e-4);
    Vectors x = SPHERES.positions();
    Vectors f = Fixtures.gaussian(12, 1);
    double[] loads = Fixtures.gaussian(24, 2).data();
    Vectors[] u = {new Vectors(12), new Vectors(12), new Vectors(12)};
    Vectors[] grand = {new Vectors(24), new Vectors(24), new Vectors(24)};
    for (Box box : BOXES) {
      var exact = new EwaldSum(box, SPHERES.radii(), VISCOSITY, 1e-8);
      exact.apply(x, f, u[0]);
      exact.apply(x, loads, grand[0].data());
      assertTrue(u[1].subtract(u[0]).norm() > 1e-4 * u[0].norm(), "the last box would have passed");
      plain.moveTo(box);
      plain.apply(x, f, u[1]);
      plain.apply(x, loads, grand[1].data());
      spectral.moveTo(box);
      spectral.apply(x, f, u[2]);
      spectral.apply(x, loads, grand[2].data());
      for (int k = 1; k < 3; k++) {
        assertClose(u[0], u[k], 1e-4);
        assertClose(grand[0], grand[k], 1e-4);
      }
    }
    assertRefused(() -> spectral.moveTo(Box.slit(9, 9, 9)), "fully periodic");
  }

  @Test
  void aSampleDoesNotDependOnTheBoxesBeforeIt() {
    var used = new SpectralEwald(CUBE, SPHERES.radii(), VISCOSITY, 1e-2);
    for (Box box : BOXES) {
      var fresh = new SpectralEwald(CUBE, SPHERES.radii(), VISCOSITY, 1e-2);
      Vectors[] samples = {new Vectors(12), new Vectors(12)};
      used.moveTo(box);
      fresh.moveTo(box);
      used.sample(SPHERES.positions(), Noise.of(1), samples[0]);
      fresh.sample(SPHERES.positions(), Noise.of(1), samples[1]);
      assertTrue(samples[0].sameAs(samples[1]), box.toString());
    }
  }

  /** The two spheres are close across a face of the sheared box, and apart in the cube. */
  @Test
  void noiseHasTheCovarianceOfTheShearedBox() {
    Box cube = Box.periodic(5);
    Box sheared = cube.withTilt(2.3, 0, 0);
    double[] radii = {0.4, 0.4};
    Vectors x = Vectors.of(new Vec3(0, 0, 0), new Vec3(2.5, 4.7, 0.2));
    var spectral = new SpectralEwald(cube, radii, VISCOSITY, 1e-2);
    spectral.moveTo(sheared);
    SimpleMatrix[] inverses = new SimpleMatrix[2];
    for (int k = 0; k < 2; k++) {
      var matrix = new SimpleMatrix(12, 12);
      new EwaldSum(k == 0 ? sheared : cube, radii, VISCOSITY, 1e-6)
          .grandMatrix(x, matrix.getDDRM().data);
      inverses[k] = matrix.invert();
    }
    double[][] squares = new double[2][1000];
    Noise noise = Noise.of(7);
    var u = new SimpleMatrix(12, 1);
    for (int s = 0; s < 1000; s++) {
      spectral.sample(x, noise.start(noise.source(), s), u.getDDRM().data);
      squares[0][s] = u.dot(inverses[0].mult(u)) / 12;
      squares[1][s] = squares[0][s] - u.dot(inverses[1].mult(u)) / 12;
    }
    Fixtures.assertAgrees(1, Estimate.ofIndependent(squares[0]), 1e-2);
    // Samples of the cube would make this difference positive.
    double expected = 1 - inverses[1].mult(inverses[0].invert()).trace() / 12;
    Fixtures.assertAgrees(expected, Estimate.ofIndependent(squares[1]), 1e-2);
    double wrong = inverses[0].mult(inverses[1].invert()).trace() / 12 - 1;
    Fixtures.assertDiffers(wrong, Estimate.ofIndependent(squares[1]), 1e-2);
  }

  @Test
  void afterAStrainTheImagesAreThoseOfATiltedBox() {
    Particles pair = Particles.at(new Vec3(1, 0, 0), new Vec3(3, 0, 0)).withRadius(0.4);
    Solvent cold = new Solvent(VISCOSITY, 0);
    for (int plane = 0; plane < 3; plane++) {
      double[] rate = new double[3];
      rate[plane] = 1.4;
      var flow = new LinearFlow(new Mat3(0, rate[0], rate[1], 0, 0, rate[2], 0, 0, 0));
      Vec3 pull = new Vec3(0.3, 1, -0.6);
      Simulation tilted =
          Simulation.of(pair, cold)
              .box(Box.periodic(5).withTilt(5 * rate[0], 5 * rate[1], 5 * rate[2]))
              .mobility(Rpy.ewald())
              .force(Forces.constant(pull).on(0))
              .integrator(new ErmakMcCammon())
              .timeStep(0.25)
              .build();
      tilted.step();
      Vectors expected = tilted.particles().positions().copy().subtract(pair.positions());
      for (Rpy rpy : List.of(Rpy.ewald(1e-5), Rpy.periodic(1e-5))) {
        Simulation sheared =
            Simulation.of(pair, cold)
                .box(Box.periodic(5))
                .flow(flow)
                .mobility(rpy)
                .force(
                    Forces.custom(
                        "late pull",
                        (at, loads) -> loads.forces().set(0, at.time() < 1 ? Vec3.ZERO : pull)))
                .integrator(new ErmakMcCammon())
                .timeStep(0.25)
                .build();
        sheared.run(5);
        assertClose(
            expected, sheared.particles().positions().copy().subtract(pair.positions()), 1e-5);
      }
    }
  }

  private static SimulationBuilder suspension(Rpy rpy, ImposedFlow flow, boolean oriented) {
    return Simulation.of(
            oriented ? SPHERES.withOrientations(new Orientations(12)) : SPHERES, SOLVENT)
        .box(CUBE)
        .flow(flow)
        .mobility(rpy)
        .integrator(new ErmakMcCammon())
        .timeStep(0.02)
        .seed(5);
  }

  private void assertRestarts(Simulation sim, SimulationBuilder system) throws Exception {
    Path file = folder.resolve("run.checkpoint");
    sim.run(3);
    sim.save(file);
    sim.run(4);
    Simulation again = system.build();
    again.restore(file);
    again.run(4);
    assertEquals(sim.steps(), again.steps());
    assertTrue(sim.particles().positions().sameAs(again.particles().positions()));
  }

  @Test
  void aShearedRunRestartsBitForBit() throws Exception {
    for (Rpy rpy : List.of(Rpy.ewald(1e-3), Rpy.periodic())) {
      for (boolean oriented : new boolean[] {false, true}) {
        SimulationBuilder system = suspension(rpy, Flows.oscillatoryShear(9, 11), oriented);
        Simulation sim = system.build();
        assertRestarts(sim, system);
        assertRestarts(
            sim.continueWith(b -> b.flow(LinearFlow.NONE)),
            suspension(rpy, LinearFlow.NONE, oriented));
      }
    }
  }
}
