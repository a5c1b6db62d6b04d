package dev.jostle.fluid.lattice.internal;

import static dev.jostle.fluid.lattice.internal.Block.AXIS_FLUX;
import static dev.jostle.fluid.lattice.internal.Block.AXIS_SUM;
import static dev.jostle.fluid.lattice.internal.Block.BLOCK;
import static dev.jostle.fluid.lattice.internal.Block.END;
import static dev.jostle.fluid.lattice.internal.Block.INERTIA;
import static dev.jostle.fluid.lattice.internal.Block.LANES;
import static dev.jostle.fluid.lattice.internal.Block.MOMENTUM;
import static dev.jostle.fluid.lattice.internal.Block.NOISE;
import static dev.jostle.fluid.lattice.internal.Block.PLANE_FIRST;
import static dev.jostle.fluid.lattice.internal.Block.PLANE_SECOND;
import static dev.jostle.fluid.lattice.internal.Block.PLANE_STRESS;
import static dev.jostle.fluid.lattice.internal.Block.PLANE_SUM;
import static dev.jostle.fluid.lattice.internal.Block.ROOT;
import static dev.jostle.fluid.lattice.internal.Block.ROW;
import static dev.jostle.fluid.lattice.internal.Block.SOURCE;
import static dev.jostle.fluid.lattice.internal.Block.all;
import static dev.jostle.fluid.lattice.internal.Block.at;
import static dev.jostle.fluid.lattice.internal.D3Q19.FIRST_STRESS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;

/**
 * {@link ScalarKernel} on the Vector API. A block of sites goes through short passes over a table
 * of rows, because the compiler boxes the vectors of a long method, which is 15 times slower.
 *
 * <p>The transform is factored. The four diagonal populations of each plane give their sum, the
 * plane's shear stress and two momenta; the two of each axis give a sum and a momentum. The three
 * momenta along an axis then mix only with each other, and the sums only in three families: the
 * isotropic one, 2x − y − z, and y − z.
 */
final class VectorKernel extends ThreadedKernel {

  private static final ThreadLocal<Block> BLOCKS = ThreadLocal.withInitial(Block::new);

  /** Called through an array, so that the compiler cannot join the passes into one long method. */
  private interface Pass {
    void run(Block block);
  }

  private final VectorModeNoise rows;
  private final Pass[] passes;

  private VectorKernel(Layout layout, Collision collision) {
    super(layout, collision);
    rows = new VectorModeNoise(noise, collision);
    List<Pass> list = new ArrayList<>();
    // The noise goes between the passes that wait for memory, which then has time to catch up.
    for (int k = 0; k < 4; k++) {
      int a = k;
      list.add(a < 3 ? b -> readPlane(a, b) : this::readAxes);
      if (4 * a < collision.noisyModes()) {
        list.add(b -> rows.shape(4 * a, b));
      }
    }
    list.add(this::density);
    each(list, 0, 3, a -> b -> relaxOdd(a, b));
    list.add(b -> b.sound &= sources(b));
    list.add(this::relaxIsotropic);
    each(list, 1, 3, family -> b -> relaxFamily(family, b));
    list.add(this::writeAxes);
    list.add(b -> rows.draw(b.first + BLOCK, b));
    each(list, 0, 3, a -> b -> writePlane(a, b));
    passes = list.toArray(Pass[]::new);
  }

  static LatticeKernel create(Layout layout, Collision collision) {
    return new VectorKernel(layout, collision);
  }

  @Override
  boolean collidePart(double[] from, double[] to, double[] force, int part) {
    int first = layout.firstSite(part);
    int end = layout.firstSite(part + 1);
    Block block = BLOCKS.get();
    block.from = from;
    block.to = to;
    block.force = force;
    block.end = end;
    block.sound = true;
    block.table = layout.scratch(part);
    Arrays.fill(to, block.table + NOISE + collision.noisyModes() * ROW, block.table + END, 0);
    rows.draw(first, block);
    for (block.first = first; block.first < end; block.first += BLOCK) {
      block.n = Math.min(BLOCK, end - block.first);
      for (Pass pass : passes) {
        pass.run(block);
      }
    }
    block.from = null;
    block.to = null;
    return block.sound;
  }

  private static void each(List<Pass> passes, int from, int to, IntFunction<Pass> pass) {
    IntStream.range(from, to).mapToObj(pass).forEach(passes::add);
  }

  private void readPlane(int a, Block b) {
    double[] t = b.to;
    double[] from = b.from;
    int pp = b.shifted(layout.start(7 + 4 * a));
    int mm = b.shifted(layout.start(8 + 4 * a));
    int pm = b.shifted(layout.start(9 + 4 * a));
    int mp = b.shifted(layout.start(10 + 4 * a));
    int row = a * ROW;
    for (int i = b.table, end = i + b.n; i < end; i += LANES) {
      DoubleVector f0 = at(from, pp + i);
      DoubleVector f1 = at(from, mm + i);
      DoubleVector f2 = at(from, pm + i);
      DoubleVector f3 = at(from, mp + i);
      DoubleVector s1 = f0.add(f1);
      DoubleVector d1 = f0.sub(f1);
      DoubleVector s2 = f2.add(f3);
      DoubleVector d2 = f2.sub(f3);
      s1.add(s2).intoArray(t, PLANE_SUM + row + i);
      s1.sub(s2).intoArray(t, PLANE_STRESS + row + i);
      d1.add(d2).intoArray(t, PLANE_FIRST + row + i);
      d1.sub(d2).intoArray(t, PLANE_SECOND + row + i);
    }
  }

  /** Leaves the sums of the axes by family. */
  private void readAxes(Block b) {
    double[] t = b.to;
    double[] from = b.from;
    int xp = b.shifted(layout.start(1));
    int xm = b.shifted(layout.start(2));
    int yp = b.shifted(layout.start(3));
    int ym = b.shifted(layout.start(4));
    int zp = b.shifted(layout.start(5));
    int zm = b.shifted(layout.start(6));
    for (int i = b.table, end = i + b.n; i < end; i += LANES) {
      DoubleVector f1 = at(from, xp + i);
      DoubleVector f2 = at(from, xm + i);
      DoubleVector f3 = at(from, yp + i);
      DoubleVector f4 = at(from, ym + i);
      DoubleVector f5 = at(from, zp + i);
      DoubleVector f6 = at(from, zm + i);
      f1.sub(f2).intoArray(t, AXIS_FLUX + i);
      f3.sub(f4).intoArray(t, AXIS_FLUX + ROW + i);
      f5.sub(f6).intoArray(t, AXIS_FLUX + 2 * ROW + i);
      DoubleVector x = f1.add(f2);
      DoubleVector y = f3.add(f4);
      DoubleVector z = f5.add(f6);
      DoubleVector yz = y.add(z);
      x.add(yz).intoArray(t, AXIS_SUM + i);
      x.add(x).sub(yz).intoArray(t, AXIS_SUM + ROW + i);
      y.sub(z).intoArray(t, AXIS_SUM + 2 * ROW + i);
    }
  }

  /** Turns the sums of the planes into families, and finds 1/ρ and √ρ. */
  private void density(Block b) {
    double[] t = b.to;
    double[] from = b.from;
    int rest = b.shifted(layout.start(0));
    double nonlinear = collision.linear() ? 0 : 1;
    for (int i = b.table, end = i + b.n; i < end; i += LANES) {
      DoubleVector xy = at(t, PLANE_SUM + i);
      DoubleVector yz = at(t, PLANE_SUM + ROW + i);
      DoubleVector zx = at(t, PLANE_SUM + 2 * ROW + i);
      DoubleVector withX = xy.add(zx);
      DoubleVector planes = withX.add(yz);
      planes.intoArray(t, PLANE_SUM + i);
      withX.sub(yz.add(yz)).intoArray(t, PLANE_SUM + ROW + i);
      xy.sub(zx).intoArray(t, PLANE_SUM + 2 * ROW + i);
      DoubleVector excess = planes.add(at(t, AXIS_SUM + i)).add(at(from, rest + i));
      DoubleVector density = excess.fma(all(nonlinear), all(1));
      all(nonlinear).div(density).intoArray(t, INERTIA + i);
      density.sqrt().intoArray(t, ROOT + i);
    }
  }

  /** The momentum along an axis and its two ghosts. Leaves a share of each population's result. */
  private void relaxOdd(int a, Block b) {
    double[] t = b.to;
    double force = b.force[a];
    int row = a * ROW;
    int second = PLANE_SECOND + (a + 2) % 3 * ROW;
    double rate = collision.oddGhosts();
    double shear = collision.shear();
    for (int i = b.table, end = i + b.n; i < end; i += LANES) {
      DoubleVector axis = at(t, AXIS_FLUX + row + i);
      DoubleVector p = at(t, PLANE_FIRST + row + i);
      DoubleVector q = at(t, second + i);
      DoubleVector planes = p.add(q);
      DoubleVector j = planes.add(axis);
      DoubleVector pushed = j.add(force);
      DoubleVector ghost = planes.sub(axis.add(axis)).fma(all(rate), noise(t, 10, row, i));
      DoubleVector twist = p.sub(q).fma(all(rate), noise(t, 13, row, i));
      axis = pushed.sub(ghost).mul(1.0 / 3);
      planes = pushed.sub(axis);
      j.intoArray(t, MOMENTUM + row + i);
      axis.intoArray(t, AXIS_FLUX + row + i);
      planes.add(twist).intoArray(t, PLANE_FIRST + row + i);
      planes.sub(twist).intoArray(t, second + i);
      j.mul(-shear).fma(j, pushed.mul(pushed)).intoArray(t, SOURCE + row + i);
    }
  }

  /** What the equilibrium and the noise add to the stress of each family. */
  private boolean sources(Block b) {
    double[] t = b.to;
    double gap = collision.shear() - collision.bulk();
    double limit = collision.limit();
    boolean sound = true;
    for (int i = b.table, end = i + b.n; i < end; i += LANES) {
      DoubleVector jx = at(t, MOMENTUM + i);
      DoubleVector jy = at(t, MOMENTUM + ROW + i);
      DoubleVector jz = at(t, MOMENTUM + 2 * ROW + i);
      DoubleVector squared = jx.fma(jx, jy.fma(jy, jz.mul(jz)));
      DoubleVector root = at(t, ROOT + i);
      sound &= squared.lt(root.mul(root).mul(limit)).allTrue();
      DoubleVector x = at(t, SOURCE + i);
      DoubleVector y = at(t, SOURCE + ROW + i);
      DoubleVector z = at(t, SOURCE + 2 * ROW + i);
      DoubleVector yz = y.add(z);
      DoubleVector inertia = at(t, INERTIA + i);
      squared.fma(all(gap), x.add(yz)).fma(inertia, noise(t, 4, 0, i)).intoArray(t, SOURCE + i);
      x.add(x).sub(yz).fma(inertia, noise(t, 5, 0, i)).intoArray(t, SOURCE + ROW + i);
      y.sub(z).fma(inertia, noise(t, 6, 0, i)).intoArray(t, SOURCE + 2 * ROW + i);
    }
    return sound;
  }

  /** The density, the bulk stress and ghost 16. */
  private void relaxIsotropic(Block b) {
    double[] t = b.to;
    double[] from = b.from;
    int source = b.shifted(layout.start(0));
    int target = b.shifted(layout.target(0));
    double bulk = collision.bulk();
    double rate = collision.evenGhosts();
    for (int i = b.table, end = i + b.n; i < end; i += LANES) {
      DoubleVector rest = at(from, source + i);
      DoubleVector axes = at(t, AXIS_SUM + i);
      DoubleVector planes = at(t, PLANE_SUM + i);
      DoubleVector others = rest.add(planes);
      DoubleVector mass = others.add(axes);
      DoubleVector stress = planes.sub(rest).fma(all(bulk), at(t, SOURCE + i));
      DoubleVector ghost = others.sub(axes.add(axes)).fma(all(rate), noise(t, 16, 0, i));
      axes = mass.sub(ghost).mul(1.0 / 3);
      others = mass.sub(axes);
      others.sub(stress).mul(0.5).intoArray(t, target + i);
      axes.mul(1.0 / 6).intoArray(t, AXIS_SUM + i);
      others.add(stress).mul(1.0 / 24).intoArray(t, PLANE_SUM + i);
    }
  }

  /** Shear stress 4 + family and ghost 16 + family. Leaves twice the new sums. */
  private void relaxFamily(int family, Block b) {
    double[] t = b.to;
    int row = family * ROW;
    double shear = collision.shear();
    double rate = collision.evenGhosts();
    for (int i = b.table, end = i + b.n; i < end; i += LANES) {
      DoubleVector axes = at(t, AXIS_SUM + row + i);
      DoubleVector planes = at(t, PLANE_SUM + row + i);
      DoubleVector stress = planes.add(axes).fma(all(shear), at(t, SOURCE + row + i));
      DoubleVector ghost = planes.sub(axes).fma(all(rate), noise(t, 16, row, i));
      stress.sub(ghost).intoArray(t, AXIS_SUM + row + i);
      stress.add(ghost).intoArray(t, PLANE_SUM + row + i);
    }
  }

  private void writeAxes(Block b) {
    double[] t = b.to;
    int xp = b.shifted(layout.target(1));
    int xm = b.shifted(layout.target(2));
    int yp = b.shifted(layout.target(3));
    int ym = b.shifted(layout.target(4));
    int zp = b.shifted(layout.target(5));
    int zm = b.shifted(layout.target(6));
    for (int i = b.table, end = i + b.n; i < end; i += LANES) {
      DoubleVector mean = at(t, AXIS_SUM + i);
      DoubleVector first = at(t, AXIS_SUM + ROW + i);
      DoubleVector second = at(t, AXIS_SUM + 2 * ROW + i).mul(0.125);
      DoubleVector x = first.fma(all(1.0 / 12), mean);
      DoubleVector yz = first.fma(all(-1.0 / 24), mean);
      DoubleVector y = yz.add(second);
      DoubleVector z = yz.sub(second);
      DoubleVector dx = at(t, AXIS_FLUX + i).mul(0.5);
      DoubleVector dy = at(t, AXIS_FLUX + ROW + i).mul(0.5);
      DoubleVector dz = at(t, AXIS_FLUX + 2 * ROW + i).mul(0.5);
      x.add(dx).intoArray(t, xp + i);
      x.sub(dx).intoArray(t, xm + i);
      y.add(dy).intoArray(t, yp + i);
      y.sub(dy).intoArray(t, ym + i);
      z.add(dz).intoArray(t, zp + i);
      z.sub(dz).intoArray(t, zm + i);
    }
  }

  /** Relaxes the shear stress of a plane on the way. */
  private void writePlane(int a, Block b) {
    double[] t = b.to;
    int pp = b.shifted(layout.target(7 + 4 * a));
    int mm = b.shifted(layout.target(8 + 4 * a));
    int pm = b.shifted(layout.target(9 + 4 * a));
    int mp = b.shifted(layout.target(10 + 4 * a));
    int row = a * ROW;
    int next = (a + 1) % 3 * ROW;
    double fa = b.force[a];
    double fb = b.force[(a + 1) % 3];
    double shear = collision.shear();
    double first = a == 1 ? -1.0 / 24 : 1.0 / 48;
    double second = (1 - a) / 16.0;
    for (int i = b.table, end = i + b.n; i < end; i += LANES) {
      DoubleVector ja = at(t, MOMENTUM + row + i);
      DoubleVector jb = at(t, MOMENTUM + next + i);
      DoubleVector flux = ja.mul(-shear).fma(jb, ja.add(fa).mul(jb.add(fb)));
      DoubleVector added = flux.fma(at(t, INERTIA + i), noise(t, 7, row, i));
      DoubleVector stress = at(t, PLANE_STRESS + row + i).fma(all(shear), added).mul(0.25);
      DoubleVector sum = at(t, PLANE_SUM + ROW + i).fma(all(first), at(t, PLANE_SUM + i));
      sum = at(t, PLANE_SUM + 2 * ROW + i).fma(all(second), sum);
      DoubleVector p = at(t, PLANE_FIRST + row + i);
      DoubleVector q = at(t, PLANE_SECOND + row + i);
      DoubleVector s1 = sum.add(stress);
      DoubleVector s2 = sum.sub(stress);
      DoubleVector d1 = p.add(q).mul(0.125);
      DoubleVector d2 = p.sub(q).mul(0.125);
      s1.add(d1).intoArray(t, pp + i);
      s1.sub(d1).intoArray(t, mm + i);
      s2.add(d2).intoArray(t, pm + i);
      s2.sub(d2).intoArray(t, mp + i);
    }
  }

  /** The noise of a mode, which grows with the root of the density. */
  private static DoubleVector noise(double[] t, int mode, int row, int i) {
    return at(t, NOISE + (mode - FIRST_STRESS) * ROW + row + i).mul(at(t, ROOT + i));
  }
}
