package dev.jostle.force.internal;

import dev.jostle.sim.Configuration;
import dev.jostle.sim.Force;
import dev.jostle.sim.Loads;

/**
 * A soft repulsion between pairs that shows its parameters, so that an integrator which visits the
 * same pairs anyway can apply it on the way.
 *
 * @param typeA the type at one end of a pair, or −1 for all pairs
 */
public record SoftPairs(Force.Evaluator sum, double repulsion, double cutoff, int typeA, int typeB)
    implements Force.Evaluator, ForceForm.Source {
  /** The repulsion between two types. */
  public double between(int a, int b) {
    return typeA < 0 || (a == typeA && b == typeB) || (a == typeB && b == typeA) ? repulsion : 0;
  }

  @Override
  public void add(Configuration at, Loads loads) {
    sum.add(at, loads);
  }

  @Override
  public ForceForm form() {
    return ForceForm.of(sum).orElse(null);
  }

  @Override
  public double largestMove() {
    return sum.largestMove();
  }
}
