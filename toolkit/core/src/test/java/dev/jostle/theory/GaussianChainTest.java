package dev.jostle.theory;

import static dev.jostle.contract.Fixtures.SOLVENT;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jostle.contract.Fixtures;
import dev.jostle.math.Estimate;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.Rpy;
import dev.jostle.model.Solvent;
import dev.jostle.polymer.Chains;
import dev.jostle.sim.Simulation;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class GaussianChainTest {
  private final GaussianChain theory = new GaussianChain(6, 0.8, 0.3, SOLVENT);

  @Test
  void modeSumsMatchTheirClosedForms() {
    assertEquals(SOLVENT.friction(0.3) * 0.64 * 35 / 36, theory.rouseViscosity(), 1e-12);
    assertEquals(5 * 1.3, theory.rouseModulus(0), 1e-12);
    assertEquals(6 * SOLVENT.diffusivity(0.3), theory.rouseBeadMsd(1e-9) / 1e-9, 1e-6);
    double late = theory.rouseBeadMsd(100) - 600 * theory.rouseDiffusion();
    assertEquals(2 * theory.gyrationSquared(), late, 1e-9);
  }

  @Test
  void kirkwoodsAverageMatchesSampledChains() {
    var mobility =
        Simulation.of(Chains.straight(6, 1).withRadius(0.3), SOLVENT)
            .mobility(Rpy.unbounded())
            .setup()
            .mobility();
    var pull = new Vectors(6);
    Arrays.fill(pull.data(), 0, 6, 1.0 / 6);
    var u = new Vectors(6);
    double[] samples = new double[4000];
    for (int seed = 0; seed < samples.length; seed++) {
      mobility.apply(Chains.gaussian(6, 0.8, seed).positions(), pull, u);
      samples[seed] = 1.3 * pull.dot(u);
    }
    Estimate sampled = Estimate.ofIndependent(samples);
    Fixtures.assertAgrees(theory.kirkwoodDiffusion(), sampled, 0);
    Fixtures.assertDiffers(theory.rouseDiffusion(), sampled, 0);
  }

  /** Tiny beads drain freely, and a dumbbell's rate is 2k (1 - √(6/π) a/b) / ζ to first order. */
  @Test
  void zimmTimesHaveTheirKnownLimits() {
    Solvent solvent = new Solvent(0.7, 1.3);
    GaussianChain thin = new GaussianChain(7, 1.4, 1e-7, solvent);
    for (int mode = 1; mode < 7; mode++) {
      assertEquals(1, thin.zimmTime(mode) / thin.rouseTime(mode), 1e-5);
    }
    GaussianChain dumbbell = new GaussianChain(2, 1.4, 0.014, solvent);
    assertEquals(
        1 - 0.01 * Math.sqrt(6 / Math.PI), dumbbell.rouseTime(1) / dumbbell.zimmTime(1), 1e-5);
  }
}
