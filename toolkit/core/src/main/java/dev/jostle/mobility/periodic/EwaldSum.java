package dev.jostle.mobility.periodic;

import dev.jostle.compute.Progress;
import dev.jostle.compute.Threads;
import dev.jostle.grid.internal.UnitCell;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.mobility.internal.RpyTensor;
import dev.jostle.mobility.internal.Spheres;
import dev.jostle.model.Box;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;

/**
 * The dense RPY matrix of spheres in a periodic box, by a plain Ewald sum with the splitting of
 * Hasimoto (J. Fluid Mech. 5, 317, 1959). For spheres of radii a and b that are r apart,
 *
 * <pre>M = Σ_images [RPY − smooth part] + Σ_k (1 − k²(a² + b²)/6) H (I − k̂k̂) cos(k·r)/(ηVk²),
 * </pre>
 *
 * with H = (1 + k²/4ξ²) exp(−k²/4ξ²) and no term k = 0, so that the mean flow vanishes. Spheres may
 * overlap each other and their own images, and the box may be tilted. Time and memory are O(N²). In
 * a simulation use {@code Rpy.ewald()}.
 */
public final class EwaldSum {
  private static final double MOST_TERMS = 1e6;

  /** The axes of the six entries of a symmetric block. */
  private static final int[] ROW = {0, 1, 2, 0, 0, 1};

  private static final int[] COLUMN = {0, 1, 2, 1, 2, 2};

  private final UnitCell cell;
  private final double[] radii;
  private final double scale;
  private final double splitting;
  private final double reach;
  private final IntConsumer tabulate = this::tabulate;
  private final IntConsumer fillRow = this::fillRow;

  /** For one of each two opposite waves: k, then k² and the six entries of its block. */
  private final double[] waves;

  private final double[][] phases;
  private final double[][] blocks;
  private final Vectors matrixAt;
  private double[] matrix;
  private boolean filled;
  private Vectors x;
  private double[] target;

  /** With the splitting parameter that is fastest. */
  public EwaldSum(Box box, double[] radii, double viscosity, double tolerance) {
    this(box, radii, viscosity, tolerance, 0.8 * decay(tolerance) / StrictMath.cbrt(box.volume()));
  }

  /**
   * @param tolerance the error of an entry, relative to the mobility of a single sphere
   * @param splitting ξ, an inverse length that changes the cost but not the result
   */
  public EwaldSum(Box box, double[] radii, double viscosity, double tolerance, double splitting) {
    cell = new UnitCell(box);
    requireRoom(radii.length);
    this.radii = radii.clone();
    this.splitting = Require.positive("the splitting parameter", splitting);
    scale = Spheres.scale(viscosity);
    reach = Math.max(decay(tolerance) / splitting, 2 * Spheres.largest(radii));
    double wavenumber = 2 * decay(tolerance) * splitting;
    double images = 1;
    double modes = 1;
    for (int axis = 0; axis < 3; axis++) {
      images *= 1 + 2 * reach / box.length(axis);
      modes *= 1 + 2 * cell.waves(axis, wavenumber);
    }
    if (Math.max(images, modes) > MOST_TERMS) {
      throw new IllegalArgumentException(
          "with the splitting parameter "
              + splitting
              + " each pair needs over a million terms;"
              + " give one near 3 over the box length, in a box that is no smaller than the spheres");
    }
    waves = waves(wavenumber);
    phases = new double[radii.length][waves.length / 5];
    blocks = new double[radii.length][6];
    matrixAt = new Vectors(radii.length);
  }

  /** out = M(x) f. The matrix is kept while the positions stay the same. */
  public void apply(Vectors x, Vectors f, Vectors out) {
    Spheres.requireCount(radii.length, x, f, out);
    int order = 3 * radii.length;
    if (!(filled && matrixAt.sameAs(x))) {
      filled = false;
      matrix = matrix == null ? new double[order * order] : matrix;
      matrix(matrixAt.set(x), matrix);
      filled = true;
    }
    double[] u = out.clear().data();
    for (int column = 0; column < order; column++) {
      double force = f.data()[column];
      for (int row = 0; row < order; row++) {
        u[row] += force * matrix[column * order + row];
      }
    }
  }

  /** Writes the 3N by 3N matrix row by row, with rows and columns ordered as in {@link Vectors}. */
  public void matrix(Vectors x, double[] out) {
    if (x.size() != radii.length || out.length != 9L * radii.length * radii.length) {
      throw new IllegalArgumentException(
          "there are %d positions and %d entries; give N and 9N² for N = %d"
              .formatted(x.size(), out.length, radii.length));
    }
    if (filled && matrixAt.sameAs(x)) {
      System.arraycopy(matrix, 0, out, 0, out.length);
      return;
    }
    cell.requireResolved(x);
    this.x = x;
    target = out;
    Threads.run(radii.length, tabulate);
    Threads.run(radii.length, fillRow);
  }

  /** Both sums are cut where their Gaussians reach exp(−decay²). */
  private static double decay(double tolerance) {
    return Math.sqrt(4 - StrictMath.log(Require.between("tolerance", tolerance, 1e-13, 0.1)));
  }

  private static void requireRoom(int spheres) {
    if (72.0 * spheres * spheres > Math.min(Runtime.getRuntime().maxMemory() / 2.0, 1.6e10)) {
      throw new IllegalArgumentException(
          "the Ewald matrix of " + spheres + " spheres does not fit in memory; use Rpy.periodic()");
    }
  }

  private double[] waves(double wavenumber) {
    DoubleStream.Builder list = DoubleStream.builder();
    int mostY = (int) cell.waves(1, wavenumber);
    int mostZ = (int) cell.waves(2, wavenumber);
    for (int mx = 0; mx <= cell.waves(0, wavenumber); mx++) {
      for (int my = mx == 0 ? 0 : -mostY; my <= mostY; my++) {
        for (int mz = mx == 0 && my == 0 ? 1 : -mostZ; mz <= mostZ; mz++) {
          double[] k = {cell.kx(mx), 0, 0};
          k[1] = cell.ky(k[0], my);
          k[2] = cell.kz(k[0], k[1], mz);
          double square = k[0] * k[0] + k[1] * k[1] + k[2] * k[2];
          if (square <= wavenumber * wavenumber) {
            list.add(k[0]).add(k[1]).add(k[2]).add(square);
            double weight =
                12
                    * Math.PI
                    * SmoothPart.share(Math.sqrt(square), splitting)
                    / (square * cell.box.volume());
            for (int e = 0; e < 6; e++) {
              list.add(weight * ((e < 3 ? 1 : 0) - k[ROW[e]] * k[COLUMN[e]] / square));
            }
          }
        }
      }
    }
    return list.build().toArray();
  }

  private void tabulate(int i) {
    for (int w = 0; w < waves.length; w += 10) {
      double phase = waves[w] * x.x(i) + waves[w + 1] * x.y(i) + waves[w + 2] * x.z(i);
      phases[i][w / 5] = Math.cos(phase);
      phases[i][w / 5 + 1] = Math.sin(phase);
    }
  }

  private void fillRow(int i) {
    int n = radii.length;
    double[] block = blocks[i];
    for (int j = i; j < n; j++) {
      Progress.checkStop("the Ewald sum");
      sumWaves(i, j, block);
      addImages(i, j, block);
      for (int e = 0; e < 12; e++) {
        int p = e < 6 ? ROW[e] : COLUMN[e - 6];
        int q = e < 6 ? COLUMN[e] : ROW[e - 6];
        target[(p * n + i) * 3 * n + q * n + j] = scale * block[e % 6];
        target[(q * n + j) * 3 * n + p * n + i] = scale * block[e % 6];
      }
    }
  }

  private void sumWaves(int i, int j, double[] block) {
    double faxen = (radii[i] * radii[i] + radii[j] * radii[j]) / 6;
    double[] first = phases[i];
    double[] second = phases[j];
    Arrays.fill(block, 0);
    for (int p = 0, w = 0; p < first.length; p += 2, w += 10) {
      double weight =
          (first[p] * second[p] + first[p + 1] * second[p + 1]) * (1 - faxen * waves[w + 3]);
      for (int e = 0; e < 6; e++) {
        block[e] += weight * waves[w + 4 + e];
      }
    }
  }

  private void addImages(int i, int j, double[] block) {
    Box box = cell.box;
    double z = x.z(j) - x.z(i);
    for (long c = lowest(z, box.length(2)); z + c * box.length(2) < reach; c++) {
      double y = x.y(j) - x.y(i) + c * box.tilt().z();
      for (long b = lowest(y, box.length(1)); y + b * box.length(1) < reach; b++) {
        double along = x.x(j) - x.x(i) + c * box.tilt().y() + b * box.tilt().x();
        for (long a = lowest(along, box.length(0)); along + a * box.length(0) < reach; a++) {
          addImage(
              along + a * box.length(0),
              y + b * box.length(1),
              z + c * box.length(2),
              radii[i],
              radii[j],
              block);
        }
      }
    }
  }

  /** The first image along an axis that can be within reach. */
  private long lowest(double separation, double period) {
    return (long) Math.ceil((-reach - separation) / period);
  }

  /**
   * The smooth part is (3/4)(1 + (a² + b²)∇²/6)(I∇² − ∇∇)B, where B′ = erf ξr. The error function
   * enters by its series of positive terms, so that nothing cancels as r goes to 0.
   */
  private void addImage(double dx, double dy, double dz, double a, double b, double[] block) {
    double square = dx * dx + dy * dy + dz * dz;
    if (square >= reach * reach) {
      return;
    }
    double s = 2 * splitting * splitting;
    double t = s * square;
    double gauss = 2 * splitting / Math.sqrt(Math.PI) * StrictMath.exp(-t / 2);
    double series = 0;
    double term = gauss / 15;
    for (int odd = 7; term > 1e-17 * series; odd += 2) {
      series += term;
      term *= t / odd;
    }
    // (erf(ξr)/r − gauss)/r², in its limiting form where the Gaussian underflows.
    double r = Math.sqrt(square);
    double h = t < 1000 ? s * (gauss / 3 + t * series) : 1 / (r * square);
    double bend = t < 1000 ? -s * s * (6 * series + gauss) : -6 * h / square;
    double faxen = (a * a + b * b) / 6;
    double isotropic =
        RpyTensor.isotropic(r, a, b)
            - 0.75 * (2 * gauss + square * h + faxen * (s * gauss * (t - 4) + 2 * h));
    double axial = RpyTensor.axial(r, a, b) - 0.75 * (h + faxen * bend);
    block[0] += isotropic + axial * dx * dx;
    block[1] += isotropic + axial * dy * dy;
    block[2] += isotropic + axial * dz * dz;
    block[3] += axial * dx * dy;
    block[4] += axial * dx * dz;
    block[5] += axial * dy * dz;
  }
}
