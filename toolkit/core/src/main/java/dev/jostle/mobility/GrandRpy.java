package dev.jostle.mobility;

import dev.jostle.math.Vectors;
import dev.jostle.mobility.internal.Spheres;
import dev.jostle.mobility.periodic.SpectralEwald;
import dev.jostle.random.Noise;
import java.util.function.Supplier;

/**
 * The 6N by 6N RPY matrix N with a factor of it. Shifts and turns differ in units, so root and
 * inverse are those of D N D, in which every sphere has the same mobility in all six directions.
 * The factor is B = D⁻¹ (D N D)^½.
 */
final class GrandRpy {
  /** out = N(x) loads. */
  @FunctionalInterface
  interface Product {
    void apply(Vectors x, double[] loads, double[] out);
  }

  private final Product product;
  private final Supplier<SpectralEwald> split;
  private final double[] scales;
  private final double[] scaledLoads;
  private final Vectors in;
  private final Vectors result;

  /** D N D, which takes the angular parts as N further vectors. */
  private final RpyOperator scaled;

  private boolean sampledInParts;

  /**
   * @param entries the matrix to factor, or null for a Lanczos root
   * @param split the sum that samples itself in two parts, or null to sample by the factor
   * @param linear the operator without rotation, whose box and tolerances these are too
   */
  GrandRpy(
      double[] radii,
      Product product,
      RpyOperator.Entries entries,
      Supplier<SpectralEwald> split,
      RpyOperator linear) {
    this.product = product;
    this.split = split;
    scales = Spheres.unitScales(radii);
    scaledLoads = new double[scales.length];
    in = new Vectors(2 * radii.length);
    result = new Vectors(2 * radii.length);
    scaled =
        linear.withRotation(
            this::applyScaled, entries == null ? null : (x, out) -> fillScaled(entries, x, out));
  }

  void apply(Vectors x, double[] loads, double[] out) {
    Spheres.requireCount(scales.length / 6, x, loads, out);
    product.apply(x, loads, out);
  }

  void sample(Vectors x, Noise noise, double[] out) {
    if (split == null) {
      noise.gaussian(out);
      applyFactor(x, out, out);
    } else {
      split.get().sample(x, noise, out);
      sampledInParts = true;
    }
  }

  /** out = B w. */
  void applyFactor(Vectors x, double[] w, double[] out) {
    root(x, w, out);
    for (int k = 0; k < scales.length; k++) {
      out[k] = result.data()[k] / scales[k];
    }
  }

  /** out = B⁻ᵀ w = N⁻¹ B w. */
  void applyInverseFactor(Vectors x, double[] w, double[] out) {
    root(x, w, out);
    scaled.applyInverse(x, result, in);
    scale(in.data(), out);
  }

  int iterations() {
    return sampledInParts ? split.get().iterations() : scaled.iterations();
  }

  private void root(Vectors x, double[] w, double[] out) {
    Spheres.requireCount(scales.length / 6, x, w, out);
    sampledInParts = false;
    System.arraycopy(w, 0, in.data(), 0, w.length);
    scaled.applyRoot(x, in, result);
  }

  private void applyScaled(Vectors x, Vectors loads, Vectors out) {
    scale(loads.data(), scaledLoads);
    product.apply(x, scaledLoads, out.data());
    scale(out.data(), out.data());
  }

  private void fillScaled(RpyOperator.Entries entries, Vectors x, double[] out) {
    entries.fill(x, out);
    for (int row = 0; row < scales.length; row++) {
      for (int column = 0; column < scales.length; column++) {
        out[row * scales.length + column] *= scales[row] * scales[column];
      }
    }
  }

  private void scale(double[] values, double[] out) {
    for (int k = 0; k < scales.length; k++) {
      out[k] = scales[k] * values[k];
    }
  }
}
