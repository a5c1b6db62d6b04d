package dev.jostle.coupling;

import dev.jostle.grid.Grid;
import dev.jostle.grid.Region;
import dev.jostle.grid.VectorField;
import dev.jostle.math.Mat3;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vec3;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/** The faces of a staggered grid that lie inside the particles. */
final class FaceMarkers extends Markers {
  /** In spacings. */
  private static final double SMALLEST_RADIUS = 1.5;

  private static final int FEWEST_FACES = 4;

  private final Grid grid;
  private final Region shape;

  /** For each component and site, its marker plus one, or zero. */
  private final int[][] markers;

  private int[] sites = new int[64];
  private int[] neighbors;

  /** A null shape stands for spheres of the particles' radii. */
  FaceMarkers(Grid grid, Particles particles, Region shape) {
    super(particles.size());
    if (!grid.isStaggered()) {
      throw new IllegalArgumentException(
          "resolved particles need a staggered grid, and this fluid's is collocated; use"
              + " StaggeredStokes");
    }
    this.grid = grid;
    this.shape = shape;
    markers = new int[3][grid.sites()];
    for (int i = 0; i < particles.size(); i++) {
      requireResolved(i, particles.radius(i));
    }
    try {
      place(particles);
    } catch (SimulationException misplaced) {
      throw new IllegalArgumentException("At the start, " + misplaced.getMessage(), misplaced);
    }
  }

  void place(Particles particles) {
    for (int m = 0; m < size(); m++) {
      markers[axis(m)][sites[m]] = 0;
    }
    clear();
    neighbors = null;
    for (int i = 0; i < particles.size(); i++) {
      Mat3 toBody =
          particles.hasOrientations()
              ? particles.orientations().get(i).matrix().transpose()
              : Mat3.IDENTITY;
      for (int axis = 0; axis < 3; axis++) {
        int before = size();
        fill(i, axis, particles.position(i), particles.radius(i), toBody);
        if (size() - before < FEWEST_FACES) {
          throw new SimulationException(
              "particle "
                  + i
                  + " is thinner than the grid resolves; use a spacing of at most a third of its"
                  + " thickness, and give its shape around the origin");
        }
      }
    }
    weigh(grid.spacing());
  }

  @Override
  void read(VectorField field, double[] out) {
    for (int m = 0; m < size(); m++) {
      out[m] = field.data(axis(m))[sites[m]];
    }
  }

  @Override
  void write(double factor, double[] values, VectorField field) {
    for (int m = 0; m < size(); m++) {
      field.data(axis(m))[sites[m]] += factor * values[m];
    }
  }

  /** Deep inside a body the inverse of the Stokes solver is minus the Laplacian. */
  @Override
  void precondition(double[] in, double[] out) {
    if (neighbors == null) {
      findNeighbors();
    }
    for (int m = 0; m < size(); m++) {
      double sum = 0;
      for (int e = 6 * m; e < 6 * m + 6; e++) {
        sum += neighbors[e] < 0 ? in[m] / 2 : in[m] - in[neighbors[e]];
      }
      out[m] = sum;
    }
  }

  @Override
  double slip() {
    return 0;
  }

  private void findNeighbors() {
    neighbors = new int[6 * size()];
    for (int e = 0; e < neighbors.length; e++) {
      int m = e / 6;
      int[] at = {grid.index(sites[m], 0), grid.index(sites[m], 1), grid.index(sites[m], 2)};
      at[e % 3] += e % 6 < 3 ? -1 : 1;
      int other = markers[axis(m)][grid.site(at[0], at[1], at[2])] - 1;
      neighbors[e] = other >= 0 && body(other) == body(m) ? other : -1;
    }
  }

  private void fill(int particle, int axis, Vec3 center, double radius, Mat3 toBody) {
    double h = grid.spacing();
    Vec3 cells = center.minus(grid.position(0, axis)).times(1 / h);
    double reach = radius / h;
    for (int k = (int) Math.ceil(cells.z() - reach); k <= cells.z() + reach; k++) {
      for (int j = (int) Math.ceil(cells.y() - reach); j <= cells.y() + reach; j++) {
        for (int i = (int) Math.ceil(cells.x() - reach); i <= cells.x() + reach; i++) {
          Vec3 arm = new Vec3(i, j, k).minus(cells).times(h);
          // The margin keeps rounding from deciding about faces that lie on the surface.
          if (arm.norm() < radius * (1 - 1e-12)
              && (shape == null || shape.contains(toBody.times(arm)))) {
            requireBetweenWalls(particle, k, axis);
            mark(particle, axis, grid.site(i, j, k), arm);
          }
        }
      }
    }
  }

  private void mark(int particle, int axis, int site, Vec3 arm) {
    if (markers[axis][site] != 0) {
      throw new SimulationException(
          "particles "
              + body(markers[axis][site] - 1)
              + " and "
              + particle
              + " overlap; place them apart, and keep them so with a repulsive force");
    }
    sites = size() == sites.length ? Arrays.copyOf(sites, 2 * size()) : sites;
    sites[size()] = site;
    add(particle, axis, arm);
    markers[axis][site] = size();
  }

  private void requireBetweenWalls(int particle, int layer, int axis) {
    if (!grid.box().isPeriodic() && (layer < (axis == 2 ? 1 : 0) || layer >= grid.count(2))) {
      throw new SimulationException(
          "particle "
              + particle
              + " reaches into a wall; place all of it inside the slit, and keep it there with a"
              + " repulsive force");
    }
  }

  private void requireResolved(int particle, double radius) {
    if (radius < SMALLEST_RADIUS * grid.spacing()) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "particle %d has the radius %.4g, and the smallest that this grid resolves is %.4g;"
                  + " use a spacing of at most %.4g, or ImmersedBoundary or FrictionCoupling for"
                  + " small particles",
              particle,
              radius,
              SMALLEST_RADIUS * grid.spacing(),
              radius / SMALLEST_RADIUS));
    }
    Box box = grid.box();
    if (IntStream.range(0, 3).anyMatch(a -> box.isPeriodic(a) && 2 * radius > box.length(a))) {
      throw new IllegalArgumentException(
          "particle "
              + particle
              + " has the radius "
              + radius
              + ", so it would overlap its own image; use a larger box");
    }
  }
}
