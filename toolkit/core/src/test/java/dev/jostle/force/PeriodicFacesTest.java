package dev.jostle.force;

import static dev.jostle.contract.Fixtures.SOLVENT;
import static dev.jostle.contract.Refusals.assertRefused;
import static dev.jostle.force.Evaluations.brownian;
import static dev.jostle.force.Evaluations.loadsAt;
import static dev.jostle.force.Evaluations.loadsOf;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.constraint.RigidBonds;
import dev.jostle.contract.Fixtures;
import dev.jostle.contract.Heard;
import dev.jostle.integrator.ConstrainedMidpoint;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.SlenderDrag;
import dev.jostle.model.BodyShape;
import dev.jostle.model.Box;
import dev.jostle.model.LinearFlow;
import dev.jostle.model.Particles;
import dev.jostle.polymer.Chains;
import dev.jostle.rigid.BodyForces;
import dev.jostle.sim.Force;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PeriodicFacesTest {
  private static final Box TILTED = Box.periodic(5, 6, 4.5).withTilt(1.2, -0.7, 2);
  private static final Box ROD_BOX = Box.periodic(11.2, 6, 7);
  private static final Particles ROD = Chains.straight(16, 0.7).withRadius(0.3).bondedAsRing();
  private static final Particles WHOLE =
      Chains.wormlike(40, 0.9, 3, 5).withRadius(0.4).plus(Chains.ring(30, 0.9).withRadius(0.4));

  private static Particles wrapped(Particles whole, Box box) {
    Vectors x = new Vectors(whole.size());
    IntStream.range(0, x.size()).forEach(i -> x.set(i, box.wrap(whole.position(i))));
    return whole.withPositions(x);
  }

  private static SimulationBuilder in(Box box, Particles particles, Force... forces) {
    SimulationBuilder system = Simulation.of(particles, SOLVENT).box(box);
    List.of(forces).forEach(system::force);
    return system;
  }

  @Test
  void wrappedMoleculesFeelWhatWholeOnesDo() {
    for (Force force :
        List.of(
            Bonds.harmonic(30, 0.7),
            Bonds.harmonic(6, 0.6),
            Bonds.fene(30, 1.5),
            Bending.cosine(4.2),
            new BondAlignment(1.7),
            SpringNetwork.restingAs(
                WHOLE.withPositions(WHOLE.positions().copy().scale(0.9)), 20))) {
      Loads whole = loadsOf(in(Box.open(), WHOLE, force));
      Loads cut = loadsOf(in(TILTED, wrapped(WHOLE, TILTED), force));
      Fixtures.assertClose(whole.forces(), cut.forces(), 1e-11);
      assertArrayEquals(whole.virial().toArray(), cut.virial().toArray(), 1e-9, force.describe());
    }
  }

  @Test
  void tethersAndTrapsHoldTheMoleculesThatWereMadeWhole() {
    Particles cut = wrapped(WHOLE, TILTED);
    Force trap = Traps.harmonic(7, cut.position(39)).on(39);
    var system = in(TILTED, cut, Traps.tethers(3), trap, Bonds.harmonic(30, 0.9));
    assertEquals(0, loadsOf(system).energy(), 1e-20);
  }

  @Test
  void aSpringThatARunHasStretchedStaysSo() {
    var system = in(TILTED, Chains.straight(2, 0.5), Bonds.harmonic(30, 0.5));
    Simulation sim = brownian(system, 1e-3).build();
    sim.step();
    sim.particles().positions().set(0, -1, 1, 1).set(1, 3.5, 1, 1);
    assertEquals(240, sim.continueWith(b -> b.timeStep(2e-3)).potentialEnergy(), 1e-12);
    Particles linkedAnew = sim.particles().bondedAsChain();
    assertEquals(0, sim.continueWith(b -> b.particles(linkedAnew)).potentialEnergy(), 1e-12);
  }

  @Test
  void wrappedRodsAreMadeWhole() {
    for (RigidBonds rods : List.of(RigidBonds.ofLength(0.9), RigidBonds.asPlaced())) {
      var system = brownian(in(TILTED, wrapped(WHOLE, TILTED)), 1e-4).constraint(rods);
      Simulation sim = system.integrator(new ConstrainedMidpoint()).build();
      sim.run(5);
      for (int[] bond : WHOLE.topology().bonds()) {
        assertEquals(
            0.9,
            sim.particles().position(bond[0]).minus(sim.particles().position(bond[1])).norm(),
            1e-5);
      }
    }
    assertRefused(
        in(ROD_BOX, ROD).constraint(RigidBonds.ofLength(0.7))::setup,
        "closes a loop",
        "Bonds.harmonic");
  }

  @Test
  void aRingMayWindRoundTheBox() {
    assertEquals(
        0, loadsOf(in(ROD_BOX, ROD, Bending.cosine(3), Bonds.harmonic(30, 0.7))).energy(), 1e-12);
    assertRefused(in(ROD_BOX, ROD).mobility(new SlenderDrag(0.7, 1.4))::setup, "closes a loop");
    Loads taut = loadsOf(in(ROD_BOX, ROD, Bonds.harmonic(30, 0.5)));
    assertEquals(0, taut.forces().norm(), 1e-12);
    assertEquals(-30 * 0.2 * 11.2, taut.virial().xx(), 1e-11);
  }

  /** A ring across the gradient is stretched without end, by images that the box has long reset. */
  @Test
  void shearStretchesAWindingRing() {
    Vectors x = new Vectors(16);
    IntStream.range(0, 16).forEach(i -> x.set(i, 0, 0.3 * i, 0));
    var ring = in(Box.periodic(4, 4.8, 5), ROD.withPositions(x), Bonds.harmonic(30, 0));
    Simulation sim =
        brownian(ring, 0.01).solvent(SOLVENT.withKT(0)).flow(LinearFlow.shear(0.5)).build();
    sim.run(600);
    assertEquals(sim.potentialEnergy(), sim.continueWith(b -> b.timeStep(0.02)).potentialEnergy());
    assertEquals(16 * 15 * 0.09 * (1 + 9), sim.potentialEnergy(), 1e-8);
    String message = assertThrows(SimulationException.class, () -> sim.run(1000)).getMessage();
    assertTrue(message.contains("nearly half the box"), message);
  }

  @Test
  void aSpringMayBeLongerThanHalfTheBox() {
    Particles pair = Chains.straight(2, 4.4);
    List<String> heard =
        Heard.during(
            () -> {
              assertEquals(
                  15 * 0.04, loadsOf(in(TILTED, pair, Bonds.harmonic(30, 4.2))).energy(), 1e-12);
              assertEquals(
                  0.2 * 4.4 * 4.4,
                  loadsOf(in(TILTED, pair, Bonds.harmonic(0.4, 0))).energy(),
                  1e-12);
              Setup rod =
                  in(TILTED, pair, Bonds.harmonic(0, 0))
                      .constraint(RigidBonds.ofLength(4.4))
                      .setup();
              assertEquals(4.4, rod.particles().position(1).x());
            });
    assertEquals(List.of(), heard);
    var stretched = in(TILTED, Chains.straight(2, 3), Bonds.harmonic(30, 0));
    heard = Heard.during(() -> assertEquals(135, loadsOf(stretched).energy(), 1e-12));
    assertTrue(heard.size() == 1 && heard.get(0).contains("taken as stretched"), heard::toString);
  }

  @Test
  void aTrapPullsThroughAFace() {
    Vec3 center = new Vec3(0.1, 3, 2);
    Particles bead = Particles.at(new Vec3(4.8, 3, 2)).withRadius(0.4);
    for (Force trap :
        List.of(
            Traps.harmonic(7, center),
            Traps.moving(new Vec3(7, 0, 0), center, Vec3.Y),
            Traps.of(Potentials.harmonic(7, 0), center),
            BodyForces.tether(Vec3.ZERO, 7, center))) {
      Loads loads = loadsOf(in(TILTED, bead.withShape(BodyShape.rod(2, 0.2)), trap));
      assertEquals(7 * 0.3, loads.forces().x(0), 1e-12, trap.describe());
    }
  }

  @Test
  void aTrapDoesNotTearAMolecule() {
    Particles chain = Chains.straight(9, 0.9).shifted(new Vec3(1.5, 0, 0));
    Loads loads = loadsOf(in(TILTED, chain, Traps.harmonic(7, Vec3.ZERO)));
    for (int i = 0; i < 9; i++) {
      assertEquals(-7 * (0.9 * i - 3.5), loads.forces().x(i), 1e-12);
    }
  }

  @Test
  void aTrapThatHoldsFromNearbyStretchesAndOneThatFadesRepeats(@TempDir Path folder) {
    Particles bead = Particles.atOrigin(1).withRadius(0.4);
    Vec3 away = new Vec3(9.7, 0, 0);
    var held = brownian(in(TILTED, bead, Traps.harmonic(7, Vec3.ZERO)), 1e-3);
    Simulation sim = held.build();
    sim.particles().positions().set(0, away);
    assertEquals(-7 * 9.7, sim.loads().forces().x(0), 1e-12);
    sim.save(folder.resolve("held"));
    Simulation resumed = held.particles(bead.shifted(away)).build();
    resumed.restore(folder.resolve("held"));
    assertEquals(-7 * 9.7, resumed.loads().forces().x(0), 1e-12);

    var well =
        Potentials.custom(
            "well",
            Double.POSITIVE_INFINITY,
            r -> -Math.exp(-r * r),
            r -> 2 * r * Math.exp(-r * r));
    for (RadialPotential fading : List.of(Potentials.soft(7, 0.9), well)) {
      Setup setup = in(TILTED, bead, Traps.of(fading, Vec3.ZERO)).setup();
      setup.particles().positions().set(0, away);
      assertEquals(fading.slope(0.3), loadsAt(setup, 0).forces().x(0), 1e-12);
    }
  }

  @Test
  void noVirialDependsOnTheOrigin() {
    Box slit = Box.slit(9, 8, 7);
    Particles ions =
        Chains.selfAvoiding(8, 0.9, 0.8, 3).withCharge(0.6).shifted(new Vec3(8, 1, 3.5));
    DoubleFunction<double[]> virial =
        offset -> {
          Vec3 by = new Vec3(3, -2, 5).times(offset);
          Particles group = Particles.at(new Vec3(1, 1, -0.5).plus(by)).withCharge(-1);
          Coulomb coulomb = Coulomb.withStrength(1.6).withChargedWalls().withFixedCharges(group);
          return loadsOf(
                  in(
                      slit.withOrigin(by),
                      ions.shifted(by),
                      coulomb,
                      Bonds.fene(30, 1.5),
                      Bending.cosine(2),
                      new BondAlignment(1.1),
                      Pairs.wca(1.3, 0.9),
                      new HostedPairs(Potentials.soft(3, 1.5), 1.1),
                      Walls.wca(1.3, 2),
                      Gravity.downward(2),
                      Traps.harmonic(3, Vec3.X)))
              .virial()
              .toArray();
        };
    assertArrayEquals(virial.apply(0), virial.apply(17), 1e-8);
  }
}
