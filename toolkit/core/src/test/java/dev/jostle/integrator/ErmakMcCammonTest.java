package dev.jostle.integrator;

import static dev.jostle.contract.Fixtures.SOLVENT;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jostle.contract.Fixtures;
import dev.jostle.contract.IntegratorContract;
import dev.jostle.force.Bonds;
import dev.jostle.force.Pairs;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.mobility.Rpy;
import dev.jostle.model.LinearFlow;
import dev.jostle.model.Particles;
import dev.jostle.model.Si;
import dev.jostle.model.Solvent;
import dev.jostle.polymer.Chains;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import org.junit.jupiter.api.Test;

class ErmakMcCammonTest extends IntegratorContract {
  @Override
  protected SimulationBuilder system() {
    return Simulation.of(Chains.selfAvoiding(200, 1, 1, 1).withRadius(0.4), SOLVENT)
        .force(Bonds.fene(30, 1.5))
        .force(Pairs.wca(1.3, 1))
        .mobility(Rpy.unbounded())
        .integrator(new ErmakMcCammon())
        .timeStep(5e-4);
  }

  @Override
  protected int steps() {
    return 8;
  }

  /** The scheme's own variance is 1 / (1 - h/2) of the true one. */
  @Override
  protected Equilibrium equilibrium() {
    return harmonicWell(new ErmakMcCammon(), 1 / (1 - 0.05), 0);
  }

  @Test
  void hydrodynamicsLeavesTheEquilibriumOfADumbbellAlone() {
    var sim =
        Simulation.of(Chains.straight(2, 1).withRadius(0.4), SOLVENT)
            .force(Bonds.harmonic(3, 0))
            .mobility(Rpy.unbounded())
            .integrator(new ErmakMcCammon())
            .timeStep(0.02)
            .build();
    var energy =
        Fixtures.average(sim, 400_000, 10, Simulation::potentialEnergy).times(1 / (1.5 * 1.3));
    double stepBias = 0.02 * 3 / SOLVENT.friction(0.4);
    Fixtures.assertAgrees(1, energy, stepBias);
    Fixtures.assertDiffers(1.15, energy, stepBias);
  }

  /**
   * η = n kT λ and Ψ₁ = 2 n kT λ², with λ = ζ / 4k (Bird et al., Dynamics of Polymeric Liquids).
   */
  @Test
  void hookeanDumbbellsHaveTheirViscosityAndNormalStress() {
    int count = 200;
    double lambda = 1.7 / (4 * 2.5);
    double rate = 2 / lambda;
    var sim =
        Simulation.of(Chains.straight(2, 1).repeated(count), SOLVENT)
            .force(Bonds.harmonic(2.5, 0))
            .flow(LinearFlow.shear(rate))
            .mobility(FreeDraining.friction(1.7))
            .integrator(new ErmakMcCammon())
            .timeStep(lambda / 50)
            .build();
    sim.run(1000);
    double unit = count * 1.3 * lambda * rate;
    var shear = Fixtures.average(sim, 16_000, 20, s -> s.stress().total().xy() / unit);
    var normal =
        Fixtures.average(
            sim, 16_000, 20, s -> (s.stress().total().xx() - s.stress().total().yy()) / (4 * unit));
    Fixtures.assertAgrees(1, shear, 0.01);
    Fixtures.assertAgrees(1, normal, 0.01);
    Fixtures.assertDiffers(1.1, shear, 0.01);
  }

  @Test
  void siMagnitudesFollowThePathOfReducedUnits() {
    double length = 200 * Si.NM;
    Solvent water = Solvent.water(298);
    double time = length * length / water.diffusivity(length);
    Vectors reduced = path(1, new Solvent(1 / (6 * Math.PI), 1), 1);
    Fixtures.assertClose(reduced, path(length, water, time).scale(1 / length), 1e-10);
  }

  @Test
  void extensionStretchesExponentially() {
    var sim =
        Simulation.of(Particles.at(new Vec3(1, 2, 3)), SOLVENT.withKT(0))
            .flow(LinearFlow.extension(0.5))
            .mobility(FreeDraining.stokes())
            .integrator(new ErmakMcCammon())
            .timeStep(0.01)
            .build();
    sim.run(3000);
    assertEquals(1, sim.particles().position(0).x() / Math.pow(1.005, 3000), 1e-10);
    assertEquals(3, sim.particles().position(0).z() / Math.pow(0.9975, 3000), 1e-10);
  }

  private static Vectors path(double length, Solvent solvent, double time) {
    double kT = solvent.kT();
    var sim =
        Simulation.of(Chains.wormlike(30, 2.5 * length, 20 * length, 1).withRadius(length), solvent)
            .force(Bonds.harmonic(20 * kT / (length * length), 2.5 * length))
            .force(Pairs.wca(kT, 2 * length))
            .mobility(Rpy.unbounded())
            .integrator(new ErmakMcCammon())
            .timeStep(1e-3 * time)
            .build();
    sim.run(50);
    return sim.particles().positions();
  }
}
