package dev.jostle.polymer;

import dev.jostle.constraint.RigidBonds;
import dev.jostle.force.Bending;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.random.Draws;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.io.Serializable;

/**
 * Wormlike bead-rod chains in a periodic cube, and their equilibrium states (Ramanathan and Morse,
 * J. Chem. Phys. 126, 094906, 2007, §II D). Each joint has the energy kT (Lp / a) (1 - cos θ).
 *
 * @param chains the number of chains
 * @param rods the number N of rods in each
 * @param rodLength a
 * @param persistenceLength Lp
 * @param concentration the number of chains per volume, which sets the size of the box
 */
public record WormlikeSolution(
    int chains, int rods, double rodLength, double persistenceLength, double concentration)
    implements Serializable {
  public WormlikeSolution {
    Require.atLeast("chains", chains, 1);
    Require.atLeast("rods", rods, 1);
    Require.between("the number of beads", chains * (rods + 1.0), 2, 1e8);
    Require.positive("rodLength", rodLength);
    Require.nonNegative("persistenceLength", persistenceLength);
    Require.positive("concentration", concentration);
  }

  /** The cube. It may be smaller than a chain, which then meets its own images. */
  public Box box() {
    return Box.periodic(Math.cbrt(chains / concentration));
  }

  /** Independent chains, grown joint by joint (Eq. 11): the equilibrium of thin threads. */
  public Particles grown(long seed) {
    return grow(Draws.of(seed));
  }

  /**
   * Chains in equilibrium under the threads' hard core and potential, by slithering-snake moves.
   * Each chain gets 4 N² attempts, and more as long as cores overlap.
   */
  public Particles equilibrated(UncrossableThreads threads, double kT, long seed) {
    Draws draws = Draws.of(seed);
    Particles particles = grow(draws);
    if (threads.energy().range() > 0) {
      new Slithering(this, particles.positions(), threads.energy(), Require.positive("kT", kT))
          .equilibrate(draws);
    }
    return particles;
  }

  /**
   * A simulation from an equilibrium start, with bending and rods of random-walk statistics. Add a
   * mobility, such as {@code SlenderDrag}, and a time step.
   */
  public SimulationBuilder simulation(UncrossableThreads threads, Solvent solvent, long seed) {
    SimulationBuilder builder =
        Simulation.of(equilibrated(threads, solvent.kT(), seed), solvent)
            .box(box())
            .constraint(RigidBonds.ofLength(rodLength).asStiffSprings())
            .integrator(threads)
            .seed(seed);
    return rods == 1 ? builder : builder.force(Bending.cosine(solvent.kT() * stiffness()));
  }

  /** The next rod after one that points along {@code tangent}. */
  Vec3 nextRod(Vec3 tangent, Draws draws) {
    return Chains.bend(tangent.unit(), stiffness(), draws).times(rodLength);
  }

  private double stiffness() {
    return persistenceLength / rodLength;
  }

  private Particles grow(Draws draws) {
    double side = box().length(0);
    Vectors x = new Vectors(chains * (rods + 1));
    for (int first = 0; first < x.size(); first += rods + 1) {
      x.set(first, draws.nextDouble(side), draws.nextDouble(side), draws.nextDouble(side));
      Vec3 rod = draws.nextDirection();
      for (int i = first; i < first + rods; i++) {
        rod = nextRod(rod, draws);
        x.set(i + 1, x.get(i).plus(rod));
      }
    }
    return Particles.at(x).withRadius(rodLength / 2).bondedAsChains(rods + 1);
  }
}
