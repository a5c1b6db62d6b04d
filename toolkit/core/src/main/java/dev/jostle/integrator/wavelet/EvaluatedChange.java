package dev.jostle.integrator.wavelet;

import dev.jostle.math.Vectors;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Force;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Setup;

/**
 * The change of any energy, from its evaluator. A force that reports no energy counts with its work
 * along the move, by the trapezoid rule.
 */
final class EvaluatedChange implements EnergyChange {
  private final Force.Evaluator evaluator;
  private final Configuration at;
  private final Loads before;
  private final Loads after;

  EvaluatedChange(Setup setup, Force.Evaluator evaluator) {
    this.evaluator = evaluator;
    at = new Configuration(setup);
    before = new Loads(setup.size());
    after = new Loads(setup.size());
  }

  @Override
  public double of(Proposal proposal, double time) {
    evaluate(proposal, at.set(proposal.before, time), before);
    evaluate(proposal, at.set(proposal.after, time), after);
    if (before.energy() != 0 || after.energy() != 0) {
      return after.energy() - before.energy();
    }
    double work = 0;
    for (int m = 0; m < proposal.movedCount; m++) {
      for (int axis = 0, i = proposal.moved[m]; axis < 3; axis++) {
        double force = (before.forces().get(i, axis) + after.forces().get(i, axis)) / 2;
        work += force * (proposal.after.get(i, axis) - proposal.before.get(i, axis));
      }
    }
    return -work;
  }

  private void evaluate(Proposal proposal, Configuration configuration, Loads loads) {
    if (!(evaluator instanceof Force.PerParticle singly)) {
      evaluator.add(configuration, loads.clear());
      return;
    }
    // Clearing all the loads would cost O(N) for each move.
    loads.addEnergy(-loads.energy());
    Vectors forces = loads.energy() == 0 ? loads.forces() : loads.clear().forces();
    for (int m = 0; m < proposal.movedCount; m++) {
      forces.set(proposal.moved[m], 0, 0, 0);
      singly.add(proposal.moved[m], configuration, loads);
    }
  }
}
