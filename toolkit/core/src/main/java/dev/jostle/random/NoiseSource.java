package dev.jostle.random;

import java.io.Serializable;

/**
 * Random numbers as a function of (stream, step, index). Any part of the table can be asked for in
 * any order and from any thread, and always holds the same values.
 */
public interface NoiseSource extends Serializable {
  /** Writes standard normal numbers with the indices from {@code first} into part of an array. */
  void gaussian(long stream, long step, long first, double[] out, int offset, int count);

  /** Writes numbers uniform in (0, 1) with the indices from {@code first} into part of an array. */
  void uniform(long stream, long step, long first, double[] out, int offset, int count);
}
