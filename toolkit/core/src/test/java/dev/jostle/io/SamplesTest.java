package dev.jostle.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.jostle.analysis.Msd;
import dev.jostle.analysis.Vacf;
import dev.jostle.math.Estimate;
import dev.jostle.math.Vec3;
import dev.jostle.model.Box;
import dev.jostle.model.Frame;
import dev.jostle.model.Particles;
import dev.jostle.model.Trajectory;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Files that other programs wrote, in the folder named by the property jostle.samples. */
class SamplesTest extends FileCase {
  private static TrajectoryFile sample(String name) {
    String samples = System.getProperty("jostle.samples", "");
    assumeFalse(samples.isEmpty(), "the property jostle.samples names no folder");
    return TrajectoryFile.at(Path.of(samples, name));
  }

  @Test
  void langevinParticlesFromLammps() {
    Trajectory path = sample("langevin.lammpstrj").timeStep(0.005).read();
    Msd msd = Msd.of(path);
    assertEquals(0.140855, msd.at(0.25).value(), 1e-6);
    assertEquals(5.912269, msd.at(2.5).value(), 1e-6);
    assertEquals(37.481126, msd.at(12.5).value(), 1e-6);
    Vacf vacf = Vacf.of(path);
    assertEquals(2.572612, vacf.at(0).value(), 1e-6);
    assertEquals(1.683777, vacf.at(0.25).value(), 1e-6);
    assertEquals(0.483100, vacf.at(1).value(), 1e-6);
    for (Estimate diffusion : List.of(msd.diffusion(), vacf.diffusion(4))) {
      assertEquals(0.52, diffusion.value(), 4 * diffusion.error());
    }
  }

  @Test
  void beadsFromTrackpy() {
    Msd msd = Msd.of(sample("beads_400nm_water_linked.csv").scale(0.1).frameRate(100).read());
    assertEquals(4104, msd.table().longColumn("pairs").getLong(1));
    assertEquals(0.038112, msd.at(0.01).value(), 1e-6);
    assertEquals(0.194806, msd.at(0.05).value(), 1e-6);
    assertEquals(0.390906, msd.at(0.1).value(), 1e-6);
    assertEquals(0.979, msd.diffusion(0.01, 0.1).value(), 5e-4);
  }

  @Test
  void spotsFromTrackMate() {
    Trajectory path = sample("trackmate_tracks_head.csv").read();
    assertEquals(2102, path.frames().stream().mapToInt(Frame::size).sum());
    assertEquals(2, path.dimensions());
  }

  @Test
  void imageFlags() {
    Frame last = sample("image_vf.lammpstrj").read().frame(2);
    assertAt(last, 1, 2.56616 + 30, 6.11565 + 10, 7.37956 - 40);
  }

  @Test
  void aTriclinicDumpAgreesWithItsDataFile() {
    Trajectory dump = sample("albite_triclinic.dump").read();
    Box box = dump.frame(0).box();
    // Only the data file has image flags.
    Particles data = sample("albite_triclinic.data").particles();
    for (int i = 0; i < 17; i++) {
      assertNear(
          Vec3.ZERO,
          box.nearestImage(data.position(i).minus(dump.frame(0).positions().get(i))),
          1e-4);
    }
    assertNear(new Vec3(-0.32115478, -0.12372359, -0.04544707), box.origin(), 1e-8);
    assertNear(
        new Vec3(16.83106940, 25.95896427, 12.99398272), box.origin().plus(box.lengths()), 1e-8);
    assertNear(new Vec3(1.50674392, -6.26641455, -0.42179320), box.tilt(), 1e-8);
  }

  @Test
  void bondsFromADataFileAndGsd() {
    Particles chain = sample("chain_initial.data").particles();
    assertEquals(
        21,
        sample("chain_dump_1.lammpstrj")
            .read()
            .withParticles(chain)
            .centersOfMass()
            .frame(5)
            .size());
    assertEquals("490 particles, 441 bonds", sample("example_bonds.gsd").particles().toString());
    assertEquals(392, sample("example_bonds.gsd").particles().topology().angleCount());
    assertEquals(3, sample("example_bonds.gsd").read().size());
  }

  @Test
  void extendedXyz() {
    Trajectory path = sample("extended.xyz").read();
    assertEquals(List.of(192, 62, 8), path.frames().stream().map(Frame::size).toList());
    assertEquals(15.60911468, path.frame(0).box().edge(2).norm(), 1e-8);
    assertAt(path.frame(0), 0, 2.33827271799, 4.55315540425, 11.5841360926);
    assertNotice("number of particles changes");
  }

  @Test
  void dcdFromVmd() {
    Trajectory path = sample("water.dcd").read();
    assertEquals(List.of(100, 297), List.of(path.size(), path.frame(0).size()));
    assertEquals(Box.periodic(15), path.frame(0).box());
    assertNear(new Vec3(0.41721907, 8.303366, 11.737172), path.frame(0).positions().get(0), 1e-6);
    assertNear(new Vec3(0.29909524, 8.31003, 11.721462), path.frame(2).positions().get(0), 1e-6);
  }
}
