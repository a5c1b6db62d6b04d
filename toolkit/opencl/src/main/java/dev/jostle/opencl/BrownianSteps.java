package dev.jostle.opencl;

import dev.jostle.integrator.ErmakMcCammon;
import dev.jostle.sim.Backend.Resident;
import dev.jostle.sim.Step;

/** The step of {@link ErmakMcCammon}, with its draws and its stages. */
final class BrownianSteps implements Resident {
  private final Algebra algebra;
  private final ParticleState state;
  private final DeviceMobility mobility;
  private final DeviceArray forces;
  private final DeviceArray velocity;
  private final DeviceArray kick;
  private final DeviceArray drift;

  BrownianSteps(Session session, Algebra algebra, ParticleState state, DeviceMobility mobility) {
    this.algebra = algebra;
    this.state = state;
    this.mobility = mobility;
    long length = state.positions.working.length();
    forces = session.reals(length);
    velocity = session.reals(length);
    kick = session.reals(length);
    drift = session.reals(length);
  }

  @Override
  public void advance(Step step) {
    state.begin(step);
    DeviceArray x = state.positions.working;
    state.forces.evaluate(x, step.time(), forces);
    forces.stage(step, "forces");
    mobility.apply(x, forces, velocity);
    state.addFlow(1, velocity);
    velocity.stage(step, "velocity");
    if (step.kT() > 0) {
      algebra.gaussian(step.random(), kick);
      int iterations = mobility.applyRoot(x, kick);
      if (iterations > 0) {
        step.stage("iterations", iterations);
      }
      algebra.set(kick, Math.sqrt(2 * step.kT() * step.dt()), kick);
    }
    kick.stage(step, "noise");
    mobility.divergence(x, step.random(), drift);
    algebra.add(velocity, step.kT(), drift);
    if (step.isExplaining()) {
      algebra.set(drift, step.kT(), drift);
      drift.stage(step, "drift");
    }
    algebra.add(x, step.dt(), velocity);
    algebra.add(x, 1, kick);
    state.inspect(step);
    state.commit();
  }

  @Override
  public void fetch(Step step) {
    state.fetch(step);
  }
}
