package dev.jostle.fluid.lattice.internal;

import static dev.jostle.fluid.lattice.internal.D3Q19.FIRST_STRESS;
import static dev.jostle.fluid.lattice.internal.Layout.GROUP;
import static dev.jostle.fluid.lattice.internal.ModeNoise.WORDS_PER_SITE;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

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
  private static final VectorSpecies<Double> D =
      DoubleVector.SPECIES_PREFERRED.length() > GROUP
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Long> L = D.withLanes(long.class);
  private static final int LANES = D.length();
  private static final long ONE = 0x3FF0000000000000L;
  private static final long TOP_OF_MANTISSA = 0x000FF00000000000L;
  private static final int DRAWN = 4 * BLOCK;

  // The rows of the table, most in threes: one for each axis, plane or family.
  private static final int ROW = BLOCK + GROUP;
  private static final int PLANE_SUM = 0;
  private static final int PLANE_STRESS = PLANE_SUM + 3 * ROW;
  private static final int PLANE_FIRST = PLANE_STRESS + 3 * ROW;
  private static final int PLANE_SECOND = PLANE_FIRST + 3 * ROW;
  private static final int AXIS_SUM = PLANE_SECOND + 3 * ROW;
  private static final int AXIS_FLUX = AXIS_SUM + 3 * ROW;
  private static final int MOMENTUM = AXIS_FLUX + 3 * ROW;
  private static final int SOURCE = MOMENTUM + 3 * ROW;
  private static final int INERTIA = SOURCE + 3 * ROW;
  private static final int ROOT = INERTIA + ROW;
  private static final int NOISE = ROOT + ROW;
  private static final int END = NOISE + 16 * ROW;

  private static final ThreadLocal<Block> BLOCKS = ThreadLocal.withInitial(Block::new);

  /** What one thread works on: {@code n} sites from {@code first} on. */
  private static final class Block {
    final double[] table = new double[END];
    final long[] words = new long[WORDS_PER_SITE * DRAWN];
    double[] from;
    double[] to;
    double[] force;
    int first;
    int n;
    int end;
    int firstDrawn;
    boolean sound;
  }

  /** Called through an array, so that the compiler cannot join the passes into one long method. */
  private interface Pass {
    void run(Block block);
  }

  private final double[] amplitudes = new double[16];
  private final double[] uniformAmplitudes = new double[16];
  private final Pass[] passes;

  private VectorKernel(Layout layout, Collision collision) {
    super(layout, collision);
    for (int mode = 0; mode < Collision.ALL_MODES; mode++) {
      amplitudes[mode] = collision.amplitude(FIRST_STRESS + mode);
      uniformAmplitudes[mode] = amplitudes[mode] * ModeNoise.SCALE;
    }
    List<Pass> list = new ArrayList<>();
    each(list, 0, 3, a -> b -> readPlane(b.from, b.first, a, b.table, b.n));
    list.add(b -> readAxes(b.from, b.first, b.table, b.n));
    list.add(b -> density(b.from, layout.start(0) + b.first, b.table, b.n));
    if (collision.noisyModes() > 0) {
      list.add(this::drawNoise);
      each(list, 0, (collision.noisyModes() + 3) / 4, k -> b -> shapeNoise(4 * k, b));
    }
    each(list, 0, 3, a -> b -> relaxOdd(a, b.force[a], b.table, b.n));
    list.add(b -> b.sound &= sources(b.table, b.n));
    list.add(b -> relaxIsotropic(b.from, b.to, b.first, b.table, b.n));
    each(list, 1, 3, family -> b -> relaxFamily(family, b.table, b.n));
    list.add(b -> writeAxes(b.to, b.first, b.table, b.n));
    each(list, 0, 3, a -> b -> writePlane(b.to, b.first, a, b.force, b.table, b.n));
    passes = list.toArray(Pass[]::new);
  }

  static LatticeKernel create(Layout layout, Collision collision) {
    return new VectorKernel(layout, collision);
  }

  @Override
  boolean collideRange(double[] from, double[] to, double[] force, int first, int end) {
    Block block = BLOCKS.get();
    block.from = from;
    block.to = to;
    block.force = force;
    block.end = end;
    block.firstDrawn = first - DRAWN;
    block.sound = true;
    Arrays.fill(block.table, NOISE + collision.noisyModes() * ROW, END - ROW, 0);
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

  private void readPlane(double[] from, int s, int a, double[] t, int n) {
    int pp = layout.start(7 + 4 * a) + s;
    int mm = layout.start(8 + 4 * a) + s;
    int pm = layout.start(9 + 4 * a) + s;
    int mp = layout.start(10 + 4 * a) + s;
    int row = a * ROW;
    for (int i = 0; i < n; i += LANES) {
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
  private void readAxes(double[] from, int s, double[] t, int n) {
    int xp = layout.start(1) + s;
    int xm = layout.start(2) + s;
    int yp = layout.start(3) + s;
    int ym = layout.start(4) + s;
    int zp = layout.start(5) + s;
    int zm = layout.start(6) + s;
    for (int i = 0; i < n; i += LANES) {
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
  private void density(double[] from, int rest, double[] t, int n) {
    double nonlinear = collision.linear() ? 0 : 1;
    for (int i = 0; i < n; i += LANES) {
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

  /** Draws the words of several blocks at a time, which is faster. */
  private void drawNoise(Block block) {
    if (!noise.isUniform()) {
      for (int mode = 0; mode < collision.noisyModes(); mode++) {
        noise.gaussian(mode, block.first, block.n, block.table, NOISE + mode * ROW);
      }
    } else if (block.first >= block.firstDrawn + DRAWN) {
      block.firstDrawn = block.first;
      noise.words(block.first, Math.min(DRAWN, block.end - block.first), block.words);
    }
  }

  private void shapeNoise(int first, Block block) {
    if (noise.isUniform()) {
      int offset = (block.first - block.firstDrawn) * WORDS_PER_SITE + first / 8 * GROUP;
      cutWords(block.words, offset, first, block.table, block.n);
      return;
    }
    for (int mode = first; mode < Math.min(first + 4, collision.noisyModes()); mode++) {
      scaleNoise(mode, block.table, block.n);
    }
  }

  /** Makes the noise of four modes from half a word. */
  private void cutWords(long[] words, int offset, int first, double[] t, int n) {
    int row = NOISE + first * ROW;
    int shift = 8 * (first % 8);
    double a0 = uniformAmplitudes[first];
    double a1 = uniformAmplitudes[first + 1];
    double a2 = uniformAmplitudes[first + 2];
    double a3 = uniformAmplitudes[first + 3];
    for (int i = 0; i < n; i += LANES) {
      int index = offset + i + (i & -GROUP);
      LongVector bits = LongVector.fromArray(L, words, index).lanewise(LSHL, shift);
      DoubleVector root = at(t, ROOT + i);
      centered(bits.lanewise(LSHR, 12)).mul(root.mul(a0)).intoArray(t, row + i);
      centered(bits.lanewise(LSHR, 4)).mul(root.mul(a1)).intoArray(t, row + ROW + i);
      centered(bits.lanewise(LSHL, 4)).mul(root.mul(a2)).intoArray(t, row + 2 * ROW + i);
      centered(bits.lanewise(LSHL, 12)).mul(root.mul(a3)).intoArray(t, row + 3 * ROW + i);
    }
  }

  private void scaleNoise(int mode, double[] t, int n) {
    int row = NOISE + mode * ROW;
    double amplitude = amplitudes[mode];
    for (int i = 0; i < n; i += LANES) {
      at(t, row + i).mul(at(t, ROOT + i).mul(amplitude)).intoArray(t, row + i);
    }
  }

  /** The momentum along an axis and its two ghosts. Leaves a share of each population's result. */
  private void relaxOdd(int a, double force, double[] t, int n) {
    int row = a * ROW;
    int second = PLANE_SECOND + (a + 2) % 3 * ROW;
    double rate = collision.oddGhosts();
    double shear = collision.shear();
    for (int i = 0; i < n; i += LANES) {
      DoubleVector axis = at(t, AXIS_FLUX + row + i);
      DoubleVector p = at(t, PLANE_FIRST + row + i);
      DoubleVector q = at(t, second + i);
      DoubleVector planes = p.add(q);
      DoubleVector j = planes.add(axis);
      DoubleVector pushed = j.add(force);
      DoubleVector ghost = planes.sub(axis.add(axis)).fma(all(rate), at(t, noise(10) + row + i));
      DoubleVector twist = p.sub(q).fma(all(rate), at(t, noise(13) + row + i));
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
  private boolean sources(double[] t, int n) {
    double gap = collision.shear() - collision.bulk();
    double limit = collision.limit();
    boolean sound = true;
    for (int i = 0; i < n; i += LANES) {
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
      squared.fma(all(gap), x.add(yz)).fma(inertia, at(t, noise(4) + i)).intoArray(t, SOURCE + i);
      x.add(x).sub(yz).fma(inertia, at(t, noise(5) + i)).intoArray(t, SOURCE + ROW + i);
      y.sub(z).fma(inertia, at(t, noise(6) + i)).intoArray(t, SOURCE + 2 * ROW + i);
    }
    return sound;
  }

  /** The density, the bulk stress and ghost 16. */
  private void relaxIsotropic(double[] from, double[] to, int s, double[] t, int n) {
    int source = layout.start(0) + s;
    int target = layout.target(0) + s;
    double bulk = collision.bulk();
    double rate = collision.evenGhosts();
    for (int i = 0; i < n; i += LANES) {
      DoubleVector rest = at(from, source + i);
      DoubleVector axes = at(t, AXIS_SUM + i);
      DoubleVector planes = at(t, PLANE_SUM + i);
      DoubleVector others = rest.add(planes);
      DoubleVector mass = others.add(axes);
      DoubleVector stress = planes.sub(rest).fma(all(bulk), at(t, SOURCE + i));
      DoubleVector ghost = others.sub(axes.add(axes)).fma(all(rate), at(t, noise(16) + i));
      axes = mass.sub(ghost).mul(1.0 / 3);
      others = mass.sub(axes);
      others.sub(stress).mul(0.5).intoArray(to, target + i);
      axes.mul(1.0 / 6).intoArray(t, AXIS_SUM + i);
      others.add(stress).mul(1.0 / 24).intoArray(t, PLANE_SUM + i);
    }
  }

  /** Shear stress 4 + family and ghost 16 + family. Leaves twice the new sums. */
  private void relaxFamily(int family, double[] t, int n) {
    int row = family * ROW;
    double shear = collision.shear();
    double rate = collision.evenGhosts();
    for (int i = 0; i < n; i += LANES) {
      DoubleVector axes = at(t, AXIS_SUM + row + i);
      DoubleVector planes = at(t, PLANE_SUM + row + i);
      DoubleVector stress = planes.add(axes).fma(all(shear), at(t, SOURCE + row + i));
      DoubleVector ghost = planes.sub(axes).fma(all(rate), at(t, noise(16) + row + i));
      stress.sub(ghost).intoArray(t, AXIS_SUM + row + i);
      stress.add(ghost).intoArray(t, PLANE_SUM + row + i);
    }
  }

  private void writeAxes(double[] to, int s, double[] t, int n) {
    int xp = layout.target(1) + s;
    int xm = layout.target(2) + s;
    int yp = layout.target(3) + s;
    int ym = layout.target(4) + s;
    int zp = layout.target(5) + s;
    int zm = layout.target(6) + s;
    for (int i = 0; i < n; i += LANES) {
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
      x.add(dx).intoArray(to, xp + i);
      x.sub(dx).intoArray(to, xm + i);
      y.add(dy).intoArray(to, yp + i);
      y.sub(dy).intoArray(to, ym + i);
      z.add(dz).intoArray(to, zp + i);
      z.sub(dz).intoArray(to, zm + i);
    }
  }

  /** Relaxes the shear stress of a plane on the way. */
  private void writePlane(double[] to, int s, int a, double[] force, double[] t, int n) {
    int pp = layout.target(7 + 4 * a) + s;
    int mm = layout.target(8 + 4 * a) + s;
    int pm = layout.target(9 + 4 * a) + s;
    int mp = layout.target(10 + 4 * a) + s;
    int row = a * ROW;
    int next = (a + 1) % 3 * ROW;
    double fa = force[a];
    double fb = force[(a + 1) % 3];
    double shear = collision.shear();
    double first = a == 1 ? -1.0 / 24 : 1.0 / 48;
    double second = (1 - a) / 16.0;
    for (int i = 0; i < n; i += LANES) {
      DoubleVector ja = at(t, MOMENTUM + row + i);
      DoubleVector jb = at(t, MOMENTUM + next + i);
      DoubleVector flux = ja.mul(-shear).fma(jb, ja.add(fa).mul(jb.add(fb)));
      DoubleVector added = flux.fma(at(t, INERTIA + i), at(t, noise(7) + row + i));
      DoubleVector stress = at(t, PLANE_STRESS + row + i).fma(all(shear), added).mul(0.25);
      DoubleVector sum = at(t, PLANE_SUM + ROW + i).fma(all(first), at(t, PLANE_SUM + i));
      sum = at(t, PLANE_SUM + 2 * ROW + i).fma(all(second), sum);
      DoubleVector p = at(t, PLANE_FIRST + row + i);
      DoubleVector q = at(t, PLANE_SECOND + row + i);
      DoubleVector s1 = sum.add(stress);
      DoubleVector s2 = sum.sub(stress);
      DoubleVector d1 = p.add(q).mul(0.125);
      DoubleVector d2 = p.sub(q).mul(0.125);
      s1.add(d1).intoArray(to, pp + i);
      s1.sub(d1).intoArray(to, mm + i);
      s2.add(d2).intoArray(to, pm + i);
      s2.sub(d2).intoArray(to, mp + i);
    }
  }

  private static int noise(int mode) {
    return NOISE + (mode - FIRST_STRESS) * ROW;
  }

  private static DoubleVector centered(LongVector bits) {
    return bits.and(TOP_OF_MANTISSA).or(ONE).reinterpretAsDoubles().sub(1 + ModeNoise.CENTER);
  }

  private static DoubleVector at(double[] array, int index) {
    return DoubleVector.fromArray(D, array, index);
  }

  private static DoubleVector all(double value) {
    return DoubleVector.broadcast(D, value);
  }
}
