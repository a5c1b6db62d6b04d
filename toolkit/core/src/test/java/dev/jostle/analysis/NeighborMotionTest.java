package dev.jostle.analysis;

import static dev.jostle.contract.Fixtures.SOLVENT;
import static dev.jostle.contract.Fixtures.assertAgrees;
import static dev.jostle.contract.Fixtures.assertDiffers;
import static dev.jostle.contract.Refusals.assertRefused;

import dev.jostle.integrator.ErmakMcCammon;
import dev.jostle.math.Estimate;
import dev.jostle.math.Vec3;
import dev.jostle.mobility.Rpy;
import dev.jostle.model.Particles;
import dev.jostle.model.Trajectory;
import dev.jostle.sim.Simulation;
import org.junit.jupiter.api.Test;

class NeighborMotionTest {
  /** The trace of the Rotne-Prager tensor makes the correlation a/r. */
  @Test
  void twoSpheresAreCorrelatedByTheirPairMobility() {
    Simulation sim =
        Simulation.of(Particles.at(Vec3.ZERO, Vec3.X.times(1.5)).withRadius(0.6), SOLVENT)
            .mobility(Rpy.unbounded())
            .integrator(new ErmakMcCammon())
            .timeStep(1e-8)
            .build();
    Trajectory path = sim.record(1);
    sim.run(3000);
    Estimate correlation = NeighborMotion.correlation(path, 2, 0.2, 0.4);
    assertAgrees(0.4, correlation, 0);
    assertDiffers(0, correlation, 0);
    assertRefused(() -> NeighborMotion.correlation(path, 2, 0, 0.1), "no pair");
    assertRefused(() -> NeighborMotion.correlation(path, 0, 0.2, 0.4), "lag");
  }
}
