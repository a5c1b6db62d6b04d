package dev.jostle.mobility.periodic;

import dev.jostle.compute.Progress;
import dev.jostle.compute.Threads;
import dev.jostle.grid.internal.UnitCell;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.mobility.internal.RpyBlock;
import dev.jostle.mobility.internal.RpySpinTensor;
import dev.jostle.mobility.internal.RpyTensor;
import dev.jostle.mobility.internal.Spheres;
import dev.jostle.model.Box;
import dev.jostle.model.internal.BoxAxes;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The dense RPY matrix of spheres in a periodic box, by a plain Ewald sum with the splitting of
 * Hasimoto (J. Fluid Mech. 5, 317, 1959). For spheres of radii a and b that are r apart,
 *
 * <pre>M = Σ_images [RPY − smooth part] + Σ_k (1 − k²(a² + b²)/6) H (I − k̂k̂) cos(k·r)/(ηVk²),
 * </pre>
 *
 * with H = (1 + k²/4ξ²) exp(−k²/4ξ²) and no term k = 0, so that the mean flow vanishes. Spheres may
 * overlap each other and their own images, and the box may be tilted. The blocks of rotation are
 * half the curl of the same terms, on one side or both. Time and memory are O(N²). In a simulation
 * use {@code Rpy.ewald()}.
 */
public final class EwaldSum {
  private static final double MOST_TERMS = 1e6;

  private final BoxAxes axes = new BoxAxes();
  private final UnitCell cell;
  private final double[] radii;
  private final double scale;
  private final double splitting;
  private final double reach;
  private final EwaldWaves waves;
  private final RpyBlock[] blocks;
  private final Kept linear;
  private final Kept grand;
  private final IntConsumer tabulate = this::tabulate;
  private final IntConsumer fillRow = this::fillRow;
  private Vectors x;
  private double[] target;
  private boolean turning;

  /** With the splitting parameter that is fastest. */
  public EwaldSum(Box box, double[] radii, double viscosity, double tolerance) {
    this(box, radii, viscosity, tolerance, 0.8 * decay(tolerance) / StrictMath.cbrt(box.volume()));
  }

  /**
   * @param tolerance the error of an entry, relative to the mobility of a single sphere
   * @param splitting ξ, an inverse length that changes the cost but not the result
   */
  public EwaldSum(Box box, double[] radii, double viscosity, double tolerance, double splitting) {
    cell = new UnitCell(axes.follow(box));
    requireRoom(radii.length, 3);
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
    waves = new EwaldWaves(cell, radii.length, splitting, wavenumber);
    blocks = new RpyBlock[radii.length];
    Arrays.setAll(blocks, i -> new RpyBlock());
    linear = new Kept(3);
    grand = new Kept(6);
  }

  /** From now on sums over the images in this box, which is the first as a flow has deformed it. */
  public void moveTo(Box box) {
    if (cell.moveTo(axes.follow(box))) {
      waves.list();
      linear.filled = false;
      grand.filled = false;
    }
  }

  /** out = M(x) f. The matrix is kept while the positions stay the same. */
  public void apply(Vectors x, Vectors f, Vectors out) {
    Spheres.requireCount(radii.length, x, f, out);
    linear.apply(x, f.data(), out.data());
  }

  /**
   * The same with rotation, in the layout of {@code Mobility.Rotational}: 3N forces and 3N torques
   * give 3N velocities and 3N angular velocities.
   */
  public void apply(Vectors x, double[] loads, double[] out) {
    Spheres.requireCount(radii.length, x, loads, out);
    grand.apply(x, loads, out);
  }

  /** Writes the 3N by 3N matrix row by row, with rows and columns ordered as in {@link Vectors}. */
  public void matrix(Vectors x, double[] out) {
    linear.write(axes.positionsInBox(x), out);
    axes.matrixToLaboratory(out, radii.length);
  }

  /** Writes the 6N by 6N matrix with rotation, row by row. The angular part comes last. */
  public void grandMatrix(Vectors x, double[] out) {
    grand.write(axes.positionsInBox(x), out);
    axes.matrixToLaboratory(out, radii.length);
  }

  /** The matrix of the last product, with 3 or 6 components for each sphere. */
  private final class Kept {
    private final int components;
    private final Vectors at = new Vectors(radii.length);
    private double[] matrix;
    boolean filled;

    Kept(int components) {
      this.components = components;
    }

    void apply(Vectors given, double[] loads, double[] u) {
      Vectors positions = axes.positionsInBox(given);
      double[] f = axes.loadsInBox(loads, radii.length);
      int order = components * radii.length;
      if (!(filled && at.sameAs(positions))) {
        filled = false;
        if (matrix == null) {
          requireRoom(radii.length, components);
          matrix = new double[order * order];
        }
        write(at.set(positions), matrix);
        filled = true;
      }
      double[] entries = matrix;
      Arrays.fill(u, 0);
      for (int column = 0; column < order; column++) {
        double force = f[column];
        for (int row = 0; row < order; row++) {
          u[row] += force * entries[column * order + row];
        }
      }
      axes.toLaboratory(u, radii.length);
    }

    void write(Vectors positions, double[] out) {
      long order = (long) components * radii.length;
      if (positions.size() != radii.length || out.length != order * order) {
        throw new IllegalArgumentException(
            "there are %d positions and %d entries; give N and %dN² for N = %d"
                .formatted(positions.size(), out.length, components * components, radii.length));
      }
      if (filled && at.sameAs(positions)) {
        System.arraycopy(matrix, 0, out, 0, out.length);
        return;
      }
      cell.requireResolved(positions);
      x = positions;
      target = out;
      turning = components == 6;
      Threads.run(radii.length, tabulate);
      Threads.run(radii.length, fillRow);
    }
  }

  /** Both sums are cut where their Gaussians reach exp(−decay²). */
  private static double decay(double tolerance) {
    return Math.sqrt(4 - StrictMath.log(Require.between("tolerance", tolerance, 1e-13, 0.1)));
  }

  private static void requireRoom(int spheres, int components) {
    double order = (double) components * spheres;
    if (8 * order * order > Math.min(Runtime.getRuntime().maxMemory() / 2.0, 1.6e10)) {
      throw new IllegalArgumentException(
          "the Ewald matrix of " + spheres + " spheres does not fit in memory; use Rpy.periodic()");
    }
  }

  private void tabulate(int i) {
    waves.tabulate(x, i);
  }

  private void fillRow(int i) {
    RpyBlock block = blocks[i];
    for (int j = i; j < radii.length; j++) {
      Progress.checkStop("the Ewald sum");
      block.clear();
      waves.addShift(i, j, (radii[i] * radii[i] + radii[j] * radii[j]) / 6, block);
      addImages(i, j, block);
      if (turning) {
        waves.addRotation(i, j, block);
        block.storeWithRotation(scale, radii.length, i, j, target);
      } else {
        block.store(scale, radii.length, i, j, target);
      }
    }
  }

  private void addImages(int i, int j, RpyBlock block) {
    Box box = cell.current();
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
  private void addImage(double dx, double dy, double dz, double a, double b, RpyBlock block) {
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
    block.addShift(isotropic, axial, dx, dy, dz);
    if (turning) {
      double rotlet = 0.375 * (s * gauss + 2 * h);
      block.addCoupling(
          RpySpinTensor.coupling(r, a, b) - rotlet,
          RpySpinTensor.coupling(r, b, a) - rotlet,
          dx,
          dy,
          dz);
      block.addTurn(
          RpySpinTensor.isotropic(r, a, b) - rotlet - 0.1875 * bend * square,
          RpySpinTensor.axial(r, a, b) + 0.1875 * bend,
          dx,
          dy,
          dz);
    }
  }
}
