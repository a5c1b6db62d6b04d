package dev.jostle.polymer;

import dev.jostle.compute.Progress;
import dev.jostle.constraint.MidStep;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vectors;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
import dev.jostle.sim.internal.Motion;

/** The step of {@link UncrossableThreads} for one simulation: as many attempts as chains. */
final class ThreadSweep {
  /** The kept counts of attempts and of rejections. */
  static final String MOVES = "moves";

  /** The Verlet skin in thermal steps of a bead, which makes a list last for some 100 steps. */
  private static final double SKIN_STEPS = 100;

  private final OneChain one;
  private final MidStep midStep;
  private final UncrossableThreads rules;
  private final RodContacts contacts;
  private final ThreadFlow flow;
  private final Vectors trial;
  private final Vectors chainPositions;
  private final Vectors chainNoise;
  private final double[] uniform;

  ThreadSweep(Setup setup, UncrossableThreads rules) {
    this.rules = rules;
    one = new OneChain(setup);
    Motion.of(one.setup()).leaveOutFlow();
    midStep = new MidStep(one.setup());
    trial = new Vectors(setup.size());
    chainPositions = new Vectors(one.beads());
    chainNoise = new Vectors(one.beads());
    uniform = new double[2 * one.chains()];
    boolean tested = !rules.isCrossable() || rules.energy().range() > 0;
    contacts = tested ? new RodContacts(setup, one, rules.energy(), skin(one.setup())) : null;
    flow =
        setup.ambient().isAtRest()
            ? null
            : new ThreadFlow(one, midStep.geometry(), rules.isCrossable() ? null : contacts);
  }

  void advance(Step step) {
    Vectors x = step.positions();
    Vectors noise = step.noise();
    if (one.chains() > 1 || rules.energy().potential() != null) {
      step.random().uniform(uniform);
    }
    if (contacts != null) {
      contacts.follow(trial.set(x), step.setup().box(step.time()));
    }
    int chains = one.chains();
    int crossings = 0;
    int repulsions = 0;
    for (int attempt = 0; attempt < chains; attempt++) {
      if (attempt % 1024 == 1023) {
        Progress.checkStop("moving the threads");
      }
      int chain = Math.min(chains - 1, (int) (chains * uniform[attempt]));
      propose(chain, one.take(noise, attempt, chainNoise), step);
      if (contacts != null) {
        one.put(chainPositions, chain, trial);
        contacts.cover(chain, x, trial);
        boolean crosses = !rules.isCrossable() && contacts.crosses(chain, x, trial);
        if (crosses || isRepelled(chain, step, uniform[chains + attempt])) {
          crossings += crosses ? 1 : 0;
          repulsions += crosses ? 0 : 1;
          one.put(one.take(x, chain, chainPositions), chain, trial);
        }
      }
      one.put(chainPositions, chain, x);
    }
    if (flow != null) {
      flow.advect(step);
    }
    double[] moves = step.kept(MOVES, 2);
    moves[0] += chains;
    moves[1] += crossings + repulsions;
    step.stage("attempts", chains);
    step.stage("rejected for crossing", crossings);
    step.stage("rejected for energy", repulsions);
  }

  private void propose(int chain, Vectors noise, Step step) {
    try {
      midStep.move(one.take(step.positions(), chain, chainPositions), noise, step.time());
    } catch (SimulationException failure) {
      throw new SimulationException(
          "in thread " + chain + ", counting from its start, " + failure.getMessage(), failure);
    }
  }

  private boolean isRepelled(int chain, Step step, double chance) {
    if (rules.energy().range() == 0) {
      return false;
    }
    boolean soft = rules.energy().potential() != null;
    double before = soft ? contacts.energy(chain, step.positions()) : 0;
    return !RodEnergy.accepts(before, contacts.energy(chain, trial), step.kT(), chance);
  }

  private static double skin(Setup chain) {
    Vectors velocity = new Vectors(chain.size());
    Vectors push = new Vectors(chain.size()).set(0, 1, 0, 0);
    chain.mobility().apply(chain.particles().positions(), push, velocity);
    double thermal = Math.sqrt(2 * chain.solvent().kT() * velocity.x(0) * chain.timeStep());
    double rod = chain.constraints().get(0).bondLength(0);
    return Math.max(0.02 * rod, Math.min(0.5 * rod, SKIN_STEPS * thermal));
  }
}
