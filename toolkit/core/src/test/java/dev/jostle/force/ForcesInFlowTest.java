package dev.jostle.force;

import static dev.jostle.contract.Fixtures.SOLVENT;
import static dev.jostle.contract.Refusals.assertRefused;
import static dev.jostle.force.Evaluations.brownian;
import static dev.jostle.force.Evaluations.loadsAt;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.analysis.Msd;
import dev.jostle.analysis.MultipleTau;
import dev.jostle.analysis.RadialDistribution;
import dev.jostle.analysis.Rheology;
import dev.jostle.constraint.RigidBonds;
import dev.jostle.contract.Fixtures;
import dev.jostle.contract.Heard;
import dev.jostle.integrator.Baoab;
import dev.jostle.integrator.ConstrainedMidpoint;
import dev.jostle.integrator.StochasticHeun;
import dev.jostle.io.TrajectoryFile;
import dev.jostle.math.Estimate;
import dev.jostle.math.Mat3;
import dev.jostle.math.Orientations;
import dev.jostle.math.Quaternion;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.mobility.Rpy;
import dev.jostle.model.Box;
import dev.jostle.model.Flows;
import dev.jostle.model.Frame;
import dev.jostle.model.ImposedFlow;
import dev.jostle.model.LinearFlow;
import dev.jostle.model.Particles;
import dev.jostle.model.Suspensions;
import dev.jostle.model.Trajectory;
import dev.jostle.polymer.Chains;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Force;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ForcesInFlowTest {
  private static final RadialPotential SOFT = Potentials.soft(9, 1.3);
  private static final Box CUBE = Box.periodic(4.2);
  private static final LinearFlow PLANAR = LinearFlow.planarExtension(0.7);

  private static SimulationBuilder gas(Box box, ImposedFlow flow, Force force) {
    Particles gas = Suspensions.uniform(40, 0.3, box, 3);
    return brownian(Simulation.of(gas, SOLVENT).box(box).flow(flow).force(force), 0.01);
  }

  /** Sums over all images of a lattice that the flow has deformed, and that was never reset. */
  private static void assertAgreesWithImages(Simulation sim, Vec3[] edges, int reach) {
    Vectors x = sim.particles().positions();
    Loads expected = new Loads(x.size());
    for (int i = 0; i < x.size(); i++) {
      for (int j = 0; j < i; j++) {
        Vec3 apart = x.get(i).minus(x.get(j));
        for (int axis = 2; axis >= 0; axis--) {
          Vec3 normal = edges[(axis + 1) % 3].cross(edges[(axis + 2) % 3]);
          apart =
              apart.minus(
                  edges[axis].times(Math.rint(apart.dot(normal) / edges[axis].dot(normal))));
        }
        for (int a = -reach; a <= reach; a++) {
          for (int b = -reach; b <= reach; b++) {
            for (int c = -1; c <= 1; c++) {
              Vec3 d =
                  apart.plus(edges[0].times(a)).plus(edges[1].times(b)).plus(edges[2].times(c));
              Vec3 f = d.times(-SOFT.slope(d.norm()) / d.norm());
              expected.forces().add(i, f.x(), f.y(), f.z()).add(j, -f.x(), -f.y(), -f.z());
              expected.addVirial(d.x(), d.y(), d.z(), f.x(), f.y(), f.z());
            }
          }
        }
      }
    }
    Fixtures.assertClose(expected.forces(), sim.loads().forces(), 1e-10);
    assertArrayEquals(expected.virial().toArray(), sim.loads().virial().toArray(), 1e-8);
  }

  @Test
  void pairsFollowEveryShearThatTheBoxAllows() {
    Box slit = Box.slit(4.2, 4.4, 4);
    for (Force force : List.of(Pairs.of(SOFT), new HostedPairs(SOFT, 1))) {
      for (ImposedFlow flow : List.of(Flows.couette(slit, 3), Flows.poiseuille(slit, 3))) {
        Simulation sim = gas(slit, flow, force).build();
        sim.run(60);
        assertAgreesWithImages(sim, new Vec3[] {slit.edge(0), slit.edge(1), Vec3.Z.times(99)}, 1);
      }
      for (int entry : new int[] {1, 2, 5}) {
        double[] k = new double[9];
        k[entry] = 1.1;
        var flow = Flows.oscillating(new LinearFlow(Mat3.of(k)), 1.5);
        Simulation sim = gas(CUBE, flow, force).build();
        for (int stage = 0; stage < 5; stage++) {
          sim.run(47);
          Mat3 map = Mat3.IDENTITY.plus(Mat3.of(k).times(Math.sin(1.5 * sim.time()) / 1.5));
          assertAgreesWithImages(sim, mapped(map, CUBE), 2);
        }
      }
    }
  }

  private static Vec3[] mapped(Mat3 map, Box box) {
    return IntStream.range(0, 3).mapToObj(a -> map.times(box.edge(a))).toArray(Vec3[]::new);
  }

  @Test
  void pairsFollowPlanarExtensionThroughItsResets() {
    for (Mat3 unit :
        List.of(
            Mat3.diagonal(1, -1, 0),
            Mat3.diagonal(-1, 1, 0),
            new Mat3(0.6, 0.8, 0, 0.8, -0.6, 0, 0, 0, 0))) {
      Simulation sim = gas(CUBE, new LinearFlow(unit.times(0.7)), Pairs.of(SOFT)).build();
      Box start = sim.box();
      for (int stage = 0; stage < 4; stage++) {
        sim.run(63);
        double strain = 0.7 * sim.time();
        Mat3 map =
            Mat3.diagonal(Math.cosh(strain), Math.cosh(strain), 1)
                .plus(unit.times(Math.sinh(strain)));
        assertAgreesWithImages(sim, mapped(map, start), 4);
      }
      assertTrue(sim.jumps() > 0);
    }
  }

  @Test
  void turningTheBoxKeepsTheEnergyAndTheTethers() {
    Particles ions = Suspensions.random(20, 0.3, CUBE, 2).withCharge(0.7);
    Coulomb coulomb = Coulomb.withStrength(1.6).withNeutralizingBackground().withTolerance(1e-9);
    var resting = gas(CUBE, LinearFlow.NONE, Traps.tethers(9)).particles(ions).force(coulomb);
    Simulation sim = resting.build();
    sim.run(5);
    Simulation flowing = sim.continueWith(b -> b.flow(PLANAR));
    assertEquals(sim.potentialEnergy(), flowing.potentialEnergy(), 1e-7);
    assertEquals(sim.stress().pressure(), flowing.stress().pressure(), 1e-8);
    assertEquals(Math.atan((Math.sqrt(5) - 1) / 2), flowing.box().turn(), 1e-15);
  }

  /** The flow does work on the ions at the rate that their virial gives. */
  @Test
  void coulombHasTheVirialOfTheExtension() {
    Coulomb coulomb = Coulomb.withStrength(1.6).withNeutralizingBackground().withTolerance(1e-10);
    for (Coulomb force : List.of(coulomb.byEwald(), coulomb.byMesh())) {
      Setup setup =
          gas(CUBE, PLANAR, force)
              .particles(Suspensions.random(12, 0.3, CUBE, 2).withCharge(0.7))
              .setup();
      Vectors start = setup.particles().positions().copy();
      // The box is reset between the two differences about the first time.
      for (double time : new double[] {Math.log((1 + Math.sqrt(5)) / 2) / 0.7, 3.1}) {
        DoubleFunction<Loads> at =
            t -> {
              Mat3 map = Mat3.diagonal(Math.exp(0.7 * t), Math.exp(-0.7 * t), 1);
              IntStream.range(0, 12)
                  .forEach(i -> setup.particles().positions().set(i, map.times(start.get(i))));
              return loadsAt(setup, t);
            };
        double power = (at.apply(time + 1e-4).energy() - at.apply(time - 1e-4).energy()) / 2e-4;
        Mat3 virial = at.apply(time).virial();
        assertEquals(-0.7 * (virial.xx() - virial.yy()), power, 1e-4 * Math.abs(power));
      }
    }
  }

  /** The same lattice is given by the start's edges, deformed and then turned to lie along x. */
  @Test
  void periodicRpyFollowsPlanarExtension() {
    Particles spheres = Suspensions.random(5, 0.4, CUBE, 2).withOrientations(new Orientations(5));
    double[] loads = Fixtures.gaussian(10, 1).data();
    for (Rpy rpy : List.of(Rpy.ewald(), Rpy.periodic(1e-6))) {
      Setup setup = Simulation.of(spheres, SOLVENT).box(CUBE).flow(PLANAR).mobility(rpy).setup();
      Vectors x = setup.particles().positions();
      var flowing = (Mobility.RotationalFactor) setup.mobility();
      flowing.moveTo(new Configuration(setup).set(x, 1));
      Vec3[] edges = mapped(Mat3.diagonal(Math.exp(0.7), Math.exp(-0.7), 1), setup.box());
      Quaternion back = Quaternion.rotation(Vec3.Z.times(-Math.atan2(edges[0].y(), edges[0].x())));
      Vec3 second = back.rotate(edges[1]);
      Box upright = Box.periodic(edges[0].norm(), second.y(), 4.2).withTilt(second.x(), 0, 0);
      var resting =
          (Mobility.Rotational)
              Simulation.of(spheres, SOLVENT).box(upright).mobility(Rpy.ewald()).setup().mobility();
      double[] expected = new double[30];
      resting.apply(
          Vectors.wrap(turned(back, x.data())),
          spheres.orientations(),
          turned(back, loads),
          expected);
      double[] found = new double[30];
      flowing.apply(x, spheres.orientations(), loads, found);
      Fixtures.assertClose(Vectors.wrap(expected), Vectors.wrap(turned(back, found)), 1e-5);
      // The factor B comes from the matrix where the sum is dense, and N B⁻ᵀ w = B w.
      flowing.applyInverseFactor(x, spheres.orientations(), loads, expected);
      flowing.apply(x, spheres.orientations(), expected.clone(), expected);
      flowing.applyFactor(x, spheres.orientations(), loads, found);
      Fixtures.assertClose(Vectors.wrap(expected), Vectors.wrap(found), 1e-4);
    }
  }

  private static double[] turned(Quaternion turn, double[] ofFive) {
    double[] out = new double[ofFive.length];
    for (int start = 0; start < out.length; start += 15) {
      for (int k = start; k < start + 5; k++) {
        Vec3 v = turn.rotate(new Vec3(ofFive[k], ofFive[k + 5], ofFive[k + 10]));
        out[k] = v.x();
        out[k + 5] = v.y();
        out[k + 10] = v.z();
      }
    }
    return out;
  }

  /** Hookean dumbbells have the planar viscosity 4 n kT λ / (1 − 4 Wi²), with λ = ζ / 4k. */
  @Test
  void dumbbellsHaveTheirExactViscosityAtAnyStrain() {
    double relaxation = 2.6 / (4 * 1.7);
    var flow = LinearFlow.planarExtension(0.25 / relaxation);
    for (boolean periodic : new boolean[] {true, false}) {
      var system =
          brownian(
                  Simulation.of(Chains.gaussian(2, 1.5, 1).repeated(40), SOLVENT),
                  0.01 * relaxation)
              .mobility(FreeDraining.friction(2.6))
              .integrator(new StochasticHeun())
              .force(Bonds.harmonic(1.7, 0))
              .flow(flow);
      Simulation sim = (periodic ? system.box(CUBE).force(Pairs.soft(0, 0.2)) : system).build();
      var stress = sim.observeStress(20);
      sim.run(40_000);
      Estimate measured =
          Rheology.of(stress.table(), flow)
              .from(10 * relaxation)
              .viscosity()
              .times(sim.stress().volume() / (40 * 1.3 * relaxation));
      Fixtures.assertAgrees(4 / (1 - 0.25), measured, 0.005);
      Fixtures.assertDiffers(4, measured, 0.005);
      assertTrue(sim.particles().positions().norm() < (periodic ? 200 : 1e8));
    }
  }

  @Test
  void extensionContinuesBitForBit(@TempDir Path folder) {
    Particles dimers = Suspensions.random(40, 0.3, CUBE, 3).bondedAsChains(2);
    var periodic =
        gas(CUBE, PLANAR, Pairs.of(SOFT)).particles(dimers).force(Bonds.harmonic(1.5, 0));
    var open =
        periodic
            .copy()
            .box(Box.open())
            .flow(LinearFlow.extension(0.07))
            .particles(dimers.shifted(new Vec3(1.5e6, 0, 0)));
    for (var system : List.of(periodic, periodic.copy().integrator(new Baoab()), open)) {
      Simulation sim = system.build();
      sim.run(300);
      sim.save(folder.resolve("state"));
      Simulation continued = sim.continueWith(b -> b);
      Simulation restored = system.build();
      restored.restore(folder.resolve("state"));
      for (Simulation each : List.of(sim, continued, restored)) {
        each.run(900);
        assertArrayEquals(sim.particles().positions().data(), each.particles().positions().data());
      }
      assertTrue(sim.jumps() > 0);
      assertEquals(sim.jumps(), restored.jumps());
    }
  }

  @Test
  void theFlowMayChangeOrStop(@TempDir Path folder) {
    Simulation sim = gas(CUBE, PLANAR, Pairs.of(SOFT)).build();
    for (double rate : new double[] {1.9, -0.8, 0.4, 0}) {
      sim.run(77);
      Simulation next = sim.continueWith(b -> b.flow(LinearFlow.planarExtension(rate)));
      assertEquals(sim.potentialEnergy(), next.potentialEnergy(), 1e-9);
      Box start = next.box();
      next.run(30);
      assertAgreesWithImages(
          next, mapped(Mat3.diagonal(Math.exp(0.3 * rate), Math.exp(-0.3 * rate), 1), start), 2);
      sim = next;
    }
    sim.save(folder.resolve("rest"));
    Simulation restored = gas(CUBE, LinearFlow.NONE, Pairs.of(SOFT)).build();
    restored.restore(folder.resolve("rest"));
    assertEquals(sim.potentialEnergy(), restored.potentialEnergy());
    assertRefused(gas(Box.periodic(4, 5, 4), PLANAR, Pairs.of(SOFT))::setup, "square");
    assertRefused(gas(CUBE, PLANAR, Pairs.soft(1, 2.05))::setup, "planar extension leaves");
  }

  /** Two chains in one place make one group, and the third is far from both. */
  @Test
  void gatheringChangesNoInteraction() {
    Particles chain = Chains.straight(3, 0.9).withRadius(0.3);
    Particles three =
        chain.plus(chain.shifted(new Vec3(0.2, 0.8, 0))).plus(chain.shifted(new Vec3(5e3, 0, 0)));
    Vec3 far = new Vec3(1.2e6, 0, 0);
    var system =
        brownian(Simulation.of(three, SOLVENT.withKT(0)), 0.01)
            .mobility(Rpy.unbounded())
            .force(Bonds.harmonic(20, 0.9))
            .force(Pairs.of(SOFT))
            .flow(LinearFlow.extension(0.5));
    Simulation near = system.build();
    Simulation carried = system.particles(three.shifted(far)).build();
    near.run(150);
    carried.run(150);
    assertEquals(List.of(0L, 1L), List.of(near.jumps(), carried.jumps()));
    Fixtures.assertClose(near.loads().forces(), carried.loads().forces(), 1e-6);
  }

  @Test
  void rodsSurviveAnEndlessRun() {
    var system =
        brownian(Simulation.of(Chains.straight(3, 0.9).withRadius(0.3).repeated(5), SOLVENT), 0.01)
            .constraint(RigidBonds.ofLength(0.9))
            .integrator(new ConstrainedMidpoint());
    for (Mat3 k :
        List.of(
            Mat3.diagonal(1, -0.5, -0.5),
            Mat3.diagonal(1, 1, -2),
            new Mat3(0, 2, 0, 0.5, 0, 0, 0, 0, 0))) {
      Simulation sim = system.flow(new LinearFlow(k)).build();
      sim.run(5000);
      assertEquals(
          0.9, sim.particles().position(0).minus(sim.particles().position(1)).norm(), 1e-5);
    }
  }

  @Test
  void brokenPathsAreRefusedOrNamed(@TempDir Path folder) {
    Simulation sim = gas(CUBE, PLANAR, Pairs.of(SOFT)).build();
    Trajectory path = sim.record(10);
    sim.every(10, MultipleTau.msd());
    assertTrue(Heard.during(() -> sim.run(400)).toString().contains("running MSD"));
    assertRefused(() -> Msd.of(path), "unbroken");
    assertRefused(() -> Msd.of(path.centersOfMass()), "unbroken");
    assertRefused(() -> TrajectoryFile.at(folder.resolve("a.gsd")).write(path), ".xyz");
    var heard = Heard.during(() -> TrajectoryFile.at(folder.resolve("a.xyz")).write(path));
    assertTrue(heard.toString().contains("no displacements"), heard::toString);
    Frame read = TrajectoryFile.at(folder.resolve("a.xyz")).read().frame(40);
    sim.save(folder.resolve("a.checkpoint"));
    assertEquals(
        sim.box(), TrajectoryFile.at(folder.resolve("a.checkpoint")).read().frame(0).box());
    for (int i = 1; i < 40; i++) {
      Vec3 apart =
          sim.box().nearestImage(sim.particles().position(i).minus(sim.particles().position(0)));
      Vec3 inFile = read.box().nearestImage(read.positions().get(i).minus(read.positions().get(0)));
      assertEquals(apart.norm(), inFile.norm(), 1e-9);
    }
    Fixtures.assertAgrees(1, RadialDistribution.of(path, 6, 1.8).at(1.7), 0.05);
  }

  @Test
  void moleculesThatCannotBeBroughtBackAreNamed() {
    var system =
        brownian(Simulation.of(Chains.straight(2, 0.9), SOLVENT), 0.02)
            .force(Bonds.harmonic(50, 0.9));
    var weaklyHeld = system.copy().flow(PLANAR).force(Traps.harmonic(0.1, Vec3.ZERO)).maxMove(1e30);
    for (var lost : List.of(weaklyHeld, system.copy().flow((r, t) -> PLANAR.velocity(r)))) {
      Simulation sim = lost.build();
      assertTrue(Heard.during(() -> sim.run(2100)).toString().contains("rounding"));
      assertEquals(0, sim.jumps());
    }
  }
}
