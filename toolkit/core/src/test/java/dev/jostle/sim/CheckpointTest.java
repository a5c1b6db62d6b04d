package dev.jostle.sim;

import static dev.jostle.sim.SimulationTest.assertFails;
import static dev.jostle.sim.SimulationTest.trimer;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.compute.internal.AtomicFile;
import dev.jostle.constraint.RigidBonds;
import dev.jostle.contract.Fixtures;
import dev.jostle.force.Bending;
import dev.jostle.force.Bonds;
import dev.jostle.force.Pairs;
import dev.jostle.force.Traps;
import dev.jostle.integrator.ConstrainedMidpoint;
import dev.jostle.integrator.ErmakMcCammon;
import dev.jostle.math.Vec3;
import dev.jostle.mobility.Rpy;
import dev.jostle.model.Solvent;
import dev.jostle.polymer.Chains;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointTest {
  @TempDir Path folder;

  /** Sums the steps that it sees. */
  private static final class Tally implements Probe, Stateful {
    private static final long serialVersionUID = 1;
    double sum;

    @Override
    public void sample(Simulation sim) {
      sum += (double) sim.steps();
    }

    @Override
    public void save(State state) {
      state.putDoubles("sum", sum);
    }

    @Override
    public void restore(State state) {
      sum = state.getDouble("sum");
    }
  }

  /** Restores and runs on in a JVM of its own, saving at every step. */
  public static final class OtherJvm {
    private OtherJvm() {}

    public static void main(String[] arguments) {
      Simulation sim = chain().build();
      Path file = Path.of(arguments[0]);
      sim.restore(file);
      sim.autosave(1, file);
      sim.run(Long.parseLong(arguments[1]));
    }
  }

  private static SimulationBuilder chain() {
    return Simulation.of(Chains.selfAvoiding(40, 1, 1, 2).withRadius(0.4), Fixtures.SOLVENT)
        .force(Bonds.fene(30, 1.5))
        .force(Pairs.wca(1.3, 1))
        .mobility(Rpy.unbounded())
        .integrator(new ErmakMcCammon())
        .timeStep(2e-4);
  }

  private Process startOtherJvm(Path file, long steps) throws IOException {
    return new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "--add-modules=jdk.incubator.vector",
            "-cp",
            System.getProperty("java.class.path"),
            OtherJvm.class.getName(),
            file.toString(),
            Long.toString(steps))
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("log").toFile())
        .start();
  }

  private Path saved(Simulation sim, long steps) {
    sim.run(steps);
    Path file = folder.resolve("run.checkpoint");
    sim.save(file);
    return file;
  }

  /**
   * The other JVM is killed while it saves at every step, with its vector code not yet compiled.
   */
  @Test
  void aRunKilledInAnotherJvmContinuesBitForBit() throws Exception {
    var sim = chain().seed(3).build();
    Path file = saved(sim, 20);
    var resumed = chain().build();
    Process other = startOtherJvm(file, Long.MAX_VALUE);
    try {
      while (other.isAlive() && resumed.steps() < 40) {
        Thread.sleep(20);
        resumed.restore(file);
      }
      assertTrue(other.isAlive(), Files.readString(folder.resolve("log")));
    } finally {
      other.destroyForcibly().waitFor();
    }
    resumed.restore(file);
    sim.run(resumed.steps() - 20);
    assertArrayEquals(sim.particles().positions().data(), resumed.particles().positions().data());
  }

  @Test
  void restoreDropsLaterRecordingsAndResumesProbes() {
    var sim = trimer().build();
    var path = sim.record(10);
    var series = sim.observe(10, "energy", Simulation::potentialEnergy);
    Tally tally = sim.every(7, new Tally());
    Path file = saved(sim, 25);
    Tally late = sim.every(1, new Tally());
    sim.run(25);
    Vec3 end = path.frame(5).positions().get(0);
    sim.restore(file);
    assertEquals(List.of(3, 3), List.of(path.size(), series.size()));
    assertEquals(7 + 14 + 21, tally.sum);
    assertEquals(0, late.sum);
    sim.run(25);
    assertEquals(end, path.frame(5).positions().get(0));
    assertEquals(7 * 28, tally.sum);
  }

  @Test
  void anAutosaveHoldsWhatProbesSawAtItsStep() {
    var sim = trimer().build();
    Path file = folder.resolve("auto.checkpoint");
    sim.autosave(10, file);
    sim.every(10, new Tally());
    sim.run(25);
    var resumed = trimer().build();
    Tally tally = resumed.every(10, new Tally());
    resumed.restore(file);
    assertEquals(20, resumed.steps());
    assertEquals(30, tally.sum);
  }

  @Test
  void aFailedWriteLeavesThePreviousFileAndNoLitter() throws IOException {
    Path file = saved(trimer().build(), 5);
    byte[] before = Files.readAllBytes(file);
    assertThrows(
        IOException.class,
        () ->
            AtomicFile.write(
                file,
                out -> {
                  out.write(new byte[200_000]);
                  throw new IOException("No space left on device");
                }));
    assertArrayEquals(before, Files.readAllBytes(file));
    try (var files = Files.list(folder)) {
      assertEquals(List.of(file), files.toList());
    }
  }

  @Test
  void everyDamagedByteAndEveryCutIsRefusedByName() throws IOException {
    byte[] whole = Files.readAllBytes(saved(trimer().build(), 5));
    var sim = trimer().build();
    Path file = folder.resolve("hurt.checkpoint");
    for (int k = 0; k < whole.length; k++) {
      byte[] flipped = whole.clone();
      flipped[k] ^= 0x10;
      for (byte[] bytes : List.of(flipped, Arrays.copyOf(whole, k))) {
        Files.write(file, bytes);
        assertFails(IllegalArgumentException.class, () -> sim.restore(file), "hurt.checkpoint");
      }
    }
    assertEquals(0, sim.steps());
    whole[11] = 2;
    Files.write(file, whole);
    assertFails(IllegalArgumentException.class, () -> sim.restore(file), "version 2", "upgrade");
    assertFails(IllegalArgumentException.class, () -> sim.restore(folder.resolve("none")), "none");
  }

  @Test
  void aMismatchIsNamedAndChangesNothing() {
    var original = trimer().build();
    original.every(7, new Tally());
    Path file = saved(original, 5);
    refused(file, trimer().timeStep(2e-4).build(), "time step");
    refused(file, trimer().solvent(new Solvent(0.7, 1.4)).build(), "kT 1.4");
    refused(file, trimer().force(Bending.cosine(2)).build(), "bending");
    refused(file, trimer().particles(Chains.straight(4, 1)).build(), "4 particles");
    refused(file, trimer().particles(Chains.straight(3, 1)).build(), "radii");
    var otherProbe = trimer().build();
    otherProbe.every(8, new Tally());
    refused(file, otherProbe, "every 7 steps");
  }

  @Test
  void whatWasTakenFromTheStartingPositionsMustMatch() {
    var rods = trimer().constraint(RigidBonds.asPlaced()).integrator(new ConstrainedMidpoint());
    Map.of("tether anchors", trimer().force(Traps.tethers(3)), "bond lengths", rods)
        .forEach(
            (what, system) -> {
              Path file = saved(system.build(), 5);
              var same = system.build();
              same.restore(file);
              assertEquals(5, same.steps());
              var moved = system.setup().particles();
              moved.positions().add(0, -0.1, 0, 0);
              refused(file, system.particles(moved).build(), what);
            });
  }

  /** The fixture was written at step 100 of this system. It must open in every later release. */
  @Test
  void opensVersion1() throws Exception {
    var sim = trimer().seed(0).build();
    sim.restore(Path.of(CheckpointTest.class.getResource("version-1.checkpoint").toURI()));
    assertEquals(100, sim.steps());
    sim.run(100);
    var straight = trimer().build();
    straight.run(200);
    Fixtures.assertClose(straight.particles().positions(), sim.particles().positions(), 1e-12);
  }

  private static void refused(Path file, Simulation sim, String cause) {
    sim.run(2);
    double[] before = sim.particles().positions().data().clone();
    assertFails(IllegalArgumentException.class, () -> sim.restore(file), "run.checkpoint", cause);
    assertEquals(2, sim.steps());
    assertArrayEquals(before, sim.particles().positions().data());
  }
}
