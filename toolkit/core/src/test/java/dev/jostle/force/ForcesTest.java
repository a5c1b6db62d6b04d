package dev.jostle.force;

import static dev.jostle.contract.Fixtures.SOLVENT;
import static dev.jostle.force.Evaluations.loadsOf;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.contract.Fixtures;
import dev.jostle.contract.ForceContract;
import dev.jostle.math.Vec3;
import dev.jostle.model.Box;
import dev.jostle.model.Group;
import dev.jostle.model.LinearFlow;
import dev.jostle.model.Particles;
import dev.jostle.model.Suspensions;
import dev.jostle.polymer.Chains;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Force;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class ForcesTest {
  private static SimulationBuilder onChain(Force force) {
    Particles chain =
        Chains.selfAvoiding(9, 0.9, 0.8, 3).withRadius(0.4).withMass(1.9).withCharge(-2);
    return Simulation.of(chain, SOLVENT).force(force);
  }

  private static SimulationBuilder inLiquid(Force force, Box box) {
    return Simulation.of(Suspensions.random(600, 0.4, box, 4), SOLVENT).box(box).force(force);
  }

  private static Particles pair(double distance) {
    return Particles.at(Vec3.ZERO, new Vec3(0, distance, 0)).bondedAsChain();
  }

  @Nested
  class HarmonicBonds extends ForceContract {
    @Override
    protected SimulationBuilder system() {
      return onChain(Bonds.harmonic(30, 0.7));
    }
  }

  @Nested
  class FeneBonds extends ForceContract {
    @Override
    protected SimulationBuilder system() {
      return onChain(Bonds.fene(30, 1.5));
    }
  }

  @Nested
  class CosineBending extends ForceContract {
    @Override
    protected SimulationBuilder system() {
      return onChain(Bending.cosine(4.2));
    }
  }

  @Nested
  class WcaInATiltedBox extends ForceContract {
    @Override
    protected SimulationBuilder system() {
      return inLiquid(Pairs.wca(1.4, 0.9), Box.periodic(9, 10, 8).withTilt(3, -2, 1));
    }
  }

  @Nested
  class LennardJonesInOpenSpace extends ForceContract {
    @Override
    protected SimulationBuilder system() {
      return onChain(Pairs.lennardJones(1.4, 0.8, 2.1).excludingBonded());
    }
  }

  @Nested
  class CustomPairs extends ForceContract {
    @Override
    protected SimulationBuilder system() {
      var soft =
          Potentials.custom("soft", 1.6, r -> Math.pow(1.6 - r, 3), r -> -3 * Math.pow(1.6 - r, 2));
      return inLiquid(Pairs.of(soft), Box.periodic(9));
    }
  }

  @Nested
  class ExternalFields extends ForceContract {
    @Override
    protected SimulationBuilder system() {
      return onChain(Traps.harmonic(new Vec3(1, 2, 0), new Vec3(0.3, 0, 1)).on(0, 4))
          .force(Traps.of(Potentials.harmonic(2, 0.5), new Vec3(1, 1, 1)))
          .force(Traps.tethers(3))
          .force(Gravity.buoyant(2.2, 0.8))
          .force(Forces.constant(new Vec3(1, -2, 3)))
          .force(Forces.electric(new Vec3(0.5, 0, 0.2)))
          .force(Forces.potential("egg box", r -> Math.sin(r.x()) * Math.cos(r.y() + r.z())));
    }

    @Override
    protected boolean isExternal() {
      return true;
    }
  }

  @Nested
  class RepulsiveWalls extends ForceContract {
    @Override
    protected SimulationBuilder system() {
      return inLiquid(Walls.wca(1.4, 0.5), Box.walled(10, 11, 9).withOrigin(new Vec3(-1, 2, 3)));
    }

    @Override
    protected boolean isExternal() {
      return true;
    }
  }

  @Test
  void energiesHaveTheirStatedForms() {
    assertEquals(50 * 0.09, energy(pair(1.3), Bonds.harmonic(100, 1)), 1e-12);
    assertEquals(-15 * 2.25 * Math.log(0.75), energy(pair(0.75), Bonds.fene(30, 1.5)), 1e-12);
    assertEquals(1.4, energy(pair(0.9), Pairs.wca(1.4, 0.9)), 1e-12);
    assertEquals(0, energy(pair(0.9), Pairs.wca(1.4, 0.9).excludingBonded()));
    assertEquals(
        -1.4, energy(pair(0.9 * Math.pow(2, 1 / 6.0)), Pairs.lennardJones(1.4, 0.9, 90)), 1e-9);
    assertEquals(0, energy(Chains.straight(5, 0.8), Bending.cosine(3)), 1e-12);
    assertEquals(4 * 3, energy(Chains.ring(4, 0.8), Bending.cosine(3)), 1e-12);
    var sphere = Particles.at(new Vec3(0, 0, 2)).withRadius(0.5).withMass(3);
    assertEquals(
        (3 - Math.PI / 6 * 0.8) * 2.2 * 2, energy(sphere, Gravity.buoyant(2.2, 0.8)), 1e-12);
  }

  @Test
  void pairsRespectTypes() {
    var mixed = Chains.straight(3, 0.9).withType(0, 1, 1);
    assertEquals(1.4, energy(mixed, Pairs.wca(1.4, 0.9).betweenTypes(1, 0)), 1e-12);
    assertEquals(0, energy(mixed, Pairs.wca(1.4, 0.9).betweenTypes(0, 0)));
    var pushed =
        loadsOf(Simulation.of(mixed, SOLVENT).force(Forces.constant(Vec3.Z).on(Group.ofType(1))));
    assertEquals(new Vec3(0, 0, 2), pushed.forces().sum());
  }

  @Test
  void pairsMatchASumOverAllPairsWhileTheBoxIsSheared() {
    Box box = Box.periodic(9, 10, 8);
    var potential = Potentials.lennardJones(1.4, 0.7, 1.8);
    var setup = inLiquid(Pairs.of(potential), box).flow(LinearFlow.shear(0.5)).setup();
    var x = setup.particles().positions();
    for (int i = 0; i < x.size(); i++) {
      x.add(i, 0, 10 * (i % 7 - 3), 0);
    }
    for (int step = 0; step < 30; step++) {
      var at = new Configuration(setup).set(x, 0.05 * step);
      var loads = new Loads(x.size());
      setup.forces().get(0).add(at, loads);
      double expected = 0;
      for (int i = 0; i < x.size(); i++) {
        for (int j = 0; j < i; j++) {
          expected += potential.energy(at.box().nearestImage(x.get(i).minus(x.get(j))).norm());
        }
      }
      assertEquals(expected, loads.energy(), 1e-9 * Math.abs(expected));
      setup.flow().addVelocity(0.05, x, x);
      x.add(0.01, Fixtures.gaussian(x.size(), step));
    }
  }

  @Test
  void forcesThatCannotActAreRefused() {
    refused("no bonds", Simulation.of(Particles.atOrigin(2), SOLVENT).force(Bonds.harmonic(1, 1)));
    refused("particles 0 and 1", Simulation.of(pair(2), SOLVENT).force(Bonds.fene(1, 1.5)));
    refused("no walls", onChain(Walls.wca(1, 1)));
    refused("type 3", onChain(Pairs.wca(1, 1).betweenTypes(0, 3)));
    refused("half the periodic length", onChain(Pairs.wca(1, 1)).box(Box.periodic(2)));
    refused(
        "without end", onChain(Pairs.wca(1, 1)).box(Box.periodic(9)).flow(LinearFlow.extension(1)));
  }

  private static double energy(Particles particles, Force force) {
    return loadsOf(Simulation.of(particles, SOLVENT).force(force)).energy();
  }

  private static void refused(String cause, SimulationBuilder system) {
    String message = assertThrows(IllegalArgumentException.class, system::setup).getMessage();
    assertTrue(message.contains(cause), message);
  }
}
