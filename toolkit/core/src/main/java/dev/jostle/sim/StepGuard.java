package dev.jostle.sim;

import dev.jostle.compute.Threads;
import dev.jostle.math.Mat3;
import dev.jostle.math.Orientations;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.ImposedFlow;
import dev.jostle.model.Particles;
import dev.jostle.sim.internal.ForeignCode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Remembers the state before a step, notices when the step blows up, and goes back. */
final class StepGuard {
  private static final double MOVES = 100;

  /** The first arrays of the state have three entries per particle; quaternions follow. */
  private static final int TRIPLES = 3;

  private final Setup setup;
  private final KeptArrays kept;
  private final Fluid.Solver fluid;
  private final double[][] live;
  private final double[][] before;
  private final Vectors start;
  private final Vectors advected;
  private final double limit;

  /** A scheme of higher order than Euler's departs from the flow's move by up to this share. */
  private final double slack;

  private final Force.Evaluator[] forces;
  private final Configuration after;
  private final Runnable remember;
  private final Runnable inspect;
  private volatile boolean suspect;

  StepGuard(Setup setup, KeptArrays kept, double maxMove) {
    this.setup = setup;
    this.kept = kept;
    Particles particles = setup.particles();
    double[] x = particles.positions().data();
    double[] v = particles.velocities().data();
    Integrator integrator = setup.recipe().integrator();
    if (particles.hasOrientations()) {
      Orientations q = particles.orientations();
      live = new double[][] {x, v, particles.angularVelocities().data(), q.data()};
    } else {
      live =
          integrator.isInertial() || ForeignCode.is(integrator)
              ? new double[][] {x, v}
              : new double[][] {x};
    }
    before = new double[live.length][];
    for (int k = 0; k < live.length; k++) {
      before[k] = live[k].clone();
    }
    forces = setup.forces().toArray(Force.Evaluator[]::new);
    after = new Configuration(setup);
    remember = Threads.componentLoop(setup.size(), this::remember);
    inspect = Threads.componentLoop(setup.size(), this::inspect);
    start = Vectors.wrap(before[0]);
    advected = setup.ambient().isAtRest() ? null : new Vectors(setup.size());
    Mat3 k =
        setup.ambient() instanceof ImposedFlow.Linear linear
            ? linear.pattern().gradient()
            : Mat3.ZERO;
    slack = setup.timeStep() * Math.sqrt(k.times(k.transpose()).trace());
    fluid = setup.hasFluid() ? setup.fluid() : null;
    limit = Math.min(Double.MAX_VALUE, Double.isNaN(maxMove) ? defaultLimit(setup) : maxMove);
  }

  /** How far a particle may move along an axis in one step, beside the imposed flow. */
  double limit() {
    return limit;
  }

  /** The positions at the start of the step. */
  Vectors start() {
    return start;
  }

  void mark() {
    remember.run();
    if (live.length > TRIPLES) {
      System.arraycopy(live[TRIPLES], 0, before[TRIPLES], 0, live[TRIPLES].length);
    }
    kept.mark();
    if (fluid != null) {
      fluid.mark();
    }
  }

  void rollBack() {
    for (int k = 0; k < live.length; k++) {
      System.arraycopy(before[k], 0, live[k], 0, live[k].length);
    }
    kept.rollBack();
    if (fluid != null) {
      fluid.rollBack();
    }
  }

  /** Throws if a particle jumped too far or has numbers that are not finite. */
  void check(double time) {
    if (advected != null) {
      setup.ambient().addVelocity(setup.timeStep(), start, time, advected.set(start));
    }
    inspect.run();
    if (suspect || live.length > TRIPLES) {
      suspect = false;
      diagnose(time);
    }
    for (Force.Evaluator force : forces) {
      force.check(after.set(setup.particles().positions(), time + setup.timeStep()));
    }
  }

  private void remember(int from, int to) {
    for (int a = 0; a < Math.min(TRIPLES, live.length); a++) {
      System.arraycopy(live[a], from, before[a], from, to - from);
    }
  }

  private void inspect(int from, int to) {
    double[] x = live[0];
    double[] v = live[live.length > 1 ? 1 : 0];
    double[] expected = expected();
    for (int k = from; k < to; k++) {
      if (!(isNear(x, expected, k) && Double.isFinite(v[k]))) {
        suspect = true;
      }
    }
  }

  private boolean isNear(double[] x, double[] expected, int k) {
    double off = Math.abs(x[k] - expected[k]);
    return off <= limit || off <= limit + slack * Math.abs(expected[k] - before[0][k]);
  }

  private double[] expected() {
    return advected == null ? before[0] : advected.data();
  }

  private void diagnose(double time) {
    double[] x = live[0];
    double[] expected = expected();
    for (int k = 0; k < x.length; k++) {
      if (!isNear(x, expected, k)) {
        throw blowUp(furthest(x, expected), time);
      }
    }
    for (int a = 1; a < live.length; a++) {
      double[] values = live[a];
      for (int k = 0; k < values.length; k++) {
        if (!Double.isFinite(values[k])) {
          throw new SimulationException(
              "the velocity or orientation of particle "
                  + k % setup.size()
                  + " became "
                  + values[k]
                  + ". "
                  + cause(k % setup.size(), time));
        }
      }
    }
  }

  private int furthest(double[] x, double[] expected) {
    int worst = 0;
    for (int k = 1; k < x.length; k++) {
      if (Double.compare(Math.abs(x[k] - expected[k]), Math.abs(x[worst] - expected[worst])) > 0) {
        worst = k;
      }
    }
    return worst % setup.size();
  }

  private SimulationException blowUp(int particle, double time) {
    int broken = particleWithBrokenForce(time);
    int i = broken >= 0 ? broken : particle;
    double distance = setup.particles().position(i).minus(start.get(i)).norm();
    if (!Double.isFinite(distance)) {
      return new SimulationException(
          "the position of particle " + i + " is no longer finite. " + cause(i, time));
    }
    return new SimulationException(
        String.format(
                Locale.ROOT,
                "particle %d jumped by %.3g, past the limit of %.3g. ",
                i,
                distance,
                limit)
            + cause(i, time)
            + " If the jump is intended, raise .maxMove(..).");
  }

  /** With hydrodynamics one bad force spoils every position, so the force names the culprit. */
  private int particleWithBrokenForce(double time) {
    for (Force.Evaluator evaluator : setup.forces()) {
      Vectors values = forcesAtStart(evaluator, time);
      for (int i = 0; i < values.size(); i++) {
        if (!values.get(i).isFinite()) {
          return i;
        }
      }
    }
    return -1;
  }

  private String cause(int particle, double time) {
    List<Force.Evaluator> evaluators = setup.forces();
    String culprit = null;
    double largest = 0;
    for (int k = 0; k < evaluators.size(); k++) {
      Vec3 force = forcesAtStart(evaluators.get(k), time).get(particle);
      String name = setup.recipe().forces().get(k).name();
      if (!force.isFinite()) {
        return "The force '"
            + name
            + "' on it is "
            + force
            + ": look for coinciding particles or a division by zero.";
      }
      if (force.norm() > largest) {
        largest = force.norm();
        culprit = name;
      }
    }
    if (culprit == null) {
      return "No force acts on it, so look at the integrator, the mobility and the time step.";
    }
    return String.format(
        Locale.ROOT,
        "The largest force on it is '%s', %.3g: the time step of %s is likely too large for that"
            + " force, or particles overlap at the start.",
        culprit,
        largest,
        setup.timeStep());
  }

  private Vectors forcesAtStart(Force.Evaluator evaluator, double time) {
    Loads loads = new Loads(setup.size());
    evaluator.add(new Configuration(setup).set(start, time), loads);
    return loads.forces();
  }

  private static double defaultLimit(Setup setup) {
    if (setup.recipe().integrator().isAlwaysStable()) {
      return Double.POSITIVE_INFINITY;
    }
    double radius = 0;
    double thermal = 0;
    for (double a : setup.particles().radii()) {
      radius = Math.max(radius, a);
      thermal = Math.max(thermal, Math.sqrt(2 * setup.solvent().diffusivity(a) * setup.timeStep()));
    }
    if (setup.hasMobility()
        && setup.mobility() instanceof Mobility.Diagonal diagonal
        && diagonal.isConstant()) {
      // A friction that is given outright need not go with the radii.
      Vectors mobilities = new Vectors(setup.size());
      diagonal.diagonal(setup.particles().positions(), mobilities);
      double most = Arrays.stream(mobilities.data()).max().orElse(0);
      thermal = Math.max(thermal, Math.sqrt(2 * setup.solvent().kT() * most * setup.timeStep()));
    }
    double limit = MOVES * Math.max(radius, thermal);
    for (Force.Evaluator evaluator : setup.forces()) {
      limit = Math.min(limit, evaluator.largestMove());
    }
    return limit;
  }
}
