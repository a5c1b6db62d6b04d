package dev.jostle.sim;

import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Lineage;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Box;
import dev.jostle.model.Flows;
import dev.jostle.model.ImposedFlow;
import dev.jostle.model.LinearFlow;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.random.CounterNoise;
import dev.jostle.random.NoiseSource;
import dev.jostle.sim.internal.FluidAlone;
import dev.jostle.sim.internal.Motion;
import dev.jostle.sim.internal.Unjoined;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Describes a simulation. It can build any number of independent ones, and can be sent to another
 * machine. Each method changes this builder and returns it; use {@link #copy} to branch off.
 */
public final class SimulationBuilder implements Serializable {
  private static final long serialVersionUID = 1;

  private final ArrayList<Force> forces = new ArrayList<>();
  private final ArrayList<Constraint> constraints = new ArrayList<>();
  private Particles particles;
  private Solvent solvent;
  private Box box = Box.open();
  private ImposedFlow flow = LinearFlow.NONE;
  private Mobility mobility;
  private Fluid fluid;
  private Integrator integrator;
  private double timeStep = Double.NaN;
  private NoiseSource noise;
  private double maxMove = Double.NaN;
  private Backend backend;
  private boolean longStepAllowed;

  SimulationBuilder(Particles particles, Solvent solvent) {
    this.particles = Require.present("particles", particles);
    this.solvent = Require.present("solvent", solvent);
  }

  /** An independent builder with the same settings. */
  public SimulationBuilder copy() {
    SimulationBuilder copy = new SimulationBuilder(particles, solvent);
    copy.forces.addAll(forces);
    copy.constraints.addAll(constraints);
    copy.box = box;
    copy.flow = flow;
    copy.mobility = mobility;
    copy.fluid = fluid;
    copy.integrator = integrator;
    copy.timeStep = timeStep;
    copy.noise = noise;
    copy.maxMove = maxMove;
    copy.backend = backend;
    copy.longStepAllowed = longStepAllowed;
    return copy;
  }

  /** Starts from other particles. */
  public SimulationBuilder particles(Particles particles) {
    this.particles = Require.present("particles", particles);
    return this;
  }

  public SimulationBuilder solvent(Solvent solvent) {
    this.solvent = Require.present("solvent", solvent);
    return this;
  }

  /** The box; open space by default. A particle centre that crosses a wall is reflected. */
  public SimulationBuilder box(Box box) {
    this.box = Require.present("box", box);
    return this;
  }

  /** An imposed flow; none by default. */
  public SimulationBuilder flow(LinearFlow flow) {
    this.flow = Require.present("flow", flow);
    return this;
  }

  /** An imposed flow that may change with time and place: one of {@link Flows}, or a lambda. */
  public SimulationBuilder flow(ImposedFlow flow) {
    this.flow = Require.present("flow", flow);
    return this;
  }

  /** Adds a force to those added before. */
  public SimulationBuilder force(Force force) {
    forces.add(Require.present("force", force));
    return this;
  }

  /** Adds constraints to those added before. */
  public SimulationBuilder constraint(Constraint constraint) {
    constraints.add(Require.present("constraint", constraint));
    return this;
  }

  /**
   * Takes away a force, a constraint, the mobility or the fluid. Give the object that was added, or
   * a built-in one with the same parameters.
   */
  public SimulationBuilder without(Role role) {
    Require.present("role", role);
    if (Continuation.same(role, mobility)) {
      mobility = null;
    } else if (Continuation.same(role, fluid)) {
      fluid = null;
    } else if (!remove(role, forces) && !remove(role, constraints)) {
      throw new IllegalArgumentException(
          "'"
              + role.describe()
              + "' is no part of this simulation; give the object that was added. The forces are "
              + forces.stream().map(Role::describe).toList());
    }
    return this;
  }

  public SimulationBuilder mobility(Mobility mobility) {
    this.mobility = Require.present("mobility", mobility);
    return this;
  }

  public SimulationBuilder fluid(Fluid fluid) {
    this.fluid = Require.present("fluid", fluid);
    return this;
  }

  /** The integrator. Only a fluid without particles needs none. */
  public SimulationBuilder integrator(Integrator integrator) {
    this.integrator = Require.present("integrator", integrator);
    return this;
  }

  public SimulationBuilder timeStep(double timeStep) {
    this.timeStep = Require.positive("timeStep", timeStep);
    return this;
  }

  /** Gives no notice if the time step is too long, as for a study of the step's own errors. */
  public SimulationBuilder allowLongStep() {
    longStepAllowed = true;
    return this;
  }

  boolean isLongStepAllowed() {
    return longStepAllowed;
  }

  /** The seed of the noise. By default it is 0, or in an ensemble's job the replica's own. */
  public SimulationBuilder seed(long seed) {
    return noise(new CounterNoise(seed));
  }

  /** A noise path in place of a seed's, as for comparing step sizes along one path. */
  public SimulationBuilder noise(NoiseSource noise) {
    this.noise = Require.present("noise", noise);
    return this;
  }

  /**
   * How far a particle may move along an axis in one step, beside the imposed flow, before the run
   * stops as blown up. By default it is 100 times the larger of the largest radius and the thermal
   * step, or less if a force says so. Infinity leaves only the test for finite numbers.
   */
  public SimulationBuilder maxMove(double distance) {
    this.maxMove =
        distance == Double.POSITIVE_INFINITY ? distance : Require.positive("maxMove", distance);
    return this;
  }

  /** Runs on other hardware, as in {@code .on(OpenCl.device())}; by default on Java's threads. */
  public SimulationBuilder on(Backend backend) {
    this.backend = Require.present("backend", backend);
    return this;
  }

  /**
   * A new simulation at step 0, with its own copy of the particles. If those come from another
   * simulation, it goes on with new noise and with the box as a flow has left it; {@link
   * Simulation#continueWith} keeps the rest too.
   */
  public Simulation build() {
    requireComplete();
    Setup setup = setup();
    Simulation sim = start(setup, Seeding.of(noise));
    Source.nameLosses(particles.positions(), setup);
    Source.takeOverVelocities(particles.positions(), setup);
    UnsetDefaults.check(setup);
    return sim;
  }

  /** The system with its roles bound but no simulation, to examine a force or mobility alone. */
  public Setup setup() {
    Vectors x = particles.positions();
    long used = noise == null || noise instanceof CounterNoise ? Lineage.age(x) : 0;
    BoxMotion motion = new BoxMotion(Source.boxOf(x, box), 0, flow);
    return new Setup(recipe(), Clock.fresh(timeStep, used), motion, Map.of()).bind(backend);
  }

  /** These settings for a run that goes on from {@code live}, with its noise unless told. */
  SimulationBuilder resuming(Particles live) {
    SimulationBuilder copy = copy().particles(live);
    copy.noise = null;
    return copy;
  }

  Simulation build(Continuation from, Seeding earlier) {
    requireComplete();
    return start(from.setup(recipe()).bind(backend), earlier.continued(noise));
  }

  /** The same system as {@code joined}, with its molecules as they were given. */
  Simulation buildUnjoined(Setup joined, Seeding seeding) {
    Setup setup =
        new Setup(joined.recipe(), Clock.fresh(timeStep, 0), new BoxMotion(box, 0, flow), Map.of());
    Unjoined.declare(setup);
    return start(setup.bind(backend), seeding);
  }

  private Simulation start(Setup setup, Seeding seeding) {
    Motion.of(setup);
    setup.usage().watch(true);
    setup.recipe().integrator().check(setup);
    setup.usage().watch(false);
    FlowChecks.check(setup, setup.clock().time(setup.clock().firstStep()));
    return new Simulation(copy().particles(setup.particles()), setup, seeding, maxMove);
  }

  private static boolean remove(Role role, List<? extends Role> roles) {
    int k = roles.indexOf(role);
    for (int n = 0; k < 0 && n < roles.size(); n++) {
      k = Continuation.same(role, roles.get(n)) ? n : -1;
    }
    return k >= 0 && roles.remove(k) != null;
  }

  private void requireComplete() {
    if (Double.isNaN(timeStep)) {
      throw new IllegalArgumentException("the time step is missing; add .timeStep(..)");
    }
    if (integrator == null && (fluid == null || particles.size() > 0)) {
      throw new IllegalArgumentException(
          "the integrator is missing; add one, such as .integrator(new ErmakMcCammon())");
    }
  }

  private Recipe recipe() {
    WallReflection.requireInside(box, particles);
    return new Recipe(
        particles,
        solvent,
        box,
        flow,
        List.copyOf(forces),
        List.copyOf(constraints),
        mobility,
        fluid,
        integrator == null && fluid != null ? new FluidAlone() : integrator,
        timeStep);
  }
}
