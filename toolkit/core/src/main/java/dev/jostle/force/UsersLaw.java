package dev.jostle.force;

import dev.jostle.force.internal.GradientCheck;
import dev.jostle.math.Vectors;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Force;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Setup;

/** The evaluator of {@link Forces#custom}. Where the law gives an energy, it is held to it. */
final class UsersLaw implements Force.Evaluator {
  private final Setup setup;
  private final Forces.Law law;
  private final GradientCheck gradient;

  UsersLaw(Setup setup, String name, Forces.Law law) {
    this.setup = setup;
    this.law = law;
    gradient = new GradientCheck(setup, name);
  }

  @Override
  public void add(Configuration at, Loads loads) {
    double before = loads.energy();
    law.add(at, loads);
    if (loads.wantsTotals() && loads.energy() != before && gradient.isDue()) {
      compare(at);
    }
  }

  @Override
  public void check(Configuration at) {
    law.check(at);
  }

  @Override
  public double largestMove() {
    return law.largestMove();
  }

  /** Tries the particle with the largest force. An energy without forces is for Monte Carlo. */
  private void compare(Configuration at) {
    Loads own = new Loads(setup.size());
    law.add(at, own);
    Vectors f = own.forces().copy();
    if (!(f.norm() > 0)) {
      return;
    }
    int largest = 0;
    for (int k = 1; k < f.size(); k++) {
      largest = f.get(k).norm() > f.get(largest).norm() ? k : largest;
    }
    int i = largest;
    Vectors moved = at.positions().copy();
    var orientations = setup.particles().hasOrientations() ? at.orientations() : null;
    Configuration trial = new Configuration(setup).set(moved, orientations, at.time());
    gradient.compare(
        i,
        moved.get(i),
        f.get(i),
        (x, y, z) -> {
          moved.set(i, x, y, z);
          law.add(trial, own.clear());
          return own.energy();
        });
  }
}
