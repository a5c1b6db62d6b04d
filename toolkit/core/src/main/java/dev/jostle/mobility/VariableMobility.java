package dev.jostle.mobility;

import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.model.DiagonalField;
import dev.jostle.model.PositionFunction;
import dev.jostle.random.Noise;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;

/**
 * A diagonal mobility of your own that depends on where each particle is, without interactions
 * between particles. The diffusivity is kT times the mobility.
 *
 * <pre>{@code
 * VariableMobility.of((x, y, z) -> 1 + 0.5 * Math.cos(z));
 * VariableMobility.of(DiagonalField.alongX(x -> 2 + Math.sin(x)));
 * }</pre>
 */
public final class VariableMobility implements Mobility {
  private static final long serialVersionUID = 1;

  private final DiagonalField field;
  private final PositionFunction[] divergence;

  private VariableMobility(DiagonalField field, PositionFunction[] divergence) {
    this.field = field;
    this.divergence = divergence;
  }

  /** The same mobility along all axes. */
  public static VariableMobility of(PositionFunction mobility) {
    return of(DiagonalField.isotropic(mobility));
  }

  public static VariableMobility of(DiagonalField mobility) {
    return new VariableMobility(Require.present("mobility", mobility), null);
  }

  /** The same with an exact divergence, ∂M_xx/∂x and so on, in place of central differences. */
  public VariableMobility withDivergence(
      PositionFunction x, PositionFunction y, PositionFunction z) {
    PositionFunction[] components = {
      Require.present("x", x), Require.present("y", y), Require.present("z", z)
    };
    return new VariableMobility(field, components);
  }

  @Override
  public Operator bind(Setup setup) {
    return new Bound(setup.particles().radii());
  }

  @Override
  public String describe() {
    return "VariableMobility(" + field + ")";
  }

  private final class Bound implements Diagonal {
    private final double[] radii;
    private final Vectors values;
    private final Vectors evaluatedAt;
    private boolean known;

    Bound(double[] radii) {
      this.radii = radii;
      values = new Vectors(radii.length);
      evaluatedAt = new Vectors(radii.length);
    }

    @Override
    public void apply(Vectors x, Vectors f, Vectors out) {
      double[] m = at(x).data();
      for (int k = 0; k < m.length; k++) {
        out.data()[k] = m[k] * f.data()[k];
      }
    }

    @Override
    public void applyRoot(Vectors x, Vectors w, Vectors out) {
      double[] m = at(x).data();
      for (int k = 0; k < m.length; k++) {
        out.data()[k] = Math.sqrt(m[k]) * w.data()[k];
      }
    }

    @Override
    public void applyInverse(Vectors x, Vectors u, Vectors out) {
      double[] m = at(x).data();
      for (int k = 0; k < m.length; k++) {
        out.data()[k] = u.data()[k] / m[k];
      }
    }

    @Override
    public void sample(Vectors x, Noise noise, Vectors out) {
      applyRoot(x, noise.gaussian(out), out);
    }

    @Override
    public void divergence(Vectors x, Noise noise, Vectors out) {
      for (int axis = 0; axis < 3; axis++) {
        for (int i = 0; i < radii.length; i++) {
          out.data()[axis * radii.length + i] =
              divergence == null
                  ? field.derivative(axis, axis, x, i, radii[i])
                  : divergence[axis].at(x.x(i), x.y(i), x.z(i));
        }
      }
    }

    @Override
    public void diagonal(Vectors x, Vectors out) {
      out.set(at(x));
    }

    @Override
    public boolean isConstant() {
      return field.isConstant();
    }

    private Vectors at(Vectors x) {
      if (!known || !(field.isConstant() || evaluatedAt.sameAs(x))) {
        known = false;
        field.evaluate(evaluatedAt.set(x), values);
        known = true;
      }
      return values;
    }
  }
}
