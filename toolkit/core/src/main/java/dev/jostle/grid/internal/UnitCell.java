package dev.jostle.grid.internal;

import dev.jostle.math.SimulationException;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;

/** The geometry of a periodic box, which may be tilted, and of its reciprocal lattice. */
public final class UnitCell {
  /** The box that this cell was made for. */
  public final Box box;

  private Box current;
  private double lx;
  private double ly;
  private double lz;
  private double xy;
  private double xz;
  private double yz;

  public UnitCell(Box box) {
    if (!box.isPeriodic()) {
      throw new IllegalArgumentException(
          "an Ewald sum needs a box that is periodic along all three axes, and the box is '"
              + box
              + "'; use Box.periodic(..) or a mobility for this box");
    }
    this.box = box;
    take(box);
  }

  /** The box as it is now. */
  public Box current() {
    return current;
  }

  /**
   * Follows the box as a flow deforms it, and returns whether it changed. Unless that is the first
   * box again, the edges are those of the same lattice that lean by at most half a period.
   */
  public boolean moveTo(Box now) {
    if (now.equals(current)) {
      return false;
    }
    if (!now.isPeriodic()) {
      throw new IllegalArgumentException(
          "an Ewald sum cannot move to the box '" + now + "'; give one that is fully periodic");
    }
    take(now);
    if (!now.equals(box)) {
      double turns = Math.rint(yz / ly);
      yz -= turns * ly;
      xz = Math.IEEEremainder(xz - turns * xy, lx);
      xy = Math.IEEEremainder(xy, lx);
    }
    return true;
  }

  /** The tilt xy, xz or yz of the edges in use, for an index of 0, 1 or 2. */
  public double tilt(int index) {
    return index == 0 ? xy : index == 1 ? xz : yz;
  }

  private void take(Box box) {
    if (box.turn() != 0) {
      throw new IllegalArgumentException(
          "this Ewald sum needs a box whose first edge lies along x, and the box is '" + box + "'");
    }
    current = box;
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
    double square =
        axis == 0 ? lx * lx : axis == 1 ? xy * xy + ly * ly : xz * xz + yz * yz + lz * lz;
    return wavenumber * Math.sqrt(square) / (2 * Math.PI);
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
