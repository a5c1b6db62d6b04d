package dev.jostle.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.math.Mat3;
import dev.jostle.math.Vec3;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class ModelTest {
  /** The IAPWS values at 25 °C are 0.8900 mPa s and 997.05 kg/m³. */
  @Test
  void waterHasItsProperties() {
    Solvent water = Solvent.water(298.15);
    assertEquals(0.890, water.viscosity() / Si.CP, 0.002);
    assertEquals(997.05, water.density(), 0.05);
    assertEquals(2.453, water.diffusivity(100 * Si.NM) / (Si.UM * Si.UM), 0.005);
  }

  @Test
  void joinedPartsKeepTheirPropertiesAndBonds() {
    var ring = Particles.atOrigin(3).withRadius(0.2).withMass(4).bondedAsRing();
    var all =
        Particles.atOrigin(4).withType(1).bondedAsChains(2).plus(ring.shifted(new Vec3(8, 0, 0)));
    assertEquals(
        List.of(5, 3, 3),
        List.of(
            all.topology().bondCount(),
            all.topology().angleCount(),
            all.topology().moleculeCount()));
    assertArrayEquals(new int[] {4, 5, 6}, all.topology().molecule(2));
    assertArrayEquals(new double[] {1, 1, 1, 1, 0.2, 0.2, 0.2}, all.radii());
    assertEquals(new Vec3(6, 0, 0), all.centerOfMass());
  }

  @Test
  void wrappingATiltedBoxMovesByWholeEdges() {
    Box box = Box.periodic(4, 5, 6).withTilt(1, -2, 0.5).withOrigin(new Vec3(1, 1, 1));
    Vec3 inside = new Vec3(2, 3, 4);
    Vec3 shift = box.edge(0).times(3).plus(box.edge(1).times(-2)).plus(box.edge(2));
    assertEquals(inside, box.wrap(inside.plus(shift)));
    assertEquals(Vec3.Y, box.nearestImage(shift.plus(Vec3.Y)));
  }

  @Test
  void suspensionsDoNotOverlapEachOtherOrTheWalls() {
    Box slit = Box.slit(7, 8, 6);
    Box dense = Suspensions.boxFor(108, 0.5, 0.7);
    assertApart(Suspensions.random(150, 0.5, slit, 1), slit);
    assertApart(Suspensions.lattice(108, 0.5, dense), dense);
    assertApart(Suspensions.lattice(101, 0.5, slit), slit);
  }

  @Test
  void badParametersAreNamed() {
    refused("viscosity is -1.0", () -> new Solvent(-1, 1));
    refused("kelvin is 25.0", () -> Solvent.water(25));
    refused("row 1 has 2", () -> Particles.at(new double[][] {{0, 0, 0}, {1, 1}}));
    refused("particle 0", () -> Particles.at(new Vec3(Double.NaN, 0, 0)));
    refused("radius of particle 1 is 0.0", () -> Particles.atOrigin(2).withRadius(1, 0));
    refused("2 values for 3", () -> Particles.atOrigin(3).withMass(1, 2));
    refused("bond 0 is [0, 2]", () -> Particles.atOrigin(2).withBonds(new int[][] {{0, 2}}));
    refused("second time", () -> Particles.atOrigin(2).withBonds(new int[][] {{0, 1}, {1, 0}}));
    refused("along y", () -> Box.periodic(1, 0, 1));
    refused("incompressible", () -> new LinearFlow(Mat3.IDENTITY));
    refused("lattice", () -> Suspensions.random(100, 1, Suspensions.boxFor(100, 1, 0.5), 1));
    refused("overlap", () -> Suspensions.lattice(108, 1, Suspensions.boxFor(108, 1, 0.8)));
  }

  private static void assertApart(Particles spheres, Box box) {
    for (int i = 0; i < spheres.size(); i++) {
      assertTrue(box.isPeriodic(2) || Math.abs(spheres.position(i).z() - 3) <= 2.5);
      for (int j = 0; j < i; j++) {
        assertTrue(box.nearestImage(spheres.position(i).minus(spheres.position(j))).norm() >= 1);
      }
    }
  }

  private static void refused(String cause, Executable action) {
    String message = assertThrows(IllegalArgumentException.class, action).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
