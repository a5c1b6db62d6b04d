package dev.jostle.force;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jostle.compute.Threads;
import dev.jostle.contract.Fixtures;
import dev.jostle.math.Mat3;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Simulation;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Systems of several blocks, whose pairs cross from one to another. */
class PairSumTest {
  private static final int SIZE = 1700;
  private static final RadialPotential SOFT = Potentials.soft(2.5, 1.3);

  private static Setup setup(Box box) {
    return Simulation.of(Particles.at(Fixtures.gaussian(SIZE, 1).scale(4)), new Solvent(0.7, 1.3))
        .box(box)
        .force(Pairs.of(SOFT))
        .setup();
  }

  private static Loads loads(Setup setup, Vectors x) {
    Loads loads = new Loads(SIZE);
    setup.forces().get(0).add(new Configuration(setup).set(x, 0), loads);
    return loads;
  }

  @Test
  void matchesASumOverAllPairs() {
    for (Box box :
        List.of(
            Box.open(), Box.periodic(2.7, 12, 14), Box.periodic(9, 10, 8).withTilt(4.4, -3, 2))) {
      Setup setup = setup(box);
      Vectors x = setup.particles().positions();
      Loads expected = new Loads(SIZE);
      for (int i = 0; i < SIZE; i++) {
        for (int j = 0; j < i; j++) {
          Vec3 d = box.nearestImage(x.get(i).minus(x.get(j)));
          Vec3 f = d.times(-SOFT.slope(d.norm()) / d.norm());
          expected.forces().add(i, f.x(), f.y(), f.z()).add(j, -f.x(), -f.y(), -f.z());
          expected.addEnergy(SOFT.energy(d.norm()));
          expected.addVirial(Mat3.outer(d, f).toArray());
        }
      }
      Loads actual = loads(setup, x);
      Fixtures.assertClose(expected.forces(), actual.forces(), 1e-12);
      assertEquals(expected.energy(), actual.energy(), 1e-12 * expected.energy());
      assertArrayEquals(expected.virial().toArray(), actual.virial().toArray(), 1e-8);
    }
  }

  @Test
  void theBitsDependOnNeitherTheThreadsNorTheAgeOfTheList() {
    Box box = Box.periodic(9, 10, 8);
    Setup aged = setup(box);
    Vectors x = aged.particles().positions();
    int before = Threads.count();
    try {
      for (int move = 0; move < 8; move++) {
        x.add(0.02, Fixtures.gaussian(SIZE, 2 + move));
        Threads.use(1);
        Loads fresh = loads(setup(box), x);
        Threads.use(3);
        Loads old = loads(aged, x);
        assertArrayEquals(fresh.forces().data(), old.forces().data());
        assertEquals(fresh.energy(), old.energy());
      }
    } finally {
      Threads.use(before);
    }
  }
}
