package dev.jostle.force.coulomb.internal;

import dev.jostle.grid.internal.UnitCell;

/**
 * The weights w of the smooth energy Σ_k w(k) |S(k)|², with S = Σ q exp(ik·r). In a periodic box
 *
 * <pre>w = 2π exp(−k²/4α²)/(V k²).</pre>
 *
 * <p>A slit lies in a periodic cell of height 2R, and 1/r is cut off at |z| = R, beyond the reach
 * of its own charges and short of their images. That multiplies w by 1 − exp(−k∥R) cos(k_z R)
 * (Ismail-Beigi, Phys. Rev. B 73, 233103, 2006). It is exact at any width, so it needs neither a
 * dipole nor a layer correction.
 */
final class WaveWeights {
  final UnitCell cell;

  private final double spread;
  private final double scale;
  private final double reach;

  WaveWeights(UnitCell cell, double alpha, boolean slit) {
    this.cell = cell;
    spread = 1 / (4 * alpha * alpha);
    scale = 2 * Math.PI / cell.box.volume();
    reach = slit ? cell.box.length(2) / 2 : 0;
  }

  /** The weight of the wave with these numbers along the three edges. */
  double of(int mx, int my, int mz) {
    double kx = cell.kx(mx);
    double ky = cell.ky(kx, my);
    double kz = cell.kz(kx, ky, mz);
    double square = kx * kx + ky * ky + kz * kz;
    if (square == 0) {
      // A net charge: against a uniform background, or as a sheet with the potential −2π|z|/A.
      return -scale * (reach == 0 ? spread : reach * reach / 2);
    }
    return periodic(square) * (1 - cut(Math.sqrt(kx * kx + ky * ky), mz));
  }

  /** Adds the energy of a wave with this |S|², and minus its derivative by a strain. */
  void addTotals(int mx, int my, int mz, double intensity, Totals totals) {
    double kx = cell.kx(mx);
    double ky = cell.ky(kx, my);
    double kz = cell.kz(kx, ky, mz);
    double square = kx * kx + ky * ky + kz * kz;
    double energy = intensity * of(mx, my, mz);
    totals.energy += energy;
    totals.addDiagonal(energy, energy, square == 0 && reach > 0 ? -energy : energy);
    if (square > 0) {
      totals.addDyad(-2 * energy * (1 / square + spread), kx, ky, kz);
    }
    double along = Math.sqrt(kx * kx + ky * ky);
    if (reach > 0 && along > 0) {
      double factor = intensity * periodic(square) * cut(along, mz) * reach / along;
      totals.addDyad(factor, kx, ky, kz);
      totals.addDiagonal(0, 0, -factor * square);
    }
  }

  private double periodic(double square) {
    return scale * StrictMath.exp(-spread * square) / square;
  }

  private double cut(double along, int mz) {
    return reach == 0 ? 0 : StrictMath.exp(-along * reach) * (mz % 2 == 0 ? 1 : -1);
  }
}
