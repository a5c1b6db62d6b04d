package dev.jostle.integrator.internal.dpd;

import dev.jostle.compute.Threads;
import dev.jostle.force.internal.SoftPairs;
import dev.jostle.math.Vectors;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Force;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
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
    pairs = new PairFriction(setup, settings, soft);
    others = rest.toArray(Force.Evaluator[]::new);
    onlyPairs = rest.isEmpty() && walls.friction() == 0;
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
    if (step.isFirst()) {
      evaluate(step, step.time(), false);
      sum.run();
    }
    kickAndDrift.run();
    step.stage("half-step velocity", step.velocities());
    evaluate(step, step.endTime(), step.wantsStress());
    sumAndKick.run();
    if (step.isExplaining()) {
      step.stage("pairs", (double) pairs.count());
      Vectors total = Vectors.wrap(forces);
      step.stage("pair forces", total.copy().subtract(loads.forces()));
      step.stage("forces", total);
      step.stage("velocity", step.velocities());
    }
  }

  private void evaluate(Step step, double time, boolean wantsStress) {
    at.set(step.positions(), time);
    if (!onlyPairs) {
      loads.clear();
      for (Force.Evaluator force : others) {
        force.add(at, loads);
      }
      walls.add(step, loads.forces().data());
    }
    pairs.evaluate(step, at.box(), wantsStress);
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
