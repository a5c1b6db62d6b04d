package dev.jostle.integrator.internal.chain;

import dev.jostle.integrator.internal.UniformMobility;
import dev.jostle.math.Blas;
import dev.jostle.math.Vectors;
import dev.jostle.model.Topology;
import dev.jostle.sim.Setup;

/**
 * The exact Ornstein-Uhlenbeck step of the Rouse modes of equal chains, as matrices on the beads.
 * The stiffness is A = k L + J L², where L is the chain's Laplacian, whose eigenvectors they are.
 */
public final class ModePropagator {
  private static final int LONGEST = 2000;

  private final int beads;
  private final double springs;
  private final double bending;
  private final double[][] response;
  private final double[][] spread;
  private final double[] row;

  public ModePropagator(Setup setup, double springs, double bending) {
    this.springs = springs;
    this.bending = bending;
    beads = beadsPerChain(setup);
    row = new double[beads];
    double reach = UniformMobility.of(setup, "RouseModeStep") * setup.timeStep();
    double[] responses = new double[beads];
    double[] spreads = new double[beads];
    for (int p = 0; p < beads; p++) {
      double laplacian = 2 - 2 * StrictMath.cos(p * Math.PI / beads);
      double k = laplacian * (springs + bending * laplacian);
      responses[p] = k == 0 ? reach : -StrictMath.expm1(-k * reach) / k;
      double variance = k == 0 ? 2 * reach : -StrictMath.expm1(-2 * k * reach) / k;
      spreads[p] = Math.sqrt(setup.solvent().kT() * variance);
    }
    response = onBeads(responses);
    spread = onBeads(spreads);
  }

  /** Adds the displacement that {@code factor} times a steady force causes over one step. */
  public Vectors addResponse(double factor, Vectors force, Vectors out) {
    return addProduct(response, factor, force, out);
  }

  /** Adds the Brownian displacement for unit noise w. */
  public Vectors addSpread(Vectors w, Vectors out) {
    return addProduct(spread, 1, w, out);
  }

  /** Adds A v. */
  public Vectors addStiffness(Vectors v, Vectors out) {
    for (int start = 0; start < v.data().length; start += beads) {
      for (int i = 0; i < beads; i++) {
        row[i] = laplacian(v.data(), start, i);
      }
      for (int i = 0; i < beads; i++) {
        out.data()[start + i] += springs * row[i] + bending * laplacian(row, 0, i);
      }
    }
    return out;
  }

  private double laplacian(double[] v, int start, int i) {
    return 2 * v[start + i] - v[start + Math.max(0, i - 1)] - v[start + Math.min(beads - 1, i + 1)];
  }

  private Vectors addProduct(double[][] matrix, double factor, Vectors in, Vectors out) {
    double[] v = in.data();
    for (int start = 0; start < v.length; start += beads) {
      System.arraycopy(v, start, row, 0, beads);
      for (int i = 0; i < beads; i++) {
        out.data()[start + i] += factor * Blas.dot(matrix[i], row);
      }
    }
    return out;
  }

  /** The matrix with these eigenvalues on the modes cos((i + ½) p π / N): Toeplitz plus Hankel. */
  private double[][] onBeads(double[] eigenvalues) {
    double[] sums = new double[2 * beads];
    for (int m = 0; m < sums.length; m++) {
      sums[m] = eigenvalues[0] / (2 * beads);
      for (int p = 1; p < beads; p++) {
        sums[m] += eigenvalues[p] * StrictMath.cos(Math.PI * m * p / beads) / beads;
      }
    }
    double[][] matrix = new double[beads][beads];
    for (int i = 0; i < beads; i++) {
      for (int j = 0; j < beads; j++) {
        matrix[i][j] = sums[Math.abs(i - j)] + sums[i + j + 1];
      }
    }
    return matrix;
  }

  private static int beadsPerChain(Setup setup) {
    Topology topology = setup.particles().topology();
    int beads = setup.size() / topology.moleculeCount();
    boolean chains =
        setup.size() % beads == 0 && topology.bondCount() == setup.size() / beads * (beads - 1);
    for (int[] bond : topology.bonds()) {
      chains &= Math.abs(bond[0] - bond[1]) == 1 && bond[0] / beads == bond[1] / beads;
    }
    if (!chains || beads > LONGEST) {
      throw new IllegalArgumentException(
          "RouseModeStep needs open chains of one length, up to "
              + LONGEST
              + " beads; use particles.bondedAsChain() or bondedAsChains(..)");
    }
    return beads;
  }
}
