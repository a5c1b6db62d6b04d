package dev.jostle.coupling;

import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.contract.Fixtures;
import dev.jostle.contract.SimulationContract;
import dev.jostle.contract.StokesFluidContract.OneNumber;
import dev.jostle.fluid.StokesFluid;
import dev.jostle.fluid.lattice.LatticeBoltzmann;
import dev.jostle.fluid.spectral.SpectralStokes;
import dev.jostle.fluid.staggered.StaggeredStokes;
import dev.jostle.force.Forces;
import dev.jostle.force.Traps;
import dev.jostle.grid.Grid;
import dev.jostle.grid.Stencil;
import dev.jostle.math.Estimate;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.model.Suspensions;
import dev.jostle.random.CounterNoise;
import dev.jostle.random.NoiseSource;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import dev.jostle.theory.GridTracer;
import dev.jostle.theory.Hasimoto;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The units are those of Atzberger, Kramer and Peskin: nm, ns and amu. */
class ImmersedBoundaryTest extends SimulationContract {
  private static final Solvent WATER = new Solvent(6.02e5, 2.4943e6).withDensity(602);
  private static final double H = 31.25;
  private static final Vec3 SITE = new Vec3(H / 2, H / 2, H / 2);
  private static final SpectralStokes FLUID = SpectralStokes.withSpacing(H);

  private static SimulationBuilder immersed(Particles particles, int sites, double dt) {
    return Simulation.of(particles.withRadius(ImmersedBoundary.radius(H, 1)), WATER)
        .box(Box.periodic(sites * H))
        .fluid(FLUID)
        .integrator(new ImmersedBoundary())
        .timeStep(dt);
  }

  private static GridTracer tracer(int sites, int widening) {
    Grid grid = Grid.of(Box.periodic(sites * H), H);
    return new GridTracer(grid, Stencil.peskin().widened(widening), WATER, SITE);
  }

  @Override
  protected SimulationBuilder system() {
    return immersed(Suspensions.uniform(20, 1, Box.periodic(30 * H), 1), 30, 100)
        .force(Traps.tethers(1e3));
  }

  @Override
  protected int steps() {
    return 3;
  }

  @Test
  void modeSumsGiveTheKnownValues() {
    double[] diffusion = {5.027e-3, 2.092e-3, 1.184e-3, 0.7418e-3, 0.4846e-3};
    for (int n = 1; n <= 5; n++) {
      assertEquals(diffusion[n - 1], tracer(32, n).diffusion(), 1e-3 * diffusion[n - 1]);
      double radius = Hasimoto.radius(WATER, tracer(32, n).mobility(), 1000);
      assertEquals(ImmersedBoundary.radius(H, n), radius, 0.01 * radius);
    }
    GridTracer tracer = tracer(32, 1);
    assertEquals(1.95e5, H * H / tracer.diffusion(), 0.01 * 1.95e5);
    assertEquals(0.01431, tracer.velocityCorrelation(0), 1e-5);
    assertEquals(0.0324, tracer.velocityCorrelation(5) / tracer.velocityCorrelation(0), 1e-4);
    assertEquals(0.287, tracer.meanSquareDisplacement(1) / (6 * tracer.diffusion()), 1e-3);
    assertEquals(4.94, tracer.eulerDiffusion(10) / tracer.diffusion(), 0.01);
    assertEquals(474, tracer.eulerDiffusion(1000) / tracer.diffusion(), 1);
  }

  @Test
  void driftsAsTheModeSumSaysOnEitherGrid() {
    Vec3 place = new Vec3(11, 29, 3);
    for (int n = 1; n <= 2; n++) {
      for (StokesFluid fluid : new StokesFluid[] {FLUID, StaggeredStokes.withSpacing(H)}) {
        double mobility = 0;
        Grid grid = null;
        for (Vec3 along : new Vec3[] {Vec3.X, Vec3.Y, Vec3.Z}) {
          Simulation sim =
              immersed(Particles.at(place), 10, 1e9)
                  .particles(Particles.at(place).withRadius(ImmersedBoundary.radius(H, n)))
                  .solvent(WATER.withKT(0))
                  .fluid(fluid)
                  .force(Forces.constant(along))
                  .build();
          sim.step();
          mobility += sim.particles().position(0).minus(place).dot(along) / 3e9;
          grid = sim.fluid().grid();
        }
        double expected =
            new GridTracer(grid, Stencil.peskin().widened(n), WATER, place).mobility();
        assertEquals(expected, mobility, 1e-7 * expected);
      }
    }
  }

  /** Only if velocity and integral are correlated rightly do two steps diffuse as one long one. */
  @Test
  void twoStepsHaveTheVarianceOfOneTwiceAsLong() {
    for (double dt : new double[] {1e-3, 0.3}) {
      double whole = varianceFromRest(FLUID, 2 * dt, 1);
      assertEquals(whole, varianceFromRest(FLUID, dt, 2), 1e-6 * whole);
      assertTrue(varianceFromRest(FLUID.withWrongTimeIntegral(), 2 * dt, 1) < 0.8 * whole);
    }
  }

  @Test
  void oneStepFromEquilibriumHasTheExactMeanSquare() {
    GridTracer tracer = tracer(8, 1);
    for (double dt : new double[] {0.1, 1, 1000}) {
      Estimate msd = oneStep(new ImmersedBoundary(), dt);
      Estimate naive = oneStep(new ImmersedBoundary().withWrongEulerMove(), dt);
      Fixtures.assertAgrees(tracer.meanSquareDisplacement(dt), msd, 0);
      Fixtures.assertAgrees(tracer.velocityCorrelation(0) * dt * dt, naive, 0);
      Fixtures.assertDiffers(tracer.meanSquareDisplacement(dt), naive, 0);
    }
  }

  @Test
  void conservesMomentumWithoutItsCounterforce() {
    Vec3 force = new Vec3(3e3, -1e3, 2e3);
    var system = immersed(Particles.at(SITE), 8, 5).force(Forces.constant(force));
    Simulation held = system.build();
    Simulation free = system.integrator(new ImmersedBoundary().withoutCounterforce()).build();
    Simulation heldAgain =
        system.integrator(new ImmersedBoundary().withoutCounterforce().withCounterforce()).build();
    held.run(4);
    free.run(4);
    heldAgain.run(4);
    assertEquals(held.fluid().momentum(), heldAgain.fluid().momentum());
    assertEquals(0, held.fluid().momentum().norm(), 1e-4);
    assertEquals(0, free.fluid().momentum().minus(force.times(20)).norm(), 1e-4);
  }

  /** A step and its mirror image cancel the noise, which leaves kT ∇·M Δt. */
  @Test
  void driftsAwayFromAWallAsTheMobilityGrows() {
    Vec3 place = new Vec3(40, 70, 1.9 * H);
    StaggeredStokes fluid = StaggeredStokes.withSpacing(H);
    var system =
        immersed(Particles.at(place), 6, 500).box(Box.slit(8 * H, 8 * H, 8 * H)).fluid(fluid);
    Mobility.Operator mobility = system.copy().mobility(GridMobility.of(fluid)).setup().mobility();
    double divergence = 0;
    for (Vec3 along : new Vec3[] {Vec3.X, Vec3.Y, Vec3.Z}) {
      for (int side = -1; side <= 1; side += 2) {
        Vectors u = new Vectors(1);
        mobility.apply(Vectors.of(place.plus(along.times(side * 0.01))), Vectors.of(along), u);
        divergence += side * u.z(0) / 0.02;
      }
    }
    double[] drifts = new double[4000];
    for (int sign = -1; sign <= 1; sign += 2) {
      Simulation sim = system.noise(new Signed(sign)).build();
      for (int s = 0; s < drifts.length; s++) {
        sim.step();
        drifts[s] += (sim.particles().position(0).z() - place.z()) / (2 * 500 * WATER.kT());
        sim.particles().positions().set(0, place);
        StokesFluid.of(sim).change(u -> u.clear());
      }
    }
    // From rest, a step is short of the steady flow by its memory over its length, under 1%.
    Fixtures.assertAgrees(divergence, Estimate.ofIndependent(drifts), 0.01 * divergence);
    Fixtures.assertDiffers(divergence / 2, Estimate.ofIndependent(drifts), 0.01 * divergence);
  }

  @Test
  void refusesParticlesThatTheGridCannotHold() {
    var system = immersed(Particles.at(SITE), 8, 1);
    assertRefused(
        system.copy().particles(Particles.at(SITE).withRadius(10))::build,
        "particle 0",
        "39.22",
        "spacing of 7.968");
    assertRefused(system.copy().particles(Particles.at(SITE).withRadius(130))::build, "larger box");
    assertRefused(
        system.fluid(LatticeBoltzmann.withSpacing(H)).timeStep(0.1)::build, "SpectralStokes");
  }

  private static double varianceFromRest(SpectralStokes fluid, double dt, int steps) {
    double sum = 0;
    for (int draw = 0; draw < 2 * steps; draw++) {
      for (int index = 0; index < 6 * 3 * 4 * 4; index++) {
        Simulation sim =
            immersed(Particles.at(Vec3.ZERO), 4, dt)
                .solvent(WATER.withKT(1e-6))
                .fluid(fluid)
                .noise(new InStep(draw / 2, new OneNumber(draw % 2, index)))
                .build();
        sim.run(steps);
        sum += sim.particles().position(0).normSquared();
      }
    }
    return sum;
  }

  private static Estimate oneStep(ImmersedBoundary scheme, double dt) {
    Grid grid = Grid.of(Box.periodic(8 * H), H);
    Vectors start =
        Vectors.of(IntStream.range(0, 73).mapToObj(k -> grid.position(7 * k)).toArray(Vec3[]::new));
    Simulation sim = immersed(Particles.at(start), 8, dt).integrator(scheme).build();
    double[] squares = new double[300];
    for (int s = 0; s < squares.length; s++) {
      StokesFluid.of(sim).thermalize(s);
      sim.step();
      squares[s] = Math.pow(sim.particles().positions().subtract(start).norm(), 2) / start.size();
      sim.particles().positions().set(start);
    }
    return Estimate.ofIndependent(squares);
  }

  private record InStep(long only, NoiseSource source) implements NoiseSource {
    @Override
    public void gaussian(long stream, long step, long first, double[] out, int offset, int count) {
      source.gaussian(step == only ? stream : -1, step, first, out, offset, count);
    }

    @Override
    public void uniform(long stream, long step, long first, double[] out, int offset, int count) {
      source.uniform(stream, step, first, out, offset, count);
    }
  }

  private record Signed(int sign) implements NoiseSource {
    @Override
    public void gaussian(long stream, long step, long first, double[] out, int offset, int count) {
      new CounterNoise(1).gaussian(stream, step, first, out, offset, count);
      for (int k = offset; k < offset + count; k++) {
        out[k] *= sign;
      }
    }

    @Override
    public void uniform(long stream, long step, long first, double[] out, int offset, int count) {
      throw new UnsupportedOperationException();
    }
  }
}
