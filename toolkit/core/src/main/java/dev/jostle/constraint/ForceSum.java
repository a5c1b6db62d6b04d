package dev.jostle.constraint;

import dev.jostle.math.Vectors;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Force;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Setup;

/** The sum of a system's forces, outside the stages of a step. */
final class ForceSum {
  private final Force.Evaluator[] evaluators;
  private final Configuration configuration;
  private final Loads loads;

  ForceSum(Setup setup) {
    evaluators = setup.forces().toArray(Force.Evaluator[]::new);
    configuration = new Configuration(setup);
    loads = Loads.withoutTotals(setup.size());
  }

  /** The result is overwritten by the next call. */
  Vectors at(Vectors x, double time) {
    loads.clear();
    for (Force.Evaluator evaluator : evaluators) {
      evaluator.add(configuration.set(x, time), loads);
    }
    return loads.forces();
  }
}
