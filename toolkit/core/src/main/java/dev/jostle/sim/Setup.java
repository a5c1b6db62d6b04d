package dev.jostle.sim;

import dev.jostle.math.internal.Require;
import dev.jostle.model.Box;
import dev.jostle.model.ImposedFlow;
import dev.jostle.model.LinearFlow;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.sim.Backend.Engine;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The system of one simulation, as its forces, mobility and integrator see it. */
public final class Setup {
  /** What tethers take from the start. */
  static final String ANCHORS = "tether anchors";

  private final Recipe recipe;
  private final Particles particles;
  private final ImposedFlow ambient;
  private final Usage usage = new Usage();
  private final Map<String, double[]> inherited;
  private final List<Force.Evaluator> forces = new ArrayList<>();
  private final List<Constraint.Evaluator> constraints = new ArrayList<>();
  private final IdentityHashMap<Object, Object> workspaces = new IdentityHashMap<>();
  private final Map<String, double[]> takenFromStart = new LinkedHashMap<>();
  private Mobility.Operator mobility;
  private Fluid.Solver fluid;
  private Engine engine;
  private Clock clock;
  private BoxMotion motion;
  private boolean gaveForces;
  private boolean binding;
  private boolean seesImages;
  private boolean moved;
  private double startTime;
  private List<Constraint.Evaluator> boundConstraints;

  /**
   * @param inherited what roles took from the start of a run that this one continues
   */
  Setup(Recipe recipe, Clock clock, BoxMotion motion, Map<String, double[]> inherited) {
    this.recipe = recipe;
    this.particles = recipe.particles().copy();
    ambient = FlowFrame.forRoles(recipe.flow());
    this.clock = clock;
    this.motion = motion;
    this.inherited = new LinkedHashMap<>(inherited);
  }

  /** For a run that goes on from a time. */
  Setup startingAt(double time) {
    startTime = time;
    return this;
  }

  double startTime() {
    return startTime;
  }

  /**
   * Binds the roles, each of which may look at those bound before it. If one moves the particles,
   * to make molecules whole or to turn the box, all are bound again.
   */
  Setup bind(Backend backend) {
    engine = backend == null ? null : backend.claim(this);
    BoxMotion given = motion;
    bindToParticles();
    moved = !particles.positions().sameAs(recipe.particles().positions());
    if (!motion.equals(given) || moved) {
      bindToParticles();
    }
    fluid = recipe.fluid() == null ? null : recipe.fluid().bind(this);
    if (engine != null && mobility != null) {
      mobility = engine.adopt(recipe.mobility(), mobility);
    }
    if (engine != null && fluid != null) {
      engine.adopt(recipe.fluid(), fluid);
    }
    return this;
  }

  private void bindToParticles() {
    forces.clear();
    constraints.clear();
    takenFromStart.clear();
    boundConstraints = null;
    binding = true;
    recipe.forces().forEach(force -> forces.add(force.bind(this)));
    recipe.constraints().forEach(constraint -> constraints.add(constraint.bind(this)));
    boundConstraints = List.copyOf(constraints);
    mobility = recipe.mobility() == null ? null : recipe.mobility().bind(this);
    binding = false;
  }

  /** The same roles bound afresh to other particles, such as one molecule to move at a time. */
  public Setup withParticles(Particles others) {
    return new Setup(recipe.with(others), clock, motion, Map.of()).startingAt(startTime).bind(null);
  }

  /** The simulation's own particles. */
  public Particles particles() {
    return particles;
  }

  /** The number of particles. */
  public int size() {
    return particles.size();
  }

  public Solvent solvent() {
    return recipe.solvent();
  }

  /** The box at the start. A flow may deform it: see {@link #box(double)}. */
  public Box box() {
    return motion.start();
  }

  /**
   * The box at a time. Shear across a periodic axis slides the images (Lees and Edwards, J. Phys. C
   * 5, 1921, 1972), which with unwrapped positions is a tilt.
   */
  public Box box(double time) {
    return motion.at(time);
  }

  /** The imposed flow, of any kind. */
  public ImposedFlow ambient() {
    usage.look(Feature.FLOW);
    return ambient;
  }

  /** The imposed flow, for a part that knows only steady linear ones. It refuses the others. */
  public LinearFlow flow() {
    if (ambient() instanceof LinearFlow steady) {
      return steady;
    }
    if (ambient().isAtRest()) {
      return LinearFlow.NONE;
    }
    throw new IllegalArgumentException(
        "a part of this simulation knows only steady linear flows, since it calls setup.flow();"
            + " give a LinearFlow, or in code of your own call setup.ambient()");
  }

  /**
   * For a role that sees periodic images: refuses a flow that would tear them away from the box.
   * For planar extension a square box is turned about z, with its particles, so that it can follow
   * the flow for ever; call this before reading {@link #box()}.
   *
   * @param part what the message calls that role
   */
  public void requireImagesFollowFlow(String part) {
    seesImages = true;
    if (motion.keepsImages()) {
      return;
    }
    Box turned = binding ? PlanarExtension.turnedFor(recipe.flow(), motion.at(startTime)) : null;
    if (turned == null) {
      throw new IllegalArgumentException(
          part
              + " sees periodic images, and the imposed flow would deform the periodic box without"
              + " end; use Box.open(), LinearFlow.shear(..) in a box that is not turned, or a flow"
              + " that is itself periodic"
              + (binding
                  ? ". Planar extension needs a box that is square in x and y, and not tilted by an earlier shear"
                  : ". Only forces and mobilities can turn a box for planar extension"));
    }
    motion = new BoxMotion(turned, startTime, recipe.flow());
    inherited.replaceAll((name, values) -> values.clone());
    PlanarExtension.turnWith(
        turned,
        particles,
        inherited.keySet().stream()
            .filter(name -> name.startsWith(ANCHORS))
            .map(inherited::get)
            .toList());
  }

  public double timeStep() {
    return recipe.timeStep();
  }

  /** The evaluators of the forces, in the order in which those were added. */
  public List<Force.Evaluator> forces() {
    gaveForces |= usage.isWatching();
    return List.copyOf(forces);
  }

  /** The forces themselves, in the order of {@link #forces()}. */
  public List<Force> forceRoles() {
    return List.copyOf(recipe.forces());
  }

  /** The evaluators of the constraints, in the order in which those were added. */
  public List<Constraint.Evaluator> constraints() {
    usage.look(Feature.CONSTRAINTS);
    return boundConstraints == null ? List.copyOf(constraints) : boundConstraints;
  }

  public boolean hasMobility() {
    return recipe.mobility() != null;
  }

  public Mobility.Operator mobility() {
    if (mobility == null) {
      throw new IllegalArgumentException(
          "this integrator needs a mobility; add .mobility(FreeDraining.stokes()),"
              + " or .mobility(Rpy.unbounded()) for hydrodynamic interactions");
    }
    usage.look(Feature.MOBILITY);
    return mobility;
  }

  /** The mobility as one of its capabilities, or an error that says what the integrator needs. */
  public <T> T mobility(Class<T> capability, String need) {
    return capable(mobility(), recipe.mobility(), capability, need);
  }

  public boolean hasFluid() {
    return recipe.fluid() != null;
  }

  public Fluid.Solver fluid() {
    if (fluid == null) {
      throw new IllegalArgumentException("this simulation has no fluid; add one with .fluid(..)");
    }
    usage.look(Feature.FLUID);
    return fluid;
  }

  /** The fluid as one of its capabilities, or an error that says what the integrator needs. */
  public <T> T fluid(Class<T> capability, String need) {
    return capable(fluid(), recipe.fluid(), capability, need);
  }

  /** The parts of a system that an integrator may or may not deal with. */
  public enum Feature {
    CONSTRAINTS,
    FLUID,
    FLOW,
    MOBILITY,
    /** A mobility that depends on the orientations. */
    ROTATION
  }

  /** For {@link Integrator#check}: refuses a system with a feature that is not in the list. */
  public void requireAtMost(Feature... supported) {
    List<Feature> allowed = List.of(supported);
    refuse(
        !constraints.isEmpty() && !allowed.contains(Feature.CONSTRAINTS),
        "would ignore the constraints; choose ErmakMcCammon or ConstrainedMidpoint");
    refuse(
        hasFluid() && !allowed.contains(Feature.FLUID),
        "would ignore the fluid; choose an integrator that couples particles to it, such as"
            + " FrictionCoupling.implicit()");
    refuse(
        hasFluid() && !recipe.flow().isAtRest() && !allowed.contains(Feature.FLOW),
        "would ignore the imposed flow, since a fluid on a grid makes its own. Remove .flow(..), and drive the fluid with LatticeBoltzmann's withMovingWalls(..) or withBodyForce(..), or StaggeredStokes's withBodyForce(..); or remove the fluid, and choose Rpy with ErmakMcCammon");
    refuse(
        !recipe.flow().isAtRest() && !allowed.contains(Feature.FLOW),
        "would ignore the imposed flow; remove .flow(..), or choose ErmakMcCammon");
    refuse(
        hasMobility() && !allowed.contains(Feature.MOBILITY),
        "would ignore the mobility; remove .mobility(..), or choose ErmakMcCammon");
    refuse(
        mobility instanceof Mobility.Rotational turning
            && turning.dependsOnOrientation()
            && !allowed.contains(Feature.ROTATION),
        "would never turn the bodies; choose one that does, such as ErmakMcCammon");
  }

  /**
   * The buffers and solvers that {@code owner}, an integrator, keeps for this simulation, made on
   * first use. They are not saved in checkpoints: what affects later steps goes in {@link
   * Step#kept}.
   */
  public <T> T workspace(Object owner, Class<T> type, Function<Setup, T> factory) {
    Object workspace = workspaces.get(owner);
    if (workspace == null) {
      workspace = Require.present("the workspace", factory.apply(this));
      workspaces.put(owner, workspace);
    }
    return type.cast(workspace);
  }

  /**
   * For a role that is being bound: declares numbers that it took from the starting positions, such
   * as anchors. A checkpoint of a simulation that had others is then refused. If this simulation
   * continues another, {@code values} is overwritten with the numbers of that one's start.
   */
  public void takeFromStart(String what, double[] values) {
    String name = Names.unique(what, takenFromStart.keySet());
    double[] earlier = inherited.get(name);
    if (earlier != null && earlier.length == values.length) {
      System.arraycopy(earlier, 0, values, 0, values.length);
    }
    // Tethers read their anchors from this array, and a checkpoint may bring others.
    takenFromStart.put(name, takesAnchors(name) ? values : values.clone());
  }

  Map<String, double[]> takenFromStart() {
    return takenFromStart;
  }

  /** Whether a role has said that it sees periodic images. */
  boolean seesImages() {
    return seesImages;
  }

  /** Whether roles took numbers from a start that binding had moved, as by joining molecules. */
  boolean tookFromMovedStart() {
    return moved && !takenFromStart.isEmpty();
  }

  Usage usage() {
    return usage;
  }

  /** Whether the integrator has asked for the forces' evaluators. */
  boolean gaveForces() {
    return gaveForces;
  }

  Clock clock() {
    return clock;
  }

  BoxMotion motion() {
    return motion;
  }

  /** Takes the clock and the box of a checkpoint. */
  void restore(State state) {
    clock = clock.restored(state.part("clock"));
    motion = motion.restored(state.part("box"), recipe.box());
    takenFromStart.forEach(
        (name, values) -> {
          if (takesAnchors(name) && state.part("start").has(name)) {
            state.part("start").read(name, values);
          }
        });
  }

  /** Whether numbers of this name can be replaced after the roles are bound. */
  boolean takesAnchors(String name) {
    return name.startsWith(ANCHORS) && engine == null;
  }

  void save(State state) {
    clock.save(state.part("clock"));
    motion.save(state.part("box"));
  }

  /** The back end at work, or null for Java's threads. */
  Engine engine() {
    return engine;
  }

  Recipe recipe() {
    return recipe;
  }

  private <T> T capable(Object bound, Role role, Class<T> capability, String need) {
    if (!capability.isInstance(bound)) {
      refuse(
          true,
          "needs "
              + need
              + ", and "
              + role.name()
              + " is not one"
              + (engine != null
                  ? " on this back end; try without .on(..)"
                  : role instanceof Mobility
                      ? "; change it, or choose ErmakMcCammon, which takes any mobility"
                      : ""));
    }
    return capability.cast(bound);
  }

  private void refuse(boolean refused, String why) {
    if (refused) {
      Integrator integrator = recipe.integrator();
      throw new IllegalArgumentException(
          (integrator == null ? "the integrator" : integrator.name()) + " " + why);
    }
  }
}
