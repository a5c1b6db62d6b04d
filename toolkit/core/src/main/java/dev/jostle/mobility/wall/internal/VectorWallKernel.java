package dev.jostle.mobility.wall.internal;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The passes on the Vector API. No method hands a vector to a helper: a call that the compiler
 * declines to inline would put every vector on the heap.
 */
final class VectorWallKernel implements WallKernel {
  private static final VectorSpecies<Double> S =
      DoubleVector.SPECIES_PREFERRED.length() > GROUP
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final int STEP = S.length();
  private static final int HEIGHT = POSITION + 2 * ROW;

  /** Less half the bits of x, these are the bits of 1/√x to 3.5%. */
  private static final long ROOT_GUESS = 0x5FE6EB50C7B537A9L;

  @Override
  public void geometry(double[] w, int from, int to, double xi, double yi, double zi) {
    separations(w, from, to, xi, yi, zi);
    inverseRoots(w, R2, INVERSE, from, to);
    inverseRoots(w, IMAGE, IMAGE, from, to);
  }

  private static void separations(double[] w, int from, int to, double xi, double yi, double zi) {
    for (int j = from; j < to; j += STEP) {
      DoubleVector x = broadcast(S, xi).sub(fromArray(S, w, POSITION + j));
      DoubleVector y = broadcast(S, yi).sub(fromArray(S, w, POSITION + ROW + j));
      DoubleVector zj = fromArray(S, w, HEIGHT + j);
      DoubleVector below = zj.sub(zi);
      DoubleVector above = zj.add(zi);
      DoubleVector rho2 = x.fma(x, y.fma(y, broadcast(S, WallTensor.TINY)));
      x.intoArray(w, X + j);
      y.intoArray(w, Y + j);
      below.fma(below, rho2).intoArray(w, R2 + j);
      above.fma(above, rho2).intoArray(w, IMAGE + j);
    }
  }

  /** Two third-order steps and one of Newton reach rounding, sooner than a root and a division. */
  private static void inverseRoots(double[] w, int source, int target, int from, int to) {
    DoubleVector one = broadcast(S, 1);
    for (int j = from; j < to; j += STEP) {
      DoubleVector x = fromArray(S, w, source + j);
      DoubleVector y =
          x.reinterpretAsLongs()
              .lanewise(VectorOperators.LSHR, 1)
              .neg()
              .add(ROOT_GUESS)
              .reinterpretAsDoubles();
      DoubleVector minus = x.neg();
      DoubleVector e = minus.mul(y).fma(y, one);
      y = y.mul(e).fma(e.fma(0.375, 0.5), y);
      e = minus.mul(y).fma(y, one);
      y = y.mul(e).fma(e.fma(0.375, 0.5), y);
      e = minus.mul(y).fma(y, one);
      y.mul(0.5).fma(e, y).intoArray(w, target + j);
    }
  }

  @Override
  public void translation(double[] w, int from, int to, double zi) {
    for (int j = from; j < to; j += STEP) {
      DoubleVector r2 = fromArray(S, w, R2 + j);
      DoubleVector inv = fromArray(S, w, INVERSE + j);
      DoubleVector inv2 = inv.mul(inv);
      VectorMask<Double> near = r2.lt(4);
      DoubleVector iso = inv2.fma(2. / 3, 1).mul(inv).blend(r2.mul(inv).fma(-3. / 8, 4. / 3), near);
      DoubleVector axial = inv2.fma(-2, 1).mul(inv2).blend(0.125, near).mul(inv);
      DoubleVector zj = fromArray(S, w, HEIGHT + j);
      DoubleVector s = fromArray(S, w, IMAGE + j);
      DoubleVector d = broadcast(S, zi).sub(zj);
      DoubleVector s2 = s.mul(s);
      DoubleVector s3 = s2.mul(s);
      DoubleVector c = zj.add(zi).mul(s);
      DoubleVector c2 = c.mul(c);
      DoubleVector p = zj.mul(zi).mul(s2);
      DoubleVector a = c2.fma(-10. / 3, 2. / 3).fma(s2, c2.fma(2, -2. / 3)).fma(s2, p.fma(-2, -1));
      a.fma(s, iso).intoArray(w, A + j);
      DoubleVector b = c2.fma(70. / 3, -10. / 3).fma(s2, c2.fma(-10, 2)).fma(s2, p.fma(6, -1));
      b.fma(s3, axial).intoArray(w, B + j);
      DoubleVector g = s2.mul(s2).fma(-20. / 3, 1).add(b).mul(c);
      DoubleVector shared = axial.sub(s3).mul(d);
      DoubleVector skew = g.mul(s2);
      shared.sub(skew).intoArray(w, C + j);
      shared.add(skew).intoArray(w, D + j);
      DoubleVector e = c2.fma(10, -2).fma(s2, c2.fma(-2, -2. / 3)).fma(s2, p.fma(2, -1));
      e.sub(c.fma(g, c2)).fma(s, axial.mul(d).fma(d, iso)).intoArray(w, E + j);
    }
  }

  @Override
  public void rotation(double[] w, int from, int to, double zi) {
    for (int j = from; j < to; j += STEP) {
      DoubleVector r2 = fromArray(S, w, R2 + j);
      DoubleVector inv = fromArray(S, w, INVERSE + j);
      DoubleVector inv2 = inv.mul(inv);
      DoubleVector r = r2.mul(inv);
      VectorMask<Double> near = r2.lt(4);
      DoubleVector iso =
          inv2.mul(inv).mul(-0.5).blend(r2.fma(5. / 64, -27. / 32).mul(r).add(1), near);
      DoubleVector axial = inv2.mul(inv2).mul(1.5).blend(r2.fma(-3. / 64, 9. / 32), near).mul(inv);
      DoubleVector zj = fromArray(S, w, HEIGHT + j);
      DoubleVector s = fromArray(S, w, IMAGE + j);
      DoubleVector d = broadcast(S, zi).sub(zj);
      DoubleVector c = zj.add(zi).mul(s);
      DoubleVector c2 = c.mul(c);
      DoubleVector s3 = s.mul(s).mul(s);
      DoubleVector s4 = s3.mul(s);
      DoubleVector shared = axial.mul(d);
      DoubleVector skew = c.mul(s4).mul(1.5);
      c2.fma(-6, 3.5).fma(s3, iso).intoArray(w, A + j);
      s.mul(-4.5).fma(s4, axial).intoArray(w, B + j);
      shared.sub(skew).intoArray(w, C + j);
      shared.add(skew).intoArray(w, D + j);
      c2.fma(-1.5, 0.5).fma(s3, shared.fma(d, iso)).intoArray(w, E + j);
    }
  }

  @Override
  public void coupling(double[] w, int from, int to, double zi, boolean reverse) {
    // Twice the height of the sphere under the force is the sum of the heights less the rise.
    double sign = reverse ? -1 : 1;
    for (int j = from; j < to; j += STEP) {
      DoubleVector r2 = fromArray(S, w, R2 + j);
      DoubleVector inv = fromArray(S, w, INVERSE + j);
      DoubleVector free = inv.mul(inv).mul(inv).blend(r2.mul(inv).fma(-3. / 16, 0.5), r2.lt(4));
      DoubleVector zj = fromArray(S, w, HEIGHT + j);
      DoubleVector s = fromArray(S, w, IMAGE + j);
      DoubleVector rise = zj.sub(zi).mul(-sign);
      DoubleVector sum = zj.add(zi);
      DoubleVector c = sum.mul(s);
      DoubleVector s3 = s.mul(s).mul(s);
      DoubleVector s4 = s3.mul(s);
      DoubleVector h = c.mul(-10).fma(s, sum.sub(rise).mul(3)).mul(s4);
      DoubleVector d = s3.sub(free);
      c.add(c).fma(s4, rise.mul(d)).intoArray(w, A + j);
      s.mul(h).intoArray(w, B + j);
      s.mul(-2).mul(s4).sub(c.fma(h, d)).intoArray(w, C + j);
      d.intoArray(w, D + j);
    }
  }

  @Override
  public void applyEven(double[] w, int from, int to) {
    DoubleVector gx = broadcast(S, w[OWN_LOAD]);
    DoubleVector gy = broadcast(S, w[OWN_LOAD + 1]);
    DoubleVector gz = broadcast(S, w[OWN_LOAD + 2]);
    DoubleVector ux = DoubleVector.zero(S);
    DoubleVector uy = ux;
    DoubleVector uz = ux;
    for (int j = from; j < to; j += STEP) {
      DoubleVector x = fromArray(S, w, X + j);
      DoubleVector y = fromArray(S, w, Y + j);
      DoubleVector a = fromArray(S, w, A + j);
      DoubleVector b = fromArray(S, w, B + j);
      DoubleVector c = fromArray(S, w, C + j);
      DoubleVector d = fromArray(S, w, D + j);
      DoubleVector e = fromArray(S, w, E + j);
      DoubleVector fx = fromArray(S, w, LOAD + j);
      DoubleVector fy = fromArray(S, w, LOAD + ROW + j);
      DoubleVector fz = fromArray(S, w, LOAD + 2 * ROW + j);
      DoubleVector along = x.fma(fx, y.mul(fy));
      DoubleVector radial = b.fma(along, c.mul(fz));
      ux = radial.fma(x, a.fma(fx, ux));
      uy = radial.fma(y, a.fma(fy, uy));
      uz = d.fma(along, e.fma(fz, uz));
      along = x.fma(gx, y.mul(gy));
      radial = b.fma(along, d.mul(gz));
      int u = MOTION + j;
      radial.fma(x, a.fma(gx, fromArray(S, w, u))).intoArray(w, u);
      radial.fma(y, a.fma(gy, fromArray(S, w, u + ROW))).intoArray(w, u + ROW);
      c.fma(along, e.fma(gz, fromArray(S, w, u + 2 * ROW))).intoArray(w, u + 2 * ROW);
    }
    ux.intoArray(w, LANES);
    uy.intoArray(w, LANES + GROUP);
    uz.intoArray(w, LANES + 2 * GROUP);
    sumLanes(w, OWN_MOTION);
  }

  @Override
  public void addEven(double[] w, int from, int to, double[] m, int at, int row, int column) {
    for (int j = from; j < to; j += STEP) {
      DoubleVector x = fromArray(S, w, X + j);
      DoubleVector y = fromArray(S, w, Y + j);
      DoubleVector a = fromArray(S, w, A + j);
      DoubleVector b = fromArray(S, w, B + j);
      DoubleVector c = fromArray(S, w, C + j);
      DoubleVector d = fromArray(S, w, D + j);
      DoubleVector bx = b.mul(x);
      int k = at + j;
      bx.fma(x, a).add(fromArray(S, m, k)).intoArray(m, k);
      bx.fma(y, fromArray(S, m, k + column)).intoArray(m, k + column);
      c.fma(x, fromArray(S, m, k + 2 * column)).intoArray(m, k + 2 * column);
      k += row;
      bx.fma(y, fromArray(S, m, k)).intoArray(m, k);
      b.mul(y).fma(y, a).add(fromArray(S, m, k + column)).intoArray(m, k + column);
      c.fma(y, fromArray(S, m, k + 2 * column)).intoArray(m, k + 2 * column);
      k += row;
      d.fma(x, fromArray(S, m, k)).intoArray(m, k);
      d.fma(y, fromArray(S, m, k + column)).intoArray(m, k + column);
      fromArray(S, w, E + j).add(fromArray(S, m, k + 2 * column)).intoArray(m, k + 2 * column);
    }
  }

  @Override
  public void addOdd(
      double[] w, int from, int to, double[] m, int at, int row, int column, double sign) {
    for (int j = from; j < to; j += STEP) {
      DoubleVector x = fromArray(S, w, X + j).mul(sign);
      DoubleVector wx = fromArray(S, w, Y + j).mul(-sign);
      DoubleVector a = fromArray(S, w, A + j);
      DoubleVector b = fromArray(S, w, B + j);
      DoubleVector c = fromArray(S, w, C + j);
      DoubleVector d = fromArray(S, w, D + j);
      DoubleVector bx = b.mul(x);
      DoubleVector xx = bx.mul(wx);
      int k = at + j;
      fromArray(S, m, k).add(xx).intoArray(m, k);
      fromArray(S, m, k + column).sub(b.mul(wx).fma(wx, a)).intoArray(m, k + column);
      c.fma(wx, fromArray(S, m, k + 2 * column)).intoArray(m, k + 2 * column);
      k += row;
      bx.fma(x, a).add(fromArray(S, m, k)).intoArray(m, k);
      fromArray(S, m, k + column).sub(xx).intoArray(m, k + column);
      c.fma(x, fromArray(S, m, k + 2 * column)).intoArray(m, k + 2 * column);
      k += row;
      d.fma(wx, fromArray(S, m, k)).intoArray(m, k);
      d.fma(x, fromArray(S, m, k + column)).intoArray(m, k + column);
    }
  }

  @Override
  public void applyStored(
      double[] w, int from, int to, double[] m, int at, int column, int target, int source) {
    DoubleVector gx = broadcast(S, w[OWN_LOAD + target]);
    DoubleVector gy = broadcast(S, w[OWN_LOAD + target + 1]);
    DoubleVector gz = broadcast(S, w[OWN_LOAD + target + 2]);
    DoubleVector ux = DoubleVector.zero(S);
    DoubleVector uy = ux;
    DoubleVector uz = ux;
    int row = 6 * column;
    // One loop: sums that are carried through two are boxed.
    for (int j = from; j < to; j += STEP) {
      int k = at + j;
      int other = source * ROW + j;
      DoubleVector mx = fromArray(S, m, k);
      DoubleVector my = fromArray(S, m, k + row);
      DoubleVector mz = fromArray(S, m, k + 2 * row);
      DoubleVector f = fromArray(S, w, LOAD + other);
      ux = mx.fma(f, ux);
      uy = my.fma(f, uy);
      uz = mz.fma(f, uz);
      mx.fma(gx, my.fma(gy, mz.fma(gz, fromArray(S, w, MOTION + other))))
          .intoArray(w, MOTION + other);
      k += column;
      other += ROW;
      mx = fromArray(S, m, k);
      my = fromArray(S, m, k + row);
      mz = fromArray(S, m, k + 2 * row);
      f = fromArray(S, w, LOAD + other);
      ux = mx.fma(f, ux);
      uy = my.fma(f, uy);
      uz = mz.fma(f, uz);
      mx.fma(gx, my.fma(gy, mz.fma(gz, fromArray(S, w, MOTION + other))))
          .intoArray(w, MOTION + other);
      k += column;
      other += ROW;
      mx = fromArray(S, m, k);
      my = fromArray(S, m, k + row);
      mz = fromArray(S, m, k + 2 * row);
      f = fromArray(S, w, LOAD + other);
      ux = mx.fma(f, ux);
      uy = my.fma(f, uy);
      uz = mz.fma(f, uz);
      mx.fma(gx, my.fma(gy, mz.fma(gz, fromArray(S, w, MOTION + other))))
          .intoArray(w, MOTION + other);
    }
    ux.intoArray(w, LANES);
    uy.intoArray(w, LANES + GROUP);
    uz.intoArray(w, LANES + 2 * GROUP);
    sumLanes(w, OWN_MOTION + target);
  }

  private static void sumLanes(double[] w, int target) {
    double x = 0;
    double y = 0;
    double z = 0;
    for (int lane = 0; lane < STEP; lane++) {
      x += w[LANES + lane];
      y += w[LANES + GROUP + lane];
      z += w[LANES + 2 * GROUP + lane];
    }
    w[target] += x;
    w[target + 1] += y;
    w[target + 2] += z;
  }
}
