package dev.jostle.coupling;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jostle.contract.Fixtures;
import dev.jostle.fluid.lattice.LatticeBoltzmann;
import dev.jostle.math.Estimate;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import dev.jostle.theory.Hasimoto;
import dev.jostle.theory.LongTimeTails;
import dev.jostle.verify.FrictionCalibration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The colloid of Chatterji and Horbach, J. Chem. Phys. 122, 184903 (2005), in their units. */
class ColloidShellTest {
  private static final Shell SHELL = Shell.octahedral(2.5, 2).withoutTurningNodes();
  private static final Solvent SOLVENT = new Solvent(1.0 / 42, 0).withDensity(1);
  private static final LatticeBoltzmann FLUID =
      LatticeBoltzmann.withSpacing(1).withRelaxation(0, 0, 0).linearized();
  private static final double KICK = 1e-6;
  private static final Particles KICKED =
      Particles.at(new Vec3(0.5, 0.5, 0.5))
          .withMass(120)
          .withVelocities(Vectors.of(Vec3.X.times(KICK)))
          .withAngularVelocities(Vectors.of(Vec3.X.times(KICK)));

  private static SimulationBuilder colloid(FrictionCoupling scheme, double friction) {
    return Simulation.of(KICKED, SOLVENT)
        .integrator(scheme.withShell(SHELL).withFriction(friction))
        .timeStep(1);
  }

  private static double speed(Simulation sim) {
    return sim.particles().velocity(0).x() / KICK;
  }

  private static double spin(Simulation sim) {
    return sim.particles().angularVelocities().x(0) / KICK;
  }

  @Test
  void theNodesAreCentredAndIsotropic() {
    for (int a = 0; a < 3; a++) {
      int axis = a;
      Vec3 moment =
          IntStream.range(0, 66)
              .mapToObj(SHELL::node)
              .map(r -> r.times(r.get(axis)))
              .reduce(Vec3.ZERO, Vec3::plus);
      assertEquals(22 * 6.25, moment.get(axis), 1e-12);
      assertEquals(22 * 6.25, moment.norm(), 1e-12);
    }
    assertEquals(
        0,
        IntStream.range(0, 66).mapToObj(SHELL::node).reduce(Vec3.ZERO, Vec3::plus).norm(),
        1e-12);
  }

  @Test
  void aKickEndsOnThePlateauUnlessTheFluidIsFrozen() {
    Simulation sim =
        colloid(FrictionCoupling.heun(), 6.6).box(Box.periodic(16)).fluid(FLUID).build();
    sim.step();
    assertEquals(0.9465, speed(sim), 1e-4);
    assertEquals(0.9465, spin(sim), 1e-4);
    sim.run(2999);
    assertEquals(1, speed(sim) / LongTimeTails.plateau(SOLVENT, 120, 4096), 0.01);
    assertEquals(1, speed(sim) + sim.fluid().momentum().x() / (120 * KICK), 1e-9);

    Simulation langevin = colloid(FrictionCoupling.heun().oneWay(), 6.6).build();
    langevin.run(500);
    assertEquals(0, speed(langevin), 1e-10);
  }

  /**
   * With x = ξh/M = 0.11, Heun's rule gives (1 − x/2)/(1 − x/2 + x²/4), and Euler's 1/(1 − x/2).
   */
  @Test
  void bothTemperaturesAreThoseOfTheScheme() {
    double kT = 1.54e-5;
    for (boolean heun : new boolean[] {true, false}) {
      FrictionCoupling scheme = heun ? FrictionCoupling.heun() : FrictionCoupling.euler();
      Simulation sim = colloid(scheme.oneWay(), 13.2).solvent(SOLVENT.withKT(kT)).build();
      sim.run(100);
      Estimate moving = Fixtures.average(sim, 128_000, 2, s -> s.kineticEnergy() / (1.5 * kT));
      Estimate turning =
          Fixtures.average(
              sim,
              128_000,
              2,
              s -> 500 * s.particles().angularVelocities().get(0).normSquared() / (3 * kT));
      for (Estimate temperature : new Estimate[] {moving, turning}) {
        Fixtures.assertAgrees(heun ? 0.997 : 1.058, temperature, 0);
        Fixtures.assertDiffers(heun ? 1.058 : 0.997, temperature, 0);
      }
    }
  }

  /** 1.922 is from the lattice's steady Green function. The paper's radius of 3.05 is ruled out. */
  @Test
  void theDragIsThatOfAHasimotoSphere() {
    double mobility =
        FrictionCalibration.of(FLUID, FrictionCoupling.heun(), SOLVENT, 1)
            .withShell(SHELL)
            .withSites(20)
            .at(Vec3.ZERO)
            .mobilityInBox(19.8);
    assertEquals(1.922, 1 / mobility, 0.02 * 1.922);
    assertEquals(2.69, Hasimoto.radius(SOLVENT, mobility, 20), 0.03);
  }
}
