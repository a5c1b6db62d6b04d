package dev.jostle.verify;

import dev.jostle.math.Vectors;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.BiPredicate;
import java.util.function.DoubleUnaryOperator;

/** Pieces from which the right and the faulty schemes of the tests are put together. */
final class SchemeParts {
  private SchemeParts() {}

  /** One term of a step at positions x. */
  interface Term extends Serializable {
    Vectors of(Step step, Vectors x);
  }

  static final Term VELOCITY = (step, x) -> step.velocity(x, step.forces(x));
  static final Term DRIFT = Step::thermalDrift;
  static final Term KICK = Step::brownian;

  static Integrator euler(Term velocity, Term drift, Term kick) {
    return step -> {
      Vectors x = step.positions();
      Vectors u = velocity.of(step, x).add(drift.of(step, x));
      Vectors noise = kick.of(step, x);
      x.add(step.dt(), u).add(noise);
    };
  }

  static Integrator withVelocity(Term velocity) {
    return euler(velocity, DRIFT, KICK);
  }

  static Integrator withDrift(Term drift) {
    return euler(VELOCITY, drift, KICK);
  }

  static Integrator withKick(Term kick) {
    return euler(VELOCITY, DRIFT, kick);
  }

  static Term times(double factor, Term term) {
    return (step, x) -> term.of(step, x).scale(factor);
  }

  /** The term with its angular part multiplied, if it has one. */
  static Term turning(double factor, Term term) {
    return (step, x) -> {
      Vectors v = term.of(step, x);
      if (v.angular() != null) {
        Arrays.setAll(v.angular().data(), k -> factor * v.angular().data()[k]);
      }
      return v;
    };
  }

  /** A weighted sum of the term's last values, the newest first. They are zero before the start. */
  static Term filtered(Term term, double... weights) {
    return (step, x) -> {
      Vectors sum = step.scratch();
      for (int lag = weights.length - 1; lag >= 0; lag--) {
        Vectors value = lag > 0 ? step.keptVectors("lag " + (lag - 1)) : term.of(step, x);
        sum.add(weights[lag], step.keptVectors("lag " + lag).set(value));
      }
      return sum;
    };
  }

  /** √(2 kT dt) B w, for any numbers w. */
  static Term rooted(Term numbers) {
    return (step, x) -> {
      Vectors kick = step.scratch();
      step.setup()
          .mobility(Mobility.SquareRoot.class, "a root")
          .applyRoot(x, numbers.of(step, x), kick);
      return kick.scale(Math.sqrt(2 * step.kT() * step.dt()));
    };
  }

  static Term normal(DoubleUnaryOperator map) {
    return (step, x) -> mapped(step.noise(), map);
  }

  static Term uniform(DoubleUnaryOperator map) {
    return (step, x) -> {
      Vectors u = step.scratch();
      step.random().uniform(u.data());
      return mapped(u, map);
    };
  }

  static Vectors mapped(Vectors v, DoubleUnaryOperator map) {
    Arrays.setAll(v.data(), k -> map.applyAsDouble(v.data()[k]));
    return v;
  }

  /** The sum of kT ∂M_ij/∂x_j over some pairs of translations i and j. */
  static Term divergence(BiPredicate<Integer, Integer> kept) {
    return (step, x) -> {
      Vectors sum = step.scratch();
      double h = 1e-5;
      for (int j = 0; j < x.data().length; j++) {
        int mark = step.scratchMark();
        Vectors unit = step.scratch();
        unit.data()[j] = 1;
        Vectors change = step.mobilityTimes(step.copy(x).add(h, unit), unit);
        change.subtract(step.mobilityTimes(x, unit));
        for (int i = 0; i < x.data().length; i++) {
          sum.data()[i] += kept.test(i, j) ? step.kT() / h * change.data()[i] : 0;
        }
        step.releaseScratch(mark);
      }
      return sum;
    };
  }

  static Vectors diagonal(Step step) {
    Vectors mobility = step.scratch();
    step.setup()
        .mobility(Mobility.Diagonal.class, "a diagonal")
        .diagonal(step.positions(), mobility);
    return mobility;
  }

  /**
   * Langevin's equation by Euler's rule, with a factor on each term. It does not declare its
   * inertia.
   *
   * @param ownMass whether each particle has its own mass, or all have that of the first
   */
  record Langevin(
      double force, double friction, double noise, double flow, double travel, boolean ownMass)
      implements Integrator {
    @Override
    public void check(Setup setup) {
      setup.mobility(Mobility.Diagonal.class, "a diagonal");
    }

    @Override
    public void advance(Step step) {
      Vectors x = step.positions();
      double[] v = step.velocities().data();
      double[] f = step.forces(x).data();
      double[] u = step.velocity(x, step.scratch()).data();
      double[] mobility = diagonal(step).data();
      double[] w = step.noise().data();
      double dt = step.dt();
      for (int k = 0; k < v.length; k++) {
        double push = force * f[k] - friction * (v[k] - flow * u[k]) / mobility[k];
        double kick = noise * Math.sqrt(2 * step.kT() * dt / mobility[k]) * w[k];
        v[k] += (dt * push + kick) / step.particles().mass(ownMass ? k % x.size() : 0);
        x.data()[k] += travel * dt * v[k];
      }
    }
  }
}
