package dev.jostle.integrator;

import dev.jostle.math.Blas;
import dev.jostle.math.Vectors;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
import dev.jostle.sim.StepLimits;

/**
 * The forward step with the mean of two successive Brownian displacements (Leimkuhler and Matthews,
 * Appl. Math. Res. Express 2013, 34):
 *
 * <pre>
 * x' = x + dt M F(x) + (ξₙ + ξₙ₊₁) / 2,     ⟨ξ ξ⟩ = 2 kT dt M
 * </pre>
 *
 * <p>For one force evaluation a step, equilibrium averages are of second order, and exact in a
 * harmonic well. Dynamics is of first order: a mean squared displacement falls short by half a
 * step's worth. The mobility must be constant.
 */
public record LeimkuhlerMatthews() implements Integrator {
  /** In a harmonic well every stable step is exact. */
  @Override
  public void limitStep(StepLimits limits) {
    limits.relaxation(1.2, 2);
  }

  @Override
  public void check(Setup setup) {
    setup.requireAtMost(Setup.Feature.MOBILITY, Setup.Feature.FLOW);
    if (!(setup.mobility() instanceof Mobility.Diagonal diagonal && diagonal.isConstant())) {
      throw new IllegalArgumentException(
          name()
              + " needs a constant mobility, such as FreeDraining.stokes();"
              + " with this one, choose StochasticHeun or FixmanMidpoint");
    }
  }

  @Override
  public void advance(Step step) {
    Vectors x = step.positions();
    Vectors u = step.velocity(x, step.forces(x));
    Vectors kick = step.brownian(x);
    double[] previous = step.kept("previous noise", kick.data().length);
    if (step.index() == 0) {
      System.arraycopy(step.brownian(x).data(), 0, previous, 0, previous.length);
    }
    // The positions already hold half of the previous noise, so a continued run must keep it.
    double[] variance = step.kept("kT dt", 1);
    if (variance[0] > 0 && variance[0] != step.kT() * step.dt()) {
      Blas.scale(Math.sqrt(step.kT() * step.dt() / variance[0]), previous, previous);
    }
    variance[0] = step.kT() * step.dt();
    double[] mean = kick.data();
    for (int k = 0; k < mean.length; k++) {
      double fresh = mean[k];
      mean[k] = (previous[k] + fresh) / 2;
      previous[k] = fresh;
    }
    x.add(step.dt(), u).add(step.stage("mean noise", kick));
  }
}
