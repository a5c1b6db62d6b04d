package dev.jostle.mobility;

import dev.jostle.mobility.fmm.MultipoleProduct;
import dev.jostle.mobility.periodic.SpectralEwald;
import dev.jostle.model.Box;
import java.io.Serializable;

/**
 * The settings of an {@link Rpy}, the rules for combining them, and the automatic choice.
 *
 * @param tolerance the relative error of the product
 * @param splitting the parameter of an Ewald sum, or 0 to have it chosen
 */
record RpyOptions(
    Method method,
    double tolerance,
    Root root,
    double noiseTolerance,
    double splitting,
    int leafSize)
    implements Serializable {
  /** The multipole method wins from about this many of its leaves on. */
  private static final int LEAVES_TO_WIN = 14;

  /** Up to this many spheres, the plain Ewald sum is faster than the smallest grid. */
  private static final int EWALD_LIMIT = 12;

  enum Method {
    DIRECT,
    MULTIPOLE,
    EWALD,
    SPECTRAL,
    AUTOMATIC
  }

  enum Root {
    DEFAULT,
    CHOLESKY,
    LANCZOS
  }

  static RpyOptions of(Method method, double tolerance) {
    double noise = method == Method.AUTOMATIC ? tolerance : Math.max(1e-3, tolerance);
    return new RpyOptions(method, tolerance, Root.DEFAULT, noise, 0, 0);
  }

  static RpyOptions multipole(int digits) {
    int leafSize = MultipoleProduct.leafSize(digits);
    return of(Method.MULTIPOLE, 1 / StrictMath.pow(10, digits)).withLeafSize(leafSize);
  }

  /** The least number of digits that meets the tolerance. */
  int digits() {
    return Math.max(2, (int) Math.ceil(-StrictMath.log10(tolerance) - 1e-9));
  }

  RpyOptions withRoot(Root wanted, double error) {
    if (wanted == Root.CHOLESKY && (method == Method.MULTIPOLE || method == Method.SPECTRAL)) {
      throw new IllegalArgumentException(
          "'"
              + describe()
              + "' has no matrix to factor; for Cholesky noise use Rpy.unbounded() or Rpy.ewald()");
    }
    if (wanted == Root.LANCZOS && error < tolerance) {
      throw new IllegalArgumentException(
          "noise to "
              + error
              + " cannot come from a product that is good to "
              + tolerance
              + "; raise the Lanczos tolerance, or ask for a more accurate product");
    }
    return new RpyOptions(method, tolerance, wanted, error, splitting, leafSize);
  }

  RpyOptions withSplitting(double value) {
    if (method != Method.EWALD && method != Method.SPECTRAL) {
      throw new IllegalArgumentException(
          "'" + describe() + "' has no splitting parameter; use Rpy.periodic() or Rpy.ewald()");
    }
    return new RpyOptions(method, tolerance, root, noiseTolerance, value, leafSize);
  }

  RpyOptions withLeafSize(int value) {
    if (method != Method.MULTIPOLE) {
      throw new IllegalArgumentException(
          "'" + describe() + "' has no leaves; use Rpy.multipole(digits)");
    }
    return new RpyOptions(method, tolerance, root, noiseTolerance, splitting, value);
  }

  /** The fastest algorithm that meets these settings. It never depends on the machine. */
  RpyOptions pick(double[] radii, Box box) {
    boolean matrixFree = root != Root.CHOLESKY;
    RpyOptions picked;
    if (box.isOpen()) {
      boolean large =
          digits() <= MultipoleProduct.MOST_DIGITS
              && radii.length > LEAVES_TO_WIN * MultipoleProduct.leafSize(digits());
      picked = matrixFree && large ? multipole(digits()) : of(Method.DIRECT, 0);
    } else if (box.isPeriodic()) {
      boolean large = radii.length > EWALD_LIMIT && SpectralEwald.fits(box, radii);
      boolean spectral = matrixFree && large && tolerance >= SpectralEwald.LEAST_TOLERANCE;
      picked = of(spectral ? Method.SPECTRAL : Method.EWALD, tolerance);
    } else {
      throw new IllegalArgumentException(
          "no RPY algorithm meets these settings in the box '"
              + box
              + "'; give an open or a fully"
              + " periodic box, choose Rpy.aboveWall(), or use a fluid between walls");
    }
    return new RpyOptions(
        picked.method, picked.tolerance, root, noiseTolerance, 0, picked.leafSize);
  }

  /** A pick of {@link Rpy#auto} keeps that one's tolerance for its noise. */
  String details() {
    return root == Root.DEFAULT ? "noise to " + noiseTolerance : "";
  }

  String describe() {
    String product =
        switch (method) {
          case DIRECT -> "unbounded";
          case MULTIPOLE -> "unbounded, fast multipole to " + digits() + " digits";
          case EWALD -> "periodic, plain Ewald to " + tolerance;
          case SPECTRAL -> "periodic, spectral Ewald to " + tolerance;
          case AUTOMATIC -> "automatic to " + tolerance;
        };
    String noise =
        switch (root) {
          case DEFAULT -> "";
          case CHOLESKY -> ", Cholesky noise";
          case LANCZOS -> ", Lanczos noise to " + noiseTolerance;
        };
    boolean ownLeaves =
        method == Method.MULTIPOLE && leafSize != MultipoleProduct.leafSize(digits());
    return "RPY, "
        + product
        + (splitting > 0 ? ", splitting " + splitting : "")
        + (ownLeaves ? ", leaves of " + leafSize : "")
        + noise;
  }
}
