package dev.jostle.rigid;

import static dev.jostle.contract.Fixtures.SOLVENT;
import static dev.jostle.contract.Refusals.assertRefused;
import static dev.jostle.rigid.Bodies.A;
import static dev.jostle.rigid.Bodies.TAU;
import static dev.jostle.rigid.Bodies.TETRAMER;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.analysis.Averages;
import dev.jostle.analysis.RotationalMsd;
import dev.jostle.contract.Fixtures;
import dev.jostle.contract.IntegratorContract;
import dev.jostle.contract.RotationalMobilityContract;
import dev.jostle.force.Potentials;
import dev.jostle.force.Traps;
import dev.jostle.math.Estimate;
import dev.jostle.math.Orientations;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vec3;
import dev.jostle.mobility.Rpy;
import dev.jostle.mobility.VariableMobility;
import dev.jostle.model.BodyShape;
import dev.jostle.model.Particles;
import dev.jostle.model.Trajectory;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.nio.file.Path;
import java.util.Arrays;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RigidBrownianTest {
  private static final double KT = SOLVENT.kT();
  private static final BodyShape BY_VERTEX = TETRAMER.trackedAt(TETRAMER.blob(3));

  private static SimulationBuilder sedimenting(Particles bodies) {
    return Bodies.aboveWall(bodies)
        .force(BodyForces.weights(0.15 * KT / A))
        .force(BodyForces.wall(Potentials.screenedContact(20 * KT, A, A / 2)))
        .timeStep(0.05 * TAU);
  }

  /**
   * A tetramer held by a vertex x and pulled along z at its centre. Its axis e has ⟨e_z⟩ = coth κ −
   * 1/κ with κ = 2, and ⟨e·x⟩ = ⟨e_z⟩ F/k. The sum is measured: the second term shows the drift.
   */
  private abstract static class Scheme extends IntegratorContract {
    abstract Integrator scheme();

    int bodies() {
      return 40;
    }

    @Override
    protected SimulationBuilder system() {
      return sedimenting(TETRAMER.at(new Vec3(0, 0, 5 * A)).repeated(bodies()))
          .integrator(scheme());
    }

    @Override
    protected Equilibrium equilibrium() {
      double driftless = tilt(RigidBrownian.wrongDriftlessEuler(), 40).value();
      double exact = (1 / Math.tanh(2) - 0.5) * (1 + A / BY_VERTEX.centroid().norm());
      return new Equilibrium(tilt(scheme(), bodies()), exact, 0.01, driftless);
    }
  }

  private static Estimate tilt(Integrator scheme, int count) {
    Vec3 center = BY_VERTEX.centroid();
    Simulation sim =
        Simulation.of(BY_VERTEX.at(Vec3.ZERO).repeated(count), SOLVENT)
            .mobility(Multiblob.independent())
            .force(Traps.harmonic(2 * KT / (A * A), Vec3.ZERO))
            .force(BodyForces.pull(center, Vec3.Z.times(2 * KT / center.norm())))
            .integrator(scheme)
            .timeStep(0.1 * TAU)
            .build();
    sim.run(1000);
    return Fixtures.average(
        sim,
        480_000 / count,
        5,
        s -> {
          double sum = 0;
          for (int i = 0; i < count; i++) {
            Vec3 axis = s.particles().orientations().get(i).rotate(center.unit());
            sum += (axis.z() + axis.dot(s.particles().position(i)) / A) / count;
          }
          return sum;
        });
  }

  @Nested
  class Fixman extends Scheme {
    @Override
    Integrator scheme() {
      return RigidBrownian.fixman();
    }
  }

  @Nested
  class RandomFiniteDifference extends Scheme {
    @Override
    Integrator scheme() {
      return RigidBrownian.randomFiniteDifference();
    }
  }

  @Nested
  class Metropolis extends Scheme {
    @Override
    Integrator scheme() {
      return new RigidMetropolis(1);
    }

    @Override
    int bodies() {
      return 2;
    }
  }

  private static double[] drift(Integrator scheme) {
    var system =
        Bodies.aboveWall(BY_VERTEX.at(new Vec3(0, 0, 4.5 * A)))
            .integrator(scheme)
            .timeStep(1e-7 * TAU);
    OneStepDrift mean = OneStepDrift.of(system);
    Vec3 u = mean.velocity().times(TAU / A);
    Vec3 w = mean.angularVelocity().times(TAU);
    return new double[] {u.x(), u.y(), u.z(), w.x(), w.y(), w.z()};
  }

  @Test
  void bothSchemesHaveTheThermalDriftAndEulerHasNone() {
    double[] exact = {0.14275, 0.14275, -0.03641, 0, 0, 0};
    assertArrayEquals(exact, drift(RigidBrownian.fixman()), 1e-4);
    assertArrayEquals(exact, drift(RigidBrownian.randomFiniteDifference()), 1e-4);
    assertArrayEquals(new double[6], drift(RigidBrownian.wrongDriftlessEuler()), 1e-6);
  }

  /** The Cholesky factor of N⁻¹ has the right covariance, but is not the inverse of that of N. */
  @Test
  void aMismatchedFactorGivesTheWrongDrift() {
    Integrator mismatched =
        step -> {
          var bodies = RigidStep.of(step);
          SimpleMatrix n = RotationalMobilityContract.grandMatrix(step.setup());
          SimpleMatrix w = new SimpleMatrix(bodies.noise()).scale(Math.sqrt(KT / step.dt()));
          bodies.moveFromStart(step.dt(), cholesky(n).mult(w).getDDRM().data);
          bodies.moveFromStart(
              step.dt(), bodies.velocity(cholesky(n.invert()).mult(w).getDDRM().data));
        };
    assertArrayEquals(
        new double[] {0.109, 0.095, -0.005}, Arrays.copyOf(drift(mismatched), 3), 1e-3);
  }

  private static SimpleMatrix cholesky(SimpleMatrix matrix) {
    var cholesky = DecompositionFactory_DDRM.chol(true);
    cholesky.decompose(matrix.getDDRM().copy());
    return SimpleMatrix.wrap(cholesky.getT(null));
  }

  @Test
  void freeRotationFollowsTheExactCurve() {
    int count = 10_000;
    double rate = KT * BodyMobility.sphere(A, SOLVENT).rotation().xx();
    Simulation sim =
        Simulation.of(Particles.atOrigin(count).withOrientations(new Orientations(count)), SOLVENT)
            .mobility(BodyMobility.sphere(A, SOLVENT))
            .integrator(RigidBrownian.randomFiniteDifference())
            .timeStep(0.005 / rate)
            .build();
    Trajectory path = sim.record(100);
    sim.run(100);
    for (int axis = 0; axis < 3; axis++) {
      Estimate msd = RotationalMsd.of(path).at(sim.time(), axis);
      Fixtures.assertAgrees(1. / 6 + Math.exp(-1) / 4 - 5 * Math.exp(-3) / 12, msd, 5e-4);
      Fixtures.assertDiffers(1. / 6 + Math.exp(-2) / 4 - 5 * Math.exp(-6) / 12, msd, 5e-4);
    }
  }

  @Test
  void stepsIntoTheWallAreRedrawnAndCounted() {
    for (Integrator scheme :
        new Integrator[] {RigidBrownian.fixman(), RigidBrownian.wrongDriftlessEuler()}) {
      var bare =
          Bodies.aboveWall(TETRAMER.at(new Vec3(0, 0, 2.5 * A)))
              .force(BodyForces.weights(KT / A))
              .integrator(scheme)
              .timeStep(0.1 * TAU);
      Simulation sim = bare.build();
      for (int k = 0; k < 300; k++) {
        sim.step();
        Particles now = sim.particles();
        for (int b = 0; b < 4; b++) {
          assertTrue(
              now.position(0).plus(now.orientations().get(0).rotate(TETRAMER.blob(b))).z() > A);
        }
      }
      assertTrue(sim.kept("rejections")[0] > 0);
      Simulation cold = bare.solvent(SOLVENT.withKT(0)).build();
      String message = assertThrows(SimulationException.class, () -> cold.run(1000)).getMessage();
      assertTrue(message.contains("body 0 runs into the wall"), message);
    }
  }

  @Test
  void monteCarloGivesTheTetramersMeanHeight() {
    var system =
        Bodies.aboveWall(TETRAMER.at(new Vec3(0, 0, 6 * A)))
            .force(BodyForces.weights(0.15 * KT / A, 0.1 * KT / A, 0.3 * KT / A, 0.05 * KT / A))
            .force(BodyForces.wall(Potentials.screenedContact(20 * KT, A, A / 2)));
    Particles drawn = RigidMetropolis.sample(system, 10_000, 40);
    double[] heights = Arrays.copyOfRange(drawn.positions().data(), 20_000, 30_000);
    Estimate mean = Averages.mean(heights).times(1 / A);
    Fixtures.assertAgrees(5.94, mean, 0.01);
    Fixtures.assertDiffers(5.79, mean, 0.01);
  }

  @Test
  void aCheckpointKnowsTheShape(@TempDir Path folder) {
    var system = sedimenting(TETRAMER.at(new Vec3(0, 0, 4))).integrator(RigidBrownian.fixman());
    system.build().save(folder.resolve("saved"));
    BodyShape other = BodyShape.of("other", new double[][] {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, A);
    Particles alike = other.at(new Vec3(0, 0, 4)).withRadius(TETRAMER.reach());
    assertRefused(
        () -> system.particles(alike).build().restore(folder.resolve("saved")), "other shapes");
  }

  @Test
  void saysWhatItNeeds() {
    Particles sphere = Particles.at(Vec3.Z).withRadius(A).withOrientations(new Orientations(1));
    var system = Bodies.aboveWall(sphere).integrator(RigidBrownian.fixman()).timeStep(0.01);
    assertRefused(
        () -> system.mobility(VariableMobility.of((x, y, z) -> 2)).build(), "with rotation");
    assertRefused(() -> system.mobility(Rpy.aboveWall()).build(), "can invert");
    Simulation turning = system.integrator(RigidBrownian.randomFiniteDifference()).build();
    assertEquals(3, turning.explain().stage("angular noise").values().length);
  }
}
