package dev.jostle.opencl;

import dev.jostle.random.Noise;
import dev.jostle.sim.Setup;
import java.util.Arrays;

/** The Rotne-Prager-Yamakawa mobility in unbounded solvent. */
final class UnboundedProduct extends PairProduct {
  private final Kernel kernel;
  private final double largest;
  private final double scale;

  /** In units of the largest, or null if all are equal. */
  private final DeviceArray radii;

  UnboundedProduct(Session session, Algebra algebra, Setup setup, double tolerance) {
    super(session, algebra, setup.size(), tolerance);
    kernel = session.kernel(Program.RPY, "unbounded");
    double[] given = setup.particles().radii();
    largest = Arrays.stream(given).max().orElse(1);
    scale = 1 / setup.solvent().friction(largest);
    double[] relative = Arrays.stream(given).map(a -> a / largest).toArray();
    radii = Arrays.stream(relative).allMatch(a -> a == 1) ? null : session.reals(relative);
  }

  @Override
  void launch(int items, int first, DeviceArray x, DeviceArray f, DeviceArray out) {
    kernel.run(items, first, size, x, f, out, radii, 1 / largest, scale);
  }

  /** Exactly zero: the tensor is an incompressible flow. */
  @Override
  public void divergence(DeviceArray x, Noise noise, DeviceArray out) {
    out.clear();
  }
}
