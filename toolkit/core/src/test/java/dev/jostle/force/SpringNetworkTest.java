package dev.jostle.force;

import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jostle.contract.Fixtures;
import dev.jostle.contract.ForceContract;
import dev.jostle.coupling.SpringBodies;
import dev.jostle.math.Vec3;
import dev.jostle.model.Particles;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import org.junit.jupiter.api.Test;

class SpringNetworkTest extends ForceContract {
  private static final Particles SHELL = SpringBodies.ellipsoid(12, new Vec3(2, 1.2, 0.9));

  @Override
  protected SimulationBuilder system() {
    var dented = SHELL.positions().copy().add(0.1, Fixtures.gaussian(12, 1));
    return Simulation.of(SHELL.withPositions(dented), Fixtures.SOLVENT)
        .force(SpringNetwork.restingAs(SHELL, length -> 3 / length));
  }

  @Test
  void restsInItsShapeAndRefusesOtherBonds() {
    assertEquals(0, loads(system().setup(), SHELL.positions()).forces().norm(), 1e-12);
    assertRefused(system().particles(SpringBodies.trimer(Vec3.X))::setup, "other bonds");
  }
}
