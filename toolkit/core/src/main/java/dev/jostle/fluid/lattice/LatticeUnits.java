package dev.jostle.fluid.lattice;

import dev.jostle.compute.Notices;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Solvent;
import dev.jostle.model.Tabular;
import java.util.Locale;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * What a solvent, a spacing b and a time step h come to on the lattice, where b, h and the mass of
 * a site are 1 (Dünweg, Schiller and Ladd, Phys. Rev. E 76, 036704, 2007, Eqs. 80 and 85 to 90).
 */
public record LatticeUnits(Solvent solvent, double spacing, double timeStep) implements Tabular {
  private static final double LEAST_VISCOSITY = 1e-4;
  private static final double MOST_VISCOSITY = 10;
  private static final double MOST_MACH = 0.5;

  public LatticeUnits {
    Require.positive("density", Require.present("solvent", solvent).density());
    Require.positive("spacing", spacing);
    Require.positive("timeStep", timeStep);
  }

  /** The units whose time step gives a relaxation time τ, in steps; 1 is the usual choice. */
  public static LatticeUnits forRelaxationTime(Solvent solvent, double spacing, double tau) {
    if (!(tau > 0.5)) {
      throw new IllegalArgumentException(
          "the relaxation time is " + tau + "; give more than 0.5, where the viscosity vanishes");
    }
    double kinematic = solvent.viscosity() / solvent.density();
    return new LatticeUnits(solvent, spacing, (tau - 0.5) / 3 * spacing * spacing / kinematic);
  }

  /** The mass of a site, ρb³. */
  public double mass() {
    return solvent.density() * spacing * spacing * spacing;
  }

  /** One spacing per step. */
  public double speed() {
    return spacing / timeStep;
  }

  /** The speed of sound, b/(√3 h). It belongs to the lattice, not to the solvent. */
  public double soundSpeed() {
    return speed() / Math.sqrt(3);
  }

  /** The kinematic viscosity on the lattice, ν = ηh/(ρb²). */
  public double latticeViscosity() {
    return solvent.viscosity() / solvent.density() * timeStep / (spacing * spacing);
  }

  /** The thermal energy on the lattice, kT h²/(ρb⁵). */
  public double latticeKT() {
    return solvent.kT() / (mass() * speed() * speed());
  }

  /** The relaxation time of the shear stress in steps, τ = 3ν + 1/2. */
  public double relaxationTime() {
    return 3 * latticeViscosity() + 0.5;
  }

  /** The part of the shear stress that survives a collision, γ = 1 − 1/τ. */
  public double shearRelaxation() {
    return 1 - 1 / relaxationTime();
  }

  /** Columns quantity and value. */
  @Override
  public Table table() {
    return Table.create(
        "lattice units",
        StringColumn.create(
            "quantity",
            "spacing",
            "time step",
            "mass of a site",
            "speed of sound",
            "lattice viscosity",
            "lattice kT",
            "relaxation time",
            "shear relaxation"),
        DoubleColumn.create(
            "value",
            spacing,
            timeStep,
            mass(),
            soundSpeed(),
            latticeViscosity(),
            latticeKT(),
            relaxationTime(),
            shearRelaxation()));
  }

  void requireUsableRelaxation() {
    double viscosity = latticeViscosity();
    if (viscosity < LEAST_VISCOSITY || viscosity > MOST_VISCOSITY) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "the time step of %.3g gives a relaxation time of %.6g steps, so the lattice %s;"
                  + " use a time step near %.3g, or change the spacing",
              timeStep,
              relaxationTime(),
              viscosity < 1 ? "is at the edge of instability" : "holds a rarefied gas",
              timeStep / (6 * viscosity)));
    }
  }

  void warnOfStrongNoise(Object subject) {
    if (latticeKT() > 1e-3) {
      Notices.giveOnce(
          subject,
          "strong lattice noise",
          String.format(
              Locale.ROOT,
              "kT is %.2g in lattice units; above 0.001 some populations turn negative. A shorter"
                  + " time step or a larger spacing lowers it.",
              latticeKT()));
    }
  }

  void requireSubsonic(String what, double speed) {
    double mach = speed / soundSpeed();
    if (!(mach <= MOST_MACH)) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "%s is %.3g, a Mach number of %.2g on this lattice, past the limit of %s; slow it"
                  + " down, or use a time step of %.3g for Mach 0.1",
              what,
              speed,
              mach,
              MOST_MACH,
              timeStep * 0.1 / mach));
    }
  }
}
