package dev.jostle.mobility.periodic;

import dev.jostle.grid.internal.UnitCell;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.mobility.internal.Spheres;
import dev.jostle.model.Box;
import dev.jostle.model.internal.BoxAxes;
import dev.jostle.random.Noise;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.List;

/**
 * Product and noise of periodic RPY in O(N log N) time, by positively split Ewald summation (Fiore,
 * Balboa Usabiaga, Donev and Swan, J. Chem. Phys. 146, 124116, 2017). For radii a and b,
 *
 * <pre>M = Σ_k sinc(ka) sinc(kb) (I − k̂k̂) exp(ik·r)/(ηVk²),</pre>
 *
 * overlaps included. The factor H = (1 + k²/4ξ²) exp(−k²/4ξ²) lies between 0 and 1, so it splits M
 * into two positive parts. The smooth one is applied and sampled on a grid. The rest is of short
 * range, and its noise takes a number of Lanczos iterations that does not grow with N. For a
 * rotation, (i k ×) 3 j₁(ka)/(2ka) takes the place of sinc(ka). In a simulation use {@code
 * Rpy.periodic()}.
 */
public final class SpectralEwald {
  /** The tightest tolerance that can be met. */
  public static final double LEAST_TOLERANCE = 1e-10;

  /** The cutoff exceeds a diameter, and has to stay below half the box. */
  private static final double LEAST_RADII = 5;

  private final BoxAxes axes = new BoxAxes();
  private final UnitCell cell;
  private final double[] radii;
  private final double scale;
  private final double tolerance;
  private final double splitting;
  private final CellBounds bounds = new CellBounds();

  /** A plan depends on its bounds alone, so one that is not in use may go if memory runs short. */
  private final List<SoftReference<SpectralPlan>> plans = new ArrayList<>();

  private SpectralPlan plan;
  private int iterations;

  /** With a splitting parameter that balances the two parts at this number density. */
  public SpectralEwald(Box box, double[] radii, double viscosity, double tolerance) {
    this(radii, box, viscosity, tolerance, 0);
  }

  /**
   * @param tolerance the relative error of product and noise
   * @param splitting ξ, an inverse length that changes the cost but not the result
   */
  public SpectralEwald(
      Box box, double[] radii, double viscosity, double tolerance, double splitting) {
    this(radii, box, viscosity, tolerance, Require.positive("the splitting parameter", splitting));
  }

  private SpectralEwald(
      double[] radii, Box box, double viscosity, double tolerance, double splitting) {
    cell = new UnitCell(axes.follow(box));
    check(cell, radii, tolerance);
    this.radii = radii.clone();
    this.tolerance = tolerance;
    this.splitting = splitting;
    scale = Spheres.scale(viscosity);
    bounds.around(cell);
    plan(false);
  }

  /** Whether a box is wide enough for these spheres: five times the largest radius, or more. */
  public static boolean fits(Box box, double[] radii) {
    return new UnitCell(box.withTurn(0)).shortest() >= LEAST_RADII * Spheres.largest(radii);
  }

  /**
   * From now on sums over the images in this box, which is the first as a flow has deformed it. One
   * grid serves all tilts, and the tolerance holds at each.
   */
  public void moveTo(Box box) {
    if (cell.moveTo(axes.follow(box))) {
      bounds.around(cell);
    }
  }

  /** out = M(x) f. */
  public void apply(Vectors x, Vectors f, Vectors out) {
    Spheres.requireCount(radii.length, x, f, out);
    apply(plan(false), x, f.data(), out.data());
  }

  /**
   * The same with rotation, in the layout of {@code Mobility.Rotational}: 3N forces and 3N torques
   * give 3N velocities and 3N angular velocities.
   */
  public void apply(Vectors x, double[] loads, double[] out) {
    Spheres.requireCount(radii.length, x, loads, out);
    apply(plan(true), x, loads, out);
  }

  /** A Gaussian sample with mean zero and covariance M(x). */
  public void sample(Vectors x, Noise noise, Vectors out) {
    Spheres.requireCount(radii.length, x, out, out);
    sample(plan(false), x, noise, out.data());
  }

  /** The same with rotation: 3N velocities and 3N angular velocities. */
  public void sample(Vectors x, Noise noise, double[] out) {
    Spheres.requireCount(radii.length, x, out, out);
    sample(plan(true), x, noise, out);
  }

  /** The short-range products that the last sample took. */
  public int iterations() {
    return iterations;
  }

  /** The parameters that were chosen. */
  @Override
  public String toString() {
    return plan.toString();
  }

  private void apply(SpectralPlan by, Vectors x, double[] loads, double[] out) {
    by.apply(axes.positionsInBox(x), axes.loadsInBox(loads, radii.length), scale, out);
    axes.toLaboratory(out, radii.length);
  }

  private void sample(SpectralPlan by, Vectors x, Noise noise, double[] out) {
    by.sample(axes.positionsInBox(x), noise, scale, out);
    axes.toLaboratory(out, radii.length);
    iterations = by.iterations();
  }

  private SpectralPlan plan(boolean turning) {
    if (plan != null && plan.serves(bounds, turning)) {
      return plan;
    }
    for (int k = 0; k < plans.size(); k++) {
      SpectralPlan kept = plans.get(k).get();
      if (kept != null && kept.serves(bounds, turning)) {
        plan = kept;
        return plan;
      }
    }
    plan = new SpectralPlan(cell, radii, tolerance, splitting, turning);
    plans.removeIf(kept -> kept.refersTo(null));
    plans.add(new SoftReference<>(plan));
    return plan;
  }

  private static void check(UnitCell cell, double[] radii, double tolerance) {
    Require.atLeast("the number of spheres", radii.length, 1);
    Require.between("tolerance", tolerance, LEAST_TOLERANCE, 0.1);
    if (!fits(cell.box, radii)) {
      throw new IllegalArgumentException(
          "the box length "
              + cell.shortest()
              + " is less than 5 times the radius "
              + Spheres.largest(radii)
              + ", too small for spectral Ewald; use Rpy.ewald()");
    }
  }
}
