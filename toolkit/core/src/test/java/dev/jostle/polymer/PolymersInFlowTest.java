package dev.jostle.polymer;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jostle.constraint.RigidBonds;
import dev.jostle.contract.Heard;
import dev.jostle.force.Bending;
import dev.jostle.force.Forces;
import dev.jostle.math.Mat3;
import dev.jostle.math.Orientations;
import dev.jostle.math.Quaternion;
import dev.jostle.math.Vec3;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.model.Box;
import dev.jostle.model.LinearFlow;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class PolymersInFlowTest {
  /** In rigid rotation of the solvent, the frames of a chain at rest turn with it. */
  @Test
  void dnaTurnsAsAWholeWithARotatingSolvent() {
    var recipe = Dna.circular(16, 0).simulation();
    Setup setup = recipe.setup();
    double omega = 1e-3 / setup.timeStep();
    recipe.solvent(new Solvent(setup.solvent().viscosity(), 0));
    Simulation still = recipe.build();
    Simulation turned =
        recipe.flow(new LinearFlow(new Mat3(0, 0, 0, 0, 0, -omega, 0, omega, 0))).build();
    still.run(500);
    turned.run(500);
    Quaternion rotation = Quaternion.rotation(Vec3.X.times(0.5));
    for (int i = 0; i < 16; i++) {
      Vec3 expected = rotation.rotate(still.particles().orientations().get(i).rotate(Vec3.X));
      Vec3 actual = turned.particles().orientations().get(i).rotate(Vec3.X);
      assertEquals(0, actual.minus(expected).norm(), 2e-3);
    }
  }

  /** Two beads at the distance l have the rotational friction ζ l² / 2. */
  @Test
  void aTorqueAcrossASegmentTurnsIt() {
    Simulation sim =
        Simulation.of(
                Particles.at(Vec3.ZERO, Vec3.Z.times(1.2))
                    .bondedAsChain()
                    .withOrientations(new Orientations(2)),
                new Solvent(0.7, 0))
            .force(Forces.custom("twist", (at, loads) -> loads.torques().add(0, 0, 0.9, 0)))
            .mobility(FreeDraining.friction(1.7))
            .integrator(TwistDynamics.secondOrder(0.3))
            .timeStep(1e-3)
            .build();
    sim.run(500);
    Vec3 axis = sim.particles().orientations().get(0).rotate(Vec3.Z);
    assertEquals(0.5 * 0.9 / (1.7 * 1.44 / 2), Math.atan2(axis.x(), axis.z()), 1e-6);
  }

  private static SimulationBuilder threads(Particles rods, UncrossableThreads rule) {
    return Simulation.of(rods.withRadius(0.05), new Solvent(0.7, 0))
        .constraint(RigidBonds.ofLength(2).asStiffSprings())
        .mobility(FreeDraining.friction(1.7))
        .integrator(rule)
        .timeStep(1e-3);
  }

  /** Jeffery's orbit of a thin rod: cot φ grows at the shear rate. */
  @Test
  void aRodFarFromTheOriginAlignsWithTheShear() {
    Particles rod = Particles.at(new Vec3(0, 99, 0), new Vec3(0, 101, 0)).bondedAsChain();
    Simulation sim = threads(rod, UncrossableThreads.thin()).flow(LinearFlow.shear(1.5)).build();
    sim.run(1000);
    Vec3 axis = sim.particles().position(1).minus(sim.particles().position(0));
    assertEquals(2, axis.norm(), 1e-7);
    assertEquals(1.5, axis.x() / axis.y(), 2e-3);
    assertEquals(150, sim.particles().centerOfMass().x(), 1e-6);
  }

  /** Two linked rings are pulled apart by the shear only if they can cross. */
  @Test
  void linkedRingsStayLinkedInAShearedBox() {
    Vec3[] corners = new Vec3[8];
    for (int k = 0; k < 4; k++) {
      double a = k == 1 || k == 2 ? 1 : -1;
      double b = k < 2 ? -1 : 1;
      corners[k] = new Vec3(a, b, 0);
      corners[4 + k] = new Vec3(0.01, a + 1, b);
    }
    Particles ring = Particles.at(Arrays.copyOf(corners, 4)).bondedAsRing();
    Particles rings = ring.plus(Particles.at(Arrays.copyOfRange(corners, 4, 8)).bondedAsRing());
    for (boolean phantom : new boolean[] {false, true}) {
      Simulation sim =
          threads(rings, phantom ? UncrossableThreads.phantom() : UncrossableThreads.thin())
              .solvent(new Solvent(0.7, 0.3))
              .force(Bending.cosine(2))
              .box(Box.periodic(14))
              .flow(LinearFlow.shear(2))
              .build();
      sim.run(8000);
      Vec3 gap = sim.particles().position(4).minus(sim.particles().position(0));
      assertEquals(phantom, gap.norm() > 8, gap.toString());
      assertEquals(!phantom, Heard.during(sim::stress).toString().contains("contacts"));
    }
  }
}
