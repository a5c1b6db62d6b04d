package dev.jostle.mobility;

import dev.jostle.math.Orientations;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.internal.RpyMethod;
import dev.jostle.random.Noise;
import dev.jostle.sim.Mobility;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * RPY for spheres that have orientations. The operations without torques are those of spheres that
 * have none, and the 6N matrix is set up only when it is first used.
 */
class TurningRpy implements Mobility.RotationalFactor, Mobility.Invertible, InAmbientFlow {
  private final Mobility.Invertible linear;
  private final Supplier<GrandRpy> factory;
  private final RpySurroundings surroundings;
  private GrandRpy grand;
  private boolean turned;

  private TurningRpy(
      Mobility.Invertible linear, RpySurroundings surroundings, Supplier<GrandRpy> factory) {
    this.linear = linear;
    this.surroundings = surroundings;
    this.factory = factory;
  }

  /** With the capabilities of {@code linear}, and those of rotation. */
  static TurningRpy of(
      Mobility.Invertible linear, RpySurroundings surroundings, Supplier<GrandRpy> factory) {
    return linear instanceof RpyOperator whole
        ? new WithRoot(whole, factory)
        : new TurningRpy(linear, surroundings, factory);
  }

  @Override
  public RpySurroundings surroundings() {
    return surroundings;
  }

  @Override
  public void apply(Vectors x, Vectors f, Vectors out) {
    linear.apply(x, f, out);
  }

  @Override
  public void apply(Vectors x, Orientations q, double[] loads, double[] out) {
    grand().apply(x, loads, out);
  }

  @Override
  public void sample(Vectors x, Noise noise, Vectors out) {
    turned = false;
    linear.sample(x, noise, out);
  }

  @Override
  public void sample(Vectors x, Orientations q, Noise noise, double[] out) {
    turned = true;
    grand().sample(x, noise, out);
  }

  @Override
  public void divergence(Vectors x, Noise noise, Vectors out) {
    linear.divergence(x, noise, out);
  }

  /** Exactly zero: every block is an incompressible field, and none depends on orientations. */
  @Override
  public void divergence(Vectors x, Orientations q, Noise noise, double[] out) {
    Arrays.fill(out, 0);
  }

  @Override
  public void applyInverse(Vectors x, Vectors u, Vectors out) {
    linear.applyInverse(x, u, out);
  }

  @Override
  public void applyFactor(Vectors x, Orientations q, double[] w, double[] out) {
    turned = true;
    grand().applyFactor(x, w, out);
  }

  @Override
  public void applyInverseFactor(Vectors x, Orientations q, double[] w, double[] out) {
    grand().applyInverseFactor(x, w, out);
  }

  @Override
  public int iterations() {
    return turned ? grand().iterations() : linear.iterations();
  }

  @Override
  public String toString() {
    return linear.toString();
  }

  private GrandRpy grand() {
    if (grand == null) {
      grand = factory.get();
    }
    return grand;
  }

  private static final class WithRoot extends TurningRpy implements Mobility.SquareRoot, RpyMethod {
    private final RpyOperator whole;

    WithRoot(RpyOperator whole, Supplier<GrandRpy> factory) {
      super(whole, whole.surroundings(), factory);
      this.whole = whole;
    }

    @Override
    public void applyRoot(Vectors x, Vectors w, Vectors out) {
      super.turned = false;
      whole.applyRoot(x, w, out);
    }

    @Override
    public boolean isDirect() {
      return whole.isDirect();
    }

    @Override
    public boolean hasFactor() {
      return whole.hasFactor();
    }

    @Override
    public double noiseTolerance() {
      return whole.noiseTolerance();
    }
  }
}
