package dev.jostle.opencl;

import dev.jostle.mobility.wall.internal.Floor;
import dev.jostle.random.Noise;
import dev.jostle.sim.Setup;

/** The Rotne-Prager-Yamakawa mobility of equal beads above a wall. */
final class WallProduct extends PairProduct {
  private final Floor floor;
  private final double scale;
  private final Kernel product;
  private final Kernel slope;
  private final DeviceArray touching;
  private final DeviceArray probe;
  private final DeviceArray displaced;
  private final DeviceArray motion;

  /** The step of finite differences, in radii: Java's, or one that floats can resolve. */
  private final double delta;

  WallProduct(Session session, Algebra algebra, Setup setup, Floor floor, double tolerance) {
    super(session, algebra, setup.size(), tolerance);
    this.floor = floor;
    scale = 0.75 / setup.solvent().friction(floor.radius());
    delta = session.isSingle() ? 1e-2 : 1e-4;
    product = session.kernel(Program.RPY, "above_wall");
    slope = session.kernel(Program.RPY, "wall_slope");
    touching = session.ints(1);
    probe = session.reals(3L * size);
    displaced = session.reals(3L * size);
    motion = session.reals(3L * size);
  }

  @Override
  void launch(int items, int first, DeviceArray x, DeviceArray f, DeviceArray out) {
    product.run(
        items,
        first,
        size,
        x,
        f,
        out,
        floor.level(),
        floor.periodX(),
        floor.periodY(),
        1 / floor.radius(),
        scale);
  }

  /** Exact while no sphere overlaps the wall, and else a random finite difference. */
  @Override
  public void divergence(DeviceArray x, Noise noise, DeviceArray out) {
    double a = floor.radius();
    slope.run(
        size,
        size,
        x,
        out,
        floor.level(),
        floor.periodX(),
        floor.periodY(),
        1 / a,
        delta,
        scale / a,
        touching.clear());
    if (!touching.isRaised()) {
      noise.takeStream();
      return;
    }
    algebra.gaussian(noise, probe);
    out.clear();
    for (int sign = -1; sign <= 1; sign += 2) {
      algebra.blend(displaced, 1, x, sign * delta * a, null, probe);
      apply(displaced, probe, motion);
      algebra.add(out, sign / (2 * delta * a), motion);
    }
  }
}
