package dev.jostle.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import dev.jostle.math.Vec3;
import dev.jostle.model.Frame;
import dev.jostle.model.Particles;
import dev.jostle.model.Trajectory;
import java.util.List;
import org.junit.jupiter.api.Test;

class XyzAndDataTest extends FileCase {
  static final String DATA =
      """
      3 beads and a title

      3 atoms
      2 bonds # a comment
      2 atom types
      -1 9 xlo xhi
      0 8 ylo yhi
      0 6 zlo zhi
      2 0 0 xy xz yz

      Masses

      1 1.5
      2 2.5

      Pair Coeffs # lj/cut

      1 1 1
      2 1 1

      Atoms # full

      30 1 2 -0.5 8.5 1 1 0 0 0
      10 1 1 0.5 7.5 1 1 0 0 0
      50 1 1 0 -0.5 1 1 1 0 0

      Velocities

      50 0 0 5
      10 0 0 1
      30 0 0 3

      Bonds

      1 1 10 30
      2 1 50 30
      """;

  @Test
  void plainXyzWithTheCommentsOfLammpsAndCp2k() {
    Trajectory lammps =
        read("1\nAtoms. Timestep: 100\n1 0 0 0\n1\n Atoms. Timestep: 200\n1 0 0 1\n");
    assertEquals(200, lammps.frame(1).time());
    Frame cp2k = read("2\n i = 4, time = 2.000, E = -1.5\nO 0 0 0\nH 1.0D0 0 0 9\n").frame(0);
    assertEquals(List.of(4.0, 2.0), List.of((double) cp2k.step(), cp2k.time()));
    assertEquals(List.of("O", "H"), cp2k.typeNames());
    assertAt(cp2k, 1, 1, 0, 0);
    assertEquals(1, read("1\n\nAr 0 0 0\n1\n\nAr 0 0 1\n").frame(1).step());
  }

  @Test
  void extendedXyzInAnyColumnOrder() {
    Frame frame =
        read("""
            2
            note="a \\" Time=9" bare Lattice = [[4,0,0],[1,5,0],[0,0,6]] pbc="T T F" \
            Properties=id:I:1:velo:R:3:species:S:1:pos:R:3 Time=0.5
            8 1 2 3 C 0.5 0 0
            3 4 5 6 N 0 0.5 0
            """)
            .frame(0);
    assertEquals(0.5, frame.time());
    assertAt(frame, 8, 0.5, 0, 0);
    assertEquals(new Vec3(4, 5, 6), frame.velocities().get(0));
    assertEquals(new Vec3(1, 0, 0), frame.box().tilt());
    assertFalse(frame.box().isPeriodic(2));
    assertRefused("1\nLattice=\"1 0 0\"\nC 0 0 0\n", "line 2", "9 numbers");
    assertRefused("1\nProperties=species:S:1:pos:R\nC 0 0 0\n", "line 2", "name:type:count");
    assertRefused("3\n\nC 0 0 0\nC 0 0 1\n1\n\nC 0 0 0\n", "line 5", "particle 3 of 3");
  }

  @Test
  void aDataFileIsAStartingStateWithBonds() {
    String withoutImages = DATA.replaceAll("(?m)( 1 1) [01] 0 0$", "$1");
    for (String text : List.of(DATA, DATA.replace(" # full", ""), withoutImages)) {
      Particles particles = TrajectoryFile.at(file(text)).particles();
      assertEquals(new Vec3(9.5, 1, 1), particles.position(2));
      assertArrayEquals(new double[] {1.5, 2.5, 1.5}, particles.masses());
      assertArrayEquals(new double[] {0.5, -0.5, 0}, particles.charges());
      assertArrayEquals(new int[][] {{0, 1}, {1, 2}}, particles.topology().bonds());
      assertEquals(5, particles.velocity(2).z());
    }
    assertEquals(new Vec3(2, 8, 0), TrajectoryFile.at(file(DATA)).box().edge(1));
  }

  @Test
  void spheresHaveRadiiAndMassesFromTheirDensity() {
    String text = "t\n1 atoms\n1 atom types\n0 9 xlo xhi\nAtoms # sphere\n1 1 3 2 0 0 0\n";
    Particles sphere = TrajectoryFile.at(file(text)).particles();
    assertEquals(1.5, sphere.radius(0));
    assertEquals(9 * Math.PI, sphere.mass(0), 1e-14);
  }

  @Test
  void damagedAndAmbiguousDataFilesAreNamed() {
    assertRefused(DATA.replace("2 1 50 30", "2 1 50 31"), "line 36", "id of an atom");
    assertRefused(DATA.replace("3 atoms", "4 atoms"), "line 27", "line 4 of the 4");
    assertRefused(DATA.replace("3 atoms", "2 atoms"), "line 25");
    assertRefused(DATA.replace("3 atoms", "3000000000 atoms"), "line 3", "claims");
    assertRefused(DATA.substring(0, DATA.indexOf("Bonds")), "2 bonds");
    assertRefused(DATA.replace("# full", "# charge"), "line 23", "style charge");
    assertRefused("t\n1 atoms\n1 atom types\nAtoms\n1 1 1 0 0 0\n", "not evident");
  }
}
