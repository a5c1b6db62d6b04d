package dev.jostle.polymer;

import dev.jostle.math.Orientations;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
import dev.jostle.sim.StepLimits;
import dev.jostle.sim.internal.Motion;

/**
 * Brownian dynamics of chains whose segments also spin about their axes (Klenin, Merlitz and
 * Langowski, Biophys. J. 74, 780, 1998, Eqs. 34 to 36).
 *
 * <p>The orientation of bead i is the frame of the segment to the next bead, with z along it. As
 * the beads move, the frame follows by the least rotation, and then spins by T dt / ζ_r plus noise,
 * where T is the torque along the segment and ζ_r = 4π η r² l₀ for a cylinder. A torque across a
 * segment acts on its two ends. An imposed flow carries the beads, and spins each segment with half
 * the vorticity along it.
 */
public final class TwistDynamics implements Integrator {
  private static final long serialVersionUID = 1;

  private final double spinFriction;

  /** The share of the change in force that the corrector applies. */
  private final double correction;

  private final int refresh;

  private TwistDynamics(double spinFriction, double correction, int refresh) {
    this.spinFriction = Require.positive("spinFriction", spinFriction);
    this.correction = correction;
    this.refresh = Require.atLeast("the steps between refreshes", refresh, 1);
  }

  /** The Euler step of Eq. 34, with the friction ζ_r of one segment. */
  public static TwistDynamics firstOrder(double spinFriction) {
    return new TwistDynamics(spinFriction, 0, 1);
  }

  /** That step, and then Δx = M (F′ - F) dt / 2 with the same mobility and no new noise. */
  public static TwistDynamics secondOrder(double spinFriction) {
    return new TwistDynamics(spinFriction, 0.5, 1);
  }

  /** The second-order step as Eq. 36a prints it, without its ½: bonds fluctuate too little. */
  public static TwistDynamics wrongFullCorrector(double spinFriction) {
    return new TwistDynamics(spinFriction, 1, 1);
  }

  /**
   * With the mobility, and any Cholesky factor of it, kept from the positions at every so many
   * steps. The chain should change little in that time.
   */
  public TwistDynamics refreshingEvery(int steps) {
    return new TwistDynamics(spinFriction, correction, steps);
  }

  @Override
  public boolean turnsParticles() {
    return true;
  }

  @Override
  public void limitStep(StepLimits limits) {
    double most = correction == 0 ? StepLimits.FIRST_ORDER : StepLimits.SECOND_ORDER;
    limits.relaxation(most, most);
  }

  @Override
  public void check(Setup setup) {
    setup.requireAtMost(Setup.Feature.MOBILITY, Setup.Feature.FLOW);
    setup.mobility();
    buffers(setup);
  }

  @Override
  public void advance(Step step) {
    Buffers work = buffers(step.setup());
    Vectors x = step.positions();
    Orientations frames = step.particles().orientations();
    Vectors held = step.keptVectors("positions of the mobility");
    if (step.index() % refresh == 0) {
      held.set(x);
    }
    double dt = step.dt();
    double perTorque = dt / spinFriction;
    double thermal = Math.sqrt(2 * step.kT() * perTorque);

    Loads loads = step.loads(x, frames, step.time());
    work.segments.measure(x);
    Vectors forces = work.withCouples(loads);
    step.random().gaussian(work.spins);
    for (int i = 0; i < x.size(); i++) {
      work.torques[i] = work.segments.along(i, loads.torques());
      work.spins[i] = perTorque * work.torques[i] + thermal * work.spins[i];
    }
    Vectors velocity = step.mobilityTimes(held, forces);
    Vectors flow = work.flowing ? work.ambient(step, step.scratch()) : null;
    if (flow != null) {
      velocity.add(flow);
      for (int i = 0; i < x.size(); i++) {
        work.spins[i] += dt * work.segments.along(i, work.swirl.angular());
      }
    }
    step.stage("velocity", velocity).add(step.thermalDrift(held));
    work.follow(x.add(dt, velocity).add(step.brownian(held)), frames);
    step.stage("spins", work.spins);
    if (correction == 0) {
      return;
    }

    loads = step.loads(step.stage("predictor", x), frames, step.time() + dt);
    for (int i = 0; i < x.size(); i++) {
      work.spins[i] = perTorque * (work.segments.along(i, loads.torques()) - work.torques[i]) / 2;
    }
    Vectors change = step.mobilityTimes(held, work.withCouples(loads).subtract(forces));
    if (flow != null) {
      change.subtract(flow).add(work.ambient(step, flow));
    }
    work.follow(x.add(step.stage("corrector", change.scale(correction * dt))), frames);
    step.stage("spins", work.spins);
  }

  @Override
  public String name() {
    return correction == 0
        ? "first-order twist dynamics"
        : correction == 1 ? "twist dynamics with a wrong corrector" : "second-order twist dynamics";
  }

  @Override
  public String describe() {
    return name() + ", spin friction " + spinFriction + ", mobility every " + refresh + " steps";
  }

  private Buffers buffers(Setup setup) {
    return setup.workspace(this, Buffers.class, Buffers::new);
  }

  private static final class Buffers {
    final SegmentFrames segments;
    final double[] torques;
    final double[] spins;
    final boolean flowing;

    /** The last velocities from the flow, with half its vorticity as their angular part. */
    final Vectors swirl;

    Buffers(Setup setup) {
      setup.particles().orientations();
      segments = new SegmentFrames(setup.particles());
      torques = new double[setup.size()];
      spins = new double[setup.size()];
      flowing = !setup.ambient().isAtRest();
      swirl = new Vectors(setup.size()).withAngular(new Vectors(setup.size()));
    }

    /** out = the velocities that the flow gives the beads where they are. */
    Vectors ambient(Step step, Vectors out) {
      return out.set(Motion.of(step.setup()).addAmbient(step.positions(), swirl.clear()));
    }

    /** The forces, with each torque across a segment as a couple on the segment's ends. */
    Vectors withCouples(Loads loads) {
      Vectors e = segments.tangents;
      Vectors t = loads.torques();
      for (int i = 0; i < spins.length; i++) {
        double x = t.y(i) * e.z(i) - t.z(i) * e.y(i);
        double y = t.z(i) * e.x(i) - t.x(i) * e.z(i);
        double z = t.x(i) * e.y(i) - t.y(i) * e.x(i);
        // A chain's own elasticity leaves nothing across its segments but rounding.
        if (x * x + y * y + z * z > 1e-24 * Math.pow(segments.along(i, t), 2)) {
          double arm = segments.lengths[i];
          loads.forces().add(segments.next[i], x / arm, y / arm, z / arm);
          loads.forces().add(i, -x / arm, -y / arm, -z / arm);
        }
      }
      return loads.forces();
    }

    /** Carries the frames to x, and spins them. */
    void follow(Vectors x, Orientations frames) {
      segments.measure(x);
      segments.transport(frames);
      for (int i = 0; i < spins.length; i++) {
        if (segments.next[i] >= 0) {
          SegmentFrames.spin(frames, i, spins[i]);
        } else {
          spins[i] = 0;
        }
      }
    }
  }
}
