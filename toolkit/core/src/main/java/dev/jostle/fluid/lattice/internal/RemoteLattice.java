package dev.jostle.fluid.lattice.internal;

import dev.jostle.fluid.lattice.LatticeFluid;
import dev.jostle.grid.Grid;
import dev.jostle.grid.VectorField;
import dev.jostle.math.Vec3;
import java.util.function.Supplier;

/** The types in the deprecated {@code LatticeFluid.moveTo}. */
public interface RemoteLattice extends LatticeFluid.Remote {
  /** A lattice's layout, collision and forces, which answer a device's questions. */
  record Plan(
      Grid grid,
      Layout layout,
      Supplier<Collision> rule,
      Vec3[] walls,
      Vec3 bodyForce,
      VectorField forceField)
      implements LatticeFluid.Rules {
    /** The collision now, which a checkpoint may have changed. */
    public Collision collision() {
      return rule.get();
    }

    @Override
    public int start(int velocity) {
      return layout.start(velocity);
    }

    @Override
    public double rate(int mode) {
      return collision().rate(mode);
    }

    @Override
    public double amplitude(int mode) {
      return collision().amplitude(mode);
    }

    @Override
    public int noisyModes() {
      return collision().noisyModes();
    }

    @Override
    public boolean linear() {
      return collision().linear();
    }

    @Override
    public boolean gaussian() {
      return collision().gaussian();
    }

    @Override
    public double limit() {
      return collision().limit();
    }
  }
}
