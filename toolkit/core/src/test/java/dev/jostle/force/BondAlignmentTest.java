package dev.jostle.force;

import dev.jostle.contract.Fixtures;
import dev.jostle.contract.ForceContract;
import dev.jostle.polymer.Chains;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;

class BondAlignmentTest extends ForceContract {
  @Override
  protected SimulationBuilder system() {
    return Simulation.of(Chains.gaussian(6, 1.4, 1), Fixtures.SOLVENT)
        .force(new BondAlignment(2.5));
  }
}
