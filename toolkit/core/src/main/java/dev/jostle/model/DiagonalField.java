package dev.jostle.model;

import dev.jostle.math.SimulationException;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.model.internal.Slopes;
import java.io.Serializable;

/**
 * A positive diagonal tensor that depends on where a particle is: a mobility, a mass, the stiffness
 * of a well. Its derivatives are central differences over 1e-5 of the particle's radius. Where no
 * radius was set, that step shrinks until it resolves the function.
 */
public final class DiagonalField implements Serializable {
  private static final long serialVersionUID = 1;

  /** A function of one coordinate. */
  @FunctionalInterface
  public interface Profile extends Serializable {
    double at(double coordinate);
  }

  /** Per axis: the function, or null where the entry is the constant. */
  private final PositionFunction[] entries;

  private final double[] constants;

  /** The field depends on this many coordinates, counted from x. */
  private final int coordinates;

  private DiagonalField(int coordinates, double[] constants, PositionFunction... entries) {
    this.coordinates = coordinates;
    this.constants = constants;
    this.entries = entries;
  }

  /** The tensor f(x, y, z) I. */
  public static DiagonalField isotropic(PositionFunction f) {
    return of(f, f, f);
  }

  public static DiagonalField of(PositionFunction xx, PositionFunction yy, PositionFunction zz) {
    return new DiagonalField(
        3,
        new double[3],
        Require.present("xx", xx),
        Require.present("yy", yy),
        Require.present("zz", zz));
  }

  /** The tensor diag(f(x), 1, 1), for a problem in one dimension or one generalized coordinate. */
  public static DiagonalField alongX(Profile f) {
    Require.present("f", f);
    return new DiagonalField(1, new double[] {0, 1, 1}, (x, y, z) -> f.at(x), null, null);
  }

  public static DiagonalField constant(double xx, double yy, double zz) {
    double[] constants = {
      Require.positive("xx", xx), Require.positive("yy", yy), Require.positive("zz", zz)
    };
    return new DiagonalField(0, constants, new PositionFunction[3]);
  }

  public boolean isConstant() {
    return coordinates == 0;
  }

  /** Writes the diagonal at each position. */
  public Vectors evaluate(Vectors x, Vectors out) {
    int n = x.size();
    double[] r = x.data();
    double[] values = out.data();
    for (int axis = 0; axis < 3; axis++) {
      PositionFunction entry = entries[axis];
      if (entry != null && axis > 0 && entry.equals(entries[0])) {
        System.arraycopy(values, 0, values, axis * n, n);
        continue;
      }
      for (int i = 0; i < n; i++) {
        double value = entry == null ? constants[axis] : entry.at(r[i], r[n + i], r[2 * n + i]);
        if (!(value > 0 && value < Double.POSITIVE_INFINITY)) {
          throw new SimulationException(
              "a position-dependent mobility, mass or stiffness is "
                  + value
                  + " for particle "
                  + i
                  + " at "
                  + x.get(i)
                  + "; make it finite and above 0 wherever particles can go");
        }
        values[axis * n + i] = value;
      }
    }
    return out;
  }

  /** The derivative of diagonal entry {@code entry} along {@code axis}, for particle i. */
  public double derivative(int entry, int axis, Vectors x, int i, double radius) {
    PositionFunction f = entries[entry];
    if (f == null || axis >= coordinates) {
      return 0;
    }
    double h = PositionFunction.differenceStep(x.get(i, axis), radius);
    return Slopes.along(axis, f, x.x(i), x.y(i), x.z(i), radius, h, 0);
  }

  /** The entries if they are constant, else "variable". */
  @Override
  public String toString() {
    return isConstant() ? constants[0] + ", " + constants[1] + ", " + constants[2] : "variable";
  }
}
