package dev.jostle.grid;

import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.jostle.contract.Fixtures;
import dev.jostle.math.Blas;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.random.Noise;
import java.util.List;
import org.junit.jupiter.api.Test;

class GridTest {
  private static final Grid SLIT =
      Grid.of(Box.slit(3.5, 4.2, 5.6).withOrigin(new Vec3(-1, 2, -2.8)), 0.7);
  private static final List<Stencil> STENCILS =
      List.of(Stencil.trilinear(), Stencil.peskin(), Stencil.cosine(), Stencil.peskin().widened(3));

  @Test
  void stencilsHaveTheirMoments() {
    for (double x : new double[] {0, 0.13, 0.5, 0.91}) {
      for (Stencil stencil : STENCILS) {
        double sum = 0;
        double first = 0;
        double squares = 0;
        for (int k = 1 - stencil.width() / 2; k <= stencil.width() / 2; k++) {
          double w = stencil.weight(k - x);
          sum += w;
          first += w * (k - x);
          squares += w * w;
        }
        assertEquals(1, sum, 1e-12);
        assertEquals(0, first, stencil.equals(Stencil.cosine()) ? 0.022 : 1e-12);
        if (stencil.width() == 4) {
          assertEquals(3.0 / 8, squares, 1e-12);
        }
      }
    }
  }

  @Test
  void interpolationIsExactForLinearFields() {
    for (Grid grid : List.of(SLIT, SLIT.staggered())) {
      PointFunction flow = r -> new Vec3(r.x() + 2 * r.y(), 3 * r.z() - r.y(), r.x() - r.z());
      VectorField field = new VectorField(grid, "u").set(flow);
      Vec3 point = new Vec3(0.6, 4.1, 0.2);
      Vec3 image = point.plus(new Vec3(-35, 8.4, 0));
      Vectors out = new Vectors(1);
      new Footprints(grid, Stencil.peskin(), 1).locate(Vectors.of(image)).interpolate(field, out);
      assertEquals(0, out.get(0).minus(flow.at(point)).norm(), 1e-12);
      assertEquals(0, field.at(image).minus(flow.at(point)).norm(), 1e-12);
      int site = grid.siteAt(point);
      assertEquals(flow.at(grid.position(site)).z(), field.component(2).at(point), 1e-12);
    }
  }

  @Test
  void spreadingIsTheAdjointAndLosesNothingAtWallsOrSolids() {
    Grid obstructed = SLIT.withSolid(Region.sphere(new Vec3(0.7, 4, 0), 0.9));
    Vectors at = Vectors.of(new Vec3(9, 0, -2.7), new Vec3(0, 3, 2.75), new Vec3(0.7, 4, 1));
    Vectors f = Fixtures.gaussian(3, 1);
    for (Grid grid : List.of(SLIT, SLIT.staggered(), obstructed)) {
      VectorField u = new VectorField(grid, "u");
      for (int axis = 0; axis < 3; axis++) {
        Noise.of(axis).gaussian(u.data(axis));
      }
      for (Stencil stencil : STENCILS) {
        Footprints prints = new Footprints(grid, stencil, 3).locate(at);
        VectorField spread = new VectorField(grid, "f");
        prints.spread(1, f, spread);
        assertEquals(0, spread.sum().minus(f.sum()).norm(), 1e-12);
        double power = 0;
        for (int axis = 0; axis < 3; axis++) {
          power += Blas.dot(spread.data(axis), u.data(axis));
          for (int site = 0; site < grid.sites(); site++) {
            assertEquals(0, grid.isFree(site, axis) ? 0 : spread.data(axis)[site], 0);
          }
        }
        Vectors direct = prints.interpolate(u, new Vectors(3));
        assertEquals(power, direct.dot(f), 1e-12);

        Patch patch = new Patch(grid);
        prints.cover(patch);
        patch.readVelocities(u, 0);
        Fixtures.assertClose(direct, prints.interpolate(patch.velocities(), new Vectors(3)), 1e-14);
        prints.spread(1, f, patch.impulses());
        patch.addImpulses(-1, spread);
        assertEquals(0, spread.sumOfSquares(), 1e-26);
      }
    }
  }

  @Test
  void fieldsComeAsTablesSlicesProfilesAndArrows() {
    VectorField u = new VectorField(SLIT, "u").set(r -> new Vec3(r.z(), r.x(), 1));
    assertEquals(List.of("x", "y", "z", "ux", "uy", "uz"), u.table().columnNames());
    assertEquals(List.of("x", "z", "ux", "uy", "uz"), u.slice(1, 3).columnNames());
    assertEquals(5 * 8, u.slice(1, 3).rowCount());
    assertEquals(List.of("x", "z", "ux", "uz"), u.arrows(1, 3).columnNames());
    assertArrayEquals(
        u.profile(2).doubleColumn("z").asDoubleArray(),
        u.profile(2).doubleColumn("ux").asDoubleArray(),
        1e-12);
    Grid wide = Grid.of(Box.periodic(60, 30, 1), 1);
    assertEquals(20 * 10, new VectorField(wide, "u").arrows(2, 0).rowCount());
  }

  @Test
  void refusesWhatDoesNotFit() {
    assertRefused(() -> Grid.of(Box.periodic(4.3), 0.5), "8.6", "4.5");
    assertRefused(() -> Grid.of(Box.aboveWall(2, 2), 0.5), "Box.slit");
    assertRefused(() -> Grid.of(Box.periodic(400), 1).requireMemory(1e5), "GB", "-Xmx");
    assertRefused(() -> new VectorField(SLIT, "u").profile(3), "axis is 3");
    Footprints prints = new Footprints(SLIT, Stencil.trilinear(), 1);
    assertThrows(SimulationException.class, () -> prints.locate(Vectors.of(new Vec3(0, 0, 9))));
  }
}
