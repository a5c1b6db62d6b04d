package dev.jostle.force;

import dev.jostle.math.internal.Require;
import dev.jostle.model.Topology;
import dev.jostle.sim.Force;
import dev.jostle.sim.Loads;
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
    return new JointSum(setup, this::align, null);
  }

  private void align(int i, int apex, int k, double[] a, double[] b, Loads loads) {
    double[] f = loads.forces().data();
    int n = loads.forces().size();
    for (int axis = 0; axis < 3; axis++) {
      double onK = coupling * a[axis];
      double onI = coupling * b[axis];
      f[axis * n + i] -= onI;
      f[axis * n + k] -= onK;
      f[axis * n + apex] += onK + onI;
    }
    if (loads.wantsTotals()) {
      double fx = -coupling * b[0];
      double fy = -coupling * b[1];
      double fz = -coupling * b[2];
      loads.addEnergy(-(a[0] * fx + a[1] * fy + a[2] * fz));
      loads.addVirial(a[0], a[1], a[2], fx, fy, fz);
      loads.addVirial(fx, fy, fz, a[0], a[1], a[2]);
    }
  }
}
