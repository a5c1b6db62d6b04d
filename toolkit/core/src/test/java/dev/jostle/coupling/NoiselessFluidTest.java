package dev.jostle.coupling;

import static dev.jostle.contract.Fixtures.assertAgrees;
import static dev.jostle.contract.Fixtures.assertDiffers;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jostle.analysis.Msd;
import dev.jostle.contract.Fixtures;
import dev.jostle.contract.IntegratorContract;
import dev.jostle.fluid.lattice.LatticeBoltzmann;
import dev.jostle.fluid.lattice.LatticeUnits;
import dev.jostle.force.Traps;
import dev.jostle.math.Estimate;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Si;
import dev.jostle.model.Solvent;
import dev.jostle.model.Suspensions;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import dev.jostle.verify.FrictionCalibration;
import org.junit.jupiter.api.Test;

/**
 * Langevin particles in a fluid without noise, after Liu et al. The scheme declares its bias: a
 * trap is too cold by 1/(1 + ζμ), with μ the mobility that the fluid adds. The reference values
 * come from an independent D3Q19 code.
 */
class NoiselessFluidTest extends IntegratorContract {
  private static final LatticeBoltzmann FLUID =
      LatticeBoltzmann.withSpacing(1).withSingleRelaxationTime().withoutNoise();
  private static final Solvent SOLVENT = new Solvent(1.0 / 6, 1e-6).withDensity(1);
  private static final Vec3 MID_CELL = new Vec3(2, 2, 2);

  private static SimulationBuilder trapped(FrictionCoupling coupling) {
    return Simulation.of(Particles.at(MID_CELL), SOLVENT)
        .box(Box.periodic(5))
        .fluid(FLUID)
        .force(Traps.harmonic(0.02, MID_CELL))
        .integrator(coupling.withFriction(2.83).withCounterforce())
        .timeStep(1);
  }

  @Override
  protected SimulationBuilder system() {
    return trapped(FrictionCoupling.overdamped());
  }

  @Override
  protected Equilibrium equilibrium() {
    Estimate energy = Fixtures.average(system().build(), 320_000, 20, Simulation::potentialEnergy);
    return new Equilibrium(energy.times(1 / 1.5e-6), 1 / (1 + 2.83 * 0.0987), 0.01, 1);
  }

  @Test
  void theFluidAddsItsKnownMobility() {
    var calibration =
        FrictionCalibration.of(FLUID, FrictionCoupling.overdamped(), SOLVENT, 1)
            .withSites(5)
            .at(new Vec3(0.5, 0.5, 0.5));
    assertEquals(0.0987, calibration.mobilityInBox(0.5) - 2, 0.0001);
  }

  @Test
  void withoutTheFluidsResponseTheTrapIsRight() {
    Simulation sim = trapped(FrictionCoupling.overdamped().oneWay()).build();
    Estimate energy = Fixtures.average(sim, 160_000, 20, s -> s.potentialEnergy() / 1.5e-6);
    assertAgrees(1, energy, 0.004);
    assertDiffers(0.78, energy, 0.004);
  }

  @Test
  void theStokesNumberChoosesTheScheme() {
    for (double mass : new double[] {2.8, 2.9}) {
      var particle = Particles.at(MID_CELL).withMass(mass);
      var chosen = mass < 2.83 ? FrictionCoupling.overdamped() : FrictionCoupling.euler();
      var either = FrictionCoupling.eulerOrOverdamped();
      Simulation one = trapped(either.oneWay()).particles(particle).build();
      Simulation other = trapped(chosen.oneWay()).particles(particle).build();
      one.run(10);
      other.run(10);
      assertArrayEquals(motion(other), motion(one));
    }
  }

  @Test
  void aKickedParticleEndsUpMovingWithTheFluid() {
    Simulation sim = kicked(FrictionCoupling.eulerOrOverdamped(), SOLVENT);
    assertEquals(0.398, speedAt(sim, 61), 0.03 * 0.398);
    assertEquals(0.069, speedAt(sim, 183), 0.03 * 0.069);
    double plateau = 29.3 / (29.3 + 24 * 24 * 24);
    assertEquals(plateau, speedAt(sim, 1500), 1e-3 * plateau);
    assertEquals(0.293, sim.fluid().momentum().x() + 29.3 * sim.particles().velocity(0).x(), 1e-13);

    Simulation oneWay = kicked(FrictionCoupling.euler().oneWay(), SOLVENT);
    assertEquals(Math.pow(1 - 0.48 / 29.3, 183), speedAt(oneWay, 183), 1e-12);
    Simulation thin = kicked(FrictionCoupling.euler(), new Solvent(0.01 / 3, 0).withDensity(1));
    assertEquals(0.397, speedAt(thin, 183), 0.03 * 0.397);
  }

  @Test
  void diluteParticlesDiffuseWithTheirBareFrictionInAnyBox() {
    Solvent plasma = new Solvent(1.2 * Si.CP, Si.kT(310)).withDensity(1000);
    double spacing = 333 * Si.NM;
    double dt = LatticeUnits.forRelaxationTime(plasma, spacing, 1).timeStep();
    assertEquals(15.4 * Si.NS, dt, 0.01 * Si.NS);
    for (int size : new int[] {1, 3}) {
      Box box = Box.periodic(4 * size * spacing);
      Simulation sim =
          Simulation.of(Suspensions.uniform(1000, size * 50 * Si.NM, box, 1), plasma)
              .box(box)
              .fluid(LatticeBoltzmann.withSpacing(spacing).withoutNoise())
              .integrator(FrictionCoupling.overdamped())
              .timeStep(dt)
              .build();
      var path = sim.record(5);
      sim.run(400);
      Estimate diffusion = Msd.of(path).diffusion(5 * dt, 15 * dt);
      assertAgrees(3.784e-12 / size, diffusion, 0);
      assertDiffers(1.05 * 3.784e-12 / size, diffusion, 0);
    }
  }

  private static Simulation kicked(FrictionCoupling coupling, Solvent solvent) {
    var particle =
        Particles.at(MID_CELL).withMass(29.3).withVelocities(Vectors.of(new Vec3(0.01, 0, 0)));
    return Simulation.of(particle, solvent.withKT(0))
        .box(Box.periodic(24))
        .fluid(FLUID)
        .integrator(coupling.withFriction(0.48))
        .timeStep(1)
        .build();
  }

  private static double speedAt(Simulation sim, int step) {
    sim.run(step - sim.steps());
    return sim.particles().velocity(0).x() / 0.01;
  }
}
