package dev.jostle.verify;

import dev.jostle.model.Particles;
import dev.jostle.random.NoiseSource;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import dev.jostle.sim.Step;
import java.util.Arrays;

/**
 * The state from which a trial's drift and covariance are measured. Inertial particles have thermal
 * speeds there, so that the friction is tested too. If the forces or the flow change with time, the
 * clock has run for a while, so that a scheme must read it.
 */
final class Start {
  /** The time on that clock, in the problem's steps. */
  private static final double LATE = 3.7;

  /** Lets the time pass. */
  private record Idle() implements Integrator {
    @Override
    public void advance(Step step) {
      step.setup().constraints();
    }

    @Override
    public boolean turnsParticles() {
      return true;
    }
  }

  private final Trial trial;
  private final boolean inertial;
  private final Particles particles;
  private final SimulationBuilder system;
  private final Simulation idle;

  Start(Trial trial) {
    this.trial = trial;
    inertial = trial.habits().inertial();
    Setup setup = trial.problem.system().setup();
    particles = setup.particles().copy();
    if (inertial) {
      double kT = setup.solvent().kT();
      Arrays.setAll(
          particles.velocities().data(),
          k -> (1.5 - k % 5 * 0.6) * Math.sqrt(kT / particles.mass(k % particles.size())));
    }
    system = trial.problem.system().particles(particles).allowLongStep();
    double late = LATE * trial.problem.timeStep();
    FrozenSystem now = new FrozenSystem(setup, 0, particles.hasOrientations());
    if (now.forces().equals(now.at(late).forces())
        && now.ambient().equals(now.at(late).ambient())) {
      idle = null;
    } else {
      idle = system.copy().integrator(new Idle()).timeStep(late).maxMove(Double.MAX_VALUE).build();
      idle.step();
    }
  }

  /** A new simulation in this state. */
  Simulation simulation(double dt, NoiseSource noise) {
    return idle == null
        ? system.copy().integrator(trial.integrator).timeStep(dt).noise(noise).build()
        : idle.continueWith(b -> b.integrator(trial.integrator).timeStep(dt).noise(noise));
  }

  FrozenSystem frozen() {
    return new FrozenSystem(
        system.setup(), idle == null ? 0 : idle.time(), particles.hasOrientations() && !inertial);
  }

  /** Writes how far a simulation has come, in the coordinates of {@link ExactRates}. */
  void change(Simulation sim, double[] out) {
    Displacements.ofState(particles, sim.particles(), inertial, out);
  }
}
