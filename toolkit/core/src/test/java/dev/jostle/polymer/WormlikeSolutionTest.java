package dev.jostle.polymer;

import static dev.jostle.contract.Fixtures.assertAgrees;
import static dev.jostle.contract.Fixtures.assertDiffers;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.analysis.ChainGeometry;
import dev.jostle.math.Estimate;
import dev.jostle.math.SegmentPair;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.Frame;
import dev.jostle.model.Particles;
import dev.jostle.model.Trajectory;
import dev.jostle.neighbors.SegmentList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WormlikeSolutionTest {
  @Test
  void growsWormlikeChains() {
    Particles chains = new WormlikeSolution(3000, 20, 0.7, 14, 0.3).grown(1);
    assertAgrees(0.95, Estimate.ofIndependent(ChainGeometry.jointCosines(chains)), 0);
    Estimate size = squaredSize(chains, 20).times(1 / (14.0 * 14));
    assertAgrees(0.7311, size, 0);
    assertDiffers(0.8, size, 0);
  }

  @Test
  void slitheringKeepsTheChainsWholeAndWormlike() {
    var solution = new WormlikeSolution(1000, 4, 0.7, 2.1, 0.3);
    Particles chains = solution.equilibrated(UncrossableThreads.ofDiameter(0.005), 1.3, 1);
    for (double length : ChainGeometry.bondLengths(chains)) {
      assertEquals(0.7, length, 1e-10);
    }
    Estimate cosine = Estimate.ofIndependent(ChainGeometry.jointCosines(chains));
    assertAgrees(1 / Math.tanh(3) - 1 / 3.0, cosine, 0);
    assertDiffers(0.6, cosine, 0);
  }

  @Test
  void theListOfRodsHoldsWhatAllPairsGive() {
    var solution = new WormlikeSolution(30, 8, 0.7, 2, 0.4);
    Particles chains = solution.grown(2);
    Vectors x = chains.positions();
    int[][] rods = chains.topology().bonds();
    SegmentList list = new SegmentList(chains.topology());
    list.build(x, solution.box(), 0.2);
    Set<List<Integer>> listed = new HashSet<>();
    Set<List<Integer>> all = new HashSet<>();
    for (int a = 0; a < rods.length; a++) {
      for (int entry = list.start(a); entry < list.end(a); entry++) {
        assertTrue(listed.add(List.of(a, list.partner(entry))));
      }
      for (int b = 0; b < rods.length; b++) {
        Vec3 gap = x.get(rods[b][0]).minus(x.get(rods[a][0]));
        Vec3 shift = solution.box().nearestImage(gap).minus(gap);
        var pair = new SegmentPair().set(x, rods[a][0], rods[a][1], x, rods[b][0], rods[b][1]);
        boolean joined = a / 8 == b / 8 && Math.abs(a - b) < 2;
        if (!joined && pair.shift(shift.x(), shift.y(), shift.z()).distance() < 0.2) {
          all.add(List.of(a, b));
        }
      }
    }
    assertTrue(all.size() > 100);
    assertEquals(all, listed);
  }

  @Test
  void theTubeDisplacementIgnoresSliding() {
    Particles rods = Chains.straight(9, 0.7).repeated(2);
    Trajectory path = new Trajectory(rods);
    for (int f = 0; f < 5; f++) {
      Vectors x = rods.shifted(new Vec3(0.5 * f, 0.3 * f, 0)).positions();
      path.add(new Frame(f, 0.1 * f, Box.open(), x));
    }
    assertArrayEquals(
        new double[] {0.09, 0.36, 1.44},
        ChainGeometry.tubeDisplacement(path).doubleColumn("Δd²").asDoubleArray(),
        1e-12);
  }

  private static Estimate squaredSize(Particles chains, int rods) {
    return Estimate.ofIndependent(
        IntStream.iterate(0, i -> i < chains.size(), i -> i + rods + 1)
            .mapToDouble(i -> chains.position(i + rods).minus(chains.position(i)).normSquared())
            .toArray());
  }
}
