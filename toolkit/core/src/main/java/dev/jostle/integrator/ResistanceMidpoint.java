package dev.jostle.integrator;

import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.mobility.lubrication.ResistanceSolver;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;

/**
 * The midpoint step of Stokesian dynamics, after Banchio and Brady (Ando, Chow and Skolnick, J.
 * Chem. Phys. 139, 121922, 2013, Eqs. 11 to 18). One force f, with ⟨f f⟩ = 2 kT R / dt in its
 * random part, drives two solves:
 *
 * <pre>
 * R(x) u = f,     R(x + u dt/n) u′ = f,     x′ = x + dt [u + (n/2)(u′ − u)]
 * </pre>
 *
 * <p>The difference supplies the thermal drift. It also makes the new gap of a close pair nearly a
 * perfect square, so that spheres hardly ever overlap. Those that do are pushed apart in the next
 * step. The weak order is 1. An imposed flow, and its load on the films, enter both solves as they
 * are in the middle of the step.
 */
public final class ResistanceMidpoint implements Integrator {
  private static final long serialVersionUID = 1;

  private final int divisor;
  private final boolean guessing;

  /** With n = 100, and the first solve started from the Krylov space of the noise (Eq. 31). */
  public ResistanceMidpoint() {
    this(100, true);
  }

  private ResistanceMidpoint(int divisor, boolean guessing) {
    this.divisor = (int) Require.between("the divisor n", divisor, 1, 10_000);
    this.guessing = guessing;
  }

  /** With another n. The error of the solves is multiplied by n/2. */
  public ResistanceMidpoint withDivisor(int n) {
    return new ResistanceMidpoint(n, guessing);
  }

  /** With the first solve started from zero, to show what the guess saves. */
  public ResistanceMidpoint withoutGuess() {
    return new ResistanceMidpoint(divisor, false);
  }

  @Override
  public void check(Setup setup) {
    setup.requireAtMost(Setup.Feature.MOBILITY, Setup.Feature.FLOW);
    solver(setup);
  }

  @Override
  public void advance(Step step) {
    double dt = step.dt();
    ResistanceSolver resistance = solver(step.setup());
    Vectors x = step.positions();
    boolean kept = resistance.farFieldSteps() > 0;
    Vectors far = kept ? farFieldPositions(step, resistance.farFieldSteps()) : x;
    resistance.factor(x, far);
    Vectors separations = step.scratch();
    resistance.addSeparations(separations);

    Vectors f = step.scratch();
    Vectors u = step.scratch();
    if (step.kT() > 0) {
      step.stage("Lanczos iterations", resistance.randomForce(step.noise(), f, u));
    }
    double strength = Math.sqrt(2 * step.kT() / dt);
    step.stage("random force", f.scale(strength));
    step.stage("guess", u.scale(guessing ? strength : 0));
    Vectors forces = step.forces(x);
    Vectors load = step.copy(forces);
    Configuration at = step.setup().workspace(this, Configuration.class, Configuration::new);
    double middle = step.time() + dt / 2;
    resistance.addFlowLoad(at.set(x, middle), load);
    step.stage("first solve", resistance.solve(load.add(f), u));
    Vectors drift = step.copy(u);
    step.stage("velocity", carried(at, u));

    Vectors ahead = step.copy(x).add(dt / divisor, u);
    resistance.moveTo(at.set(ahead, step.time() + dt / divisor));
    resistance.moveTo(ahead, kept ? far : ahead);
    resistance.addFlowLoad(at.set(ahead, middle), forces);
    step.stage("second solve", resistance.solve(forces.add(f), drift));
    step.stage("drift", carried(at, drift).subtract(u).scale(divisor / 2.0));
    x.add(dt, u).add(dt, drift).add(separations);
  }

  /** Turns velocities relative to the flow into those in the laboratory. */
  private static Vectors carried(Configuration at, Vectors u) {
    if (!at.flow().isAtRest()) {
      at.flow().addVelocity(1, at.positions(), at.time(), u);
    }
    return u;
  }

  @Override
  public String describe() {
    return "ResistanceMidpoint, n " + divisor + (guessing ? "" : ", without a guess");
  }

  private static Vectors farFieldPositions(Step step, int steps) {
    Vectors far = step.keptVectors("far field");
    Vectors x = step.positions();
    boolean stale = step.isFirst() || step.index() % steps == 0;
    for (int k = 0; !stale && k < far.data().length; k++) {
      stale = Math.abs(x.data()[k] - far.data()[k]) > step.particles().radius(k % x.size());
    }
    return stale ? far.set(x) : far;
  }

  private static ResistanceSolver solver(Setup setup) {
    return setup.mobility(
        ResistanceSolver.class, "a resistance, as of FastLubrication or StokesianDynamics");
  }
}
