package dev.jostle.rigid;

import dev.jostle.math.Blas;
import dev.jostle.math.Orientations;
import dev.jostle.math.Vectors;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
import dev.jostle.sim.internal.Motion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A {@link Step} for particles that turn. Its vectors have 6N entries, laid out as in {@link
 * Mobility.Rotational}, and are reused in the next step. Everything is evaluated where the bodies
 * are now, and at the time for which the loads were last asked. A rule that is written with {@link
 * Step} alone turns bodies as well; this class is for those that want the six components in one
 * array. Euler-Maruyama with the thermal drift is
 *
 * <pre>{@code
 * Integrator euler = step -> {
 *   var bodies = RigidStep.of(step);
 *   double[] v = bodies.velocity(bodies.loads(step.time()));
 *   Blas.axpy(1, bodies.brownianVelocity(), v);
 *   Blas.axpy(1, bodies.thermalDrift(), v);
 *   bodies.moveFromStart(step.dt(), v);
 * };
 * }</pre>
 */
public final class RigidStep {
  private final Mobility.Rotational mobility;
  private final Motion motion;
  private final Configuration at;
  private final Vectors carried;
  private final int size;
  private final Vectors positions;
  private final Orientations orientations;
  private final Vectors startPositions;
  private final Orientations startOrientations;
  private final List<double[]> pool = new ArrayList<>();
  private int borrowed;
  private double time;
  private Step step;

  private RigidStep(Setup setup) {
    mobility = mobilityOf(setup);
    size = setup.size();
    positions = setup.particles().positions();
    motion = Motion.of(setup);
    at = new Configuration(setup);
    carried = setup.ambient().isAtRest() ? null : new Vectors(size).withAngular(new Vectors(size));
    orientations =
        setup.particles().hasOrientations()
            ? setup.particles().orientations()
            : new Orientations(size);
    startPositions = positions.copy();
    startOrientations = orientations.copy();
  }

  /** Starts the step: remembers where the bodies are. */
  public static RigidStep of(Step step) {
    RigidStep bodies = step.setup().workspace(RigidStep.class, RigidStep.class, RigidStep::new);
    bodies.motion.claimTurning();
    bodies.time = step.time();
    bodies.step = step;
    bodies.borrowed = 0;
    bodies.startPositions.set(bodies.positions);
    bodies.startOrientations.set(bodies.orientations);
    return bodies;
  }

  /** For {@code Integrator.check}: refuses a system that is not of overdamped, turning bodies. */
  public static void check(Setup setup) {
    setup.requireAtMost(Setup.Feature.MOBILITY, Setup.Feature.ROTATION, Setup.Feature.FLOW);
    mobilityOf(setup);
    setup.particles().orientations();
  }

  /** A vector of zeros. */
  public double[] scratch() {
    double[] vector = borrow();
    Arrays.fill(vector, 0);
    return vector;
  }

  /** New independent standard normal numbers. */
  public double[] noise() {
    double[] noise = borrow();
    step.random().gaussian(noise);
    return noise;
  }

  /** The forces and torques at a time within the step. */
  public double[] loads(double time) {
    this.time = time;
    int mark = step.scratchMark();
    double[] all = scratch();
    if (step.particles().hasOrientations()) {
      Loads loads = step.loads(positions, orientations, time);
      System.arraycopy(loads.forces().data(), 0, all, 0, 3 * size);
      System.arraycopy(loads.torques().data(), 0, all, 3 * size, 3 * size);
    } else {
      System.arraycopy(step.forces(positions, time).data(), 0, all, 0, 3 * size);
    }
    step.releaseScratch(mark);
    return all;
  }

  /** The velocities and angular velocities that loads and the imposed flow cause. */
  public double[] velocity(double[] loads) {
    return stage("velocity", addAmbient(mobilityTimes(loads)));
  }

  /** N times the loads, without the imposed flow. */
  public double[] mobilityTimes(double[] loads) {
    double[] velocity = borrow();
    here().apply(positions, orientations, loads, velocity);
    return velocity;
  }

  /** Adds what the imposed flow causes, and returns the vector. */
  double[] addAmbient(double[] velocity) {
    if (carried != null) {
      here();
      motion.addAmbient(at, carried.clear());
      for (int k = 0; k < 3 * size; k++) {
        velocity[k] += carried.data()[k];
        velocity[3 * size + k] += carried.angular().data()[k];
      }
    }
    return velocity;
  }

  /** Has the step drawn again, with new noise, if a body is where it may not be. */
  void requireClear() {
    motion.requireClear(positions, orientations);
  }

  /** The mobility, brought to where the bodies are. */
  private Mobility.Rotational here() {
    mobility.moveTo(at.set(positions, orientations, time));
    return mobility;
  }

  /** A new Gaussian velocity with covariance 2 kT N / dt. */
  public double[] brownianVelocity() {
    double[] velocity = scratch();
    if (step.kT() > 0) {
      here().sample(positions, orientations, step.random(), velocity);
      Blas.scale(Math.sqrt(2 * step.kT() / step.dt()), velocity, velocity);
    }
    return stage("noise", velocity);
  }

  /** The thermal drift velocity kT ∇·N, or an unbiased random estimate of it. */
  public double[] thermalDrift() {
    double[] drift = scratch();
    if (step.kT() > 0) {
      here().divergence(positions, orientations, step.random(), drift);
      Blas.scale(step.kT(), drift, drift);
    }
    return stage("drift", drift);
  }

  /**
   * Puts the bodies where this velocity takes them in this time from the start of the step. They
   * turn exactly, by the rotation vector ω × duration.
   */
  public void moveFromStart(double duration, double[] velocity) {
    Blas.axpy(duration, velocity, positions.set(startPositions).data());
    orientations.set(startOrientations);
    for (int i = 0, k = 3 * size; i < size; i++, k++) {
      orientations.rotate(
          i,
          duration * velocity[k],
          duration * velocity[k + size],
          duration * velocity[k + 2 * size]);
    }
  }

  /** Puts the bodies back to try the step again, with new noise. Earlier vectors are reused. */
  public void restart() {
    positions.set(startPositions);
    orientations.set(startOrientations);
    time = step.time();
    borrowed = 0;
  }

  /** The first body that is where the mobility does not allow it, or -1. */
  public int obstructed() {
    return mobility.obstructed(positions, orientations);
  }

  /** Names the two halves of a vector as the stages "name" and "angular name", and returns it. */
  public double[] stage(String name, double[] vector) {
    if (step.isExplaining()) {
      step.stage(name, Vectors.wrap(Arrays.copyOfRange(vector, 0, 3 * size)));
      step.stage("angular " + name, Vectors.wrap(Arrays.copyOfRange(vector, 3 * size, 6 * size)));
    }
    return vector;
  }

  private static Mobility.Rotational mobilityOf(Setup setup) {
    if (!setup.hasMobility()) {
      throw new IllegalArgumentException(
          "bodies that turn need a mobility; add one, such as .mobility(Multiblob.independent())");
    }
    return setup.mobility(
        Mobility.Rotational.class,
        "a mobility with rotation, such as Multiblob or Rpy.aboveWall()");
  }

  private double[] borrow() {
    if (borrowed == pool.size()) {
      pool.add(new double[6 * size]);
    }
    return pool.get(borrowed++);
  }
}
