package dev.jostle.verify;

import dev.jostle.compute.internal.Diversion;
import dev.jostle.math.Estimate;
import dev.jostle.math.SimulationException;
import dev.jostle.random.CounterNoise;
import dev.jostle.random.NoiseSource;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import dev.jostle.sim.internal.UnsuitedException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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

  /** What an ordinary run with a short step would tell the user, by cause. */
  final Map<String, String> notices = new LinkedHashMap<>();

  private final double effort;
  private final CounterNoise seeds;
  private Habits habits;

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

  Habits habits() {
    return habits;
  }

  /**
   * Tries a few steps, to learn the integrator's notices and habits. Returns why it is not meant
   * for this problem, if it is not.
   */
  Optional<String> rehearse() {
    habits = new Habits(integrator.isInertial(), true, new Habits.Memory(0, false));
    try {
      Diversion.into(notices::putIfAbsent, this::firstStep);
      habits = Habits.of(this);
    } catch (IllegalArgumentException refused) {
      return Optional.of(String.valueOf(refused.getMessage()));
    } catch (SimulationException failure) {
      // A blow-up is not a refusal: the studies report it.
      return failure.getCause() instanceof UnsuitedException unsuited
          ? Optional.of(unsuited.getMessage())
          : Optional.empty();
    }
    String warning = notices.remove("constraints with memory");
    return habits.memory().steps() > 0 ? Optional.ofNullable(warning) : Optional.empty();
  }

  private Simulation firstStep() {
    Simulation sim = system(problem.timeStep() / 16).build();
    sim.step();
    return sim;
  }
}
