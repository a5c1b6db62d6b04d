package dev.jostle.mobility.periodic;

import dev.jostle.grid.internal.Mesh;
import dev.jostle.grid.internal.UnitCell;
import dev.jostle.math.LanczosRoot;
import dev.jostle.math.LinearOperator;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.mobility.internal.Spheres;
import dev.jostle.model.Box;
import dev.jostle.random.Noise;
import java.util.Arrays;
import java.util.Locale;

/**
 * Product and noise of periodic RPY in O(N log N) time, by positively split Ewald summation (Fiore,
 * Balboa Usabiaga, Donev and Swan, J. Chem. Phys. 146, 124116, 2017). For radii a and b,
 *
 * <pre>M = Σ_k sinc(ka) sinc(kb) (I − k̂k̂) exp(ik·r)/(ηVk²),</pre>
 *
 * overlaps included. The factor H = (1 + k²/4ξ²) exp(−k²/4ξ²) lies between 0 and 1, so it splits M
 * into two positive parts. The smooth one is applied and sampled on a grid. The rest is of short
 * range, and its noise takes a number of Lanczos iterations that does not grow with N. In a
 * simulation use {@code Rpy.periodic()}.
 */
public final class SpectralEwald {
  /** The tightest tolerance that can be met. */
  public static final double LEAST_TOLERANCE = 1e-10;

  /** The cutoff exceeds a diameter, and has to stay below half the box. */
  private static final double LEAST_RADII = 5;

  private final double scale;
  private final double tolerance;
  private final double splitting;
  private final double cutoff;
  private final Mesh mesh;
  private final SortedSpheres spheres;
  private final ShortRange near;
  private final LongRange far;
  private final LanczosRoot lanczos;
  private final LinearOperator nearWithMargin = this::nearWithMargin;
  private final Vectors builtAt;
  private final double[] in;
  private final double[] sum;
  private boolean built;

  /** With a splitting parameter that balances the two parts at this number density. */
  public SpectralEwald(Box box, double[] radii, double viscosity, double tolerance) {
    this(box, radii, viscosity, tolerance, balanced(new UnitCell(box), radii, tolerance));
  }

  /**
   * @param tolerance the relative error of product and noise
   * @param splitting ξ, an inverse length that changes the cost but not the result
   */
  public SpectralEwald(
      Box box, double[] radii, double viscosity, double tolerance, double splitting) {
    UnitCell cell = new UnitCell(box);
    check(cell, radii, tolerance);
    this.tolerance = tolerance;
    this.splitting = Require.positive("the splitting parameter", splitting);
    scale = Spheres.scale(viscosity);
    RadiusBasis basis = new RadiusBasis(radii, splitting, tolerance);
    mesh =
        new Mesh(cell, wavenumber(basis.points), tolerance, LongRange.arrays(basis.points.length));
    cutoff = cutoff(cell, radii, tolerance, splitting);
    if (!(cutoff <= cell.shortest() / 2)) {
      throw new IllegalArgumentException(
          "the splitting parameter "
              + splitting
              + " needs a cutoff of "
              + cutoff
              + ", more than half the box; raise it, or leave it to be chosen");
    }
    spheres = new SortedSpheres(radii, basis, mesh);
    near = new ShortRange(box, spheres, basis.points, splitting, cutoff, tolerance);
    far = new LongRange(mesh, spheres, basis.points, splitting);
    lanczos = new LanczosRoot(3 * radii.length, tolerance);
    builtAt = new Vectors(radii.length);
    in = new double[3 * radii.length];
    sum = new double[3 * radii.length];
  }

  /** Whether a box is wide enough for these spheres: five times the largest radius, or more. */
  public static boolean fits(Box box, double[] radii) {
    return new UnitCell(box).shortest() >= LEAST_RADII * Spheres.largest(radii);
  }

  /** out = M(x) f. */
  public void apply(Vectors x, Vectors f, Vectors out) {
    Spheres.requireCount(spheres.size(), x, f, out);
    follow(x);
    spheres.toSorted(f.data(), in);
    near.apply(in, sum);
    far.addProduct(in, sum);
    spheres.fromSorted(scale, sum, out.data());
  }

  /** A Gaussian sample with mean zero and covariance M(x). */
  public void sample(Vectors x, Noise noise, Vectors out) {
    Spheres.requireCount(spheres.size(), x, out, out);
    follow(x);
    // Drawn by particle, not by rank, so that a sample changes smoothly with the positions.
    spheres.toSorted(noise.gaussian(out).data(), in);
    lanczos.apply(nearWithMargin, in, sum);
    far.addSample(noise, sum);
    spheres.fromSorted(Math.sqrt(scale), sum, out.data());
  }

  /** The short-range products that the last sample took. */
  public int iterations() {
    return lanczos.iterations();
  }

  /** The parameters that were chosen. */
  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "spectral Ewald: splitting %.3g, cutoff %.3g, grid %d x %d x %d, window %d, radii on the grid %d",
        splitting,
        cutoff,
        mesh.size(0),
        mesh.size(1),
        mesh.size(2),
        mesh.support,
        spheres.weights.length);
  }

  private void follow(Vectors x) {
    if (!(built && builtAt.sameAs(x))) {
      built = false;
      mesh.cell.requireResolved(x);
      spheres.sort(builtAt.set(x));
      near.update();
      far.update();
      built = true;
    }
  }

  /** The cutoff can push the eigenvalues of nearly coincident spheres just below zero. */
  private void nearWithMargin(double[] f, double[] u) {
    near.apply(f, u);
    for (int offset = 0; offset < u.length; offset += spheres.size()) {
      for (int i = 0; i < spheres.size(); i++) {
        u[offset + i] += 0.5 * tolerance / spheres.radii[i] * f[offset + i];
      }
    }
  }

  /** Where the waves that are left out make up a fraction of the tolerance in any self mobility. */
  private double wavenumber(double[] points) {
    double k = 2 * splitting;
    double rest = 1;
    while (rest > tolerance / 5) {
      k += splitting / 50;
      double form = 0;
      for (double a : points) {
        form = Math.max(form, a * Math.min(1, 1 / (k * a * k * a)));
      }
      rest = 4 / Math.PI * form * splitting * splitting / k * SmoothPart.share(k, splitting);
    }
    return k;
  }

  private static double cutoff(UnitCell cell, double[] radii, double tolerance, double splitting) {
    double large = Spheres.largest(radii);
    double small = Arrays.stream(radii).min().orElseThrow();
    double density = radii.length / cell.box.volume();
    double error = tolerance / (4 * large);
    return Math.max(
        new SmoothPart(large, large, splitting, large).cutoff(error, density),
        new SmoothPart(small, small, splitting, large).cutoff(error, density));
  }

  private static double balanced(UnitCell cell, double[] radii, double tolerance) {
    check(cell, radii, tolerance);
    double splitting =
        Math.min(
            1.6 * StrictMath.cbrt(radii.length / cell.box.volume()), 1 / Spheres.largest(radii));
    while (cutoff(cell, radii, tolerance, splitting) > cell.shortest() / 2) {
      splitting *= 1.1;
    }
    return splitting;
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
