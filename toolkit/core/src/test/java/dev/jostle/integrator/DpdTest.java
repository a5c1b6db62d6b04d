package dev.jostle.integrator;

import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.analysis.Averages;
import dev.jostle.analysis.GreenKubo;
import dev.jostle.analysis.LayerProfile;
import dev.jostle.analysis.Msd;
import dev.jostle.analysis.SlipFit;
import dev.jostle.contract.Fixtures;
import dev.jostle.contract.ForceContract;
import dev.jostle.contract.IntegratorContract;
import dev.jostle.force.Forces;
import dev.jostle.force.Pairs;
import dev.jostle.force.Walls;
import dev.jostle.math.Estimate;
import dev.jostle.math.Mat3;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.model.Box;
import dev.jostle.model.Group;
import dev.jostle.model.LinearFlow;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.model.Suspensions;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class DpdTest extends IntegratorContract {
  private static final double CUTOFF = 0.8;
  private static final Dpd DPD = new Dpd(6, CUTOFF);

  /** The fluid of Smiatek et al., J. Chem. Phys. 130, 244702 (2009), in their units. */
  private static final Dpd IDEAL = new Dpd(5, 1).withWeightExponent(1);

  private static SimulationBuilder fluid(Particles particles, Box box, Dpd dpd) {
    return Simulation.of(particles, Fixtures.SOLVENT).box(box).integrator(dpd).timeStep(0.01);
  }

  /** Every fifth particle is heavier, and of type 3. */
  private static Particles mixture(int count, Box box) {
    return Suspensions.uniform(count, 0.3, box, 1)
        .withType(IntStream.range(0, count).map(i -> i % 5 == 0 ? 3 : 0).toArray())
        .withMass(IntStream.range(0, count).mapToDouble(i -> i % 5 == 0 ? 2.1 : 0.9).toArray())
        .withThermalVelocities(1.3, 2);
  }

  private static SimulationBuilder inUnits(int count, double radius, Box box, Dpd dpd) {
    Particles particles = Suspensions.uniform(count, radius, box, 1).withThermalVelocities(1, 2);
    return fluid(particles, box, dpd).solvent(new Solvent(1, 1));
  }

  private static Vec3 momentum(Particles particles) {
    return IntStream.range(0, particles.size())
        .mapToObj(i -> particles.velocity(i).times(particles.mass(i)))
        .reduce(Vec3.ZERO, Vec3::plus);
  }

  @Override
  protected SimulationBuilder system() {
    Box box = Box.slit(10, 10, 8);
    return fluid(mixture(4500, box), box, DPD.withWallFriction(3, 0.7))
        .force(Pairs.soft(20, CUTOFF))
        .force(Pairs.soft(5, 1.1).betweenTypes(3, 3));
  }

  @Override
  protected int steps() {
    return 6;
  }

  /** The wall friction lets the total momentum fluctuate too. */
  @Override
  protected Equilibrium equilibrium() {
    Box box = Box.slit(3, 3, 3);
    Dpd dpd = DPD.withWeightExponent(0.5).withWallFriction(8, 1);
    Simulation sim =
        fluid(mixture(150, box), box, dpd).force(Pairs.soft(10, CUTOFF)).timeStep(0.004).build();
    sim.run(300);
    return new Equilibrium(
        Fixtures.average(sim, 6400, 5, s -> s.kineticEnergy() / (225 * 1.3)), 1, 0.005, 1.04);
  }

  @Nested
  class RepulsionBetweenSolutes extends ForceContract {
    @Override
    protected SimulationBuilder system() {
      Box box = Box.periodic(3);
      return fluid(mixture(150, box), box, DPD).force(Pairs.soft(5, 1.1).betweenTypes(3, 3));
    }
  }

  @Test
  void twoParticlesFeelTheStatedFrictionAndItsVirial() {
    Vec3 apart = new Vec3(0.3, -0.2, 0.4);
    Vec3 velocity = new Vec3(0.5, 0.1, 0.7);
    Box box = Box.periodic(3);
    for (double exponent : new double[] {0.5, 1, 2}) {
      Particles pair =
          Particles.at(apart, Vec3.ZERO).withVelocities(Vectors.of(velocity, Vec3.ZERO));
      Simulation sim =
          fluid(pair, box, DPD.withWeightExponent(exponent))
              .solvent(new Solvent(0.7, 0))
              .timeStep(1e-8)
              .build();
      sim.step();
      double weight = Math.pow(1 - apart.norm() / CUTOFF, exponent);
      Vec3 force = apart.unit().times(-6 * weight * apart.unit().dot(velocity));
      assertEquals(0, sim.particles().velocity(1).times(-1e8).minus(force).norm(), 1e-6);
      assertEquals(-apart.x() * force.z() / 27, sim.stress().part("dissipative").xz(), 1e-8);
    }
  }

  @Test
  void softRepulsionOnTheWayEqualsThatOfTheForces() {
    Box box = Box.periodic(4).withTilt(1, 0, 0);
    Simulation sim =
        fluid(mixture(300, box), box, new Dpd(0, CUTOFF))
            .force(Pairs.soft(20, CUTOFF))
            .force(Pairs.soft(7, CUTOFF).betweenTypes(3, 0))
            .force(Pairs.soft(4, CUTOFF).betweenTypes(3, 3))
            .force(Pairs.soft(3, 0.5))
            .build();
    sim.run(3);
    Fixtures.assertClose(sim.loads().forces(), Vectors.wrap(sim.kept("forces")), 1e-13);
  }

  /** In open space Σ r Fᵀ is the virial, so the parts of the stress must add up to it. */
  @Test
  void theStressHoldsAllPairForces() {
    Simulation sim =
        fluid(mixture(100, Box.periodic(2.5)), Box.open(), DPD)
            .force(Pairs.soft(20, CUTOFF))
            .build();
    sim.run(3);
    Vectors forces = Vectors.wrap(sim.kept("forces"));
    Mat3 found = sim.stress().total().plus(sim.stress().part("kinetic").times(-1));
    for (int entry = 0; entry < 9; entry++) {
      double virial = 0;
      for (int i = 0; i < forces.size(); i++) {
        virial += sim.particles().positions().get(i, entry / 3) * forces.get(i, entry % 3);
      }
      assertEquals(-virial, found.toArray()[entry], 1e-9);
      assertTrue(Math.abs(sim.stress().part("random").toArray()[entry]) > 1e-3);
    }
  }

  /** Most of this viscosity is dissipative, so a stress without that part is the control. */
  @Test
  void shearAndGreenKuboGiveOneViscosity() {
    Box box = Box.periodic(2.6);
    SimulationBuilder dense =
        fluid(mixture(110, box).withZeroMomentum(), box, new Dpd(20, CUTOFF).withWeightExponent(1))
            .timeStep(0.005);
    Simulation sheared = dense.copy().flow(LinearFlow.shear(0.8)).build();
    sheared.run(600);
    var driven = sheared.observeStress(1);
    sheared.run(6000);
    Estimate viscosity = Averages.stress(driven, "total", "xy").times(1 / 0.8);
    Simulation resting = dense.build();
    var thermal = resting.observeStress(1);
    resting.run(24_000);
    Estimate integral = GreenKubo.of(thermal.table(), box.volume(), 1.3).viscosity(0.3);
    Fixtures.assertAgrees(0, integral.minus(viscosity), 0);
    Fixtures.assertDiffers(
        0, integral.minus(Averages.stress(driven, "kinetic", "xy").times(1 / 0.8)), 0);
  }

  /** LAMMPS gave 23.680 ± 0.007 for the same system and time step, over 32,000 steps. */
  @Test
  void hasThePressureOfTheStandardFluid() {
    Simulation sim =
        inUnits(375, 0.5, Box.periodic(5), new Dpd(4.5, 1)).force(Pairs.soft(25, 1)).build();
    sim.run(600);
    Estimate pressure = Fixtures.average(sim, 3200, 4, s -> s.stress().pressure());
    Fixtures.assertAgrees(0, pressure.minus(new Estimate(23.680, 0.007)), 0);
  }

  /** The style dpd/ext of LAMMPS gave D = 0.233 ± 0.002 for the same system and window. */
  @Test
  void theIdealFluidConservesMomentumAndDiffusesByItsWeight() {
    for (Dpd dpd : new Dpd[] {IDEAL, IDEAL.withWeightExponent(2)}) {
      Simulation sim = inUnits(810, 0.5, Box.periodic(6), dpd).build();
      Vec3 before = momentum(sim.particles());
      var path = sim.record(20);
      Fixtures.assertAgrees(
          1, Fixtures.average(sim, 2000, 2, s -> s.kineticEnergy() / 1215), 0.005);
      assertEquals(0, momentum(sim.particles()).minus(before).norm(), 1e-11);
      Estimate diffusion = Msd.of(path.withoutDrift()).diffusion(2, 4);
      Estimate excess = diffusion.minus(new Estimate(0.233, 0.002));
      if (dpd.equals(IDEAL)) {
        Fixtures.assertAgrees(0, excess, 0);
      } else {
        Fixtures.assertAgrees(0.53, diffusion, 0.005);
        Fixtures.assertDiffers(0, excess, 0);
      }
    }
  }

  /** Table III of Smiatek et al.: δ = 1.249 at z_B = 3.866 ± 0.265, with η = 1.334. */
  @Test
  void wallFrictionSetsTheSlip() {
    Dpd dpd = IDEAL.withWallFriction(0.96, 2).withMovingWalls(2, Vec3.Y.times(-1), Vec3.Y);
    SimulationBuilder slit =
        inUnits(270, 1, Box.slit(3, 3, 10), dpd)
            .force(Walls.wca(1, 1))
            .force(Forces.constant(Vec3.X.times(0.05)));
    Simulation sim = slit.build();
    sim.run(12_000);
    LayerProfile profile = sim.every(10, LayerProfile.of(Group.ALL, 2, 25));
    sim.run(30_000);
    SlipFit fit = SlipFit.of(profile, 0.05, 1, 2.8);
    Fixtures.assertAgrees(1.334, fit.viscosity(), 0.08);
    Fixtures.assertAgrees(4.96, fit.poiseuilleZero(), 0.2);
    Fixtures.assertAgrees(5.115, fit.couetteZero(), 0.265);
    Fixtures.assertDiffers(3.87, fit.poiseuilleZero(), 0.2);

    Simulation free = slit.integrator(IDEAL).build();
    double before = momentum(free.particles()).x();
    free.run(200);
    assertEquals(270 * 0.05 * 2, momentum(free.particles()).x() - before, 1e-10);
  }

  @Test
  void refusesWhatCannotRun() {
    Box box = Box.periodic(3);
    Particles some = mixture(150, box);
    assertRefused(fluid(some, box, DPD).timeStep(0.2)::build, "unstable", "time step");
    assertRefused(fluid(some, box, new Dpd(1, 1.6))::build, "half the periodic length");
    assertRefused(fluid(some, box, DPD.withWallFriction(1, 1))::build, "Box.slit");
    var sliding = DPD.withMovingWalls(2, Vec3.ZERO, Vec3.X);
    assertRefused(fluid(some, Box.slit(3, 3, 3), sliding)::build, "withWallFriction");
    assertRefused(fluid(some, Box.slit(3, 3, 2), DPD)::build, "beyond a wall");
    assertRefused(fluid(some, box, DPD).flow(LinearFlow.extension(1))::build, "shear");
    assertRefused(fluid(some, box, DPD).flow(LinearFlow.shear(1))::build, "withZeroMomentum()");
    assertRefused(fluid(some, box, DPD).mobility(FreeDraining.stokes())::build, "mobility");
    assertRefused(() -> DPD.withMovingWalls(2, Vec3.Z, Vec3.X), "only slide");
    assertRefused(() -> new Dpd(-1, 1), "friction is -1");
    assertRefused(() -> DPD.withWeightExponent(0), "exponent is 0");
  }
}
