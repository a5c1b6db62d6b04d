package dev.jostle.integrator.wavelet;

import static dev.jostle.contract.Fixtures.SOLVENT;
import static dev.jostle.contract.Fixtures.assertAgrees;
import static dev.jostle.contract.Fixtures.assertDiffers;
import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.contract.Fixtures;
import dev.jostle.contract.IntegratorContract;
import dev.jostle.force.Bending;
import dev.jostle.force.Bonds;
import dev.jostle.force.Forces;
import dev.jostle.force.Pairs;
import dev.jostle.force.Traps;
import dev.jostle.math.Estimate;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.Rpy;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.polymer.Chains;
import dev.jostle.random.Draws;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WaveletMonteCarloTest extends IntegratorContract {
  private static final double SIGMA = Math.pow(2, -1. / 6);
  private static final double RADIUS = 0.7 / TaperedWavelet.SMALLEST;
  private static final double TAU = RADIUS * RADIUS / (6 * SOLVENT.diffusivity(RADIUS));
  private static final Bonds FENE = Bonds.fene(7 * Math.cbrt(2), 2 * SIGMA);
  private static final Pairs WCA = Pairs.wca(1, SIGMA);
  private static final WaveletMonteCarlo METHOD = new WaveletMonteCarlo();

  private static SimulationBuilder beads(Particles particles) {
    return Simulation.of(particles.withRadius(RADIUS), SOLVENT).integrator(METHOD).timeStep(TAU);
  }

  @Override
  protected SimulationBuilder system() {
    Particles chains =
        Particles.join(
            IntStream.range(0, 49)
                .mapToObj(
                    c ->
                        Chains.straight(8, 1)
                            .shifted(new Vec3(0, c % 7, Math.floor(c / 7.0)).times(1.2)))
                .toList());
    return beads(chains).box(Box.periodic(8.4, 8.6, 9)).force(FENE).force(WCA).timeStep(TAU / 100);
  }

  @Override
  protected Equilibrium equilibrium() {
    Estimate turned = meanBond(METHOD.withoutRecycling(), 60_000);
    return new Equilibrium(turned, exactBond(), 0, 0.9939);
  }

  @Test
  void additiveMovesAndRecyclingStretchTheBond() {
    assertEquals(0.98345, exactBond(), 1e-5);
    Estimate added = meanBond(METHOD.withWrongAdditiveMoves(), 30_000);
    assertAgrees(0.9939, added, 4e-4);
    assertDiffers(exactBond(), added, 0);
    Estimate recycled = meanBond(METHOD, 30_000);
    assertAgrees(0.9874, recycled, 2e-4);
    assertDiffers(exactBond(), recycled, 0);
  }

  @Test
  void tensorHasItsTabulatedValuesAndJoinsOseen() {
    WaveletTensor tensor = WaveletTensor.complete();
    double[][] rows = {
      {0, 1, 1},
      {1, 0.8942, 0.8018},
      {2, 0.6834, 0.4696},
      {3, 0.4966, 0.2659},
      {6, 0.25, 0.125},
      {4.6, 1.5 / 4.6, 0.75 / 4.6}
    };
    for (double[] row : rows) {
      assertEquals(row[1], tensor.parallel(row[0]), 1e-4);
      assertEquals(row[2], tensor.perpendicular(row[0]), 1e-4);
    }
    assertEquals(0, WaveletTensor.upTo(5).parallel(10.1), 1e-12);
  }

  @Test
  void movesHaveTheCovarianceOfTheTensor() {
    WaveletMonteCarlo mixed = METHOD.withAmplitude(0.1).withLargestWavelet(1.4);
    for (WaveletMonteCarlo method : List.of(mixed, mixed.withoutPlaneWaves())) {
      WaveletTensor tensor =
          method.equals(mixed) ? WaveletTensor.complete() : WaveletTensor.upTo(1.4 / RADIUS);
      double[] places = {0, 1, 3, 6};
      Estimate[][] measured = mobilities(method, Box.open(), places, 30_000);
      for (int j = 0; j < places.length; j++) {
        // Far couplings are nearly zero, so all are measured against the self-mobility of 1.
        assertAgrees(1 + tensor.parallel(places[j]), measured[j][0].plus(1), 0);
        assertAgrees(1 + tensor.perpendicular(places[j]), measured[j][1].plus(1), 0);
      }
      assertDiffers(method.equals(mixed) ? 0 : 0.25, measured[3][0], 0);
    }
  }

  /** Beads that only see the images of others do so through Oseen's tensor: no a³ term. */
  @Test
  void periodicImagesSlowABeadAsHasimotoFound() {
    for (double largest : new double[] {0.8, 1.5}) {
      WaveletMonteCarlo method = METHOD.withAmplitude(0.1).withLargestWavelet(largest);
      Estimate self = mobilities(method, Box.periodic(3), new double[] {0}, 40_000)[0][1];
      assertAgrees(1 - 2.837297 * RADIUS / 3, self, 0);
      assertDiffers(1, self, 0);
    }
  }

  @Test
  void localChangesAddUpToThatOfTheWholeEnergy() {
    for (Box box : List.of(Box.open(), Box.periodic(8.4, 8.6, 9))) {
      Simulation sim =
          system()
              .box(box)
              .force(Bending.cosine(1.7))
              .force(Pairs.lennardJones(0.3, 0.8, 1.4).excludingBonded())
              .force(Traps.harmonic(0.4, Vec3.X).on(3, 50, 51))
              .force(Forces.custom("", (at, loads) -> loads.addEnergy(at.positions().norm())))
              .build();
      Moves moves = new Moves(sim.setup(), 3, 0.5, true, false);
      Draws draws = Draws.of(1);
      moves.proposal.reset();
      int waves = 0;
      double energy = sim.potentialEnergy();
      for (int move = 1; move <= 1000; move++) {
        moves.choose(draws);
        double change = moves.propose(draws, 0);
        moves.proposal.finish(change < 3);
        energy += change < 3 ? change : 0;
        waves += change < 3 && moves.isPlaneWave() ? 1 : 0;
      }
      assertTrue(waves > 0);
      assertEquals(sim.potentialEnergy(), energy, 1e-8);
    }
  }

  @Test
  void aForceDrivesABeadAtItsStokesSpeedWithOrWithoutAPotential() {
    Vec3 force = new Vec3(0, 0, 1.5);
    for (var pull : List.of(Forces.constant(force), Forces.field("pull", (r, t) -> force))) {
      Simulation sim =
          beads(Particles.atOrigin(1))
              .force(pull)
              .integrator(METHOD.withAmplitude(0.25))
              .timeStep(4 * TAU)
              .build();
      double[] speeds = new double[2000];
      for (int s = 0; s < speeds.length; s++) {
        double before = sim.particles().position(0).z();
        sim.step();
        speeds[s] = (sim.particles().position(0).z() - before) / sim.timeStep();
      }
      Estimate speed = Estimate.ofIndependent(speeds);
      assertAgrees(force.z() / SOLVENT.friction(RADIUS), speed, 0);
      assertDiffers(0, speed, 0);
    }
  }

  @Test
  void aTimeUnitTakesThirteenMovesABead() {
    Simulation sim = beads(Chains.straight(100, 1)).build();
    assertEquals(1306, sim.explain().stage("moves").value());
    assertEquals(1306, sim.kept("moves")[1]);
  }

  @Test
  void refusesWhatItCannotDo() {
    SimulationBuilder pair = beads(Chains.straight(2, 1));
    assertRefused(() -> METHOD.withAmplitude(Double.NaN), "amplitude");
    assertRefused(() -> pair.copy().mobility(Rpy.unbounded()).build(), "mobility");
    assertRefused(() -> pair.copy().box(Box.aboveWall()).build(), "Box.periodic");
    assertRefused(() -> pair.copy().box(Box.periodic(1.2)).build(), "narrower");
    assertRefused(() -> pair.copy().solvent(new Solvent(0.7, 0)).build(), "kT");
    assertRefused(() -> pair.copy().timeStep(1e20).build(), "time step");
    assertRefused(
        () -> pair.copy().box(Box.periodic(4)).integrator(METHOD.withLargestWavelet(3)).build(),
        "largest wavelet");
    assertRefused(
        () -> pair.copy().particles(Particles.atOrigin(2).withRadius(1, 2)).build(), "equal radii");
    assertRefused(() -> beads(Particles.atOrigin(2)).force(WCA).build(), "coincide");
  }

  @Test
  void aBeadThatCannotMoveEndsTheStep() {
    Simulation sim =
        beads(Particles.atOrigin(1))
            .force(Forces.potential("pin", r -> r.norm() == 0 ? 1 : Double.NaN))
            .build();
    assertTrue(
        assertThrows(SimulationException.class, sim::step).getMessage().contains("in a row"));
  }

  private static Estimate meanBond(WaveletMonteCarlo method, int steps) {
    Simulation sim =
        beads(Chains.straight(2, 1))
            .solvent(new Solvent(0.7, 1.2))
            .force(FENE)
            .force(WCA)
            .integrator(method.withAmplitude(2).withLargestWavelet(7).withoutPlaneWaves())
            .timeStep(
                20 * (2. / 35) * Math.pow(2 * 0.7, 2) / 2 / 1.11 * Math.PI * 0.7 * RADIUS / 1.2)
            .build();
    return Fixtures.average(
        sim, steps, 1, s -> s.particles().position(1).minus(s.particles().position(0)).norm());
  }

  private static double exactBond() {
    double sum = 0;
    double weights = 0;
    for (double r = 0.5; r < 2 * SIGMA; r += 1e-4) {
      double weight =
          r * r * Math.exp(-(FENE.potential().energy(r) + WCA.potential().energy(r)) / 1.2);
      sum += r * weight;
      weights += weight;
    }
    return sum / weights;
  }

  /** The mobility between the first of some beads on the x axis and each, along it and across. */
  private static Estimate[][] mobilities(
      WaveletMonteCarlo method, Box box, double[] places, int steps) {
    Vectors home = new Vectors(places.length);
    for (int j = 0; j < places.length; j++) {
      home.set(j, places[j] * RADIUS, 0, 0);
    }
    Simulation sim =
        beads(Particles.at(home)).box(box).integrator(method).timeStep(0.012 * TAU).build();
    double unit = 2 * SOLVENT.diffusivity(RADIUS) * sim.timeStep();
    double[][][] samples = new double[places.length][2][steps];
    for (int s = 0; s < steps; s++) {
      sim.step();
      Vectors d = sim.particles().positions().subtract(home);
      for (int j = 0; j < places.length; j++) {
        samples[j][0][s] = d.x(0) * d.x(j) / unit;
        samples[j][1][s] = (d.y(0) * d.y(j) + d.z(0) * d.z(j)) / (2 * unit);
      }
      d.set(home);
    }
    Estimate[][] means = new Estimate[places.length][2];
    for (int j = 0; j < 2 * places.length; j++) {
      means[j / 2][j % 2] = Estimate.ofIndependent(samples[j / 2][j % 2]);
    }
    return means;
  }
}
