package dev.jostle.coupling;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.analysis.Averages;
import dev.jostle.constraint.Holonomic;
import dev.jostle.constraint.RigidBonds;
import dev.jostle.contract.Heard;
import dev.jostle.fluid.StokesFluid;
import dev.jostle.fluid.spectral.SpectralStokes;
import dev.jostle.fluid.staggered.StaggeredStokes;
import dev.jostle.force.Bonds;
import dev.jostle.force.Forces;
import dev.jostle.math.Estimate;
import dev.jostle.math.Vec3;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.polymer.Chains;
import dev.jostle.sim.Constraint;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FluidTensionsTest {
  private static final double H = 0.5;
  private static final StokesFluid SPECTRAL = SpectralStokes.withSpacing(H);
  private static final StaggeredStokes STAGGERED = StaggeredStokes.withSpacing(H);
  private static final Particles DUMBBELL =
      Particles.at(new Vec3(1, 1.2, 1.3), new Vec3(1.9, 1.2, 2.5)).bondedAsChain();

  private static SimulationBuilder system(Particles particles, double kT, double density) {
    return Simulation.of(
            particles.withRadius(ImmersedBoundary.radius(H, 1)),
            new Solvent(0.7, kT).withDensity(density))
        .box(Box.periodic(4 * H))
        .fluid(SPECTRAL)
        .integrator(new ImmersedBoundary())
        .timeStep(0.3)
        .seed(1);
  }

  private static Estimate mean(Simulation sim, int steps, ToDoubleFunction<Simulation> value) {
    sim.run(200);
    double[] values = new double[steps];
    for (int k = 0; k < steps; k++) {
      sim.step();
      values[k] = value.applyAsDouble(sim);
    }
    return Averages.mean(values);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void aPulledRodMovesAndStirsAsAStiffSpringDoes(int kind) {
    var system =
        system(DUMBBELL, 0, 0.4)
            .box(kind == 2 ? Box.slit(4, 4, 4) : Box.periodic(4))
            .fluid(kind == 0 ? SPECTRAL : kind == 3 ? STAGGERED.backwardEuler() : STAGGERED)
            .force(Forces.constant(new Vec3(1.7, 0, 0.2)).on(1))
            .timeStep(0.004)
            .allowLongStep();
    Simulation rod = system.copy().constraint(RigidBonds.ofLength(1.5)).build();
    Simulation spring = system.force(Bonds.harmonic(1500, 1.5)).build();
    rod.run(700);
    spring.run(700);
    for (int i = 0; i < 2; i++) {
      Vec3 move = spring.particles().position(i).minus(DUMBBELL.position(i));
      Vec3 miss = rod.particles().position(i).minus(spring.particles().position(i));
      // The spring stretches by about 1.7 / (2 * 1500).
      assertTrue(move.norm() > 0.04 && miss.norm() < 6e-4, move + " missed by " + miss);
    }
    double flow = spring.fluid().velocity().sumOfSquares();
    assertEquals(
        0, rod.fluid().velocity().add(-1, spring.fluid().velocity()).sumOfSquares(), 1e-4 * flow);
    double stress = spring.stress().total().trace();
    assertEquals(stress, rod.stress().total().trace(), 0.01 * Math.abs(stress));
  }

  /** Stiff springs crowd where |∇g| is small, here as exp(-sin πx), and rigid points do not. */
  @ParameterizedTest
  @CsvSource({"0.002, true", "3, true", "3, false"})
  void theChosenStatisticsHoldAtLongAndShortSteps(double density, boolean stiff) {
    Holonomic plane = Holonomic.surface((x, y, z) -> z * Math.exp(Math.sin(Math.PI * x)));
    Constraint chosen = stiff ? plane.asStiffSprings() : plane;
    Simulation sim =
        system(Particles.atOrigin(1), 0.5, density).timeStep(0.1).constraint(chosen).build();
    Estimate sine = mean(sim, 30_000, s -> Math.sin(Math.PI * s.particles().position(0).x()));
    double besselRatio = 0.565159 / 1.266066;
    assertTrue(sine.error() < besselRatio / 8, sine.toString());
    assertEquals(stiff ? -besselRatio : 0, sine.value(), 4 * sine.error());
  }

  /** The bond takes back the pressure of one of the two beads. */
  @Test
  void theThermalTensionIsInTheStress() {
    double kT = 0.9;
    Particles pair = Chains.straight(2, 0.8);
    Simulation sim =
        system(pair, kT, 0.3).timeStep(0.2).constraint(RigidBonds.ofLength(0.8)).build();
    Estimate share =
        mean(
            sim,
            15_000,
            s ->
                (s.stress().part("tensions").trace() + s.stress().part("metric").trace())
                    * 8
                    / (3 * kT));
    assertTrue(share.error() < 0.07, share.toString());
    assertEquals(1, share.value(), 4 * share.error());
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 30})
  void bondsHoldAndRestartsKeepTheirBits(int beads, @TempDir Path folder) {
    Particles chain = Chains.ring(beads, 0.8).shifted(new Vec3(0, 0, 1.5));
    var periodic =
        system(chain, 0.03, 1.2).box(Box.periodic(9, 9, 3)).constraint(RigidBonds.ofLength(0.8));
    for (var system : List.of(periodic, periodic.copy().box(Box.slit(9, 9, 3)).fluid(STAGGERED))) {
      Simulation sim = system.build();
      sim.run(2);
      sim.save(folder.resolve("ring"));
      sim.run(3);
      Simulation again = system.build();
      again.restore(folder.resolve("ring"));
      again.run(3);
      Particles end = again.particles();
      assertArrayEquals(sim.particles().positions().data(), end.positions().data());
      for (int i = 0; i < beads; i++) {
        assertEquals(0.8, end.position(i).minus(end.position((i + 1) % beads)).norm(), 0.8e-8);
      }
    }
  }

  @Test
  void schemesThatCannotServeAreNamed() {
    var system =
        system(DUMBBELL, 0.3, 1.2)
            .box(Box.periodic(4))
            .timeStep(0.01)
            .constraint(RigidBonds.asPlaced());
    var refusal =
        assertThrows(
            IllegalArgumentException.class, system.copy().fluid(STAGGERED.explicit())::build);
    assertTrue(refusal.getMessage().contains("leave out explicit()"), refusal.getMessage());
    assertEquals(List.of(), Heard.during(system.copy().fluid(STAGGERED)::build));
    List<String> heard = Heard.during(system.fluid(STAGGERED.backwardEuler())::build);
    assertTrue(heard.toString().contains("backwardEuler()"), heard.toString());
    heard = Heard.during(system.fluid(SPECTRAL).solvent(new Solvent(0.7, 6).withDensity(3))::build);
    assertTrue(heard.toString().contains("Schmidt number"), heard.toString());
  }
}
