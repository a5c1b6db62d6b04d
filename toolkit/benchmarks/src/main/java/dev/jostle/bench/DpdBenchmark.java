package dev.jostle.bench;

import dev.jostle.force.Pairs;
import dev.jostle.integrator.Dpd;
import dev.jostle.model.Box;
import dev.jostle.model.Solvent;
import dev.jostle.model.Suspensions;
import dev.jostle.sim.Simulation;
import java.io.IOException;

/**
 * The standard DPD fluid of Groot and Warren, J. Chem. Phys. 107, 4423 (1997), beside LAMMPS. Both
 * start from the same state, take velocity Verlet steps with Gaussian noise, and miss no pair.
 */
final class DpdBenchmark implements Workload {
  private static final int SIZE = 24_000;
  private static final Box BOX = Box.periodic(20);
  private static final String INPUT =
      """
      units lj
      atom_style atomic
      atom_modify sort 50 1.0
      comm_modify vel yes
      read_data start.data
      neighbor ${skin} bin
      neigh_modify every 1 delay 0 check yes
      pair_style dpd 1 1 34387
      pair_coeff 1 1 25 4.5
      fix move all nve
      timestep 0.04
      run 0
      print "result start $(pe)"
      run 100
      print "result end $(pe) kinetic $(ke)"
      """;

  @Override
  public void run(Report report) throws IOException {
    Simulation sim =
        Simulation.of(
                Suspensions.uniform(SIZE, 0.5, BOX, 1).withThermalVelocities(1, 2),
                new Solvent(1, 1))
            .box(BOX)
            .force(Pairs.soft(25, 1))
            .integrator(new Dpd(4.5, 1))
            .timeStep(0.04)
            .build();
    Lammps.compare(report, "dpd", sim, INPUT, 0.01, "0", "0.3", "0.6");
  }
}
