package dev.jostle.constraint;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jostle.contract.Fixtures;
import dev.jostle.integrator.ErmakMcCammon;
import dev.jostle.integrator.FixmanMidpoint;
import dev.jostle.math.Estimate;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.polymer.Chains;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Simulation;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Constraints under integrators that know nothing of them. */
class EnforcementTest {
  /** ⟨cos² θ⟩ of a rigid trimer with equal masses is 0.3210, and that of a stiff one 1/3. */
  @Test
  void plainSchemesDeliverTheChosenStatistics() {
    for (Integrator scheme : List.of(new ErmakMcCammon(), new FixmanMidpoint())) {
      for (boolean stiff : new boolean[] {false, true}) {
        RigidBonds rods = RigidBonds.ofLength(1.2);
        Simulation sim =
            Simulation.of(Chains.freelyJointed(3, 1.2, 1).repeated(100), Fixtures.SOLVENT)
                .constraint(stiff ? rods.asStiffSprings() : rods)
                .mobility(FreeDraining.friction(1.7))
                .integrator(scheme)
                .timeStep(0.004)
                .build();
        sim.run(500);
        Estimate mean = Fixtures.average(sim, 12_000, 20, EnforcementTest::meanCosineSquared);
        Fixtures.assertAgrees(stiff ? 1 / 3.0 : 0.3210, mean, 0.001);
        Fixtures.assertDiffers(stiff ? 0.3210 : 1 / 3.0, mean, 0.001);
      }
    }
  }

  /** On a sphere, ⟨cos θ⟩ decays at the rate 2 D / R². */
  @Test
  void aSurfaceInMetresNeedsNoRadius() {
    Solvent water = Solvent.water(298);
    double radius = 300e-9;
    double time = radius * radius / (2 * water.diffusivity(20e-9));
    Simulation sim =
        Simulation.of(Particles.at(Vec3.Z.times(radius)).repeated(1000), water)
            .constraint(Holonomic.surface((x, y, z) -> Math.sqrt(x * x + y * y + z * z) - radius))
            .mobility(FreeDraining.friction(water.friction(20e-9)))
            .integrator(new ErmakMcCammon())
            .timeStep(time / 200)
            .build();
    sim.runFor(time);
    double[] cosines = new double[1000];
    Arrays.setAll(cosines, i -> sim.particles().position(i).z() / radius);
    assertEquals(1, sim.particles().position(0).norm() / radius, 1e-7);
    Fixtures.assertAgrees(Math.exp(-1), Estimate.ofIndependent(cosines), 0.003);
  }

  private static double meanCosineSquared(Simulation sim) {
    Vectors x = sim.particles().positions();
    double sum = 0;
    for (int i = 0; i < x.size(); i += 3) {
      sum +=
          Math.pow(
              x.get(i + 1).minus(x.get(i)).unit().dot(x.get(i + 2).minus(x.get(i + 1)).unit()), 2);
    }
    return 3 * sum / x.size();
  }
}
