package dev.jostle.mobility.internal;

import dev.jostle.compute.Progress;
import dev.jostle.compute.Threads;
import java.util.Arrays;
import java.util.function.IntConsumer;

/** {@link ScalarRpyProduct} with torques and angular velocities. */
public final class ScalarSpinProduct implements RpyProduct {
  private static final int ROWS = 64;

  private final int size;
  private final double scale;
  private final RpyProduct translation;
  private final ScalarSpinStrips pairs;
  private final IntConsumer task = this::rows;

  public ScalarSpinProduct(double[] radii, double scale) {
    this.scale = scale;
    size = radii.length;
    translation = new ScalarRpyProduct(radii, scale);
    pairs = new ScalarSpinStrips(new double[10][size], new double[6][size]);
    pairs.beads()[3] = radii.clone();
  }

  @Override
  public void apply(double[] x, double[] loads, double[] out) {
    for (int c = 0; c < 6; c++) {
      System.arraycopy(x, c % 3 * size, pairs.beads()[c % 3], 0, size);
      System.arraycopy(loads, c * size, pairs.beads()[4 + c], 0, size);
      Arrays.fill(pairs.velocity()[c], 0);
    }
    Threads.run((size + ROWS - 1) / ROWS, task);
    Arrays.fill(out, 0);
    translation.apply(x, loads, out);
    for (int c = 0; c < 6; c++) {
      for (int i = 0; i < size; i++) {
        out[c * size + i] += scale * pairs.velocity()[c][i];
      }
    }
  }

  private void rows(int block) {
    Progress.checkStop("The mobility product");
    for (int i = block * ROWS; i < Math.min(size, (block + 1) * ROWS); i++) {
      for (int j = 0; j < size; j++) {
        pairs.act(i, j);
      }
    }
  }
}
