package dev.jostle.polymer;

import static dev.jostle.polymer.SegmentIntegral.FIRST;
import static dev.jostle.polymer.SegmentIntegral.R;
import static dev.jostle.polymer.SegmentIntegral.SECOND;

/**
 * The integral in a table over the distance ρ, the tilt θ of each segment against R, and the angle
 * φ between them around R (Klenin, Merlitz and Langowski, Biophys. J. 74, 780, 1998, Eq. 6).
 *
 * <p>It holds ln f, which is nearly linear across a cell where f is not, and the gradient is that
 * of the interpolant, so that the forces are conservative. A segment is the same both ways round,
 * so tilts end at π/2. Entries are computed when first needed; threads that race write the same
 * bits.
 */
final class SegmentTable {
  /** The least sine of a tilt, at which φ is still defined. */
  private static final double POLE = 1e-9;

  private final SegmentQuadrature exact;
  private final int[] cells;
  private final double[] steps;
  private final int[] strides = new int[4];

  /** ln f, with 0 for an entry that is not yet known. */
  private final float[] logs;

  /** For segments {@code screening} Debye lengths long, with centres up to {@code reach} apart. */
  SegmentTable(double screening, double reach) {
    exact = new SegmentQuadrature(screening);
    // No point of a segment moves further than this from one entry to the next.
    double move = Math.max(0.025, Math.min(0.05, 0.5 / screening));
    int tilts = (int) Math.ceil(Math.PI / 4 / move);
    cells = new int[] {(int) Math.ceil(reach / move), tilts, tilts, 2 * tilts};
    double turn = Math.PI / 2 / tilts;
    steps = new double[] {move, turn, turn, turn};
    int size = 1;
    for (int axis = 3; axis >= 0; axis--) {
      strides[axis] = size;
      size *= cells[axis] + 1;
    }
    logs = new float[size];
  }

  /** A reader for one thread. */
  SegmentIntegral reader() {
    return new Reader();
  }

  private double entry(int index) {
    float known = logs[index];
    return known != 0 ? known : compute(index);
  }

  private float compute(int index) {
    double[] c = new double[4];
    for (int axis = 0; axis < 4; axis++) {
      int node = index / strides[axis] % (cells[axis] + 1);
      c[axis] = node * steps[axis];
    }
    double[] at = new double[9];
    at[R + 2] = c[0];
    at[FIRST] = Math.sin(c[1]);
    at[FIRST + 2] = Math.cos(c[1]);
    at[SECOND] = Math.sin(c[2]) * Math.cos(c[3]);
    at[SECOND + 1] = Math.sin(c[2]) * Math.sin(c[3]);
    at[SECOND + 2] = Math.cos(c[2]);
    float log = (float) Math.log(exact.evaluate(at, null));
    logs[index] = log;
    return log;
  }

  private final class Reader implements SegmentIntegral {
    private final double[] coordinates = new double[4];
    private final double[] slopes = new double[4];
    private final double[] corners = new double[16];
    private final double[] differences = new double[16];

    /** The unit vector n along R, and the unit parts u₁ and u₂ of the directions across it. */
    private final double[] units = new double[9];

    /** n × u for each segment, in the places of e₁ and e₂. */
    private final double[] around = new double[9];

    @Override
    public double evaluate(double[] at, double[] gradient) {
      double rho = Math.max(POLE, Math.sqrt(dot(at, R, at, R)));
      for (int k = 0; k < 3; k++) {
        units[R + k] = at[R + k] / rho;
      }
      double cos1 = dot(at, FIRST, units, R);
      double cos2 = dot(at, SECOND, units, R);
      double sin1 = across(at, FIRST, cos1);
      double sin2 = across(at, SECOND, cos2);
      double sinPhi = dot(around, FIRST, units, SECOND);
      coordinates[0] = rho;
      coordinates[1] = RibbonElasticity.angle(sin1, Math.abs(cos1));
      coordinates[2] = RibbonElasticity.angle(sin2, Math.abs(cos2));
      coordinates[3] = RibbonElasticity.angle(Math.abs(sinPhi), dot(units, FIRST, units, SECOND));
      double f = Math.exp(interpolate());
      double turning = f * (sinPhi < 0 ? -slopes[3] : slopes[3]);
      tilt(gradient, FIRST, cos1, sin1, f * slopes[1], -turning);
      tilt(gradient, SECOND, cos2, sin2, f * slopes[2], turning);
      // Turning everything changes nothing: R × ∂f/∂R = -Σ e × ∂f/∂e.
      for (int k = 0; k < 3; k++) {
        around[R + k] =
            cross(at, FIRST, gradient, FIRST, k) + cross(at, SECOND, gradient, SECOND, k);
      }
      for (int k = 0; k < 3; k++) {
        gradient[R + k] = f * slopes[0] * units[R + k] + cross(units, R, around, R, k) / rho;
      }
      return f;
    }

    /** Sets u and n × u for a segment, reversed if it points against R, and returns sin θ. */
    private double across(double[] at, int segment, double cos) {
      for (int k = 0; k < 3; k++) {
        units[segment + k] = at[segment + k] - cos * units[R + k];
      }
      double sin = Math.max(POLE, Math.sqrt(dot(units, segment, units, segment)));
      double scale = (cos < 0 ? -1 : 1) / sin;
      for (int k = 0; k < 3; k++) {
        units[segment + k] *= scale;
      }
      for (int k = 0; k < 3; k++) {
        around[segment + k] = cross(units, R, units, segment, k);
      }
      return sin;
    }

    /** Writes ∂f/∂e from the slopes along the segment's tilt and azimuth. */
    private void tilt(
        double[] gradient, int segment, double cos, double sin, double byTilt, double byAzimuth) {
      double sign = cos < 0 ? -1 : 1;
      double sideways = byAzimuth / sin;
      for (int k = 0; k < 3; k++) {
        double polar = sign * cos * units[segment + k] - sin * units[R + k];
        gradient[segment + k] = sign * (byTilt * polar + sideways * around[segment + k]);
      }
    }

    /** Multilinear, with its four slopes. The coordinates become places within the cell. */
    private double interpolate() {
      int base = 0;
      for (int axis = 0; axis < 4; axis++) {
        double scaled = coordinates[axis] / steps[axis];
        int cell = Math.min((int) scaled, cells[axis] - 1);
        coordinates[axis] = scaled - cell;
        base += cell * strides[axis];
      }
      for (int c = 0; c < 16; c++) {
        corners[c] =
            entry(
                base
                    + (c & 1) * strides[0]
                    + (c >> 1 & 1) * strides[1]
                    + (c >> 2 & 1) * strides[2]
                    + (c >> 3) * strides[3]);
      }
      for (int axis = 3; axis >= 0; axis--) {
        int half = 1 << axis;
        for (int c = 0; c < half; c++) {
          differences[c] = corners[c + half] - corners[c];
          corners[c] += coordinates[axis] * differences[c];
        }
        for (int lower = axis - 1; lower >= 0; lower--) {
          for (int c = 0; c < 1 << lower; c++) {
            differences[c] += coordinates[lower] * (differences[c + (1 << lower)] - differences[c]);
          }
        }
        slopes[axis] = differences[0] / steps[axis];
      }
      return corners[0];
    }
  }

  private static double dot(double[] a, int i, double[] b, int j) {
    return a[i] * b[j] + a[i + 1] * b[j + 1] + a[i + 2] * b[j + 2];
  }

  private static double cross(double[] a, int i, double[] b, int j, int axis) {
    int next = axis == 2 ? 0 : axis + 1;
    int last = axis == 0 ? 2 : axis - 1;
    return a[i + next] * b[j + last] - a[i + last] * b[j + next];
  }
}
