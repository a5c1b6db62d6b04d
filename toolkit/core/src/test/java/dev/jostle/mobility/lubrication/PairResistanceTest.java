package dev.jostle.mobility.lubrication;

import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.mobility.lubrication.PairResistance.Drag;
import org.junit.jupiter.api.Test;

class PairResistanceTest {
  @Test
  void equalSpheresAgreeWithCollocation() {
    PairResistance pair = new PairResistance(1);
    for (double[] row : ResistanceTable.read("pair.csv")) {
      double gap = Math.pow(10, row[0]);
      double tolerance = gap < 0.099 ? 1e-3 : 1e-4;
      assertEquals(row[1], pair.along(gap).first(), tolerance);
      assertEquals(row[6], pair.along(gap).couple(), tolerance);
      assertEquals(row[2], pair.across(gap).second(), tolerance);
      assertEquals(row[7], pair.across(gap).couple(), tolerance);
    }
  }

  @Test
  void unequalSpheresAgreeWithCollocation() {
    for (double ratio : new double[] {0.4, 5}) {
      double mean = (1 + ratio) / 2;
      double[] exact = Collocation.unequalPair(0.1 * mean, ratio);
      PairResistance pair = new PairResistance(ratio);
      assertEquals(exact[0] / mean, pair.along(0.1).first(), 1e-4);
      assertEquals(exact[1] / mean, pair.across(0.1).first(), 1e-4);
      assertEquals(exact[2] / mean, pair.along(0.1).couple(), 1e-4);
      assertEquals(exact[3] / mean, pair.across(0.1).couple(), 1e-4);
    }
  }

  @Test
  void exchangingTheSpheresExchangesTheEntries() {
    for (double gap : new double[] {1e-4, 0.1, 1.5}) {
      Drag[] one = {new PairResistance(3.7).along(gap), new PairResistance(3.7).across(gap)};
      Drag[] other = {
        new PairResistance(1 / 3.7).along(gap), new PairResistance(1 / 3.7).across(gap)
      };
      for (int k = 0; k < 2; k++) {
        assertEquals(one[k].first(), other[k].second(), 1e-9);
        assertEquals(one[k].couple(), other[k].couple(), 1e-9);
      }
    }
  }

  /** The matrix is clipped to stay positive; equality here would show that it had to be. */
  @Test
  void lubricationIsPositiveWithoutClipping() {
    double[] e = new double[PairResistance.ENTRIES];
    for (double ratio : new double[] {1, 2, 5.5, 10}) {
      PairResistance pair = new PairResistance(ratio);
      for (double gap = 1e-6; gap < 2; gap *= 1.5) {
        pair.excess(gap, e);
        for (int at = 0; at < e.length; at += 3) {
          assertTrue(e[at + 1] * e[at + 1] < (1 - 1e-9) * e[at] * e[at + 2], ratio + ", " + gap);
        }
      }
    }
  }

  @Test
  void refusesContactAndExtremeRatios() {
    assertRefused(() -> new PairResistance(1).along(0), "gap");
    assertRefused(() -> new PairResistance(30), "ratio");
  }
}
