package dev.jostle.fluid.lattice;

import dev.jostle.compute.Notices;
import dev.jostle.compute.Threads;
import dev.jostle.fluid.lattice.internal.Collision;
import dev.jostle.fluid.lattice.internal.D3Q19;
import dev.jostle.fluid.lattice.internal.LatticeKernel;
import dev.jostle.fluid.lattice.internal.Layout;
import dev.jostle.fluid.lattice.internal.RemoteLattice;
import dev.jostle.grid.Grid;
import dev.jostle.grid.Patch;
import dev.jostle.grid.PointFunction;
import dev.jostle.grid.ScalarField;
import dev.jostle.grid.VectorField;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vec3;
import dev.jostle.math.internal.Require;
import dev.jostle.random.Noise;
import dev.jostle.sim.Fluid;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.State;
import dev.jostle.sim.Step;
import dev.jostle.sim.internal.Edits;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToLongFunction;

/**
 * The lattice Boltzmann fluid of one simulation. Beyond what every fluid offers, it shows its modes
 * and the forces on its boundaries. Velocity and momentum include half a step of the body force.
 */
public final class LatticeFluid implements Fluid.Solver {
  private static final String ODD_RATE = "odd rate";

  private final Grid grid;
  private final ToLongFunction<Grid> cutFluidSites;
  private final LatticeUnits units;
  private final boolean defaultRates;
  private final Populations populations;
  private final LatticeKernel.Factory kernels;
  private final Links links;
  private final Patch nothing;
  private final Edits edits;
  private final RemoteLattice.Plan plan;
  private Collision collision;
  private LatticeKernel kernel;

  /** Null unless the fluid lives on a device. */
  private Remote remote;

  // In lattice units.
  private final Vec3 bodyForce;
  private final VectorField forceField;
  private final double[] uniformForce = new double[3];
  private final double[] moments = new double[4];
  private final double[] taken = new double[3 * (Links.OBSTACLES + 1)];
  private final double[] takenAtMark = new double[taken.length];

  LatticeFluid(
      Grid grid,
      ToLongFunction<Grid> cutFluidSites,
      LatticeUnits units,
      Collision collision,
      boolean defaultRates,
      LatticeKernel.Factory kernels,
      Vec3[] wallVelocities,
      Vec3 bodyForce,
      VectorField forceField,
      Edits edits) {
    this.grid = grid;
    this.cutFluidSites = cutFluidSites;
    this.edits = edits;
    this.units = units;
    this.collision = collision;
    this.defaultRates = defaultRates;
    this.kernels = kernels;
    double perDensity = units.timeStep() / (units.solvent().density() * units.speed());
    this.bodyForce = bodyForce.times(perDensity);
    this.forceField =
        forceField == null
            ? null
            : new VectorField(grid, forceField.name()).add(perDensity, forceField);
    Layout layout = new Layout(grid);
    populations = new Populations(layout, collision.linear());
    kernel = kernels.create(layout, collision);
    Vec3[] walls =
        Arrays.stream(wallVelocities).map(u -> u.times(1 / units.speed())).toArray(Vec3[]::new);
    links = new Links(grid, layout, walls);
    nothing = new Patch(grid);
    plan =
        new RemoteLattice.Plan(
            grid, layout, () -> this.collision, walls, this.bodyForce, this.forceField);
    if (forceField != null || bodyForce.norm() > 0) {
      setVelocity(r -> Vec3.ZERO);
    }
  }

  /** The fluid of a simulation with a {@link LatticeBoltzmann} fluid. */
  public static LatticeFluid of(Simulation sim) {
    if (sim.fluid() instanceof LatticeFluid lattice) {
      return lattice;
    }
    throw new IllegalArgumentException(
        "this simulation has another fluid; build it with .fluid(LatticeBoltzmann.withSpacing(..))");
  }

  /** For a back end: moves the populations to a device, from which they return when read. */
  public <T extends Remote> T handOver(Function<Rules, T> backend) {
    T device = backend.apply(plan);
    remote = device;
    send();
    return device;
  }

  /**
   * As {@link #handOver}.
   *
   * @deprecated its types are internal; use {@link #handOver}
   */
  @Deprecated
  public <T extends RemoteLattice> T moveTo(Function<RemoteLattice.Plan, T> backend) {
    return handOver(rules -> backend.apply(plan));
  }

  public LatticeUnits units() {
    return units;
  }

  @Override
  public Grid grid() {
    return grid;
  }

  @Override
  public VectorField velocity() {
    fetch();
    VectorField velocity = new VectorField(grid, "u");
    double[] u = new double[3];
    for (int site = 0; site < grid.sites(); site++) {
      readVelocity(site, u, 0);
      for (int axis = 0; axis < 3; axis++) {
        velocity.data(axis)[site] = u[axis];
      }
    }
    return velocity;
  }

  @Override
  public ScalarField density() {
    double mean = units.solvent().density();
    return field("density", site -> mean * (1 + populations.mode(0, site)));
  }

  /** The pressure above that at rest, c_s² δρ. */
  @Override
  public ScalarField pressure() {
    double scale = units.solvent().density() * units.soundSpeed() * units.soundSpeed();
    return field("pressure", site -> scale * populations.mode(0, site));
  }

  /**
   * Mode k from 0 to 18, less its equilibrium part, in units of its thermal fluctuation (Dünweg,
   * Schiller and Ladd, Eq. 47 and Table II). Mode 0 is the density, 1 to 3 the momentum, 4 the bulk
   * stress, 5 to 9 the shear stress, and the rest are ghosts.
   */
  public ScalarField mode(int k) {
    Require.between("the mode", k, 0, D3Q19.Q - 1);
    double variance = 3 * Require.positive("kT", units.latticeKT()) * D3Q19.norm(k);
    double unit = 1 / Math.sqrt(variance);
    return field("mode " + k, site -> unit * offEquilibrium(k, site));
  }

  /** In lattice units, as of the last time that the populations came back from a device. */
  double offEquilibrium(int k, int site) {
    if (k < D3Q19.FIRST_STRESS || k >= D3Q19.FIRST_GHOST || collision.linear()) {
      return populations.mode(k, site);
    }
    populations.moments(site, moments);
    return populations.mode(k, site)
        - D3Q19.equilibrium(k, moments[1], moments[2], moments[3]) / moments[0];
  }

  /** The force of the fluid on a wall in the last step, without the pressure at rest. */
  public Vec3 wallForce(int axis, boolean upper) {
    return boundaryForce(2 * (int) Require.between("axis", axis, 0, 2) + (upper ? 1 : 0));
  }

  /** The force of the fluid on all obstacles in the last step, without the pressure at rest. */
  public Vec3 obstacleForce() {
    return boundaryForce(Links.OBSTACLES);
  }

  @Override
  public Vec3 momentum() {
    fetch();
    Vec3 sum = Vec3.ZERO;
    double[] u = new double[3];
    for (int site = 0; site < grid.sites(); site++) {
      double density = readVelocity(site, u, 0);
      sum = sum.plus(new Vec3(u[0], u[1], u[2]).times(density));
    }
    return sum.times(units.mass());
  }

  @Override
  public double kineticEnergy() {
    fetch();
    double sum = 0;
    double[] u = new double[3];
    for (int site = 0; site < grid.sites(); site++) {
      sum += readVelocity(site, u, 0) * (u[0] * u[0] + u[1] * u[1] + u[2] * u[2]);
    }
    return sum * units.mass() / 2;
  }

  /** Sets each site to its equilibrium at the solvent's density. Call it between steps. */
  @Override
  public void setVelocity(PointFunction velocity) {
    edits.note();
    fetch();
    populations.mark();
    double perSpeed = 1 / units.speed();
    for (int site = 0; site < grid.sites(); site++) {
      Vec3 u = grid.isSolid(site) ? Vec3.ZERO : velocity.at(grid.position(site));
      requireSpeed("the speed of the flow", Require.finite("the velocity", u).norm());
      populations.setNext(
          site,
          u.x() * perSpeed - steadyForce(site, 0) / 2,
          u.y() * perSpeed - steadyForce(site, 1) / 2,
          u.z() * perSpeed - steadyForce(site, 2) / 2);
    }
    populations.swap();
    send();
  }

  /**
   * Keeps the velocity. From a lattice of the same spacing it also keeps the density and the other
   * modes: their temperature in a thermal fluid, and else the pressure and the viscous stress.
   */
  @Override
  public void continueFrom(Fluid.Solver earlier) {
    Handover handover =
        new Handover(
            grid,
            units,
            collision,
            earlier,
            earlier instanceof LatticeFluid old ? old.collision : null);
    double[] modes = new double[D3Q19.Q];
    populations.mark();
    for (int site = 0; site < grid.sites(); site++) {
      handover.conserved(site, modes);
      requireSpeed(
          "the speed of the flow", new Vec3(modes[1], modes[2], modes[3]).norm() * units.speed());
      for (int axis = 0; axis < 3; axis++) {
        modes[1 + axis] -= steadyForce(site, axis) / 2;
      }
      handover.relaxing(site, modes);
      populations.setNext(site, modes);
    }
    populations.swap();
    send();
  }

  @Override
  public void requireSpeed(String what, double speed) {
    if (!collision.linear()) {
      units.requireSubsonic(what, speed);
    }
  }

  @Override
  public void readVelocities(Patch patch, int first) {
    if (remote != null) {
      remote.readVelocities(patch, first);
      return;
    }
    for (int slot = first; slot < patch.size(); slot++) {
      readVelocity(patch.site(slot), patch.velocities(), 3 * slot);
    }
  }

  @Override
  public void advance(Step step) {
    advance(step, nothing);
  }

  @Override
  public void advance(Step step, Patch impulses) {
    if (remote != null) {
      advanceRemote(step, impulses);
      return;
    }
    double perMomentum = 1 / (units.mass() * units.speed());
    for (int axis = 0; axis < 3; axis++) {
      uniformForce[axis] =
          bodyForce.get(axis) + impulses.uniformImpulse()[axis] * perMomentum / grid.fluidSites();
    }
    double[] next = populations.next();
    IntConsumer lifting = links.lifting(next);
    // Pushes and explanations need the collided populations where the kernel left them.
    boolean wait = forceField != null || impulses.size() > 0 || step.isExplaining();
    if (!kernel.collide(
        populations.current(), next, uniformForce, step.random(), wait ? null : lifting)) {
      throw blownUp();
    }
    for (int site = 0; forceField != null && site < grid.sites(); site++) {
      populations.pushCollided(
          site,
          forceField.data(0)[site],
          forceField.data(1)[site],
          forceField.data(2)[site],
          moments);
    }
    double[] p = impulses.impulses();
    for (int slot = 0; slot < impulses.size(); slot++) {
      populations.pushCollided(
          impulses.site(slot),
          p[3 * slot] * perMomentum,
          p[3 * slot + 1] * perMomentum,
          p[3 * slot + 2] * perMomentum,
          moments);
    }
    if (step.isExplaining()) {
      explain(step);
    }
    if (wait) {
      Threads.run(plan.layout().parts(), lifting);
    }
    links.deliver();
    links.momentumTaken(taken);
    populations.swap();
  }

  @Override
  public void mark() {
    if (remote != null) {
      remote.mark();
    }
    populations.mark();
    System.arraycopy(taken, 0, takenAtMark, 0, taken.length);
  }

  @Override
  public void rollBack() {
    if (remote != null) {
      remote.rollBack();
    }
    populations.rollBack();
    System.arraycopy(takenAtMark, 0, taken, 0, taken.length);
  }

  @Override
  public void save(State state) {
    fetch();
    populations.save(state);
    state.putDoubles("boundary momentum", taken);
    state.putLongs("fluid sites", grid.fluidSites());
    state.putDoubles(ODD_RATE, collision.oddGhosts());
  }

  @Override
  public void restore(State state) {
    long sites = state.getLong("fluid sites");
    if (sites != grid.fluidSites()) {
      if (state.has(ODD_RATE) || sites != cutFluidSites.applyAsLong(grid)) {
        throw new IllegalArgumentException("its fluid has other obstacles");
      }
      // Solid sites hold a fluid too, so the populations suit either geometry.
      Notices.give(
          "the checkpoint's obstacles were cut off at a periodic face, and now come back in on the other side: the run goes on with "
              + grid.fluidSites()
              + " fluid sites in place of "
              + sites
              + ". Let the flow settle before you measure");
    }
    if (defaultRates) {
      // A checkpoint without this entry is from a release whose default was 0.
      collision = collision.withOddGhosts(state.has(ODD_RATE) ? state.getDouble(ODD_RATE) : 0);
      kernel = kernels.create(plan.layout(), collision);
    }
    populations.restore(state);
    state.read("boundary momentum", taken);
    send();
  }

  @Override
  public String toString() {
    return "Lattice Boltzmann fluid of " + grid;
  }

  private void advanceRemote(Step step, Patch impulses) {
    if (step.isExplaining()) {
      fetch();
      step.stage("modes of the first site", firstModes(populations::mode));
    }
    if (!remote.advance(step.random(), impulses)) {
      throw blownUp();
    }
  }

  private void fetch() {
    if (remote != null && remote.read(populations.current())) {
      links.recount(populations.current());
      links.momentumTaken(taken);
    }
  }

  private void send() {
    if (remote != null) {
      remote.write(populations.current());
    }
  }

  private static SimulationException blownUp() {
    return new SimulationException(
        "the lattice fluid has reached its speed of sound, or lost its density. Weaken the forces"
            + " on it or shorten the time step, which lowers both the Mach number and the noise");
  }

  private void explain(Step step) {
    step.stage("modes of the first site", firstModes(populations::mode));
    step.stage("modes after its collision", firstModes(populations::collidedMode));
  }

  private double[] firstModes(ToDoubleBiFunction<Integer, Integer> mode) {
    int site = 0;
    while (grid.isSolid(site)) {
      site++;
    }
    double[] modes = new double[D3Q19.Q];
    for (int k = 0; k < D3Q19.Q; k++) {
      modes[k] = mode.applyAsDouble(k, site);
    }
    return modes;
  }

  /** Writes the velocity in the simulation's units, and returns the lattice density. */
  private double readVelocity(int site, double[] out, int offset) {
    populations.moments(site, moments);
    double scale = grid.isSolid(site) ? 0 : units.speed() / moments[0];
    for (int axis = 0; axis < 3; axis++) {
      out[offset + axis] = scale * (moments[1 + axis] + steadyForce(site, axis) / 2);
    }
    return moments[0];
  }

  private double steadyForce(int site, int axis) {
    return bodyForce.get(axis) + (forceField == null ? 0 : forceField.data(axis)[site]);
  }

  private Vec3 boundaryForce(int boundary) {
    fetch();
    return new Vec3(taken[3 * boundary], taken[3 * boundary + 1], taken[3 * boundary + 2])
        .times(units.mass() * units.speed() / units.timeStep());
  }

  private ScalarField field(String name, IntToDoubleFunction value) {
    fetch();
    ScalarField field = new ScalarField(grid, name);
    Arrays.setAll(field.data(), site -> grid.isSolid(site) ? 0 : value.applyAsDouble(site));
    return field;
  }

  /** What a device must know of a lattice, in lattice units. */
  public interface Rules {
    Grid grid();

    /** The velocities of the lower and the upper wall of each axis in turn. */
    Vec3[] walls();

    Vec3 bodyForce();

    /** A steady force per site beside the uniform one, or null. */
    VectorField forceField();

    /** Where the populations of one velocity start in the array of all, less their weight. */
    int start(int velocity);

    /** The factor by which a collision shrinks a mode's distance from equilibrium. */
    double rate(int mode);

    /** The standard deviation of a mode's noise at the density 1. */
    double amplitude(int mode);

    /** How many modes get noise, from the bulk stress on. */
    int noisyModes();

    /** Whether the equilibrium is that of the Stokes equations. */
    boolean linear();

    /** Whether the noise is Gaussian, or else uniform on 256 levels. */
    boolean gaussian();

    /** The bound on j²/ρ past which a site has blown up. */
    double limit();
  }

  /** Populations that live on a device, where they collide, stream and meet the boundaries. */
  public interface Remote {
    /**
     * Replaces the state by an array laid out as {@link Rules#start} says, and reads the rates
     * anew.
     */
    void write(double[] populations);

    /**
     * Copies the state into such an array if it has changed since the last copy, and says if so.
     */
    boolean read(double[] populations);

    /** As {@link Fluid.Solver#readVelocities}. */
    void readVelocities(Patch patch, int first);

    /** Takes a step, or returns false if a site is past {@link Rules#limit}. */
    boolean advance(Noise noise, Patch impulses);

    /** Remembers the state, for {@link #rollBack}. */
    void mark();

    /** Returns to the marked state. */
    void rollBack();
  }
}
