package dev.jostle.opencl;

import dev.jostle.random.Noise;
import java.util.Arrays;

/** A constant mobility that couples nothing, as in free draining. */
final class DiagonalProduct implements DeviceMobility {
  private final Algebra algebra;
  private final DeviceArray entries;
  private final DeviceArray roots;

  DiagonalProduct(Session session, Algebra algebra, double[] diagonal) {
    this.algebra = algebra;
    entries = session.reals(diagonal);
    roots = session.reals(Arrays.stream(diagonal).map(Math::sqrt).toArray());
  }

  @Override
  public void apply(DeviceArray x, DeviceArray f, DeviceArray out) {
    algebra.multiply(out, entries, f);
  }

  @Override
  public int applyRoot(DeviceArray x, DeviceArray w) {
    algebra.multiply(w, roots, w);
    return 0;
  }

  @Override
  public void divergence(DeviceArray x, Noise noise, DeviceArray out) {
    out.clear();
  }
}
