package dev.jostle.mobility.wall.internal;

import dev.jostle.math.LanczosRoot;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.RandomDifference;
import dev.jostle.random.Noise;
import java.util.Arrays;

/**
 * The product, noise and divergence of a {@link WallMatrix}, and the change between its units and
 * those of the simulation. In its own units forces, torques over a, velocities and spins times a
 * are all alike, which iterative solvers need.
 */
public final class FarField {
  /** The step of finite differences, in radii. */
  private static final double STEP = 1e-4;

  private final Floor floor;
  private final int size;
  private final int components;
  private final double unit;
  private final WallMatrix matrix;
  private final LanczosRoot root;
  private final double[] shifts;
  private final double[] block = new double[5];
  private final double[] probe;
  private final Vectors direction;
  private final RandomDifference difference;
  private WallMatrix displacedMatrix;

  /** With 3 or 6 components per sphere, and noise to a relative error of {@code tolerance}. */
  public FarField(Floor floor, int size, int components, double viscosity, double tolerance) {
    this.floor = floor;
    this.size = size;
    this.components = components;
    unit = 1 / (8 * Math.PI * viscosity * floor.radius());
    matrix = new WallMatrix(floor, size, components);
    root = new LanczosRoot(components * size, tolerance);
    shifts = floor.imageShifts();
    probe = new double[components * size];
    direction = new Vectors(size);
    difference =
        new RandomDifference(
            size,
            probe.length / 3,
            (at, u) -> {
              beside(at).apply(probe, u.data());
              u.scale(1 / (2 * STEP));
            });
  }

  /** The unit of mobility, 1 / 8πηa. */
  public double unit() {
    return unit;
  }

  /** The matrix at x, in its own units. */
  public WallMatrix at(Vectors x) {
    return matrix.at(x);
  }

  /** A second matrix, for finite differences that leave the first where it is. */
  public WallMatrix beside(Vectors x) {
    if (displacedMatrix == null) {
      displacedMatrix = new WallMatrix(floor, size, components, WallKernel.best(size), false);
    }
    return displacedMatrix.at(x);
  }

  /**
   * out = factor × in, with the angular part divided by the radius. This takes loads into the
   * matrix's units, and motions out of them. The arrays may be the same.
   */
  public void convert(double factor, double[] in, double[] out) {
    for (int k = 0; k < 3 * size; k++) {
      out[k] = factor * in[k];
    }
    double angular = factor / floor.radius();
    for (int k = 3 * size; k < components * size; k++) {
      out[k] = angular * in[k];
    }
  }

  /** The inverse of {@link #convert}. */
  public void revert(double factor, double[] in, double[] out) {
    for (int k = 0; k < components * size; k++) {
      out[k] = (k < 3 * size ? 1 : floor.radius()) / factor * in[k];
    }
  }

  /** out = M(x) loads, in the units of the simulation. */
  public void apply(Vectors x, double[] loads, double[] out) {
    convert(1, loads, probe);
    matrix.at(x).apply(probe, out);
    convert(unit, out, out);
  }

  /** out = M(x)^(1/2) w, in the matrix's units. The arrays may be the same. */
  public void root(Vectors x, double[] w, double[] out) {
    root.apply(matrix.at(x), w, out);
  }

  /** The products that the last {@link #root} took. */
  public int iterations() {
    return root.iterations();
  }

  /**
   * ∇·M(x), in the matrix's units. The flow is incompressible, so only a sphere's own height
   * contributes. That fails once a sphere overlaps the wall; a random finite difference is used
   * then.
   */
  public void divergence(Vectors x, Noise noise, double[] out) {
    Arrays.fill(out, 0);
    for (int i = 0; i < size; i++) {
      double height = floor.height(x.z(i));
      if (height < 1) {
        randomDifference(x, noise, out);
        return;
      }
      out[2 * size + i] =
          (normalMobility(height + STEP) - normalMobility(height - STEP)) / (2 * STEP);
    }
    // The same draws follow whichever branch was taken.
    noise.takeStream();
  }

  private double normalMobility(double height) {
    double sum = 0;
    for (int k = 0; k < shifts.length; k += 2) {
      double rho2 = shifts[k] * shifts[k] + shifts[k + 1] * shifts[k + 1];
      double s = WallTensor.inverseImageDistance(rho2, height, height);
      WallTensor.translation(rho2, s, height, height, block, 0, 1);
      sum += block[4];
    }
    return sum;
  }

  private void randomDifference(Vectors x, Noise noise, double[] out) {
    noise.gaussian(probe);
    // Turning a sphere changes nothing, so torques would only add variance.
    Arrays.fill(probe, 3 * size, probe.length, 0);
    System.arraycopy(probe, 0, direction.data(), 0, 3 * size);
    double reach = STEP * floor.radius();
    System.arraycopy(
        difference.between(x, direction, -reach, reach).data(), 0, out, 0, probe.length);
  }
}
