package dev.jostle.mobility;

import dev.jostle.math.internal.Require;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;
import java.util.Arrays;

/**
 * The RPY mobility of equal spheres in unbounded solvent by a Barnes-Hut tree, in O(N log N)
 * (Moghani and Khomami, Phys. Rev. Fluids 2, 023303, 2017, Sec. II C). A cell of side l whose
 * centroid is further than l / θ acts through its total force and force dipole, unless it could
 * overlap the target or holds fewer than three beads.
 *
 * <p>The product is approximate and slightly asymmetric: for random forces on a coil its relative
 * error is below θ² / 10. Noise is by Lanczos, to 1e-3.
 *
 * @param theta the opening angle θ; 0 gives the direct sum
 */
public record BarnesHut(double theta) implements Mobility {
  public BarnesHut {
    Require.between("theta", theta, 0, 0.7);
  }

  @Override
  public String describe() {
    return "BarnesHut(" + theta + ")";
  }

  @Override
  public Operator bind(Setup setup) {
    if (!setup.box().isOpen()) {
      throw new IllegalArgumentException(
          "BarnesHut knows neither walls nor periodic images, and the box is '"
              + setup.box()
              + "'; use Box.open()");
    }
    if (Arrays.stream(setup.particles().radii()).distinct().count() != 1) {
      throw new IllegalArgumentException(
          "BarnesHut needs spheres of one radius; give them one, or use Rpy.unbounded()");
    }
    return new TreeOperator(setup, theta);
  }
}
