package dev.jostle.force;

import dev.jostle.contract.Fixtures;
import dev.jostle.contract.ForceContract;
import dev.jostle.model.DiagonalField;
import dev.jostle.model.Particles;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;

class PseudoPotentialTest extends ForceContract {
  @Override
  protected SimulationBuilder system() {
    var rigid =
        DiagonalField.of(
            (x, y, z) -> 2 + Math.sin(x * y), (x, y, z) -> 1 + z * z, (x, y, z) -> Math.exp(y - x));
    return Simulation.of(Particles.at(Fixtures.gaussian(3, 1)).withRadius(0.4), Fixtures.SOLVENT)
        .force(PseudoPotential.rigidToStiff(rigid, DiagonalField.alongX(x -> 1 + x * x)));
  }

  @Override
  protected boolean isExternal() {
    return true;
  }
}
