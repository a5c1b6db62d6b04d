package dev.jostle.mobility.wall.internal;

import dev.jostle.model.Box;
import dev.jostle.sim.Setup;

/**
 * A no-slip wall under spheres of one radius.
 *
 * @param radius the radius of the spheres, which is the unit of the periods
 * @param level the z of the wall
 * @param periodX the period along x, or 0 if there is none
 * @param periodY the same along y
 */
public record Floor(double radius, double level, double periodX, double periodY) {
  /** The floor of a system, or an error that says why the mobility {@code name} does not suit. */
  public static Floor under(Setup setup, String name) {
    double radius = setup.size() == 0 ? 1 : setup.particles().radius(0);
    for (int i = 1; i < setup.size(); i++) {
      if (setup.particles().radius(i) != radius) {
        throw new IllegalArgumentException(
            name
                + " needs equal spheres, but particle 0 has radius "
                + radius
                + " and particle "
                + i
                + " has "
                + setup.particles().radius(i)
                + "; give them one radius");
      }
    }
    Box box = setup.box();
    if (!isHalfSpace(box) || box.isTilted()) {
      throw new IllegalArgumentException(
          name
              + " needs one wall below, and no tilt, but the box is: "
              + box
              + "; add .box(Box.aboveWall()), or Box.aboveWall(lx, ly) for a periodic one");
    }
    double[] periods = new double[2];
    for (int axis = 0; axis < 2; axis++) {
      periods[axis] = box.isPeriodic(axis) ? box.length(axis) / radius : 0;
      if (box.isPeriodic(axis) && periods[axis] < 4) {
        throw new IllegalArgumentException(
            "the box length is " + box.length(axis) + "; " + name + " needs 4 radii or more");
      }
    }
    return new Floor(radius, box.origin().z(), periods[0], periods[1]);
  }

  /** Whether the only wall of a box is its bottom. */
  public static boolean isHalfSpace(Box box) {
    return box.boundary(2) == Box.Boundary.WALLS
        && Double.isInfinite(box.length(2))
        && box.boundary(0) != Box.Boundary.WALLS
        && box.boundary(1) != Box.Boundary.WALLS;
  }

  /** The height in radii of a point at z. */
  public double height(double z) {
    return (z - level) / radius;
  }

  public double period(int axis) {
    return axis == 0 ? periodX : periodY;
  }

  /** The pairs x, y by which the images are shifted from the nearest. */
  double[] imageShifts() {
    int nx = periodX > 0 ? 1 : 0;
    int ny = periodY > 0 ? 1 : 0;
    double[] shifts = new double[2 * (2 * nx + 1) * (2 * ny + 1)];
    int k = 0;
    for (int a = -nx; a <= nx; a++) {
      for (int b = -ny; b <= ny; b++) {
        shifts[k++] = a * periodX;
        shifts[k++] = b * periodY;
      }
    }
    return shifts;
  }
}
