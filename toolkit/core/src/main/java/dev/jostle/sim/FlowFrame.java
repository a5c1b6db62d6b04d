package dev.jostle.sim;

import dev.jostle.compute.Notices;
import dev.jostle.math.Vectors;
import dev.jostle.model.ImposedFlow;
import dev.jostle.model.LinearFlow;
import dev.jostle.model.Particles;
import dev.jostle.sim.internal.OwnSolvent;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Stream;

/**
 * Makes results independent of which periodic image a particle's unwrapped position is, in a box
 * that moves with a flow that changes. Two things are needed. Particles must take the same strain
 * in a step as the box does, so within a step the flow has its mean amplitude. And images differ in
 * velocity, so a particle with inertia must be accelerated with the flow, as in the SLLOD
 * equations. DPD sees to both itself.
 */
final class FlowFrame {
  /** A flow whose amplitude can be held for the length of a step. */
  static final class Held implements ImposedFlow.Linear {
    private static final long serialVersionUID = 1;

    private final Linear flow;
    private double held = Double.NaN;

    Held(Linear flow) {
      this.flow = flow;
    }

    @Override
    public LinearFlow pattern() {
      return flow.pattern();
    }

    @Override
    public double amplitude(double time) {
      return Double.isNaN(held) ? flow.amplitude(time) : held;
    }

    @Override
    public double integral(double time) {
      return flow.integral(time);
    }

    @Override
    public double frequency() {
      return flow.frequency();
    }

    @Override
    public String toString() {
      return flow.toString();
    }
  }

  private final Setup setup;
  private final ImposedFlow.Linear flow;
  private final Held held;
  private final Vectors speeds;

  private FlowFrame(Setup setup, ImposedFlow.Linear flow) {
    this.setup = setup;
    this.flow = flow;
    held = flow instanceof Held changing ? changing : null;
    speeds = setup.motion().isExtended() ? new Vectors(setup.size()) : null;
  }

  /** The frame of a system that needs one, or null. */
  static FlowFrame of(Setup setup) {
    return setup.ambient() instanceof ImposedFlow.Linear flow
            && setup.motion().moves()
            && (flow instanceof Held || setup.motion().isExtended())
            && !OwnSolvent.of(setup).isDeclared()
        ? new FlowFrame(setup, flow)
        : null;
  }

  /** The flow as the roles are to see it. */
  static ImposedFlow forRoles(ImposedFlow flow) {
    return flow instanceof ImposedFlow.Linear linear && !(flow instanceof LinearFlow)
        ? new Held(linear)
        : flow;
  }

  /** Holds the flow at its mean over the step, until {@link #release}. */
  void hold(Step step) {
    if (held != null) {
      held.held = (flow.integral(step.endTime()) - flow.integral(step.time())) / step.dt();
    }
  }

  void release() {
    if (held != null) {
      held.held = Double.NaN;
    }
  }

  /** Gives the velocities the flow's change over the first or the second half of the step. */
  void accelerate(Step step, boolean second) {
    Vectors x = setup.particles().positions();
    Vectors v = setup.particles().velocities();
    double mean = flow.amplitude(step.time());
    if (held != null) {
      double outer = held.flow.amplitude(second ? step.endTime() : step.time());
      flow.pattern().addVelocity(second ? outer - mean : mean - outer, x, v);
    }
    if (speeds != null) {
      flow.pattern().addVelocity(mean, x, speeds.clear());
      flow.pattern().addVelocity(mean * step.dt() / 2, speeds, v);
    }
  }

  /**
   * For a run that begins with the velocities of another flow.
   *
   * @param moved whether the box moved with that flow
   */
  static void takeOver(Setup setup, ImposedFlow earlier, double then, boolean moved) {
    ImposedFlow flow = setup.recipe().flow();
    double now = setup.startTime();
    boolean applies =
        OwnSolvent.of(setup).isDeclared()
            || (setup.recipe().integrator().isInertial() && (moved || setup.motion().moves()));
    if (applies && !(earlier.equals(flow) && (then == now || flow instanceof LinearFlow))) {
      Particles particles = setup.particles();
      earlier.addVelocity(-1, particles.positions(), then, particles.velocities());
      flow.addVelocity(1, particles.positions(), now, particles.velocities());
    }
  }

  /**
   * The same for particles that come from a run in the flow {@code earlier}. Their velocities may
   * have been set anew since, so they are taken to belong to the flow that they are nearest to.
   */
  static void takeOverNearest(Setup setup, ImposedFlow earlier, double then, boolean moved) {
    record Candidate(ImposedFlow flow, double time) {}
    Candidate nearest =
        Stream.of(
                new Candidate(earlier, then),
                new Candidate(LinearFlow.NONE, 0),
                new Candidate(setup.recipe().flow(), 0))
            .min(Comparator.comparingDouble(c -> slip(setup.particles(), c.flow, c.time)))
            .orElseThrow();
    takeOver(setup, nearest.flow, nearest.time, moved);
  }

  /**
   * In a box that stays as it is, inertia lags behind an accelerating flow, the more the further
   * out.
   */
  static void nameLag(Setup setup, double kineticEnergy) {
    ImposedFlow flow = setup.recipe().flow();
    if (flow instanceof ImposedFlow.Linear linear
        && !setup.motion().moves()
        && kineticEnergy > (3 * setup.size() + 30) * setup.solvent().kT()
        && setup.solvent().kT() > 0
        && (!(flow instanceof LinearFlow) || accelerates(linear.pattern()))) {
      Notices.giveOnce(
          setup,
          "lag behind the flow",
          "inertia makes the particles lag behind the accelerating flow, in proportion to their"
              + " distance from the origin, and the kinetic stress and energy hold that lag; for"
              + " rheology choose an overdamped integrator, or a periodic box");
    }
  }

  private static boolean accelerates(LinearFlow flow) {
    return Arrays.stream(flow.gradient().times(flow.gradient()).toArray()).anyMatch(k -> k != 0);
  }

  private static double slip(Particles particles, ImposedFlow flow, double time) {
    Vectors slip = particles.velocities().copy();
    flow.addVelocity(-1, particles.positions(), time, slip);
    return slip.norm();
  }
}
