package dev.jostle.force.coulomb.internal;

import dev.jostle.sim.Loads;
import java.util.Arrays;

/** The energy and virial that one task has summed. */
final class Totals {
  double energy;

  private final double[] virial = new double[9];

  static Totals[] forTasks(int tasks) {
    Totals[] totals = new Totals[tasks];
    Arrays.setAll(totals, task -> new Totals());
    return totals;
  }

  /** Adds the totals in the order of their tasks. */
  static void addAll(Totals[] totals, Loads loads) {
    for (int task = 0; loads.wantsTotals() && task < totals.length; task++) {
      loads.addEnergy(totals[task].energy);
      loads.addVirial(totals[task].virial);
    }
  }

  Totals clear() {
    energy = 0;
    Arrays.fill(virial, 0);
    return this;
  }

  void addDiagonal(double xx, double yy, double zz) {
    virial[0] += xx;
    virial[4] += yy;
    virial[8] += zz;
  }

  /**
   * Adds an energy of parallel sheets, which grows with their distance and falls with their area.
   */
  void addSheets(double ofSheets) {
    energy += ofSheets;
    addDiagonal(ofSheets, ofSheets, -ofSheets);
  }

  /** Adds factor v vᵀ to the virial. */
  void addDyad(double factor, double x, double y, double z) {
    addDiagonal(factor * x * x, factor * y * y, factor * z * z);
    virial[1] += factor * x * y;
    virial[2] += factor * x * z;
    virial[5] += factor * y * z;
    virial[3] = virial[1];
    virial[6] = virial[2];
    virial[7] = virial[5];
  }
}
