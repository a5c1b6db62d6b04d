package dev.jostle.mobility;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jostle.contract.Fixtures;
import dev.jostle.contract.MobilityContract;
import dev.jostle.integrator.ErmakMcCammon;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Solvent;
import dev.jostle.polymer.Chains;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import org.junit.jupiter.api.Test;

class SlenderDragTest extends MobilityContract {
  @Override
  protected SimulationBuilder system() {
    return Simulation.of(Chains.wormlike(4, 1.4, 2, 1).plus(Chains.ring(3, 0.8)), Fixtures.SOLVENT)
        .mobility(new SlenderDrag(1.2, 2.5));
  }

  /** An anisotropic drag does not matter to a bead that is free of force. */
  @Test
  void freeBeadsMoveWithTheFlow() {
    var sim =
        Simulation.of(Chains.straight(3, 0.8), new Solvent(0.7, 0))
            .mobility(new SlenderDrag(1.5, 2.9))
            .flow((r, t) -> Vec3.Y.times(r.x() * r.x()))
            .integrator(new ErmakMcCammon())
            .timeStep(0.1)
            .build();
    Vec3 start = sim.particles().position(2);
    sim.step();
    assertEquals(0.1 * start.x() * start.x(), sim.particles().position(2).minus(start).y(), 1e-14);
  }

  @Test
  void aStraightThreadSlidesMoreEasilyAlongItself() {
    Setup setup = system().particles(Chains.straight(3, 1.4)).setup();
    Vectors u = new Vectors(3);
    setup.mobility().apply(setup.particles().positions(), new Vectors(3).set(1, 1, 1, 0), u);
    assertEquals(1 / 1.2, u.x(1), 1e-14);
    assertEquals(1 / 2.5, u.y(1), 1e-14);
  }
}
