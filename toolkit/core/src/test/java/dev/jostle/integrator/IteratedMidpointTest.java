package dev.jostle.integrator;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.constraint.RigidBonds;
import dev.jostle.constraint.Trimers;
import dev.jostle.contract.Fixtures;
import dev.jostle.contract.IntegratorContract;
import dev.jostle.force.BondAlignment;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.polymer.Chains;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import dev.jostle.theory.JointedChain;
import org.junit.jupiter.api.Test;

class IteratedMidpointTest extends IntegratorContract {
  /** The chain of Table I of Barkema and van Leeuwen, at a step in their units. */
  private static Simulation stiffChain(double dt, int seed) {
    double l = Trimers.LENGTH;
    return Simulation.of(Chains.wormlike(32, l, 120 * l, seed), Fixtures.SOLVENT)
        .constraint(RigidBonds.ofLength(l).asStiffSprings())
        .force(new BondAlignment(120 * Fixtures.SOLVENT.kT() / (l * l)))
        .mobility(FreeDraining.friction(1.7))
        .integrator(new IteratedMidpoint().withUnprojectedNoise().acceptingUnconverged())
        .timeStep(dt * Trimers.TIME)
        .seed(seed)
        .build();
  }

  @Override
  protected SimulationBuilder system() {
    return Trimers.system(10, 0.25, Trimers.STIFF, new IteratedMidpoint()).timeStep(1e-3);
  }

  @Override
  protected Equilibrium equilibrium() {
    return Trimers.equilibrium(new IteratedMidpoint());
  }

  @Test
  void takesThePublishedNumberOfIterations() {
    double[] published = {3.76, 4.78, 6.05, 7.76, 10.38};
    double[] efficiency = new double[5];
    for (int k = 0; k < 5; k++) {
      Simulation sim = stiffChain((k + 1) * 1e-4, k);
      sim.run(10_000);
      assertEquals(published[k], IterationCounts.of(sim).mean(), 0.05 * published[k]);
      efficiency[k] = (k + 1) / IterationCounts.of(sim).mean();
    }
    assertTrue(efficiency[3] > efficiency[2] && efficiency[3] > efficiency[4]);
  }

  @Test
  void unprojectedNoiseIsRightForEqualBeadsAndRefusedOtherwise() {
    var scheme = new IteratedMidpoint().withUnprojectedNoise();
    assertEquals(1.0 / 3, Trimers.limit(Trimers.system(1, 1, Trimers.STIFF, scheme)), 3e-4);
    assertThrows(
        IllegalArgumentException.class, Trimers.system(1, 0.25, Trimers.STIFF, scheme)::build);
  }

  @Test
  void theExactAveragesAreThoseOfTheTable() {
    var chain = new JointedChain(32, 1.4, 120);
    assertEquals(29.717, Math.sqrt(chain.endToEndSquared()) / 1.4, 5e-4);
    assertEquals(29.7500, 30 * chain.bondCosine(), 5e-5);
    assertEquals(1.5820, chain.middleSpread() / 1.96, 5e-5);
    assertEquals(2.0 / 9, new JointedChain(3, 1, 0).middleSpread(), 1e-15);
  }

  /** The exponent is of third order in the displacement, so it falls eightfold for dt / 4. */
  @Test
  void nearlyObeysDetailedBalance() {
    double ratio = rmsLogWeight(1e-4) / rmsLogWeight(0.25e-4);
    assertEquals(8, ratio, 2.5);
  }

  private static double rmsLogWeight(double dt) {
    Simulation sim = stiffChain(dt, 1);
    double sum = 0;
    for (int k = 0; k < 400; k++) {
      sum += Math.pow(sim.explain().stage("log weight").values()[0], 2);
    }
    return Math.sqrt(sum / 400);
  }
}
