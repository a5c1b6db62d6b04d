package dev.jostle.force;

import dev.jostle.force.internal.ClosedForm;
import dev.jostle.force.internal.UserWritten;
import dev.jostle.math.internal.Require;
import java.io.Serializable;

/** The built-in {@link RadialPotential}s, and a way to make one from two lambdas. */
public final class Potentials {
  /** A function of a distance. */
  @FunctionalInterface
  public interface OfDistance extends Serializable {
    double at(double r);
  }

  private Potentials() {}

  /** U = k (r - r₀)² / 2. */
  public static RadialPotential harmonic(double stiffness, double restLength) {
    return new Harmonic(
        Require.nonNegative("stiffness", stiffness), Require.nonNegative("restLength", restLength));
  }

  /** U = -(k R² / 2) ln(1 - r²/R²), with R the greatest length. */
  public static RadialPotential fene(double stiffness, double maxLength) {
    return new Fene(
        Require.positive("stiffness", stiffness), Require.positive("maxLength", maxLength));
  }

  /** U = 4ε [(σ/r)¹² - (σ/r)⁶], shifted to be zero at the cutoff and beyond. */
  public static RadialPotential lennardJones(double epsilon, double sigma, double cutoff) {
    return new LennardJones(
        "Lennard-Jones",
        Require.nonNegative("epsilon", epsilon),
        Require.positive("sigma", sigma),
        Require.positive("cutoff", cutoff));
  }

  /** The repulsive part of Lennard-Jones, cut at 2^(1/6) σ (Weeks, Chandler and Andersen). */
  public static RadialPotential wca(double epsilon, double sigma) {
    return new LennardJones(
        "WCA",
        Require.nonNegative("epsilon", epsilon),
        Require.positive("sigma", sigma),
        1.122462048309373 * sigma);
  }

  /**
   * U = ε d e^(−(r − d)/b) / (r − d): a screened repulsion that diverges at the contact distance d.
   * It is cut 30 ranges b further out. Eq. 49 of Delong et al., J. Chem. Phys. 143, 144107 (2015).
   */
  public static RadialPotential screenedContact(double epsilon, double contact, double range) {
    return new ScreenedContact(
        Require.positive("epsilon", epsilon),
        Require.positive("contact", contact),
        Require.positive("range", range));
  }

  /**
   * U = ε e^(−(r − d)/b) beyond the contact distance d, and a constant force within it. It is cut
   * 20 ranges b further out. Eq. 31 of Sprinkle et al., Soft Matter 16, 7982 (2020).
   */
  public static RadialPotential exponential(double epsilon, double contact, double range) {
    return new Exponential(
        Require.nonNegative("epsilon", epsilon),
        Require.nonNegative("contact", contact),
        Require.positive("range", range));
  }

  /** U = -(k R² / 2) ln(1 - (r - r₀)²/R²): a spring that stays within R of its rest length r₀. */
  public static RadialPotential fene(double stiffness, double restLength, double maxStretch) {
    return new OffsetFene(stiffness, restLength, maxStretch);
  }

  /**
   * Two spheres of diameter d made of Lennard-Jones atoms of size σ: Hamaker's attraction with the
   * constant A, and the integrated repulsion of Everaers and Ejtehadi, Phys. Rev. E 67, 041710
   * (2003). Shifted to be zero at the cutoff and beyond.
   */
  public static RadialPotential colloid(
      double hamaker, double diameter, double sigma, double cutoff) {
    return new ColloidPotential(hamaker, diameter, sigma, cutoff);
  }

  /** {@link #colloid} cut at its minimum, which leaves a nearly hard sphere. */
  public static RadialPotential repulsiveColloid(double hamaker, double diameter, double sigma) {
    return ColloidPotential.repulsive(hamaker, diameter, sigma);
  }

  /**
   * U = a r_c (1 − r/r_c)²/2 within the cutoff r_c, so that a is the force at full overlap (Groot
   * and Warren, J. Chem. Phys. 107, 4423, 1997).
   */
  public static RadialPotential soft(double repulsion, double cutoff) {
    return new SoftPotential(
        Require.finite("repulsion", repulsion), Require.positive("cutoff", cutoff));
  }

  /** Your own U(r) and dU/dr, used below a cutoff that may be infinite. */
  public static RadialPotential custom(
      String name, double cutoff, OfDistance energy, OfDistance slope) {
    return new Custom(
        Require.present("name", name),
        cutoff == Double.POSITIVE_INFINITY ? cutoff : Require.positive("cutoff", cutoff),
        Require.present("energy", energy),
        Require.present("slope", slope));
  }

  private record Harmonic(double stiffness, double restLength)
      implements RadialPotential, ClosedForm {
    @Override
    public Formula formula() {
      return new Formula(Kind.HARMONIC, stiffness, restLength, 0);
    }

    @Override
    public double energy(double r) {
      return stiffness * (r - restLength) * (r - restLength) / 2;
    }

    @Override
    public double slope(double r) {
      return stiffness * (r - restLength);
    }

    @Override
    public void slopesOverDistance(double[] squares, int count) {
      for (int k = 0; k < count; k++) {
        // Coinciding ends have no direction, and feel no force.
        boolean linear = restLength == 0 || squares[k] == 0;
        squares[k] = linear ? stiffness : stiffness * (1 - restLength / Math.sqrt(squares[k]));
      }
    }

    @Override
    public String name() {
      return "harmonic";
    }

    @Override
    public String describe() {
      return "harmonic, stiffness " + stiffness + ", rest length " + restLength;
    }
  }

  private record Fene(double stiffness, double longest) implements RadialPotential, ClosedForm {
    @Override
    public Formula formula() {
      return new Formula(Kind.FENE, stiffness, 0, longest);
    }

    @Override
    public double energy(double r) {
      double x = r / longest;
      return x < 1
          ? -stiffness * longest * longest / 2 * Math.log1p(-x * x)
          : Double.POSITIVE_INFINITY;
    }

    @Override
    public double slope(double r) {
      return r < longest
          ? stiffness * r / (1 - r * r / (longest * longest))
          : Double.POSITIVE_INFINITY;
    }

    @Override
    public void slopesOverDistance(double[] squares, int count) {
      double limit = longest * longest;
      double scale = stiffness * limit;
      for (int k = 0; k < count; k++) {
        squares[k] = scale / (limit - squares[k]);
      }
    }

    @Override
    public String name() {
      return "FENE";
    }

    @Override
    public String describe() {
      return "FENE, stiffness " + stiffness + ", greatest length " + longest;
    }
  }

  private record LennardJones(String name, double epsilon, double sigma, double cutoff)
      implements RadialPotential, ClosedForm {
    @Override
    public Formula formula() {
      return new Formula(Kind.LENNARD_JONES, epsilon, sigma, 0);
    }

    @Override
    public double energy(double r) {
      return r < cutoff ? unshifted(r) - unshifted(cutoff) : 0;
    }

    @Override
    public double slope(double r) {
      double s6 = sixthPower(r);
      return r < cutoff ? 24 * epsilon * s6 * (1 - 2 * s6) / r : 0;
    }

    @Override
    public void slopesOverDistance(double[] squares, int count) {
      double sigma2 = sigma * sigma;
      double scale = 24 * epsilon / sigma2;
      for (int k = 0; k < count; k++) {
        double s2 = sigma2 / squares[k];
        double s6 = s2 * s2 * s2;
        squares[k] = scale * s2 * s6 * (1 - 2 * s6);
      }
    }

    @Override
    public String describe() {
      return name + ", epsilon " + epsilon + ", sigma " + sigma + ", cutoff " + cutoff;
    }

    private double unshifted(double r) {
      double s6 = sixthPower(r);
      return 4 * epsilon * s6 * (s6 - 1);
    }

    private double sixthPower(double r) {
      double s2 = sigma * sigma / (r * r);
      return s2 * s2 * s2;
    }
  }

  private record ScreenedContact(double epsilon, double contact, double range)
      implements RadialPotential, ClosedForm {
    @Override
    public Formula formula() {
      return new Formula(Kind.SCREENED_CONTACT, epsilon, contact, range);
    }

    @Override
    public double energy(double r) {
      if (r <= contact) {
        return Double.POSITIVE_INFINITY;
      }
      return r < cutoff() ? epsilon * contact * Math.exp((contact - r) / range) / (r - contact) : 0;
    }

    @Override
    public double slope(double r) {
      return -energy(r) * (1 / range + 1 / Math.abs(r - contact));
    }

    @Override
    public double cutoff() {
      return contact + 30 * range;
    }

    @Override
    public String describe() {
      return "screened contact, epsilon " + epsilon + ", contact " + contact + ", range " + range;
    }
  }

  private record Exponential(double epsilon, double contact, double range)
      implements RadialPotential, ClosedForm {
    @Override
    public Formula formula() {
      return new Formula(Kind.EXPONENTIAL, epsilon, contact, range);
    }

    @Override
    public double energy(double r) {
      return r < contact ? epsilon * (1 + (contact - r) / range) : -range * slope(r);
    }

    @Override
    public double slope(double r) {
      return r < cutoff() ? -epsilon / range * Math.exp(Math.min(0, (contact - r) / range)) : 0;
    }

    @Override
    public double cutoff() {
      return contact + 20 * range;
    }

    @Override
    public String describe() {
      return "exponential, epsilon " + epsilon + ", contact " + contact + ", range " + range;
    }
  }

  private record Custom(String name, double cutoff, OfDistance u, OfDistance derivative)
      implements RadialPotential, UserWritten {
    @Override
    public double energy(double r) {
      return r < cutoff ? u.at(r) : 0;
    }

    @Override
    public double slope(double r) {
      return r < cutoff ? derivative.at(r) : 0;
    }

    @Override
    public String details() {
      return "cutoff " + cutoff;
    }
  }
}
