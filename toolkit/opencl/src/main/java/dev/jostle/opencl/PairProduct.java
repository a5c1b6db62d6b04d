package dev.jostle.opencl;

import dev.jostle.compute.Progress;
import dev.jostle.math.LanczosRoot;
import java.util.ArrayList;
import java.util.List;

/**
 * A mobility that is a sum over all pairs, with noise by Lanczos. The basis stays on the device;
 * two numbers per iteration go to the host, which holds the tridiagonal matrix.
 */
abstract class PairProduct implements DeviceMobility {
  /** A launch stays short, as a display's watchdog and the stop button need. */
  private static final long PAIRS_PER_LAUNCH = 1L << 31;

  /** Floats cannot give noise that is better than this. */
  private static final double SINGLE_TOLERANCE = 1e-5;

  final Session session;
  final Algebra algebra;
  final int size;

  private final LanczosRoot lanczos;
  private final List<DeviceArray> basis = new ArrayList<>();

  PairProduct(Session session, Algebra algebra, int size, double tolerance) {
    if (session.isSingle() && tolerance < SINGLE_TOLERANCE) {
      throw new IllegalArgumentException(
          "noise to "
              + tolerance
              + " cannot come from single precision; raise the Lanczos tolerance to "
              + SINGLE_TOLERANCE
              + ", or leave out .inSinglePrecision()");
    }
    this.session = session;
    this.algebra = algebra;
    this.size = size;
    lanczos = new LanczosRoot(0, tolerance);
  }

  /** Queues the work-items that find the velocities from sphere {@code first} on. */
  abstract void launch(int items, int first, DeviceArray x, DeviceArray f, DeviceArray out);

  @Override
  public final void apply(DeviceArray x, DeviceArray f, DeviceArray out) {
    int width = session.width();
    int block = Session.GROUP * width;
    long rows = Math.max(1, PAIRS_PER_LAUNCH / Math.max(1, size) / block) * block;
    for (long first = 0; first < size; first += rows) {
      if (first > 0) {
        session.finish();
      }
      Progress.checkStop("The mobility product");
      launch((int) (Math.min(rows, size - first) + width - 1) / width, (int) first, x, f, out);
    }
  }

  @Override
  public final int applyRoot(DeviceArray x, DeviceArray w) {
    double norm = Math.sqrt(algebra.dot(w, w));
    if (norm == 0) {
      return 0;
    }
    algebra.set(vector(0), 1 / norm, w);
    double[] weights = lanczos.expand(new Basis(x));
    for (int k = 0; k < lanczos.iterations(); k++) {
      algebra.blend(w, 1, k == 0 ? null : w, norm * weights[k], null, vector(k));
    }
    return lanczos.iterations();
  }

  private DeviceArray vector(int k) {
    if (k == basis.size()) {
      basis.add(session.reals(3L * size));
    }
    return basis.get(k);
  }

  private final class Basis implements LanczosRoot.Basis {
    private final DeviceArray x;

    Basis(DeviceArray x) {
      this.x = x;
    }

    @Override
    public void extend(int k, double[] diagonal, double[] offDiagonal) {
      DeviceArray next = vector(k + 1);
      apply(x, vector(k), next);
      if (k > 0) {
        algebra.add(next, -offDiagonal[k - 1], vector(k - 1));
      }
      algebra.removeAlong(0, next, vector(k));
      for (int j = 0; j < k; j++) {
        algebra.removeAlong(1, next, vector(j));
      }
      algebra.dotInto(1, next, next);
      double[] results = algebra.results(2);
      diagonal[k] = results[0];
      offDiagonal[k] = Math.sqrt(results[1]);
      // In floats, this little is rounding: the basis spans all that the matrix can reach.
      if (session.isSingle() && offDiagonal[k] < 1e-6 * diagonal[0]) {
        offDiagonal[k] = 0;
      }
    }

    @Override
    public void scale(int k, double factor) {
      algebra.set(vector(k), factor, vector(k));
    }
  }
}
