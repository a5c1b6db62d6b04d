package dev.jostle.integrator;

import dev.jostle.integrator.internal.Overdamped;
import dev.jostle.math.Blas;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.RandomDifference;
import dev.jostle.math.internal.Require;
import dev.jostle.random.Noise;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
import dev.jostle.sim.internal.Motion;
import java.util.Arrays;

/**
 * The forward step with the thermal drift estimated from two products of the mobility, and so with
 * neither its derivative nor its inverse (Delong, Balboa Usabiaga, Delgado-Buscalioni, Griffith and
 * Donev, J. Chem. Phys. 140, 134110, 2014):
 *
 * <pre>
 * x' = x + dt M(x) F(x) + √(2 kT dt) B(x) w + (kT dt / δ) [M(x + δ v / 2) − M(x − δ v / 2)] v
 * </pre>
 *
 * <p>Here B Bᵀ = M, and w and v are independent standard normal vectors. The weak order is 1.
 *
 * @param spacing δ as a fraction of the smallest radius. The drift errs by about δ², and by the
 *     error of a product over δ, so take the cube root of the mobility's relative accuracy. Where
 *     no radius was set and a Brownian step is under 1e-4 or over 100, as in SI units, a hundred
 *     such steps stand in for the radius.
 */
public record RandomFiniteDifference(double spacing) implements Integrator {
  public RandomFiniteDifference {
    Require.between("spacing", spacing, 1e-12, 1);
  }

  /** With a spacing of 1e-4 radii, for a mobility that is exact to rounding. */
  public RandomFiniteDifference() {
    this(1e-4);
  }

  @Override
  public void check(Setup setup) {
    Overdamped.check(setup);
  }

  @Override
  public void advance(Step step) {
    Vectors x = step.positions();
    Vectors u = step.velocity(x, step.forces(x));
    Vectors kick = step.brownian(x);
    Probe probe = step.setup().workspace(this, Probe.class, Probe::new);
    double delta = spacing * probe.length(step);
    Vectors v = step.random().gaussian(probe.load);
    Vectors shift = v;
    if (v.angular() != null) {
      // A turn is measured by the arc at the particle's radius.
      step.random().gaussian(v.angular());
      shift = step.copy(v);
      for (int k = 0; k < v.data().length; k++) {
        v.angular().data()[k] *= step.particles().radius(k % v.size());
        shift.angular().data()[k] /= step.particles().radius(k % v.size());
      }
    }
    step.stage("probe", v);
    Vectors drift = probe.difference.between(step.copy(x).add(delta / 2, shift), shift, 0, -delta);
    x.add(step.dt(), u.add(step.stage("drift", drift.scale(-step.kT() / delta)))).add(kick);
  }

  private static final class Probe {
    /** Brownian steps between these lengths show that 1 is a fitting unit. */
    private static final double SHORTEST = 1e-4;

    private static final double LONGEST = 1e2;

    final Vectors load;
    final RandomDifference difference;
    private final double radius;
    private final boolean sized;

    Probe(Setup setup) {
      Motion motion = Motion.of(setup);
      load = motion.vectors();
      difference =
          new RandomDifference(
              motion.vectors(), motion.vectors(), (at, u) -> motion.apply(at, load, u));
      double[] radii = setup.particles().radii();
      radius = Arrays.stream(radii).min().orElse(1);
      sized = radii.length == 0 || Arrays.stream(radii).anyMatch(a -> a != 1);
    }

    /** The smallest radius. A radius of 1 is the default, and says nothing about the units. */
    double length(Step step) {
      if (sized || step.kT() == 0) {
        return radius;
      }
      double[] length = step.kept("difference length", 1);
      if (length[0] == 0 || step.isFirst()) {
        Vectors f = Noise.of(0).gaussian(step.scratch());
        double mobility =
            Blas.dot(f.data(), step.mobilityTimes(step.positions(), f).data())
                / Blas.dot(f.data(), f.data());
        double jump = Math.sqrt(2 * step.kT() * mobility * step.dt());
        length[0] = jump > 0 && (jump < SHORTEST || jump > LONGEST) ? 100 * jump : 1;
      }
      return length[0];
    }
  }

  @Override
  public String describe() {
    return name() + "(spacing " + spacing + ")";
  }
}
