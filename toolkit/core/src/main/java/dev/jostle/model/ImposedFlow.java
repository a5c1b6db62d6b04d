package dev.jostle.model;

import dev.jostle.math.Mat3;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import java.io.Serializable;

/**
 * An imposed flow of the solvent, u(x, t), as it would be without the particles. {@link LinearFlow}
 * and {@link Flows} have the usual ones, and a lambda will do for your own:
 *
 * <pre>{@code
 * ImposedFlow kolmogorov = (r, t) -> new Vec3(Math.sin(r.y()), 0, 0);
 * }</pre>
 */
@FunctionalInterface
public interface ImposedFlow extends Serializable {
  Vec3 velocity(Vec3 position, double time);

  /**
   * The matrix ∂u_a/∂x_b. By default it comes from central differences.
   *
   * @param scale a length over which the flow changes little, such as a particle's radius
   */
  default Mat3 gradient(Vec3 position, double time, double scale) {
    double h = 1e-3 * scale;
    Vec3[] columns = {Vec3.X, Vec3.Y, Vec3.Z};
    for (int b = 0; b < 3; b++) {
      Vec3 ahead = velocity(position.plus(columns[b].times(h)), time);
      columns[b] = ahead.minus(velocity(position.minus(columns[b].times(h)), time)).times(0.5 / h);
    }
    return Mat3.ofRows(columns[0], columns[1], columns[2]).transpose();
  }

  /** Adds {@code factor} times the flow at each position to {@code out}. */
  default void addVelocity(double factor, Vectors positions, double time, Vectors out) {
    for (int i = 0; i < positions.size(); i++) {
      Vec3 u = velocity(positions.get(i), time);
      out.add(i, factor * u.x(), factor * u.y(), factor * u.z());
    }
  }

  /** Whether the solvent is known to rest everywhere and always. */
  default boolean isAtRest() {
    return false;
  }

  /** A flow u = a(t) κ x, whose gradient is the same everywhere. A periodic box can follow it. */
  interface Linear extends ImposedFlow {
    /** The steady flow κ x. */
    LinearFlow pattern();

    /** The factor a(t). */
    double amplitude(double time);

    /** The integral of a(t) from time 0, so that κ times this is the strain. */
    double integral(double time);

    /** The ω of a flow whose amplitude is cos ωt while it is on, or else 0. */
    default double frequency() {
      return 0;
    }

    @Override
    default Vec3 velocity(Vec3 position, double time) {
      return pattern().velocity(position).times(amplitude(time));
    }

    @Override
    default Mat3 gradient(Vec3 position, double time, double scale) {
      return pattern().gradient().times(amplitude(time));
    }

    @Override
    default void addVelocity(double factor, Vectors positions, double time, Vectors out) {
      pattern().addVelocity(factor * amplitude(time), positions, out);
    }

    @Override
    default boolean isAtRest() {
      return pattern().isAtRest();
    }
  }
}
