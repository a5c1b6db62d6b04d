package dev.jostle.sim;

import dev.jostle.math.internal.Require;
import dev.jostle.model.Box;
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
  private final Recipe recipe;
  private final Particles particles;
  private final boolean sheared;
  private final List<Force.Evaluator> forces = new ArrayList<>();
  private final List<Constraint.Evaluator> constraints = new ArrayList<>();
  private final IdentityHashMap<Object, Object> workspaces = new IdentityHashMap<>();
  private final Map<String, double[]> takenFromStart = new LinkedHashMap<>();
  private Mobility.Operator mobility;
  private Fluid.Solver fluid;
  private Engine engine;
  private Box lastSheared;

  Setup(Recipe recipe) {
    this.recipe = recipe;
    this.particles = recipe.particles().copy();
    this.sheared = box().isPeriodic(1) && flow().isSimpleShear() && !flow().isAtRest();
  }

  /** Binds the roles, each of which may look at those bound before it. */
  Setup bind(Backend backend) {
    engine = backend == null ? null : backend.claim(this);
    recipe.forces().forEach(force -> forces.add(force.bind(this)));
    recipe.constraints().forEach(constraint -> constraints.add(constraint.bind(this)));
    mobility = recipe.mobility() == null ? null : recipe.mobility().bind(this);
    fluid = recipe.fluid() == null ? null : recipe.fluid().bind(this);
    if (engine != null && mobility != null) {
      mobility = engine.adopt(recipe.mobility(), mobility);
    }
    if (engine != null && fluid != null) {
      engine.adopt(recipe.fluid(), fluid);
    }
    return this;
  }

  /** The same roles bound afresh to other particles, such as one molecule to move at a time. */
  public Setup withParticles(Particles others) {
    return new Setup(
            new Recipe(
                others,
                solvent(),
                box(),
                flow(),
                recipe.forces(),
                recipe.constraints(),
                recipe.mobility(),
                recipe.fluid(),
                recipe.integrator(),
                timeStep()))
        .bind(null);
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

  /** The box at time 0. */
  public Box box() {
    return recipe.box();
  }

  /**
   * The box at a time. Shear across a periodic y axis slides the images along x (Lees and Edwards,
   * J. Phys. C 5, 1921, 1972), which with unwrapped positions is a tilt.
   */
  public Box box(double time) {
    Box box = box();
    if (!sheared) {
      return box;
    }
    double slide = box.tilt().x() + flow().gradient().xy() * time * box.length(1);
    double xy = box.isPeriodic(0) ? Math.IEEEremainder(slide, box.length(0)) : slide;
    Box last = lastSheared;
    if (last == null || last.tilt().x() != xy) {
      last = box.withTilt(xy, box.tilt().y(), box.tilt().z());
      lastSheared = last;
    }
    return last;
  }

  public LinearFlow flow() {
    return recipe.flow();
  }

  public double timeStep() {
    return recipe.timeStep();
  }

  /** The evaluators of the forces, in the order in which those were added. */
  public List<Force.Evaluator> forces() {
    return List.copyOf(forces);
  }

  /** The forces themselves, in the order of {@link #forces()}. */
  public List<Force> forceRoles() {
    return List.copyOf(recipe.forces());
  }

  /** The evaluators of the constraints, in the order in which those were added. */
  public List<Constraint.Evaluator> constraints() {
    return List.copyOf(constraints);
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
        "would ignore the constraints; choose an integrator for constrained motion");
    refuse(
        hasFluid() && !allowed.contains(Feature.FLUID),
        "would ignore the fluid; choose an integrator that couples particles to it");
    refuse(
        !flow().isAtRest() && !allowed.contains(Feature.FLOW),
        "would ignore the imposed flow; remove .flow(..) or choose another integrator");
    refuse(
        hasMobility() && !allowed.contains(Feature.MOBILITY),
        "would ignore the mobility; remove .mobility(..) or choose another integrator");
    refuse(
        mobility instanceof Mobility.Rotational turning
            && turning.dependsOnOrientation()
            && !allowed.contains(Feature.ROTATION),
        "would never turn the bodies; choose one that does, such as RigidBrownian.fixman()");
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
   * as anchors. A checkpoint of a simulation that had others is then refused.
   */
  public void takeFromStart(String what, double[] values) {
    takenFromStart.put(Names.unique(what, takenFromStart.keySet()), values.clone());
  }

  Map<String, double[]> takenFromStart() {
    return takenFromStart;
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
              + (engine == null ? "" : " on this back end; try without .on(..)"));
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
