package dev.jostle.mobility.periodic;

import dev.jostle.compute.Progress;
import dev.jostle.compute.Threads;
import dev.jostle.grid.internal.Mesh;
import dev.jostle.grid.internal.Spreader;
import dev.jostle.grid.internal.UnitCell;
import dev.jostle.math.RealFft;
import dev.jostle.random.Noise;
import java.util.function.IntConsumer;

/**
 * The sum over waves of spectral Ewald, times 6πη. It is Bᵀ B, where B spreads forces to the grid,
 * transforms, scales each mode and projects out its longitudinal part. Bᵀ applied to white noise is
 * therefore an exact sample. Torques enter B through half their curl.
 */
final class LongRange {
  private static final int MODES_PER_TASK = 1 << 14;

  private final Mesh mesh;
  private final SortedSpheres spheres;
  private final Spreader spreader;
  private final RealFft fft;
  private final int half;
  private final int tasks;

  /** For each point of the radius basis, the factor of each mode in B. */
  private final double[][] factors;

  /** With rotation: the same for torques, the wave vector of each mode, and an angular part. */
  private final double[][] spinFactors;

  private final double[][] waves;
  private final double[] angular;

  private final double[] points;
  private final double splitting;
  private final double[][] windows;

  /** The real and imaginary parts of the three components. */
  private final double[][] spectrum;

  private final double[] re;
  private final double[] im;
  private final IntConsumer collect = this::collect;
  private final IntConsumer project = this::project;
  private final IntConsumer distribute = this::distribute;
  private final IntConsumer collectCurl = this::collectCurl;
  private final IntConsumer distributeCurl = this::distributeCurl;
  private final IntConsumer tabulate = this::tabulate;
  private int point;
  private int axis;

  LongRange(Mesh mesh, SortedSpheres spheres, double[] points, double splitting, boolean turning) {
    this.mesh = mesh;
    this.points = points;
    this.splitting = splitting;
    this.spheres = spheres;
    spreader = new Spreader(mesh, spheres);
    fft = new RealFft(mesh.size(0), mesh.size(1), mesh.size(2));
    half = mesh.size(0) / 2 + 1;
    tasks = 1 + fft.modes() / MODES_PER_TASK;
    spectrum = new double[6][fft.modes()];
    re = new double[fft.modes()];
    im = new double[fft.modes()];
    factors = new double[points.length][fft.modes()];
    spinFactors = new double[turning ? points.length : 0][fft.modes()];
    waves = new double[turning ? 3 : 0][fft.modes()];
    angular = new double[turning ? 3 * spheres.size() : 0];
    windows = new double[][] {mesh.transform(0), mesh.transform(1), mesh.transform(2)};
  }

  /** How many arrays of the size of the grid this takes. */
  static int arrays(int points, boolean turning) {
    return turning ? 10 + points : 8 + points / 2;
  }

  /** Follows the cell of the mesh. This comes before the first use. */
  void reshape() {
    Threads.run(tasks, tabulate);
  }

  /** Follows the spheres after they were sorted. */
  void update() {
    spreader.update();
  }

  /** Adds the product to u. Both vectors are in the sorted order. */
  void addProduct(double[] f, double[] u) {
    for (point = 0; point < factors.length; point++) {
      spreader.spread(spheres.weights[point], f);
      for (axis = 0; axis < 3; axis++) {
        Progress.checkStop("the spectral Ewald sum");
        fft.forward(spreader.field[axis], re, im);
        Threads.run(tasks, collect);
      }
    }
    System.arraycopy(f, f.length - angular.length, angular, 0, angular.length);
    for (point = 0; point < spinFactors.length; point++) {
      spreader.spread(spheres.weights[point], angular);
      for (axis = 0; axis < 3; axis++) {
        Progress.checkStop("the spectral Ewald sum");
        fft.forward(spreader.field[axis], re, im);
        Threads.run(tasks, collectCurl);
      }
    }
    addFlow(u);
  }

  /** Adds a sample with this covariance to u. */
  void addSample(Noise noise, double[] u) {
    for (int c = 0; c < 3; c++) {
      noise.gaussian(spreader.field[c]);
      fft.forward(spreader.field[c], spectrum[2 * c], spectrum[2 * c + 1]);
    }
    addFlow(u);
  }

  private void addFlow(double[] u) {
    Threads.run(tasks, project);
    for (point = 0; point < factors.length; point++) {
      for (axis = 0; axis < 3; axis++) {
        Progress.checkStop("the spectral Ewald sum");
        Threads.run(tasks, distribute);
        fft.inverse(re, im, spreader.field[axis]);
      }
      spreader.interpolate(spheres.weights[point], u);
    }
    System.arraycopy(u, u.length - angular.length, angular, 0, angular.length);
    for (point = 0; point < spinFactors.length; point++) {
      for (axis = 0; axis < 3; axis++) {
        Progress.checkStop("the spectral Ewald sum");
        Threads.run(tasks, distributeCurl);
        fft.inverse(re, im, spreader.field[axis]);
      }
      spreader.interpolate(spheres.weights[point], angular);
    }
    System.arraycopy(angular, 0, u, u.length - angular.length, angular.length);
  }

  private int firstRow(int task) {
    return Threads.split(fft.modes() / half, tasks, task);
  }

  private void collect(int task) {
    double[] factor = factors[point];
    double[] sumRe = spectrum[2 * axis];
    double[] sumIm = spectrum[2 * axis + 1];
    boolean first = point == 0;
    for (int mode = half * firstRow(task), end = half * firstRow(task + 1); mode < end; mode++) {
      sumRe[mode] = (first ? 0 : sumRe[mode]) + factor[mode] * re[mode];
      sumIm[mode] = (first ? 0 : sumIm[mode]) + factor[mode] * im[mode];
    }
  }

  private void distribute(int task) {
    double[] factor = factors[point];
    double[] sumRe = spectrum[2 * axis];
    double[] sumIm = spectrum[2 * axis + 1];
    for (int mode = half * firstRow(task), end = half * firstRow(task + 1); mode < end; mode++) {
      re[mode] = factor[mode] * sumRe[mode];
      im[mode] = factor[mode] * sumIm[mode];
    }
  }

  /** Adds i k × T, for the component of T along the axis. */
  private void collectCurl(int task) {
    double[] factor = spinFactors[point];
    int next = (axis + 1) % 3;
    int last = (axis + 2) % 3;
    for (int mode = half * firstRow(task), end = half * firstRow(task + 1); mode < end; mode++) {
      double toNext = factor[mode] * waves[last][mode];
      double toLast = factor[mode] * waves[next][mode];
      spectrum[2 * next][mode] -= toNext * im[mode];
      spectrum[2 * next + 1][mode] += toNext * re[mode];
      spectrum[2 * last][mode] += toLast * im[mode];
      spectrum[2 * last + 1][mode] -= toLast * re[mode];
    }
  }

  /** Takes the component of i k × u along the axis. */
  private void distributeCurl(int task) {
    double[] factor = spinFactors[point];
    int next = (axis + 1) % 3;
    int last = (axis + 2) % 3;
    for (int mode = half * firstRow(task), end = half * firstRow(task + 1); mode < end; mode++) {
      double ofLast = factor[mode] * waves[next][mode];
      double ofNext = factor[mode] * waves[last][mode];
      re[mode] = ofNext * spectrum[2 * next + 1][mode] - ofLast * spectrum[2 * last + 1][mode];
      im[mode] = ofLast * spectrum[2 * last][mode] - ofNext * spectrum[2 * next][mode];
    }
  }

  private void project(int task) {
    UnitCell cell = mesh.cell;
    // Along a row the wave vector grows in equal steps.
    double stepX = cell.kx(1);
    double stepY = cell.ky(stepX, 0);
    double stepZ = cell.kz(stepX, stepY, 0);
    for (int row = firstRow(task); row < firstRow(task + 1); row++) {
      double startY = cell.ky(0, RealFft.frequency(row % mesh.size(1), mesh.size(1)));
      double startZ = cell.kz(0, startY, RealFft.frequency(row / mesh.size(1), mesh.size(2)));
      for (int mx = row == 0 ? 1 : 0; mx < half; mx++) {
        removeAlong(row * half + mx, mx * stepX, startY + mx * stepY, startZ + mx * stepZ);
      }
    }
  }

  private void removeAlong(int mode, double kx, double ky, double kz) {
    double inverse = 1 / (kx * kx + ky * ky + kz * kz);
    for (int part = 0; part < 2; part++) {
      double[] x = spectrum[part];
      double[] y = spectrum[2 + part];
      double[] z = spectrum[4 + part];
      double along = (kx * x[mode] + ky * y[mode] + kz * z[mode]) * inverse;
      x[mode] -= along * kx;
      y[mode] -= along * ky;
      z[mode] -= along * kz;
    }
  }

  /** Leaves out the mean flow, and the highest mode of an even axis, whose sign is ambiguous. */
  private void tabulate(int task) {
    UnitCell cell = mesh.cell;
    double volume = cell.current().volume();
    int end = half * firstRow(task + 1);
    for (int mode = Math.max(1, half * firstRow(task)); mode < end; mode++) {
      int x = mode % half;
      int y = mode / half % mesh.size(1);
      int z = mode / half / mesh.size(1);
      if (2 * x != mesh.size(0) && 2 * y != mesh.size(1) && 2 * z != mesh.size(2)) {
        double kx = cell.kx(x);
        double ky = cell.ky(kx, RealFft.frequency(y, mesh.size(1)));
        double kz = cell.kz(kx, ky, RealFft.frequency(z, mesh.size(2)));
        double k = Math.sqrt(kx * kx + ky * ky + kz * kz);
        double weight = 6 * Math.PI * SmoothPart.share(k, splitting) * fft.size() / volume;
        double factor = Math.sqrt(weight) / (k * windows[0][x] * windows[1][y] * windows[2][z]);
        for (int p = 0; p < points.length; p++) {
          factors[p][mode] = factor * RadiusBasis.formFactor(k, points[p]);
        }
        for (int p = 0; p < spinFactors.length; p++) {
          spinFactors[p][mode] = factor * RadiusBasis.spinFactor(k, points[p]) / 2;
        }
        if (waves.length > 0) {
          waves[0][mode] = kx;
          waves[1][mode] = ky;
          waves[2][mode] = kz;
        }
      }
    }
  }
}
