package dev.jostle.integrator;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.contract.Fixtures;
import dev.jostle.contract.IntegratorContract;
import dev.jostle.force.BondAlignment;
import dev.jostle.force.Bonds;
import dev.jostle.math.Estimate;
import dev.jostle.math.SimulationException;
import dev.jostle.math.SkylineMatrix;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.model.Particles;
import dev.jostle.polymer.Chains;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class RouseModeStepTest extends IntegratorContract {
  private static final double KT = Fixtures.SOLVENT.kT();
  private static final double J = 120 * KT;
  private static final double NU = 0.35;

  /** Fifteen bonds in their ground state, uₙ - ν (uₙ₋₁ + uₙ₊₁) = 1, at the published step. */
  @Override
  protected SimulationBuilder system() {
    var matrix = SkylineMatrix.tridiagonal(15);
    Arrays.setAll(matrix.values(), k -> k < 15 ? 1 : -NU);
    double[] u = new double[15];
    Arrays.fill(u, 1);
    matrix.factor();
    matrix.solve(u);
    var x = new Vectors(16);
    for (int b = 0; b < 15; b++) {
      x.set(b + 1, x.x(b) + u[b], 0, 0);
    }
    return Simulation.of(Particles.at(x).bondedAsChain(), Fixtures.SOLVENT)
        .force(Bonds.harmonic(J / NU, 1))
        .force(new BondAlignment(J))
        .mobility(FreeDraining.friction(1.7))
        .integrator(RouseModeStep.forBending(J).withTolerance(1e-7))
        .timeStep(0.05 * 1.7 / KT);
  }

  /** Half a kT for each of the 3N - 2 internal modes; the bias allows for anharmonicity. */
  @Override
  protected Equilibrium equilibrium() {
    Simulation sim = system().build();
    double ground = sim.potentialEnergy();
    sim.run(500);
    Estimate energy = Fixtures.average(sim, 16_000, 2, Simulation::potentialEnergy);
    return new Equilibrium(energy.plus(-ground).times(1 / KT), 21.5, 0.1, 22.5);
  }

  @Test
  void isExactAtAnyStepWhereTheEnergyIsThatOfTheModes() {
    var chains = Chains.gaussian(8, 1, 1).repeated(4);
    SimulationBuilder[] systems = {
      Simulation.of(chains, Fixtures.SOLVENT)
          .force(Bonds.harmonic(2 * J, 0))
          .force(new BondAlignment(J))
          .integrator(RouseModeStep.forBending(J)),
      Simulation.of(chains, Fixtures.SOLVENT)
          .force(Bonds.harmonic(J, 0))
          .integrator(RouseModeStep.forSprings(J))
    };
    for (SimulationBuilder system : systems) {
      Simulation sim = system.mobility(FreeDraining.friction(1.7)).timeStep(30).build();
      Estimate modes =
          Fixtures.average(sim, 1600, 1, Simulation::potentialEnergy).times(2 / KT / 4);
      Fixtures.assertAgrees(21, modes, 0);
      Fixtures.assertDiffers(24, modes, 0);
      assertEquals(2, IterationCounts.of(sim).mean());
    }
  }

  @Test
  void reportsAStepThatIsTooLongAndChainsThatDoNotSuit() {
    Simulation sim = system().timeStep(1).build();
    String message = assertThrows(SimulationException.class, () -> sim.run(100)).getMessage();
    assertTrue(message.matches(".*bond \\d+ .*residual of .*Try a time step.*"), message);
    assertThrows(IllegalArgumentException.class, system().particles(Chains.ring(8, 3))::build);
  }
}
