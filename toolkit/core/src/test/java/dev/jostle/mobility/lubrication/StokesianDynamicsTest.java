package dev.jostle.mobility.lubrication;

import static dev.jostle.contract.Fixtures.SOLVENT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.analysis.ShortTimeDiffusion;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Suspensions;
import dev.jostle.neighbors.HardSpheres;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Simulation;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StokesianDynamicsTest extends FilmContract {
  @Override
  Mobility mobility() {
    return new StokesianDynamics();
  }

  @Override
  double speedTogether() {
    return 1.536;
  }

  @Test
  void twoUnequalSpheresHaveTheirExactResistance() {
    Vec3 axis = new Vec3(1, 2, 2).unit();
    Vec3 across = new Vec3(2, -1, 0).unit();
    Setup setup =
        pair(3).particles(Particles.at(Vec3.ZERO, axis.times(1.7)).withRadius(0.4, 1.2)).setup();
    Vectors f = new Vectors(2);
    ((ResistanceSolver) setup.mobility())
        .applyInverse(setup.particles().positions(), Vectors.of(axis, across), f);
    f.scale(1 / SOLVENT.friction(0.8));
    PairResistance exact = new PairResistance(3);
    assertEquals(exact.along(0.125).first(), f.get(0).dot(axis), 1e-10);
    assertEquals(exact.along(0.125).couple(), f.get(1).dot(axis), 1e-10);
    assertEquals(exact.across(0.125).couple(), f.get(0).dot(across), 1e-10);
    assertEquals(exact.across(0.125).second(), f.get(1).dot(across), 1e-10);
  }

  @Test
  void oneSphereInABoxHasHasimotosMobility() {
    Setup setup =
        pair(3).particles(Particles.atOrigin(1).withRadius(RADIUS)).box(Box.periodic(6)).setup();
    assertEquals(
        1 - 0.2837297 + 4 * Math.PI / 3e3,
        ShortTimeDiffusion.ofParticle(setup, 0) / SOLVENT.diffusivity(RADIUS),
        1e-5);
  }

  @Test
  void screeningRaisesSelfDiffusionALittleInADenseSuspension() {
    Box box = Suspensions.boxFor(108, RADIUS, 0.5);
    var dense = Simulation.of(HardSpheres.pack(108, RADIUS, box, 1), SOLVENT).box(box);
    double ratio =
        diffusion(dense.mobility(new FastLubrication()).setup())
            / diffusion(dense.mobility(mobility()).setup());
    assertTrue(ratio > 1.05 && ratio < 1.25, "ratio " + ratio);
  }

  private static double diffusion(Setup setup) {
    return IntStream.range(0, 40).mapToDouble(i -> ShortTimeDiffusion.ofParticle(setup, i)).sum();
  }
}
