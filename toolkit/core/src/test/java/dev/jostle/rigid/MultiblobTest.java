package dev.jostle.rigid;

import static dev.jostle.contract.Fixtures.SOLVENT;
import static dev.jostle.contract.Refusals.assertRefused;
import static dev.jostle.rigid.Bodies.A;
import static dev.jostle.rigid.Bodies.TETRAMER;
import static dev.jostle.rigid.Bodies.TILT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.contract.Fixtures;
import dev.jostle.contract.RotationalMobilityContract;
import dev.jostle.integrator.Baoab;
import dev.jostle.math.Mat3;
import dev.jostle.math.Quaternion;
import dev.jostle.math.Vec3;
import dev.jostle.mobility.Rpy;
import dev.jostle.model.BodyShape;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.sim.SimulationBuilder;
import java.util.ArrayList;
import java.util.List;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class MultiblobTest {
  private static final BodyShape BOOMERANG = BodyShape.boomerang(7, 0.3, 0.325);

  @Nested
  class CoupledAboveAWall extends RotationalMobilityContract {
    @Override
    protected SimulationBuilder system() {
      return Bodies.aboveWall(Bodies.unlikePair()).mobility(Multiblob.coupled());
    }

    @Override
    protected SimulationBuilder largeSystem() {
      return Bodies.aboveWall(Bodies.unlikePair().repeated(20));
    }

    @Override
    protected int samples() {
      return 4000;
    }
  }

  @Nested
  class IndependentInOpenSpace extends RotationalMobilityContract {
    @Override
    protected SimulationBuilder system() {
      return Bodies.aboveWall(Bodies.unlikePair()).box(Box.open());
    }
  }

  @Test
  void isTheSchurComplementOfTheBlobMobility() {
    Particles bodies = Bodies.unlikePair();
    List<Vec3> blobs = new ArrayList<>();
    SimpleMatrix k = new SimpleMatrix(27, 12);
    for (int i = 0; i < 2; i++) {
      for (int b = 0; b < bodies.shape(i).size(); b++) {
        Vec3 arm = TILT.rotate(bodies.shape(i).blob(b));
        for (int entry = 0; entry < 9; entry++) {
          int row = entry / 3 * 9 + blobs.size();
          Vec3 axis = Mat3.IDENTITY.row(entry % 3);
          k.set(row, entry % 3 * 2 + i, axis.get(entry / 3));
          k.set(row, 6 + entry % 3 * 2 + i, axis.cross(arm).get(entry / 3));
        }
        blobs.add(bodies.position(i).plus(arm));
      }
    }
    Particles loose = Particles.at(blobs.toArray(Vec3[]::new)).withRadius(A);
    SimpleMatrix m =
        Fixtures.matrix(
            Bodies.aboveWall(loose).mobility(Rpy.aboveWall()).setup().mobility(),
            loose.positions());
    SimpleMatrix actual =
        RotationalMobilityContract.grandMatrix(
            Bodies.aboveWall(bodies).mobility(Multiblob.coupled()).setup());
    assertTrue(k.transpose().mult(m.solve(k)).invert().isIdentical(actual, 1e-13));
  }

  @Test
  void farFromTheWallTheTensorJustTurns() {
    var high = Bodies.aboveWall(BOOMERANG.at(new Vec3(0, 0, 1e8), TILT));
    SimpleMatrix walled = RotationalMobilityContract.grandMatrix(high.setup());
    assertTrue(
        walled.isIdentical(
            RotationalMobilityContract.grandMatrix(high.box(Box.open()).setup()), 1e-7));
    assertTrue(
        walled.isIdentical(
            new SimpleMatrix(BodyMobility.aboveWall(BOOMERANG, SOLVENT, 1e8, TILT).matrix()),
            1e-12));
  }

  @Test
  void theBoomerangHasItsCentres() {
    BodyMobility mobility = BodyMobility.of(BOOMERANG, SOLVENT);
    assertEquals(1.075, mobility.centerOfStress().norm(), 0.002);
    assertEquals(0.961, mobility.centerOfMobility().norm(), 0.002);
    assertEquals(1, mobility.centerOfStress().unit().dot(new Vec3(1, 1, 0).unit()), 1e-12);
    Mat3 coupling = mobility.trackedAt(mobility.centerOfMobility()).coupling();
    assertEquals(coupling.xz(), coupling.zx(), 1e-14);
    assertEquals(0, mobility.trackedAt(mobility.centerOfStress()).coupling().xz(), 1e-14);
    assertTrue(Math.abs(coupling.xz()) > 1e-4, "the two centres differ");
  }

  @Test
  void shiftingTheTensorEqualsShiftingTheShape() {
    Vec3 point = new Vec3(0.4, -1.1, 0.7);
    assertTrue(
        new SimpleMatrix(BodyMobility.of(BOOMERANG, SOLVENT).trackedAt(point).matrix())
            .isIdentical(
                new SimpleMatrix(BodyMobility.of(BOOMERANG.trackedAt(point), SOLVENT).matrix()),
                1e-12));
  }

  @Test
  void shellsApproachTheSphere() {
    BodyMobility icosahedron =
        BodyMobility.of(BodyShape.shell(12, 2.5 * A).withBlobRadius(A), SOLVENT);
    assertEquals(2.905, icosahedron.hydrodynamicRadius() / A, 1e-3);
    assertEquals(2.855, icosahedron.rotationalRadius() / A, 1e-3);
    double excess = 1;
    for (int blobs : new int[] {12, 42, 162}) {
      BodyShape shell = BodyShape.shell(blobs, 1.7);
      assertEquals(blobs, shell.size());
      double now = BodyMobility.of(shell, SOLVENT).hydrodynamicRadius() / 1.7 - 1;
      assertTrue(now > 0 && now < 0.55 * excess, blobs + " blobs: " + now);
      excess = now;
    }
    assertEquals(642, BodyShape.shell(642, 1).size());
    assertEquals(1.7, BodyMobility.sphere(1.7, SOLVENT).hydrodynamicRadius(), 1e-12);
    assertEquals(1.7, BodyMobility.sphere(1.7, SOLVENT).rotationalRadius(), 1e-12);
  }

  /** Any body lies between the bodies that fit inside it and those that enclose it. */
  @Test
  void aRodLiesBetweenTwoSpheroids() {
    BodyMobility rod = BodyMobility.of(BodyShape.rod(8, 0.5), SOLVENT);
    assertEquals(0, rod.centerOfMobility().norm(), 1e-10);
    assertTrue(rod.hydrodynamicRadius() > spheroidRadius(4, 0.5));
    assertTrue(rod.hydrodynamicRadius() < spheroidRadius(4.25 * Math.sqrt(2), 0.75 * Math.sqrt(2)));
    double anisotropy = rod.translation().zz() / rod.translation().xx();
    assertTrue(anisotropy > 1.2 && anisotropy < 2, "anisotropy " + anisotropy);
  }

  private static double spheroidRadius(double half, double radius) {
    double focus = Math.sqrt(half * half - radius * radius);
    return focus / Math.log((half + focus) / radius);
  }

  @Test
  void unitsDoNotMatter() {
    Solvent water = Solvent.water(300);
    BodyMobility tiny = BodyMobility.of(BodyShape.boomerang(7, 0.3e-9, 0.325e-9), water);
    BodyMobility plain = BodyMobility.of(BOOMERANG, SOLVENT);
    assertEquals(plain.hydrodynamicRadius(), 1e9 * tiny.hydrodynamicRadius(), 1e-10);
    assertEquals(plain.centerOfMobility().x(), 1e9 * tiny.centerOfMobility().x(), 1e-10);
  }

  @Test
  void badBodiesAreNamedWithTheCause() {
    Particles sunk = TETRAMER.at(new Vec3(0, 0, 5)).plus(TETRAMER.at(new Vec3(9, 0, 1)));
    assertRefused(() -> Bodies.aboveWall(sunk).setup(), "body 1, a tetramer", "below the wall");
    assertRefused(() -> BodyMobility.aboveWall(TETRAMER, SOLVENT, -3, TILT), "below the wall");
    assertRefused(() -> BodyShape.of("void", new double[0][], A), "'void'", "0 blobs");
    assertRefused(
        () -> BodyShape.of("twin", new double[][] {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 0, 0}}, A),
        "'twin'",
        "blobs 1 and 3");
    assertRefused(() -> TETRAMER.at(Vec3.Z, new Quaternion(0, 0, 0, 0)), "quaternion of body 0");
    double[][] friction = SimpleMatrix.identity(6).toArray2();
    friction[1][4] = 1.5;
    assertRefused(
        () -> BodyMobility.ofFriction("screw", friction, SOLVENT), "'screw'", "symmetric");
    friction[4][1] = 1.5;
    assertRefused(
        () -> BodyMobility.ofFriction("screw", friction, SOLVENT),
        "'screw'",
        "not positive definite");
    assertRefused(() -> BodyMobility.ofDiffusion("flat", new double[3][3], SOLVENT), "6 by 6");
  }

  @Test
  void unsuitableSystemsAreRefused() {
    SimulationBuilder pair = Bodies.aboveWall(Bodies.unlikePair()).timeStep(0.01);
    assertRefused(() -> pair.copy().integrator(new Baoab()).build(), "never turn");
    assertRefused(() -> pair.copy().box(Box.slit(50, 50, 50)).setup(), "Box.aboveWall()");
    assertRefused(() -> pair.copy().particles(Particles.at(Vec3.Z)).setup(), "withShape");
    Particles mixed = TETRAMER.at(new Vec3(0, 0, 5)).plus(BOOMERANG.at(new Vec3(9, 0, 5)));
    assertRefused(
        () -> pair.copy().particles(mixed).mobility(Multiblob.coupled()).setup(),
        "one blob radius");
  }
}
