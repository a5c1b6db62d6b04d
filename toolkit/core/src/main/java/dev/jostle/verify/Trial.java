package dev.jostle.verify;

import dev.jostle.math.Estimate;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vectors;
import dev.jostle.random.CounterNoise;
import dev.jostle.random.NoiseSource;
import dev.jostle.sim.Constraint;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** One integrator on one problem, and what the studies of the pair find. */
final class Trial {
  static final Estimate NONE = new Estimate(Double.NaN, Double.NaN);

  /** Points behind a finding, for its plot. */
  record Points(Criterion criterion, String label, double[] x, List<Estimate> y) {}

  final String name;
  final Integrator integrator;
  final TestProblem problem;
  final List<Finding> findings = new ArrayList<>();
  final List<Points> points = new ArrayList<>();
  private final double effort;
  private final CounterNoise seeds;

  Trial(String name, Integrator integrator, TestProblem problem, double effort, long seed) {
    this.name = name;
    this.integrator = integrator;
    this.problem = problem;
    this.effort = effort;
    seeds = new CounterNoise(new CounterNoise(seed).childSeed(problem.name().hashCode()));
  }

  SimulationBuilder system(double dt) {
    return problem.system().integrator(integrator).timeStep(dt).allowLongStep();
  }

  Simulation simulation(double dt, NoiseSource noise) {
    return system(dt).noise(noise).build();
  }

  /** The noise of one batch of a study. It is the same for all integrators. */
  CounterNoise noise(Criterion study, int batch) {
    return new CounterNoise(seeds.childSeed((long) study.ordinal() << 32 | batch));
  }

  /** How many samples a batch takes, where it usually takes {@code usual}. */
  long samples(double usual) {
    return Math.max(10, Math.round(usual * effort));
  }

  void find(Criterion criterion, Verdict verdict, Estimate value, String format, Object... values) {
    String note = String.format(Locale.ROOT, format, values);
    findings.add(new Finding(name, problem.name(), criterion, verdict, value, note));
  }

  /** Why the integrator is not meant for this problem, if it is not. */
  Optional<String> refusal() {
    double dt = problem.timeStep() / 16;
    try {
      Simulation sim = system(dt).build();
      sim.step();
      if (!sim.setup().constraints().isEmpty() && ignoresConstraints(dt)) {
        return Optional.of("the integrator never looks at the constraints");
      }
    } catch (IllegalArgumentException refused) {
      return Optional.of(String.valueOf(refused.getMessage()));
    } catch (SimulationException blowUp) {
      return Optional.empty(); // Not a refusal: the studies report it.
    }
    return Optional.empty();
  }

  /** A lambda has no way to refuse a problem, so an empty set of constraints keeps watch. */
  private boolean ignoresConstraints(double dt) {
    Watch watch = new Watch();
    try {
      system(dt).constraint(setup -> watch).build().step();
    } catch (IllegalArgumentException noticed) {
      return false;
    }
    return !watch.asked;
  }

  private static final class Watch implements Constraint.Evaluator {
    boolean asked;

    @Override
    public int count() {
      asked = true;
      return 0;
    }

    @Override
    public int[] particles(int c) {
      throw new IndexOutOfBoundsException(c);
    }

    @Override
    public double evaluate(int c, Vectors x, double[] gradient, int offset) {
      throw new IndexOutOfBoundsException(c);
    }
  }
}
