package dev.jostle.sim;

/**
 * A rule for one time step. A lambda will do; Euler-Maruyama is
 *
 * <pre>{@code
 * Integrator euler = step -> {
 *   var x = step.positions();
 *   var u = step.velocity(x, step.forces(x)).add(step.thermalDrift(x));
 *   var kick = step.brownian(x);
 *   x.add(step.dt(), u).add(kick);
 * };
 * }</pre>
 *
 * <p>These lines also turn spheres and bodies, since the step's vectors carry their {@link
 * dev.jostle.math.Vectors#angular() angular} parts along. If an integrator without inertia never
 * looks at the constraints, the step enforces them afterwards.
 *
 * <p>An integrator holds no state of its own: see {@link Step#kept} and {@link Setup#workspace}.
 */
@FunctionalInterface
public interface Integrator extends Role {
  /** Moves the particles, in place, from the start of the step to its end. */
  void advance(Step step);

  /** Called once by {@code build()}. Throws, with the reason, if the system does not suit. */
  default void check(Setup setup) {}

  /**
   * Says how long a step may be, so that a longer one gets a notice. It is called at the start and
   * now and then during a run, and must change nothing. By default the limits are those of a
   * forward step, or with inertia those of Verlet's. A scheme that is exact at any step does
   * nothing here.
   */
  default void limitStep(StepLimits limits) {
    if (!isAlwaysStable()) {
      limits.unknownScheme();
    }
  }

  /**
   * Adds the parts of the stress that only this integrator knows, by {@link Step#virial}, without
   * moving anything. It is called when the stress is read and no step has supplied them: before the
   * first, or after a run that was cut short.
   */
  default void addStress(Step step) {}

  /** Whether no time step can blow up, as with Metropolis moves. If so, jumps have no limit. */
  default boolean isAlwaysStable() {
    return false;
  }

  /**
   * Whether it changes the orientations itself, so that the step must not. One that does so without
   * saying it is found out at its first turn.
   */
  default boolean turnsParticles() {
    return false;
  }

  /** Whether the velocities are part of the state. If so, they are recorded and carry stress. */
  default boolean isInertial() {
    return false;
  }
}
