package dev.jostle.rigid;

import static dev.jostle.contract.Fixtures.SOLVENT;
import static dev.jostle.contract.Refusals.assertRefused;
import static dev.jostle.rigid.Bodies.A;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.contract.Fixtures;
import dev.jostle.contract.ForceContract;
import dev.jostle.force.Potentials;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class BodyForcesTest {
  private abstract static class TorqueContract extends ForceContract {
    @Test
    void torqueIsMinusTheGradientOverTurns() {
      Setup setup = system().setup();
      Vectors x = setup.particles().positions();
      Vectors torques = loads(setup, x).torques();
      assertTrue(torques.norm() > 0);
      Vectors turn = Fixtures.gaussian(x.size(), 2);
      setup.particles().orientations().rotate(1e-6, turn);
      double ahead = loads(setup, x).energy();
      setup.particles().orientations().rotate(-2e-6, turn);
      double behind = loads(setup, x).energy();
      assertEquals((behind - ahead) / 2e-6, torques.dot(turn), 1e-6 * torques.norm());
    }
  }

  @Nested
  class External extends TorqueContract {
    @Override
    protected SimulationBuilder system() {
      return Bodies.aboveWall(Bodies.unlikePair())
          .force(BodyForces.weights(0.3))
          .force(BodyForces.wall(Potentials.screenedContact(3, A, 0.5)))
          .force(BodyForces.wall(Potentials.exponential(2, 1.5, 0.7)))
          .force(BodyForces.pull(new Vec3(1, 0, 2), new Vec3(0.2, -0.4, 0.1)))
          .force(BodyForces.tether(new Vec3(0.5, 1, 0), 0.2, Vec3.Y));
    }

    @Override
    protected boolean isExternal() {
      return true;
    }
  }

  @Nested
  class BetweenBlobsAcrossAPeriod extends TorqueContract {
    @Override
    protected SimulationBuilder system() {
      var bodies = Bodies.unlikePair();
      bodies.positions().add(1, 20, -40, 0);
      return Simulation.of(bodies, SOLVENT)
          .box(Box.periodic(20))
          .force(BodyForces.pairs(Potentials.exponential(2, 2 * A, 0.15)));
    }
  }

  @Test
  void weightsMustMatchTheBlobs() {
    assertRefused(
        () -> Bodies.aboveWall(Bodies.unlikePair()).force(BodyForces.weights(1, 2, 3, 4)).setup(),
        "body 1 is a boomerang");
  }
}
