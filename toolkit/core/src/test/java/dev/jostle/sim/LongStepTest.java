package dev.jostle.sim;

import static dev.jostle.contract.Fixtures.SOLVENT;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.constraint.RigidBonds;
import dev.jostle.contract.Fixtures;
import dev.jostle.contract.Heard;
import dev.jostle.coupling.FrictionCoupling;
import dev.jostle.coupling.ImmersedBoundary;
import dev.jostle.fluid.spectral.SpectralStokes;
import dev.jostle.force.Bending;
import dev.jostle.force.Bonds;
import dev.jostle.force.Forces;
import dev.jostle.force.Pairs;
import dev.jostle.force.Potentials;
import dev.jostle.force.Traps;
import dev.jostle.force.Walls;
import dev.jostle.integrator.Baoab;
import dev.jostle.integrator.ConstrainedMidpoint;
import dev.jostle.integrator.Dpd;
import dev.jostle.integrator.ErmakMcCammon;
import dev.jostle.integrator.ForwardLangevin;
import dev.jostle.integrator.LeimkuhlerMatthews;
import dev.jostle.integrator.wavelet.WaveletMonteCarlo;
import dev.jostle.math.Estimate;
import dev.jostle.math.Orientations;
import dev.jostle.math.Vec3;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.mobility.Rpy;
import dev.jostle.model.Box;
import dev.jostle.model.Flows;
import dev.jostle.model.LinearFlow;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.model.Suspensions;
import dev.jostle.polymer.Chains;
import dev.jostle.random.Draws;
import dev.jostle.rigid.BodyForces;
import dev.jostle.rigid.RigidMetropolis;
import dev.jostle.verify.TestProblems;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A step that spoils the results gets one notice, and a step that does not gets none. */
class LongStepTest {
  private static final double RADIUS = 0.4;
  private static final double FRICTION = SOLVENT.friction(RADIUS);
  private static final double STIFFNESS = 10;
  private static final double RELAXATION = FRICTION / STIFFNESS;

  /** A system whose step is too long because of {@code cause}, and fine at a tenth of it. */
  record TooLong(String cause, double dt, SimulationBuilder system) {
    @Override
    public String toString() {
      return cause;
    }
  }

  private static SimulationBuilder free(Particles particles) {
    return Simulation.of(particles.withRadius(RADIUS), SOLVENT)
        .mobility(FreeDraining.stokes())
        .integrator(new ErmakMcCammon());
  }

  private static SimulationBuilder trapped(Particles particles) {
    return free(particles).force(Traps.harmonic(STIFFNESS, Vec3.ZERO));
  }

  private static SimulationBuilder inFluid(Integrator coupling, double mass) {
    Vec3 middle = new Vec3(1.7, 1.8, 1.9);
    return Simulation.of(
            Particles.at(middle).withRadius(ImmersedBoundary.radius(0.6, 1)).withMass(mass),
            SOLVENT.withKT(0.01).withDensity(90))
        .box(Box.periodic(3.6))
        .fluid(SpectralStokes.withSpacing(0.6))
        .force(Traps.harmonic(STIFFNESS, middle))
        .integrator(coupling);
  }

  private static SimulationBuilder dpd() {
    Box box = Box.periodic(4.4);
    return Simulation.of(Suspensions.uniform(192, 0.5, box, 1), SOLVENT)
        .box(box)
        .integrator(new Dpd(4.5, 1.1));
  }

  static Stream<TooLong> systems() {
    Particles one = Particles.atOrigin(1);
    Box box = Box.periodic(4.8);
    Integrator euler =
        step -> {
          var x = step.positions();
          x.add(step.dt(), step.velocity(x, step.forces(x))).add(step.brownian(x));
        };
    Solvent si = new Solvent(8.9e-4, 4.1e-21);
    return Stream.of(
        new TooLong("trap", 0.6 * RELAXATION, trapped(one)),
        new TooLong("trap", 0.6 * RELAXATION, trapped(one).integrator(euler)),
        new TooLong(
            "trap",
            si.friction(5e-7) / 2e-6,
            free(one)
                .particles(one.withRadius(5e-7))
                .solvent(si)
                .force(Traps.harmonic(2e-6, Vec3.ZERO))),
        new TooLong(
            "well",
            RELAXATION,
            free(one).force(Forces.field("well", (r, t) -> r.times(-STIFFNESS)))),
        new TooLong(
            "bonds",
            0.04,
            free(Chains.straight(8, 0.9)).force(Bonds.harmonic(90, 0.9)).mobility(Rpy.unbounded())),
        new TooLong(
            "pairs",
            2e-3,
            free(Suspensions.lattice(108, RADIUS, box)).box(box).force(Pairs.wca(1.3, 0.8))),
        new TooLong(
            "bending",
            9e-3,
            free(Chains.straight(9, 0.9))
                .constraint(RigidBonds.ofLength(0.9))
                .force(Bending.cosine(50))
                .integrator(new ConstrainedMidpoint())),
        new TooLong(
            "wall",
            0.009,
            free(Particles.at(Vec3.Z.times(0.95)).repeated(60))
                .box(Box.aboveWall())
                .force(Forces.constant(Vec3.Z.times(-20)))
                .force(Walls.of(Potentials.soft(400, 0.9)))),
        new TooLong(
            "relaxes",
            0.3,
            free(one.withOrientations(new Orientations(1)))
                .force(BodyForces.pull(Vec3.Z.times(0.3), Vec3.Z.times(14)))),
        new TooLong("pairs", 0.12, dpd().force(Pairs.soft(30, 1.1))),
        new TooLong("passing particles", 0.16, dpd()),
        new TooLong("friction", 0.5, free(one.withMass(0.8)).integrator(new Baoab())),
        new TooLong("friction", 0.1, free(one.withMass(0.8)).integrator(new ForwardLangevin())),
        new TooLong(
            "trap", 0.4 * RELAXATION, trapped(one.withMass(30)).integrator(new ForwardLangevin())),
        new TooLong("trap", 2 * RELAXATION, inFluid(new ImmersedBoundary(), 1)),
        new TooLong("oscillate", 1.1, inFluid(FrictionCoupling.verlet(), 9)),
        new TooLong("friction against the fluid", 0.06, inFluid(FrictionCoupling.euler(), 0.9)),
        new TooLong(
            "imposed flow",
            0.5,
            free(one).flow(LinearFlow.planarExtension(1.2)).solvent(SOLVENT.withKT(0))),
        new TooLong(
            "flow in time", 0.1, free(one).flow(Flows.oscillatoryShear(0.3, 20 * Math.PI / 2))));
  }

  private static List<String> notices(SimulationBuilder system, int steps) {
    return Heard.during(() -> system.build().run(steps)).stream()
        .filter(text -> text.contains("too long"))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("systems")
  void aLongStepGetsOneNoticeThatNamesItsCause(TooLong example) {
    List<String> heard = notices(example.system().timeStep(example.dt()), 110);
    assertEquals(1, heard.size());
    assertTrue(heard.get(0).contains(example.cause()), heard.get(0));
    assertEquals(List.of(), notices(example.system().timeStep(example.dt() / 10), 600));
    assertEquals(List.of(), notices(example.system().timeStep(example.dt()).allowLongStep(), 110));
  }

  @Test
  void theStepThatIsSuggestedAtBuildGivesTheRightEnergy() {
    SimulationBuilder system = trapped(Particles.atOrigin(100)).timeStep(1);
    String notice = notices(system, 0).get(0);
    double suggested = Double.parseDouble(notice.replaceAll(".*take a step of (\\S+) .*", "$1"));
    Simulation sim = system.timeStep(suggested).build();
    sim.run(100);
    Estimate energy =
        Fixtures.average(sim, 3200, 5, s -> s.potentialEnergy() / (150 * SOLVENT.kT()));
    Fixtures.assertResolves(1, energy, 0.05, 0.1);
  }

  @Test
  void oneStiffModeAmongManySoftOnesIsFound() {
    SimulationBuilder system =
        trapped(Particles.atOrigin(300))
            .force(
                Forces.custom(
                    "clamp",
                    (at, loads) ->
                        loads.forces().add(7, -15 * STIFFNESS * at.positions().x(7), 0, 0)));
    assertTrue(notices(system.timeStep(0.05 * RELAXATION), 0).get(0).contains("clamp"));
  }

  @Test
  void aForceThatStiffensLaterIsFound() {
    Force late = Forces.field("late", (r, t) -> r.times(t < 3000 * RELAXATION ? 0 : -STIFFNESS));
    SimulationBuilder system =
        free(Particles.atOrigin(2)).force(late).timeStep(RELAXATION).maxMove(1e4);
    assertEquals(0, notices(system, 3000).size());
    assertEquals(1, notices(system, 5100).size());
  }

  @Test
  void waveletMovesUnderAPullGetANoticeUntilTheyAreShortEnough() {
    SimulationBuilder cloud =
        Simulation.of(Suspensions.uniform(64, 0.37, Box.periodic(6.5), 1), SOLVENT)
            .force(Forces.constant(Vec3.X.times(3.5)))
            .timeStep(0.025);
    String notice = notices(cloud.integrator(new WaveletMonteCarlo()), 1).get(0);
    double amplitude =
        Double.parseDouble(notice.replaceAll(".*withAmplitude\\(([^)]+)\\).*", "$1"));
    assertEquals(
        List.of(), notices(cloud.integrator(new WaveletMonteCarlo().withAmplitude(amplitude)), 0));
    assertEquals(
        List.of(), notices(cloud.integrator(new WaveletMonteCarlo().withoutRecycling()), 1));
  }

  @Test
  void schemesThatAreExactInAWellStaySilentThere() {
    double mass = 20;
    SimulationBuilder well = trapped(Particles.atOrigin(5).withMass(mass));
    assertEquals(
        List.of(),
        notices(well.integrator(new LeimkuhlerMatthews()).timeStep(1.8 * RELAXATION), 700));
    assertEquals(
        List.of(),
        notices(well.integrator(new Baoab()).timeStep(1.8 * Math.sqrt(mass / STIFFNESS)), 700));
  }

  @Test
  void aUsersMonteCarloMoveHasNoStepToBeTooLong() {
    Integrator metropolis =
        step -> {
          var x = step.positions();
          var trial = step.copy(x).add(0.2, step.noise());
          double weight = Math.exp((step.energy(x) - step.energy(trial)) / step.kT());
          x.set(step.random().draws().nextDouble() < weight ? trial : x);
        };
    assertEquals(
        List.of(),
        notices(trapped(Particles.atOrigin(1)).integrator(metropolis).timeStep(50), 100));
  }

  @Test
  void norHasRigidMetropolis() {
    SimulationBuilder body = TestProblems.rigidBody().system().integrator(new RigidMetropolis(1));
    assertEquals(List.of(), notices(body.timeStep(50), 100));
  }

  @Test
  void aJumpOrNoiseInAForceIsNoStiffness() {
    Force vee = Forces.field("vee", (r, t) -> Vec3.X.times(r.x() > 0 ? -0.5 : 0.5));
    Draws draws = Draws.of(1);
    Force kicks = Forces.field("kicks", (r, t) -> Vec3.X.times(draws.nextGaussian()));
    for (Force force : List.of(vee, kicks)) {
      assertEquals(
          List.of(), notices(free(Particles.atOrigin(40)).force(force).timeStep(0.01), 100));
    }
  }

  @Test
  void lookingChangesNoBitAndNoState() {
    SimulationBuilder chain =
        free(Chains.selfAvoiding(12, 0.9, 0.9, 1))
            .force(Bonds.harmonic(90, 0.9))
            .force(Pairs.wca(1.3, 0.8))
            .force(setup -> new Growing())
            .mobility(Rpy.unbounded())
            .timeStep(5e-4);
    Simulation watched = chain.build();
    Simulation unwatched = chain.allowLongStep().build();
    watched.run(600);
    unwatched.run(600);
    assertArrayEquals(
        unwatched.particles().positions().data(), watched.particles().positions().data());
  }

  /** A pull that grows with each evaluation. */
  private static final class Growing implements Force.Evaluator, Stateful {
    private long calls;

    @Override
    public void add(Configuration at, Loads loads) {
      loads.forces().add(0, 1e-3 * ++calls, 0, 0);
    }

    @Override
    public void save(State state) {
      state.putLongs("calls", calls);
    }

    @Override
    public void restore(State state) {
      calls = state.getLong("calls");
    }
  }
}
