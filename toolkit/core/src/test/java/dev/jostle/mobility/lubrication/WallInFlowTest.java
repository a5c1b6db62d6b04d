package dev.jostle.mobility.lubrication;

import static dev.jostle.contract.Fixtures.assertClose;
import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.integrator.ErmakMcCammon;
import dev.jostle.math.Mat3;
import dev.jostle.math.Orientations;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.Rpy;
import dev.jostle.mobility.internal.TableResource;
import dev.jostle.mobility.wall.internal.WallFlow;
import dev.jostle.model.Box;
import dev.jostle.model.ImposedFlow;
import dev.jostle.model.LinearFlow;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.rigid.RigidBrownian;
import dev.jostle.rigid.SplitTrapezoid;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class WallInFlowTest {
  private static final Solvent COLD = new Solvent(0.7, 0);
  private static final double A = 0.5;
  private static final double RATE = 0.8;
  private static final LinearFlow SHEAR = new LinearFlow(new Mat3(0, 0, RATE, 0, 0, 0, 0, 0, 0));
  private static final List<Mobility> MOBILITIES = List.of(Rpy.aboveWall(), new LubricatedWall());

  /** Goldman, Cox and Brenner, Chem. Eng. Sci. 22, 653 (1967): h/a, U / hγ̇ and 2Ω / γ̇. */
  private static final double[][] PUBLISHED = {
    {10.0677, 0.99962, 0.99952}, {3.7622, 0.99436, 0.99430}, {2.3524, 0.97768, 0.97780},
    {1.5431, 0.92185, 0.92368}, {1.1276, 0.76692, 0.77916}, {1.0453, 0.65375, 0.67462},
    {1.005004, 0.47861, 0.50818}, {1.003202, 0.45291, 0.48300}
  };

  private static SimulationBuilder system(Particles spheres, Mobility mobility, ImposedFlow flow) {
    return Simulation.of(spheres.withRadius(A), COLD)
        .box(Box.aboveWall())
        .mobility(mobility)
        .flow(flow)
        .integrator(new ErmakMcCammon())
        .timeStep(1e-3);
  }

  private static Vectors velocities(SimulationBuilder system) {
    return system.build().explain().stage("displacement").vectors().scale(1e3);
  }

  @Test
  void oneSphereLagsAsPublished() {
    ImposedFlow lambda = (r, t) -> SHEAR.velocity(r);
    for (double[] row : PUBLISHED) {
      Particles bead = Particles.at(Vec3.Z.times(A * row[0]));
      Particles ball = bead.withOrientations(new Orientations(1));
      double speed = RATE * A * row[0];
      for (ImposedFlow flow : List.of(SHEAR, lambda)) {
        for (Mobility mobility : MOBILITIES) {
          assertEquals(row[1], velocities(system(bead, mobility, flow)).x(0) / speed, 1e-3);
        }
        var split = system(bead, new LubricatedWall(), flow).integrator(new SplitTrapezoid());
        assertEquals(row[1], velocities(split).x(0) / speed, 1e-3);
        for (var system :
            List.of(
                system(ball, Rpy.aboveWall(), flow),
                system(ball, Rpy.aboveWall(), flow)
                    .integrator(RigidBrownian.randomFiniteDifference()),
                system(ball, new LubricatedWall(), flow).integrator(new SplitTrapezoid()))) {
          var sim = system.build();
          sim.step();
          assertEquals(row[1], sim.particles().position(0).x() / (speed * 1e-3), 1e-3);
          assertEquals(row[2], 4 * sim.particles().orientations().get(0).y() / (RATE * 1e-3), 1e-3);
        }
      }
    }
  }

  /** Goren and O'Neill's force on a touching sphere is 3.23 times 6πηa u; its drag is 6πηa²/gap. */
  @Test
  void aSphereSlowsDownAtAStagnationPoint() {
    ImposedFlow flow = (r, t) -> new Vec3(r.x() * r.z(), r.y() * r.z(), -r.z() * r.z());
    Vectors u =
        velocities(system(Particles.at(Vec3.Z.times(1.001 * A)), new LubricatedWall(), flow));
    assertEquals(-3.23, u.z(0) / (0.001 * A * A), 0.07);
  }

  @Test
  void theGeneratorGivesTheTable() {
    double[] row = TableResource.read(WallFlow.class, "flow.csv")[13];
    assertArrayEquals(Arrays.copyOfRange(row, 1, 4), Collocation.inFlow(0.1), 1e-6);
  }

  /** Batchelor and Green's pair parts at 4.08 gaps, in radii, times the rate of the flow. */
  @Test
  void aFilmKeepsAPairApart() {
    Vec3 axis = new Vec3(1, 0, -1).unit();
    Vec3 high = new Vec3(0, 0, 300 * A);
    var pair = Particles.at(high, high.plus(axis.times(2.03 * A)));
    Function<Mobility, Double> approach =
        mobility -> {
          Vectors u = velocities(system(pair, mobility, SHEAR));
          return u.get(1).minus(u.get(0)).dot(axis) / (-RATE / 2 * 2.03 * A);
        };
    assertEquals(1, approach.apply(new LubricatedWall().withoutPairs()), 1e-3);
    assertEquals(0.13, approach.apply(new LubricatedWall().withTolerance(1e-8)), 0.03);
  }

  @Test
  void aPrescribedSpinHoldsInAFlow() {
    var pair =
        Particles.at(new Vec3(0, 0, 0.55), new Vec3(1.05, 0, 0.7))
            .withOrientations(new Orientations(2));
    var sim =
        system(pair, new LubricatedWall().withTolerance(1e-8), SHEAR)
            .integrator(new SplitTrapezoid().spinning(Vec3.Y.times(-0.3)))
            .build();
    Vectors spins = sim.explain().stage("angular predictor").vectors();
    assertClose(Vectors.of(Vec3.Y, Vec3.Y).scale(-0.3), spins, 1e-6);
  }

  @Test
  void aFlowMustRestAtTheWall() {
    Particles bead = Particles.at(Vec3.Z);
    for (Mobility mobility : MOBILITIES) {
      assertRefused(
          () -> system(bead, mobility, LinearFlow.shear(1)).build(), "slides along", "r.z()");
      assertRefused(
          () -> system(bead, mobility, (r, t) -> Vec3.X.times(r.y())).build(), "slides along");
      assertRefused(() -> system(bead, mobility, (r, t) -> Vec3.Z).build(), "passes through");
      var late = system(bead, mobility, (r, t) -> Vec3.X.times(t)).build();
      assertTrue(
          assertThrows(SimulationException.class, () -> late.run(3))
              .getMessage()
              .contains("slides"));
    }
  }
}
