package dev.jostle.math;

import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.math.internal.BlockSparseMatrix;
import dev.jostle.math.internal.Gmres;
import dev.jostle.math.internal.IncompleteCholesky;
import dev.jostle.random.Draws;
import java.util.function.BiPredicate;
import java.util.stream.DoubleStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class SparseSolversTest {
  private static final int SIZE = 12;
  private static final LinearOperator NONE = (in, out) -> Blas.scale(1, in, out);

  private final Draws draws = Draws.of(1);

  private BlockSparseMatrix random(int b, double diagonal, BiPredicate<Integer, Integer> paired) {
    var matrix = new BlockSparseMatrix(SIZE, b);
    for (int i = 0; i < SIZE; i++) {
      for (int k = 0; k < b * b; k++) {
        matrix.values()[matrix.diagonal(i) + k] = k / b == k % b ? diagonal : 0.1;
      }
      for (int j = i + 1; j < SIZE; j++) {
        int at = paired.test(i, j) ? matrix.addPair(i, j) : -1;
        for (int k = 0; at >= 0 && k < b * b; k++) {
          matrix.values()[at + k] = draws.nextGaussian();
        }
      }
    }
    return matrix;
  }

  private static SimpleMatrix dense(LinearOperator operator, int order) {
    var matrix = new SimpleMatrix(order, order);
    double[] column = new double[order];
    for (int k = 0; k < order; k++) {
      operator.apply(SimpleMatrix.identity(order).toArray2()[k], column);
      matrix.setColumn(k, 0, column);
    }
    return matrix;
  }

  @Test
  void blocksLieWhereTheLayoutSays() {
    var matrix = new BlockSparseMatrix(SIZE, 6);
    int at = matrix.addPair(2, 7);
    matrix.values()[at + 6 * 4 + 1] = 3;
    SimpleMatrix m = dense(matrix, 6 * SIZE);
    assertEquals(3, m.get(4 * SIZE + 2, SIZE + 7));
    assertEquals(3, m.get(SIZE + 7, 4 * SIZE + 2));
    assertEquals(6, m.elementSum());
    assertRefused(() -> matrix.addPair(2, 5), "out of order");
  }

  @Test
  void theIncompleteFactorIsExactOnThePattern() {
    BiPredicate<Integer, Integer> paired = (i, j) -> (i * i + j * j) % 3 != 1;
    for (int b : new int[] {3, 6}) {
      BlockSparseMatrix matrix = random(b, 25, paired);
      var factor = new IncompleteCholesky(SIZE, b);
      assertEquals(0, factor.factor(matrix));
      int order = b * SIZE;
      SimpleMatrix l = dense(factor::multiply, order);
      SimpleMatrix missed = l.mult(l.transpose()).minus(dense(matrix, order));
      for (int k = 0; k < order * order; k++) {
        if (paired.test(k / order % SIZE, k % SIZE)) {
          assertEquals(0, missed.get(k), 1e-12);
        }
      }
      assertTrue(l.invert().isIdentical(dense(factor::solve, order), 1e-13));
      assertTrue(l.invert().transpose().isIdentical(dense(factor::solveTransposed, order), 1e-13));
      assertTrue(l.mult(l.transpose()).invert().isIdentical(dense(factor, order), 1e-13));
    }
  }

  @Test
  void aBreakdownShiftsTheDiagonalAndNonsenseIsReported() {
    var factor = new IncompleteCholesky(SIZE, 3);
    assertTrue(factor.factor(random(3, 2, (i, j) -> j - i < 3)) > 0);
    assertThrows(SimulationException.class, () -> factor.factor(random(3, -1, (i, j) -> false)));
  }

  @Test
  void gmresSolvesAnUnsymmetricSystemThroughRestarts() {
    int n = 150;
    LinearOperator advection =
        (in, out) -> {
          for (int k = 0; k < n; k++) {
            out[k] =
                2.02 * in[k] - (k > 0 ? 1.3 * in[k - 1] : 0) - (k < n - 1 ? 0.7 * in[k + 1] : 0);
          }
        };
    double[] exact = DoubleStream.generate(draws::nextGaussian).limit(n).toArray();
    double[] b = new double[n];
    advection.apply(exact, b);
    double[] x = new double[n];
    assertTrue(new Gmres(n, 1e-12, 2000).solve(advection, NONE, b, x) > 60);
    assertArrayEquals(exact, x, 1e-8);
    assertThrows(
        SimulationException.class,
        () -> new Gmres(n, 1e-12, 5).solve(advection, NONE, b, new double[n]));
  }

  @Test
  void gmresTakesOneIterationWithAnExactPreconditionerAndImprovesAGoodGuess() {
    BlockSparseMatrix banded = random(6, 20, (i, j) -> j - i < 3);
    var factor = new IncompleteCholesky(SIZE, 6);
    factor.factor(banded);
    double[] b = DoubleStream.generate(draws::nextGaussian).limit(6 * SIZE).toArray();
    double[] x = new double[b.length];
    var gmres = new Gmres(b.length, 1e-3, 50);
    assertEquals(1, gmres.solve(banded, factor, b, x));
    double[] before = x.clone();
    Blas.scale(1 + 1e-6, b, b);
    gmres.solve(banded, NONE, b, x);
    assertEquals(1e-6, Blas.norm(x) / Blas.norm(before) - 1, 1e-7);
  }
}
