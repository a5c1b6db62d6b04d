package dev.jostle.model;

import dev.jostle.math.Mat3;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;

/**
 * A steady imposed flow of the solvent, u(r) = κ r.
 *
 * @param gradient κ, whose entry (a, b) is ∂u_a/∂r_b; its trace is zero
 */
public record LinearFlow(Mat3 gradient) implements ImposedFlow.Linear {
  /** Solvent at rest. */
  public static final LinearFlow NONE = new LinearFlow(Mat3.ZERO);

  public LinearFlow {
    double largest = 0;
    for (double entry : Require.present("gradient", gradient).toArray()) {
      largest = Math.max(largest, Math.abs(Require.finite("the flow rate", entry)));
    }
    if (Math.abs(gradient.trace()) > 1e-12 * largest) {
      throw new IllegalArgumentException(
          "the velocity gradient has trace "
              + gradient.trace()
              + "; the solvent is incompressible, so make it 0");
    }
  }

  /** Simple shear, u = (rate y, 0, 0). */
  public static LinearFlow shear(double rate) {
    return new LinearFlow(new Mat3(0, rate, 0, 0, 0, 0, 0, 0, 0));
  }

  /** Uniaxial extension, u = rate (x, -y/2, -z/2). */
  public static LinearFlow extension(double rate) {
    return new LinearFlow(Mat3.diagonal(rate, -rate / 2, -rate / 2));
  }

  /** Planar extension, u = rate (x, -y, 0). */
  public static LinearFlow planarExtension(double rate) {
    return new LinearFlow(Mat3.diagonal(rate, -rate, 0));
  }

  @Override
  public LinearFlow pattern() {
    return this;
  }

  @Override
  public double amplitude(double time) {
    return 1;
  }

  @Override
  public double integral(double time) {
    return time;
  }

  @Override
  public boolean isAtRest() {
    return gradient.xy() == 0 && isSimpleShear();
  }

  /** Whether the flow is {@link #shear} at some rate, zero included. */
  public boolean isSimpleShear() {
    Mat3 k = gradient;
    return k.xx() == 0
        && k.xz() == 0
        && k.yx() == 0
        && k.yy() == 0
        && k.yz() == 0
        && k.zx() == 0
        && k.zy() == 0
        && k.zz() == 0;
  }

  public Vec3 velocity(Vec3 position) {
    return gradient.times(position);
  }

  @Override
  public Vec3 velocity(Vec3 position, double time) {
    return velocity(position);
  }

  /** Adds {@code factor} times the flow at each position to {@code out}. */
  public void addVelocity(double factor, Vectors positions, Vectors out) {
    Mat3 k = gradient;
    for (int i = 0; i < positions.size(); i++) {
      double x = factor * positions.x(i);
      double y = factor * positions.y(i);
      double z = factor * positions.z(i);
      out.add(
          i,
          k.xx() * x + k.xy() * y + k.xz() * z,
          k.yx() * x + k.yy() * y + k.yz() * z,
          k.zx() * x + k.zy() * y + k.zz() * z);
    }
  }

  @Override
  public String toString() {
    if (isSimpleShear()) {
      return isAtRest() ? "none" : "shear at rate " + gradient.xy();
    }
    return "gradient " + gradient.row(0) + ", " + gradient.row(1) + ", " + gradient.row(2);
  }
}
