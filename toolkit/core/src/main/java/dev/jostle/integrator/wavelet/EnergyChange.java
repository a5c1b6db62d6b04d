package dev.jostle.integrator.wavelet;

import dev.jostle.compute.Notices;
import dev.jostle.force.Bending;
import dev.jostle.force.Bonds;
import dev.jostle.force.Pairs;
import dev.jostle.sim.Force;
import dev.jostle.sim.Setup;

/** What a proposal adds to the energy of one force. */
@FunctionalInterface
interface EnergyChange {
  /** The change, which may be infinite, for a force as it is at this time. */
  double of(Proposal proposal, double time);

  /**
   * The change for one force of a system, from the moved particles alone where that can be done.
   */
  static EnergyChange bind(Force force, Force.Evaluator evaluator, Setup setup) {
    if (force instanceof Bonds bonds) {
      return BondedChange.ofBonds(setup, bonds.potential());
    }
    if (force instanceof Bending bending) {
      return BondedChange.ofAngles(setup, bending.stiffness());
    }
    if (force instanceof Pairs pairs) {
      return new PairChange(setup, pairs);
    }
    if (!(evaluator instanceof Force.PerParticle)) {
      Notices.giveOnce(
          "WaveletMonteCarlo evaluates the force '"
              + force.name()
              + "' on all particles for every move, which is slow for many particles");
    }
    return new EvaluatedChange(setup, evaluator);
  }
}
