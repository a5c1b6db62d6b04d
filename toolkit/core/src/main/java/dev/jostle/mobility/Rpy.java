package dev.jostle.mobility;

import dev.jostle.compute.Notices;
import dev.jostle.math.internal.Require;
import dev.jostle.mobility.RpyOptions.Method;
import dev.jostle.mobility.RpyOptions.Root;
import dev.jostle.mobility.fmm.MultipoleProduct;
import dev.jostle.mobility.periodic.SpectralEwald;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;

/**
 * Hydrodynamic interactions between spheres by the Rotne-Prager-Yamakawa tensor. For spheres of
 * radii a and b that are r apart,
 *
 * <p>M = [(1 + (a² + b²)/(3r²)) I + (1 - (a² + b²)/r²) r̂r̂] / (8πηr),
 *
 * <p>and overlapping spheres follow Zuk et al., J. Fluid Mech. 741, R5 (2014), which keeps the
 * matrix positive definite. Spheres that have orientations also take torques and turn, by the 6N by
 * 6N matrix of that paper. A curved flow carries the spheres by Faxén's laws, and a periodic box
 * may be sheared.
 *
 * <p>The factories differ in the box that they serve and in how their cost grows; {@link #auto()}
 * picks one.
 */
public final class Rpy implements Mobility {
  private static final long serialVersionUID = 1;

  private static final double DEFAULT_TOLERANCE = 1e-3;

  private final RpyOptions options;

  private Rpy(RpyOptions options) {
    this.options = options;
  }

  private Rpy(Method method, double tolerance) {
    this(RpyOptions.of(method, tolerance));
  }

  /**
   * In unbounded solvent, by direct summation on vector units and all cores: O(N²) time and O(N)
   * memory. Noise comes from a Cholesky factor up to 24 particles, and by Lanczos to 1e-3 above.
   */
  public static Rpy unbounded() {
    return new Rpy(Method.DIRECT, 0);
  }

  /**
   * In unbounded solvent, by the fast multipole method: O(N) time for a product with a relative
   * error below 10^−digits, for 2 to 9 digits. Noise comes by Lanczos. See {@link
   * MultipoleProduct}.
   */
  public static Rpy multipole(int digits) {
    return new Rpy(RpyOptions.multipole(digits));
  }

  /** {@link #periodic(double)} to 1e-3. */
  public static Rpy periodic() {
    return periodic(DEFAULT_TOLERANCE);
  }

  /**
   * In a periodic box, by positively split spectral Ewald summation: O(N log N) time for product
   * and noise, both to a relative error from 1e-10 to 0.1. See {@link SpectralEwald}.
   */
  public static Rpy periodic(double tolerance) {
    return new Rpy(
        Method.SPECTRAL,
        Require.between("tolerance", tolerance, SpectralEwald.LEAST_TOLERANCE, 0.1));
  }

  /** {@link #ewald(double)} to 1e-10. */
  public static Rpy ewald() {
    return ewald(1e-10);
  }

  /**
   * In a periodic box of any size, by a plain Ewald sum of the dense matrix: O(N²) time and memory,
   * to a relative error from 1e-13 to 0.1. Noise is as in {@link #unbounded()}.
   */
  public static Rpy ewald(double tolerance) {
    return new Rpy(Method.EWALD, Require.between("tolerance", tolerance, 1e-13, 0.1));
  }

  /** {@link #auto(double)} to 1e-3. */
  public static Rpy auto() {
    return auto(DEFAULT_TOLERANCE);
  }

  /**
   * The fastest algorithm for the number of particles and the box that gives product and noise to a
   * relative error from 1e-13 to 0.1. A notice says which that is, and so does {@link #pick}.
   */
  public static Rpy auto(double tolerance) {
    return new Rpy(Method.AUTOMATIC, Require.between("tolerance", tolerance, 1e-13, 0.1));
  }

  /** Above a no-slip wall, for equal spheres, with or without rotation: see {@link WallRpy}. */
  public static WallRpy aboveWall() {
    return new WallRpy(1e-3);
  }

  /** With exact noise from a Cholesky factor at any size: O(N³) time and O(N²) memory. */
  public Rpy withCholesky() {
    return new Rpy(options.withRoot(Root.CHOLESKY, options.noiseTolerance()));
  }

  /** With noise by Lanczos on the whole matrix at any size, to a relative error. */
  public Rpy withLanczos(double tolerance) {
    return new Rpy(
        options.withRoot(Root.LANCZOS, Require.between("tolerance", tolerance, 1e-13, 0.5)));
  }

  /** For Ewald sums: with this splitting parameter ξ, an inverse length that only sets the cost. */
  public Rpy withSplitting(double splitting) {
    return new Rpy(options.withSplitting(Require.positive("the splitting parameter", splitting)));
  }

  /** For the multipole method: with at most this many particles in a box that could be cut. */
  public Rpy withLeafSize(int particles) {
    return new Rpy(options.withLeafSize(Require.atLeast("the leaf size", particles, 1)));
  }

  /** The mobility that serves these particles in this box: {@link #auto()}'s pick, or this one. */
  public Mobility pick(Particles particles, Box box) {
    if (options.method() != Method.AUTOMATIC) {
      return this;
    }
    boolean halfSpace = box.equals(Box.aboveWall().withOrigin(box.origin()));
    return halfSpace && options.root() != Root.CHOLESKY
        ? new WallRpy(options.noiseTolerance())
        : new Rpy(options.pick(particles.radii(), box));
  }

  @Override
  public String name() {
    return "RPY";
  }

  @Override
  public String describe() {
    return options.describe();
  }

  @Override
  public String details() {
    return options.details();
  }

  @Override
  public String toString() {
    return describe();
  }

  @Override
  public Operator bind(Setup setup) {
    if (options.method() != Method.AUTOMATIC) {
      return RpyOperators.bind(options, setup);
    }
    Mobility picked = pick(setup.particles(), setup.box());
    Operator operator = picked.bind(setup);
    String pick = "for " + setup.size() + " particles Rpy.auto picked: " + picked.describe();
    Notices.giveOnce(setup, pick, pick);
    return operator;
  }
}
