package dev.jostle.analysis;

import static dev.jostle.contract.Fixtures.SOLVENT;
import static dev.jostle.contract.Fixtures.assertAgrees;
import static dev.jostle.contract.Fixtures.assertDiffers;
import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jostle.force.Bonds;
import dev.jostle.integrator.ErmakMcCammon;
import dev.jostle.math.Estimate;
import dev.jostle.math.Vec3;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.model.Box;
import dev.jostle.model.Frame;
import dev.jostle.model.Particles;
import dev.jostle.model.Suspensions;
import dev.jostle.model.Trajectory;
import dev.jostle.polymer.Chains;
import dev.jostle.sim.Simulation;
import dev.jostle.theory.GaussianChain;
import dev.jostle.theory.Hasimoto;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ChainDynamicsTest {
  private static final int N = 8;
  private static final double BOND = 1.4;
  private static final GaussianChain THEORY = new GaussianChain(N, BOND, 0.3, SOLVENT);
  private static final double DT = THEORY.rouseTime(1) / 500;
  private static final Trajectory ROUSE = rouseChains();

  private static Trajectory rouseChains() {
    var chains = IntStream.range(0, 10).mapToObj(c -> Chains.gaussian(N, BOND, c)).toList();
    Simulation sim =
        Simulation.of(Particles.join(chains).withRadius(0.3), SOLVENT)
            .force(Bonds.harmonic(THEORY.stiffness(), 0))
            .mobility(FreeDraining.stokes())
            .integrator(new ErmakMcCammon())
            .timeStep(DT)
            .build();
    Trajectory path = sim.record(50);
    sim.run(50_000);
    return path;
  }

  private static Trajectory still(Particles particles, Box box) {
    Trajectory path = new Trajectory();
    for (int k = 0; k < 2; k++) {
      path.add(new Frame(k, k, box, particles.positions()));
    }
    return path;
  }

  @Test
  void rouseModesHaveTheirAmplitudesAndTimes() {
    RouseModes modes = RouseModes.of(ROUSE);
    for (int p = 1; p <= 2; p++) {
      double square = BOND * BOND / (8 * N * Math.pow(Math.sin(p * Math.PI / (2 * N)), 2));
      assertAgrees(square, modes.meanSquare(p), 0.005 * square);
      double time = THEORY.rouseTime(p);
      assertAgrees(time, modes.correlation(p).decayTime(0, time), 0.005 * time);
      assertDiffers(2 * time, modes.correlation(p).decayTime(0, time), 0);
    }
    double tau = THEORY.rouseTime(1);
    assertAgrees(THEORY.rouseDiffusion(), modes.centerMsd().diffusion(tau / 10, tau / 2), 0);
    assertAgrees(THEORY.rouseBeadMsd(tau), modes.middleMsd(N).at(tau), 0.01);
    assertAgrees(2 * THEORY.gyrationSquared(), modes.middleMsdAboutCenter(N).at(6 * tau), 0.03);
    assertEquals(N - 1, modes.table().rowCount());
    assertRefused(() -> modes.meanSquare(N), "mode is 8");
  }

  @Test
  void kirkwoodsSumsMatchThoseOfGaussianDistances() {
    double inverse = 0;
    double mode = 0;
    for (int i = 0; i < N; i++) {
      for (int j = 0; j < N; j++) {
        double mean = i == j ? 0 : Math.sqrt(6 / (Math.PI * Math.abs(i - j))) / BOND;
        inverse += mean / (N * N);
        mode += mean * Math.cos(Math.PI * (i + 0.5) / N) * Math.cos(Math.PI * (j + 0.5) / N);
      }
    }
    Kirkwood kirkwood = Kirkwood.of(ROUSE);
    double bead = SOLVENT.diffusivity(0.3);
    double diffusion = bead / N + SOLVENT.diffusivity(1) * inverse;
    assertAgrees(diffusion, kirkwood.diffusion(SOLVENT, bead), 0.005 * diffusion);
    double rate = (1 + 2 * 0.3 * mode / N) / THEORY.rouseTime(1);
    assertAgrees(rate, kirkwood.modeRate(1, SOLVENT, bead), 0.005 * rate);
    assertRefused(kirkwood::inverseRadiusInBox, "periodic");
  }

  /** Eight beads on a cubic lattice are one bead in a box of half the side. */
  @Test
  void theSumOverImagesGivesHasimotosConstant() {
    Vec3[] corners =
        IntStream.range(0, 8)
            .mapToObj(k -> new Vec3(k & 1, k >> 1 & 1, k >> 2).times(2.3).plus(new Vec3(9, 1, -4)))
            .toArray(Vec3[]::new);
    double lattice =
        Kirkwood.of(still(Particles.at(corners), Box.periodic(4.6))).inverseRadiusInBox().value();
    assertEquals(-Hasimoto.CONSTANT / (8 * 2.3), lattice, 2e-6);

    Trajectory chain = still(Chains.gaussian(20, 0.5, 3), Box.periodic(17));
    double series =
        Kirkwood.of(chain).inverseRadius().value()
            - Hasimoto.CONSTANT / 17
            + 4 * Math.PI * ChainSize.of(chain).gyrationSquared().value() / (3 * 17 * 17 * 17);
    assertEquals(series, Kirkwood.of(chain).inverseRadiusInBox().value(), 1e-4);
  }

  @Test
  void aChainScattersAsDebyeSays() {
    StructureFactor factor = StructureFactor.ofChains(ROUSE);
    double k = 0.9;
    double expected = 0;
    for (int gap = 1 - N; gap < N; gap++) {
      expected += (1 - Math.abs(gap) / 8.0) * Math.exp(-k * k * BOND * BOND * Math.abs(gap) / 6);
    }
    assertAgrees(expected, factor.at(k), 0.005 * expected);
    assertAgrees(expected, factor.dynamic(k).at(0), 0.005 * expected);
  }

  @Test
  void aRodScattersWithTheExponentOne() {
    Trajectory rods = new Trajectory();
    for (int k = 0; k < 5; k++) {
      rods.add(new Frame(k, k, Box.open(), Chains.straight(300, 0.7).positions()));
    }
    assertEquals(1, StructureFactor.ofChains(rods).sizeExponent(0.5, 3).value(), 0.01);
  }

  @Test
  void anIdealGasDecaysAsKSquared() {
    Box box = Box.periodic(12, 12, 16);
    Simulation sim =
        Simulation.of(Suspensions.uniform(20, 0.3, box, 1), SOLVENT)
            .box(box)
            .mobility(FreeDraining.stokes())
            .integrator(new ErmakMcCammon())
            .timeStep(0.05)
            .build();
    Trajectory path = sim.record(1);
    sim.run(3000);
    StructureFactor factor = StructureFactor.ofSuspension(path);
    assertAgrees(1, factor.at(2), 0);
    double expected = Math.exp(-SOLVENT.diffusivity(0.3) * 9 * 0.3);
    assertAgrees(expected, factor.dynamic(3).normalized().at(0.3), 0.003);
    Estimate z = factor.dynamicExponent(new double[] {2, 3, 4}, 0.05, 1);
    assertAgrees(2, z, 0.02);
    assertDiffers(3, z, 0.02);
    assertRefused(() -> factor.at(0.1), "k is 0.1");
  }
}
