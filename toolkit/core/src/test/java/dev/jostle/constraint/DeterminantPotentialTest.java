package dev.jostle.constraint;

import dev.jostle.contract.ForceContract;
import dev.jostle.integrator.ConstraintImpulses;
import dev.jostle.mobility.Rpy;
import dev.jostle.sim.SimulationBuilder;

class DeterminantPotentialTest extends ForceContract {
  @Override
  protected SimulationBuilder system() {
    return Trimers.system(Rpy.unbounded(), 0.3, Trimers.STIFF, ConstraintImpulses.wrongLiteral())
        .force(new DeterminantPotential(0.5));
  }
}
