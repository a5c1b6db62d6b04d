package dev.jostle.force;

import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.contract.Fixtures;
import dev.jostle.contract.ForceContract;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.Suspensions;
import dev.jostle.neighbors.SiteHosts;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The forces and the pair search of Liu et al. */
class HostedPairsTest extends ForceContract {
  private static final double D = 0.8;
  private static final double HAMAKER = 4 * Math.PI * Math.PI;
  private static final Box BOX = Box.periodic(4.2);

  @Override
  protected SimulationBuilder system() {
    return Simulation.of(Suspensions.random(30, 0.56 * D, BOX, 1), Fixtures.SOLVENT)
        .box(BOX)
        .force(new HostedPairs(Potentials.colloid(HAMAKER, D, D / 10, 2 * D), 0.6));
  }

  @Override
  protected boolean canShear() {
    return false;
  }

  /** The reference values are direct integrals over the two spheres. */
  @Test
  void theColloidPotentialHasItsKnownValues() {
    RadialPotential attraction = Potentials.colloid(HAMAKER, D, 1e-6, 1e3);
    RadialPotential whole = Potentials.colloid(HAMAKER, D, D / 10, 1e3);
    assertEquals(-0.226577, attraction.energy(1.5 * D), 1e-6);
    assertEquals(9.23371, whole.energy(1.05 * D) - attraction.energy(1.05 * D), 1e-5);
    double minimum = Potentials.repulsiveColloid(HAMAKER, D, D / 10).cutoff();
    assertEquals(1.0581, minimum / D, 1e-4);
    assertEquals(-12.55, whole.energy(minimum), 0.005);
    for (RadialPotential u : List.of(whole, Potentials.fene(800, D, D / 4))) {
      for (double r : new double[] {1.03 * D, 1.2 * D}) {
        double difference = (u.energy(r + 1e-7) - u.energy(r - 1e-7)) / 2e-7;
        assertEquals(difference, u.slope(r), 1e-6 * Math.abs(difference));
      }
    }
  }

  @Test
  void hostsFindThePairsThatAllPairsDo() {
    Vectors x = Fixtures.gaussian(300, 1).scale(5);
    for (Box box : List.of(BOX, Box.slit(4.2, 3, 2.4))) {
      for (double range : new double[] {0.25, 0.6, 1.5}) {
        List<Integer> expected = new ArrayList<>();
        for (int i = 0; i < 300; i++) {
          for (int j = i + 1; j < 300; j++) {
            if (box.nearestImage(x.get(i).minus(x.get(j))).norm() < range) {
              expected.add(300 * i + j);
            }
          }
        }
        SiteHosts hosts = new SiteHosts(box, 0.6, 300, range);
        hosts.forEachPair(Fixtures.gaussian(300, 2), (i, j, dx, dy, dz) -> {});
        List<Integer> found = new ArrayList<>();
        hosts.forEachPair(x, (i, j, dx, dy, dz) -> found.add(300 * i + j));
        assertTrue(expected.size() > 5);
        assertEquals(expected, found.stream().sorted().toList());
      }
    }
    assertRefused(() -> new SiteHosts(BOX, 0.6, 3, 2.2), "at least 4.4");
  }
}
