package dev.jostle.sim;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.contract.Fixtures;
import dev.jostle.integrator.ErmakMcCammon;
import dev.jostle.math.SimulationException;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.model.Particles;
import dev.jostle.model.Trajectory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class HeapGuardTest {
  /** Records in short runs of ever new simulations, and prints how that ends. */
  public static final class SmallHeap {
    private SmallHeap() {}

    public static void main(String[] arguments) {
      List<Trajectory> paths = new ArrayList<>();
      try {
        while (paths.size() < 10_000) {
          Simulation sim =
              Simulation.of(Particles.atOrigin(500), Fixtures.SOLVENT)
                  .mobility(FreeDraining.stokes())
                  .integrator(new ErmakMcCammon())
                  .timeStep(0.01)
                  .build();
          paths.add(sim.record(1));
          for (int k = 0; k < 100; k++) {
            sim.step();
          }
        }
      } catch (SimulationException full) {
        System.out.println(paths.size() + " " + full.getMessage());
      }
    }
  }

  @Test
  void recordingStopsBeforeTheHeapIsFull() throws Exception {
    Process jvm =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx96m",
                "-cp",
                System.getProperty("java.class.path"),
                SmallHeap.class.getName())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    String said = new String(jvm.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, jvm.waitFor());
    assertTrue(said.contains("all that was recorded are kept"), said);
    // Each trajectory takes 1.2 MB, so at least half of the heap was put to use.
    assertTrue(Integer.parseInt(said.substring(0, said.indexOf(' '))) >= 40, said);
  }
}
