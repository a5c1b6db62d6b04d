package dev.jostle.mobility;

import dev.jostle.math.Orientations;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.random.Noise;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;
import java.util.Arrays;

/**
 * No hydrodynamic interactions: each particle moves with its own force over its own friction ζ. One
 * with an orientation turns as a sphere of its radius a does, against the friction 4 a² ζ / 3,
 * which is 8πηa³ by Stokes.
 */
public final class FreeDraining implements Mobility {
  private static final long serialVersionUID = 1;

  private final double[] frictions;

  private FreeDraining(double[] frictions) {
    this.frictions = frictions;
  }

  /** With Stokes's friction ζ = 6πηa, from the solvent and each particle's radius. */
  public static FreeDraining stokes() {
    return new FreeDraining(new double[0]);
  }

  /** With one friction coefficient ζ for all particles, or one for each. */
  public static FreeDraining friction(double... friction) {
    Require.atLeast("the number of frictions", friction.length, 1);
    return new FreeDraining(
        Arrays.stream(friction).map(z -> Require.positive("friction", z)).toArray());
  }

  @Override
  public String name() {
    return "free draining";
  }

  @Override
  public String describe() {
    return name()
        + ", friction "
        + (frictions.length == 0 ? "by Stokes" : Arrays.toString(frictions));
  }

  @Override
  public Diagonal bind(Setup setup) {
    int n = setup.size();
    if (frictions.length > 1 && frictions.length != n) {
      throw new IllegalArgumentException(
          "friction has "
              + frictions.length
              + " values for "
              + n
              + " particles; give one for all or one for each");
    }
    Vectors mobility = new Vectors(n);
    for (int i = 0; i < n; i++) {
      double friction =
          frictions.length == 0
              ? setup.solvent().friction(setup.particles().radius(i))
              : frictions[i % frictions.length];
      mobility.set(i, 1 / friction, 1 / friction, 1 / friction);
    }
    return setup.particles().hasOrientations()
        ? new Turning(mobility, setup.particles().radii())
        : new Constant(mobility);
  }

  private static class Constant implements Diagonal {
    private final Vectors mobility;
    private final double[] root;
    private final double[] friction;

    Constant(Vectors mobility) {
      this.mobility = mobility;
      root = Arrays.stream(mobility.data()).map(Math::sqrt).toArray();
      friction = Arrays.stream(mobility.data()).map(m -> 1 / m).toArray();
    }

    @Override
    public void apply(Vectors x, Vectors f, Vectors out) {
      multiply(mobility.data(), f.data(), out.data());
    }

    @Override
    public void sample(Vectors x, Noise noise, Vectors out) {
      applyRoot(x, noise.gaussian(out), out);
    }

    /** Exactly zero, as the mobility is constant. */
    @Override
    public void divergence(Vectors x, Noise noise, Vectors out) {
      out.clear();
    }

    @Override
    public void applyRoot(Vectors x, Vectors w, Vectors out) {
      multiply(root, w.data(), out.data());
    }

    @Override
    public void applyInverse(Vectors x, Vectors u, Vectors out) {
      multiply(friction, u.data(), out.data());
    }

    @Override
    public void diagonal(Vectors x, Vectors out) {
      out.set(mobility);
    }

    @Override
    public boolean isConstant() {
      return true;
    }

    static void multiply(double[] factors, double[] in, double[] out) {
      for (int k = 0; k < factors.length; k++) {
        out[k] = factors[k] * in[k];
      }
    }
  }

  private static final class Turning extends Constant implements RotationalFactor {
    private final double[] mobility;
    private final double[] root;
    private final double[] inverseRoot;

    Turning(Vectors linear, double[] radii) {
      super(linear);
      int half = linear.data().length;
      mobility = Arrays.copyOf(linear.data(), 2 * half);
      for (int k = 0; k < half; k++) {
        double a = radii[k % radii.length];
        mobility[half + k] = 0.75 * mobility[k] / (a * a);
      }
      root = Arrays.stream(mobility).map(Math::sqrt).toArray();
      inverseRoot = Arrays.stream(root).map(b -> 1 / b).toArray();
    }

    @Override
    public void apply(Vectors x, Orientations q, double[] loads, double[] out) {
      multiply(mobility, loads, out);
    }

    @Override
    public void sample(Vectors x, Orientations q, Noise noise, double[] out) {
      noise.gaussian(out);
      multiply(root, out, out);
    }

    @Override
    public void divergence(Vectors x, Orientations q, Noise noise, double[] out) {
      Arrays.fill(out, 0);
    }

    @Override
    public void applyFactor(Vectors x, Orientations q, double[] w, double[] out) {
      multiply(root, w, out);
    }

    @Override
    public void applyInverseFactor(Vectors x, Orientations q, double[] w, double[] out) {
      multiply(inverseRoot, w, out);
    }
  }
}
