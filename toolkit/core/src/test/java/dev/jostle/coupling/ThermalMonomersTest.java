package dev.jostle.coupling;

import static dev.jostle.contract.Fixtures.assertAgrees;
import static dev.jostle.contract.Fixtures.assertDiffers;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jostle.analysis.Averages;
import dev.jostle.analysis.Msd;
import dev.jostle.fluid.lattice.LatticeBoltzmann;
import dev.jostle.math.Estimate;
import dev.jostle.model.Box;
import dev.jostle.model.Solvent;
import dev.jostle.model.Suspensions;
import dev.jostle.sim.Simulation;
import dev.jostle.theory.Hasimoto;
import dev.jostle.verify.FrictionCalibration;
import org.junit.jupiter.api.Test;

/**
 * The monomers of Ahlrichs and Dünweg, J. Chem. Phys. 111, 8225 (1999). The reference values come
 * from an independent D3Q19 code.
 */
class ThermalMonomersTest {
  private static final Solvent SOLVENT = new Solvent(2.8 * 0.864, 1.2).withDensity(0.864);
  private static final LatticeBoltzmann FLUID =
      LatticeBoltzmann.withSpacing(1).withSingleRelaxationTime().linearized();
  private static final FrictionCoupling VERLET = FrictionCoupling.verlet().withSubsteps(5);

  private static Simulation monomers(LatticeBoltzmann fluid, FrictionCoupling coupling) {
    Simulation sim =
        Simulation.of(Suspensions.uniform(8, 0.5, Box.periodic(8), 1), SOLVENT)
            .box(Box.periodic(8))
            .fluid(fluid)
            .integrator(coupling)
            .timeStep(0.05)
            .build();
    sim.run(200);
    return sim;
  }

  private static Estimate temperature(LatticeBoltzmann fluid, FrictionCoupling coupling) {
    Simulation sim = monomers(fluid, coupling.withFriction(20.8));
    var series = sim.observe(2, "kT", s -> s.kineticEnergy() / 12);
    sim.run(6000);
    return Averages.mean(series);
  }

  @Test
  void bothNoisesAndALiveFluidAreNeededForTheTemperature() {
    assertAgrees(1.2, temperature(FLUID, VERLET), 0.01 * 1.2);
    assertAgrees(0.16, temperature(FLUID, VERLET.withoutParticleNoise()), 0.04 * 1.2);
    assertAgrees(1.05, temperature(FLUID.withoutNoise(), VERLET), 0.04 * 1.2);
    assertAgrees(1.35, temperature(FLUID, VERLET.withWrongFrozenFluid()), 0.04 * 1.2);
    assertAgrees(1.36, temperature(FLUID, FrictionCoupling.euler().withSubsteps(5)), 0.01 * 1.2);
  }

  @Test
  void theCalibratedFrictionGivesTheWantedDiffusion() {
    var calibration = FrictionCalibration.of(FLUID, VERLET, SOLVENT, 0.05);
    assertEquals(14.5, 6 * Math.PI * calibration.gridRadius(), 0.15);
    double friction = calibration.frictionForDiffusivity(0.076);
    assertEquals(29, friction, 0.5);
    assertAgrees(0.076, diffusion(friction), 0);
    Estimate published = diffusion(20.8);
    assertAgrees(0.092, published, 0);
    assertDiffers(0.076, published, 0);
    assertDiffers(1.2 / 20.8, published, 0);
  }

  private static Estimate diffusion(double friction) {
    Simulation sim = monomers(FLUID, VERLET.withFriction(friction));
    var path = sim.record(10);
    sim.run(25_000);
    return Msd.of(path).diffusion(2, 4).plus(Hasimoto.diffusionCorrection(SOLVENT, 8));
  }
}
