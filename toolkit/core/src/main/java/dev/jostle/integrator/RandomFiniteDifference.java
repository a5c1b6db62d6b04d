package dev.jostle.integrator;

import dev.jostle.integrator.internal.Overdamped;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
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
 *     error of a product over δ, so take the cube root of the mobility's relative accuracy.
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
    double delta =
        spacing
            * step.setup().workspace(this, Double.class, RandomFiniteDifference::smallestRadius);
    Vectors v = step.random().gaussian(step.scratch());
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
    Vectors shifted = step.copy(x).add(delta / 2, shift);
    Vectors drift = step.mobilityTimes(shifted, step.stage("probe", v));
    drift.subtract(step.mobilityTimes(shifted.add(-delta, shift), v));
    x.add(step.dt(), u.add(step.stage("drift", drift.scale(step.kT() / delta)))).add(kick);
  }

  private static Double smallestRadius(Setup setup) {
    return Arrays.stream(setup.particles().radii()).min().orElse(1);
  }

  @Override
  public String describe() {
    return name() + "(spacing " + spacing + ")";
  }
}
