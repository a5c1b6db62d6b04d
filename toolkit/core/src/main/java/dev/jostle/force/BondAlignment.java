package dev.jostle.force;

import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Topology;
import dev.jostle.sim.Force;
import dev.jostle.sim.Setup;

/**
 * Bending that is linear in the positions: U = -J Σ uₙ·uₙ₊₁ over successive bond vectors, which are
 * not normalised (Barkema and van Leeuwen, Phys. Rev. E 95, 012502, 2017, Eq. 11). On rigid bonds
 * of length l it is {@link Bending#cosine} with κ = J l². It stretches springs, whose stiffness
 * must exceed 2J.
 *
 * @param coupling J, an energy per length squared
 */
public record BondAlignment(double coupling) implements Force {
  public BondAlignment {
    Require.nonNegative("coupling", coupling);
  }

  @Override
  public String name() {
    return "bond alignment";
  }

  @Override
  public String describe() {
    return "bond alignment, coupling " + coupling;
  }

  @Override
  public Evaluator bind(Setup setup) {
    Topology topology = setup.particles().topology();
    Require.atLeast("the number of joints between bonds", topology.angleCount(), 1);
    return (at, loads) -> {
      Vectors x = at.positions();
      double[] r = x.data();
      double[] f = loads.forces().data();
      int n = x.size();
      for (int joint = 0; joint < topology.angleCount(); joint++) {
        int i = topology.angle(joint, 0);
        int apex = topology.angle(joint, 1);
        int k = topology.angle(joint, 2);
        for (int axis = 0; axis < 3 * n; axis += n) {
          double a = coupling * (r[axis + i] - r[axis + apex]);
          double b = coupling * (r[axis + k] - r[axis + apex]);
          f[axis + i] -= b;
          f[axis + k] -= a;
          f[axis + apex] += a + b;
        }
        if (loads.wantsTotals()) {
          var a = x.get(i).minus(x.get(apex));
          var b = x.get(k).minus(x.get(apex)).times(-coupling);
          loads.addEnergy(-a.dot(b));
          loads.addVirial(a.x(), a.y(), a.z(), b.x(), b.y(), b.z());
          loads.addVirial(b.x(), b.y(), b.z(), a.x(), a.y(), a.z());
        }
      }
    };
  }
}
