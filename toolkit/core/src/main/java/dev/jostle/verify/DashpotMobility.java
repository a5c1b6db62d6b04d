package dev.jostle.verify;

import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.random.Noise;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;

/**
 * Two free-draining spheres with a dashpot between them, which acts along their separation r and
 * slows its change by the factor s = ℓ² / (ℓ² + r²). Unlike those of RPY, the blocks that couple
 * the spheres have a divergence, and so do the entries that couple the axes.
 *
 * <p>With the free mobilities μ and the unit vector e ∝ √μ (r, −r), M = √μ (1 − (1 − s) e eᵀ) √μ.
 *
 * @param length ℓ
 */
record DashpotMobility(double length) implements Mobility {
  @Override
  public Operator bind(Setup setup) {
    return new Bound(
        length * length,
        1 / setup.solvent().friction(setup.particles().radius(0)),
        1 / setup.solvent().friction(setup.particles().radius(1)));
  }

  private record Bound(double square, double first, double second)
      implements SquareRoot, Invertible {
    @Override
    public void apply(Vectors x, Vectors f, Vectors out) {
      scale(slow(x, scale(out.set(f), true), slowing(x)), true);
    }

    @Override
    public void applyRoot(Vectors x, Vectors w, Vectors out) {
      scale(slow(x, out.set(w), Math.sqrt(slowing(x))), true);
    }

    @Override
    public void applyInverse(Vectors x, Vectors u, Vectors out) {
      scale(slow(x, scale(out.set(u), false), 1 / slowing(x)), false);
    }

    @Override
    public void sample(Vectors x, Noise noise, Vectors out) {
      applyRoot(x, noise.gaussian(out), out);
    }

    @Override
    public void divergence(Vectors x, Noise noise, Vectors out) {
      double s = slowing(x);
      Vec3 slope = separation(x).times(2 * s * (1 + s) / square);
      out.set(0, slope.times(-first)).set(1, slope.times(second));
    }

    private static Vec3 separation(Vectors x) {
      return x.get(0).minus(x.get(1));
    }

    private double slowing(Vectors x) {
      return square / (square + separation(x).normSquared());
    }

    /** Multiplies or divides by √μ. */
    private Vectors scale(Vectors v, boolean up) {
      return v.set(0, v.get(0).times(Math.sqrt(up ? first : 1 / first)))
          .set(1, v.get(1).times(Math.sqrt(up ? second : 1 / second)));
    }

    /** Multiplies the part along e by a factor. */
    private Vectors slow(Vectors x, Vectors v, double factor) {
      Vec3 r = separation(x);
      if (r.normSquared() == 0) {
        return v;
      }
      Vec3 own = r.times(Math.sqrt(first / ((first + second) * r.normSquared())));
      Vec3 other = own.times(-Math.sqrt(second / first));
      double change = (factor - 1) * (own.dot(v.get(0)) + other.dot(v.get(1)));
      return v.set(0, v.get(0).plus(own.times(change))).set(1, v.get(1).plus(other.times(change)));
    }
  }
}
