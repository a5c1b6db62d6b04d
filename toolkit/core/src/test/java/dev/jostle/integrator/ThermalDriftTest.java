package dev.jostle.integrator;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jostle.analysis.Averages;
import dev.jostle.constraint.Holonomic;
import dev.jostle.contract.Fixtures;
import dev.jostle.force.Forces;
import dev.jostle.force.PseudoPotential;
import dev.jostle.math.Estimate;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.mobility.VariableMobility;
import dev.jostle.model.DiagonalField;
import dev.jostle.model.Particles;
import dev.jostle.random.UniformNoise;
import dev.jostle.sim.Constraint;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import dev.jostle.verify.LimitingLaw;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The examples of Grassia, Hinch and Nitsche, J. Fluid Mech. 282, 373 (1995). */
class ThermalDriftTest {
  private static final double KT = Fixtures.SOLVENT.kT();
  private static final double TURN = 2 * Math.PI;

  private static SimulationBuilder walkers(int count, Vec3 start, Integrator scheme) {
    return Simulation.of(Particles.at(start).repeated(count).withMass(0.05 / KT), Fixtures.SOLVENT)
        .integrator(scheme)
        .timeStep(1e-5);
  }

  private static SimulationBuilder line(int count, Integrator scheme) {
    var mobility = DiagonalField.alongX(x -> (0.75 + 0.25 * Math.cos(TURN * x)) / KT);
    return walkers(count, Vec3.ZERO, scheme).mobility(VariableMobility.of(mobility));
  }

  private static LimitingLaw alongX(SimulationBuilder system, double from, double to) {
    return LimitingLaw.of(system, from, to, s -> Vectors.of(Vec3.X.times(s)), x -> x.x(0));
  }

  private static Estimate average(SimulationBuilder system, int steps, ToDoubleFunction<Vec3> f) {
    Simulation sim = system.build();
    sim.run(steps / 10);
    Particles all = sim.particles();
    var series =
        sim.observe(
            20,
            "mean",
            s ->
                IntStream.range(0, all.size()).mapToObj(all::position).mapToDouble(f).sum()
                    / all.size());
    sim.run(steps);
    return Averages.mean(series);
  }

  @Test
  void aVaryingDiffusivityNeedsTheDriftExactlyOnce() {
    Integrator[] schemes = {
      new ErmakMcCammon(), new FixmanMidpoint(), WrongDrift.none(), WrongDrift.doubled()
    };
    double[] exact = {0, 0, 2 * Math.sqrt(2) - 3, 1.0 / 6};
    for (int k = 0; k < schemes.length; k++) {
      assertEquals(exact[k], alongX(line(1, schemes[k]), 0, 1).mean(x -> Math.cos(TURN * x)), 5e-4);
      var system = line(32, schemes[k]).timeStep(1e-3).noise(new UniformNoise(k));
      Estimate measured = average(system, 10_000, r -> Math.cos(TURN * r.x()));
      Fixtures.assertAgrees(exact[k], measured, 0.005);
      Fixtures.assertDiffers(exact[(k + 2) % 4], measured, 0.005);
    }
  }

  @Test
  void inertiaNeedsNoDrift() {
    var system = line(64, new ForwardLangevin()).timeStep(5e-4);
    Estimate measured = average(system, 20_000, r -> Math.cos(TURN * r.x()));
    Fixtures.assertAgrees(0, measured, 0.005);
    Fixtures.assertDiffers(2 * Math.sqrt(2) - 3, measured, 0.005);
  }

  /** In the coordinate q = ½ + sin(π (x - ½) / 2) / √2, mass and friction carry (dx/dq)². */
  @Test
  void aStretchedCoordinateNeedsTheInertialPotential() {
    DiagonalField.Profile stretch = q -> 1 / (1 - 2 * (q - 0.5) * (q - 0.5));
    var system =
        walkers(1, Vec3.X.times(0.5), new FixmanMidpoint())
            .mobility(VariableMobility.of(DiagonalField.alongX(q -> 1 / stretch.at(q))));
    DoubleUnaryOperator wave = q -> -Math.cos(4 * Math.asin(Math.sqrt(2) * (q - 0.5)));
    assertEquals(-1.0 / 15, alongX(system, 0, 1).mean(wave), 5e-4);
    system.force(PseudoPotential.inertial(DiagonalField.alongX(stretch)));
    assertEquals(0, alongX(system, 0, 1).mean(wave), 5e-4);
  }

  /** The angle on an ellipse with a = 2 and b = 1, for weights (wx, wy) along the axes. */
  private static DiagonalField.Profile inAngle(double wx, double wy) {
    return t -> wy + (4 * wx - wy) * Math.sin(t) * Math.sin(t);
  }

  @Test
  void aVaryingMassShapesTheEquilibriumUntilAPotentialUndoesIt() {
    var mass = DiagonalField.alongX(inAngle(0.1, 0.05));
    var system =
        walkers(128, Vec3.ZERO, ForwardLangevin.withMass(mass))
            .mobility(FreeDraining.friction(0.8))
            .timeStep(2e-3);
    ToDoubleFunction<Vec3> square = r -> Math.pow(Math.cos(r.x()), 2);
    Estimate rigid = average(system, 5000, square);
    Fixtures.assertAgrees(0.3905, rigid, 0.005);
    Fixtures.assertDiffers(0.5, rigid, 0.005);
    var arclength = DiagonalField.alongX(inAngle(1, 1));
    system
        .force(PseudoPotential.rigidToStiff(mass, arclength))
        .force(PseudoPotential.wellWidth(arclength));
    Estimate stiff = average(system, 5000, square);
    Fixtures.assertAgrees(0.5, stiff, 0.005);
    Fixtures.assertDiffers(0.4201, stiff, 0.005);
  }

  private static SimulationBuilder ellipse(int count, Constraint g, Integrator scheme) {
    return walkers(count, new Vec3(2, 0, 0), scheme)
        .constraint(g)
        .mobility(VariableMobility.of(DiagonalField.constant(1, 0.5, 1)));
  }

  private static double onEllipse(Constraint g, Integrator scheme) {
    return LimitingLaw.of(
            ellipse(1, g, scheme),
            0,
            Math.PI / 2,
            t -> Vectors.of(new Vec3(2 * Math.cos(t), Math.sin(t), 0)),
            x -> Math.atan2(x.y(0), x.x(0) / 2))
        .mean(t -> Math.cos(t) * Math.cos(t));
  }

  @Test
  void theFormOfAStiffConstraintIsPhysical() {
    var plain = Holonomic.surface((x, y, z) -> x * x / 4 + y * y - 1);
    var distance = Holonomic.surface((x, y, z) -> (x * x / 4 + y * y - 1) / Math.hypot(x / 4, y));
    for (Integrator scheme :
        new Integrator[] {new ConstrainedMidpoint(), new ConstraintImpulses()}) {
      assertEquals(0.4201, onEllipse(plain, scheme), 5e-4);
      assertEquals(0.4201, onEllipse(distance.asStiffSprings(), scheme), 5e-4);
      assertEquals(0.5, onEllipse(plain.asStiffSprings(), scheme), 5e-4);
    }
    assertEquals(0.4576, onEllipse(plain, ConstrainedMidpoint.wrongUnprojectedNoise()), 5e-4);
  }

  @Test
  void aRigidConstraintWithInertiaFollowsTheMassTensor() {
    var g =
        Holonomic.surface((x, y, z) -> x * x / 4 + y * y - 1)
            .withGradient(
                (r, out) -> {
                  out[0] = r[0] / 2;
                  out[1] = 2 * r[1];
                });
    var scheme = ForwardLangevin.withMass(DiagonalField.constant(0.4, 0.1, 1));
    Estimate measured =
        average(ellipse(128, g, scheme).timeStep(4e-3), 20_000, r -> r.x() * r.x() / 4);
    var mass = inAngle(0.4, 0.1);
    double[] t = IntStream.range(0, 100).mapToDouble(k -> TURN * k / 100).toArray();
    double exact =
        Arrays.stream(t).map(s -> Math.pow(Math.cos(s), 2) * Math.sqrt(mass.at(s))).sum()
            / Arrays.stream(t).map(s -> Math.sqrt(mass.at(s))).sum();
    Fixtures.assertAgrees(exact, measured, 0.005);
    Fixtures.assertDiffers(0.4201, measured, 0.005);
  }

  /** The stationary value of the forward scheme at this step is -0.0195, and the exact -0.0793. */
  @Test
  void aLargeStepSmearsTheEquilibrium() {
    var system =
        walkers(64, Vec3.ZERO, new ErmakMcCammon())
            .mobility(FreeDraining.friction(KT))
            .force(Forces.field("wave", (r, t) -> Vec3.X.times(KT * Math.sin(TURN * r.x()))))
            .noise(new UniformNoise(1))
            .timeStep(0.03);
    Estimate measured = average(system, 30_000, r -> Math.cos(TURN * r.x()));
    Fixtures.assertAgrees(-0.0195, measured, 0);
    Fixtures.assertDiffers(-0.0793, measured, 0);
  }
}
