package dev.jostle.theory;

import dev.jostle.math.internal.Require;
import dev.jostle.model.Solvent;

/** A no-slip spheroid with one long semiaxis a and two short ones b, in unbounded fluid. */
public record ProlateSpheroid(double major, double minor) {
  public ProlateSpheroid {
    Require.between("minor", Require.positive("minor", minor), 0, Require.positive("major", major));
  }

  /** Perrin's U/F, averaged over orientations: atanh(e)/(6πηae), with the eccentricity e. */
  public double meanMobility(Solvent solvent) {
    return (1 + square() * excess()) / solvent.friction(major);
  }

  /** ω/T about the long axis (Chwang and Wu): 3[2e − (1 − e²) ln((1 + e)/(1 − e))]/(32πηab²e³). */
  public double spinMobility(Solvent solvent) {
    double inverseFactor = 1.5 * (1 - (1 - square()) * excess());
    return inverseFactor / (8 * Math.PI * solvent.viscosity() * major * minor * minor);
  }

  private double square() {
    return 1 - minor * minor / (major * major);
  }

  /** (atanh e − e)/e³. */
  private double excess() {
    double e = Math.sqrt(square());
    if (e < 0.01) {
      return 1.0 / 3 + e * e / 5 + e * e * e * e / 7;
    }
    return (Math.log((1 + e) * major / minor) - e) / (e * e * e);
  }
}
