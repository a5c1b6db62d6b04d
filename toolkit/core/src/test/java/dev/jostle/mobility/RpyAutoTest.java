package dev.jostle.mobility;

import static dev.jostle.contract.Fixtures.SOLVENT;
import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.compute.Notices;
import dev.jostle.contract.Heard;
import dev.jostle.integrator.ErmakMcCammon;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Suspensions;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Simulation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class RpyAutoTest {
  private static void assertPicks(Mobility expected, Rpy auto, int count, Box box) {
    assertEquals(
        expected.describe(), auto.pick(Particles.atOrigin(count).withRadius(0.4), box).describe());
  }

  @Test
  void picksBySizeBoxAndTolerance() {
    assertPicks(Rpy.unbounded(), Rpy.auto(), 1000, Box.open());
    assertPicks(Rpy.multipole(3), Rpy.auto(), 10_000, Box.open());
    assertPicks(Rpy.unbounded(), Rpy.auto(1e-9), 10_000, Box.open());
    assertPicks(Rpy.multipole(6), Rpy.auto(5e-6), 50_000, Box.open());
    assertPicks(Rpy.unbounded(), Rpy.auto(1e-12), 50_000, Box.open());
    assertPicks(Rpy.periodic(), Rpy.auto(), 1000, Box.periodic(30));
    assertPicks(Rpy.ewald(1e-3), Rpy.auto(), 2, Box.periodic(30));
    assertPicks(Rpy.ewald(1e-3), Rpy.auto(), 100, Box.periodic(1.9));
    assertPicks(Rpy.ewald(1e-12), Rpy.auto(1e-12), 100, Box.periodic(30));
    assertPicks(Rpy.ewald(1e-3).withCholesky(), Rpy.auto().withCholesky(), 100, Box.periodic(30));
    assertPicks(Rpy.aboveWall(), Rpy.auto(), 100, Box.aboveWall());
    assertRefused(() -> Rpy.auto(0), "tolerance is 0");
    assertRefused(() -> Rpy.auto().pick(Particles.atOrigin(1), Box.slit(5, 5, 5)), "walls");
  }

  private static Simulation run(Mobility mobility) {
    Box box = Box.periodic(11);
    Simulation sim =
        Simulation.of(Suspensions.random(137, 0.4, box, 1), SOLVENT)
            .box(box)
            .mobility(mobility)
            .integrator(new ErmakMcCammon())
            .timeStep(0.01)
            .seed(2)
            .build();
    sim.run(3);
    return sim;
  }

  @Test
  void eachSimulationHearsOfThePickOnce() {
    var system =
        Simulation.of(Particles.atOrigin(19).withRadius(0.4), SOLVENT).mobility(Rpy.auto());
    for (int built = 0; built < 5; built++) {
      assertEquals(1, Heard.during(system::setup).size());
    }
  }

  @Test
  void aPickTellsCheckpointsItsNoiseTolerance() {
    Mobility tight = Rpy.auto(1e-6).pick(Particles.atOrigin(30).withRadius(0.4), Box.open());
    assertEquals(Rpy.unbounded().describe(), tight.describe());
    assertNotEquals(Rpy.unbounded().details(), tight.details());
  }

  @Test
  void saysWhatItPickedAndRunsThat() {
    List<String> notices = new ArrayList<>();
    Consumer<String> before = Notices.listen(notices::add);
    try {
      assertTrue(
          run(Rpy.auto())
              .particles()
              .positions()
              .sameAs(run(Rpy.periodic()).particles().positions()));
    } finally {
      Notices.listen(before);
    }
    assertEquals(
        List.of("for 137 particles Rpy.auto picked: RPY, periodic, spectral Ewald to 0.001"),
        notices);
  }
}
