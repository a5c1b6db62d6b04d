package dev.jostle.analysis;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jostle.math.Orientations;
import dev.jostle.math.Quaternion;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.polymer.Chains;
import dev.jostle.polymer.Knots;
import org.junit.jupiter.api.Test;

class LinkingTest {
  @Test
  void aRingThatThreadsAnotherByTheRightHandLinksOnce() {
    Vectors ring = Chains.ring(12, 0.7).positions();
    Vectors through =
        Vectors.of(new Vec3(0, 0, -1), new Vec3(0, 0, 1), new Vec3(5, 0.3, 1), new Vec3(5, 0, -1));
    assertEquals(1, Linking.number(ring, through), 1e-12);
    assertEquals(1, Linking.number(through, ring), 1e-12);
    assertEquals(0, Linking.number(ring, through.scale(0.1)), 1e-12);
  }

  @Test
  void theWritheOfAFlattenedKnotCountsItsCrossings() {
    Vectors knot = Knots.trefoil(60, 0.7).positions();
    Vectors mirrored = knot.copy().scale(-1);
    assertEquals(-Linking.writhe(knot), Linking.writhe(mirrored), 1e-12);
    for (int i = 0; i < knot.size(); i++) {
      knot.set(i, knot.x(i), knot.y(i), 1e-7 * knot.z(i));
    }
    assertEquals(3, Math.abs(Linking.writhe(knot)), 1e-5);
  }

  @Test
  void readsTwistBeyondHalfATurnAcrossABend() {
    Quaternion first = Quaternion.rotation(new Vec3(0.3, -1.1, 0.4));
    Quaternion bent = first.times(Quaternion.rotation(new Vec3(0.5, 0.7, 0)));
    Quaternion second = bent.times(Quaternion.rotation(Vec3.Z.times(-4.5)));
    assertArrayEquals(
        new double[] {-4.5}, Linking.twistAngles(Orientations.of(first, second, second)), 1e-12);
  }

  @Test
  void measuresAHexagonPastItsNeighbours() {
    assertEquals(
        0.7 * Math.sqrt(3), Linking.superhelixDiameter(Chains.ring(6, 0.7).positions(), 2), 1e-12);
  }
}
