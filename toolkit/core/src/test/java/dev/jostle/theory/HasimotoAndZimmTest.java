package dev.jostle.theory;

import static dev.jostle.contract.Fixtures.SOLVENT;
import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jostle.model.Solvent;
import org.junit.jupiter.api.Test;

class HasimotoAndZimmTest {
  /** Zick and Homsy, J. Fluid Mech. 115, 13 (1982), for the volume fractions 0.027 to 0.125. */
  @Test
  void hasimotosSeriesGivesTheDragOfACubicArray() {
    assertEquals(2.008, 1 / Hasimoto.mobilityRatio(Math.cbrt(0.027 * 0.75 / Math.PI), 1), 0.003);
    assertEquals(2.810, 1 / Hasimoto.mobilityRatio(Math.cbrt(0.064 * 0.75 / Math.PI), 1), 0.003);
    assertEquals(4.292, 1 / Hasimoto.mobilityRatio(Math.cbrt(0.125 * 0.75 / Math.PI), 1), 0.008);
    assertRefused(() -> Hasimoto.mobilityRatio(2, 5), "is 0.4");
  }

  @Test
  void radiiInvertMobilities() {
    assertEquals(1.7, Hasimoto.radius(SOLVENT, Hasimoto.mobility(SOLVENT, 1.7, 9), 9), 1e-12);
    double turning = Hasimoto.rotationalMobility(SOLVENT, 1.7, 9);
    assertEquals(1.7, Hasimoto.rotationalRadius(SOLVENT, turning, 9), 1e-12);
  }

  /** Table II of Ahlrichs and Dünweg, J. Chem. Phys. 111, 8225 (1999). */
  @Test
  void theCorrectionsToZimmScalingAreThePublishedOnes() {
    ZimmModes ideal = new ZimmModes(0.5);
    ZimmModes swollen = new ZimmModes(0.6);
    assertEquals(1, ideal.amplitudeFactor(7), 1e-12);
    assertEquals(1.040901, ideal.mobilityFactor(1), 1e-6);
    assertEquals(1.229939, swollen.amplitudeFactor(1), 1e-6);
    assertEquals(1.531335, swollen.mobilityFactor(1), 1e-6);
    assertEquals(1.690615, swollen.rateFactor(20), 1e-6);
    double rate = swollen.rate(1, 60, Math.cbrt(2), new Solvent(2.4192, 1.2));
    assertEquals(5.4e-4, rate / swollen.rateFactor(1), 5e-6);
  }
}
