package dev.jostle.analysis;

import static dev.jostle.analysis.Processes.assertAgrees;
import static dev.jostle.analysis.Processes.assertHonest;
import static dev.jostle.analysis.Processes.ornsteinUhlenbeck;
import static dev.jostle.analysis.Processes.repeat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.Frame;
import dev.jostle.model.Particles;
import dev.jostle.model.Trajectory;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.junit.jupiter.api.Test;

class StructureTest {
  @Test
  void histogramErrorsAllowForCorrelationAndSamplesOutsideCount() {
    assertHonest(
        repeat(
            200,
            1,
            random -> Distribution.of(ornsteinUhlenbeck(random, 4000, 2, 15), 4, -1, 3).density(2)),
        Erf.erf(0.5, 1) / 2);
    Distribution few = Distribution.of(new double[][] {{0.1, 0.2}, {0.9, 5}, {1}}, 2, 0, 1);
    assertEquals(0.8, few.table().doubleColumn("density").get(1), 1e-15);
  }

  @Test
  void anIdealGasHasNoStructureInATiltedBoxOrAPlane() {
    SplittableRandom random = new SplittableRandom(2);
    Box box = Box.periodic(7, 8, 9).withTilt(2, -1, 3);
    Trajectory gas = new Trajectory();
    for (int k = 0; k < 2000; k++) {
      Vectors r = new Vectors(8);
      for (int c = 0; c < 24; c++) {
        r.set(
            c / 3,
            r.get(c / 3).plus(box.edge(c % 3).times(random.nextInt(9) + random.nextDouble())));
      }
      gas.add(new Frame(k, k, box, r).withTypes(new int[] {0, 0, 0, 1, 1, 1, 1, 1}));
    }
    for (double r : new double[] {1.5, 2.9}) {
      assertAgrees(1, RadialDistribution.of(gas, 3).at(r));
      assertAgrees(1, RadialDistribution.between(gas, 0, 1, 3, 3).at(r));
      assertAgrees(1, RadialDistribution.between(gas, 1, 1, 3, 3).at(r));
      assertAgrees(1, RadialDistribution.of(gas.withDimensions(2), 3).at(r));
    }
    assertThrows(IllegalArgumentException.class, () -> RadialDistribution.of(gas, 3, 3.5));
  }

  @Test
  void aCubicLatticeHasSixThenTwelveNeighbours() {
    Vec3[] sites =
        IntStream.range(0, 64)
            .mapToObj(i -> new Vec3(i % 4, (i >> 2) % 4, i >> 4).times(1.3))
            .toArray(Vec3[]::new);
    Trajectory lattice = new Trajectory();
    lattice.add(new Frame(0, 0, Box.periodic(5.2), Vectors.of(sites)));
    var pairs = RadialDistribution.of(lattice, 4, 2).table().longColumn("pairs");
    assertEquals(List.of(0L, 0L, 64 * 3L, 64 * 6L), pairs.asList());
  }

  @Test
  void aShortRangeFindsTheSamePairsAsALongOne() {
    Trajectory gas = new Trajectory();
    gas.add(
        new Frame(
            0,
            0,
            Box.periodic(8),
            Vectors.wrap(new SplittableRandom(3).doubles(900, -9, 15).toArray())));
    assertEquals(
        RadialDistribution.of(gas, 8, 4).table().first(2).column("pairs").asList(),
        RadialDistribution.of(gas, 2, 1).table().column("pairs").asList());
  }

  @Test
  void sizesOfStraightRods() {
    Particles rod = Particles.at(new double[][] {{0, 0, 0}, {0, 2, 0}, {0, 4, 0}}).bondedAsChain();
    Particles both = rod.plus(rod.shifted(new Vec3(1e9, 0, 0))).plus(Particles.atOrigin(1));
    Trajectory path = new Trajectory(both);
    IntStream.range(0, 3).forEach(k -> path.add(new Frame(k, k, Box.open(), both.positions())));
    ChainSize size = ChainSize.of(path);
    assertEquals(8.0 / 3, size.gyrationSquared().value(), 1e-14);
    assertEquals(16, size.endToEndSquared().value(), 1e-14);
    assertEquals(2.5 / 9, size.inverseHydrodynamicRadius().value(), 1e-14);
    assertEquals(16, size.endToEndCorrelation().at(2).value(), 1e-14);
    assertEquals(new Vec3(0, 2, 0), path.centersOfMass().frame(1).positions().get(0));
  }
}
