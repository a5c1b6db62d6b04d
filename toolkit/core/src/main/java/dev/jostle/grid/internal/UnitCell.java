package dev.jostle.grid.internal;

import dev.jostle.math.SimulationException;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;

/** The geometry of a periodic box, which may be tilted, and of its reciprocal lattice. */
public final class UnitCell {
  public final Box box;
  private final double lx;
  private final double ly;
  private final double lz;
  private final double xy;
  private final double xz;
  private final double yz;

  public UnitCell(Box box) {
    if (!box.isPeriodic()) {
      throw new IllegalArgumentException(
          "an Ewald sum needs a box that is periodic along all three axes, and the box is '"
              + box
              + "'; use Box.periodic(..) or a mobility for this box");
    }
    this.box = box;
    lx = box.length(0);
    ly = box.length(1);
    lz = box.length(2);
    xy = box.tilt().x();
    xz = box.tilt().y();
    yz = box.tilt().z();
  }

  public double shortest() {
    return Math.min(lx, Math.min(ly, lz));
  }

  /** Requires positions that are near enough to the box for their images to be known. */
  public void requireResolved(Vectors x) {
    double[] data = x.data();
    double limit = 1e12 * shortest();
    for (int k = 0; k < data.length; k++) {
      if (!(Math.abs(data[k]) <= limit)) {
        int i = k % x.size();
        throw new SimulationException(
            "particle "
                + i
                + " is at "
                + x.get(i)
                + "; give finite positions within 1e12 box lengths");
      }
    }
  }

  /** The coordinate of a point along an edge, as a fraction of that edge from 0 to 1. */
  public double fraction(int axis, double x, double y, double z) {
    double c = z / lz;
    double b = (y - c * yz) / ly;
    double s = axis == 2 ? c : axis == 1 ? b : (x - b * xy - c * xz) / lx;
    return s - Math.floor(s);
  }

  /** The most waves along an edge of any wave vector up to {@code wavenumber}. */
  public double waves(int axis, double wavenumber) {
    return wavenumber * box.edge(axis).norm() / (2 * Math.PI);
  }

  /** The wave vector with mx, my and mz waves along the three edges has these components. */
  public double kx(double mx) {
    return 2 * Math.PI * mx / lx;
  }

  public double ky(double kx, double my) {
    return (2 * Math.PI * my - kx * xy) / ly;
  }

  public double kz(double kx, double ky, double mz) {
    return (2 * Math.PI * mz - kx * xz - ky * yz) / lz;
  }
}
