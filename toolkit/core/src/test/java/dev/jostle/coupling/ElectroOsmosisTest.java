package dev.jostle.coupling;

import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jostle.analysis.LayerProfile;
import dev.jostle.analysis.SlipFit;
import dev.jostle.contract.Fixtures;
import dev.jostle.fluid.lattice.LatticeBoltzmann;
import dev.jostle.force.Coulomb;
import dev.jostle.force.Forces;
import dev.jostle.math.Estimate;
import dev.jostle.math.Vec3;
import dev.jostle.model.Box;
import dev.jostle.model.Group;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.model.Suspensions;
import dev.jostle.sim.Simulation;
import dev.jostle.theory.ChargedSlit;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/** The slit of Smiatek et al., J. Chem. Phys. 130, 244702 (2009), in a lattice fluid. */
class ElectroOsmosisTest {
  private static final ChargedSlit THEORY = new ChargedSlit(1, 1, 30.0 / 144, 8);
  private static final Solvent SOLVENT = new Solvent(1.334, 1).withDensity(3.75);
  private static final Vec3 CORNER = new Vec3(0, 0, -4);

  private static LayerProfile column(LatticeBoltzmann fluid) {
    Simulation sim =
        Simulation.of(Particles.none(), SOLVENT.withKT(0))
            .box(Box.slit(fluid.spacing(), fluid.spacing(), 8).withOrigin(CORNER))
            .fluid(fluid)
            .timeStep(0.04 * fluid.spacing() * fluid.spacing())
            .build();
    sim.run(25_000);
    LayerProfile profile = sim.every(1, LayerProfile.ofFluid(2));
    sim.run(2);
    return profile;
  }

  private static LayerProfile meanField(double b) {
    return column(
        LatticeBoltzmann.withSpacing(b)
            .withRelaxation(0, 0, 0)
            .withBodyForce(r -> Vec3.X.times(THEORY.meanDensity(r.z() - b / 2, r.z() + b / 2))));
  }

  @Test
  void theMeanFieldForceDrivesTheFlowOfTheTheory() {
    LayerProfile profile = meanField(0.5);
    DoubleUnaryOperator flow = THEORY.flow(1, 1.334, 4, 0);
    for (double z = -3.75; z < 4; z += 0.5) {
      assertEquals(
          flow.applyAsDouble(z), profile.velocity(0, z - 0.1, z + 0.1).value(), 0.03 * 0.168);
    }
    assertEquals(0.1711, profile.velocity(0, 0, 0.5).value(), 2e-4);
  }

  @Test
  void aFitFindsTheViscosityAndTheWallsOfTheLattice() {
    LayerProfile profile =
        column(
            LatticeBoltzmann.withSpacing(0.5)
                .withBodyForce(Vec3.X.times(3.75 * 0.002))
                .withMovingWalls(2, Vec3.Y.times(-0.03), Vec3.Y.times(0.03)));
    SlipFit fit = SlipFit.of(profile, 0.002, 0.03, 2.8);
    assertEquals(1.334, fit.viscosity().value(), 1e-4);
    assertEquals(4, fit.couetteZero().value(), 1e-4);
    assertEquals(4, fit.poiseuilleZero().value(), 0.01);
    assertEquals(4, fit.boundary().value(), 0.3);
    assertEquals(16, profile.table().rowCount());
    assertRefused(() -> SlipFit.of(profile, 0.002, 0.03, 0.3), "number of layers");
    assertRefused(() -> profile.density(5, 6), "no layer");
    assertRefused(() -> LayerProfile.ofFluid(2).table(), "number of samples");
  }

  /** A coarse lattice and a small area keep this quick. Ions without repulsion would be uniform. */
  @Test
  void explicitIonsFollowPoissonAndBoltzmann() {
    Box box = Box.slit(6, 8, 8).withOrigin(CORNER);
    Simulation sim =
        Simulation.of(Suspensions.random(20, 0.5, box, 1).withCharge(1), SOLVENT)
            .box(box)
            .fluid(LatticeBoltzmann.withSpacing(1).linearized())
            .force(Coulomb.withBjerrumLength(1).withChargedWalls().withTolerance(1e-2))
            .force(Forces.electric(Vec3.X.times(4)))
            .integrator(FrictionCoupling.implicit(1e-3).withFriction(1))
            .timeStep(0.04)
            .build();
    sim.run(2500);
    LayerProfile ions = sim.every(5, LayerProfile.of(Group.ALL, 2, 16));
    LayerProfile fluid = sim.every(20, LayerProfile.ofFluid(2));
    sim.run(15_000);
    Estimate middle = ions.density(-1.5, 1.5);
    Estimate speed = fluid.velocity(0, -1, 1);
    Fixtures.assertAgrees(THEORY.meanDensity(-1.5, 1.5), middle, 0.002);
    Fixtures.assertAgrees(4 * meanField(1).velocity(0, -1, 1).value(), speed, 0);
    Fixtures.assertDiffers(20 / box.volume(), middle, 0.002);
  }
}
