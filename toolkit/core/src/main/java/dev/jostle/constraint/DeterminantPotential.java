package dev.jostle.constraint;

import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Force;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Setup;

/**
 * For comparison: U = -power kT ln det(N M Nᵀ), which multiplies the density by that power of the
 * determinant. With a constant mobility, +½ mends {@code ConstraintImpulses.wrongLiteral()} and -½
 * mends {@code wrongFrozen()}; with hydrodynamic interactions neither does. The force is a central
 * difference of dense determinants, so it is for small molecules.
 */
public record DeterminantPotential(double power) implements Force {
  public DeterminantPotential {
    Require.finite("power", power);
  }

  @Override
  public String describe() {
    return name() + "(" + power + ")";
  }

  @Override
  public Evaluator bind(Setup setup) {
    return new Differences(setup, -power * setup.solvent().kT());
  }

  private static final class Differences implements Evaluator {
    private final Setup setup;
    private final double weight;
    private final Vectors x;

    /** Made on first use, since forces are bound before constraints and mobility. */
    private DenseTensions matrix;

    Differences(Setup setup, double weight) {
      this.setup = setup;
      this.weight = weight;
      x = new Vectors(setup.size());
    }

    @Override
    public void add(Configuration at, Loads loads) {
      if (matrix == null) {
        matrix = new DenseTensions(Jacobian.of(new ConstraintList(setup)), setup.mobility()::apply);
      }
      double h = 1e-5 * matrix.jacobian.list.shortestLength;
      double[] r = x.set(at.positions()).data();
      Vectors force = new Vectors(x.size());
      for (int k = 0; k < r.length; k++) {
        double centre = r[k];
        r[k] = centre + h;
        double above = energy();
        r[k] = centre - h;
        force.data()[k] = (energy() - above) / (2 * h);
        r[k] = centre;
      }
      loads.forces().add(force);
      if (loads.wantsTotals()) {
        double[] virial = new double[9];
        ParticleSums.addVirial(x, force, virial);
        loads.addVirial(virial);
        loads.addEnergy(energy());
      }
    }

    private double energy() {
      matrix.jacobian.evaluate(x);
      matrix.moveTo(x);
      return weight * matrix.factored().logDeterminant();
    }
  }
}
