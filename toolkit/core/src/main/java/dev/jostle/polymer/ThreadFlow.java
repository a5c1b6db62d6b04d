package dev.jostle.polymer;

import dev.jostle.constraint.ConstraintGeometry;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.ImposedFlow;
import dev.jostle.sim.Step;

/**
 * What an imposed flow does to threads in one step. It carries all of them at once, which as a
 * linear map brings no rod through another. Each thread then pulls its rods back to their lengths.
 * If that would be a crossing, the thread pulls itself toward the contact instead, which so stays
 * in place. One that is caught in several places stays stretched until it has slid free.
 */
final class ThreadFlow {
  private static final int MOST_CONTACTS = 4;
  private static final double MOST_STRETCH = 0.05;

  private final OneChain one;
  private final ConstraintGeometry geometry;
  private final RodContacts contacts;
  private final Vectors trial;
  private final Vectors beads;

  /**
   * @param geometry the constraints of one thread
   * @param contacts null if threads may cross
   */
  ThreadFlow(OneChain one, ConstraintGeometry geometry, RodContacts contacts) {
    this.one = one;
    this.geometry = geometry;
    this.contacts = contacts;
    trial = new Vectors(one.chains() * one.beads());
    beads = new Vectors(one.beads());
  }

  void advect(Step step) {
    Vectors x = step.positions();
    ImposedFlow flow = step.setup().ambient();
    if (flow instanceof ImposedFlow.Linear linear) {
      double elapsed = linear.integral(step.endTime()) - linear.integral(step.time());
      linear.pattern().addVelocity(elapsed, trial.set(x), x);
    } else {
      flow.addVelocity(step.dt(), trial.set(x), step.time(), x);
    }
    if (contacts != null) {
      contacts.follow(trial.set(x), step.setup().box(step.endTime()));
    }
    for (int chain = 0; chain < one.chains(); chain++) {
      geometry.at(one.take(x, chain, beads)).correct(beads);
      if (contacts != null && !findsWay(chain, x)) {
        one.put(one.take(x, chain, beads), chain, trial);
        requireSlack(chain);
      }
      one.put(beads, chain, x);
    }
  }

  private boolean findsWay(int chain, Vectors x) {
    for (int tries = 0; tries < MOST_CONTACTS; tries++) {
      one.put(beads, chain, trial);
      contacts.cover(chain, x, trial);
      if (!contacts.crosses(chain, x, trial)) {
        return true;
      }
      Vec3 back = contacts.moveOfContact(x, trial).times(-1);
      for (int i = 0; i < beads.size(); i++) {
        beads.add(i, back.x(), back.y(), back.z());
      }
    }
    return false;
  }

  private void requireSlack(int chain) {
    if (geometry.violation(beads) > MOST_STRETCH) {
      throw new SimulationException(
          "the flow has stretched a rod of thread "
              + chain
              + " by 5%, since it pulls faster than the thread can slide through its contacts;"
              + " lower the rate of the flow or the time step");
    }
  }
}
