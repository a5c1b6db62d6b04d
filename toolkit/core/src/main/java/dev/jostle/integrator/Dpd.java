package dev.jostle.integrator;

import dev.jostle.compute.Notices;
import dev.jostle.integrator.internal.dpd.DpdSettings;
import dev.jostle.integrator.internal.dpd.DpdStep;
import dev.jostle.integrator.internal.dpd.Shear;
import dev.jostle.integrator.internal.dpd.WallLayers;
import dev.jostle.math.Vec3;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Solvent;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
import dev.jostle.sim.StepLimits;
import dev.jostle.sim.internal.OwnSolvent;

/**
 * Dissipative particle dynamics: a solvent made of the particles themselves. Each pair within the
 * cutoff r_c feels, along the unit vector e between them,
 *
 * <pre>F = −γ ω (e·Δv) + √(2 kT γ ω/Δt) ξ, with ω = (1 − r/r_c)^s,</pre>
 *
 * which conserves momentum and keeps the temperature (Español and Warren, Europhys. Lett. 30, 191,
 * 1995). The step is velocity Verlet, with the friction taken from the half-step velocities.
 *
 * <p>Any forces may act as well; the usual one is {@code Pairs.soft(a, r_c)}. The solvent gives
 * only kT, since the viscosity is a result. The stress gains the parts "dissipative" and "random".
 * Constraints are kept by RATTLE. The imposed flow may be any shear that the periodic box follows;
 * when its rate changes, the velocities change with it everywhere at once. Each {@code with} method
 * returns a changed copy.
 */
public final class Dpd implements Integrator {
  private static final long serialVersionUID = 1;

  private final DpdSettings settings;

  /** With the friction γ, a mass per time, and the usual weight exponent s = 2. */
  public Dpd(double friction, double cutoff) {
    this(new DpdSettings(friction, cutoff, 2, WallLayers.NONE));
  }

  private Dpd(DpdSettings settings) {
    this.settings = settings;
  }

  /** With another s. A smaller one makes the fluid more viscous. */
  public Dpd withWeightExponent(double exponent) {
    return new Dpd(
        new DpdSettings(settings.friction(), settings.cutoff(), exponent, settings.walls()));
  }

  /**
   * With tunable slip: at a distance d within {@code range} of a wall, a particle has the friction
   * γ_L (1 − d/range) against it, and the noise that goes with that (Smiatek et al., J. Chem. Phys.
   * 130, 244702, 2009, Eqs. 14 to 16). Without it the walls slip freely.
   */
  public Dpd withWallFriction(double friction, double range) {
    Require.nonNegative("the wall friction", friction);
    Require.positive("the range of the wall friction", range);
    return with(settings.walls().withFriction(friction, range));
  }

  /** With the two walls across {@code axis} sliding in their planes. */
  public Dpd withMovingWalls(int axis, Vec3 lower, Vec3 upper) {
    return with(settings.walls().moving(axis, lower, upper));
  }

  @Override
  public void check(Setup setup) {
    setup.requireAtMost(Setup.Feature.FLOW, Setup.Feature.CONSTRAINTS);
    Shear.check(setup);
    OwnSolvent.of(setup).declare();
    nameUnusedSolvent(setup);
    settings.walls().check(setup);
    settings.requireStable(setup);
    setup.workspace(this, DpdStep.class, settings);
  }

  @Override
  public void limitStep(StepLimits limits) {
    settings.limitStep(limits);
  }

  @Override
  public void advance(Step step) {
    step.setup().workspace(this, DpdStep.class, settings).advance(step);
  }

  @Override
  public void addStress(Step step) {
    step.setup().workspace(this, DpdStep.class, settings).addStress(step);
  }

  @Override
  public boolean isInertial() {
    return true;
  }

  @Override
  public String describe() {
    return settings.describe();
  }

  /** A viscosity of 1 is the usual way to say that none is meant. */
  private static void nameUnusedSolvent(Setup setup) {
    Solvent solvent = setup.solvent();
    if (solvent.viscosity() != 1 || solvent.hasDensity()) {
      Notices.giveOnce(
          setup,
          "solvent of DPD",
          "Dpd takes only kT from the solvent, and ignores its "
              + (solvent.hasDensity() ? "density and " : "")
              + "viscosity. The particles are the solvent, so measure the viscosity that their friction gives; new Solvent(1, kT) silences this");
    }
  }

  private Dpd with(WallLayers walls) {
    return new Dpd(
        new DpdSettings(settings.friction(), settings.cutoff(), settings.exponent(), walls));
  }
}
