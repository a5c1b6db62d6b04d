package dev.jostle.bench;

import dev.jostle.force.Bonds;
import dev.jostle.force.Pairs;
import dev.jostle.force.Potentials;
import dev.jostle.integrator.Baoab;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.model.Suspensions;
import dev.jostle.polymer.Chains;
import dev.jostle.sim.Force;
import dev.jostle.sim.Simulation;
import java.io.IOException;
import java.util.stream.IntStream;

/**
 * Langevin dynamics of the polymer melt of Kremer and Grest, J. Chem. Phys. 92, 5057 (1990), beside
 * LAMMPS. Both start from the same state, and both rebuild their lists before a pair can be missed.
 */
final class ChainsBenchmark implements Workload {
  private static final int CHAINS = 320;
  private static final int SIZE = 100 * CHAINS;
  private static final Box BOX = Box.periodic(Math.cbrt(SIZE / 0.85));
  private static final String INPUT =
      """
      units lj
      atom_style bond
      atom_modify sort 1000 1.5
      special_bonds fene
      read_data start.data
      neighbor ${skin} bin
      neigh_modify every 1 delay 0 check yes
      bond_style fene
      bond_coeff 1 30 1.5 1 1
      pair_style lj/cut 1.122462048309373
      pair_modify shift yes
      pair_coeff 1 1 1 1
      fix move all nve
      fix bath all langevin 1 1 2 904297
      timestep 0.01
      run 0
      print "result start $(pe)"
      run 100
      print "result end $(pe) kinetic $(ke)"
      """;

  @Override
  public void run(Report report) throws IOException {
    Simulation sim = kremerGrest(melt(), 0.5, 0.01);
    Lammps.compare(report, "chains", sim, INPUT, 2e-3, "0.85", "0.55", "0.7", "1", "1.2");
  }

  /** Random walks, pushed apart by ever harder cores. */
  private static Particles melt() {
    Particles anchors = Suspensions.uniform(CHAINS, 0.5, BOX, 1);
    Particles beads =
        Particles.join(
            IntStream.range(0, CHAINS)
                .mapToObj(
                    c -> Chains.wormlike(SIZE / CHAINS, 0.97, 0.9, c).shifted(anchors.position(c)))
                .toList());
    for (double k : new double[] {30, 300, 1500}) {
      var core = Potentials.custom("core", 1, r -> k * (1 - r) * (1 - r) / 2, r -> k * (r - 1));
      Simulation push = langevin(beads, Bonds.harmonic(800, 0.97), Pairs.of(core), 20, 0.01);
      push.run(80);
      beads = push.particles();
    }
    Simulation settle = kremerGrest(beads, 20, 0.005);
    settle.run(100);
    return settle.particles();
  }

  private static Simulation kremerGrest(Particles beads, double friction, double dt) {
    return langevin(beads, Bonds.fene(30, 1.5), Pairs.wca(1, 1), friction, dt);
  }

  private static Simulation langevin(
      Particles beads, Force bonds, Force pairs, double friction, double dt) {
    return Simulation.of(beads, new Solvent(1, 1))
        .box(BOX)
        .force(bonds)
        .force(pairs)
        .mobility(FreeDraining.friction(friction))
        .integrator(new Baoab())
        .timeStep(dt)
        .build();
  }
}
