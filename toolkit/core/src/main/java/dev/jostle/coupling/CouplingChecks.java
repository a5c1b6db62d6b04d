package dev.jostle.coupling;

import dev.jostle.grid.Grid;
import dev.jostle.math.Blas;
import dev.jostle.math.LinearOperator;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.random.Noise;
import dev.jostle.sim.Setup;
import java.util.Locale;

/** What can be known to go wrong with a coupling before it runs. */
final class CouplingChecks {
  private static final int POWER_ITERATIONS = 20;

  private CouplingChecks() {}

  /** Refuses nodes in walls or obstacles, and particles too fast for the fluid. */
  static void requireInFluid(Setup setup, NodeBodies bodies) {
    Vectors nodes = bodies.place();
    for (int i = 0; setup.hasFluid() && i < bodies.size(); i++) {
      Grid grid = setup.fluid().grid();
      Vec3 center = setup.particles().position(i);
      double speed = 0;
      for (int node = bodies.firstNode(i); node < bodies.firstNode(i + 1); node++) {
        Vec3 at = nodes.get(node);
        boolean solid = grid.isSolid(grid.siteAt(at));
        if (solid || isBeyondWall(grid.box(), at)) {
          throw new IllegalArgumentException(
              "particle "
                  + i
                  + " touches the fluid at "
                  + at
                  + ", which is inside "
                  + (solid ? "an obstacle" : "a wall")
                  + "; move it out, and keep it out with a repulsive force");
        }
        Vec3 spinning = bodies.spins().get(i).cross(at.minus(center));
        speed = Math.max(speed, setup.particles().velocity(i).plus(spinning).norm());
      }
      setup.fluid().requireSpeed("the speed of particle " + i, speed);
    }
  }

  /**
   * An explicit substep multiplies the slip by 1 − G R G, so its eigenvalues must stay below 2.
   * This takes the largest at the start, and that of each point at the worst place in a cell.
   */
  static void requireStable(
      NodeBodies bodies, Contacts contacts, double h, int size, LinearOperator damping) {
    double largest = 0;
    double[] y = new double[size];
    double[] next = new double[size];
    boolean[] ignored = new boolean[size];
    for (int i = 0; i < bodies.size(); i++) {
      if (bodies.isOverdamped(i)) {
        for (int k = bodies.firstNode(i); k < size; k += size / 3) {
          ignored[k] = true;
        }
      } else {
        double inverseMass = bodies.inverseMass(i) + contacts.largestInverseMass();
        largest = Math.max(largest, bodies.nodeFriction(i) * h * inverseMass);
      }
    }
    Noise.of(0).gaussian(next);
    for (int pass = 0; pass < POWER_ITERATIONS; pass++) {
      for (int k = 0; k < size; k++) {
        next[k] = ignored[k] ? 0 : next[k];
      }
      if (Blas.norm(next) == 0) {
        break;
      }
      Blas.scale(1 / Blas.norm(next), next, y);
      damping.apply(y, next);
      largest = Math.max(largest, Blas.dot(y, next));
    }
    if (largest >= 2) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "the friction takes %.3g times the slip in one substep of %.3g, and explicit schemes"
                  + " are unstable from 2 on; use FrictionCoupling.implicit(), or substeps shorter"
                  + " than %.3g by withSubsteps(..)",
              largest,
              h,
              2 * h / largest));
    }
  }

  private static boolean isBeyondWall(Box box, Vec3 point) {
    for (int axis = 0; axis < 3; axis++) {
      double x = point.get(axis) - box.origin().get(axis);
      if (!box.isPeriodic(axis) && (x < 0 || x > box.length(axis))) {
        return true;
      }
    }
    return false;
  }
}
