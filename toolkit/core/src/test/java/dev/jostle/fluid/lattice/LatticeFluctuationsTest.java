package dev.jostle.fluid.lattice;

import static dev.jostle.contract.Fixtures.assertAgrees;
import static dev.jostle.contract.Fixtures.assertDiffers;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jostle.analysis.Averages;
import dev.jostle.analysis.FlowSpectrum;
import dev.jostle.fluid.lattice.internal.D3Q19;
import dev.jostle.math.Estimate;
import dev.jostle.math.Vec3;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.sim.Simulation;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.Table;

/**
 * The predictions of Dünweg, Schiller and Ladd, Phys. Rev. E 76, 036704 (2007). Values for
 * stress-only noise are stationary covariances of the linearised update, computed independently.
 */
class LatticeFluctuationsTest {
  private static final double B = 0.6;
  private static final double H = 0.25;
  private static final double RHO = 1.9;
  private static final double KT = 1e-4 * RHO * Math.pow(B, 5) / (H * H);
  private static final LatticeBoltzmann FLUID = LatticeBoltzmann.withSpacing(B);

  private static Simulation build(LatticeBoltzmann fluid, double shear, int nx, int n) {
    double viscosity = (1 + shear) / (6 * (1 - shear)) * RHO * B * B / H;
    return Simulation.of(Particles.none(), new Solvent(viscosity, KT).withDensity(RHO))
        .box(Box.periodic(nx * B, n * B, n * B))
        .fluid(fluid)
        .timeStep(H)
        .build();
  }

  @Test
  void theModesAreOrthogonalWithTheirTabulatedNorms() {
    double[] ninths = {9, 3, 3, 3, 6, 12, 4, 1, 1, 1, 6, 6, 6, 2, 2, 2, 18, 12, 4};
    for (int k = 0; k < 19; k++) {
      for (int l = 0; l < 19; l++) {
        double product = 0;
        for (int i = 0; i < 19; i++) {
          product += D3Q19.weight(i) * D3Q19.mode(k, i) * D3Q19.mode(l, i);
        }
        assertEquals(k == l ? ninths[k] / 9 : 0, product, 1e-14);
      }
    }
  }

  @Test
  void aUniformFlowHasNoStressOrGhostsOutOfEquilibrium() {
    Simulation sim = build(FLUID.withoutNoise(), -0.75, 2, 2);
    sim.fluid().setVelocity(r -> new Vec3(0.2, -0.1, 0.3));
    sim.run(3);
    for (int k = 4; k < 19; k++) {
      assertEquals(0, LatticeFluid.of(sim).mode(k).mean(), 1e-13);
    }
  }

  /** On a lattice of one site nothing streams, so each step is one collision. */
  @Test
  void eachModeOfASiteIsAUnitAutoregression() {
    double[] rates = {0.3, -0.75, 0.5, -0.2};
    LatticeBoltzmann uniform = FLUID.withRelaxation(rates[0], rates[2], rates[3]);
    for (LatticeBoltzmann fluid : List.of(uniform, uniform.withGaussianNoise())) {
      Simulation sim = build(fluid, rates[1], 1, 1);
      double[][] modes = new double[19][40_000];
      for (int t = 0; t < modes[0].length; t++) {
        sim.step();
        for (int k = 0; k < 19; k++) {
          modes[k][t] = LatticeFluid.of(sim).mode(k).data()[0];
        }
      }
      for (int k = 0; k < 19; k++) {
        if (k < 4) {
          assertEquals(0, modes[k][modes[k].length - 1], 1e-10);
          continue;
        }
        double rate = rates[k == 4 ? 0 : k < 10 ? 1 : k < 16 ? 2 : 3];
        double[] m = modes[k];
        double[] other = modes[k == 18 ? 4 : k + 1];
        IntStream times = IntStream.range(1, m.length);
        double[] kicks = times.mapToDouble(t -> m[t] - rate * m[t - 1]).toArray();
        assertAgrees(1, product(m, m), 0);
        assertDiffers(2 / (1 + rate), product(m, m), 0);
        assertAgrees(1 - rate * rate, product(kicks, kicks), 0);
        assertAgrees(0, product(kicks, m), 0);
        assertAgrees(0, product(m, other), 0);
      }
    }
  }

  @Test
  void shearAndSoundWavesDecayAtTheirViscosities() {
    double k = 2 * Math.PI / 32;
    for (double shear : new double[] {0, -0.75}) {
      double nu = (1 + shear) / (6 * (1 - shear));
      Simulation sim = build(FLUID.withoutNoise(), shear, 32, 1);
      sim.fluid().setVelocity(r -> new Vec3(1, 1, 0).times(1e-6 * Math.sin(k * r.x() / B)));
      sim.run(50);
      double[][] u = new double[3][];
      for (int t = 0; t < 3; t++) {
        Vec3 now = sim.fluid().velocity().at(new Vec3(8.5 * B, 0, 0));
        u[t] = new double[] {now.x(), now.y()};
        sim.run(10);
      }
      assertEquals(nu * k * k, Math.log(u[0][1] / u[1][1]) / 10, 0.005 * nu * k * k);
      // A damped cosine obeys u(t + 2s) = p u(t + s) − q u(t), with q = exp(−2Γs), p = 2√q cos ωs.
      double last = sim.fluid().velocity().at(new Vec3(8.5 * B, 0, 0)).x();
      double q = (u[2][0] * u[2][0] - u[1][0] * last) / (u[1][0] * u[1][0] - u[0][0] * u[2][0]);
      double p = (u[2][0] + q * u[0][0]) / u[1][0];
      double damping = (2 * nu / 3 + 1.0 / 18) * k * k;
      assertEquals(damping, -Math.log(q) / 20, 0.01 * damping);
      assertEquals(1, Math.acos(p / (2 * Math.sqrt(q))) / (10 * k) * Math.sqrt(3), 0.002);
    }
  }

  @Test
  void onlyNoiseOnAllModesGivesEquipartition() {
    LatticeBoltzmann old = FLUID.withWrongStressOnlyNoise();
    assertVariances(FLUID, 0, 1 - 1.0 / 512, 1 - 2.0 / 512);
    assertVariances(FLUID, -0.75, 1 - 1.0 / 512, 1 - 2.0 / 512);
    assertVariances(old, 0, 0.484, 0.414);
    assertVariances(old, -0.75, 0.457, 0.359);
  }

  @Test
  void everyWaveHasTheSameTemperature(@TempDir Path folder) {
    Simulation sim = build(FLUID, 0, 8, 8);
    Simulation old = build(FLUID.withWrongStressOnlyNoise(), 0, 8, 8);
    sim.run(100);
    old.run(100);
    FlowSpectrum spectrum = sim.every(4, new FlowSpectrum());
    FlowSpectrum control = old.every(4, new FlowSpectrum());
    sim.run(6000);
    old.run(6000);
    Table shells = spectrum.table();
    for (int row = 0; row < shells.rowCount(); row++) {
      double error = shells.doubleColumn("error").get(row);
      assertAgrees(1, new Estimate(shells.doubleColumn("temperature").get(row), error), 1e-3);
    }
    assertAgrees(0.147, control.at(0, 2, 2, 2), 1e-3);
    assertAgrees(0, control.at(0, 4, 4, 4), 1e-3);
    assertEquals(spectrum.at(1, 1, -2, 3), spectrum.at(1, -1, 2, -3));

    Estimate saved = spectrum.at(0, 1, 2, 3);
    sim.save(folder.resolve("spectrum"));
    sim.run(40);
    sim.restore(folder.resolve("spectrum"));
    assertEquals(saved, spectrum.at(0, 1, 2, 3));
  }

  private static void assertVariances(LatticeBoltzmann fluid, double shear, double rho, double j) {
    Simulation sim = build(fluid, shear, 8, 8);
    sim.run(400);
    var density = sim.observe(5, "density", s -> LatticeFluid.of(s).mode(0).meanSquare(0));
    var momentum = sim.observe(5, "momentum", s -> LatticeFluid.of(s).mode(1).meanSquare(0));
    sim.run(5000);
    assertAgrees(rho, Averages.mean(density), 1e-3);
    assertAgrees(j, Averages.mean(momentum), 1e-3);
  }

  private static Estimate product(double[] a, double[] b) {
    return Averages.mean(IntStream.range(0, a.length).mapToDouble(t -> a[t] * b[t]).toArray());
  }
}
