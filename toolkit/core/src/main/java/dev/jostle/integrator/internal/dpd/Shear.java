package dev.jostle.integrator.internal.dpd;

import dev.jostle.math.Mat3;
import dev.jostle.model.ImposedFlow;
import dev.jostle.model.LinearFlow;
import dev.jostle.model.Particles;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
import java.util.Arrays;

/**
 * The imposed shear of a DPD fluid. The sliding images drive it. A change of its rate is added to
 * all velocities at once, as in the SLLOD equations, since it would otherwise creep in from the
 * faces of the box, and tear unwrapped particles from their neighbours.
 */
public final class Shear {
  private final Particles particles;
  private final ImposedFlow.Linear flow;

  Shear(Setup setup) {
    particles = setup.particles();
    flow = setup.ambient() instanceof ImposedFlow.Linear linear ? linear : LinearFlow.NONE;
  }

  /** Refuses a flow that the periodic images cannot drive. */
  public static void check(Setup setup) {
    if (setup.ambient().isAtRest()) {
      return;
    }
    Mat3 k = new Shear(setup).pattern();
    long entries = Arrays.stream(k.toArray()).filter(entry -> entry != 0).count();
    int across = k.xy() != 0 ? 1 : 2;
    if (entries != 1 || k.xy() + k.xz() + k.yz() == 0 || !setup.box().isPeriodic(across)) {
      throw new IllegalArgumentException(
          "a DPD fluid makes its own flow, and periodic images can drive only shear: along x across y or z, or along y across z. Use LinearFlow.shear(..) or Flows.oscillatoryShear(..) in a box that is periodic along y. Between walls use withMovingWalls(..) for Couette flow, and Forces.constant(..) for Poiseuille flow");
    }
    requireNoDrift(setup.particles(), across);
  }

  /** The velocity gradient at the amplitude 1. */
  Mat3 pattern() {
    return flow.pattern().gradient();
  }

  double amplitude(double time) {
    return flow.amplitude(time);
  }

  /** Gives the velocities the mean rate of the step, with which the images slide. */
  void beforeDrift(Step step) {
    if (!(flow instanceof LinearFlow)) {
      add(mean(step) - flow.amplitude(step.time()));
    }
  }

  /** Gives them the rate at its end. */
  void afterDrift(Step step) {
    if (!(flow instanceof LinearFlow)) {
      add(flow.amplitude(step.endTime()) - mean(step));
    }
  }

  private double mean(Step step) {
    return (flow.integral(step.endTime()) - flow.integral(step.time())) / step.dt();
  }

  private void add(double amplitude) {
    flow.pattern().addVelocity(amplitude, particles.positions(), particles.velocities());
  }

  /** A fluid that drifts across the shear falls ever further behind the flow. */
  private static void requireNoDrift(Particles particles, int axis) {
    double net = 0;
    double scale = 0;
    for (int i = 0; i < particles.size(); i++) {
      net += particles.mass(i) * particles.velocities().get(i, axis);
      scale += particles.mass(i) * Math.abs(particles.velocities().get(i, axis));
    }
    if (Math.abs(net) > 1e-9 * scale) {
      throw new IllegalArgumentException(
          "the particles have the momentum "
              + (float) net
              + " along "
              + "xyz".charAt(axis)
              + ", so they would drift across the shear for ever; use particles.withZeroMomentum()");
    }
  }
}
