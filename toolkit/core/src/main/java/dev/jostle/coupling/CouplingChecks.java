package dev.jostle.coupling;

import dev.jostle.compute.Notices;
import dev.jostle.grid.Grid;
import dev.jostle.grid.Stencil;
import dev.jostle.math.Blas;
import dev.jostle.math.LinearOperator;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.random.Noise;
import dev.jostle.sim.Setup;
import dev.jostle.sim.internal.ForeignCode;
import java.util.Locale;
import java.util.stream.Stream;

/** What can be known to go wrong with a coupling before it runs. */
final class CouplingChecks {
  private static final int POWER_ITERATIONS = 20;

  private CouplingChecks() {}

  /** Tries a stencil at a few places in a cell. Weights that miss 1 make or destroy momentum. */
  static void requireStencil(Setup setup, Stencil stencil) {
    int width = (int) Require.between("the stencil's width", stencil.width(), 1, 256);
    for (double offset = 0.03; offset < 1; offset += 0.13) {
      double sum = 0;
      double moment = 0;
      for (int k = 0; k < width; k++) {
        double distance = k + offset - 0.5 * width;
        sum += stencil.weight(distance);
        moment += distance * stencil.weight(distance);
      }
      if (Math.abs(sum - 1) <= 1e-6 && (width == 1 || Math.abs(moment) <= 0.05 * width)) {
        continue;
      }
      String problem =
          String.format(
              Locale.ROOT,
              "the weights of the stencil add up to %.6g along an axis, with their centre %.2g spacings from the particle; give a weight(distance) that is even in the distance and adds up to 1 wherever the particle is, or momentum is not conserved",
              sum,
              moment);
      if (!(Math.abs(sum - 1) <= 0.05)) {
        throw new IllegalArgumentException(problem);
      }
      Notices.giveOnce(setup, "stencil", problem);
    }
  }

  /**
   * A stencil's name in a description. The text that {@code Object} gives differs from run to run.
   */
  static String name(Stencil stencil) {
    return stencil.toString().contains("@") ? "custom" : stencil.toString();
  }

  /** Some of a user's stencil's weights, since its name says nothing of them. */
  static String weights(Stencil stencil) {
    if (stencil == null || !ForeignCode.isIn(stencil)) {
      return "";
    }
    int width = stencil.width();
    return "stencil of width "
        + width
        + " with "
        + Stream.of(0.07, 0.21, 0.39).map(r -> stencil.weight(r * width)).toList();
  }

  /** Refuses or names the shapes and orientations that points and shells make no use of. */
  static void nameUnusedParts(Setup setup, NodeBodies bodies) {
    Particles particles = setup.particles();
    for (int i = 0; particles.hasShapes() && i < particles.size(); i++) {
      if (!bodies.isShell(i) && particles.shape(i).size() > 1) {
        throw new IllegalArgumentException(
            "FrictionCoupling would take particle "
                + i
                + " for a point, and ignore its shape; give its blobs as nodes with withShell(Shell.of(..)), or remove the fluid and use Multiblob");
      }
    }
    if (particles.hasShapes() && bodies.hasShells()) {
      Notices.giveOnce(
          setup, "shapes", "the fluid meets each particle's shell, and ignores its shape");
    }
    if (particles.hasOrientations() && !bodies.hasShells()) {
      Notices.giveOnce(
          setup,
          "unturned",
          "the orientations stay as they are, since points do not turn in a fluid; give the particles shells with withShell(..)");
    }
  }

  /** For a coupling whose particles move with the fluid, and so have no impulses of their own. */
  static void requireNoConstraints(Setup setup, String coupling, String alternative) {
    if (!setup.constraints().isEmpty()) {
      throw new IllegalArgumentException(
          coupling
              + " would ignore the constraints, since its particles move with the fluid; use "
              + alternative);
    }
  }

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
