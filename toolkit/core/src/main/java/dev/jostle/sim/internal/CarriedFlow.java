package dev.jostle.sim.internal;

import dev.jostle.grid.Grid;
import dev.jostle.grid.VectorField;
import dev.jostle.grid.internal.Remap;
import dev.jostle.math.Vec3;
import dev.jostle.sim.Fluid;
import java.util.Arrays;

/** The flow that a fluid hands to its successor in the same box. */
public final class CarriedFlow {
  private CarriedFlow() {}

  /**
   * The earlier fluid's velocity on another grid. Where its density varies, the mean velocity is
   * not that of the centre of mass, and is shifted to that, so that the momentum carries over.
   */
  public static VectorField of(Fluid.Solver earlier, Grid grid) {
    VectorField velocity = earlier.velocity();
    Grid old = earlier.grid();
    double siteMass =
        Arrays.stream(earlier.density().data()).sum() / old.fluidSites() * old.cellVolume();
    Vec3 shift =
        earlier.momentum().times(1 / siteMass).minus(velocity.sum()).times(1.0 / old.fluidSites());
    for (int axis = 0; axis < 3; axis++) {
      for (int site = 0; site < old.sites(); site++) {
        velocity.data(axis)[site] += old.isFree(site, axis) ? shift.get(axis) : 0;
      }
    }
    return Remap.of(velocity, grid);
  }
}
