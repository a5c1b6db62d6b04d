package dev.jostle.model;

import dev.jostle.math.internal.Require;
import java.io.Serializable;

/** The fluid around the particles, in any consistent units. */
public final class Solvent implements Serializable {
  private static final long serialVersionUID = 1;

  private final double viscosity;
  private final double kT;
  private final double density;

  /** A solvent with dynamic viscosity η and thermal energy kT. With kT = 0 there is no noise. */
  public Solvent(double viscosity, double kT) {
    this(viscosity, kT, Double.NaN);
  }

  private Solvent(double viscosity, double kT, double density) {
    this.viscosity = Require.positive("viscosity", viscosity);
    this.kT = Require.nonNegative("kT", kT);
    this.density = density;
  }

  /**
   * Liquid water at atmospheric pressure, in SI units. The viscosity follows Vogel's equation, η =
   * 2.414e-5 Pa s × 10^(247.8 K / (T - 140 K)), good to 2.5%, and the density Thiesen's.
   */
  public static Solvent water(double kelvin) {
    Require.between("the water's temperature in kelvin", kelvin, 273, 373.15);
    double t = kelvin - 273.15;
    double density =
        1000 * (1 - (t + 288.9414) / (508929.2 * (t + 68.12963)) * (t - 3.9863) * (t - 3.9863));
    return new Solvent(2.414e-5 * Math.pow(10, 247.8 / (kelvin - 140)), Si.kT(kelvin), density);
  }

  /** This solvent with a mass density, which methods with fluid inertia need. */
  public Solvent withDensity(double density) {
    return new Solvent(viscosity, kT, Require.positive("density", density));
  }

  /** This solvent at another thermal energy, with the same viscosity. */
  public Solvent withKT(double kT) {
    return new Solvent(viscosity, kT, density);
  }

  public double viscosity() {
    return viscosity;
  }

  public double kT() {
    return kT;
  }

  public boolean hasDensity() {
    return !Double.isNaN(density);
  }

  public double density() {
    if (!hasDensity()) {
      throw new IllegalArgumentException(
          "this method needs the solvent's density; give it with solvent.withDensity(..)");
    }
    return density;
  }

  /** Stokes's friction coefficient of a sphere, 6πηa. */
  public double friction(double radius) {
    return 6 * Math.PI * viscosity * Require.positive("radius", radius);
  }

  /** The Stokes-Einstein diffusion coefficient of a sphere, kT / (6πηa). */
  public double diffusivity(double radius) {
    return kT / friction(radius);
  }

  @Override
  public String toString() {
    return "viscosity " + viscosity + ", kT " + kT + (hasDensity() ? ", density " + density : "");
  }
}
