package dev.jostle.integrator;

import dev.jostle.math.Vectors;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;

/**
 * Langevin dynamics with inertia, m dv = (F - ζ (v - κ x)) dt + √(2 kT ζ) dW, by the BAOAB
 * splitting of Leimkuhler and Matthews, Appl. Math. Res. Express 2013, 34: half a kick, half a
 * drift, the exact friction and noise, half a drift, half a kick.
 *
 * <p>It evaluates the forces once per step. Positions in a harmonic well are exactly Boltzmann
 * distributed at any stable step. The friction ζ is the inverse of the mobility, which must be
 * diagonal.
 */
public final class Baoab implements Integrator {
  private static final long serialVersionUID = 1;

  @Override
  public void advance(Step step) {
    Work work = step.setup().workspace(this, Work.class, Work::new);
    Vectors x = step.positions();
    Vectors v = step.velocities();
    double half = step.dt() / 2;
    work.kick(v, work.forces(step, step.index()));
    x.add(half, step.stage("half-step velocity", v));
    work.thermalize(step);
    x.add(half, step.stage("thermalized velocity", v));
    work.kick(v, work.forces(step, step.index() + 1));
    step.stage("velocity", v);
  }

  @Override
  public void check(Setup setup) {
    setup.requireAtMost(Setup.Feature.MOBILITY, Setup.Feature.FLOW);
    setup.workspace(this, Work.class, Work::new);
  }

  @Override
  public boolean isInertial() {
    return true;
  }

  private static final class Work {
    private final Setup setup;
    private final Mobility.Diagonal mobility;
    private final double[] halfKick;
    private final Vectors decay;
    private final Vectors spread;
    private final Vectors forces;
    private final Vectors forcesAt;
    private long forcesStep = -1;

    Work(Setup setup) {
      this.setup = setup;
      mobility =
          setup.mobility(
              Mobility.Diagonal.class, "a mobility without coupling, such as FreeDraining");
      int n = setup.size();
      halfKick = new double[3 * n];
      for (int k = 0; k < 3 * n; k++) {
        halfKick[k] = setup.timeStep() / (2 * setup.particles().mass(k % n));
      }
      decay = new Vectors(n);
      spread = new Vectors(n);
      forces = new Vectors(n);
      forcesAt = new Vectors(n);
      updateFriction();
    }

    /** The forces that ended the last step start this one, unless somebody moved the particles. */
    Vectors forces(Step step, long index) {
      Vectors x = step.positions();
      if (forcesStep == index && forcesAt.sameAs(x)) {
        return step.stage("forces", forces);
      }
      forces.set(step.forces(x, (double) index * step.dt()));
      forcesAt.set(x);
      forcesStep = index;
      return forces;
    }

    void kick(Vectors velocities, Vectors force) {
      double[] v = velocities.data();
      double[] f = force.data();
      for (int k = 0; k < v.length; k++) {
        v[k] += halfKick[k] * f[k];
      }
    }

    void thermalize(Step step) {
      if (!mobility.isConstant()) {
        updateFriction();
      }
      boolean flowing = !setup.flow().isAtRest();
      if (flowing) {
        setup.flow().addVelocity(-1, step.positions(), step.velocities());
      }
      double[] v = step.velocities().data();
      double[] w = step.noise().data();
      double[] c = decay.data();
      double[] s = spread.data();
      for (int k = 0; k < v.length; k++) {
        v[k] = c[k] * v[k] + s[k] * w[k];
      }
      if (flowing) {
        setup.flow().addVelocity(1, step.positions(), step.velocities());
      }
    }

    private void updateFriction() {
      mobility.diagonal(setup.particles().positions(), decay);
      double[] c = decay.data();
      for (int k = 0; k < c.length; k++) {
        double mass = setup.particles().mass(k % setup.size());
        double rate = setup.timeStep() / (c[k] * mass);
        c[k] = StrictMath.exp(-rate);
        spread.data()[k] = Math.sqrt(-StrictMath.expm1(-2 * rate) * setup.solvent().kT() / mass);
      }
    }
  }
}
