package dev.jostle.io;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.analysis.Correlation;
import dev.jostle.analysis.Msd;
import dev.jostle.model.Trajectory;
import java.util.List;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class TablesTest extends FileCase {
  static final String TRACKS =
      """
      y,x,frame,particle
      4.5,10.25,3,1.0
      0.5,1.25,0,1.0
      2.5,2.25,1,2.0
      0.5,4.25,1,1.0
      """;

  static final String LOG =
      """
      LAMMPS (2 Aug 2023)
      thermo_style custom step temp pxy
      Per MPI rank memory allocation (min/avg/max) = 3.1 | 3.1 | 3.1 Mbytes
         Step Temp Pxy
         0 1.5 9
      Loop time of 0.1 on 1 procs for 0 steps with 10 atoms
      Per MPI rank memory allocation (min/avg/max) = 3.1 | 3.1 | 3.1 Mbytes
      Step Temp Pxy
      0 1.25 0.5
      WARNING: Bond length is 1 2 3 4
      10 1.75 -1.5
      Loop time of 0.1 on 1 procs for 10 steps with 10 atoms
      """;

  @Test
  void tracksInAnyOrderWithGapsPixelsAndFrameRate() {
    Trajectory tracks = TrajectoryFile.at(file(TRACKS)).scale(2).frameRate(10).read();
    assertEquals(2, tracks.dimensions());
    assertAt(tracks.frame(1), 2, 4.5, 5, 0);
    Table msd = Msd.of(tracks).table();
    assertEquals(List.of(0.0, 36.0, 208.0, 388.0), msd.doubleColumn("msd").asList());
    assertEquals(0.3, msd.doubleColumn("time").get(3), 1e-15);
  }

  @Test
  void spreadsheetFormsGiveTheSameTracks() {
    Trajectory clean = read(TRACKS);
    for (String form :
        List.of(
            TRACKS.replace(',', ';').replace('.', ','),
            "sep=;\nBeads, day 2\n\n" + TRACKS.replace(',', ';'),
            TRACKS.replaceAll("([^,\n]+)", "\"$1\"").replace('.', ','),
            TRACKS.replace(",", "\t"),
            TRACKS.replace("particle\n", "particle,\n").replace(".0\n", ".0,7\n"),
            "# " + TRACKS.replace(",", "   "),
            TRACKS.replace("\n", ",\n") + ",,,,\n",
            TRACKS.replace("y,x,frame,particle", "Y (µm), X [µm], Frame, Track ID\nµm,µm,,"),
            TRACKS.replace("1.0\n", "bead a\n").replace("2.0\n", "\"bead\nb\"\n"),
            TRACKS + "0.5,4.25,1,1\n,4,2,1\n3,3,2,\n",
            TRACKS + "3.5,2")) {
      assertSamePaths(clean, read(form), 0);
    }
    assertNotice("2 in all");
    assertNotice("cut off");
  }

  @Test
  void trackMateHasSpotIdsThatAreNotTracks() {
    Trajectory path =
        read(
            """
            LABEL,ID,TRACK_ID,POSITION_X,POSITION_Y,POSITION_Z,POSITION_T,FRAME
            Label,Spot ID,Track ID,X,Y,Z,T,Frame
            ,,,(micron),(micron),(micron),(sec),
            ID7,7,0,1,1,0.5,0.04,2
            ID5,5,0,0,1,2.5,0.02,1
            """);
    assertEquals(5, Msd.of(path).at(0.02).value());
  }

  @Test
  void timesAloneAreCountedAsFrames() {
    Trajectory path = read("t,x,y\n0,0,0\n0.033,1,0\n0.067,2,0\n0.133,4,0\n0.167,5,0\n0.2,6,0\n");
    assertEquals(4, path.frame(3).step());
    assertEquals(0.4 / 3, path.frame(3).time(), 1e-15);
    assertRefused(
        "t,x,y\n0,0,0\n0.1,1,0\n0.2,1,0\n0.3,1,0\n0.37,1,0\n0.44,1,0\n0.51,1,0\n", "evenly spaced");
  }

  @Test
  void ambiguityIsNamed() {
    assertRefused("x;y;frame\n1,250;2,500;0\n", "'1,250' on line 2", "thousands");
    assertAt(
        TrajectoryFile.at(file("x;y;frame\n1,250;2,500;0\n")).decimalComma().read().frame(0),
        0,
        1.25,
        2.5,
        0);
    assertRefused("x;y;frame\n1,250;2.5;0\n", "both a comma");
    assertRefused("x,y,frame\n1,5,2,5,0\n", "line 2", "decimal comma");
    assertRefused("x,y,frame\n1,2,0\n3,4,0\n", "line 3", "link");
    assertRefused(TRACKS + "9,9,1,2\n", "line 6", "line 4 has another");
    assertRefused(TRACKS.replace("10.25", "about 10"), "line 2", "'x'", "'about 10'");
    assertRefused("x,y,particle\n1,2,3\n", "lacks frame or time");
    assertRefused("x [px],x [um],y,frame\n1,2,3,4\n", "one column for x");
    assertRefused("PK\3\4", "Excel");
    assertRefused(LOG, "LAMMPS log");
  }

  @Test
  void driftIsRemovedFromTracksThatComeAndGo() {
    Trajectory drifting =
        read(
            "particle,frame,x,y\n1,0,0,0\n1,1,2,1\n2,0,5,6\n2,1,7,7\n2,2,10,9\n3,1,0,0\n3,2,3,2\n");
    assertEquals(0, Msd.of(drifting.withoutDrift()).at(1).value());
  }

  @Test
  void aLogGivesItsLastRunToTheCorrelations() {
    Table run = TableFile.at(file(LOG)).read();
    assertNotice("last of 2 runs");
    assertEquals(-0.75, Correlation.auto(run, "Pxy").at(10).value());
    assertEquals(
        1, TableFile.at(file(LOG.substring(0, LOG.indexOf(".5\nLoop")))).read().rowCount());
    assertNotice("cut off");
    assertRefused(() -> TableFile.at(file(LOG.replace("1.75", "1.7x"))).read(), "line 11", "Temp");
    assertEquals(1, TableFile.at(file(LOG.replace("1.75 ", ""))).read().rowCount());
    assertNotice("left out: 1 in all, such as line 11");
  }

  @Test
  void seriesBelowTitlesCommentsAndUnits() {
    for (String text :
        List.of(
            "time,xy\n0,0.5\n10,-1.5\n",
            "Run 7\n\nclock;stress\nTime (s);XY\n(s);(Pa)\n0;0,5\n10;-1,5\n",
            "# Time-averaged data for fix 2\n# TimeStep xy\n0 0.5\n10 -1.5\n",
            "label,t,xy\na b,0,0.5\nc,10,-1.5\n")) {
      assertEquals(-0.75, Correlation.auto(TableFile.at(file(text)).read(), "xy").at(10).value());
    }
    assertRefused(() -> TableFile.at(file("a,b\n1,2\n3,x4\n5,6\n")).read(), "line 3", "'b'");
    assertRefused(() -> TableFile.at(file("a,b\n#DIV/0!,2\n3,4\n5,6\n")).read(), "line 2", "'a'");
    assertRefused(() -> TableFile.at(file("a,b\n1\n3,4\n5,6\n")).read(), "line 2", "2 cells");
  }

  @Test
  void textStaysTextInASpreadsheet() {
    Table table =
        Table.create(
            StringColumn.create("=name", "@SUM(A1)", " +1+1", "-2.5", "a,\"b\";=1"),
            DoubleColumn.create("value", -1.5, Double.NaN, 1e-21, 0.1 + 0.2));
    assertEquals(
        """
        '=name,value
        '@SUM(A1),-1.5
        ' +1+1,
        -2.5,1.0E-21
        "a,""b"";'=1",0.30000000000000004
        """,
        TableFile.csv(table));
    TableFile written = TableFile.at(folder.resolve("table.csv"));
    written.write(table);
    assertEquals(table.column("value").asList(), written.read().column("value").asList());
    assertTrue(written.read().column(0) instanceof StringColumn);
  }
}
