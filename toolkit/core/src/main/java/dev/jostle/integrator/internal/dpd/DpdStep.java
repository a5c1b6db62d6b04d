package dev.jostle.integrator.internal.dpd;

import dev.jostle.compute.Threads;
import dev.jostle.constraint.internal.Rattle;
import dev.jostle.force.internal.SoftPairs;
import dev.jostle.math.Vectors;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Force;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
import dev.jostle.sim.internal.Edits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The steps of a {@code Dpd} for one simulation. */
public final class DpdStep {
  private static final int GRAIN = 2048;

  private final int size;
  private final double dt;
  private final double[] x;
  private final double[] v;
  private final double[] halfKick;
  private final WallLayers walls;
  private final PairFriction pairs;
  private final Shear shear;
  private final Rattle rattle;
  private final Force.Evaluator[] others;
  private final boolean onlyPairs;
  private final Configuration at;
  private final Loads loads;
  private final Runnable kickAndDrift;
  private final Runnable sum;
  private final Runnable sumAndKick;

  /** They hold noise, so those that end a step are kept to start the next. */
  private double[] forces;

  DpdStep(Setup setup, DpdSettings settings) {
    size = setup.size();
    dt = setup.timeStep();
    x = setup.particles().positions().data();
    v = setup.particles().velocities().data();
    halfKick = Arrays.stream(setup.particles().masses()).map(mass -> dt / (2 * mass)).toArray();
    walls = settings.walls();
    List<SoftPairs> soft = new ArrayList<>();
    List<Force.Evaluator> rest = new ArrayList<>();
    for (Force.Evaluator force : setup.forces()) {
      if (force instanceof SoftPairs same && same.cutoff() == settings.cutoff()) {
        soft.add(same);
      } else {
        rest.add(force);
      }
    }
    shear = new Shear(setup);
    rattle = Rattle.of(setup);
    pairs = new PairFriction(setup, settings, soft, shear.pattern());
    others = rest.toArray(Force.Evaluator[]::new);
    onlyPairs = rest.isEmpty() && walls.friction() == 0 && rattle == null;
    at = new Configuration(setup);
    loads = Loads.withoutTotals(size);
    kickAndDrift =
        Threads.loop(
            size,
            GRAIN,
            (from, to) -> {
              kick(from, to);
              drift(from, to);
            });
    sum = Threads.loop(size, GRAIN, this::sum);
    sumAndKick =
        Threads.loop(
            size,
            GRAIN,
            (from, to) -> {
              sum(from, to);
              kick(from, to);
            });
  }

  public void advance(Step step) {
    forces = step.kept("forces", 3 * size);
    if (rattle != null) {
      rattle.begin(step);
    }
    if (step.wasEdited() || step.isFirst()) {
      evaluate(step, step.time(), Edits.noiseFactor(step), false);
      sum.run();
    }
    shear.beforeDrift(step);
    if (rattle == null) {
      kickAndDrift.run();
    } else {
      kick(0, size);
      rattle.drift(dt);
    }
    shear.afterDrift(step);
    step.stage("half-step velocity", step.velocities());
    evaluate(step, step.endTime(), 1, step.wantsStress());
    sumAndKick.run();
    if (rattle != null) {
      rattle.project();
    }
    if (step.isExplaining()) {
      step.stage("pairs", (double) pairs.count());
      Vectors total = Vectors.wrap(forces);
      step.stage("pair forces", total.copy().subtract(loads.forces()));
      step.stage("forces", total);
      step.stage("velocity", step.velocities());
    }
  }

  /** The parts of the stress where the particles are, with the noise at its mean. */
  public void addStress(Step step) {
    evaluateFree(step, step.time(), 0, true);
    if (rattle != null) {
      Vectors total = step.scratch();
      pairs.write(0, size, total.data());
      rattle.addStress(step, total.add(loads.forces()));
    }
  }

  private void evaluate(Step step, double time, double noiseFactor, boolean wantsStress) {
    evaluateFree(step, time, noiseFactor, wantsStress);
    if (rattle != null) {
      rattle.addMetricForce(step, loads.forces().data());
    }
  }

  private void evaluateFree(Step step, double time, double noiseFactor, boolean wantsStress) {
    at.set(step.positions(), time);
    if (!onlyPairs) {
      loads.clear();
      for (Force.Evaluator force : others) {
        force.add(at, loads);
      }
      walls.add(step, noiseFactor, loads.forces().data());
    }
    pairs.evaluate(step, at.box(), shear.amplitude(time), noiseFactor, wantsStress);
  }

  private void sum(int from, int to) {
    pairs.write(from, to, forces);
    double[] more = loads.forces().data();
    for (int offset = 0; offset < forces.length && !onlyPairs; offset += size) {
      for (int k = offset + from; k < offset + to; k++) {
        forces[k] += more[k];
      }
    }
  }

  private void kick(int from, int to) {
    double[] f = forces;
    for (int i = from; i < to; i++) {
      v[i] += halfKick[i] * f[i];
      v[size + i] += halfKick[i] * f[size + i];
      v[2 * size + i] += halfKick[i] * f[2 * size + i];
    }
  }

  private void drift(int from, int to) {
    for (int offset = 0; offset < x.length; offset += size) {
      for (int k = offset + from; k < offset + to; k++) {
        x[k] += dt * v[k];
      }
    }
  }
}
