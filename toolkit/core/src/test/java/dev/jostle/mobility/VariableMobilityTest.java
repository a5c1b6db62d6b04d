package dev.jostle.mobility;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.contract.Fixtures;
import dev.jostle.contract.Heard;
import dev.jostle.contract.MobilityContract;
import dev.jostle.integrator.ErmakMcCammon;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.DiagonalField;
import dev.jostle.model.Particles;
import dev.jostle.random.Noise;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import org.junit.jupiter.api.Test;

class VariableMobilityTest extends MobilityContract {
  @Override
  protected SimulationBuilder system() {
    var field =
        DiagonalField.of(
            (x, y, z) -> 2 + Math.sin(x * y), (x, y, z) -> 1 + y * y, (x, y, z) -> Math.exp(z - x));
    return Simulation.of(Particles.at(Fixtures.gaussian(3, 1)).withRadius(0.4), Fixtures.SOLVENT)
        .mobility(VariableMobility.of(field));
  }

  @Test
  void aDivergenceThatIsNotTheMobilitysGetsANotice() {
    var mobility = VariableMobility.of((x, y, z) -> 2 + Math.cos(x) + Math.abs(y));
    for (double factor : new double[] {1, 1.3}) {
      var given =
          mobility.withDivergence(
              (x, y, z) -> -factor * Math.sin(x), (x, y, z) -> y < 0 ? -1 : 1, (x, y, z) -> 0);
      var sim =
          Simulation.of(Particles.atOrigin(2), Fixtures.SOLVENT)
              .mobility(given)
              .integrator(new ErmakMcCammon())
              .timeStep(1e-3)
              .build();
      assertEquals(factor == 1 ? 0 : 1, Heard.during(() -> sim.run(100)).size());
    }
  }

  @Test
  void aGivenDivergenceReplacesTheDifferences() {
    var numeric = VariableMobility.of((x, y, z) -> 1 + x * x + 3 * y * y);
    var exact = numeric.withDivergence((x, y, z) -> 2 * x, (x, y, z) -> 6 * y, (x, y, z) -> 0);
    Vectors x = Fixtures.gaussian(3, 2);
    Vectors[] drifts = {new Vectors(3), new Vectors(3)};
    system().mobility(numeric).setup().mobility().divergence(x, Noise.of(0), drifts[0]);
    system().mobility(exact).setup().mobility().divergence(x, Noise.of(0), drifts[1]);
    Fixtures.assertClose(drifts[1], drifts[0], 1e-9);
  }

  @Test
  void aMobilityThatIsNotPositiveStopsTheRun() {
    Simulation sim =
        system()
            .particles(Particles.at(Vec3.X, Vec3.X.times(-2)))
            .mobility(VariableMobility.of((x, y, z) -> x))
            .integrator(new ErmakMcCammon())
            .timeStep(1e-3)
            .build();
    String message = assertThrows(SimulationException.class, sim::step).getMessage();
    assertTrue(message.contains("-2.0 for particle 1"), message);
  }
}
