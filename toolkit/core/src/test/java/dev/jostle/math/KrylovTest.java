package dev.jostle.math;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.contract.Fixtures;
import dev.jostle.math.internal.ConjugateGradient;
import org.junit.jupiter.api.Test;

class KrylovTest {
  /** A power of the diagonal matrix with entries from 1e-12 to 3e-10. */
  private static LinearOperator power(double exponent) {
    return (in, out) -> {
      for (int k = 0; k < in.length; k++) {
        out[k] = Math.pow(1e-12 * (k + 1), exponent) * in[k];
      }
    };
  }

  @Test
  void lanczosReachesItsTolerance() {
    Vectors w = Fixtures.gaussian(100, 1);
    Vectors exact = new Vectors(100);
    power(0.5).apply(w.data(), exact.data());
    for (double tolerance : new double[] {1e-3, 1e-6, 1e-10}) {
      Vectors result = new Vectors(100);
      new LanczosRoot(300, tolerance).apply(power(1), w.data(), result.data());
      Fixtures.assertClose(exact, result, 1.5 * tolerance);
    }
  }

  @Test
  void lanczosStopsOnAnInvariantSubspaceAndRefusesAnIndefiniteMatrix() {
    var root = new LanczosRoot(3, 1e-9);
    double[] v = {1, 2, 3};
    root.apply((in, out) -> Blas.scale(4, in, out), v, v);
    assertEquals(1, root.iterations());
    assertEquals(6, v[2], 1e-14);
    LinearOperator indefinite =
        (in, out) -> {
          Blas.scale(1, in, out);
          out[0] = -in[0];
        };
    assertThrows(SimulationException.class, () -> root.apply(indefinite, v, v));
  }

  @Test
  void conjugateGradientsSolveAndProfitFromAPreconditioner() {
    Vectors b = Fixtures.gaussian(100, 2);
    Vectors exact = new Vectors(100);
    power(-1).apply(b.data(), exact.data());
    Vectors x = new Vectors(100);
    var solver = new ConjugateGradient(300, 1e-11, 400);
    assertTrue(solver.solve(power(1), b.data(), x.data()) > 20);
    Fixtures.assertClose(exact, x, 1e-9);
    assertEquals(1, solver.solve(power(1), power(-1), b.data(), x.clear().data()));
    var hasty = new ConjugateGradient(300, 1e-11, 5);
    assertThrows(
        SimulationException.class, () -> hasty.solve(power(1), b.data(), x.clear().data()));
  }
}
