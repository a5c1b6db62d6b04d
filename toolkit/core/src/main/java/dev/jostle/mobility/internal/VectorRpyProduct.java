package dev.jostle.mobility.internal;

import dev.jostle.compute.Progress;
import dev.jostle.compute.Threads;
import dev.jostle.compute.internal.Simd;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * The RPY product on the Vector API. Each pair is evaluated once and acts on both its particles.
 *
 * <p>Rows are dealt out in strips to a number of parts that depends on N alone. A part adds into
 * arrays of its own, and the parts are summed in order, so the bits do not depend on the threads.
 */
final class VectorRpyProduct implements RpyProduct {
  private static final int LANES = VectorRpyStrips.LANES;
  private static final int STRIP = RpyStrips.STRIP;

  /**
   * Solvers take many products at one set of positions. Up to this size, which takes 32 MB, reading
   * the coefficients back is faster than working them out again.
   */
  private static final int LARGEST_KEPT = 2048;

  private final int size;
  private final int padded;
  private final double scale;
  private final double[] x;
  private final double[] y;
  private final double[] z;
  private final int components;

  /** As {@link RpyStrips} takes them. */
  private final double[][] beads;

  private final Part[] parts;
  private final IntConsumer task;

  /** Two numbers for each pair, or null if there are too many. */
  private final double[] coefficients;

  private boolean known;

  /** With 3 components for each sphere, or 6 with rotation. */
  VectorRpyProduct(double[] radii, double scale, int components) {
    this.components = components;
    this.scale = scale;
    size = radii.length;
    padded = (size + LANES - 1) / LANES * LANES;
    // The padding sits far away and carries no force.
    beads = new double[4 + components][padded];
    x = beads[0];
    Arrays.fill(x, RpyStrips.FAR);
    y = beads[1];
    z = beads[2];
    System.arraycopy(radii, 0, beads[3], 0, size);
    parts = new Part[size < 160 ? 1 : Math.min(64, Math.max(2, Integer.highestOneBit(size / 240)))];
    Arrays.setAll(parts, Part::new);
    int stored = Simd.ALIGNED;
    for (int p = 0; size <= LARGEST_KEPT && p < parts.length; p++) {
      stored = parts[p].reserve(stored);
    }
    coefficients = size <= LARGEST_KEPT ? new double[stored] : null;
    task = p -> parts[p].sum();
  }

  @Override
  public void apply(double[] positions, double[] f, double[] u) {
    known =
        known
            && Arrays.equals(positions, 0, size, x, 0, size)
            && Arrays.equals(positions, size, 2 * size, y, 0, size)
            && Arrays.equals(positions, 2 * size, 3 * size, z, 0, size);
    System.arraycopy(positions, 0, x, 0, size);
    System.arraycopy(positions, size, y, 0, size);
    System.arraycopy(positions, 2 * size, z, 0, size);
    for (int c = 0; c < components; c++) {
      System.arraycopy(f, c * size, beads[4 + c], 0, size);
    }
    Threads.run(parts.length, task);
    known = coefficients != null;
    for (int axis = 0; axis < components; axis++) {
      double[] total = parts[0].velocity[axis];
      for (int p = 1; p < parts.length; p++) {
        double[] more = parts[p].velocity[axis];
        for (int i = 0; i < size; i++) {
          total[i] += more[i];
        }
      }
      for (int i = 0; i < size; i++) {
        u[axis * size + i] = scale * total[i];
      }
    }
  }

  private final class Part {
    final double[][] velocity = new double[components][padded];
    private final VectorRpyStrips strips = new VectorRpyStrips(beads, velocity);
    private final RpyStrips spins = components == 3 ? null : new VectorSpinStrips(beads, velocity);
    private final int[] firstRows;
    private int start;

    /** Strips are dealt back and forth, since early ones are long and late ones short. */
    Part(int part) {
      int count = parts.length;
      firstRows =
          IntStream.rangeClosed(0, size / (count * STRIP))
              .map(round -> (round * count + (round % 2 == 0 ? part : count - 1 - part)) * STRIP)
              .filter(first -> first < size)
              .toArray();
    }

    /** Takes its place among the kept coefficients, and returns the end of it. */
    int reserve(int from) {
      start = from;
      return from
          + Arrays.stream(firstRows)
              .map(first -> VectorRpyStrips.coefficientCount(first, lastRow(first), padded))
              .sum();
    }

    void sum() {
      if (coefficients != null) {
        strips.keepCoefficients(coefficients, start, known);
      }
      for (double[] component : velocity) {
        Arrays.fill(component, 0);
      }
      for (int first : firstRows) {
        Progress.checkStop("The mobility product");
        strips.add(first, lastRow(first), padded);
        if (spins != null) {
          spins.add(first, lastRow(first), padded);
        }
      }
    }

    private int lastRow(int first) {
      return Math.min(size, first + STRIP);
    }
  }
}
