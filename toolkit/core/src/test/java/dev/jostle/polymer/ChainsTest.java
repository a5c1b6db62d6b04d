package dev.jostle.polymer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.contract.Fixtures;
import dev.jostle.math.Estimate;
import dev.jostle.model.Particles;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ChainsTest {
  private static Estimate endToEndSquared(IntFunction<Particles> chains) {
    return Estimate.ofIndependent(
        IntStream.range(0, 3000)
            .mapToObj(chains)
            .mapToDouble(chain -> chain.position(chain.size() - 1).normSquared())
            .toArray());
  }

  @Test
  void idealChainsHaveTheirSize() {
    Fixtures.assertAgrees(10 * 0.49, endToEndSquared(seed -> Chains.gaussian(11, 0.7, seed)), 0);
    Fixtures.assertAgrees(
        10 * 0.49, endToEndSquared(seed -> Chains.freelyJointed(11, 0.7, seed)), 0);
  }

  /** Twenty rods with ⟨cos θ⟩ = 0.95 have ⟨R²⟩ = 0.7311 L²; the continuous chain has 0.7358. */
  @Test
  void wormlikeChainsHaveTheirSize() {
    Estimate size = endToEndSquared(seed -> Chains.wormlike(21, 0.1, 2, seed)).times(0.25);
    Fixtures.assertAgrees(0.7311, size, 0);
    Fixtures.assertDiffers(0.5677, size, 0);
  }

  @Test
  void selfAvoidingChainsKeepTheirDistances() {
    Particles chain = Chains.selfAvoiding(300, 0.9, 0.9, 1);
    for (int i = 1; i < chain.size(); i++) {
      assertEquals(0.9, chain.position(i).minus(chain.position(i - 1)).norm(), 1e-12);
      for (int j = 0; j < i - 1; j++) {
        assertTrue(chain.position(i).minus(chain.position(j)).norm() >= 0.9);
      }
    }
  }
}
