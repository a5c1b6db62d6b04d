package dev.jostle.sim.internal;

import dev.jostle.math.Blas;
import dev.jostle.math.LinearOperator;
import dev.jostle.math.Orientations;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.ConjugateGradient;
import dev.jostle.model.Particles;
import dev.jostle.random.Noise;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;
import java.util.Arrays;

/**
 * The mobility of one simulation over generalised coordinates. While the step turns the particles,
 * vectors have an {@link Vectors#angular() angular} part: that of positions is the rotation vector
 * since the start of the step, that of forces the torques, and that of velocities the angular
 * velocities. Otherwise these are the operator's own operations.
 *
 * <p>An angular part in turn carries a tally of one vector, which arithmetic combines in the same
 * way. It tells how much of each {@link Term} has gone into a result.
 */
public final class Motion {
  /** The causes of rotation. */
  public enum Term {
    TORQUE,
    NOISE,
    FLOW
  }

  /** Thrown where a body would be where its mobility does not allow it. */
  public static final class Obstruction extends SimulationException {
    private static final long serialVersionUID = 1;

    Obstruction(int body) {
      super(
          "body "
              + body
              + " runs into the wall; shorten the time step, or repel its blobs with"
              + " BodyForces.wall(..)");
    }
  }

  private static final double INVERSE_TOLERANCE = 1e-7;

  private final Particles particles;
  private final int size;
  private final Mobility.Operator operator;
  private final Mobility.Rotational rotational;
  private final boolean constant;
  private final boolean listens;
  private final Configuration at;
  private final Vectors positions;
  private final Orientations start;
  private final Orientations trial;
  private final double[] in;
  private final double[] out;
  private Inverse inverse;
  private boolean turning;
  private boolean claimed;
  private boolean flowing;
  private boolean used;
  private boolean flowUsed;
  private double time;

  private Motion(Setup setup) {
    particles = setup.particles();
    size = setup.size();
    operator = setup.hasMobility() ? setup.mobility() : null;
    rotational =
        particles.hasOrientations() && operator instanceof Mobility.Rotational can ? can : null;
    constant = operator instanceof Mobility.Diagonal diagonal && diagonal.isConstant();
    listens = operator != null && listens(operator);
    at = new Configuration(setup);
    flowing = !setup.ambient().isAtRest();
    positions = generalised(particles.positions());
    int turned = rotational == null ? 0 : size;
    start = new Orientations(turned);
    trial = new Orientations(turned);
    in = new double[6 * turned];
    out = new double[6 * turned];
  }

  public static Motion of(Setup setup) {
    return setup.workspace(Motion.class, Motion.class, Motion::new);
  }

  /** Whether the particles have orientations, and the mobility knows rotation. */
  public boolean canTurn() {
    return rotational != null;
  }

  /** Whether angular parts are in use. */
  public boolean isTurning() {
    return turning;
  }

  /** Whether the integrator turns the particles itself. */
  public boolean isClaimed() {
    return claimed;
  }

  /** Leaves all turning to the integrator from now on. */
  public void claimTurning() {
    setClaimed(true);
  }

  public void setClaimed(boolean claimed) {
    this.claimed = claimed;
    turning = !claimed && canTurn();
  }

  /**
   * Whether turning and moving have nothing to do with each other, as for free-draining spheres.
   */
  public boolean isSeparable() {
    return operator instanceof Mobility.Diagonal && !dependsOnOrientation();
  }

  /** Whether the mobility is known to be constant, so that its divergence is zero. */
  public boolean isConstant() {
    return constant && rotational == null;
  }

  public boolean dependsOnOrientation() {
    return rotational != null && rotational.dependsOnOrientation();
  }

  /** For a system whose flow is applied elsewhere: {@link #addAmbient} adds nothing from now on. */
  public void leaveOutFlow() {
    flowing = false;
  }

  /** Whether the mobility has been asked for anything. */
  public boolean wasUsed() {
    return used;
  }

  public boolean wasFlowUsed() {
    return flowUsed;
  }

  /** Starts a step from the particles as they are, and brings the operator there. */
  public void begin(double time) {
    this.time = time;
    if (turning) {
      start.set(particles.orientations());
      positions.angular().clear();
    }
    if (listens) {
      operator.moveTo(at.set(particles.positions(), time));
    }
  }

  /** Sets the time of the stage that follows. */
  public void setTime(double time) {
    this.time = time;
  }

  /** The particles' own positions, with their angular part. */
  public Vectors positions() {
    return positions;
  }

  /** The orientations at the start of the step. */
  public Orientations startOrientations() {
    return start;
  }

  /** New zero vectors, with an angular part if the particles can turn. */
  public Vectors vectors() {
    return generalised(new Vectors(size));
  }

  /** How much of a term is in the angular part of v. */
  public static double share(Vectors v, Term term) {
    return v.angular().angular().data()[term.ordinal()];
  }

  /** Notes that the angular part of v has gained a term. */
  public static void count(Vectors v, Term term) {
    Vectors tally = v.angular().angular();
    if (tally != null) {
      tally.data()[term.ordinal()]++;
    }
  }

  /** The configuration at generalised positions x and the time of the stage. It is reused. */
  public Configuration at(Vectors x) {
    if (!turning || x.angular() == null || isZero(x.angular().data())) {
      return at.set(x, time);
    }
    requireClear(x, trial.set(start).rotate(1, x.angular()));
    return at.set(x, trial, time);
  }

  /** The same, and brings the operator there. */
  public Configuration moveTo(Vectors x) {
    at(x);
    if (operator != null) {
      operator.moveTo(at);
    }
    return at;
  }

  /** Throws an {@link Obstruction} if a body may not be there. */
  public void requireClear(Vectors x, Orientations q) {
    int body = rotational.obstructed(x, q);
    if (body >= 0) {
      throw new Obstruction(body);
    }
  }

  /** u = M f. */
  public Vectors apply(Vectors x, Vectors f, Vectors u) {
    if (!prepare(x, u)) {
      operator.apply(x, f, u);
      return u;
    }
    rotational.apply(x, at.orientations(), pack(f), out);
    return unpack(u, f);
  }

  /** f = M⁻¹ u, for an operator that is invertible or turns the particles. */
  public Vectors applyInverse(Vectors x, Vectors u, Vectors f) {
    if (!prepare(x, f)) {
      ((Mobility.Invertible) operator).applyInverse(x, u, f);
      return f;
    }
    inverse = inverse == null ? new Inverse() : inverse;
    inverse.solve(pack(u), out);
    return unpack(f, u);
  }

  /** A sample with covariance M. */
  public Vectors sample(Vectors x, Noise noise, Vectors u) {
    if (!prepare(x, u)) {
      operator.sample(x, noise, u);
      return u;
    }
    rotational.sample(x, at.orientations(), noise, out);
    count(unpack(u, null), Term.NOISE);
    return u;
  }

  /** ∇·M, or a random vector with that mean. */
  public Vectors divergence(Vectors x, Noise noise, Vectors u) {
    if (!prepare(x, u)) {
      operator.divergence(x, noise, u);
      return u;
    }
    rotational.divergence(x, at.orientations(), noise, out);
    return unpack(u, null);
  }

  /** Adds the velocities that the imposed flow causes at x. */
  public Vectors addAmbient(Vectors x, Vectors u) {
    return flowing ? addAmbient(moveTo(x), u) : u;
  }

  /** The same at a configuration that the operator has been brought to. */
  public Vectors addAmbient(Configuration where, Vectors u) {
    if (flowing) {
      flowUsed = true;
      operator.addAmbient(where, u);
      if (u.angular() != null) {
        count(u, Term.FLOW);
      }
    }
    return u;
  }

  /** Brings the operator to x, and says whether the result is to have an angular part. */
  private boolean prepare(Vectors x, Vectors result) {
    used = true;
    if (listens || turning) {
      operator.moveTo(at(x));
    }
    if (result.angular() != null && !turning) {
      result.angular().clear();
    }
    return turning && result.angular() != null;
  }

  /**
   * Whether the operator has a {@code moveTo} of its own. A tiny system's step notices the call.
   */
  private static boolean listens(Mobility.Operator operator) {
    try {
      Class<?> owner =
          operator.getClass().getMethod("moveTo", Configuration.class).getDeclaringClass();
      return owner != Mobility.Operator.class;
    } catch (NoSuchMethodException impossible) {
      throw new LinkageError("an operator lacks moveTo", impossible);
    }
  }

  private Vectors generalised(Vectors linear) {
    return rotational == null
        ? linear
        : linear.withAngular(new Vectors(size).withAngular(new Vectors(1)));
  }

  private double[] pack(Vectors v) {
    System.arraycopy(v.data(), 0, in, 0, 3 * size);
    if (v.angular() == null) {
      Arrays.fill(in, 3 * size, 6 * size, 0);
    } else {
      System.arraycopy(v.angular().data(), 0, in, 3 * size, 3 * size);
    }
    return in;
  }

  /** The result takes over the tally of what it was computed from. */
  private Vectors unpack(Vectors result, Vectors cause) {
    if (cause == null || cause.angular() == null) {
      result.angular().clear();
    } else {
      result.angular().set(cause.angular());
    }
    System.arraycopy(out, 0, result.data(), 0, 3 * size);
    System.arraycopy(out, 3 * size, result.angular().data(), 0, 3 * size);
    return result;
  }

  public static boolean isZero(double[] values) {
    for (double value : values) {
      if (value != 0) {
        return false;
      }
    }
    return true;
  }

  /** Conjugate gradients, with angles measured as arcs so that all entries have one unit. */
  private final class Inverse implements LinearOperator {
    private final ConjugateGradient solver =
        new ConjugateGradient(6 * size, INVERSE_TOLERANCE, 2000);
    private final double[] loads = new double[6 * size];

    void solve(double[] velocities, double[] result) {
      Arrays.fill(result, 0);
      solver.solve(this, timesRadii(velocities), result);
      timesRadii(result);
    }

    @Override
    public void apply(double[] vector, double[] product) {
      Blas.scale(1, vector, loads);
      rotational.apply(at.positions(), at.orientations(), timesRadii(loads), product);
      timesRadii(product);
    }

    private double[] timesRadii(double[] vector) {
      for (int k = 3 * size; k < 6 * size; k++) {
        vector[k] *= particles.radius(k % size);
      }
      return vector;
    }
  }
}
