package dev.jostle.mobility.fmm;

import static dev.jostle.mobility.fmm.LaneKernel.WIDTH;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Expansions of one degree, with the constant operators on them. In a box of side h about c they
 * stand for Σ M T((x − c)/h)/h and Σ L S((x − c)/h)/h, so no operator depends on the level.
 */
final class Basis {
  /** For 2 to 9 digits in the velocity, on lattices as well as in random clouds. */
  private static final int[] DEGREES = {5, 7, 11, 14, 18, 22, 25, 29};

  private static final Map<Integer, Basis> BY_DIGITS = new ConcurrentHashMap<>();

  final int degree;
  final int terms;

  /** Two degrees more, for the second derivatives of multipoles. */
  final Harmonics harmonics;

  /** The matrices D of ∂S = D S along each axis, and their transposes. */
  final LaneMatrix[] derivative = new LaneMatrix[3];

  final LaneMatrix[] transposedDerivative = new LaneMatrix[3];

  /** M→M and L→L for octant 0. The other octants are its mirror images. */
  final LaneMatrix toParent;

  final LaneMatrix toChild;

  /** For each lane of a block, the sign of its term in the mirror that takes it to octant 0. */
  final double[] mirror;

  final WaveTables waves;

  /** The worker of each thread. */
  final ThreadLocal<Expander> expanders = ThreadLocal.withInitial(() -> new Expander(this));

  Basis(int degree, double waveError) {
    this.degree = degree;
    terms = Harmonics.size(degree);
    harmonics = new Harmonics(degree + 2);
    for (int axis = 0; axis < 3; axis++) {
      derivative[axis] = harmonics.derivative(axis);
      transposedDerivative[axis] = derivative[axis].transposed(1);
    }
    toParent = new Harmonics(degree).shift(0.5, -0.25, -0.25, -0.25);
    toChild = toParent.transposed(0.5);
    mirror = new double[terms * WIDTH];
    Arrays.setAll(mirror, k -> Harmonics.parity(k / WIDTH, k % WIDTH / 4));
    waves = new WaveTables(degree, new WaveRule(waveError));
  }

  /** The basis for a number of digits, made once. */
  static Basis of(int digits) {
    return BY_DIGITS.computeIfAbsent(
        digits, d -> new Basis(DEGREES[d - 2], StrictMath.pow(10, -d)));
  }
}
