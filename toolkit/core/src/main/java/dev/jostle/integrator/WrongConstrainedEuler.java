package dev.jostle.integrator;

import dev.jostle.integrator.internal.constrained.FrozenForce;
import dev.jostle.math.Vectors;
import dev.jostle.model.Topology;
import dev.jostle.sim.Constraint;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
import java.util.List;

/**
 * A wrong scheme, for teaching: one forward step along the constraints, after which each bond of a
 * chain is scaled back to its length (Grassia, Hinch and Nitsche, J. Fluid Mech. 282, 373, 1995,
 * §7.3). Each step leaves the surface by O(dt), so the error stays however small the step.
 */
public final class WrongConstrainedEuler implements Integrator {
  private static final long serialVersionUID = 1;

  @Override
  public void check(Setup setup) {
    FrozenForce.check(setup);
    Topology topology = setup.particles().topology();
    List<Constraint.Evaluator> constraints = setup.constraints();
    boolean chains =
        constraints.size() == 1
            && constraints.get(0).count() == topology.bondCount()
            && !Double.isNaN(constraints.get(0).bondLength(0));
    for (int b = 0; chains && b < topology.bondCount(); b++) {
      chains =
          topology.bond(b, 1) == topology.bond(b, 0) + 1
              && (b == 0 || topology.bond(b, 0) > topology.bond(b - 1, 0));
    }
    if (!chains) {
      throw new IllegalArgumentException(
          name()
              + " rescales the bonds of open chains; give it RigidBonds alone, on particles"
              + " that are bondedAsChain() or bondedAsChains(..)");
    }
  }

  @Override
  public void advance(Step step) {
    FrozenForce stages = FrozenForce.of(step.setup());
    Vectors x = step.positions();
    Vectors moved = step.copy(x.add(step.dt(), stages.begin(step, true)));
    Topology topology = step.particles().topology();
    Constraint.Evaluator bonds = step.setup().constraints().get(0);
    for (int b = 0; b < topology.bondCount(); b++) {
      int i = topology.bond(b, 0);
      double dx = moved.x(i + 1) - moved.x(i);
      double dy = moved.y(i + 1) - moved.y(i);
      double dz = moved.z(i + 1) - moved.z(i);
      double scale = bonds.bondLength(b) / Math.sqrt(dx * dx + dy * dy + dz * dz);
      x.set(i + 1, x.x(i) + scale * dx, x.y(i) + scale * dy, x.z(i) + scale * dz);
    }
    stages.end(step);
  }
}
