package dev.jostle.integrator;

import dev.jostle.constraint.Trimers;
import dev.jostle.contract.IntegratorContract;
import dev.jostle.sim.SimulationBuilder;

class ConstrainedRungeKuttaTest extends IntegratorContract {
  @Override
  protected SimulationBuilder system() {
    return Trimers.system(10, 0.25, Trimers.STIFF, new ConstrainedRungeKutta()).timeStep(1e-3);
  }

  @Override
  protected Equilibrium equilibrium() {
    return Trimers.equilibrium(new ConstrainedRungeKutta());
  }
}
