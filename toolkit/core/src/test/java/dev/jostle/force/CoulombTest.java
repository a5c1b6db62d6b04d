package dev.jostle.force;

import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.contract.Fixtures;
import dev.jostle.contract.ForceContract;
import dev.jostle.io.TableFile;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.LinearFlow;
import dev.jostle.model.Particles;
import dev.jostle.model.Si;
import dev.jostle.model.Suspensions;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import dev.jostle.verify.Notebook;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class CoulombTest {
  private static final double STRENGTH = 1.6;
  private static final Coulomb COULOMB = Coulomb.withStrength(STRENGTH);
  private static final Coulomb EXACT = COULOMB.withTolerance(1e-12);
  private static final Box PERIODIC = Box.periodic(7, 8, 6);
  private static final Box SLIT = Box.slit(7, 8, 6);

  private static SimulationBuilder system(Particles particles, Box box, Coulomb force) {
    return Simulation.of(particles, Fixtures.SOLVENT).box(box).force(force);
  }

  private static Loads sum(Particles particles, Box box, Coulomb force) {
    return sum(system(particles, box, force).setup(), 0);
  }

  private static Loads sum(Setup setup, double time) {
    Loads loads = new Loads(setup.size());
    setup
        .forces()
        .get(0)
        .add(new Configuration(setup).set(setup.particles().positions(), time), loads);
    return loads;
  }

  /** Each four have the charges 2, −1, −1 and {@code last}. */
  private static Particles salt(int count, Box box, double last) {
    double[] pattern = {2, -1, -1, last};
    return Suspensions.uniform(count, 0.01 * box.length(2), box, count)
        .withCharge(IntStream.range(0, count).mapToDouble(i -> pattern[i % 4]).toArray());
  }

  private static List<Coulomb> bothWays(Coulomb force) {
    return List.of(force.byEwald(), force.byMesh());
  }

  /** Rock salt of 4 × 4 ions in each layer. */
  private static Particles rockSalt(int layers, double spacing) {
    Vectors x = new Vectors(16 * layers);
    double[] charges = new double[x.size()];
    for (int i = 0; i < x.size(); i++) {
      int row = i / 4 % 4;
      int layer = i / 16;
      x.set(i, new Vec3(i % 4 + 0.1, row + 0.2, layer + 0.3).times(spacing));
      charges[i] = (i + row + layer) % 2 == 0 ? 1 : -1;
    }
    return Particles.at(x).withCharge(charges);
  }

  @Nested
  class EwaldWithBackground extends ForceContract {
    @Override
    protected SimulationBuilder system() {
      Coulomb force = COULOMB.withTolerance(1e-10).byEwald().withNeutralizingBackground();
      return CoulombTest.system(salt(140, PERIODIC, 0.3), PERIODIC.withTilt(1, -2, 0.5), force);
    }
  }

  @Nested
  class MeshInASlit extends ForceContract {
    @Override
    protected SimulationBuilder system() {
      Coulomb force = COULOMB.withTolerance(1e-9).byMesh().withChargedWalls();
      return CoulombTest.system(salt(140, SLIT, 0.3), SLIT.withTilt(1, 0, 0), force);
    }
  }

  @Nested
  class Open extends ForceContract {
    @Override
    protected SimulationBuilder system() {
      return CoulombTest.system(salt(140, SLIT, 0.3), Box.open(), COULOMB);
    }
  }

  @Test
  void givesMadelungsConstants() {
    double a = 0.7;
    Particles cesiumChloride = Particles.at(Vec3.ZERO, new Vec3(a, a, a)).withCharge(1, -1);
    for (Coulomb force : bothWays(EXACT)) {
      double crystal = sum(rockSalt(4, a), Box.periodic(4 * a), force).energy() / 32;
      assertEquals(1.747564594633, -crystal * a / STRENGTH, 1e-11);
      double sheet = sum(rockSalt(1, a), Box.slit(4 * a, 4 * a, a), force).energy() / 8;
      assertEquals(1.615542626713, -sheet * a / STRENGTH, 1e-11);
      double pair = sum(cesiumChloride, Box.periodic(2 * a), force).energy();
      assertEquals(1.762674773071, -pair * Math.sqrt(3) * a / STRENGTH, 1e-11);
      Particles one = Particles.atOrigin(1).withCharge(1);
      double wigner = sum(one, Box.periodic(a), force.withNeutralizingBackground()).energy();
      assertEquals(2.837297479481, -2 * wigner * a / STRENGTH, 1e-11);
    }
  }

  @Test
  void agreesWithLammps() {
    Table forces = TableFile.at(Notebook.datasetFile("coulomb-lammps/forces.csv")).read();
    Table totals = TableFile.at(Notebook.datasetFile("coulomb-lammps/totals.csv")).read();
    Map<String, Box> boxes =
        Map.of(
            "periodic",
            PERIODIC,
            "tilted",
            PERIODIC.withTilt(1.5, -1, 2),
            "background",
            PERIODIC,
            "slit",
            SLIT,
            "charged-slit",
            SLIT);
    assertEquals(boxes.size(), totals.rowCount());
    for (int row = 0; row < totals.rowCount(); row++) {
      String name = totals.getString(row, "case");
      Table rows = forces.where(forces.stringColumn("case").isEqualTo(name));
      Particles particles =
          Particles.at(vectors(rows, "")).withCharge(rows.numberColumn("charge").asDoubleArray());
      Box box = boxes.get(name);
      double walls =
          name.equals("charged-slit") ? STRENGTH * Math.PI * 4.5 * 4.5 * 6 / (2 * 56) : 0;
      for (Coulomb force : bothWays(COULOMB.withTolerance(1e-7))) {
        Loads loads =
            sum(
                particles,
                box,
                box.isPeriodic() ? force.withNeutralizingBackground() : force.withChargedWalls());
        Fixtures.assertClose(vectors(rows, "f"), loads.forces(), 2e-6);
        assertEquals(
            totals.numberColumn("energy").getDouble(row), loads.energy() - walls, 5e-5, name);
        for (String part :
            row < 2 ? List.of("xx", "yy", "zz", "xy", "xz", "yz") : List.<String>of()) {
          double virial = loads.virial().get(part.charAt(0) - 'x', part.charAt(1) - 'x');
          assertEquals(totals.numberColumn(part).getDouble(row), virial, 5e-5, name + " " + part);
        }
      }
    }
  }

  private static Vectors vectors(Table rows, String prefix) {
    Vectors vectors = new Vectors(rows.rowCount());
    for (int axis = 0; axis < 3; axis++) {
      double[] values = rows.numberColumn(prefix + "xyz".charAt(axis)).asDoubleArray();
      System.arraycopy(values, 0, vectors.data(), axis * values.length, values.length);
    }
    return vectors;
  }

  /** The error is below the tolerance, and not so far below that time is wasted. */
  @Test
  void meetsItsTolerance() {
    for (Box box :
        List.of(
            PERIODIC, Box.periodic(3, 4, 20), SLIT, Box.slit(20, 24, 0.5), Box.slit(4, 4, 15))) {
      Particles ions = salt(200, box, 1);
      Particles macroion = Particles.at(box.lengths().times(0.5)).withCharge(-50);
      for (Particles particles :
          List.of(ions.plus(salt(52, box, -50.0 / 13)), ions.plus(macroion))) {
        int n = particles.size();
        double spacing = Math.cbrt(box.volume() / n);
        spacing =
            box.isPeriodic()
                ? spacing
                : Math.max(spacing, Math.sqrt(box.length(0) * box.length(1) / n));
        double squares =
            IntStream.range(0, n).mapToDouble(i -> Math.pow(particles.charge(i), 2)).sum();
        double unit = STRENGTH * squares / (Math.sqrt(n) * spacing * spacing);
        Vectors exact = sum(particles, box, COULOMB.withTolerance(1e-10).byEwald()).forces();
        for (double tolerance : new double[] {1e-2, 1e-4, 1e-7}) {
          for (Coulomb force : bothWays(COULOMB.withTolerance(tolerance))) {
            double error = sum(particles, box, force).forces().subtract(exact).norm() / unit;
            assertTrue(
                error < tolerance && error > tolerance / 20,
                () -> error + " for " + n + " charges by " + force.describe() + " in " + box);
          }
        }
      }
    }
  }

  /** Far apart, two charges see each other's images as sheets, and nothing else. */
  @Test
  void aSlitHasNoImagesAcrossIt() {
    Particles pair =
        Particles.at(new Vec3(0.2, 0.3, 0), new Vec3(1, 1.2, 12)).withCharge(1.5, -1.5);
    double sheet = 2 * Math.PI * STRENGTH * 1.5 * 1.5 / (2 * 2.5);
    for (Coulomb force : bothWays(EXACT)) {
      assertEquals(sheet, sum(pair, Box.slit(2, 2.5, 12), force).forces().z(0), 1e-10);
      assertEquals(0, sum(pair, Box.periodic(2, 2.5, 24), force).forces().z(0), 1e-10);
    }
  }

  /** Above a floor, the field of each charge and its images is a Fourier series in the plane. */
  @Test
  void agreesWithAPlainFourierSeriesAboveAFloor() {
    double[] heights = {0.4, 1.5, 2.9, 4.2, 9, 61, 63.5, 4000};
    Particles ions = salt(8, SLIT, 0.7);
    Box box = Box.aboveWall(7, 8).withOrigin(new Vec3(1, 2, -0.3));
    Vectors expected = new Vectors(8);
    Vectors x = ions.positions().copy();
    for (int i = 0; i < 8; i++) {
      x.set(i, x.x(i), x.y(i), heights[i]);
    }
    for (int i = 0; i < 8; i++) {
      double scale = 2 * Math.PI * STRENGTH * ions.charge(i) / 56;
      expected.add(i, 0, 0, -1.4 * scale);
      for (int j = 0; j < 8; j++) {
        Vec3 d = x.get(i).minus(x.get(j));
        for (int wave = 0; j != i && wave < 81 * 81; wave++) {
          int mx = wave / 81 - 40;
          Vec3 k = new Vec3(mx / 7.0, (wave % 81 - 40) / 8.0, 0).times(2 * Math.PI);
          double term = scale * ions.charge(j) * Math.exp(-k.norm() * Math.abs(d.z()));
          double across = k.norm() == 0 ? 0 : term * Math.sin(k.dot(d)) / k.norm();
          expected.add(
              i, across * k.x(), across * k.y(), term * Math.cos(k.dot(d)) * Math.signum(d.z()));
        }
      }
    }
    for (Coulomb force : bothWays(COULOMB.withTolerance(1e-9).withChargedWalls())) {
      // The sum is built for a thin layer, which the charges then leave.
      Setup setup = system(ions, box, force).setup();
      setup.particles().positions().set(x);
      Fixtures.assertClose(expected, sum(setup, 0).forces(), 1e-8);
    }
  }

  @Test
  void hasTheVirialOfItsEnergyAboveAFloor() {
    Particles ions = salt(4, SLIT, 0.3).plus(salt(4, SLIT, 0.9).shifted(new Vec3(0, 0, 90)));
    Coulomb force = EXACT.withChargedWalls();
    Loads loads = sum(ions, Box.aboveWall(7, 8), force);
    for (Vec3 axis : List.of(Vec3.X, Vec3.Y, Vec3.Z)) {
      double change = 0;
      for (double strain : new double[] {1e-5, -1e-5}) {
        Vectors x = ions.positions().copy();
        for (int i = 0; i < x.size(); i++) {
          x.set(i, x.get(i).plus(axis.times(strain * axis.dot(x.get(i)))));
        }
        Box box = Box.aboveWall(7 * (1 + strain * axis.x()), 8 * (1 + strain * axis.y()));
        change += sum(ions.withPositions(x), box, force).energy() / (2 * strain);
      }
      assertEquals(-change, axis.dot(loads.virial().times(axis)), 1e-6);
    }
  }

  @Test
  void aChargedFloorIsASlitWithAllTheChargeOnOneWall() {
    Particles ions = salt(8, SLIT, 0.7);
    double field = 2 * Math.PI * STRENGTH * 1.4 / 56;
    double expected = sum(ions, SLIT, EXACT.withChargedWalls()).energy() - field * 1.4 * 6 / 4;
    for (int i = 0; i < 8; i++) {
      expected += field * ions.charge(i) * ions.position(i).z();
    }
    assertEquals(expected, sum(ions, Box.aboveWall(7, 8), EXACT.withChargedWalls()).energy(), 1e-9);
  }

  @Test
  void fixedChargesActLikeParticlesEvenInsideAWall() {
    Particles ions = salt(8, SLIT, 1);
    Particles groups = Particles.at(new Vec3(1, 2, -3), new Vec3(5, 1, 9)).withCharge(-1.5, -0.5);
    Loads fixed = sum(ions, SLIT, EXACT.withFixedCharges(groups));
    Loads free = sum(ions.plus(groups), Box.slit(7, 8, 12).withOrigin(new Vec3(0, 0, -3)), EXACT);
    assertEquals(free.energy(), fixed.energy(), 1e-10);
    for (int i = 0; i < ions.size(); i++) {
      assertEquals(0, fixed.forces().get(i).minus(free.forces().get(i)).norm(), 1e-10);
    }
  }

  @Test
  void followsTheImagesUnderShear() {
    Particles ions = salt(24, PERIODIC, 0);
    for (Coulomb force : bothWays(COULOMB.withTolerance(1e-8))) {
      Setup sheared = system(ions, PERIODIC, force).flow(LinearFlow.shear(0.2)).setup();
      Fixtures.assertClose(
          sum(ions, PERIODIC.withTilt(0.2 * 1.5 * 8, 0, 0), EXACT).forces(),
          sum(sheared, 1.5).forces(),
          1e-7);
    }
  }

  @Test
  void takesBjerrumLengthsAndSiUnits() {
    Particles pair = Particles.at(Vec3.ZERO, new Vec3(0, 3, 4)).withCharge(2, -1);
    assertEquals(
        -2 * 1.3 * 0.7 / 5, sum(pair, Box.open(), Coulomb.withBjerrumLength(0.7)).energy(), 1e-15);
    double e = Si.ELEMENTARY_CHARGE;
    Particles crystal = rockSalt(4, 0.28 * Si.NM);
    crystal = crystal.withCharge(Arrays.stream(crystal.charges()).map(z -> z * e).toArray());
    for (Coulomb force : bothWays(Coulomb.withStrength(9e9).withTolerance(1e-8))) {
      double energy = sum(crystal, Box.periodic(1.12 * Si.NM), force).energy() / 32;
      assertEquals(1.7475646, -energy * 0.28 * Si.NM / (9e9 * e * e), 1e-7);
    }
  }

  @Test
  void refusesWhatHasNoSum() {
    Particles charged = salt(8, SLIT, 1);
    Particles neutral = salt(8, SLIT, 0);
    assertRefused(
        system(charged, PERIODIC, COULOMB)::setup,
        "add up to 2",
        "counterions",
        "withNeutralizingBackground()");
    assertRefused(system(charged, SLIT, COULOMB)::setup, "add up to 2", "withChargedWalls()");
    assertRefused(
        system(charged, SLIT, COULOMB.withNeutralizingBackground())::setup, "withChargedWalls()");
    assertRefused(system(charged, PERIODIC, COULOMB.withChargedWalls())::setup, "Box.slit");
    assertRefused(system(charged, Box.aboveWall(7, 8), COULOMB)::setup, "withChargedWalls()");
    Box wire =
        Box.of(SLIT.lengths(), Box.Boundary.PERIODIC, Box.Boundary.WALLS, Box.Boundary.WALLS);
    assertRefused(system(neutral, wire, COULOMB)::setup, "cannot be taken");
    assertRefused(system(neutral, Box.open(), COULOMB.byMesh())::setup, "no periodic images");
    assertRefused(system(neutral.withCharge(0), SLIT, COULOMB)::setup, "withCharge");
    assertRefused(
        system(neutral, PERIODIC, COULOMB).flow(LinearFlow.extension(1))::setup, "without end");
    var cold =
        system(neutral, SLIT, Coulomb.withBjerrumLength(1)).solvent(Fixtures.SOLVENT.withKT(0));
    assertRefused(cold::setup, "kT is 0", "withStrength");
    for (Coulomb force : bothWays(COULOMB)) {
      assertRefused(
          system(neutral, Box.periodic(1e5, 1e5, 1), force)::setup, "memory", "tolerance");
    }
    assertRefused(() -> COULOMB.withTolerance(0), "tolerance is 0");
    assertRefused(() -> COULOMB.withFixedCharges(Particles.atOrigin(2)), "withCharge");
    assertRefused(() -> Coulomb.withBjerrumLength(-1), "Bjerrum length is -1");
  }
}
