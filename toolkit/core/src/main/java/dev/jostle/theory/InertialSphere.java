package dev.jostle.theory;

import dev.jostle.math.internal.Require;
import dev.jostle.model.Solvent;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;

/**
 * A uniform no-slip sphere of a radius and a density in an unbounded incompressible fluid with
 * inertia (Hauge and Martin-Löf, J. Stat. Phys. 7, 259, 1973). Correlations are of one component.
 * Below, z = R √(s/ν) for the Laplace variable s.
 */
public record InertialSphere(double radius, double density, Solvent solvent) {
  // The trapezoidal rule in ln |z|², fine enough for the resonance of the densest sphere.
  private static final double STRIDE = 0.005;
  private static final int STRIDES = 8000;

  public InertialSphere {
    Require.positive("radius", radius);
    Require.between("the density over the solvent's", density / solvent.density(), 0.01, 100);
  }

  public double mass() {
    return 4 * Math.PI / 3 * radius * radius * radius * density;
  }

  public double momentOfInertia() {
    return 0.4 * mass() * radius * radius;
  }

  /**
   * ⟨U(0)U(t)⟩, the inverse of kT/[Ms + 6πηR(1 + z + z²/9)]. It starts at kT over the mass plus
   * half that of the displaced fluid, and ends as (2kT/3ρ)(4πνt)^(−3/2).
   */
  public double velocityCorrelation(double time) {
    double drag = solvent.friction(radius);
    return invert(mass(), z -> z.multiply(z).divide(9).add(z).add(1).multiply(drag), time);
  }

  /**
   * ⟨ω(0)ω(t)⟩, the inverse of kT/[Is + 8πηR³(1 + z + z²/3)/(1 + z)]. It starts at kT/I and ends as
   * (πkT/ρ)(4πνt)^(−5/2).
   */
  public double spinCorrelation(double time) {
    double drag = 8 * Math.PI * solvent.viscosity() * radius * radius * radius;
    return invert(
        momentOfInertia(),
        z -> z.multiply(z).divide(z.add(1).multiply(3)).add(1).multiply(drag),
        time);
  }

  /** (kT/M) exp(−6πηRt/M), of Langevin's equation. It holds only for a very dense sphere. */
  public double langevinCorrelation(double time) {
    Require.nonNegative("time", time);
    return solvent.kT() / mass() * Math.exp(-solvent.friction(radius) * time / mass());
  }

  /** Integrates along the cut on the negative real axis of s. */
  private double invert(double inertia, UnaryOperator<Complex> friction, double time) {
    Require.nonNegative("time", time);
    double unit = solvent.viscosity() / (solvent.density() * radius * radius);
    double sum = 0;
    for (int k = -STRIDES; k <= STRIDES; k++) {
      double square = Math.exp(k * STRIDE);
      double rate = unit * square;
      Complex total = friction.apply(new Complex(0, Math.sqrt(square))).subtract(inertia * rate);
      sum -= total.reciprocal().getImaginary() * rate * Math.exp(-rate * time);
    }
    return solvent.kT() * sum * STRIDE / Math.PI;
  }
}
