package dev.jostle.integrator.internal.dpd;

import dev.jostle.math.Vec3;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Box;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The layers of friction along the walls of a {@code Dpd} fluid.
 *
 * @param velocities of the lower and the upper wall across x, then y, then z
 */
public record WallLayers(double friction, double range, List<Vec3> velocities)
    implements Serializable {
  public static final WallLayers NONE = new WallLayers(0, 0, Collections.nCopies(6, Vec3.ZERO));

  public WallLayers withFriction(double friction, double range) {
    return new WallLayers(friction, range, velocities);
  }

  public WallLayers moving(int axis, Vec3 lower, Vec3 upper) {
    Require.sliding(axis, lower, upper);
    List<Vec3> changed = new ArrayList<>(velocities);
    changed.set(2 * axis, lower);
    changed.set(2 * axis + 1, upper);
    return new WallLayers(friction, range, List.copyOf(changed));
  }

  public void check(Setup setup) {
    Box box = setup.box();
    if (friction > 0 && !(box.has(Box.Boundary.WALLS) && setup.ambient().isAtRest())) {
      throw new IllegalArgumentException(
          "wall friction needs a box with walls and no imposed flow; use Box.slit(..), and shear it"
              + " with withMovingWalls(..)");
    }
    for (int wall = 0; wall < velocities.size(); wall++) {
      boolean felt = friction > 0 && box.boundary(wall / 2) == Box.Boundary.WALLS;
      if (velocities.get(wall).norm() > 0 && !felt) {
        throw new IllegalArgumentException(
            "the fluid would not feel walls that move across "
                + "xyz".charAt(wall / 2)
                + "; add withWallFriction(..), and note that Box.slit(..) has its walls across"
                + " axis 2");
      }
    }
  }

  public String describe() {
    boolean moving = velocities.stream().anyMatch(wall -> wall.norm() > 0);
    return (friction > 0 ? ", wall friction " + friction + " within " + range : "")
        + (moving ? ", wall velocities " + velocities : "");
  }

  /** Adds friction and noise to the forces. Few particles are near a wall, so only those draw. */
  public void add(Step step, double noiseFactor, double[] forces) {
    Box box = step.setup().box();
    for (int axis = 0; axis < 3 && friction > 0; axis++) {
      if (box.boundary(axis) == Box.Boundary.WALLS) {
        double low = box.origin().get(axis);
        addWall(step, 2 * axis, low, noiseFactor, forces);
        addWall(step, 2 * axis + 1, low + box.length(axis), noiseFactor, forces);
      }
    }
  }

  private void addWall(Step step, int wall, double place, double noiseFactor, double[] forces) {
    double[] x = step.positions().data();
    double[] v = step.velocities().data();
    int n = x.length / 3;
    int offset = wall / 2 * n;
    Vec3 u = velocities.get(wall);
    double variance = 2 * step.kT() / step.dt();
    var draws = step.random().draws();
    for (int i = 0; i < n; i++) {
      double distance = Math.abs(x[offset + i] - place);
      if (distance < range) {
        double local = friction * (1 - distance / range);
        double spread = noiseFactor * Math.sqrt(variance * local);
        forces[i] += local * (u.x() - v[i]) + spread * draws.nextGaussian();
        forces[n + i] += local * (u.y() - v[n + i]) + spread * draws.nextGaussian();
        forces[2 * n + i] += local * (u.z() - v[2 * n + i]) + spread * draws.nextGaussian();
      }
    }
  }
}
