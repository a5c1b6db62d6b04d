package dev.jostle.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.analysis.Msd;
import dev.jostle.math.Quaternion;
import dev.jostle.math.Vec3;
import dev.jostle.model.Frame;
import dev.jostle.model.Trajectory;
import java.util.List;
import org.junit.jupiter.api.Test;

class DumpTest extends FileCase {
  /** The edges (10, 0, 0), (2, 8, 0) and (-1, 3, 6) from the corner (1, 2, 3). */
  private static final String TILTED = "xy xz yz pp pp pp\n0 13 2\n2 13 -1\n3 9 3";

  private static String walk(String column, double... xs) {
    StringBuilder text = new StringBuilder();
    for (int k = 0; k < xs.length; k++) {
      text.append(
          dump(10L * k, CUBE, "id " + column + " y z", "1 " + xs[k] + " 5 " + (3 + 0.1 * k)));
    }
    return text.toString();
  }

  private static String at(long step, double x) {
    return dump(step, CUBE, "id xu yu zu", "1 " + x + " 0 " + x);
  }

  private static List<Double> xs(Trajectory path) {
    return path.frames().stream().map(frame -> frame.positions().x(0)).toList();
  }

  @Test
  void everyKindOfCoordinateGivesTheSamePointInATiltedBox() {
    String[][] forms = {
      {"id xu yu zu", "7 12.5 -1 18"},
      {"zsu id ysu xsu", "2.5 7 -1.3125 1.6625"},
      {"iz x id y z ix iy", "2 8.5 7 9 6 1 -2"},
      {"id xs ys zs ix iy iz", "7 0.6625 0.6875 0.5 1 -2 2"},
      {"id x y z xu yu zu ix iy iz", "7 8.5 9 6 12.5 -1 18 1 -2 2"},
      {"id xu yu z ix iy iz", "7 12.5 -1 6 1 -2 2"}
    };
    for (String[] form : forms) {
      Frame frame = read(dump(0, TILTED, form[0], form[1])).frame(0);
      assertAt(frame, 7, 12.5, -1, 18);
      assertEquals(new Vec3(1, 2, 3), frame.box().origin());
      assertEquals(new Vec3(10, 8, 6), frame.box().lengths());
      assertEquals(new Vec3(2, -1, 3), frame.box().tilt());
    }
  }

  @Test
  void aGeneralCellIsTurnedWithItsAtoms() {
    String box = "abc origin pp pp pp\n0 4 0 0\n-5 0 0 0\n0 0 6 1";
    Frame frame = read(dump(0, box, "id x y z ix iy iz vx vy vz", "1 -1 2 3 1 0 0 0 7 0")).frame(0);
    assertEquals(new Vec3(4, 5, 6), frame.box().lengths());
    assertAt(frame, 1, 6, 1, 3);
    assertNear(new Vec3(7, 0, 0), frame.velocities().get(0), 1e-15);
    assertNotice("turned");
  }

  @Test
  void timeUnitsTypesAndAtomsThatComeAndGo() {
    String columns = "id type element xu yu zu quatw quati quatj quatk";
    String text =
        "ITEM: UNITS\nreal\nITEM: TIME\n0.5\n"
            + dump(
                10,
                "pp pp fm\n0 1\n0 1\n0 1",
                columns,
                "9 2 O 1 1 1 0 0 1 0",
                "4 1 H 0 0 0 1 0 0 0")
            + "ITEM: TIME\n0.75\n"
            + dump(20, CUBE, columns, "9 2 O 1 1 4 1 0 0 0");
    Trajectory path = read(text);
    assertEquals(0.75, path.frame(1).time());
    assertEquals("O", path.frame(0).typeName(1));
    assertEquals(new Quaternion(0, 0, 1, 0), path.frame(0).orientations().get(1));
    assertFalse(path.frame(0).box().isPeriodic(2));
    assertEquals(9, Msd.of(path).at(0.25).value());
    Frame scaled = TrajectoryFile.at(file(text)).timeStep(0.1).scale(2).read().frame(1);
    assertEquals(2, scaled.time());
    assertAt(scaled, 9, 2, 2, 8);
    assertEquals(20, scaled.box().length(0));
  }

  @Test
  void wrappedPositionsAreFollowedWithANotice() {
    Trajectory path = read(walk("x", 8, -0.5, 2, -0.5, 8));
    assertEquals(List.of(8.0, 9.5, 12.0, 9.5, 8.0), xs(path));
    assertNotice("unwrapped by following");
    assertEquals(List.of(), path.warnings());
    assertEquals(List.of(8.0, -0.5), xs(read(walk("xu", 8, -0.5))));
    assertEquals(
        List.of(8.0, -0.5),
        xs(TrajectoryFile.at(file(walk("x", 8, -0.5))).withoutUnwrapping().read()));
  }

  @Test
  void jumpsNearHalfABoxMarkTheResult() {
    assertTrue(Msd.of(read(walk("x", 0, 4.5, 8))).table().name().contains("cannot be trusted"));
    assertNotice("45% of the box");
  }

  @Test
  void sparseFramesOfUnwrappedPositionsAreLeftAlone() {
    assertEquals(List.of(0.0, 8.0, 14.0, 30.0), xs(read(walk("x", 0, 8, 14, 30))));
    assertNotice("unwrapped already");
  }

  @Test
  void aParticleIsFollowedAcrossAFrameThatLacksIt() {
    String text =
        dump(0, CUBE, "id x y z", "5 8.5 1 3")
            + dump(1, CUBE, "id x y z", "2 1 1 4")
            + dump(2, CUBE, "id x y z", "5 -0.5 1 3", "2 1 9.5 4");
    assertAt(read(text).frame(2), 5, 9.5, 1, 3);
    assertAt(read(text).frame(2), 2, 1, -0.5, 4);
  }

  @Test
  void restartsReplaceTheFramesThatLedNowhere() {
    assertEquals(List.of(1.0, 2.0, 3.0), xs(read(at(0, 1) + at(5, 2) + at(5, 2) + at(10, 3))));
    assertNotice("repeated");
    String restarted =
        at(0, 1) + at(5, 2) + at(10, 3) + at(15, 4) + at(10, 7) + at(15, 8) + at(20, 9);
    assertEquals(List.of(1.0, 2.0, 7.0, 8.0, 9.0), xs(read(restarted)));
    assertNotice("2 frames that it wrote again");
    assertEquals(5, TrajectoryFile.at(file(restarted)).convertTo(folder.resolve("out.xyz")));
    assertRefused(() -> TrajectoryFile.at(file(restarted)).forEach(frame -> {}), "from 15 to 10");
  }

  @Test
  void aResetCounterIsNamed() {
    String text = at(0, 1) + at(5, 2) + at(0, 3) + at(5, 4);
    assertRefused(text, "frame 2", "reset");
    assertEquals(3, TrajectoryFile.at(file(text)).frameNumbers().read().frame(3).step());
  }

  @Test
  void unevenSpacingBecomesGaps() {
    Msd msd = Msd.of(read(at(0, 0) + at(10, 1) + at(30, 3)));
    assertNotice("unevenly");
    assertEquals(List.of(0.0, 2.0, 8.0, 18.0), msd.table().doubleColumn("msd").asList());
  }

  @Test
  void aDumpWithoutIdsOrWithoutZSaysSo() {
    Trajectory path =
        read(dump(0, CUBE, "xu yu", "1 2", "3 4") + dump(1, CUBE, "xu yu", "1 2", "3 5"));
    assertEquals(2, path.dimensions());
    assertTrue(path.warnings().get(0).contains("no id column"));
  }

  @Test
  void damageNamesTheLineAndWhatWasExpected() {
    String good = at(0, 1);
    assertRefused(
        good + at(5, 2).replace("2.0 0", "2.x 0") + at(10, 3), "input, line 20", "xu", "'2.x'");
    assertRefused(good + at(5, 2).replace("2.0 0", "nan 0"), "line 20", "finite");
    assertRefused(good.replace("ATOMS\n1", "ATOMS\n2") + good, "line 11", "particle 2 of 2");
    assertRefused(good + "2 0 0 0\n" + good, "line 11", "ITEM: TIMESTEP");
    assertRefused(dump(0, CUBE, "id x y z", "3 0 0 0", "3 1 1 1"), "line 11", "also on line 10");
    assertRefused(dump(0, CUBE, "id vx vy", "3 0 0"), "line 9", "position columns");
    assertRefused(dump(0, CUBE, "id x y z", "3;0;0;0"), "line 10", "separated by blanks");
    assertRefused(good.replace("-1 9", "9 -1"), "upper bound");
    assertRefused("", "empty");
    assertRefused(() -> TrajectoryFile.at(folder.resolve("absent")).read(), "no such file");
    assertRefused(() -> TrajectoryFile.at(folder).read(), "folder");
  }

  @Test
  void claimsBeyondTheFileOrTheLimitsAreRefused() {
    for (String count : List.of("2000000000", "-1", "99999999999999999999", "100000")) {
      String claim = at(5, 2).replace("ATOMS\n1", "ATOMS\n" + count);
      assertRefused(claim, "line 4", count);
      assertRefused(at(0, 1) + claim, "line 14", count);
    }
    assertRefused("ITEM: " + "x".repeat(3_000_000), "line 1", "at most");
  }
}
