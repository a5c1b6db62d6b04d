package dev.jostle.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.analysis.Msd;
import dev.jostle.integrator.ErmakMcCammon;
import dev.jostle.math.Vec3;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.model.Box;
import dev.jostle.model.Frame;
import dev.jostle.model.LinearFlow;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.model.Topology;
import dev.jostle.model.Trajectory;
import dev.jostle.sim.Simulation;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

/** Files that other programs wrote. The folder of resources says how. */
class ForeignFilesTest extends FileCase {
  /** The formula of the paths in the files. */
  private static Vec3 point(int frame, int i) {
    double[] r = new double[3];
    Arrays.setAll(
        r,
        a ->
            0.37 * (i / 3 * (a + 1) % 7)
                + 0.11 * frame * (a + 1)
                + 0.04 * Math.sin(7 * i + 3 * frame + a));
    return new Vec3(r[0], r[1], r[2]);
  }

  /** Up to whole boxes that stay the same for each particle. */
  private static void assertPaths(Trajectory path, double unit, double tolerance) {
    for (int k = 0; k < path.size(); k++) {
      Frame frame = path.frame(k);
      for (int i = 0; i < frame.size(); i++) {
        Vec3 offset = path.frame(0).positions().get(i).minus(point(0, i).times(unit));
        assertNear(Vec3.ZERO, frame.box().nearestImage(offset), tolerance);
        assertNear(point(k, i).times(unit), frame.positions().get(i).minus(offset), 2 * tolerance);
      }
    }
  }

  private Trajectory path(String name) {
    return TrajectoryFile.at(file(resource(name))).read();
  }

  private Table table(String name) {
    return TableFile.at(file(resource(name))).read();
  }

  @Test
  void xtcCompressedPlainAndWithWideRanges() {
    Trajectory water = path("water.xtc");
    assertEquals(
        List.of(5, 30, 400L, 0.8),
        List.of(water.size(), water.frame(4).size(), water.frame(4).step(), water.frame(4).time()));
    assertEquals(Box.periodic(3), water.frame(0).box());
    assertPaths(water, 1, 1e-3);
    assertPaths(path("few.xtc"), 1, 1e-6);
    assertPaths(path("wide.xtc"), 4000, 0.02);
    byte[] whole = resource("water.xtc");
    assertEquals(4, TrajectoryFile.at(file(Arrays.copyOf(whole, whole.length - 9))).read().size());
    assertNotice("cut off");
  }

  @Test
  void groAndPdbHaveNamesAndWholeResidues() {
    Trajectory gro = path("water.gro");
    Trajectory pdb = path("water.pdb");
    assertPaths(gro, 1, 1e-3);
    assertPaths(pdb, 10, 1e-3);
    assertEquals(
        List.of("HW2", "HW2", 5),
        List.of(gro.frame(0).typeName(2), pdb.frame(4).typeName(2), pdb.size()));
    assertNear(point(0, 2), gro.frame(0).positions().get(2), 1e-3);
    assertNear(point(4, 2).times(10), pdb.frame(4).positions().get(2), 1e-3);
    assertArrayEquals(
        new int[][] {{0, 1}, {0, 2}}, pdb.particles().orElseThrow().topology().bonds());
  }

  @Test
  void groWithTimesVelocitiesAndATiltedBox() {
    String frame =
        """
        water t= %s step= %d
            1
            1SOL     OW    1  -1.250-100.500   0.750  0.1000 -0.2000  0.3000
           4.0 5.0 6.0 0.0 0.0 1.0 0.0 0.5 -1.5
        """;
    Frame last = read(frame.formatted("0.5", 250) + frame.formatted("1.0", 500)).frame(1);
    assertEquals(List.of(500L, 1.0), List.of(last.step(), last.time()));
    assertAt(last, 0, -1.25, -100.5, 0.75);
    assertEquals(new Vec3(0.1, -0.2, 0.3), last.velocities().get(0));
    assertEquals(new Vec3(1, 0.5, -1.5), last.box().tilt());
  }

  @Test
  void h5mdOfMdanalysisAndEspresso() {
    Trajectory water = path("water.h5md");
    assertPaths(water, 1, 1e-6);
    assertEquals(List.of(5, 400L), List.of(water.size(), water.frame(4).step()));
    Trajectory espresso = path("espresso.h5");
    assertPaths(espresso, 1, 1e-12);
    assertEquals(
        List.of(6, 5, 1, 0.8),
        List.of(
            espresso.frame(2).size(),
            espresso.frame(3).size(),
            espresso.frame(2).type(3),
            espresso.frame(4).time()));
    Particles last = TrajectoryFile.at(file(resource("espresso.h5"))).particles();
    assertEquals(List.of(4.5, 1), List.of(last.mass(3), last.topology().bondCount()));
  }

  @Test
  void gsdWithDefaultsTypesAndItsOwnAnglesSurvivesConversion() {
    Path copy = folder.resolve("copy.gsd");
    TrajectoryFile.at(file(resource("chain.gsd"))).convertTo(copy);
    for (Path gsd : List.of(file(resource("chain.gsd")), copy)) {
      Particles chain = TrajectoryFile.at(gsd).particles();
      Topology links = chain.repeated(2).topology();
      assertEquals(List.of(0.5, 2.25), List.of(chain.radius(0), chain.position(3).x()));
      assertEquals(
          List.of(2, 6, 1, 1),
          List.of(links.angleCount(), links.angle(1, 1), links.angleType(1), links.bondType(4)));
    }
  }

  @Test
  void tracksInWorkbooksAndMatlabFiles() {
    for (String name :
        "tracks.xlsx matrix.mat vectors.mat cells.mat structures.mat u-track.mat version-7.3.mat"
            .split(" ")) {
      TrajectoryFile file = TrajectoryFile.at(file(resource(name)));
      Trajectory tracks =
          (name.equals("matrix.mat") ? file.columns("x,y,frame,particle") : file).read();
      assertEquals(List.of(5, 2), List.of(tracks.size(), tracks.dimensions()), name);
      for (int i = 0; i < 3; i++) {
        assertAt(tracks.frame(3), i + 1, point(3, 3 * i).x(), point(3, 3 * i).y(), 0);
      }
    }
    assertEquals(0.6, path("cells.mat").frame(3).time(), 1e-15);
    assertNotice("only the first sheet of ['Spots', 'Stress']");
    TableFile book = TableFile.at(file(resource("tracks.xlsx")));
    assertEquals(List.of(0.5, -1.5), book.sheet("Stress").read().column("xy").asList());
    assertRefused(() -> book.sheet("Strain").read(), "no sheet 'Strain'", "Stress");
    assertRefused(
        () -> TrajectoryFile.at(file(TablesTest.TRACKS)).sheet("Spots").read(), "no sheets");
  }

  @Test
  void allThermoStylesOfOneRunJoinUp() {
    List<Table> runs = TableFile.at(file(resource("lammps-styles.txt"))).runs();
    assertEquals(3, runs.size());
    for (int k = 0; k < 3; k++) {
      assertEquals(List.of(10.0 * k, 10.0 * k + 10), runs.get(k).column("Step").asList());
      double before = k == 0 ? 1.3 : runs.get(k - 1).doubleColumn("Temp").get(1);
      assertEquals(before, runs.get(k).doubleColumn("Temp").get(0), 1e-4);
    }
    assertNotice("fix print");
  }

  @Test
  void blocksOfAveragesBecomeOneTable() {
    double msd = Msd.of(path("lammps-dump.txt")).at(30).value();
    assertSamePaths(path("lammps-dump.txt"), path("lammps-dump.yaml"), 2e-5);
    for (String name : List.of("lammps-vector.txt", "lammps-vector.yaml")) {
      Table vector = table(name);
      assertEquals(List.of("TimeStep", "Row", "c_msd"), vector.columnNames());
      assertEquals(msd, vector.doubleColumn("c_msd").get(15), 1e-6);
    }
    assertEquals(4 * 27, table("lammps-chunk.txt").doubleColumn("Ncount").sum());
    assertEquals(4 * 27, table("lammps-histo.txt").doubleColumn("Count").sum());
    Table direct = table("lammps-correlate.txt");
    Table multiple = table("lammps-long.txt");
    assertEquals(
        List.of(12, 10.0), List.of(direct.rowCount(), multiple.doubleColumn("TimeStep").get(1)));
    assertEquals(
        direct.doubleColumn("v_pxy*v_pxy").get(4), multiple.doubleColumn("v_pxy*v_pxy").get(2));
  }

  @Test
  void aCheckpointNeedsNoSetUp() {
    Box box = Box.periodic(3, 4, 5).withOrigin(new Vec3(-1, 0, 1e-9)).withTilt(0.5, 0, -0.25);
    Particles beads =
        Particles.atOrigin(3).withRadius(0.4).withMass(1.7).withType(0, 2, 1).bondedAsChain();
    var sim =
        Simulation.of(beads, new Solvent(0.7, 1.3))
            .box(box)
            .integrator(step -> step.positions().add(1, 0.5, 0, 0))
            .timeStep(0.25)
            .seed(1)
            .build();
    sim.run(8);
    sim.save(folder.resolve("run"));
    TrajectoryFile saved = TrajectoryFile.at(folder.resolve("run"));
    Particles back = saved.particles();
    assertEquals(List.of(box, 2.0), List.of(saved.box(), saved.read().frame(0).time()));
    assertEquals(
        List.of(4.0, 0.4, 1.7, 2, 2),
        List.of(
            back.position(1).x(),
            back.radius(1),
            back.mass(1),
            back.type(1),
            back.topology().bondCount()));
    Frame released = path("../sim/version-1.checkpoint").frame(0);
    assertTrue(released.step() > 0 && released.time() > 0 && released.size() > 0);
  }

  @Test
  void aShearedCheckpointGivesTheBoxAsItWasSaved() {
    Box start = Box.periodic(3, 4, 5).withTilt(0.5, 0, -0.25);
    var sim =
        Simulation.of(Particles.atOrigin(2).withRadius(0.4), new Solvent(0.7, 1.3))
            .box(start)
            .flow(LinearFlow.shear(0.7))
            .mobility(FreeDraining.friction(1.7))
            .integrator(new ErmakMcCammon())
            .timeStep(0.25)
            .seed(1)
            .build();
    sim.run(7);
    sim.save(folder.resolve("run"));
    assertEquals(0.5 + 0.7 * 1.75 * 4 - 2 * 3, sim.box().tilt().x(), 1e-12);
    assertEquals(sim.box(), TrajectoryFile.at(folder.resolve("run")).box());
    // The first release wrote this file for the same run. Its shear changed the tilt xy alone.
    assertEquals(
        start.withTilt(sim.box().tilt().x(), 0, -0.25),
        path("sheared-version-1.checkpoint").frame(0).box());

    var reversed = sim.continueWith(b -> b.flow(LinearFlow.shear(-0.3)).timeStep(0.1));
    reversed.run(3);
    reversed.save(folder.resolve("later"));
    assertEquals(reversed.box(), TrajectoryFile.at(folder.resolve("later")).read().frame(0).box());
  }
}
