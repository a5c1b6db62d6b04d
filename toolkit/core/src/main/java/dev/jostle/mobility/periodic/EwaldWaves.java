package dev.jostle.mobility.periodic;

import dev.jostle.grid.internal.UnitCell;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.internal.RpyBlock;
import java.util.Arrays;

/** The sum over waves of {@link EwaldSum}, times 6πη. */
final class EwaldWaves {
  private static final int STRIDE = 10;

  private final UnitCell cell;
  private final double splitting;
  private final double wavenumber;

  /** For each sphere, the cosine and the sine of each wave. */
  private final double[][] phases;

  /** For one of each two opposite waves: k, then k² and the six entries of its block. */
  private double[] waves = new double[16 * STRIDE];

  private int end;

  EwaldWaves(UnitCell cell, int spheres, double splitting, double wavenumber) {
    this.cell = cell;
    this.splitting = splitting;
    this.wavenumber = wavenumber;
    phases = new double[spheres][0];
    list();
  }

  /** Finds the waves of the cell as it is now. */
  void list() {
    end = 0;
    int mostY = (int) cell.waves(1, wavenumber);
    int mostZ = (int) cell.waves(2, wavenumber);
    for (int mx = 0; mx <= cell.waves(0, wavenumber); mx++) {
      for (int my = mx == 0 ? 0 : -mostY; my <= mostY; my++) {
        for (int mz = mx == 0 && my == 0 ? 1 : -mostZ; mz <= mostZ; mz++) {
          double kx = cell.kx(mx);
          double ky = cell.ky(kx, my);
          add(kx, ky, cell.kz(kx, ky, mz));
        }
      }
    }
  }

  private void add(double kx, double ky, double kz) {
    double square = kx * kx + ky * ky + kz * kz;
    if (square > wavenumber * wavenumber) {
      return;
    }
    waves = end < waves.length ? waves : Arrays.copyOf(waves, 2 * end);
    double weight =
        12
            * Math.PI
            * SmoothPart.share(Math.sqrt(square), splitting)
            / (square * cell.current().volume());
    waves[end++] = kx;
    waves[end++] = ky;
    waves[end++] = kz;
    waves[end++] = square;
    waves[end++] = weight * (1 - kx * kx / square);
    waves[end++] = weight * (1 - ky * ky / square);
    waves[end++] = weight * (1 - kz * kz / square);
    waves[end++] = weight * (0 - kx * ky / square);
    waves[end++] = weight * (0 - kx * kz / square);
    waves[end++] = weight * (0 - ky * kz / square);
  }

  /** Works out the phases of sphere i. */
  void tabulate(Vectors x, int i) {
    if (phases[i].length < end / 5) {
      phases[i] = new double[end / 4];
    }
    for (int w = 0; w < end; w += STRIDE) {
      double phase = waves[w] * x.x(i) + waves[w + 1] * x.y(i) + waves[w + 2] * x.z(i);
      phases[i][w / 5] = Math.cos(phase);
      phases[i][w / 5 + 1] = Math.sin(phase);
    }
  }

  /** Adds the block between translations, where {@code faxen} is (a² + b²)/6. */
  void addShift(int i, int j, double faxen, RpyBlock block) {
    double[] first = phases[i];
    double[] second = phases[j];
    double[] shift = block.shift;
    for (int p = 0, w = 0; w < end; p += 2, w += STRIDE) {
      double weight =
          (first[p] * second[p] + first[p + 1] * second[p + 1]) * (1 - faxen * waves[w + 3]);
      for (int e = 0; e < 6; e++) {
        shift[e] += weight * waves[w + 4 + e];
      }
    }
  }

  /** Adds the blocks of rotation. Each angular velocity or torque brings half a curl. */
  void addRotation(int i, int j, RpyBlock block) {
    double[] first = phases[i];
    double[] second = phases[j];
    double[] turn = block.turn;
    for (int p = 0, w = 0; w < end; p += 2, w += STRIDE) {
      double weight = (first[p] * second[p] + first[p + 1] * second[p + 1]) * waves[w + 3] / 4;
      for (int e = 0; e < 6; e++) {
        turn[e] += weight * waves[w + 4 + e];
      }
      double trace = waves[w + 4] + waves[w + 5] + waves[w + 6];
      double coupling = (first[p] * second[p + 1] - first[p + 1] * second[p]) * trace / 4;
      block.addCoupling(coupling, coupling, waves[w], waves[w + 1], waves[w + 2]);
    }
  }
}
