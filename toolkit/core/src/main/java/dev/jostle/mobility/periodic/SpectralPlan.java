package dev.jostle.mobility.periodic;

import dev.jostle.grid.internal.Mesh;
import dev.jostle.grid.internal.UnitCell;
import dev.jostle.math.LanczosRoot;
import dev.jostle.math.LinearOperator;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.internal.Spheres;
import dev.jostle.model.Box;
import dev.jostle.random.Noise;
import java.util.Arrays;
import java.util.Locale;

/**
 * The splitting, cutoff and grid of {@link SpectralEwald} for one family of boxes, with or without
 * rotation, and the sums that use them.
 */
final class SpectralPlan {
  private final UnitCell cell;
  private final CellBounds bounds;
  private final boolean turning;
  private final double[] radii;
  private final double tolerance;
  private final double splitting;
  private final double cutoff;
  private final Mesh mesh;
  private final SortedSpheres spheres;
  private final ShortRange near;
  private final LongRange far;
  private final LanczosRoot lanczos;
  private final LinearOperator nearWithMargin;
  private final Vectors builtAt;
  private final double[] in;
  private final double[] sum;

  /** With rotation: {@link Spheres#unitScales}, the same in the sorted order, and scaled loads. */
  private final double[] scales;

  private final double[] sortedScales;
  private final double[] scaled;
  private Box shapedFor;
  private boolean built;

  /**
   * For the family that the cell is in now.
   *
   * @param wanted the splitting parameter, or 0 to balance the two parts
   */
  SpectralPlan(UnitCell cell, double[] radii, double tolerance, double wanted, boolean turning) {
    this.cell = cell;
    this.radii = radii;
    this.tolerance = tolerance;
    this.turning = turning;
    bounds = new CellBounds().around(cell);
    requireWidth();
    // The first plan holds a user to the splitting; later ones raise it where they have to.
    boolean first = !turning && cell.current().equals(cell.box);
    splitting = first && wanted > 0 ? wanted : fitting(wanted > 0 ? wanted : balanced());
    RadiusBasis basis = new RadiusBasis(radii, splitting, tolerance, turning);
    int arrays = LongRange.arrays(basis.points.length, turning);
    // Torques weigh on shorter waves, where the window errs most.
    double windowError = turning ? tolerance / 3 : tolerance;
    mesh = new Mesh(cell, bounds.longest(), wavenumber(basis.points), windowError, arrays);
    cutoff = cutoff(splitting);
    if (!(cutoff <= bounds.shortest() / 2)) {
      throw new IllegalArgumentException(
          "the splitting parameter "
              + splitting
              + " needs a cutoff of "
              + cutoff
              + ", more than half the box; raise it, or leave it to be chosen");
    }
    spheres = new SortedSpheres(radii, basis, mesh);
    near = new ShortRange(spheres, basis.points, splitting, cutoff, tolerance, turning);
    far = new LongRange(mesh, spheres, basis.points, splitting, turning);
    in = new double[(turning ? 6 : 3) * radii.length];
    sum = new double[in.length];
    lanczos = new LanczosRoot(in.length, tolerance);
    nearWithMargin = turning ? this::scaledNearWithMargin : this::nearWithMargin;
    builtAt = new Vectors(radii.length);
    scales = turning ? Spheres.unitScales(radii) : new double[0];
    sortedScales = new double[scales.length];
    scaled = new double[scales.length];
  }

  boolean serves(CellBounds family, boolean rotation) {
    return turning == rotation && bounds.sameAs(family);
  }

  /** out = scale times 6πη times the product. */
  void apply(Vectors x, double[] f, double scale, double[] out) {
    follow(x);
    spheres.toSorted(f, in);
    near.apply(in, sum);
    far.addProduct(in, sum);
    spheres.fromSorted(scale, sum, out);
  }

  /** A sample whose covariance is the matrix of {@link #apply}. */
  void sample(Vectors x, Noise noise, double scale, double[] out) {
    follow(x);
    // Drawn by particle, not by rank, so that a sample changes smoothly with the positions.
    noise.gaussian(out);
    spheres.toSorted(out, in);
    lanczos.apply(nearWithMargin, in, sum);
    for (int k = 0; k < scales.length; k++) {
      sum[k] /= sortedScales[k];
    }
    far.addSample(noise, sum);
    spheres.fromSorted(Math.sqrt(scale), sum, out);
  }

  int iterations() {
    return lanczos.iterations();
  }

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
    if (!cell.current().equals(shapedFor)) {
      built = false;
      shapedFor = null;
      far.reshape();
      shapedFor = cell.current();
    }
    if (!(built && builtAt.sameAs(x))) {
      built = false;
      cell.requireResolved(x);
      spheres.sort(builtAt.set(x));
      spheres.toSorted(scales, sortedScales);
      near.update(shapedFor);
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

  private void scaledNearWithMargin(double[] f, double[] u) {
    for (int k = 0; k < f.length; k++) {
      scaled[k] = sortedScales[k] * f[k];
    }
    near.apply(scaled, u);
    for (int k = 0; k < f.length; k++) {
      u[k] = sortedScales[k] * u[k] + 0.5 * tolerance * f[k];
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
        double square = k * a * k * a;
        form = Math.max(form, a * Math.min(1, 1 / square));
        form = Math.max(form, turning ? a * Math.min(square / 3, 3 / square) : 0);
      }
      rest = 4 / Math.PI * form * splitting * splitting / k * SmoothPart.share(k, splitting);
    }
    return k;
  }

  private double cutoff(double parameter) {
    double large = Spheres.largest(radii);
    double small = Arrays.stream(radii).min().orElseThrow();
    double density = radii.length / cell.box.volume();
    double error = tolerance / (4 * large);
    return Math.max(
        new SmoothPart(large, large, parameter, large, turning).cutoff(error, density),
        new SmoothPart(small, small, parameter, large, turning).cutoff(error, density));
  }

  private double balanced() {
    return Math.min(
        1.6 * StrictMath.cbrt(radii.length / cell.box.volume()), 1 / Spheres.largest(radii));
  }

  /** The first splitting parameter from this one up whose cutoff is within half the box. */
  private double fitting(double least) {
    double parameter = least;
    while (cutoff(parameter) > bounds.shortest() / 2) {
      parameter *= 1.1;
    }
    return parameter;
  }

  /** The cutoff exceeds a diameter however the sum is split. */
  private void requireWidth() {
    if (bounds.shortest() < 4.4 * Spheres.largest(radii)) {
      throw new IllegalArgumentException(
          "the flow has narrowed the box to '"
              + cell.current()
              + "', too small for spectral Ewald with the radius "
              + Spheres.largest(radii)
              + "; use Rpy.ewald()");
    }
  }
}
