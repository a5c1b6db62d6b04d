package dev.jostle.io;

import static dev.jostle.contract.Fixtures.SOLVENT;
import static dev.jostle.contract.Refusals.assertRefused;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.jostle.compute.Notices;
import dev.jostle.math.Quaternion;
import dev.jostle.math.Vec3;
import dev.jostle.model.BodyShape;
import dev.jostle.model.Particles;
import dev.jostle.rigid.BodyMobility;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BodyFileTest {
  private static final String ROWS = "0 0 0\n1.5 0 0\n0 2 0\n";
  private static final BodyShape CORNER =
      BodyShape.of("corner", new double[][] {{0, 0, 0}, {1.5, 0, 0}, {0, 2, 0}}, 0.4);

  @TempDir Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("corner.vertex"), text);
  }

  @Test
  void theRadiusComesFromTheCallTheColumnOrTheHeader() throws IOException {
    assertEquals(CORNER, BodyFile.readShape(file("3 9\n" + ROWS), 0.4));
    assertEquals(CORNER, BodyFile.readShape(file("3 9\n" + ROWS.replace("\n", " 0.4\n"))));
    assertEquals(CORNER, BodyFile.readShape(file("# a corner\n\n3 0.8 # blobs\n" + ROWS)));
    assertEquals("corner", BodyFile.readShape(file("3\n" + ROWS), 1).name());
    String windows = "3\t0,8\r\n" + ROWS.replace('.', ',').replace("\n", "\r\n");
    assertEquals(
        CORNER, BodyFile.readShape(Files.writeString(folder.resolve("w"), windows, UTF_16)));
  }

  @Test
  void theUserSaysWhetherTheHeaderIsARadius() throws IOException {
    assertEquals(CORNER, BodyFile.readShape(file("3 0.4\n" + ROWS), BodyFile.Header.RADIUS));
    assertEquals(CORNER, BodyFile.readShape(file("3 0.8\n" + ROWS), BodyFile.Header.DIAMETER));
  }

  /**
   * Along their line, two RPY blobs at the distance r have the mobility (1 + 3a/2r − a³/r³) /
   * 12πηa.
   */
  @Test
  void aDumbbellAndASingleBlobAreOrdinaryShapes() throws IOException {
    double a = 0.4;
    double stokes = 6 * Math.PI * SOLVENT.viscosity() * a;
    Vec3 axis = new Vec3(1, 2, 2).unit();
    BodyMobility dumbbell =
        BodyMobility.of(BodyFile.readShape(file("2\n-0.2 -0.4 -0.4\n0.2 0.4 0.4\n"), a), SOLVENT);
    assertEquals(
        (1 + 0.5 - 1.0 / 27) / (2 * stokes), axis.dot(dumbbell.translation().times(axis)), 1e-12);
    assertEquals(3 / (8 * a * a * stokes), axis.dot(dumbbell.rotation().times(axis)), 1e-12);
    BodyMobility blob = BodyMobility.of(BodyFile.readShape(file("1\n0 0 0\n"), a), SOLVENT);
    assertEquals(a, blob.hydrodynamicRadius(), 1e-12);
    assertEquals(a, blob.rotationalRadius(), 1e-12);
  }

  private void assertBadShape(String text, String... words) throws IOException {
    Path file = file(text);
    assertRefused(() -> BodyFile.readShape(file), words);
  }

  @Test
  void badShapesAreNamedWithTheLine() throws IOException {
    assertBadShape("", "corner.vertex", "the number of blobs");
    assertBadShape(ROWS, "line 1", "the number of blobs");
    assertBadShape("3\n" + ROWS, "without a blob radius");
    assertBadShape("4000000000 1\n" + ROWS, "blob 3 of 4000000000", "the file ends");
    assertBadShape("2 1\n" + ROWS, "line 4", "after 2 blobs");
    assertBadShape("3 1\n0 0 0\n1 nan 0\n0 1 0", "line 3", "'nan'");
    assertBadShape("3\n0 0 0 1\n1 0 0 1\n0 1 0 2", "line 4", "blob 2 has the radius 2.0");
    assertBadShape("3\n0 0 0 1\n1 0 0\n0 1 0 1", "line 3", "and a radius");
    assertBadShape("4 1\n" + ROWS + "0 0 0", "blobs 0 and 3");
  }

  @Test
  void clonesPlaceTheBodies() throws IOException {
    List<String> notices = new ArrayList<>();
    var before = Notices.listen(notices::add);
    try {
      Particles bodies =
          BodyFile.readBodies(file("2\n1 2 3 1 0 0 0\n4 5 6 0 0 2 0\n7 8 9 1 0 0 0\n"), CORNER);
      assertEquals(2, bodies.size());
      assertEquals(new Vec3(4, 5, 6), bodies.position(1));
      assertEquals(new Quaternion(0, 0, 1, 0), bodies.orientations().get(1));
      assertEquals(CORNER, bodies.shape(1));
      assertEquals(2, notices.size(), "the norm of 2, and the row left out");
    } finally {
      Notices.listen(before);
    }
    Path zero = file("2\n1 2 3 1 0 0 0\n4 5 6 0 0 0 0\n");
    assertRefused(() -> BodyFile.readBodies(zero, CORNER), "line 3", "quaternion of body 1");
  }

  @Test
  void readsTheFilesOfRigidMultiblobsWall() {
    String samples = System.getProperty("jostle.samples", "");
    assumeFalse(samples.isEmpty(), "the property jostle.samples names no folder");
    BodyShape boomerang = BodyFile.readShape(Path.of(samples, "boomerang_N_15.vertex"), 0.325);
    for (int k = 0; k < 15; k++) {
      assertEquals(
          0, boomerang.blob(k).minus(BodyShape.boomerang(7, 0.3, 0.325).blob(k)).norm(), 1e-12);
    }
    Particles one = BodyFile.readBodies(Path.of(samples, "boomerang_N_15.clones"), boomerang);
    assertEquals(new Vec3(0, 0, 10), one.position(0));
    assertEquals(new Quaternion(0.5, 0.5, 0.5, 0.5), one.orientations().get(0));
    BodyShape shell = BodyFile.readShape(Path.of(samples, "shell_N_12_Rg_0.3960_Rh_0.5.vertex"));
    assertEquals(0.499979, BodyMobility.of(shell, SOLVENT).hydrodynamicRadius(), 1e-6);
  }
}
