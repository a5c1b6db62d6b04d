package dev.jostle.mobility;

import dev.jostle.math.Require;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;

/**
 * Hydrodynamic interactions between spheres by the Rotne-Prager-Yamakawa tensor. For spheres of
 * radii a and b that are r apart,
 *
 * <p>M = [(1 + (a² + b²)/(3r²)) I + (1 - (a² + b²)/r²) r̂r̂] / (8πηr),
 *
 * <p>and overlapping spheres follow Zuk et al., J. Fluid Mech. 741, R5 (2014), which keeps the
 * matrix positive definite.
 */
public final class Rpy implements Mobility {
  private static final long serialVersionUID = 1;

  /** Up to here a Cholesky factor is about as fast as Lanczos, and exact. */
  private static final int CHOLESKY_LIMIT = 24;

  private enum Root {
    BY_SIZE,
    CHOLESKY,
    LANCZOS
  }

  private final Root root;
  private final double tolerance;

  private Rpy(Root root, double tolerance) {
    this.root = root;
    this.tolerance = tolerance;
  }

  /**
   * In unbounded solvent, by direct summation on vector units and all cores: O(N²) time and O(N)
   * memory. Noise comes from a Cholesky factor up to 24 particles, and by Lanczos to 1e-3 above.
   */
  public static Rpy unbounded() {
    return new Rpy(Root.BY_SIZE, 1e-3);
  }

  /** Above a no-slip wall, for equal spheres, with or without rotation: see {@link WallRpy}. */
  public static WallRpy aboveWall() {
    return new WallRpy(1e-3);
  }

  /** With exact noise from a Cholesky factor at any size: O(N³) time and O(N²) memory. */
  public Rpy withCholesky() {
    return new Rpy(Root.CHOLESKY, tolerance);
  }

  /** With noise by Lanczos at any size, to a relative error. */
  public Rpy withLanczos(double tolerance) {
    return new Rpy(Root.LANCZOS, Require.between("tolerance", tolerance, 1e-13, 0.5));
  }

  @Override
  public String name() {
    return "RPY";
  }

  @Override
  public String describe() {
    return switch (root) {
      case BY_SIZE -> "RPY, unbounded";
      case CHOLESKY -> "RPY, unbounded, Cholesky noise";
      case LANCZOS -> "RPY, unbounded, Lanczos noise to " + tolerance;
    };
  }

  @Override
  public Operator bind(Setup setup) {
    if (!setup.box().isOpen()) {
      throw new IllegalArgumentException(
          "Rpy.unbounded() knows neither walls nor periodic images, and the box is '"
              + setup.box()
              + "'; use Box.open() or a mobility for this box");
    }
    boolean dense = root == Root.BY_SIZE ? setup.size() <= CHOLESKY_LIMIT : root == Root.CHOLESKY;
    return new DirectRpy(setup, dense, tolerance);
  }
}
