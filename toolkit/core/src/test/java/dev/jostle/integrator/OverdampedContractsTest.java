package dev.jostle.integrator;

import dev.jostle.contract.Fixtures;
import dev.jostle.contract.IntegratorContract;
import dev.jostle.force.Bonds;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.mobility.Rpy;
import dev.jostle.polymer.Chains;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import org.junit.jupiter.api.Nested;

/**
 * In a harmonic well at h = k dt / ζ, a scheme's own variance over the true one is 1 / (1 - h/2)
 * for the forward step, (2 - h) / (2 - h + h²/2) for the two-stage ones, and 1 for
 * Leimkuhler-Matthews.
 */
class OverdampedContractsTest {
  abstract static class Contract extends IntegratorContract {
    private final Integrator scheme;
    private final Mobility mobility;
    private final double variance;

    Contract(Integrator scheme, Mobility mobility, double variance) {
      this.scheme = scheme;
      this.mobility = mobility;
      this.variance = variance;
    }

    @Override
    protected SimulationBuilder system() {
      return Simulation.of(Chains.straight(12, 1).withRadius(0.4), Fixtures.SOLVENT)
          .force(Bonds.harmonic(30, 1))
          .mobility(mobility)
          .integrator(scheme)
          .timeStep(1e-3);
    }

    @Override
    protected Equilibrium equilibrium() {
      return harmonicWell(scheme, variance, 0);
    }
  }

  @Nested
  class FixmanMidpointContract extends Contract {
    FixmanMidpointContract() {
      super(new FixmanMidpoint(), Rpy.unbounded(), 1.9 / 1.905);
    }
  }

  @Nested
  class RandomFiniteDifferenceContract extends Contract {
    RandomFiniteDifferenceContract() {
      super(new RandomFiniteDifference(), Rpy.unbounded(), 1 / 0.95);
    }
  }

  @Nested
  class StochasticHeunContract extends Contract {
    StochasticHeunContract() {
      super(new StochasticHeun(), Rpy.unbounded(), 1.9 / 1.905);
    }
  }

  @Nested
  class LeimkuhlerMatthewsContract extends Contract {
    LeimkuhlerMatthewsContract() {
      super(new LeimkuhlerMatthews(), FreeDraining.stokes(), 1);
    }
  }
}
