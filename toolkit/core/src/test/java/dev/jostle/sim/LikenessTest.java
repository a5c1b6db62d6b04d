package dev.jostle.sim;

import static dev.jostle.contract.Fixtures.SOLVENT;
import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.contract.Heard;
import dev.jostle.force.Forces;
import dev.jostle.force.Traps;
import dev.jostle.integrator.ErmakMcCammon;
import dev.jostle.math.Orientations;
import dev.jostle.math.Vec3;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.mobility.VariableMobility;
import dev.jostle.model.Flows;
import dev.jostle.model.Particles;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a checkpoint takes for the same system. */
class LikenessTest {
  @TempDir Path folder;

  private static SimulationBuilder bead() {
    return Simulation.of(Particles.at(Vec3.X).withRadius(0.4), SOLVENT)
        .mobility(FreeDraining.stokes())
        .integrator(new ErmakMcCammon())
        .timeStep(1e-3);
  }

  private Path saved(SimulationBuilder system) {
    Simulation sim = system.build();
    sim.run(3);
    sim.save(folder.resolve("saved"));
    return folder.resolve("saved");
  }

  @Test
  void numbersAreComparedByValueUpToRounding() {
    assertTrue(Likeness.sameValues("k 2.0E-3, n 4", "k 0.002, n 4"));
    assertTrue(Likeness.sameValues("k 1.17549435E-38", "k 1.1754944E-38"));
    assertFalse(Likeness.sameValues("k 0.002, n 4", "k 0.002, n 5"));
    assertFalse(Likeness.sameValues("k 0.002", "k -0.002"));
    assertFalse(Likeness.sameValues("k 0.7", "k 0.70000001"));
    Path file = saved(bead().force(Traps.harmonic(Math.PI, Vec3.ZERO)));
    Particles nearly = Particles.at(Vec3.X).withRadius(Math.nextUp(0.4));
    Simulation sim =
        bead().particles(nearly).force(Traps.harmonic(Math.nextUp(Math.PI), Vec3.ZERO)).build();
    sim.restore(file);
    assertEquals(3, sim.steps());
  }

  @Test
  void lambdasAreComparedByWhatTheyGive() {
    List<DoubleFunction<SimulationBuilder>> systems =
        List.of(
            k -> bead().force(Forces.potential("well", r -> k * r.normSquared())),
            k -> bead().mobility(VariableMobility.of((x, y, z) -> k + x * x)),
            k -> bead().flow((r, t) -> Vec3.Y.times(k * r.x())));
    for (DoubleFunction<SimulationBuilder> system : systems) {
      Path file = saved(system.apply(2));
      assertEquals(List.of(), Heard.during(() -> system.apply(2).build().restore(file)));
      List<String> heard = Heard.during(() -> system.apply(2.01).build().restore(file));
      assertTrue(heard.size() == 1 && heard.get(0).contains("other values"), heard.toString());
    }
  }

  @Test
  void orientationsAndFlowsMustMatch() {
    Particles turning = Particles.at(Vec3.X).withRadius(0.4).withOrientations(new Orientations(1));
    Path oriented = saved(bead().particles(turning));
    assertRefused(() -> bead().build().restore(oriented), "orientations");
    Path shaken = saved(bead().flow(Flows.oscillatoryShear(1, 2)));
    assertRefused(() -> bead().flow(Flows.oscillatoryShear(1, 3)).build().restore(shaken), "omega");
  }
}
