package dev.jostle.verify;

import dev.jostle.math.internal.Require;
import dev.jostle.sim.Measurement;
import dev.jostle.sim.Setup;
import dev.jostle.sim.SimulationBuilder;
import java.util.ArrayList;
import java.util.List;

/**
 * A small system with exact equilibrium averages, on which the {@link Workbench} tries integrators.
 * {@link TestProblems} has some ready.
 */
public final class TestProblem {
  record Average(String name, Measurement measurement, double exact) {}

  private final String name;
  private final SimulationBuilder system;
  private final double timeStep;
  private final List<Average> averages;
  private final double effort;

  private TestProblem(
      String name,
      SimulationBuilder system,
      double timeStep,
      List<Average> averages,
      double effort) {
    this.name = name;
    this.system = system;
    this.timeStep = timeStep;
    this.averages = averages;
    this.effort = effort;
  }

  /**
   * A problem from the description of a simulation, which needs no integrator.
   *
   * @param system its particles stand where the drift is measured and all runs start, so put them
   *     where force and thermal drift both matter. Its time step should be coarse but safe, about a
   *     quarter of the fastest relaxation time.
   */
  public static TestProblem of(String name, SimulationBuilder system) {
    Require.present("name", name);
    Setup setup = Require.present("system", system).setup();
    if (Double.isNaN(setup.timeStep())) {
      throw new IllegalArgumentException(
          "the problem '"
              + name
              + "' has no time step; add .timeStep(..), with about a quarter of"
              + " its fastest relaxation time");
    }
    Require.atLeast("the number of particles", setup.size(), 1);
    Require.positive("kT", setup.solvent().kT());
    SimulationBuilder own = system.copy().particles(setup.particles());
    return new TestProblem(name, own, setup.timeStep(), List.of(), 1);
  }

  /** With one more exact equilibrium average. The first also serves for the weak order. */
  public TestProblem withAverage(String quantity, Measurement measurement, double exact) {
    List<Average> more = new ArrayList<>(averages);
    more.add(
        new Average(
            Require.present("quantity", quantity),
            Require.present("measurement", measurement),
            Require.finite("exact", exact)));
    return new TestProblem(name, system, timeStep, List.copyOf(more), effort);
  }

  /**
   * With equilibrium runs this many times as long as usual, for a system that relaxes slowly. Below
   * 1, for one whose steps are dear, it also thins out the runs for the orders.
   */
  public TestProblem withRunLength(double factor) {
    Require.between("factor", factor, 0.01, 1e6);
    return new TestProblem(name, system, timeStep, averages, factor);
  }

  public String name() {
    return name;
  }

  /** A copy of the system, to run or explain by hand once it has an integrator. */
  public SimulationBuilder system() {
    return system.copy();
  }

  /** The step that the workbench coarsens and refines. */
  public double timeStep() {
    return timeStep;
  }

  List<Average> averages() {
    return averages;
  }

  double runLength() {
    return effort;
  }

  @Override
  public String toString() {
    return name + ": " + averages.stream().map(a -> "⟨" + a.name() + "⟩ = " + a.exact()).toList();
  }
}
