package dev.jostle.math;

import dev.jostle.compute.Threads;
import dev.jostle.math.internal.Require;
import java.util.function.IntConsumer;

/**
 * The discrete Fourier transform of a real field on a grid of any size,
 *
 * <pre>F(k) = Σ f(x, y, z) exp[−2πi (kx x/nx + ky y/ny + kz z/nz)].</pre>
 *
 * <p>The field has x fastest: its index is {@code (z * ny + y) * nx + x}. Since F(−k) is the
 * conjugate of F(k), only kx = 0 to nx/2 is kept, at {@code (kz * ny + ky) * (nx/2 + 1) + kx}, with
 * real and imaginary parts in two arrays.
 *
 * <p>Sizes with no prime factor above 5 are fastest (see {@link #fastSize}); a larger factor p
 * costs about p operations per point. Transforms are threaded, allocate nothing, and give the same
 * bits at any thread count. One instance serves one caller at a time.
 */
public final class RealFft {
  private static final int POINTS_PER_TASK = 1 << 14;

  private final int nx;
  private final int half;
  private final int rows;
  private final double normalization;
  private final FftLines alongX;
  private final FftAxis alongY;
  private final FftAxis alongZ;
  private final int tasks;
  private final IntConsumer transformRows = this::transformRows;
  private boolean forward;
  private double[] field;
  private double[] re;
  private double[] im;

  /** The transform along all three axes. An axis of size 1 costs nothing. */
  public RealFft(int nx, int ny, int nz) {
    this(nx, ny, nz, true);
  }

  private RealFft(int nx, int ny, int nz, boolean withZ) {
    Require.atLeast("nx", nx, 1);
    Require.atLeast("ny", ny, 1);
    Require.atLeast("nz", nz, 1);
    if ((double) nx * ny * nz > 1 << 30 || Math.max(nx, Math.max(ny, nz)) > 1 << 24) {
      throw new IllegalArgumentException(
          "the grid is %d x %d x %d; give at most 2^30 points, and 2^24 along an axis"
              .formatted(nx, ny, nz));
    }
    this.nx = nx;
    half = nx / 2 + 1;
    rows = ny * nz;
    normalization = 1.0 / nx / ny / (withZ ? nz : 1);
    tasks = Math.max(1, size() / POINTS_PER_TASK);
    alongX = new FftLines(nx);
    alongY = new FftAxis(half, ny, nz, tasks);
    alongZ = withZ ? new FftAxis(half * ny, nz, 1, tasks) : null;
  }

  /** The transform along x and y of each of nz planes, as for a channel with walls across z. */
  public static RealFft ofPlanes(int nx, int ny, int nz) {
    return new RealFft(nx, ny, nz, false);
  }

  /** The smallest size of at least {@code least} with no prime factor above 5. */
  public static int fastSize(int least) {
    for (int size = (int) Require.between("the size", least, 1, 1 << 30); ; size++) {
      int rest = size;
      for (int factor = 2; factor <= 5; factor++) {
        while (rest % factor == 0) {
          rest /= factor;
        }
      }
      if (rest == 1) {
        return size;
      }
    }
  }

  /** The signed number of waves, above −n/2 and up to n/2, at an index of an axis of size n. */
  public static int frequency(int index, int n) {
    return index <= n / 2 ? index : index - n;
  }

  /** The length of a field. */
  public int size() {
    return nx * rows;
  }

  /** The length of each of the two arrays of a spectrum. */
  public int modes() {
    return half * rows;
  }

  /** Overwrites {@code re} and {@code im} with the spectrum of {@code field}. */
  public void forward(double[] field, double[] re, double[] im) {
    use(field, re, im);
    forward = true;
    Threads.run(tasks, transformRows);
    alongY.transform(re, im);
    if (alongZ != null) {
      alongZ.transform(re, im);
    }
  }

  /**
   * Undoes {@link #forward}, the division by the number of points included, and destroys the
   * spectrum. Whatever part of the spectrum cannot belong to a real field is dropped.
   */
  public void inverse(double[] re, double[] im, double[] field) {
    use(field, re, im);
    // Exchanging real and imaginary parts turns the transform into its inverse.
    if (alongZ != null) {
      alongZ.transform(im, re);
    }
    alongY.transform(im, re);
    forward = false;
    Threads.run(tasks, transformRows);
  }

  private void use(double[] field, double[] re, double[] im) {
    if (field.length != size() || re.length != modes() || im.length != modes()) {
      throw new IllegalArgumentException(
          "the field and the spectrum have lengths %d, %d and %d; give %d, %d and %d"
              .formatted(field.length, re.length, im.length, size(), modes(), modes()));
    }
    if (re == im || field == re || field == im) {
      throw new IllegalArgumentException("an array was given twice; give three separate arrays");
    }
    this.field = field;
    this.re = re;
    this.im = im;
  }

  /** Two real rows share a lane, as the real and the imaginary part of one complex line. */
  private void transformRows(int task) {
    int perTile = FftLines.ROW;
    int tiles = (rows + perTile - 1) / perTile;
    double[][] buffers = alongX.buffers();
    for (int t = Threads.split(tiles, tasks, task);
        t < Threads.split(tiles, tasks, task + 1);
        t++) {
      int first = t * perTile;
      int count = Math.min(perTile, rows - first);
      if (forward) {
        for (int k = 0; k < count + count % 2; k++) {
          readRow(first + k, buffers[0], slot(k));
        }
        double[] tile = alongX.transform(buffers);
        for (int k = 0; k < count; k += 2) {
          separate(tile, k / 2, first + k);
        }
      } else {
        for (int k = 0; k < count; k += 2) {
          combine(first + k, buffers[0], k / 2);
        }
        double[] tile = alongX.transform(buffers);
        for (int k = 0; k < count; k++) {
          writeRow(tile, slot(k ^ 1), first + k);
        }
      }
    }
  }

  private static int slot(int row) {
    return row / 2 + row % 2 * FftLines.LANES;
  }

  private void readRow(int row, double[] tile, int slot) {
    double[] from = field;
    int start = Math.min(row, rows - 1) * nx;
    for (int x = 0; x < nx; x++) {
      tile[x * FftLines.ROW + slot] = from[start + x];
    }
  }

  private void writeRow(double[] tile, int slot, int row) {
    double[] to = field;
    for (int x = 0, start = row * nx; x < nx; x++) {
      to[start + x] = normalization * tile[x * FftLines.ROW + slot];
    }
  }

  /** Splits Z = A + iB into the spectra of two real rows. A last, odd row is paired with itself. */
  private void separate(double[] tile, int lane, int row) {
    int a = row * half;
    int b = Math.min(row + 1, rows - 1) * half;
    re[b] = tile[lane + FftLines.LANES];
    re[a] = tile[lane];
    im[a] = 0;
    im[b] = 0;
    for (int k = 1; k < half; k++) {
      int up = k * FftLines.ROW + lane;
      int down = (nx - k) * FftLines.ROW + lane;
      double upRe = 0.5 * tile[up];
      double upIm = 0.5 * tile[up + FftLines.LANES];
      double downRe = 0.5 * tile[down];
      double downIm = 0.5 * tile[down + FftLines.LANES];
      re[b + k] = upIm + downIm;
      im[b + k] = downRe - upRe;
      re[a + k] = upRe + downRe;
      im[a + k] = upIm - downIm;
    }
  }

  /** Forms Z = A + iB, with its real and imaginary parts exchanged. */
  private void combine(int row, double[] tile, int lane) {
    int a = row * half;
    int b = Math.min(row + 1, rows - 1) * half;
    tile[lane + FftLines.LANES] = re[a];
    tile[lane] = re[b];
    for (int k = 1; k < (nx + 1) / 2; k++) {
      int up = k * FftLines.ROW + lane;
      int down = (nx - k) * FftLines.ROW + lane;
      tile[up + FftLines.LANES] = re[a + k] - im[b + k];
      tile[up] = im[a + k] + re[b + k];
      tile[down + FftLines.LANES] = re[a + k] + im[b + k];
      tile[down] = re[b + k] - im[a + k];
    }
    if (nx % 2 == 0) {
      tile[nx / 2 * FftLines.ROW + lane + FftLines.LANES] = re[a + nx / 2];
      tile[nx / 2 * FftLines.ROW + lane] = re[b + nx / 2];
    }
  }
}
