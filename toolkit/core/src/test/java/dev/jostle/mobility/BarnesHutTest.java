package dev.jostle.mobility;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.contract.Fixtures;
import dev.jostle.contract.MobilityContract;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Particles;
import dev.jostle.polymer.Chains;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import org.junit.jupiter.api.Test;

class BarnesHutTest extends MobilityContract {
  @Override
  protected SimulationBuilder system() {
    var coil = Chains.freelyJointed(10, 1.4, 1).withRadius(0.8);
    return Simulation.of(coil.plus(coil.shifted(new Vec3(30, 25, 20))), Fixtures.SOLVENT)
        .mobility(new BarnesHut(0.5));
  }

  @Override
  protected SimulationBuilder largeSystem() {
    return system().particles(Chains.freelyJointed(1000, 1.4, 1).withRadius(1.26));
  }

  @Override
  protected double productError() {
    return 0.5 * 0.5 / 10;
  }

  private double error(Particles beads, double theta) {
    Vectors exact = product(beads, Rpy.unbounded());
    return product(beads, new BarnesHut(theta)).subtract(exact).norm() / exact.norm();
  }

  private Vectors product(Particles beads, Mobility mobility) {
    Vectors u = new Vectors(beads.size());
    var operator = system().particles(beads).mobility(mobility).setup().mobility();
    operator.apply(beads.positions(), Fixtures.gaussian(beads.size(), 2), u);
    return u;
  }

  @Test
  void convergesToTheDirectSumAsThetaSquared() {
    var coil = Chains.freelyJointed(3000, 1.4, 1).withRadius(1.26);
    assertTrue(error(coil, 0) < 1e-12);
    for (double theta : new double[] {0.1, 0.2, 0.4, 0.5, 0.7}) {
      double error = error(coil, theta);
      assertTrue(error > 0 && error < theta * theta / 10, () -> theta + ": " + error);
    }
  }

  /** Without the dipole the error would fall only fourfold when the distance doubles. */
  @Test
  void aDistantCellActsThroughItsDipole() {
    var coil = Chains.freelyJointed(30, 1.4, 1).withRadius(1.26);
    double near = error(coil.plus(coil.shifted(new Vec3(3000, 2000, 1000))), 0.01);
    double far = error(coil.plus(coil.shifted(new Vec3(6000, 4000, 2000))), 0.01);
    assertTrue(far > 0 && near / far > 7, () -> near + " against " + far);
  }
}
