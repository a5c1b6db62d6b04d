package dev.jostle.rigid;

import static dev.jostle.contract.Fixtures.SOLVENT;
import static dev.jostle.contract.Refusals.assertRefused;
import static dev.jostle.rigid.Bodies.A;
import static dev.jostle.rigid.Bodies.TAU;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jostle.contract.Fixtures;
import dev.jostle.contract.IntegratorContract;
import dev.jostle.force.Gravity;
import dev.jostle.force.Pairs;
import dev.jostle.force.Potentials;
import dev.jostle.force.Walls;
import dev.jostle.math.Estimate;
import dev.jostle.math.Orientations;
import dev.jostle.math.Vec3;
import dev.jostle.mobility.Rpy;
import dev.jostle.mobility.lubrication.LubricatedWall;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Si;
import dev.jostle.model.Solvent;
import dev.jostle.model.Suspensions;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import org.junit.jupiter.api.Test;

class SplitTrapezoidTest extends IntegratorContract {
  private static final double RADIUS = 1.02 * Si.UM;
  private static final Solvent WATER = new Solvent(0.96 * Si.CP, Si.kT(295.15));

  private static SimulationBuilder sphere(double height, double radius, Solvent solvent) {
    Particles sphere = Particles.at(new Vec3(0, 0, height * radius)).withRadius(radius);
    return Simulation.of(sphere.withMass(3.1e-15).withOrientations(new Orientations(1)), solvent)
        .box(Box.aboveWall())
        .mobility(new LubricatedWall().withTolerance(1e-10))
        .integrator(new SplitTrapezoid());
  }

  /** The microroller of the paper, in SI units. */
  private static SimulationBuilder roller() {
    double firmRange = 0.02 * RADIUS / Math.log(10);
    return sphere(1.2, RADIUS, WATER)
        .force(Gravity.downward(Si.GRAVITY))
        .force(Walls.of(Potentials.exponential(4 * WATER.kT(), 0.99 * RADIUS, firmRange)))
        .force(Walls.of(Potentials.exponential(8 * WATER.kT(), RADIUS, 0.04 * RADIUS)))
        .timeStep(0.01);
  }

  @Override
  protected SimulationBuilder system() {
    Box box = Box.aboveWall(9.5 * A, 9.5 * A);
    return Simulation.of(
            Suspensions.layer(8, A, box, 1.3 * A).withOrientations(new Orientations(8)), SOLVENT)
        .box(box)
        .mobility(new LubricatedWall())
        .force(Gravity.downward(5))
        .force(Pairs.of(Potentials.exponential(5, 2 * A, 0.1 * A)))
        .integrator(new SplitTrapezoid().spinning(new Vec3(0, 3 / TAU, 0), 6))
        .timeStep(0.01 * TAU);
  }

  private static Estimate height(Integrator scheme, int steps) {
    return Fixtures.average(
        roller().integrator(scheme).build(),
        steps,
        10,
        s -> s.particles().position(0).z() / RADIUS);
  }

  @Override
  protected Equilibrium equilibrium() {
    HeightAverages exact = HeightAverages.of(roller(), 4 * RADIUS);
    double driftless =
        exact.mean((h, n) -> h / n[2][2]) / exact.mean((h, n) -> 1 / n[2][2]) / RADIUS;
    assertEquals(1.165, driftless, 0.002);
    return new Equilibrium(
        height(new SplitTrapezoid(), 80_000), exact.mean((h, n) -> h) / RADIUS, 0.002, driftless);
  }

  @Test
  void theSingleRollerHasItsAverages() {
    HeightAverages averages = HeightAverages.of(roller(), 4 * RADIUS);
    assertEquals(1.221, averages.mean((h, n) -> h) / RADIUS, 0.002);
    assertEquals(0.1126, WATER.kT() * averages.mean((h, n) -> n[0][0]) * 1e12, 0.0005);
    HeightAverages.Quantity advance = (h, n) -> 2 * Math.PI * n[0][4] / n[4][4] / Si.UM;
    assertEquals(0.234, averages.mean(advance), 0.002);
    assertEquals(2.04e-18, 2 * Math.PI * 9.8 / averages.mean((h, n) -> n[4][4]), 0.02e-18);
    assertEquals(
        0.498,
        HeightAverages.of(roller().mobility(Rpy.aboveWall()), 4 * RADIUS).mean(advance),
        0.005);
    assertRefused(() -> HeightAverages.of(roller(), 1.5 * RADIUS), "rises above");
  }

  private static double drift(SplitTrapezoid scheme) {
    var system = sphere(1.5, A, SOLVENT).integrator(scheme).timeStep(1e-6 * TAU);
    return OneStepDrift.of(system).velocity().z() * TAU / A;
  }

  @Test
  void theDriftIsTheDivergenceOnlyWithHalfThePrintedDifference() {
    assertEquals(0.4148, drift(new SplitTrapezoid()), 2e-4);
    assertEquals(0.626, drift(new SplitTrapezoid().withWrongFarDrift(2)), 1e-3);
    assertEquals(0.203, drift(new SplitTrapezoid().withWrongFarDrift(0)), 1e-3);
  }

  @Test
  void aSpinningSphereRollsUnlessItsTorqueIsCut() {
    var cold = sphere(1.1, A, SOLVENT.withKT(0)).timeStep(0.1);
    Vec3 spin = new Vec3(0, 2.5, 0);
    Simulation free = cold.integrator(new SplitTrapezoid().spinning(spin)).build();
    free.run(4);
    assertEquals(0.0523, free.particles().position(0).x() / (0.4 * A * 2.5), 1e-4);
    assertEquals(Math.sin(0.5), free.particles().orientations().get(0).y(), 1e-9);
    double torque = free.kept("driving torques")[1];
    Simulation cut = cold.integrator(new SplitTrapezoid().spinning(spin, torque / 2)).build();
    cut.run(4);
    assertEquals(free.particles().position(0).x() / 2, cut.particles().position(0).x(), 1e-9);
  }

  @Test
  void isOfSecondOrderWithoutNoise() {
    double[] heights = new double[3];
    for (int k = 0; k < 3; k++) {
      Simulation sim = roller().solvent(WATER.withKT(0)).timeStep(0.02 / (1 << k)).build();
      sim.runFor(0.2);
      heights[k] = sim.particles().position(0).z();
    }
    assertEquals(4, (heights[0] - heights[1]) / (heights[1] - heights[2]), 0.3);
  }

  @Test
  void needsLubrication() {
    assertRefused(() -> roller().mobility(Rpy.aboveWall()).build(), "LubricatedWall");
  }
}
