package dev.jostle.mobility;

import dev.jostle.compute.Notices;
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

  /** The number of particles at which a given divergence is compared. */
  private static final int COMPARED = 8;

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

  /**
   * The same with an exact divergence, ∂M_xx/∂x and so on, in place of central differences. It is
   * compared with those now and then, and a notice tells if they differ.
   */
  public VariableMobility withDivergence(
      PositionFunction x, PositionFunction y, PositionFunction z) {
    PositionFunction[] components = {
      Require.present("x", x), Require.present("y", y), Require.present("z", z)
    };
    return new VariableMobility(field, components);
  }

  @Override
  public Operator bind(Setup setup) {
    return new Bound(setup);
  }

  @Override
  public String describe() {
    return "VariableMobility(" + field + ")";
  }

  private final class Bound implements Diagonal {
    private final Setup setup;
    private final double[] radii;
    private final Vectors values;
    private final Vectors evaluatedAt;
    private boolean known;
    private long uses;

    Bound(Setup setup) {
      this.setup = setup;
      radii = setup.particles().radii();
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
      if (divergence != null && Long.bitCount(++uses) == 1) {
        compareDivergence(x);
      }
    }

    /** Two places close by must disagree, since central differences fail on a kink. */
    private void compareDivergence(Vectors x) {
      Vectors m = at(x);
      Vectors point = new Vectors(1);
      for (int i = 0; i < radii.length; i += Math.max(1, radii.length / COMPARED)) {
        for (int axis = 0; axis < 3; axis++) {
          double jump = Math.sqrt(2 * setup.solvent().kT() * m.get(i, axis) * setup.timeStep());
          double least = 1e-6 * m.get(i, axis) / jump;
          if (!differs(axis, point.set(0, x.get(i)), radii[i], least)) {
            continue;
          }
          double given = divergence[axis].at(x.x(i), x.y(i), x.z(i));
          double slope = field.derivative(axis, axis, x, i, radii[i]);
          point.data()[axis] += jump / 10;
          if (differs(axis, point, radii[i], least)) {
            Notices.giveOnce(
                setup,
                "divergence",
                "the divergence given to VariableMobility is %s along %s at %s, but the mobility's slope is %s,"
                        .formatted(given, "xyz".charAt(axis), x.get(i), (float) slope)
                    + " so the equilibrium is not Boltzmann's; correct it, without a factor kT, or"
                    + " leave out withDivergence");
            return;
          }
        }
      }
    }

    private boolean differs(int axis, Vectors point, double radius, double least) {
      double given = divergence[axis].at(point.x(0), point.y(0), point.z(0));
      double slope = field.derivative(axis, axis, point, 0, radius);
      return Math.abs(given - slope) > 0.01 * Math.abs(slope) + least;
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
