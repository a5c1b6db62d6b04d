package dev.jostle.mobility.lubrication;

import static dev.jostle.contract.Fixtures.SOLVENT;
import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.analysis.ShortTimeDiffusion;
import dev.jostle.contract.Fixtures;
import dev.jostle.integrator.ResistanceMidpoint;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.lubrication.FastLubrication.Preconditioner;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Suspensions;
import dev.jostle.neighbors.HardSpheres;
import dev.jostle.sim.Explanation;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FastLubricationTest extends FilmContract {
  private static final FastLubrication FAST = new FastLubrication();

  @Override
  Mobility mobility() {
    return FAST;
  }

  @Override
  double speedTogether() {
    return 0.972;
  }

  @Override
  protected SimulationBuilder largeSystem() {
    Box box = Suspensions.boxFor(108, RADIUS, 0.5);
    return Simulation.of(HardSpheres.pack(108, RADIUS, box, 1), SOLVENT)
        .box(box)
        .mobility(FAST)
        .integrator(new ResistanceMidpoint())
        .timeStep(5e-4 * RADIUS * RADIUS / SOLVENT.diffusivity(RADIUS));
  }

  @Test
  void incompleteCholeskyAndTheGuessSaveIterations() {
    SimulationBuilder dense = largeSystem();
    Explanation warm = dense.build().explain();
    Explanation cold =
        dense.copy().integrator(new ResistanceMidpoint().withoutGuess()).build().explain();
    assertTrue(warm.stage("Lanczos iterations").value() <= 6, warm.toString());
    assertTrue(cold.stage("first solve").value() <= 15, cold.toString());
    assertTrue(warm.stage("first solve").value() < cold.stage("first solve").value());
    Fixtures.assertClose(cold.stage("velocity").vectors(), warm.stage("velocity").vectors(), 1e-4);

    Explanation exact = dense.copy().mobility(FAST.withNoiseTolerance(1e-11)).build().explain();
    Fixtures.assertClose(
        exact.stage("random force").vectors(), warm.stage("random force").vectors(), 1e-3);
    assertEquals(0, exact.stage("first solve").value());

    Explanation plain =
        dense.mobility(FAST.withPreconditioner(Preconditioner.NONE)).build().explain();
    assertTrue(plain.stage("first solve").value() > 3 * cold.stage("first solve").value());
  }

  @Test
  void allPreconditionersGiveTheSameProduct() {
    SimulationBuilder dense = largeSystem();
    double expected = ShortTimeDiffusion.ofParticle(dense.setup(), 5);
    for (Preconditioner other : Preconditioner.values()) {
      Setup setup = dense.mobility(FAST.withPreconditioner(other)).setup();
      assertEquals(expected, ShortTimeDiffusion.ofParticle(setup, 5), 1e-6 * expected);
    }
  }

  @Test
  void aContinuousRangeOfRadiiGivesWhatExactRatiosGive() {
    Particles few = system().setup().particles();
    Particles many =
        Particles.at(
                IntStream.range(0, 70).mapToObj(k -> new Vec3(9 * k, 50, 0)).toArray(Vec3[]::new))
            .withRadius(IntStream.range(0, 70).mapToDouble(k -> 0.3 + 0.0101 * k).toArray());
    SimulationBuilder open = system().box(Box.open());
    double exact = ShortTimeDiffusion.ofParticle(open.setup(), 0);
    assertEquals(
        exact,
        ShortTimeDiffusion.ofParticle(open.particles(few.plus(many)).setup(), 0),
        1e-3 * exact);
  }

  @Test
  void theFarFieldViscosityScalesTheDragOfALoneSphere() {
    Setup setup = pair(9).mobility(FAST.withFarFieldViscosity(2.25)).setup();
    Vectors u = new Vectors(2);
    setup.mobility().apply(setup.particles().positions(), Vectors.of(Vec3.Y, Vec3.ZERO), u);
    assertEquals(1 / (2.25 * SOLVENT.friction(RADIUS)), u.y(0), 1e-12);
  }

  @Test
  void refusesTolerancesOutOfReach() {
    assertRefused(() -> FAST.withTolerance(1e-18), "tolerance", "1.0E-18");
    assertRefused(() -> FAST.withNoiseTolerance(0), "noise tolerance");
  }
}
