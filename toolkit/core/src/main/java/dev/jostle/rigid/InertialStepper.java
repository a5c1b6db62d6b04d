package dev.jostle.rigid;

import dev.jostle.math.Orientations;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.BodyFrame;
import dev.jostle.model.Particles;
import dev.jostle.rigid.RigidLangevin.Scheme;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
import java.util.Arrays;

/** The steps of {@link RigidLangevin} for one simulation. */
final class InertialStepper {
  private final Particles particles;
  private final int size;
  private final double dt;
  private final Setup setup;
  private final BodyFrame frame = new BodyFrame();

  /** The loads where they were last evaluated, which is usually where the next step starts. */
  private final Vectors forces;

  private final Vectors torques;
  private final Vectors loadedPositions;
  private final Orientations loadedOrientations;
  private long loadedStep = -1;

  /** How the flow moves free bodies, or null if the solvent rests. */
  private final Vectors carried;

  private final Configuration at;

  private Scheme scheme;
  private InertialBody[] bodies;

  private final double[] increments;
  private final double[] integrals;

  /** Per body, in its own frame: the velocity at the start, and what is known of its change. */
  private final double[][] velocities;

  private final double[][] kicks;
  private final double[] acceleration = new double[6];
  private final double[] local = new double[6];
  private final double[] move = new double[6];
  private final double[] shift = new double[3];

  InertialStepper(Setup setup) {
    particles = setup.particles();
    size = setup.size();
    dt = setup.timeStep();
    this.setup = setup;
    forces = new Vectors(size);
    torques = new Vectors(size);
    loadedPositions = new Vectors(size);
    loadedOrientations = new Orientations(size);
    carried = setup.ambient().isAtRest() ? null : new Vectors(size).withAngular(new Vectors(size));
    at = new Configuration(setup);
    increments = new double[6 * size];
    integrals = new double[6 * size];
    velocities = new double[size][6];
    kicks = new double[size][6];
  }

  /** Works out the constant terms, the first time. */
  InertialStepper prepare(RigidLangevin method) {
    if (bodies != null) {
      return this;
    }
    scheme = method.scheme();
    FixedTensorOperator friction =
        setup.hasMobility()
            ? setup.mobility(
                FixedTensorOperator.class,
                "a mobility that is constant in the frame of each body, such as a BodyMobility")
            : null;
    bodies = new InertialBody[size];
    for (int i = 0; i < size; i++) {
      BodyMobility tensor = friction == null ? null : friction.tensor(i);
      boolean likeLast =
          i > 0
              && particles.mass(i) == particles.mass(i - 1)
              && method.moments(i).equals(method.moments(i - 1))
              && (tensor == null || tensor.equals(friction.tensor(i - 1)));
      bodies[i] =
          likeLast
              ? bodies[i - 1]
              : new InertialBody(
                  particles.mass(i),
                  method.moments(i),
                  tensor,
                  setup.solvent().kT(),
                  method.cooling(),
                  dt);
    }
    return this;
  }

  void advance(Step step) {
    drawNoise(step);
    load(step, step.index(), step.time());
    for (int i = 0; i < size; i++) {
      moveBody(i);
    }
    if (scheme != Scheme.EXPLICIT_EULER) {
      load(step, step.index() + 1, step.endTime());
    }
    int most = 0;
    for (int i = 0; i < size; i++) {
      most = Math.max(most, accelerateBody(i));
    }
    step.stage("iterations", most);
    step.stage("velocity", particles.velocities());
    step.stage("angular velocity", particles.angularVelocities());
  }

  /** W and its time integral Y, Eq. 67. */
  private void drawNoise(Step step) {
    step.random().gaussian(increments);
    step.random().gaussian(integrals);
    double root = Math.sqrt(dt);
    double scale = scheme == Scheme.TAYLOR ? dt * root / 2 : 0;
    for (int k = 0; k < increments.length; k++) {
      integrals[k] = scale * (increments[k] + integrals[k] * Math.sqrt(1. / 3));
      increments[k] *= root;
    }
    step.stage("noise W", increments);
    step.stage("integrated noise Y", integrals);
  }

  private void load(Step step, long index, double time) {
    Vectors x = particles.positions();
    Orientations q = particles.orientations();
    if (step.mayHaveNewForces()
        || index != loadedStep
        || !loadedPositions.sameAs(x)
        || !loadedOrientations.sameAs(q)) {
      Loads loads = step.loads(x, q, time);
      forces.set(loads.forces());
      torques.set(loads.torques());
      loadedPositions.set(x);
      loadedOrientations.set(q);
      loadedStep = index;
    }
    if (carried != null) {
      setup.mobility().addAmbient(at.set(x, q, time), carried.clear());
    }
  }

  /**
   * Makes {@code frame} that of body i, and {@code acceleration} what the loads and the flow give
   * it.
   */
  private void enter(int i) {
    frame.of(particles.orientations(), i).toBody(forces.data(), 0, acceleration, 0);
    frame.toBody(torques.data(), 0, acceleration, 3);
    bodies[i].accelerate(acceleration);
    if (carried != null) {
      frame.toBody(carried.data(), 0, local, 0);
      frame.toBody(carried.angular().data(), 0, local, 3);
      bodies[i].addDrag(local, acceleration);
    }
  }

  private void moveBody(int i) {
    enter(i);
    double[] v = velocities[i];
    frame.toBody(particles.velocities().data(), 0, v, 0);
    frame.toBody(particles.angularVelocities().data(), 0, v, 3);
    double[] kick = kicks[i];
    boolean euler = scheme == Scheme.EXPLICIT_EULER;
    for (int c = 0; c < 6; c++) {
      kick[c] = dt / 2 * acceleration[c];
    }
    bodies[i].addFreeAcceleration(v, acceleration);
    double half = euler ? 0 : dt * dt / 2;
    for (int c = 0; c < 6; c++) {
      move[c] = dt * v[c] + half * acceleration[c];
      kick[c] = euler ? dt * acceleration[c] : kick[c];
    }
    bodies[i].addNoise(gather(increments, i), kick);
    bodies[i].addNoise(gather(integrals, i), move);
    move[0] += half * (v[4] * v[2] - v[5] * v[1]);
    move[1] += half * (v[5] * v[0] - v[3] * v[2]);
    move[2] += half * (v[3] * v[1] - v[4] * v[0]);
    frame.turn(move[0], move[1], move[2], shift, 0);
    particles.positions().add(i, shift[0], shift[1], shift[2]);
    turn(i, 1 - half / 4 * (v[3] * v[3] + v[4] * v[4] + v[5] * v[5]));
  }

  /** q ← q ⊗ (scalar, turn/2), normalised: the turn is in the frame of the body. */
  private void turn(int i, double scalar) {
    double[] q = particles.orientations().data();
    double w = q[i];
    double x = q[size + i];
    double y = q[2 * size + i];
    double z = q[3 * size + i];
    particles
        .orientations()
        .setUnit(
            i,
            scalar * w - (x * move[3] + y * move[4] + z * move[5]) / 2,
            scalar * x + (w * move[3] + y * move[5] - z * move[4]) / 2,
            scalar * y + (w * move[4] + z * move[3] - x * move[5]) / 2,
            scalar * z + (w * move[5] + x * move[4] - y * move[3]) / 2);
  }

  private int accelerateBody(int i) {
    enter(i);
    double[] v = velocities[i];
    double[] kick = kicks[i];
    int iterations = 0;
    if (scheme == Scheme.EXPLICIT_EULER) {
      for (int c = 0; c < 6; c++) {
        local[c] = v[c] + kick[c];
      }
    } else {
      for (int c = 0; c < 6; c++) {
        kick[c] = v[c] + (kick[c] + dt / 2 * acceleration[c]) / 2;
        local[c] = v[c];
      }
      iterations = bodies[i].solveMidpoint(kick, dt, local);
      for (int c = 0; c < 6; c++) {
        local[c] = 2 * local[c] - v[c];
      }
    }
    if (iterations < 0) {
      throw new SimulationException(
          "the velocity of body "
              + i
              + " did not converge from "
              + Arrays.toString(v)
              + ": it turns too far in one step, or a force on it is not finite;"
              + " shorten the time step of "
              + dt);
    }
    frame.toLaboratory(local, 0, particles.velocities().data(), 0);
    frame.toLaboratory(local, 3, particles.angularVelocities().data(), 0);
    return iterations;
  }

  private double[] gather(double[] all, int i) {
    for (int c = 0; c < 6; c++) {
      local[c] = all[c * size + i];
    }
    return local;
  }
}
