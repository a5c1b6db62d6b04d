package dev.jostle.verify;

import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.coupling.FrictionCoupling;
import dev.jostle.coupling.Shell;
import dev.jostle.fluid.lattice.LatticeBoltzmann;
import dev.jostle.grid.Stencil;
import dev.jostle.math.Vec3;
import dev.jostle.model.Solvent;
import org.junit.jupiter.api.Test;

/**
 * The radii of Ollila et al., Multiscale Model. Simul. 11, 213 (2013), on D3Q19 at τ = 1. The
 * reference values, in lattice units, come from the lattice's steady Green function, computed
 * independently.
 */
class FrictionCalibrationTest {
  private static final double B = 0.6;
  private static final Solvent SOLVENT = new Solvent(0.7, 1.3).withDensity(1.9);
  private static final double DT = B * B * 1.9 / (6 * 0.7);

  /** The lattice unit of friction. */
  private static final double UNIT = 1.9 * B * B * B / DT;

  /** The reference values are for ghost modes without memory. */
  private static FrictionCalibration with(FrictionCoupling coupling) {
    return FrictionCalibration.of(
        LatticeBoltzmann.withSpacing(B).withRelaxation(0, 0, 0), coupling, SOLVENT, DT);
  }

  @Test
  void aPointsMobilitiesAddInSeries() {
    FrictionCalibration point = with(FrictionCoupling.implicit()).withSites(8).at(Vec3.ZERO);
    double gap = point.mobilityInBox(0.5 * UNIT) - point.mobilityInBox(1000 * UNIT);
    assertEquals(2 - 0.001, gap * UNIT, 1e-4);
  }

  @Test
  void aPointHasTheRadiusOfItsStencil() {
    Vec3 center = new Vec3(0.5, 0.5, 0.5);
    FrictionCalibration linear = with(FrictionCoupling.implicit());
    assertEquals(0.723, linear.gridRadius() / B, 0.007);
    assertEquals(7.03, 6 * Math.PI * linear.at(Vec3.ZERO).gridRadius() / B, 0.07);
    assertEquals(18.2, 6 * Math.PI * linear.at(center).gridRadius() / B, 0.18);
    FrictionCalibration peskin = with(FrictionCoupling.implicit().withStencil(Stencil.peskin()));
    assertEquals(1.325, peskin.gridRadius() / B, 0.013);
    assertEquals(24.8, 6 * Math.PI * peskin.at(Vec3.ZERO).gridRadius() / B, 0.25);
    assertRefused(() -> linear.frictionForRadius(B), "at most 0.43", "larger spacing");
  }

  /** On a site the trilinear stencil has one weight, so the two couplings are the same. */
  @Test
  void siteWiseFrictionGripsMoreFluidBetweenSites() {
    FrictionCalibration each = with(FrictionCoupling.implicit().siteWise()).withSites(8);
    FrictionCalibration mean = with(FrictionCoupling.implicit()).withSites(8);
    double friction = 50 * UNIT;
    assertEquals(
        mean.at(Vec3.ZERO).dragRadius(friction), each.at(Vec3.ZERO).dragRadius(friction), 1e-6);
    assertTrue(each.dragRadius(friction) > 1.1 * mean.dragRadius(friction));
  }

  @Test
  void aShellsDragAndTorqueAgreeOnlyAtHighFriction() {
    FrictionCalibration shell =
        with(FrictionCoupling.implicit())
            .withShell(Shell.fibonacci(2 * B, 240))
            .at(new Vec3(0.3, 0.2, 0.1));
    assertEquals(2.37, shell.dragRadius(240 * 2.62 * UNIT) / B, 0.024);
    assertEquals(2.32, shell.torqueRadius(240 * 2.62 * UNIT) / B, 0.023);
    assertEquals(1.07, shell.dragRadius(240 * 0.0262 * UNIT) / B, 0.011);
    assertEquals(1.45, shell.torqueRadius(240 * 0.0262 * UNIT) / B, 0.015);
  }

  @Test
  void findsTheFrictionOfAShell() {
    FrictionCalibration shell =
        with(FrictionCoupling.implicit()).withShell(Shell.octahedral(B, 1)).withSites(9);
    assertEquals(1.1 * B, shell.dragRadius(shell.frictionForRadius(1.1 * B)), 2e-4);
    assertRefused(() -> shell.frictionForRadius(3 * B), "no friction gives", "larger shell");
  }
}
