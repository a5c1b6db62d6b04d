package dev.jostle.polymer;

import static dev.jostle.contract.Fixtures.SOLVENT;
import static dev.jostle.contract.Fixtures.assertAgrees;
import static dev.jostle.contract.Fixtures.assertDiffers;
import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.analysis.ChainGeometry;
import dev.jostle.analysis.Linking;
import dev.jostle.constraint.RigidBonds;
import dev.jostle.constraint.Trimers;
import dev.jostle.contract.IntegratorContract;
import dev.jostle.force.Pairs;
import dev.jostle.force.Potentials;
import dev.jostle.math.Estimate;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.Rpy;
import dev.jostle.mobility.SlenderDrag;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Trajectory;
import dev.jostle.random.Draws;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import dev.jostle.verify.LimitingLaw;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class UncrossableThreadsTest extends IntegratorContract {
  private static final double ROD = 0.7;
  private static final SlenderDrag DRAG = new SlenderDrag(1.2, 2.4);
  private static final UncrossableThreads THIN = UncrossableThreads.thin();

  /** The time step in which a bead moves sideways by this share of a rod, along each axis. */
  private static double stepOf(double share) {
    return Math.pow(share * ROD, 2) * DRAG.perpendicular() / (2 * SOLVENT.kT());
  }

  private static SimulationBuilder threads(Particles chains, UncrossableThreads threads) {
    return Simulation.of(chains, SOLVENT)
        .constraint(RigidBonds.ofLength(ROD).asStiffSprings())
        .mobility(DRAG)
        .integrator(threads)
        .timeStep(stepOf(0.03));
  }

  private static SimulationBuilder solution(
      WormlikeSolution solution, UncrossableThreads threads, double share, long seed) {
    return solution.simulation(threads, SOLVENT, seed).mobility(DRAG).timeStep(stepOf(share));
  }

  @Override
  protected SimulationBuilder system() {
    var soft = Potentials.exponential(SOLVENT.kT(), 0.02, 0.01);
    var threads = UncrossableThreads.ofDiameter(0.02).withPotential(soft);
    return solution(new WormlikeSolution(12, 5, ROD, 3, 0.3), threads, 0.03, 1);
  }

  /** ⟨cos θ⟩ after dynamics; the control is a chain that is 20% too stiff. */
  @Override
  protected Equilibrium equilibrium() {
    Simulation sim =
        solution(new WormlikeSolution(60, 6, ROD, 8 * ROD, 0.5), THIN, 0.03, 2).build();
    double[] sums = new double[60];
    for (int sample = 0; sample < 80; sample++) {
      sim.run(20);
      double[] cosines = ChainGeometry.jointCosines(sim.particles());
      for (int joint = 0; joint < cosines.length; joint++) {
        sums[joint / 5] += cosines[joint] / (5 * 80);
      }
    }
    return new Equilibrium(
        Estimate.ofIndependent(sums), 1 / Math.tanh(8) - 1 / 8.0, 0, 1 - 1 / 9.6);
  }

  @Test
  void aTrimerIsARandomWalkAtAnyRatioOfFrictions() {
    for (double ratio : new double[] {1, 2}) {
      var drag = new SlenderDrag(2.4 / ratio, 2.4);
      var stiff = Trimers.system(1, 1, Trimers.STIFF, THIN).mobility(drag);
      LimitingLaw law = LimitingLaw.ofTrimer(stiff.timeStep(1e-5 * Trimers.TIME));
      assertEquals(0, law.mean(c -> c), 3e-4);
      assertEquals(1 / 3.0, law.mean(c -> c * c), 3e-4);
    }
    assertEquals(Trimers.KRAMERS, Trimers.limit(Trimers.system(1, 1, Trimers.RIGID, THIN)), 3e-4);
  }

  @Test
  void periodicRingsKeepEveryLinkingNumberUnlessPhantom() {
    Box box = Box.periodic(2.6, 2.8, 3.1).withTilt(0.4, 0, -0.3);
    Draws draws = Draws.of(3);
    List<Particles> rings = new ArrayList<>();
    for (int k = 0; k < 6; k++) {
      Particles ring = Chains.ring(9, ROD);
      var turn = draws.nextRotation();
      IntStream.range(0, 9).forEach(i -> ring.positions().set(i, turn.rotate(ring.position(i))));
      rings.add(ring.shifted(draws.nextGaussianVector()));
    }
    Particles start = Particles.join(rings);
    Map<String, Long> links = links(start, box);
    assertTrue(links.size() >= 3, "the rings must be linked: " + links);
    Simulation sim = threads(start, THIN).box(box).build();
    for (int round = 0; round < 8; round++) {
      sim.run(500);
      assertEquals(links, links(sim.particles(), box));
    }
    assertTrue(sim.particles().positions().copy().subtract(start.positions()).norm() > 7 * ROD);
    Simulation phantom = threads(start, UncrossableThreads.phantom()).box(box).build();
    phantom.run(500);
    assertNotEquals(links, links(phantom.particles(), box));
    assertEquals(0, UncrossableThreads.rejectedFraction(phantom));
  }

  /** The linking numbers, other than 0, of each ring with each image of any ring. */
  private static Map<String, Long> links(Particles all, Box box) {
    List<Particles> rings = new ArrayList<>();
    for (int m = 0; m < all.topology().moleculeCount(); m++) {
      var beads = IntStream.of(all.topology().molecule(m)).mapToObj(all::position);
      rings.add(Particles.at(beads.toArray(Vec3[]::new)));
    }
    Map<String, Long> links = new TreeMap<>();
    for (int image = 0; image < 11 * 11 * 11; image++) {
      int[] cell = {image % 11 - 5, image / 11 % 11 - 5, image / 121 - 5};
      Vec3 shift = Vec3.ZERO;
      for (int axis = 0; axis < 3; axis++) {
        shift = shift.plus(box.edge(axis).times(cell[axis]));
      }
      for (int a = 0; a < rings.size(); a++) {
        for (int b = shift.norm() == 0 ? a + 1 : a; b < rings.size(); b++) {
          Vec3 gap = rings.get(b).centerOfMass().plus(shift).minus(rings.get(a).centerOfMass());
          // No bead of a ring is further from its centre than a quarter of its length, and a bit.
          if (gap.norm() < 5 * ROD) {
            Vectors other = rings.get(b).shifted(shift).positions();
            long number = Math.round(Linking.number(rings.get(a).positions(), other));
            if (number != 0) {
              links.put(a + " " + b + " " + Arrays.toString(cell), number);
            }
          }
        }
      }
    }
    return links;
  }

  @Test
  void aKnotStaysTiedUnlessPhantom() {
    Particles knot = Knots.trefoil(20, ROD);
    for (int pass = 0; pass < 2000; pass++) {
      int i = pass % 20;
      Vec3 bond = knot.position((i + 1) % 20).minus(knot.position(i));
      Vec3 excess = bond.times((1 - ROD / bond.norm()) / 2);
      knot.positions().set(i, knot.position(i).plus(excess));
      knot.positions().set((i + 1) % 20, knot.position((i + 1) % 20).minus(excess));
    }
    for (var threads : List.of(THIN, UncrossableThreads.phantom())) {
      Simulation sim = threads(knot, threads).timeStep(stepOf(0.05)).build();
      var seen = sim.observe(50, "knot", now -> Knots.determinant(now.particles().positions()));
      sim.run(5000);
      assertEquals(threads.equals(THIN), Arrays.stream(seen.values()).allMatch(d -> d == 3));
    }
  }

  /**
   * A move crosses ρ/2 times its swept area in other chains, and they cross independently. The
   * allowance is for the drift and for the constraints, which the area leaves out.
   */
  @Test
  void rejectsByTheSweptAreaAndLeavesTheRodsUncorrelated() {
    double length = 20 * ROD;
    double x = 0.949;
    var solution = new WormlikeSolution(100, 20, ROD, length, 1000 / Math.pow(length, 3));
    double rodTime = 2.4 / ROD * Math.pow(length, 3) / (72 * SOLVENT.kT());
    double[] rejected = new double[16];
    double[] density = new double[16];
    for (int seed = 0; seed < 16; seed++) {
      Simulation sim =
          solution
              .simulation(THIN, SOLVENT, seed)
              .mobility(new SlenderDrag(2.4, 2.4))
              .timeStep(Math.pow(x / 1000, 2) / 20 * rodTime)
              .build();
      sim.run(20);
      rejected[seed] = UncrossableThreads.rejectedFraction(sim);
      Trajectory last = sim.record(1);
      density[seed] = ChainGeometry.approachDensity(last, 0.3 * ROD, 1).doubleColumn(1).get(0);
    }
    assertAgrees(1 - Math.exp(-0.0848 * x), Estimate.ofIndependent(rejected), 0.002);
    assertDiffers(1 - Math.exp(-2 * 0.0848 * x), Estimate.ofIndependent(rejected), 0.002);
    assertAgrees(Math.PI / 2, Estimate.ofIndependent(density), 0);
    assertDiffers(2, Estimate.ofIndependent(density), 0);
  }

  /**
   * Dilute rods meet with Boltzmann's weight: never in the core, and e⁻¹ as often on a shoulder.
   */
  @Test
  void interactionsWeighTheApproachesInSlitheringAndInDynamics() {
    double core = 0.02 * ROD;
    var shoulder = Potentials.custom("shoulder", 2 * core, r -> SOLVENT.kT(), r -> 0);
    var threads = UncrossableThreads.ofDiameter(core).withPotential(shoulder);
    Simulation sim = solution(new WormlikeSolution(3000, 2, ROD, 10, 2), threads, 0.015, 4).build();
    for (int steps : new int[] {0, 40}) {
      sim.run(steps);
      double[] r =
          ChainGeometry.closestApproaches(sim.frame(), sim.particles().topology(), 4 * core);
      assertTrue(Arrays.stream(r).allMatch(distance -> distance >= core));
      double on = (double) Arrays.stream(r).filter(distance -> distance < 2 * core).count();
      double ratio = 2 * on / (r.length - on);
      var measured = new Estimate(ratio, ratio * Math.sqrt(1 / on + 1 / (r.length - on)));
      assertAgrees(Math.exp(-1), measured, 0);
      assertDiffers(1, measured, 0);
    }
  }

  @Test
  void refusesWhatItCannotMoveOneChainAtATime() {
    Particles two =
        Chains.straight(4, ROD).plus(Chains.straight(4, ROD).shifted(new Vec3(0, 9, 1)));
    assertRefused(
        () -> threads(two, THIN).force(Pairs.of(Potentials.wca(1, 0.3))).build(), "withPotential");
    assertRefused(() -> threads(two, THIN).mobility(Rpy.unbounded()).build(), "SlenderDrag");
    assertRefused(() -> threads(two.plus(Chains.straight(3, ROD)), THIN).build(), "4 beads");
    assertRefused(() -> threads(two, THIN).box(Box.aboveWall()).build(), "wall");
    assertRefused(() -> threads(two, THIN).box(Box.periodic(1.2)).build(), "too small");
    assertRefused(() -> threads(two, UncrossableThreads.ofDiameter(0.8)).build(), "rods 0 and 2");
    var stretched = two.plus(Chains.straight(4, 1.1 * ROD).shifted(Vec3.Z.times(5)));
    assertRefused(() -> threads(stretched, THIN).build(), "bond 6", "residual");
    assertRefused(() -> UncrossableThreads.ofDiameter(-1), "diameter", "-1");
    assertRefused(() -> THIN.withPotential(Potentials.harmonic(1, 1)), "cutoff");
    var crowded = new WormlikeSolution(100, 2, ROD, 1, 8);
    assertRefused(
        () -> crowded.equilibrated(UncrossableThreads.ofDiameter(0.45), 1, 1), "overlap", "0.45");
  }

  @Test
  void aStepThatIsTooLongNamesTheThreadAndKeepsTheState() {
    var solution = new WormlikeSolution(8, 6, ROD, 3, 0.1);
    assertFails(solution(solution, THIN, 0.6, 1), "thread 4", "smaller time step");
    var phantom = solution(solution, UncrossableThreads.phantom(), 1e9, 1);
    assertFails(phantom, "in thread", "bond", "residual", "time step");
  }

  private static void assertFails(SimulationBuilder system, String... words) {
    Simulation sim = system.build();
    Vectors start = sim.particles().positions().copy();
    String message = assertThrows(SimulationException.class, sim::step).getMessage();
    for (String word : words) {
      assertTrue(message.contains(word), message);
    }
    assertTrue(start.sameAs(sim.particles().positions()));
  }
}
