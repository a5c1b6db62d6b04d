package dev.jostle.sim;

import dev.jostle.math.Orientations;
import dev.jostle.math.Vectors;
import dev.jostle.random.Noise;

/** How forces move the particles through the solvent: the matrix M(x) in u = M f. */
@FunctionalInterface
public interface Mobility extends Role {
  /** Checks that this mobility suits the system, and makes its operator for one simulation. */
  Operator bind(Setup setup);

  /**
   * The three operations of a mobility at positions x. Each overwrites {@code out}, which is not
   * one of its inputs. An operator that carries anything from step to step that affects its results
   * is also {@link Stateful}.
   */
  interface Operator {
    /** out = M(x) f. */
    void apply(Vectors x, Vectors f, Vectors out);

    /** A Gaussian sample with mean zero and covariance M(x). */
    void sample(Vectors x, Noise noise, Vectors out);

    /** ∇·M(x), or a random vector with that mean. The thermal drift is kT times this. */
    void divergence(Vectors x, Noise noise, Vectors out);

    /** The products that the last {@link #sample} took, or 0 if it was direct. */
    default int iterations() {
      return 0;
    }

    /**
     * Tells the operator the whole configuration before its operations: the orientations, the time
     * and the box as it is then. It is called often, and {@code at} is reused.
     */
    default void moveTo(Configuration at) {}

    /**
     * Adds the velocities that the imposed flow gives to particles free of force and torque, with
     * their {@link Vectors#angular() angular} part if there is one. By default each moves with the
     * flow at its centre, and turns with half the vorticity there. It follows {@link #moveTo}.
     */
    default void addAmbient(Configuration at, Vectors velocities) {
      at.addFlow(velocities);
    }

    /**
     * Called when the stress is read, to add what the particles exert through the solvent, such as
     * their stresslets, with {@link Step#virial}. It moves nothing.
     */
    default void addStress(Step step) {}
  }

  /** An operator whose samples are B(x) w, for one draw w of 3N normal numbers, with B Bᵀ = M. */
  interface SquareRoot extends Operator {
    /** out = B(x) w. */
    void applyRoot(Vectors x, Vectors w, Vectors out);
  }

  /** An operator that can give the forces for given velocities. */
  interface Invertible extends Operator {
    /** out = M(x)⁻¹ u. */
    void applyInverse(Vectors x, Vectors u, Vectors out);
  }

  /** An operator that couples no particles: each has a symmetric 3 by 3 mobility of its own. */
  interface Local extends SquareRoot, Invertible {
    /** Writes xx, xy, xz, yy, yz and zz for each particle in turn. */
    void blocks(Vectors x, double[] out);
  }

  /** An operator that couples neither particles nor axes. */
  interface Diagonal extends SquareRoot, Invertible {
    /** The mobility of each particle along each axis. */
    void diagonal(Vectors x, Vectors out);

    /** Whether the diagonal is the same at all positions. */
    boolean isConstant();
  }

  /**
   * An operator that also takes torques and gives angular velocities: the 6N by 6N matrix N(x, q).
   * Its vectors hold the linear part, laid out as {@link Vectors#data()}, and then the angular
   * part, all in the laboratory frame. The operations that it inherits are those without torques.
   */
  interface Rotational extends Operator {
    /** out = N(x, q) loads. */
    void apply(Vectors x, Orientations q, double[] loads, double[] out);

    /** A Gaussian sample with mean zero and covariance N(x, q). */
    void sample(Vectors x, Orientations q, Noise noise, double[] out);

    /** ∇·N over shifts and turns, or a random vector with that mean. */
    void divergence(Vectors x, Orientations q, Noise noise, double[] out);

    /** Whether N changes as the particles turn. If so, an integrator must turn them. */
    default boolean dependsOnOrientation() {
      return false;
    }

    /** The first body that is where it may not be, as in a wall, or -1. */
    default int obstructed(Vectors x, Orientations q) {
      return -1;
    }
  }

  /** A rotational operator with a factor B Bᵀ = N that it can invert. */
  interface RotationalFactor extends Rotational {
    /** out = B w, a velocity with covariance N. */
    void applyFactor(Vectors x, Orientations q, double[] w, double[] out);

    /** out = B⁻ᵀ w, the load that causes the velocity B w. */
    void applyInverseFactor(Vectors x, Orientations q, double[] w, double[] out);
  }
}
