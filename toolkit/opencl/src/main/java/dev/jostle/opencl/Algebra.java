package dev.jostle.opencl;

import dev.jostle.math.Vec3;
import dev.jostle.random.CounterNoise;
import dev.jostle.random.Noise;
import dev.jostle.random.NoiseSource;

/** Arithmetic on whole arrays of reals, and their noise. Sums have an order fixed by the length. */
final class Algebra {
  private static final int MOST_GROUPS = 256;
  private static final int ENTRIES_PER_GROUP = 32 * Session.GROUP;

  private final Kernel blend;
  private final Kernel subtract;
  private final Kernel reduce;
  private final Kernel gaussian;
  private final DeviceArray partial;
  private final DeviceArray numbers;
  private final double[] results = new double[3];

  Algebra(Session session) {
    blend = session.kernel(Program.ARRAYS, "blend");
    subtract = session.kernel(Program.ARRAYS, "subtract");
    reduce = session.kernel(Program.ARRAYS, "reduce");
    gaussian = session.kernel(Program.ARRAYS, "gaussian");
    partial = session.reals(MOST_GROUPS);
    numbers = session.reals(results.length);
  }

  /** The seed of a step's noise, which must come from one. */
  static long seed(NoiseSource source) {
    if (source instanceof CounterNoise seeded) {
      return seeded.seed();
    }
    throw new IllegalArgumentException(
        "an OpenCL device draws its noise from a seed, and cannot follow .noise(..); use .seed(..),"
            + " or leave out .on(..)");
  }

  /** The next draw of standard normal numbers. */
  void gaussian(Noise noise, DeviceArray out) {
    gaussian.run(
        out.length(), out.size(), out, seed(noise.source()), noise.takeStream(), noise.step());
  }

  /** out = a x + b w y, entry by entry. A null x counts as 0, and a null w as 1. */
  void blend(DeviceArray out, double a, DeviceArray x, double b, DeviceArray w, DeviceArray y) {
    blend.run(out.length(), out.size(), out, a, x, b, w, y);
  }

  /** out = a x. */
  void set(DeviceArray out, double a, DeviceArray x) {
    blend(out, 0, null, a, null, x);
  }

  /** out = w x. */
  void multiply(DeviceArray out, DeviceArray w, DeviceArray x) {
    blend(out, 0, null, 1, w, x);
  }

  /** out += a x. */
  void add(DeviceArray out, double a, DeviceArray x) {
    blend(out, 1, out, a, null, x);
  }

  double dot(DeviceArray x, DeviceArray y) {
    dotInto(0, x, y);
    return results(1)[0];
  }

  /** The sum of the vectors in an array. */
  Vec3 sum(DeviceArray vectors) {
    int n = vectors.size() / 3;
    for (int axis = 0; axis < 3; axis++) {
      reduce(axis, axis * n, n, vectors, null);
    }
    results(3);
    return new Vec3(results[0], results[1], results[2]);
  }

  /** Leaves x·y in one of three slots on the device, without waiting for it. */
  void dotInto(int slot, DeviceArray x, DeviceArray y) {
    reduce(slot, 0, x.size(), x, y);
  }

  /** Takes from x its part along a unit vector, and leaves the size of that in a slot. */
  void removeAlong(int slot, DeviceArray x, DeviceArray unit) {
    dotInto(slot, x, unit);
    subtract.run(x.length(), x.size(), x, numbers, slot, unit);
  }

  /** The first slots, in an array that is reused. */
  double[] results(int count) {
    numbers.read(0, results, 0, count);
    return results;
  }

  private void reduce(int slot, int first, int count, DeviceArray x, DeviceArray y) {
    int groups = Math.min(MOST_GROUPS, count / ENTRIES_PER_GROUP);
    if (groups < 2) {
      reduce.run(1, first, count, x, y, numbers, slot);
    } else {
      reduce.run((long) groups * Session.GROUP, first, count, x, y, partial, 0);
      reduce.run(1, 0, groups, partial, null, numbers, slot);
    }
  }
}
