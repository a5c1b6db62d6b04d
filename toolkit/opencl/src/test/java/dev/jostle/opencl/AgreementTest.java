package dev.jostle.opencl;

import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.contract.Fixtures;
import dev.jostle.coupling.FrictionCoupling;
import dev.jostle.ensemble.Ensemble;
import dev.jostle.ensemble.EnsembleResult;
import dev.jostle.fluid.lattice.LatticeBoltzmann;
import dev.jostle.force.Bonds;
import dev.jostle.force.Gravity;
import dev.jostle.force.Pairs;
import dev.jostle.force.Potentials;
import dev.jostle.force.Traps;
import dev.jostle.force.Walls;
import dev.jostle.grid.Stencil;
import dev.jostle.integrator.ErmakMcCammon;
import dev.jostle.integrator.StochasticHeun;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.mobility.Rpy;
import dev.jostle.model.Box;
import dev.jostle.model.Group;
import dev.jostle.model.LinearFlow;
import dev.jostle.model.Particles;
import dev.jostle.model.Suspensions;
import dev.jostle.random.CounterNoise;
import dev.jostle.random.Noise;
import dev.jostle.sim.Backend;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** In doubles the device matches Java to 1e-12 for a product, and to 1e-9 over a seeded run. */
class AgreementTest {
  private static final Box TILED = Box.aboveWall(5.1, 6.3).withOrigin(new Vec3(0, 0, -0.7));

  @Test
  void drawsTheSameBitsOfNoise() {
    Systems.device();
    Session session = new Session(Driver.installed().devices().get(0), false);
    DeviceArray drawn = session.reals(30_003);
    Noise noise = new Noise(null).start(new CounterNoise(-5), 1L << 40);
    noise.rewind(3);
    new Algebra(session).gaussian(noise, drawn);
    noise.rewind(3);
    assertArrayEquals(noise.gaussian(new Vectors(10_001)).data(), drawn.read(new double[30_003]));
  }

  static Stream<SimulationBuilder> mobilities() {
    return Stream.of(
        Systems.cloud(1, true),
        Systems.cloud(701, true),
        Systems.cloud(701, false),
        Systems.layer(601, 0.1, Box.aboveWall()),
        Systems.layer(67, 0.1, TILED));
  }

  @ParameterizedTest
  @MethodSource("mobilities")
  void multipliesAsJavaDoes(SimulationBuilder system) {
    Fixtures.assertClose(product(system), product(system.copy().on(Systems.device())), 1e-12);
  }

  /** A GPU takes one number per work-item, which compiles to other code than a CPU's vectors. */
  @ParameterizedTest
  @MethodSource("mobilities")
  void multipliesAsJavaDoesWithoutVectors(SimulationBuilder system) {
    Systems.device();
    Device real = Driver.installed().devices().get(0);
    Device scalar =
        new Device(
            real.id(), "Scalar", "test", true, 1, true, real.memory(), real.largestArray(), 1, 1);
    Backend backend = setup -> new DeviceEngine(setup, new Session(scalar, false), false);
    Fixtures.assertClose(product(system), product(system.copy().on(backend)), 1e-12);
  }

  @Test
  void takesUpEditsAsJavaDoes() {
    SimulationBuilder system = Systems.coupled(FrictionCoupling.verlet().withSubsteps(3));
    Vectors[] ends = new Vectors[2];
    for (int k = 0; k < 2; k++) {
      Simulation sim = (k == 0 ? system : system.copy().on(Systems.device())).build();
      sim.run(3);
      sim.particles().velocities().scale(-2);
      sim.run(3);
      sim = sim.continueWith(b -> b.timeStep(0.8 * system.setup().timeStep()));
      sim.run(3);
      ends[k] = sim.particles().velocities();
    }
    Fixtures.assertClose(ends[0], ends[1], 1e-9);
  }

  @Test
  void replicasShareADevice() {
    OpenCl device = Systems.device();
    Ensemble ensemble =
        Ensemble.of(
                "x",
                r -> {
                  var system = Systems.chain(12).seed(r.commonSeed());
                  Simulation sim = (r.getInt("device") == 1 ? system.on(device) : system).build();
                  sim.run(5);
                  return sim.particles().position(3).x();
                })
            .sweep("device", 0, 1)
            .replicas(6);
    EnsembleResult result = Fixtures.onThreads(3, ensemble::run);
    assertArrayEquals(result.values("x", 0), result.values("x", 1), 1e-12);
  }

  static Stream<SimulationBuilder> brownianSystems() {
    Box slit = Box.slit(4.5, 2.6, 5).withOrigin(new Vec3(-1, 0, 0.3));
    Box cube = Box.periodic(6.1, 6.5, 7).withTilt(1.3, -2, 0.9);
    int[] types = IntStream.range(0, 200).map(i -> i % 3).toArray();
    return Stream.of(
        Systems.chain(70).flow(LinearFlow.extension(0.8)).force(Traps.tethers(3).on(0, 69)),
        Systems.chain(30)
            .solvent(Fixtures.SOLVENT.withKT(0))
            .force(Bonds.of(Potentials.fene(4, 0.8, 0.6)))
            .force(Pairs.lennardJones(0.4, 0.8, 2.1).excludingBonded())
            .force(Traps.moving(new Vec3(1, 0, 2), Vec3.X, new Vec3(30, 0, -20)))
            .force(Traps.of(Potentials.harmonic(0.6, 1.5), Vec3.Y)),
        euler(Systems.layer(20, 0.9, TILED).mobility(Rpy.aboveWall()))
            .force(Gravity.buoyant(2, 0.3))
            .force(Walls.of(Potentials.screenedContact(0.2, 0.4, 0.1))),
        euler(Systems.layer(20, 0.1, Box.aboveWall()).mobility(Rpy.aboveWall()))
            .force(Pairs.of(Potentials.exponential(2, 0.8, 0.1))),
        gas(Suspensions.uniform(100, 0.3, slit, 1), slit)
            .force(Pairs.soft(9, 1.1))
            .force(Walls.of(Potentials.soft(3, 0.5)))
            .timeStep(0.02),
        gas(Suspensions.uniform(200, 0.3, cube, 1).withType(types), cube)
            .force(Pairs.soft(9, 1.2).betweenTypes(2, 0))
            .force(Pairs.soft(4, 0.9))
            .force(Traps.of(Potentials.soft(6, 1.9), Vec3.ZERO))
            .force(Traps.moving(new Vec3(1, 3, 2), Vec3.X, Vec3.Z).on(Group.ofType(1)))
            .flow(LinearFlow.shear(40)));
  }

  @ParameterizedTest
  @MethodSource("brownianSystems")
  void followsJavasBrownianPath(SimulationBuilder system) {
    Systems.assertSameRun(system, Systems.device(), 8, 1e-9);
  }

  static Stream<LatticeBoltzmann> fluids() {
    LatticeBoltzmann plain = LatticeBoltzmann.withSpacing(0.6);
    return Stream.of(
        plain
            .withMovingWalls(2, new Vec3(0.1, 0, 0), new Vec3(0, -0.2, 0))
            .withRelaxation(0.2, -0.1, 0.3),
        plain
            .withObstacle(r -> r.minus(new Vec3(0.2, 1.5, 1.5)).norm() < 0.9)
            .withBodyForce(new Vec3(0.01, 0, 0)),
        plain
            .linearized()
            .withWrongStressOnlyNoise()
            .withBodyForce(r -> new Vec3(0, 0.01 * r.x(), 0)),
        plain.withGaussianNoise());
  }

  @ParameterizedTest
  @MethodSource("fluids")
  void followsJavasFluid(LatticeBoltzmann fluid) {
    var system =
        Simulation.of(Particles.none(), Systems.LIQUID)
            .box(Box.slit(4.2, 3, 5.4))
            .fluid(fluid)
            .timeStep(0.1)
            .seed(3);
    Systems.assertSameRun(system, Systems.device(), 20, 1e-9);
  }

  static Stream<FrictionCoupling> couplings() {
    return Stream.of(
        FrictionCoupling.implicit(1e-12).withStencil(Stencil.peskin()).withCounterforce(),
        FrictionCoupling.implicit(1e-12).withoutParticleNoise().holding(Group.of(1)),
        FrictionCoupling.verlet().withSubsteps(3).withStencil(Stencil.cosine()),
        FrictionCoupling.heun().withSubsteps(2).withWrongFrozenFluid().towing(Group.of(4)),
        FrictionCoupling.eulerOrOverdamped().withStencil(Stencil.nearest()),
        FrictionCoupling.overdamped().oneWay());
  }

  @ParameterizedTest
  @MethodSource("couplings")
  void followsJavasCoupledPath(FrictionCoupling coupling) {
    var system =
        Systems.coupled(coupling)
            .fluid(
                LatticeBoltzmann.withSpacing(0.6)
                    .withBodyForce(new Vec3(0.01, 0, 0))
                    .withObstacle(r -> r.minus(new Vec3(2.1, 0.9, 0.3)).norm() < 0.2));
    Systems.assertSameRun(system, Systems.device(), 6, 1e-9);
  }

  @Test
  void servesIntegratorsThatRunInJava() {
    OpenCl device = Systems.device().allowingJava();
    Systems.assertSameRun(Systems.chain(12).integrator(new StochasticHeun()), device, 3, 1e-9);
    Systems.assertSameRun(
        Systems.coupled(FrictionCoupling.implicit(1e-12).siteWise()), device, 4, 1e-9);
  }

  /** The errors that the manual states. Doubles in disguise would fail the last line. */
  @Test
  void singlePrecisionStaysWithinItsBounds() {
    OpenCl single = Systems.device().inSinglePrecision();
    var cloud = Systems.cloud(701, false).mobility(Rpy.unbounded());
    var layer = Systems.layer(601, 0.1, Box.aboveWall()).mobility(Rpy.aboveWall());
    Fixtures.assertClose(product(cloud), product(cloud.copy().on(single)), 1e-5);
    Fixtures.assertClose(product(layer), product(layer.copy().on(single)), 1e-5);
    Systems.assertSameRun(Systems.chain(70), single, 8, 1e-3);
    Systems.assertSameRun(Systems.coupled(FrictionCoupling.implicit()), single, 6, 1e-3);
    assertRefused(() -> Systems.cloud(5, true).on(single).setup(), "1.0E-11", "single precision");
    assertTrue(product(cloud).subtract(product(cloud.copy().on(single))).norm() > 1e-9);
  }

  private static SimulationBuilder euler(SimulationBuilder system) {
    return system.integrator(new ErmakMcCammon()).timeStep(2e-3).seed(9);
  }

  private static SimulationBuilder gas(Particles particles, Box box) {
    return euler(
        Simulation.of(particles, Fixtures.SOLVENT).box(box).mobility(FreeDraining.stokes()));
  }

  private static Vectors product(SimulationBuilder system) {
    Setup setup = system.setup();
    Vectors u = new Vectors(setup.size());
    setup.mobility().apply(setup.particles().positions(), Fixtures.gaussian(u.size(), 8), u);
    return u;
  }
}
