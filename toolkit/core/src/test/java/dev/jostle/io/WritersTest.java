package dev.jostle.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.model.Trajectory;
import dev.jostle.sim.Simulation;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

class WritersTest extends FileCase {
  private static Simulation walkers() {
    return Simulation.of(
            Particles.atOrigin(3).withRadius(0.4).bondedAsChain(), new Solvent(0.7, 1.3))
        .box(Box.periodic(2.5))
        .integrator(step -> step.positions().add(step.noise()))
        .timeStep(0.01)
        .seed(3)
        .build();
  }

  @Test
  void aRecorderFollowsRestoresAndResumesAfterAKill() throws IOException {
    Simulation plain = walkers();
    Trajectory expected = plain.record(2);
    plain.run(80);
    Path checkpoint = folder.resolve("checkpoint");
    for (String ending : List.of("xyz", "lammpstrj", "gsd")) {
      Path file = folder.resolve("run." + ending);
      Simulation sim = walkers();
      sim.attach(2, FileRecorder.create(file));
      sim.run(10);
      sim.save(checkpoint);
      sim.run(50);
      assertEquals(31, TrajectoryFile.at(file).read().size());
      sim.restore(checkpoint);
      assertEquals(6, TrajectoryFile.at(file).read().size());
      sim.run(30);
      byte[] bytes = Files.readAllBytes(file);
      Files.write(file, Arrays.copyOf(bytes, bytes.length - 5));

      assertThrows(IllegalArgumentException.class, () -> FileRecorder.create(file));
      Simulation resumed = walkers();
      resumed.attach(2, FileRecorder.resume(file));
      assertEquals(20, TrajectoryFile.at(file).read().size());
      resumed.restore(checkpoint);
      resumed.run(70);
      assertSamePaths(expected, TrajectoryFile.at(file).read(), ending.equals("gsd") ? 1e-6 : 0);
    }
    Particles last = TrajectoryFile.at(folder.resolve("run.gsd")).particles();
    assertEquals(2, last.topology().bondCount());
    assertEquals(0.4, last.radius(1), 1e-7);
  }

  @Test
  void aFailedConversionLeavesTheTargetAsItWas() throws IOException {
    Path target = Files.writeString(folder.resolve("out.xyz"), "1\n\nC 0 0 0\n");
    TrajectoryFile damaged = TrajectoryFile.at(file("1\n\nC 0 0 1\n1\n\nC 0 x 0\n"));
    assertRefused(() -> damaged.convertTo(target), "line 6");
    assertThrows(IllegalArgumentException.class, () -> TrajectoryFile.at(target).convertTo(target));
    assertThrows(
        IllegalArgumentException.class, () -> damaged.convertTo(folder.resolve("out.pdb")));
    assertEquals("1\n\nC 0 0 0\n", Files.readString(target));
    try (var files = Files.list(folder)) {
      assertEquals(2, files.count());
    }
  }

  @Test
  void namesSurviveConversionAndStayText() throws IOException {
    TrajectoryFile source = TrajectoryFile.at(file("2\n\n=cmd() 0 0 0\nO 1 1 1\n"));
    for (String ending : List.of("xyz", "gsd")) {
      source.convertTo(folder.resolve("out." + ending));
      assertEquals(
          "=cmd()", TrajectoryFile.at(folder.resolve("out." + ending)).read().frame(0).typeName(0));
    }
    source.convertTo(folder.resolve("out.csv"));
    assertEquals("0,0,0.0,0.0,0.0,'=cmd()", Files.readAllLines(folder.resolve("out.csv")).get(1));
  }

  @Test
  void aFieldTableInAnyOrderBecomesAGrid() throws IOException {
    Table field =
        Table.create(
            DoubleColumn.create("z", 1.5, 1, 1, 1.5),
            DoubleColumn.create("x", 2.0, 0, 2, 0),
            DoubleColumn.create("ux", 4.0, 1, 2, 3),
            DoubleColumn.create("uy", 8.0, 5, 6, 7));
    Path file = folder.resolve("field.vtk");
    VtkFile.of(field).scalar("mass density", new double[4]).write(file);
    String text = Files.readString(file, ISO_8859_1);
    assertTrue(text.contains("DIMENSIONS 2 1 2\nORIGIN 0.0 0.0 1.0\nSPACING 2.0 2.0 0.5\n"));
    assertTrue(text.contains("SCALARS mass%20density double"));
    double[] u = new double[12];
    int start = text.indexOf("VECTORS u double\n") + "VECTORS u double\n".length();
    ByteBuffer.wrap(Files.readAllBytes(file)).position(start).asDoubleBuffer().get(u);
    assertArrayEquals(new double[] {1, 5, 0, 2, 6, 0, 3, 7, 0, 4, 8, 0}, u);
    assertThrows(IllegalArgumentException.class, () -> VtkFile.of(field.first(3)));
  }
}
