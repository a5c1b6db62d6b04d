package dev.jostle.force;

import dev.jostle.force.internal.BondImages;
import dev.jostle.force.internal.UsersSpring;
import dev.jostle.math.SimulationException;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Particles;
import dev.jostle.model.Topology;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Force;
import dev.jostle.sim.Setup;
import java.util.Arrays;

/**
 * A spring along every bond. Bonds join the unwrapped positions, so they may be longer than half a
 * periodic box. Molecules that start wrapped into the box are made whole, and a bond that closes a
 * loop round it takes the nearest image.
 */
public final class Bonds implements Force {
  private static final long serialVersionUID = 1;

  private final RadialPotential potential;

  private Bonds(RadialPotential potential) {
    this.potential = potential;
  }

  /** U = k (r - r₀)² / 2. A rest length of 0 gives Hookean springs. */
  public static Bonds harmonic(double stiffness, double restLength) {
    return of(Potentials.harmonic(stiffness, restLength));
  }

  /** Finitely extensible springs, U = -(k R² / 2) ln(1 - r²/R²). */
  public static Bonds fene(double stiffness, double maxLength) {
    return of(Potentials.fene(stiffness, maxLength));
  }

  public static Bonds of(RadialPotential potential) {
    return new Bonds(Require.present("potential", potential));
  }

  public RadialPotential potential() {
    return potential;
  }

  @Override
  public String name() {
    return "bonds";
  }

  @Override
  public String describe() {
    return "bonds: " + potential.describe();
  }

  @Override
  public String details() {
    return potential.details();
  }

  @Override
  public Evaluator bind(Setup setup) {
    Topology topology = setup.particles().topology();
    if (topology.bondCount() == 0) {
      throw new IllegalArgumentException(
          "a bond force was added, but the particles have no bonds;"
              + " use particles.bondedAsChain() or .withBonds(..)");
    }
    RadialPotential spring =
        UsersSpring.of(potential, setup, shortestBond(setup.particles()), true);
    BondImages images =
        BondImages.of(setup)
            .join((bond, r) -> r < spring.longest() ? spring.energy(r) : Double.POSITIVE_INFINITY);
    BondSum sum = new BondSum(spring, setup.size(), topology, images);
    try {
      sum.check(new Configuration(setup));
    } catch (SimulationException broken) {
      throw new IllegalArgumentException("At the start, " + broken.getMessage(), broken);
    }
    return sum;
  }

  private static double shortestBond(Particles particles) {
    return Arrays.stream(particles.topology().bonds())
        .mapToDouble(ends -> particles.position(ends[0]).minus(particles.position(ends[1])).norm())
        .filter(length -> length > 0)
        .min()
        .orElse(particles.radius(0));
  }
}
