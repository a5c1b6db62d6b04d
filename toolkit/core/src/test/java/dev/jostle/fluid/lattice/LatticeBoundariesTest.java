package dev.jostle.fluid.lattice;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.contract.Heard;
import dev.jostle.coupling.FrictionCoupling;
import dev.jostle.force.Forces;
import dev.jostle.grid.Grid;
import dev.jostle.grid.PointFunction;
import dev.jostle.grid.Region;
import dev.jostle.math.Vec3;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.sim.Simulation;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Where walls and obstacles are, and what checkpoints know of them. */
class LatticeBoundariesTest {
  private static final double H = 0.6;
  private static final Solvent COLD = new Solvent(0.9, 0).withDensity(1.7);
  private static final LatticeBoltzmann LATTICE = LatticeBoltzmann.withSpacing(H);
  private static final Grid CUBE = Grid.of(Box.periodic(16 * H), H);

  @TempDir Path folder;

  private static Simulation alone(LatticeBoltzmann fluid, Box box, double timeStep) {
    return Simulation.of(Particles.none(), COLD).box(box).fluid(fluid).timeStep(timeStep).build();
  }

  /** The speed next to a wall over that of Poiseuille's parabola. */
  private static double nearWall(LatticeBoltzmann fluid, double tau) {
    double dt = LatticeUnits.forRelaxationTime(COLD, H, tau).timeStep();
    var sim = alone(fluid.withBodyForce(new Vec3(1e-6, 0, 0)), Box.slit(H, H, 6 * H), dt);
    sim.runFor(150);
    return sim.fluid().velocity().data(0)[0] / (1e-6 / (2 * 0.9) * 0.5 * 5.5 * H * H);
  }

  private static int solids(Region region) {
    return CUBE.sites() - CUBE.withSolid(region).fluidSites();
  }

  @Test
  void wallsStayInPlaceAtAnyStep() {
    for (double tau : new double[] {0.6, 1, 4}) {
      assertEquals(1, nearWall(LATTICE, tau), 1e-6);
    }
    assertTrue(nearWall(LATTICE.withRelaxation(0, 0, 0), 4) > 1.3);
  }

  @Test
  void regionsThatEndWrap() {
    Vec3 middle = new Vec3(8, 8, 8).times(H);
    assertEquals(280, solids(Region.sphere(Vec3.ZERO, 4 * H)));
    assertEquals(280, solids(r -> r.norm() < 4 * H));
    assertEquals(CUBE.sites() - 280, solids(Region.sphere(Vec3.ZERO, 4 * H).outside()));
    assertEquals(
        solids(Region.cylinder(middle, Vec3.Z, 5 * H).outside()),
        solids(Region.cylinder(Vec3.ZERO, Vec3.Z, 5 * H).outside()));
    Vec3 slant = new Vec3(1, 1, 0);
    assertEquals(
        solids(Region.cylinder(middle, slant, 2 * H)),
        solids(Region.cylinder(new Vec3(3 * H, 0, 0), slant, 2 * H)));
  }

  @Test
  void endlessRegionsAndTablesStayAsGiven() {
    assertEquals(2 * 256, solids(r -> r.z() < 2 * H));
    boolean[] layers = new boolean[16];
    layers[0] = true;
    assertEquals(256, solids(r -> layers[(int) Math.floor(r.x() / H)]));
  }

  @Test
  void aCheckpointKnowsObstaclesForcesAndRates() {
    Path file = folder.resolve("fluid");
    var here = LATTICE.withObstacle(Region.sphere(Vec3.ZERO, H));
    var there = LATTICE.withObstacle(Region.sphere(new Vec3(H, 0, 0), H));
    PointFunction force = r -> new Vec3(1e-4 * r.z(), 0, 0);
    Box box = Box.periodic(4 * H);
    alone(here.withBodyForce(force), box, 0.2).save(file);
    alone(here.withBodyForce(force), box, 0.2).restore(file);
    Map.of(
            "other obstacles", there.withBodyForce(force),
            "other body forces", here.withBodyForce(r -> new Vec3(1e-4 * r.y(), 0, 0)),
            "as given", here.withBodyForce(force).withRelaxation(0, 0, 0))
        .forEach(
            (cause, fluid) -> {
              var refusal =
                  assertThrows(
                      IllegalArgumentException.class, () -> alone(fluid, box, 0.2).restore(file));
              assertTrue(refusal.getMessage().contains(cause), refusal.getMessage());
            });
  }

  /** The file and the two values are from the release whose odd rate was 0. */
  @Test
  void anOldCheckpointGoesOnWithItsOwnRate() throws URISyntaxException {
    var recipe =
        Simulation.of(
                Particles.at(new Vec3(0.7, 0.4, 1.1)).withRadius(0.05).withMass(1.6),
                COLD.withKT(1e-4))
            .box(Box.slit(1.2, 1.2, 2.4))
            .fluid(LATTICE.withBodyForce(new Vec3(1e-3, 0, 0)))
            .force(Forces.constant(new Vec3(0, 0.01, 0)))
            .integrator(FrictionCoupling.verlet())
            .timeStep(0.3)
            .seed(5);
    var sim = recipe.build();
    sim.restore(Path.of(getClass().getResource("version-1.checkpoint").toURI()));
    sim.run(10);
    sim.save(folder.resolve("again"));
    var again = recipe.build();
    again.restore(folder.resolve("again"));
    again.run(10);
    assertEquals(-0.04133507679111264, again.fluid().momentum().x(), 1e-13);
    assertEquals(0.5269466104880999, again.particles().position(0).y(), 1e-13);
  }

  @Test
  void eachSimulationHearsOfStrongNoise() {
    var hot =
        Simulation.of(Particles.none(), COLD.withKT(0.1))
            .box(Box.periodic(2 * H))
            .fluid(LATTICE)
            .timeStep(0.2);
    for (int k = 0; k < 2; k++) {
      assertEquals(1, Heard.during(hot::build).size());
    }
  }
}
