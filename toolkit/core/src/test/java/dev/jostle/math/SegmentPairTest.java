package dev.jostle.math;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.random.Draws;
import org.junit.jupiter.api.Test;

class SegmentPairTest {
  private static SegmentPair overRodAlongY(double x, double z) {
    return SegmentPair.of(
        new Vec3(x - 0.5, 0, z), new Vec3(x + 0.5, 0, z), Vec3.Y.times(-0.5), Vec3.Y.times(0.5));
  }

  private static SegmentPair of(Vectors ends) {
    return new SegmentPair().set(ends, 0, 1, ends, 2, 3);
  }

  private static Vectors random(Draws draws) {
    Vectors ends = new Vectors(4);
    for (int i = 0; i < 4; i++) {
      ends.set(i, draws.nextGaussianVector());
    }
    return ends;
  }

  @Test
  void aRodCrossesHalfwayOrMisses() {
    assertEquals(0.5, overRodAlongY(0, 0.1).crossingTime(overRodAlongY(0, -0.1)), 1e-11);
    assertEquals(Double.NaN, overRodAlongY(0.6, 0.1).crossingTime(overRodAlongY(0.6, -0.1)));
    assertTrue(overRodAlongY(0.4, 0.1).meetsInside());
    assertFalse(overRodAlongY(0.6, 0.1).meetsInside());
  }

  /** The solid angle jumps by 4π exactly where the segments pass through each other. */
  @Test
  void crossesWhereTheSolidAngleJumpsAndTheSameBackward() {
    Draws draws = Draws.of(1);
    int crossings = 0;
    for (int trial = 0; trial < 600; trial++) {
      Vectors start = random(draws);
      Vectors end = random(draws);
      if (trial % 2 == 0) {
        end.set(2, start.get(2)).set(3, start.get(3));
      }
      double time = of(start).crossingTime(of(end));
      assertEquals(firstJump(start, end, 0, 1), time, 1e-8, "trial " + trial);
      assertEquals(Double.isNaN(time), Double.isNaN(of(end).crossingTime(of(start))));
      crossings += Double.isNaN(time) ? 0 : 1;
    }
    assertTrue(crossings > 50, "only " + crossings + " crossings");
  }

  private static double firstJump(Vectors start, Vectors end, double from, double to) {
    double jump = Math.abs(solidAngle(start, end, to) - solidAngle(start, end, from));
    if (to - from < 1e-10) {
      return jump > 12 ? from : Double.NaN;
    }
    if (to - from < 0.01 && jump < 0.5) {
      return Double.NaN;
    }
    double early = firstJump(start, end, from, (from + to) / 2);
    return Double.isNaN(early) ? firstJump(start, end, (from + to) / 2, to) : early;
  }

  private static double solidAngle(Vectors start, Vectors end, double t) {
    return of(start.copy().scale(1 - t).add(t, end)).solidAngle();
  }

  @Test
  void findsTheLeastDistanceAlsoOfParallelSegmentsAndPoints() {
    Draws draws = Draws.of(2);
    for (int trial = 0; trial < 2000; trial++) {
      Vectors ends = random(draws);
      if (trial % 4 == 1) {
        ends.set(3, ends.get(2).plus(ends.get(1).minus(ends.get(0)).times(draws.nextGaussian())));
      } else if (trial % 4 == 2) {
        ends.set(trial % 8 == 2 ? 1 : 3, ends.get(trial % 8 == 2 ? 0 : 2));
      }
      // The distance from a point of one segment to the other is convex along the first.
      double low = 0;
      double high = 1;
      while (high - low > 1e-10) {
        double third = (high - low) / 3;
        if (fromPoint(ends, low + third) < fromPoint(ends, high - third)) {
          high -= third;
        } else {
          low += third;
        }
      }
      assertEquals(fromPoint(ends, low), of(ends).distance(), 1e-8, "trial " + trial);
    }
  }

  private static double fromPoint(Vectors ends, double s) {
    Vec3 d = ends.get(0).times(1 - s).plus(ends.get(1).times(s)).minus(ends.get(2));
    Vec3 p = ends.get(3).minus(ends.get(2));
    double t = p.norm() == 0 ? 0 : Math.max(0, Math.min(1, d.dot(p) / p.normSquared()));
    return d.minus(p.times(t)).norm();
  }
}
