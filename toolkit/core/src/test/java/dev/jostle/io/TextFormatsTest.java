package dev.jostle.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.jostle.analysis.Correlation;
import dev.jostle.analysis.Msd;
import dev.jostle.math.Quaternion;
import dev.jostle.model.Frame;
import dev.jostle.model.Particles;
import dev.jostle.model.Topology;
import dev.jostle.model.Trajectory;
import java.util.List;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

/** VTF, multiblob trajectories, TrackMate's XML, xvg, and what files say of their particles. */
class TextFormatsTest extends FileCase {
  static final String VTF =
      """
      # two beads and a third
      unitcell 5.0 5.0 5.0
      atom default radius 0.4
      atom 0:1 name O type 7 q -1.5
      a 2 radius 0.7 \\
        name N
      bond 0::2

      timestep ordered
      4.5 1 1
      0.25 1 1
      1 1 1.5

      timestep indexed
      2 1.5 1 1.5
      0 0.0 1 1
      1 0.5 1 1
      """;

  static final String BODIES =
      "2\n0 0 1.5 1 0 0 0\n3 0 2.5 0 0 1 0\n2\n0.5 0 1.5 1 0 0 0\n3 1 2 0 1 0 0\n";

  static final String SESSION =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <TrackMate version="7.11.1"><Model spatialunits="micron" timeunits="sec"><AllSpots>
      <SpotsInFrame frame="0"><Spot ID="1" POSITION_X="1.5" POSITION_Y="1" POSITION_T="0"/>
      <Spot ID="8" POSITION_X="9" POSITION_Y="9" POSITION_T="0"/></SpotsInFrame>
      <SpotsInFrame frame="1"><Spot ID="2" POSITION_X="2.5" POSITION_Y="1" POSITION_T="0.5"/>
      <Spot ID="9" POSITION_X="9" POSITION_Y="3" POSITION_T="0.5"/></SpotsInFrame>
      <SpotsInFrame frame="2"><Spot ID="3" POSITION_X="7" POSITION_Y="1" POSITION_T="1"/>
      <Spot ID="4" POSITION_X="2.5" POSITION_Y="6" POSITION_T="1"/></SpotsInFrame></AllSpots>
      <AllTracks><Track TRACK_ID="5"><Edge SPOT_SOURCE_ID="2" SPOT_TARGET_ID="1"/>
      <Edge SPOT_SOURCE_ID="2" SPOT_TARGET_ID="3"/><Edge SPOT_SOURCE_ID="2" SPOT_TARGET_ID="4"/></Track>
      <Track TRACK_ID="6"><Edge SPOT_SOURCE_ID="8" SPOT_TARGET_ID="9"/></Track></AllTracks>
      <FilteredTracks><TrackID TRACK_ID="5"/></FilteredTracks></Model></TrackMate>
      """;

  static final String XVG =
      """
      # made by gmx energy
      @    xaxis  label "Time (ps)"
      @TYPE xy
      @ s0 legend "Pres-XY"
      @ s1 legend "Volume"
      0.0  0.5 27.5
      10.0 -1.5 28.5
      """;

  @Test
  void vtfWithDefaultsRangesAndChains() {
    Trajectory path = read(VTF);
    assertAt(path.frame(1), 0, 5, 1, 1);
    assertAt(path.frame(1), 2, 6.5, 1, 1.5);
    Particles beads = path.particles().orElseThrow();
    assertArrayEquals(new double[] {0.4, 0.4, 0.7}, beads.radii());
    assertEquals(
        List.of(-1.5, 2, "N"),
        List.of(beads.charge(1), beads.topology().bondCount(), path.frame(0).typeName(2)));
    assertEquals(1, read(VTF.substring(0, VTF.length() - 14)).size());
    assertRefused(VTF.replace("0:1", "0:99999999"), "all 100000000 atoms");
  }

  @Test
  void multiblobBodiesHaveOrientations() {
    Frame last = read("# bodies\n" + BODIES).frame(1);
    assertAt(last, 1, 3, 1, 2);
    assertEquals(new Quaternion(0, 1, 0, 0), last.orientations().get(1));
  }

  @Test
  void trackMateSessionsAreFilteredAndCutAtSplits() {
    Table msd = Msd.of(read(SESSION)).table();
    assertEquals(
        List.of(0.5, 1.0, 1L),
        List.of(msd.column("time").get(1), msd.column("msd").get(1), msd.column("pairs").get(1)));
    assertNotice("split or merge");
    Trajectory export =
        read(
            """
            <Tracks nTracks="1" spaceUnits="pixel" frameInterval="0.25" timeUnits="s"><particle>
            <detection t="3" x="1" y="2" z="0"/><detection t="4" x="4" y="6" z="0"/></particle></Tracks>""");
    assertEquals(25, Msd.of(export).at(0.25).value());
  }

  @Test
  void xvgColumnsAreNamedByTheLegends() {
    Table table = TableFile.at(file(XVG)).read();
    assertEquals(List.of("Time (ps)", "Pres-XY", "Volume"), table.columnNames());
    assertEquals(-0.75, Correlation.auto(table, "Pres-XY").at(10).value());
  }

  @Test
  void aDumpDescribesTheParticlesOfItsLastFrame() {
    String columns = "id x y z diameter mass q c_q[1] c_q[2] c_q[3] c_q[4]";
    String text =
        dump(0, CUBE, "id x y z", "1 1 1 3")
            + dump(5, CUBE, columns, "2 2 2 4 0.8 1.7 -2 0 0 1 0", "1 1 1 3 0.6 1.5 2 1 0 0 0");
    Particles last = TrajectoryFile.at(file(text)).particles();
    assertEquals(List.of(0.4, 1.7, -2.0), List.of(last.radius(1), last.mass(1), last.charge(1)));
    assertEquals(new Quaternion(0, 0, 1, 0), last.orientations().get(1));
    assertFalse(
        read(dump(5, CUBE, columns, "2 2 2 4 0.8 1.7 -2 0.3 0.1 0.2 0.4"))
            .frame(0)
            .hasOrientations());
    String renamed = dump(0, CUBE, "id c_r[1] c_r[2] c_r[3]", "4 1 2 3");
    assertRefused(renamed, "--columns");
    assertAt(
        TrajectoryFile.at(file(renamed)).columns("xu=c_r[1],yu=3", "zu=4").read().frame(0),
        4,
        1,
        2,
        3);
  }

  @Test
  void xyzWithMomentaOrOtherColumns() {
    String momenta = "1\nProperties=species:S:1:pos:R:3:momenta:R:3%s\nAr 0 0 0 3.9948 0 0 %s\n";
    assertEquals(0.1, read(momenta.formatted("", "")).frame(0).velocities().x(0), 1e-15);
    assertEquals(1.9974, read(momenta.formatted(":masses:R:1", "2")).frame(0).velocities().x(0));
    assertAt(read("2\nid type\n7 1 0.5 1.5 2.5\n3 2 3.5 4.5 5.5\n").frame(0), 7, 0.5, 1.5, 2.5);
    assertAt(read("2\nbare\n0.5 1.5 2.5\n3.5 4.5 5.5\n").frame(0), 1, 3.5, 4.5, 5.5);
    assertAt(
        read("2\nwith a charge\n1 0.5 1.5 2.5 0.1\n2 3.5 4.5 5.5 0.2\n").frame(0),
        1,
        3.5,
        4.5,
        5.5);
    assertAt(
        TrajectoryFile.at(file("1\n\nA 9 3 2 1\n")).columns("type,-,z,y,x").read().frame(0),
        0,
        1,
        2,
        3);
  }

  @Test
  void dataFilesOfEllipsoidsAndWithTheirOwnAngles() {
    String ellipsoids =
        "t\n1 atoms\n1 atom types\n1 ellipsoids\n0 9 xlo xhi\nAtoms\n1 1 1 2 0 0 0\nEllipsoids\n1 9 3 1 0 1 0 0\n";
    Particles one = TrajectoryFile.at(file(ellipsoids)).particles();
    assertEquals(9 * Math.PI, one.mass(0), 1e-13);
    assertEquals(
        List.of(1.5, new Quaternion(0, 1, 0, 0)),
        List.of(one.radius(0), one.orientations().get(0)));
    String typed =
        XyzAndDataTest.DATA
            .replace("2 1 50 30", "2 2 50 30")
            .replace("2 atom types", "2 atom types\n1 angles");
    Topology links =
        TrajectoryFile.at(file(typed + "Angles\n1 3 30 10 50\n")).particles().topology();
    assertEquals(
        List.of(2, 0, 3), List.of(links.bondType(1), links.angle(0, 1), links.angleType(0)));
  }
}
