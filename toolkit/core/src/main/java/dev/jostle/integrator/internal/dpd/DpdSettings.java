package dev.jostle.integrator.internal.dpd;

import dev.jostle.math.internal.Require;
import dev.jostle.model.Box;
import dev.jostle.sim.Setup;
import dev.jostle.sim.StepLimits;
import java.io.Serializable;
import java.util.Locale;
import java.util.function.Function;

/** The parameters of a {@code Dpd}. */
public record DpdSettings(double friction, double cutoff, double exponent, WallLayers walls)
    implements Serializable, Function<Setup, DpdStep> {
  public DpdSettings {
    Require.nonNegative("friction", friction);
    Require.positive("cutoff", cutoff);
    Require.positive("the weight exponent", exponent);
  }

  /** The worker of one simulation. */
  @Override
  public DpdStep apply(Setup setup) {
    return new DpdStep(setup, this);
  }

  public String describe() {
    return "Dpd, friction "
        + friction
        + ", cutoff "
        + cutoff
        + ", exponent "
        + exponent
        + walls.describe();
  }

  /** The fastest rate of friction: a close pair's, among neighbours at the mean density. */
  private double frictionRate(Setup setup) {
    Box box = setup.box();
    double weight =
        8 * Math.PI * Math.pow(cutoff, 3) / ((exponent + 1) * (exponent + 2) * (exponent + 3));
    return (friction * (2 + setup.size() / box.volume() * weight / 3) + walls.friction())
        / lightest(setup);
  }

  private static double lightest(Setup setup) {
    double lightest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < setup.size(); i++) {
      lightest = Math.min(lightest, setup.particles().mass(i));
    }
    return lightest;
  }

  /** The thermostat overheats by about (friction rate) (thermal speed / cutoff) dt². */
  public void limitStep(StepLimits limits) {
    Setup setup = limits.setup();
    double crossing = Math.sqrt(setup.solvent().kT() / lightest(setup)) / cutoff;
    limits.oscillation(StepLimits.SECOND_ORDER, StepLimits.SECOND_ORDER);
    limits.rate(
        "the friction between passing particles", Math.sqrt(frictionRate(setup) * crossing), 0.48);
  }

  public void requireStable(Setup setup) {
    double rate = frictionRate(setup);
    if (rate * setup.timeStep() >= 2) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "the friction takes %.3g times a particle's velocity in a time step of %s, and is"
                  + " unstable from 2 on; lower the friction, or take a time step well below %.3g",
              rate * setup.timeStep(),
              setup.timeStep(),
              2 / rate));
    }
  }
}
