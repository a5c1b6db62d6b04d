package dev.jostle.integrator;

import static dev.jostle.contract.Fixtures.SOLVENT;
import static dev.jostle.contract.Fixtures.assertAgrees;
import static dev.jostle.contract.Fixtures.assertDiffers;
import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.contract.Fixtures;
import dev.jostle.contract.IntegratorContract;
import dev.jostle.contract.SimulationContract;
import dev.jostle.force.Forces;
import dev.jostle.math.Estimate;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.Rpy;
import dev.jostle.mobility.lubrication.FastLubrication;
import dev.jostle.mobility.lubrication.StokesianDynamics;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.neighbors.HardSpheres;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class ResistanceMidpointTest extends IntegratorContract {
  private static final double RADIUS = 0.6;
  private static final double UNIT = RADIUS * RADIUS / SOLVENT.diffusivity(RADIUS);
  private static final int PAIRS = 400;

  /** The share of the shell from 2 to 3 radii that lies within 2.1. */
  private static final double CLOSE = (2.1 * 2.1 * 2.1 - 8) / 19;

  /** The average is the small share of close pairs, which a missing drift more than doubles. */
  @Override
  protected double resolution() {
    return 0.4;
  }

  @Override
  protected SimulationBuilder system() {
    double[] radii = IntStream.range(0, 24).mapToDouble(i -> RADIUS * (1 - i % 3 / 4.0)).toArray();
    Box box = Box.periodic(8.1 * RADIUS);
    return Simulation.of(HardSpheres.pack(radii, box, 1), SOLVENT)
        .box(box)
        .mobility(new FastLubrication())
        .integrator(new ResistanceMidpoint())
        .timeStep(1e-3 * UNIT);
  }

  @Nested
  class WithAKeptFarField extends SimulationContract {
    @Override
    protected SimulationBuilder system() {
      return ResistanceMidpointTest.this
          .system()
          .mobility(new StokesianDynamics().withFarFieldKeptFor(4));
    }

    @Override
    protected int steps() {
      return 6;
    }
  }

  @Override
  protected Equilibrium equilibrium() {
    return new Equilibrium(closeFraction(new ResistanceMidpoint()), CLOSE, 0, 0.15);
  }

  @Test
  void pairsStickTogetherWithoutTheDrift() {
    Estimate close = closeFraction(step -> step.positions().add(step.brownian(step.positions())));
    assertTrue(close.value() > 0.15, close.toString());
    assertDiffers(CLOSE, close, 0);
  }

  @Test
  void theDriftOfAPairIsTheDivergenceOfItsMobility() {
    Simulation sim = pairs(p -> 2.1).timeStep(5e-4 * UNIT).build();
    Vectors home = sim.particles().positions().copy();
    double[] drifts = new double[50 * PAIRS];
    for (int k = 0; k < drifts.length; sim.particles().positions().set(home)) {
      Vectors drift = sim.explain().stage("drift").vectors();
      for (int p = 0; p < PAIRS; p++) {
        drifts[k++] = apart(drift, p).x() * UNIT / RADIUS;
      }
    }
    assertAgrees(1.993, Estimate.ofIndependent(drifts), 0);
    assertDiffers(0, Estimate.ofIndependent(drifts), 0);
  }

  @Test
  void nearlyTouchingPairsHardlyEverOverlap() {
    assertEquals(0, overlaps(new ResistanceMidpoint()));
    assertTrue(overlaps(new ErmakMcCammon()) > 100);
  }

  @Test
  void withoutNoiseItFollowsTheMobility() {
    SimulationBuilder cold =
        system()
            .solvent(new Solvent(0.7, 0))
            .force(Forces.constant(new Vec3(0.01, 0, -0.02)).on(0, 1))
            .mobility(new StokesianDynamics().withFarFieldKeptFor(0));
    Vectors moved = cold.build().explain().stage("displacement").vectors();
    Vectors euler =
        cold.integrator(new ErmakMcCammon()).build().explain().stage("displacement").vectors();
    Fixtures.assertClose(euler, moved, 1e-3);
  }

  @Test
  void refusesAMobilityWithoutAResistance() {
    assertRefused(() -> system().mobility(Rpy.ewald()).build(), "FastLubrication");
    assertRefused(() -> new ResistanceMidpoint().withDivisor(0), "divisor");
  }

  private static long overlaps(Integrator integrator) {
    Simulation sim = pairs(p -> 2.002).integrator(integrator).timeStep(5e-4 * UNIT).build();
    Vectors x = sim.particles().positions();
    Vectors home = x.copy();
    long count = 0;
    for (int s = 0; s < 10; s++, x.set(home)) {
      sim.step();
      count += IntStream.range(0, PAIRS).filter(p -> apart(x, p).norm() < 2 * RADIUS).count();
    }
    return count;
  }

  /** Pairs start evenly spread over the shell, and are mirrored at its two faces. */
  private static Estimate closeFraction(Integrator integrator) {
    Simulation sim =
        pairs(p -> Math.cbrt(8 + 19 * (p + 0.5) / PAIRS))
            .integrator(integrator)
            .timeStep(2e-3 * UNIT)
            .build();
    Vectors x = sim.particles().positions();
    double[] close = new double[PAIRS];
    for (int s = 0; s < 200; s++) {
      sim.step();
      for (int p = 0; p < PAIRS; p++) {
        Vec3 d = apart(x, p);
        double r = 2 + Math.abs(Math.IEEEremainder(d.norm() / RADIUS - 2, 2));
        x.set(2 * p, site(p)).set(2 * p + 1, site(p).plus(d.unit().times(r * RADIUS)));
        close[p] += s >= 50 && r < 2.1 ? 1. / 150 : 0;
      }
    }
    return Estimate.ofIndependent(close);
  }

  /** Pairs too far from each other to interact. */
  private static SimulationBuilder pairs(IntToDoubleFunction distance) {
    Vectors x = new Vectors(2 * PAIRS);
    for (int p = 0; p < PAIRS; p++) {
      x.set(2 * p, site(p));
      x.set(2 * p + 1, site(p).plus(Vec3.X.times(RADIUS * distance.applyAsDouble(p))));
    }
    return Simulation.of(Particles.at(x).withRadius(RADIUS), SOLVENT)
        .mobility(new FastLubrication())
        .integrator(new ResistanceMidpoint());
  }

  private static Vec3 site(int pair) {
    return new Vec3(pair % 8, (pair >> 3) % 8, pair >> 6).times(12 * RADIUS);
  }

  private static Vec3 apart(Vectors x, int pair) {
    return x.get(2 * pair + 1).minus(x.get(2 * pair));
  }
}
