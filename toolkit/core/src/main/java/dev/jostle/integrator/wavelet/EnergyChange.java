package dev.jostle.integrator.wavelet;

import dev.jostle.compute.Notices;
import dev.jostle.force.internal.ForceForm;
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
    return ForceForm.of(evaluator)
        .map(form -> form.translate(new LocalChanges(setup)))
        .orElseGet(() -> evaluated(force, evaluator, setup));
  }

  private static EnergyChange evaluated(Force force, Force.Evaluator evaluator, Setup setup) {
    if (!(evaluator instanceof Force.PerParticle)) {
      Notices.giveOnce(
          setup,
          "wavelet moves under " + force.name(),
          "WaveletMonteCarlo evaluates the force '"
              + force.name()
              + "' on all particles for every move, which is slow for many particles");
    }
    return new EvaluatedChange(setup, evaluator);
  }

  /** External forces are left to their evaluators, which can be asked for one particle. */
  record LocalChanges(Setup setup) implements ForceForm.Translator<EnergyChange> {
    @Override
    public EnergyChange springs(ForceForm.Springs form) {
      return BondedChange.ofBonds(setup, form.potential());
    }

    @Override
    public EnergyChange joints(ForceForm.Joints form) {
      return BondedChange.ofAngles(setup, form.stiffness());
    }

    @Override
    public EnergyChange pairs(ForceForm.NearPairs form) {
      return new PairChange(setup, form);
    }

    @Override
    public EnergyChange uniform(ForceForm.Uniform form) {
      return null;
    }

    @Override
    public EnergyChange well(ForceForm.Well form) {
      return null;
    }

    @Override
    public EnergyChange central(ForceForm.Central form) {
      return null;
    }

    @Override
    public EnergyChange walls(ForceForm.FromWalls form) {
      return null;
    }
  }
}
