package dev.jostle.force.coulomb.internal;

import dev.jostle.model.Box;

/**
 * Ewald's splitting 1/r = erfc(αr)/r + erf(αr)/r, with the limits of its two sums.
 *
 * <p>With s = α r_c = k_c/2α, either limit leaves a root mean square force error of 2 √(a/r_c)
 * exp(−s²) in units of ⟨q²⟩/a² (Kolafa and Perram, Mol. Simul. 9, 351, 1992). Each gets a third of
 * the tolerance, and so does the mesh.
 *
 * @param alpha α, an inverse length
 * @param cutoff r_c, where the sum over pairs ends
 * @param wavenumber k_c, where the sum over waves ends
 * @param aliasing the relative error allowed to the window of the mesh, or 0 without a mesh
 */
public record Splitting(double alpha, double cutoff, double wavenumber, double aliasing) {
  /** From this many charges on, the mesh is faster. */
  private static final int FEWEST_FOR_MESH = 300;

  /** Leaves room for the skin of a neighbour list. */
  private static final double LONGEST_CUTOFF = 0.45;

  /** The cheapest splitting for charges that fill a height of a periodic box or slit. */
  static Splitting choose(int count, Box box, double height, double tolerance, SumMethod method) {
    double area = box.length(0) * box.length(1);
    double spacing = StrictMath.cbrt(area * height / count);
    double narrowest = Math.min(box.length(0), box.length(1));
    if (box.isPeriodic()) {
      narrowest = Math.min(narrowest, height);
    } else {
      spacing = Math.max(spacing, Math.sqrt(area / count));
    }
    boolean onMesh =
        method == SumMethod.AUTOMATIC ? count >= FEWEST_FOR_MESH : method == SumMethod.MESH;
    double balance = onMesh ? 0.7 : 0.3 * StrictMath.pow(count, 1.0 / 6);
    double cutoff = Math.min(balance * reach(1, tolerance) * spacing, LONGEST_CUTOFF * narrowest);
    double s = reach(spacing / cutoff, tolerance);
    double alpha = s / cutoff;
    double aliasing = tolerance / Math.max(10, 4 * alpha * alpha * spacing * spacing);
    return new Splitting(alpha, cutoff, 2 * s * alpha, onMesh ? aliasing : 0);
  }

  private static double reach(double spacingOverCutoff, double tolerance) {
    return Math.sqrt(StrictMath.log(6 * Math.sqrt(spacingOverCutoff) / tolerance));
  }
}
