package dev.jostle.mobility.lubrication;

import static dev.jostle.contract.Fixtures.SOLVENT;
import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.contract.Fixtures;
import dev.jostle.contract.RotationalMobilityContract;
import dev.jostle.math.Blas;
import dev.jostle.math.Orientations;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.lubrication.LubricatedWall.Preconditioner;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Suspensions;
import dev.jostle.random.Noise;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.util.Arrays;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class LubricatedWallTest extends RotationalMobilityContract {
  private static final double A = 0.6;
  private static final LubricatedWall TIGHT = new LubricatedWall().withTolerance(1e-12);

  private static SimulationBuilder spheres(double[]... centers) {
    Particles spheres = Particles.at(centers).withRadius(A);
    spheres.positions().scale(A);
    return Simulation.of(spheres.withOrientations(new Orientations(centers.length)), SOLVENT)
        .box(Box.aboveWall())
        .mobility(TIGHT);
  }

  /** A rough layer at an area fraction of 0.4, with some spheres nearly touching. */
  private static SimulationBuilder layer(int count) {
    double side = A * Math.sqrt(count * Math.PI / 0.4);
    Box box = Box.aboveWall(side, side);
    Particles spheres = Suspensions.layer(count, A, box, 1.05 * A);
    Vectors jitter = Fixtures.gaussian(count, 7);
    for (int i = 0; i < count; i++) {
      Vec3 by = jitter.get(i).times(0.3 * A);
      spheres.positions().add(i, by.x(), by.y(), Math.abs(by.z()));
    }
    return Simulation.of(spheres, SOLVENT).box(box).mobility(new LubricatedWall());
  }

  /** One sphere overlaps another, one the wall, and one pair lies where lubrication fades. */
  @Override
  protected SimulationBuilder system() {
    return spheres(new double[][] {{0, 0, 1.08}, {1.7, 0.5, 1.7}, {13.9, 2, 0.95}})
        .box(Box.aboveWall(10 * A, 11 * A));
  }

  @Override
  protected SimulationBuilder largeSystem() {
    return layer(100);
  }

  @Override
  protected double productError() {
    return 1e-11;
  }

  @Test
  void oneSphereHasTheExactResistance() {
    SimpleMatrix r = grandMatrix(spheres(new double[] {0, 0, 1.1}).setup()).invert();
    r = r.divide(SOLVENT.friction(A));
    assertArrayEquals(
        new double[] {11.4592, 2.2643, -0.1184, 1.4894, 1.9398},
        new double[] {
          r.get(2, 2), r.get(0, 0), r.get(4, 0) / A, r.get(5, 5) / A / A, r.get(4, 4) / A / A
        },
        2e-4);
  }

  @Test
  void aPairFarFromTheWallHasTheExactResistance() {
    SimpleMatrix r =
        grandMatrix(spheres(new double[][] {{0, 0, 1e6}, {0, 0, 1e6 + 2.1}}).setup()).invert();
    r = r.divide(SOLVENT.friction(A));
    double[] found = new double[10];
    for (int j = 0; j < 2; j++) {
      found[5 * j] = r.get(4, 4 + j);
      found[5 * j + 1] = r.get(0, j);
      found[5 * j + 2] = r.get(8, j) / A;
      found[5 * j + 3] = r.get(10, 10 + j) / A / A;
      found[5 * j + 4] = r.get(8, 8 + j) / A / A;
    }
    assertArrayEquals(
        new double[] {
          4.0321, 1.3930, 0.2630, 1.3711, 1.6440, -3.3812, -0.6599, -0.4114, -0.1558, 0.1357
        },
        found,
        2e-4);
  }

  @Test
  void everyPreconditionerFindsTheTorquesForASpin() {
    Vec3 spin = new Vec3(0.3, 2, -0.5);
    for (Preconditioner kind : Preconditioner.values()) {
      Setup setup = layer(16).mobility(TIGHT.withPreconditioner(kind)).setup();
      var mobility = (SplitMobility) setup.mobility();
      double[] loads = Fixtures.gaussian(32, 8).data();
      double[] motion = new double[96];
      mobility.solveSpinning(setup.particles().positions(), loads, spin, motion);
      System.arraycopy(motion, 48, loads, 48, 48);
      for (int k = 48; k < 96; k++) {
        motion[k] = spin.get(k / 16 - 3);
      }
      double[] velocity = new double[96];
      mobility.apply(setup.particles().positions(), new Orientations(16), loads, velocity);
      assertArrayEquals(motion, velocity, 1e-9, kind.name());
    }
  }

  /** The iterations of Lanczos and of GMRES for one Brownian velocity. */
  private static int[] iterations(SimulationBuilder system) {
    Setup setup = system.setup();
    var mobility = (SplitMobility) setup.mobility();
    double[] slip = new double[6 * setup.size()];
    mobility.sampleSlip(setup.particles().positions(), Noise.of(3), slip);
    double[] none = new double[slip.length];
    int solved = mobility.solve(setup.particles().positions(), none, slip, none.clone());
    assertTrue(Blas.norm(slip) > 0);
    return new int[] {mobility.iterations(), solved};
  }

  @Test
  void iterationsStayFlatFromAHundredToAThousandSpheres() {
    int[] few = iterations(layer(100));
    int[] many = iterations(layer(1000));
    assertTrue(
        many[0] <= few[0] + 2 && many[1] <= few[1] + 2,
        Arrays.toString(few) + Arrays.toString(many));
    var plain = new LubricatedWall().withPreconditioner(Preconditioner.NONE);
    assertTrue(iterations(layer(100).mobility(plain))[1] > few[1]);
  }

  @Test
  void refusesABoxTooSmallForItsPairs() {
    assertRefused(() -> system().box(Box.aboveWall(8 * A, 20)).setup(), "box");
    assertRefused(() -> Suspensions.layer(100, A, Box.aboveWall(9, 9), 1), "overlap");
  }
}
