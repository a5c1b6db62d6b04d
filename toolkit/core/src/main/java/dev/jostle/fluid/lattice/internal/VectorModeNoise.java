package dev.jostle.fluid.lattice.internal;

import static dev.jostle.fluid.lattice.internal.Block.BLOCK;
import static dev.jostle.fluid.lattice.internal.Block.D;
import static dev.jostle.fluid.lattice.internal.Block.LANES;
import static dev.jostle.fluid.lattice.internal.Block.NOISE;
import static dev.jostle.fluid.lattice.internal.Block.ROW;
import static dev.jostle.fluid.lattice.internal.Block.all;
import static dev.jostle.fluid.lattice.internal.Block.at;
import static dev.jostle.fluid.lattice.internal.D3Q19.FIRST_STRESS;
import static dev.jostle.fluid.lattice.internal.Layout.GROUP;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/** Fills the noise rows of a {@link Block} with each mode's noise at the density 1. */
final class VectorModeNoise {
  private static final VectorSpecies<Long> L = D.withLanes(long.class);
  private static final long ONE = 0x3FF0000000000000L;
  private static final long TOP_OF_MANTISSA = 0x000FF00000000000L;

  private final ModeNoise noise;
  private final Collision collision;
  private final double[] amplitudes = new double[16];
  private final double[] uniformAmplitudes = new double[16];

  VectorModeNoise(ModeNoise noise, Collision collision) {
    this.noise = noise;
    this.collision = collision;
    for (int mode = 0; mode < Collision.ALL_MODES; mode++) {
      amplitudes[mode] = collision.amplitude(FIRST_STRESS + mode);
      uniformAmplitudes[mode] = amplitudes[mode] * ModeNoise.SCALE;
    }
  }

  /** Draws the words for the block that starts at a site. */
  void draw(int first, Block block) {
    if (first < block.end && collision.noisyModes() > 0 && noise.isUniform()) {
      noise.words(first, Math.min(BLOCK, block.end - first), block.words);
    }
  }

  /** Fills the rows of four modes from {@code first} on. */
  void shape(int first, Block block) {
    if (noise.isUniform()) {
      cutWords(first, block);
      return;
    }
    for (int mode = first; mode < Math.min(first + 4, collision.noisyModes()); mode++) {
      noise.gaussian(mode, block.first, block.n, block.to, block.table + NOISE + mode * ROW);
      scaleNoise(mode, block);
    }
  }

  /** Makes the noise of four modes from half a word. */
  private void cutWords(int first, Block b) {
    double[] t = b.to;
    long[] words = b.words;
    int offset = first / 8 * GROUP;
    int row = NOISE + first * ROW;
    int shift = 8 * (first % 8);
    double a0 = uniformAmplitudes[first];
    double a1 = uniformAmplitudes[first + 1];
    double a2 = uniformAmplitudes[first + 2];
    double a3 = uniformAmplitudes[first + 3];
    for (int i = b.table, end = i + b.n; i < end; i += LANES) {
      int site = i - b.table;
      int index = offset + site + (site & -GROUP);
      LongVector bits = LongVector.fromArray(L, words, index).lanewise(LSHL, shift);
      uniform(bits.lanewise(LSHR, 12), a0).intoArray(t, row + i);
      uniform(bits.lanewise(LSHR, 4), a1).intoArray(t, row + ROW + i);
      uniform(bits.lanewise(LSHL, 4), a2).intoArray(t, row + 2 * ROW + i);
      uniform(bits.lanewise(LSHL, 12), a3).intoArray(t, row + 3 * ROW + i);
    }
  }

  private void scaleNoise(int mode, Block b) {
    double[] t = b.to;
    int row = NOISE + mode * ROW;
    double amplitude = amplitudes[mode];
    for (int i = b.table, end = i + b.n; i < end; i += LANES) {
      at(t, row + i).mul(amplitude).intoArray(t, row + i);
    }
  }

  private static DoubleVector uniform(LongVector bits, double amplitude) {
    DoubleVector oneToTwo = bits.and(TOP_OF_MANTISSA).or(ONE).reinterpretAsDoubles();
    return oneToTwo.fma(all(amplitude), all(-(1 + ModeNoise.CENTER) * amplitude));
  }
}
