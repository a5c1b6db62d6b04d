package dev.jostle.grid;

import dev.jostle.math.Vec3;
import java.util.ArrayList;
import java.util.List;

/**
 * Carries a region through the periodic faces of a grid. A lambda cannot be looked into, so it is
 * tried: it wraps along each axis where it reaches through a face and then ends, as a sphere or the
 * hole of a pipe does. One that goes on for ever, such as a half space, stays as it is.
 */
final class PeriodicRegion {
  /** In lengths of the box: where a region that ends must have ended. */
  private static final int[] FAR = {-5, -2, 2, 5};

  private PeriodicRegion() {}

  /** Whether each site lies in the region or in one of its images. */
  static boolean[] mask(Grid grid, Region region) {
    boolean[] given = new boolean[grid.sites()];
    for (int site = 0; site < given.length; site++) {
      given[site] = region.contains(grid.position(site));
    }
    try {
      return wrapped(grid, region, given);
    } catch (IndexOutOfBoundsException | IllegalArgumentException onlyInside) {
      // The region is defined within the box alone, as a table of voxels is.
      return given;
    }
  }

  private static boolean[] wrapped(Grid grid, Region region, boolean[] given) {
    List<Vec3> shifts = new ArrayList<>(List.of(Vec3.ZERO));
    boolean background = false;
    boolean crossing = false;
    for (int axis = 0; axis < 3 && !crossing; axis++) {
      crossing = grid.box().isPeriodic(axis) && crossesFace(grid, region, given, axis);
    }
    for (int axis = 0; axis < 3 && crossing; axis++) {
      if (!grid.box().isPeriodic(axis)) {
        continue;
      }
      Vec3 edge = grid.box().edge(axis);
      boolean far = region.contains(grid.position(0).plus(edge.times(FAR[0])));
      if (ends(grid, region, edge, far)) {
        background = far;
        for (Vec3 shift : List.copyOf(shifts)) {
          shifts.addAll(List.of(shift.plus(edge), shift.minus(edge)));
        }
      }
    }
    boolean[] mask = given.clone();
    for (Vec3 shift : shifts.subList(1, shifts.size())) {
      for (int site = 0; site < mask.length; site++) {
        if (mask[site] == background) {
          mask[site] = region.contains(grid.position(site).plus(shift));
        }
      }
    }
    return mask;
  }

  /** Whether a layer just outside the box differs from its image inside. */
  private static boolean crossesFace(Grid grid, Region region, boolean[] given, int axis) {
    Vec3 edge = grid.box().edge(axis);
    for (int site = 0; site < given.length; site++) {
      int layer = grid.index(site, axis);
      if ((layer == 0 && region.contains(grid.position(site).plus(edge)) != given[site])
          || (layer == grid.count(axis) - 1
              && region.contains(grid.position(site).minus(edge)) != given[site])) {
        return true;
      }
    }
    return false;
  }

  private static boolean ends(Grid grid, Region region, Vec3 edge, boolean background) {
    for (int lengths : FAR) {
      Vec3 shift = edge.times(lengths);
      for (int site = 0; site < grid.sites(); site++) {
        if (region.contains(grid.position(site).plus(shift)) != background) {
          return false;
        }
      }
    }
    return true;
  }
}
