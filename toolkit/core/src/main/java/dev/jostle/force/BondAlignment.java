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

  private void align(
      int i,
      int apex,
      int k,
      double ax,
      double ay,
      double az,
      double bx,
      double by,
      double bz,
      Loads loads) {
    double fx = -coupling * bx;
    double fy = -coupling * by;
    double fz = -coupling * bz;
    double gx = -coupling * ax;
    double gy = -coupling * ay;
    double gz = -coupling * az;
    loads.forces().add(i, fx, fy, fz).add(k, gx, gy, gz).add(apex, -fx - gx, -fy - gy, -fz - gz);
    if (loads.wantsTotals()) {
      loads.addEnergy(-(ax * fx + ay * fy + az * fz));
      loads.addVirial(ax, ay, az, fx, fy, fz);
      loads.addVirial(fx, fy, fz, ax, ay, az);
    }
  }
}
