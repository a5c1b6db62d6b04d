package dev.jostle.mobility;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jostle.contract.Fixtures;
import dev.jostle.contract.MobilityContract;
import dev.jostle.math.Vec3;
import dev.jostle.model.Particles;
import dev.jostle.polymer.Chains;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class MoleculeCenteredTest extends MobilityContract {
  private static final double A = 0.4;

  /** Two tangled molecules and a single bead. */
  @Override
  protected SimulationBuilder system() {
    var first = Chains.freelyJointed(4, 0.65, 1).withRadius(0.4, 0.2, 0.5, 0.3);
    var second = Chains.freelyJointed(3, 0.7, 2).withRadius(A).shifted(new Vec3(0.5, 0.3, 0));
    var bead = Particles.at(new Vec3(0, 2, 1)).withRadius(0.2);
    return Simulation.of(Particles.join(List.of(first, second, bead)), Fixtures.SOLVENT)
        .mobility(new MoleculeCentered());
  }

  @Override
  protected SimulationBuilder largeSystem() {
    var chains = IntStream.range(0, 8).mapToObj(k -> Chains.freelyJointed(20, 1, k).withRadius(A));
    return system().particles(Particles.join(chains.toList()));
  }

  private SimpleMatrix matrix(Particles particles, Mobility mobility) {
    var setup = system().particles(particles).mobility(mobility).setup();
    return Fixtures.matrix(setup.mobility(), particles.positions())
        .scale(Fixtures.SOLVENT.friction(A));
  }

  /** The Frobenius norm over the rows of the first dimer and the columns of one. */
  private static double block(SimpleMatrix m, int dimer) {
    double sum = 0;
    for (int k = 0; k < 144; k++) {
      sum += k / 12 % 4 < 2 && k % 4 / 2 == dimer ? m.get(k) * m.get(k) : 0;
    }
    return Math.sqrt(sum);
  }

  @Test
  void twoDimersDifferFromFullRpyAsSizeOverDistance() {
    var dimer = Chains.straight(2, 2 * A).withRadius(A);
    assertEquals(4 * A / 3, MoleculeCentered.effectiveRadii(dimer)[0], 1e-14);
    double[] errors = {0.0792, 0.0405, 0.0204};
    for (int k = 0; k < 3; k++) {
      var pair = dimer.plus(dimer.shifted(Vec3.Y.times((10 << k) * A)));
      SimpleMatrix full = matrix(pair, Rpy.unbounded());
      SimpleMatrix split = matrix(pair, new MoleculeCentered());
      assertEquals(errors[k], block(split.minus(full), 1) / block(full, 1), 5e-4);
      assertEquals(0.0557, block(split.minus(full), 0) / block(full, 0), 5e-4);
      double smallest =
          split.eig().getEigenvalues().stream().mapToDouble(e -> e.real).min().orElseThrow();
      assertEquals(0.375, smallest, 1e-12);
    }
  }

  @Test
  void singleBeadsRecoverRpy() {
    var beads = Particles.at(Fixtures.gaussian(4, 1)).withRadius(0.4, 0.9, 0.2, 1.5);
    assertEquals(
        0,
        matrix(beads, new MoleculeCentered()).minus(matrix(beads, Rpy.unbounded())).normF(),
        1e-13);
  }
}
