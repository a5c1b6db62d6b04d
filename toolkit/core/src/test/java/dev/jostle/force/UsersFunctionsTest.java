package dev.jostle.force;

import static dev.jostle.contract.Fixtures.SOLVENT;
import static dev.jostle.contract.Refusals.assertRefused;
import static dev.jostle.force.Evaluations.brownian;
import static dev.jostle.force.Evaluations.loadsOf;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.jostle.contract.Fixtures;
import dev.jostle.contract.Heard;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.BodyShape;
import dev.jostle.model.Box;
import dev.jostle.model.DiagonalField;
import dev.jostle.model.Group;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.model.Suspensions;
import dev.jostle.neighbors.HardSpheres;
import dev.jostle.polymer.Chains;
import dev.jostle.rigid.BodyForces;
import dev.jostle.sim.Force;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UsersFunctionsTest {
  private static final double ENDLESS = Double.POSITIVE_INFINITY;

  private static SimulationBuilder onPair(double distance, Force force) {
    Particles pair = Chains.straight(2, distance).withRadius(0.4 * distance);
    return Simulation.of(pair, SOLVENT).force(force);
  }

  private static void assertTold(String words, Runnable work) {
    List<String> heard = Heard.during(work);
    assertEquals(1, heard.stream().filter(text -> text.contains(words)).count(), heard::toString);
  }

  private static RadialPotential soft(double range, double sign) {
    return Potentials.custom(
        "soft",
        range,
        r -> 10 * Math.pow(1 - r / range, 2),
        r -> sign * 20 / range * (1 - r / range));
  }

  private static RadialPotential wormlike(double cutoff) {
    return Potentials.custom(
        "wormlike",
        cutoff,
        r -> 19 * (2.1 / 4 / (1 - r / 2.1) - r / 4 + r * r / 4.2),
        r -> 19 * (0.25 / Math.pow(1 - r / 2.1, 2) - 0.25 + r / 2.1));
  }

  private static List<SimulationBuilder> uses(RadialPotential potential, double range) {
    Box box = Box.slit(9 * range, 9 * range, 9 * range).withOrigin(new Vec3(0, 0, -range / 2));
    Particles bodies = Chains.straight(2, range / 2).withShape(BodyShape.rod(range / 2, range / 9));
    return List.of(
            Pairs.of(potential),
            Bonds.of(potential),
            Walls.of(potential),
            Traps.of(potential, Vec3.ZERO),
            new HostedPairs(potential, range),
            BodyForces.pairs(potential),
            BodyForces.wall(potential))
        .stream()
        .map(force -> Simulation.of(bodies, SOLVENT).box(box).force(force))
        .toList();
  }

  @Test
  void aSlopeThatIsNotTheEnergysIsNoticedWhereverItIsUsed() {
    for (double range : new double[] {1.4, 3e-8}) {
      uses(soft(range, 1), range).forEach(use -> assertTold("not that of its energy", use::setup));
      uses(soft(range, -1), range)
          .forEach(use -> assertEquals(List.of(), Heard.during(use::setup)));
      var halved = Potentials.custom("spring", ENDLESS, r -> r * r, r -> r);
      assertTold("not that of its energy", onPair(range, Bonds.of(halved))::setup);
    }
  }

  @Test
  void aForceThatIsNotTheEnergysIsNoticedOnceItShows() {
    for (double factor : new double[] {2, 1}) {
      Force well = Forces.potential("well", r -> r.normSquared(), (r, t) -> r.times(-factor));
      Force law =
          Forces.custom(
              "law",
              (at, loads) -> {
                loads.addEnergy(Math.pow(at.positions().x(0), 2));
                loads.forces().add(0, -factor * at.positions().x(0), 0, 0);
              });
      for (Force force : List.of(well, law)) {
        Simulation sim =
            brownian(Simulation.of(Particles.atOrigin(1), SOLVENT).force(force), 0.01).build();
        List<String> heard =
            Heard.during(
                () -> {
                  sim.run(40);
                  sim.potentialEnergy();
                });
        assertEquals(factor == 2 ? 0 : 1, heard.size(), heard::toString);
      }
    }
  }

  @Test
  void aSpringEndsWhereItsTensionDiverges() {
    var fene =
        Potentials.custom(
            "fene", ENDLESS, r -> -2.205 * Math.log(1 - r * r / 4.41), r -> r / (1 - r * r / 4.41));
    for (RadialPotential spring : List.of(wormlike(2.1), wormlike(ENDLESS), fene)) {
      assertEquals(List.of(), Heard.during(onPair(2.09, Bonds.of(spring))::setup));
      assertRefused(onPair(2.11, Bonds.of(spring))::setup, "past its greatest length");
      var pulled = onPair(1, Bonds.of(spring)).force(Forces.constant(new Vec3(1e4, 0, 0)).on(1));
      Simulation sim = brownian(pulled, 1e-3).build();
      assertThrows(SimulationException.class, () -> sim.run(10));
    }
  }

  @Test
  void aBondThatSnapsSaysSoAndOneThatFadesDoesNot() {
    var cut = Potentials.custom("cut", 1.5, r -> r * r, r -> 2 * r);
    assertEquals(List.of(), Heard.during(() -> loadsOf(onPair(1.4, Bonds.of(cut)))));
    assertTold("snapped", () -> loadsOf(onPair(1.6, Bonds.of(cut))));
    var fading =
        Potentials.custom("fading", 2.5, r -> -Math.exp(-r * r), r -> 2 * r * Math.exp(-r * r));
    assertEquals(List.of(), Heard.during(() -> loadsOf(onPair(2.6, Bonds.of(fading)))));
  }

  @Test
  void differencesFindTheirOwnScale() {
    Solvent water = Solvent.water(298);
    double kT = water.kT();
    for (double wavelength : new double[] {532e-9, 500e-9, 1e-5, 2e-10, 3}) {
      double k = 2 * Math.PI / wavelength;
      for (double phase : new double[] {Math.PI / 2, 0.4, 300}) {
        var bead = Particles.at(new Vec3(phase / k, 0, 0));
        var lattice =
            Forces.potential(
                "lattice", r -> 3 * kT * (Math.cos(k * r.x()) + 1e-6 * k * k * r.normSquared()));
        double force = loadsOf(Simulation.of(bead, water).force(lattice)).forces().x(0);
        assertEquals(Math.sin(phase) - 2e-6 * phase, force / (3 * kT * k), 1e-4);
        var mass = DiagonalField.alongX(x -> Math.exp(Math.cos(k * x)));
        force =
            loadsOf(Simulation.of(bead, water).force(PseudoPotential.inertial(mass))).forces().x(0);
        assertEquals(-Math.sin(phase) / 2, force / (kT * k), 1e-4);
      }
    }
    var narrow = Forces.potential("well", r -> -5 * kT * Math.exp(-r.normSquared() / 1e-16));
    Loads loads = loadsOf(Simulation.of(Particles.at(new Vec3(0, 1e-8, 0)), water).force(narrow));
    assertEquals(-1 / Math.E, loads.forces().y(0) / (1e9 * kT), 1e-4);
  }

  @Test
  void aStepThatWasShortEnoughStays() {
    var well = Forces.potential("well", r -> Math.pow(r.x() * r.x() - 1, 2));
    for (double x : new double[] {0, 1e-4, 0.3, 1, 1.001, 2.5}) {
      double slope =
          (Math.pow((x + 1e-5) * (x + 1e-5) - 1, 2) - Math.pow((x - 1e-5) * (x - 1e-5) - 1, 2))
              / 2e-5;
      assertEquals(
          -slope,
          loadsOf(Simulation.of(Particles.at(new Vec3(x, 0, 0)), SOLVENT).force(well))
              .forces()
              .x(0),
          0);
    }
  }

  /** A power of two scales without rounding. No radius is set. */
  @Test
  void buildersAndForcesHaveNoScaleOfTheirOwn() {
    DoubleFunction<Vectors> inUnits =
        s -> {
          double e = s * s * s;
          Box box = Box.periodic(6 * s);
          Vectors spheres = HardSpheres.pack(20, 0.7 * s, box, 1).positions();
          Particles all =
              Particles.at(spheres)
                  .plus(Particles.at(Suspensions.random(9, 0.4 * s, box, 2).positions()))
                  .plus(Chains.selfAvoiding(9, 0.9 * s, 0.8 * s, 3))
                  .plus(Chains.wormlike(5, s, 3 * s, 4).shifted(Vec3.X.times(s)));
          var system =
              Simulation.of(all.withCharge(s), SOLVENT.withKT(e))
                  .box(box)
                  .force(Pairs.soft(3 * e / s, 1.2 * s))
                  .force(Bonds.fene(30 * e / s / s, 1.5 * s))
                  .force(Bending.cosine(2 * e))
                  .force(Pairs.of(Potentials.exponential(e, s, 0.05 * s)))
                  .force(Coulomb.withStrength(e / s).withNeutralizingBackground().byMesh());
          return loadsOf(system).forces().scale(s / e);
        };
    Fixtures.assertClose(inUnits.apply(1), inUnits.apply(0x1p-27), 1e-9);
  }

  @Test
  void aForceBetweenParticlesWithoutAVirialIsNamedInTheStress() {
    Force bare =
        Forces.custom("bare", (at, loads) -> loads.forces().add(0, 1, 0, 0).add(1, -1, 0, 0));
    assertTold("adds no virial", brownian(onPair(1, bare), 0.01).build()::stress);
  }

  @Test
  void aCheckpointComparesWhatADescriptionLeavesOut(@TempDir Path folder) {
    Particles fixed = Particles.at(Vec3.Y, Vec3.Z);
    DoubleFunction<List<Force>> forces =
        p ->
            List.of(
                Pairs.of(soft(p, -1)),
                Traps.of(soft(p, -1), Vec3.Y),
                Coulomb.withStrength(2).withFixedCharges(fixed.withCharge(p, 3 - p)),
                SpringNetwork.restingAs(
                    Particles.at(Vec3.ZERO, Vec3.X.times(p), Vec3.X.times(3)).bondedAsChain(), 5));
    for (int k = 0; k < 4; k++) {
      var system = brownian(Simulation.of(Chains.straight(3, 0.9).withCharge(1), SOLVENT), 0.01);
      system.copy().force(forces.apply(1).get(k)).build().save(folder.resolve("state"));
      system.copy().force(forces.apply(1).get(k)).build().restore(folder.resolve("state"));
      Simulation other = system.force(forces.apply(2).get(k)).build();
      assertRefused(() -> other.restore(folder.resolve("state")), "does not match");
    }
  }

  @Test
  void aForceThatActsOnNothingSaysSo() {
    Particles mixed = Chains.straight(2, 0.9).withType(0, 1).withCharge(0, 2);
    var field = Forces.electric(Vec3.X);
    assertTold("charged", onPair(1, field)::setup);
    assertTold("charged", Simulation.of(mixed, SOLVENT).force(field.on(Group.ofType(0)))::setup);
    assertEquals(List.of(), Heard.during(Simulation.of(mixed, SOLVENT).force(field)::setup));
    assertTold("there are none", Simulation.of(Particles.none(), SOLVENT).force(field)::setup);
    assertTold("does nothing", onPair(1, Pairs.wca(1, 1).excludingBonded())::setup);
    assertTold(
        "does nothing",
        Simulation.of(mixed, SOLVENT).force(Pairs.wca(1, 1).betweenTypes(1, 1))::setup);
  }
}
