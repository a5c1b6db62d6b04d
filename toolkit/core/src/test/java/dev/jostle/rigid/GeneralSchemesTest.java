package dev.jostle.rigid;

import static dev.jostle.contract.Fixtures.SOLVENT;
import static dev.jostle.contract.Fixtures.assertAgrees;
import static dev.jostle.contract.Fixtures.assertDiffers;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jostle.constraint.RigidBonds;
import dev.jostle.integrator.ErmakMcCammon;
import dev.jostle.integrator.FixmanMidpoint;
import dev.jostle.integrator.RandomFiniteDifference;
import dev.jostle.integrator.StochasticHeun;
import dev.jostle.math.Blas;
import dev.jostle.math.Estimate;
import dev.jostle.math.Orientations;
import dev.jostle.math.Quaternion;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.Rpy;
import dev.jostle.mobility.VariableMobility;
import dev.jostle.mobility.lubrication.LubricatedWall;
import dev.jostle.mobility.lubrication.SplitMobility;
import dev.jostle.model.BodyShape;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.sim.Force;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The schemes that are written without a thought of rotation, on the mobilities of bodies. */
class GeneralSchemesTest {
  private static final BodyShape BENT =
      BodyShape.boomerang(2, 0.3, 0.2).trackedAt(new Vec3(-0.3, 0, 0.1));
  private static final Quaternion TILT = Quaternion.rotation(new Vec3(0.4, -0.7, 0.3));
  private static final Integrator LAMBDA =
      step -> {
        var x = step.positions();
        var u = step.velocity(x, step.forces(x)).add(step.thermalDrift(x));
        var kick = step.brownian(x);
        x.add(step.dt(), u).add(kick);
      };
  private static final List<Integrator> SCHEMES =
      List.of(
          new ErmakMcCammon(),
          new StochasticHeun(),
          new FixmanMidpoint(),
          new RandomFiniteDifference(),
          LAMBDA);

  @Test
  void oneStepHasTheExactDrift() {
    Particles body = BENT.at(new Vec3(0, 0, 0.7), TILT);
    Particles ball =
        Particles.at(new Vec3(0, 0, 0.6)).withRadius(0.5).withOrientations(Orientations.of(TILT));
    for (SimulationBuilder system :
        List.of(
            Simulation.of(body, SOLVENT).mobility(Multiblob.independent()),
            Simulation.of(body, SOLVENT).box(Box.aboveWall()).mobility(Multiblob.coupled()),
            Simulation.of(ball, SOLVENT)
                .box(Box.aboveWall())
                .mobility(Rpy.aboveWall().withLanczos(1e-12)),
            Simulation.of(ball, SOLVENT)
                .box(Box.aboveWall())
                .mobility(new LubricatedWall().withTolerance(1e-12)))) {
      double[] exact = drift(system.setup());
      for (Integrator scheme : SCHEMES) {
        if (scheme instanceof FixmanMidpoint
            && system.setup().mobility() instanceof SplitMobility) {
          // Its noise has twelve entries in one stream, and OneStepDrift varies six.
          continue;
        }
        OneStepDrift mean = OneStepDrift.of(system.integrator(scheme).timeStep(1e-7));
        double[] measured = Vectors.of(mean.velocity(), mean.angularVelocity()).data();
        for (int c = 0; c < 6; c++) {
          assertEquals(
              exact[c], measured[2 * (c % 3) + c / 3], 2e-3 * Blas.norm(exact), scheme.name());
        }
      }
    }
  }

  /** kT ∇·N of one body, by central differences. */
  private static double[] drift(Setup setup) {
    var mobility = (Mobility.Rotational) setup.mobility();
    double[] sum = new double[6];
    double[] column = new double[6];
    for (int k = 0; k < 12; k++) {
      double h = k < 6 ? 1e-5 : -1e-5;
      double[] e = new double[6];
      e[k % 6] = 1;
      Vectors x = setup.particles().positions().copy().add(0, h * e[0], h * e[1], h * e[2]);
      Orientations q =
          setup.particles().orientations().copy().rotate(0, h * e[3], h * e[4], h * e[5]);
      mobility.apply(x, q, e, column);
      Blas.axpy(SOLVENT.kT() / (2 * h), column, sum);
    }
    return sum;
  }

  /** A dipole in a field has Langevin's mean, and a bond at the tracking point does not bias it. */
  @Test
  void bondedBodiesHaveBoltzmannsOrientations() {
    int pairs = 150;
    Particles pair = BENT.at(Vec3.ZERO).plus(BENT.at(Vec3.Y.times(0.7), TILT)).bondedAsChain();
    Force dipole = BodyForces.pull(Vec3.Z, Vec3.Z.times(1.5 * SOLVENT.kT()));
    for (Integrator scheme : SCHEMES.subList(0, 4)) {
      var sim =
          Simulation.of(pair.repeated(pairs), SOLVENT)
              .mobility(Multiblob.independent())
              .force(dipole)
              .constraint(RigidBonds.ofLength(0.7))
              .integrator(scheme)
              .timeStep(4e-3)
              .seed(5)
              .build();
      sim.run(300);
      double[] aligned = new double[pairs];
      double[] alongBond = new double[pairs];
      for (int sample = 0; sample < 25; sample++) {
        sim.run(20);
        for (int i = 0; i < 2 * pairs; i++) {
          Quaternion q = sim.particles().orientations().get(i);
          Vec3 bond = sim.particles().position(i ^ 1).minus(sim.particles().position(i));
          assertEquals(0.7, bond.norm(), 1e-5);
          aligned[i / 2] += q.rotate(Vec3.Z).z() / 50;
          alongBond[i / 2] += q.rotate(BENT.centroid().unit()).dot(bond.unit()) / 50;
        }
      }
      assertAgrees(1 / Math.tanh(1.5) - 1 / 1.5, Estimate.ofIndependent(aligned), 0);
      assertAgrees(0, Estimate.ofIndependent(alongBond), 0);
    }
  }

  @Test
  void theRandomDifferenceFindsItsLengthInSiUnits() {
    Solvent water = Solvent.water(298);
    double k = 2 * Math.PI / 532e-9;
    double m = 1 / water.friction(20e-9);
    var sim =
        Simulation.of(Particles.atOrigin(4000), water)
            .mobility(VariableMobility.of((x, y, z) -> m * (2 + Math.sin(k * x))))
            .integrator(new RandomFiniteDifference())
            .timeStep(1e-6);
    double[] drifts = Arrays.copyOf(sim.build().explain().stage("drift").vectors().data(), 4000);
    double exact = water.kT() * m * k;
    assertAgrees(exact, Estimate.ofIndependent(drifts), 0);
    assertDiffers(0, Estimate.ofIndependent(drifts), 0);
    Vectors central =
        sim.integrator(new ErmakMcCammon()).build().explain().stage("drift").vectors();
    assertEquals(1, central.x(0) / exact, 1e-4);
  }
}
