package dev.jostle.integrator;

import dev.jostle.compute.Threads;
import dev.jostle.constraint.internal.Rattle;
import dev.jostle.math.Vectors;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
import dev.jostle.sim.StepLimits;
import dev.jostle.sim.internal.Motion;
import java.util.Arrays;

/**
 * Langevin dynamics with inertia, m dv = (F - ζ (v - u)) dt + √(2 kT ζ) dW, by the BAOAB splitting
 * of Leimkuhler and Matthews, Appl. Math. Res. Express 2013, 34: half a kick, half a drift, the
 * exact friction and noise, half a drift, half a kick.
 *
 * <p>It evaluates the forces once per step. Positions in a harmonic well are exactly Boltzmann
 * distributed at any stable step. The friction ζ is the inverse of the mobility, which must be
 * diagonal, and u is the imposed flow. Spheres with orientations turn without inertia. Constraints
 * are kept by RATTLE in each drift, and by a projection after each change of the velocities.
 */
public final class Baoab implements Integrator {
  private static final long serialVersionUID = 1;

  /** Diffusion is too fast by the factor (γ dt / 2) coth(γ dt / 2), for γ = ζ / m. */
  @Override
  public void limitStep(StepLimits limits) {
    limits.oscillation(1.2, 2);
    limits.friction(StepLimits.SPLIT_FRICTION);
    limits.turning(StepLimits.FIRST_ORDER);
  }

  @Override
  public void advance(Step step) {
    Work work = step.setup().workspace(this, Work.class, Work::new);
    if (work.rattle != null) {
      work.advanceConstrained(step);
      return;
    }
    work.startForces(step);
    work.kickAndDrift.run();
    step.stage("midpoint", step.positions());
    work.prepareBath(step);
    work.thermalizeAndDrift.run();
    work.finalKick(step);
    step.stage("velocity", step.velocities());
  }

  @Override
  public void check(Setup setup) {
    setup.requireAtMost(Setup.Feature.MOBILITY, Setup.Feature.FLOW, Setup.Feature.CONSTRAINTS);
    setup.workspace(this, Work.class, Work::new);
  }

  @Override
  public void addStress(Step step) {
    Rattle rattle = step.setup().workspace(this, Work.class, Work::new).rattle;
    if (rattle != null) {
      rattle.addStress(step, step.forces(step.positions()));
    }
  }

  @Override
  public boolean isInertial() {
    return true;
  }

  private static final class Work {
    final Rattle rattle;
    final Runnable kickAndDrift;
    final Runnable thermalizeAndDrift;

    private final Runnable keepAndKick;
    private final Runnable compare;
    private final Setup setup;
    private final Mobility.Diagonal mobility;
    private final Motion motion;
    private final boolean flowing;
    private final double half;
    private final double[] x;
    private final double[] v;
    private final double[] halfKick;
    private final Vectors decay;
    private final double[] spread;
    private final Vectors flow;
    private final Vectors forces;
    private final Vectors forcesAt;
    private double[] noise;
    private double[] newForces;
    private volatile boolean moved;
    private long forcesStep = -1;

    Work(Setup setup) {
      this.setup = setup;
      mobility =
          setup.mobility(
              Mobility.Diagonal.class, "a mobility without coupling, such as FreeDraining");
      motion = Motion.of(setup);
      rattle = Rattle.of(setup);
      flowing = !setup.ambient().isAtRest();
      int n = setup.size();
      half = setup.timeStep() / 2;
      x = setup.particles().positions().data();
      v = setup.particles().velocities().data();
      halfKick = new double[3 * n];
      Arrays.setAll(halfKick, k -> half / setup.particles().mass(k % n));
      decay = new Vectors(n);
      spread = new double[3 * n];
      flow = new Vectors(n);
      forces = new Vectors(n);
      forcesAt = new Vectors(n);
      updateFriction();
      keepAndKick =
          Threads.componentLoop(
              n,
              (from, to) -> {
                keep(from, to);
                kick(from, to);
              });
      compare = Threads.componentLoop(n, this::compare);
      kickAndDrift =
          Threads.componentLoop(
              n,
              (from, to) -> {
                kick(from, to);
                drift(from, to);
              });
      thermalizeAndDrift =
          Threads.componentLoop(
              n,
              (from, to) -> {
                thermalize(from, to);
                drift(from, to);
              });
    }

    void advanceConstrained(Step step) {
      rattle.begin(step);
      startForces(step);
      kick(0, v.length);
      rattle.drift(half);
      step.stage("midpoint", step.positions());
      prepareBath(step);
      if (flowing && step.wantsStress()) {
        rattle.countImpulses(missedDrag(step.scratch()));
      }
      rattle.refill(step);
      thermalize(0, v.length);
      rattle.drift(half);
      finalKick(step);
      rattle.project();
      step.stage("velocity", step.velocities());
    }

    /**
     * A free bead catches up with the flow during the bath, and the drag on it fades. One that is
     * held by a constraint does not, so the drag that its tension bears is larger by this.
     */
    private Vectors missedDrag(Vectors out) {
      mobility.diagonal(setup.particles().positions(), out);
      double[] missed = out.data();
      for (int k = 0; k < missed.length; k++) {
        double rate = 2 * halfKick[k] / missed[k];
        missed[k] = (rate - 1 + decay.data()[k]) * (flow.data()[k] - v[k]);
      }
      return out;
    }

    private Vectors evaluate(Step step, double time) {
      Vectors sum = step.forces(step.positions(), time);
      if (rattle != null) {
        rattle.addMetricForce(step, sum.data());
      }
      return sum;
    }

    /** The forces that ended the last step start this one, unless they may have changed since. */
    void startForces(Step step) {
      compare.run();
      if (moved || step.mayHaveNewForces() || forcesStep != step.index()) {
        forces.set(evaluate(step, step.time()));
        forcesStep = -1;
        moved = false;
      } else {
        step.stage("forces", forces);
      }
    }

    void finalKick(Step step) {
      newForces = evaluate(step, step.endTime()).data();
      keepAndKick.run();
      forcesStep = step.index() + 1;
    }

    void prepareBath(Step step) {
      if (!mobility.isConstant()) {
        updateFriction();
      }
      if (flowing) {
        motion.setTime(step.time() + half);
        motion.addAmbient(step.positions(), flow.clear());
      }
      noise = step.noise().data();
    }

    private void compare(int from, int to) {
      if (!Arrays.equals(x, from, to, forcesAt.data(), from, to)) {
        moved = true;
      }
    }

    private void keep(int from, int to) {
      System.arraycopy(newForces, from, forces.data(), from, to - from);
      System.arraycopy(x, from, forcesAt.data(), from, to - from);
    }

    private void kick(int from, int to) {
      double[] f = forces.data();
      for (int k = from; k < to; k++) {
        v[k] += halfKick[k] * f[k];
      }
    }

    private void drift(int from, int to) {
      for (int k = from; k < to; k++) {
        x[k] += half * v[k];
      }
    }

    private void thermalize(int from, int to) {
      double[] c = decay.data();
      double[] u = flow.data();
      double[] w = noise;
      if (!flowing) {
        for (int k = from; k < to; k++) {
          v[k] = c[k] * v[k] + spread[k] * w[k];
        }
        return;
      }
      for (int k = from; k < to; k++) {
        v[k] = u[k] + c[k] * (v[k] - u[k]) + spread[k] * w[k];
      }
    }

    private void updateFriction() {
      mobility.diagonal(setup.particles().positions(), decay);
      double[] c = decay.data();
      for (int k = 0; k < c.length; k++) {
        double mass = setup.particles().mass(k % setup.size());
        double rate = setup.timeStep() / (c[k] * mass);
        c[k] = StrictMath.exp(-rate);
        spread[k] = Math.sqrt(-StrictMath.expm1(-2 * rate) * setup.solvent().kT() / mass);
      }
    }
  }
}
