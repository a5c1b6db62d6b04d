package dev.jostle.analysis;

import static dev.jostle.contract.Fixtures.SOLVENT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.contract.Heard;
import dev.jostle.integrator.ErmakMcCammon;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.model.Box;
import dev.jostle.model.Group;
import dev.jostle.model.Suspensions;
import dev.jostle.sim.Simulation;
import org.junit.jupiter.api.Test;

class LayerProfileTest {
  /** Of a run in which a particle diffuses across about one layer. */
  private static LayerProfile tooShort() {
    Box box = Box.periodic(5, 16, 6);
    Simulation sim =
        Simulation.of(Suspensions.uniform(400, 0.1, box, 1), SOLVENT)
            .box(box)
            .mobility(FreeDraining.friction(1.7))
            .integrator(new ErmakMcCammon())
            .timeStep(0.005)
            .seed(1)
            .build();
    LayerProfile profile = sim.every(1, LayerProfile.of(Group.ALL, 1, 8));
    sim.run(400);
    return profile;
  }

  @Test
  void aShortRunGivesOneNoticeForAllLayers() {
    LayerProfile profile = tooShort();
    var notices =
        Heard.during(
            () -> {
              profile.table();
              profile.density(0, 4);
            });
    assertEquals(1, notices.size(), notices.toString());
  }

  @Test
  void thePlotHasTheDensityWithErrorBars() {
    String figure = tooShort().plot().plotly().toString();
    assertTrue(figure.contains("density") && figure.contains("error_y"), figure);
  }
}
