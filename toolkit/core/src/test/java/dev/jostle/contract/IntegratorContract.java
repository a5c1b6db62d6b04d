package dev.jostle.contract;

import dev.jostle.force.Traps;
import dev.jostle.math.Estimate;
import dev.jostle.math.Vec3;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.model.Particles;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Simulation;
import org.junit.jupiter.api.Test;

/** What every integrator must do: a simulation's contract, and reaching its equilibrium. */
public abstract class IntegratorContract extends SimulationContract {
  /**
   * An equilibrium average.
   *
   * @param bias how far the scheme declares that it may miss, as from its time step
   * @param control what a wrong scheme would give, which the measurement must rule out
   */
  public record Equilibrium(Estimate measured, double exact, double bias, double control) {}

  protected abstract Equilibrium equilibrium();

  /**
   * The widest relative tolerance of that average: by default what a fault of 5% in the noise does
   * to a variance. {@code OneStepMomentsTest} resolves the single terms of a step.
   */
  protected double resolution() {
    return 0.1;
  }

  @Test
  void reachesItsEquilibrium() {
    Equilibrium result = equilibrium();
    Fixtures.assertResolves(result.exact(), result.measured(), result.bias(), resolution());
    Fixtures.assertDiffers(result.control(), result.measured(), result.bias());
  }

  /**
   * k ⟨x²⟩ / kT of free-draining particles in a well, at k dt / ζ = 0.1; the control is 10% hot.
   */
  protected static Equilibrium harmonicWell(Integrator integrator, double exact, double bias) {
    double stiffness = 2.5;
    double friction = 1.7;
    int count = 64;
    Simulation sim =
        Simulation.of(Particles.atOrigin(count).withMass(0.6), Fixtures.SOLVENT)
            .force(Traps.harmonic(stiffness, Vec3.ZERO))
            .mobility(FreeDraining.friction(friction))
            .integrator(integrator)
            .timeStep(0.1 * friction / stiffness)
            .build();
    sim.run(200);
    Estimate energy = Fixtures.average(sim, 16_000, 5, Simulation::potentialEnergy);
    return new Equilibrium(
        energy.times(1 / (1.5 * count * Fixtures.SOLVENT.kT())), exact, bias, 1.1 * exact);
  }
}
