package dev.jostle.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.compute.StoppedException;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What a simulation by any method must do: give the same bits however it gets to a step. States are
 * compared by their checkpoints, which hold everything.
 */
public abstract class SimulationContract {
  @TempDir Path folder;

  /** A complete, thermal simulation. If the method uses threads, make it large enough to. */
  protected abstract SimulationBuilder system();

  /** The steps in each half of a run: enough for caches and lists to be refreshed. */
  protected int steps() {
    return 25;
  }

  @Test
  void givesTheSameBitsOnAnyThreadsAndAfterShipping() throws Exception {
    SimulationBuilder shipped = Fixtures.shipped(system(), SimulationBuilder.class);
    assertArrayEquals(
        Fixtures.onThreads(1, () -> after(system().build(), steps())),
        Fixtures.onThreads(3, () -> after(shipped.build(), steps())));
  }

  @Test
  void continuesBitForBitFromACheckpoint() {
    Simulation original = system().seed(5).build();
    original.run(steps());
    Path file = folder.resolve("half.checkpoint");
    original.save(file);
    byte[] expected = after(original, steps());

    Simulation fresh = system().seed(6).build();
    fresh.restore(file);
    assertEquals(steps(), fresh.steps());
    assertArrayEquals(expected, after(fresh, steps()), "in a new simulation");
    original.restore(file);
    assertArrayEquals(expected, after(original, steps()), "going back in the same one");
  }

  @Test
  void followsItsSeed() {
    Simulation one = system().seed(1).build();
    Simulation other = system().seed(2).build();
    one.run(steps());
    other.run(steps());
    assertFalse(Arrays.equals(motion(one), motion(other)));
  }

  @Test
  void isNotDisturbedByExplainingLookingOrStopping() {
    Simulation watched = system().build();
    watched.run(steps());
    assertTrue(watched.explain().stages().size() > 0);
    watched.stress();
    Thread.currentThread().interrupt();
    assertThrows(StoppedException.class, () -> watched.run(steps()));
    assertArrayEquals(after(system().build(), 2 * steps() + 1), after(watched, steps()));
  }

  /** The numbers that noise should change: by default the positions. */
  protected double[] motion(Simulation sim) {
    return sim.particles().positions().data();
  }

  private byte[] after(Simulation sim, int steps) {
    sim.run(steps);
    Path file = folder.resolve("state.checkpoint");
    sim.save(file);
    try {
      return Files.readAllBytes(file);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
