package dev.jostle.constraint;

import dev.jostle.math.Vectors;
import dev.jostle.sim.Constraint;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;
import dev.jostle.sim.internal.Motion;

/**
 * The parts of Fixman's mid-step with constraints, in which a projected random force stays frozen
 * while everything else follows the positions (Grassia, Hinch and Nitsche, J. Fluid Mech. 282, 373,
 * 1995, §6.1).
 *
 * <p>It needs no simulation. To move one molecule at a time, make it from the {@code setup()} of a
 * builder with a single molecule, and hand each molecule's positions to {@link #move}.
 */
public final class MidStep {
  private final Setup setup;
  private final ConstraintGeometry geometry;
  private final Motion motion;
  private final ForceSum forces;
  private final Vectors randomForce;
  private final Vectors velocity;
  private final Vectors middle;

  /** For a system with constraints, a time step and a mobility that has an inverse. */
  public MidStep(Setup setup) {
    this.setup = setup;
    geometry = ConstraintGeometry.of(setup, TensionSolver.AUTOMATIC);
    motion = Motion.of(setup);
    if (!motion.canTurn()) {
      setup.mobility(Mobility.Invertible.class, "a mobility with an inverse");
    }
    forces = new ForceSum(setup);
    randomForce = motion.vectors();
    velocity = new Vectors(setup.size());
    middle = new Vectors(setup.size());
  }

  public ConstraintGeometry geometry() {
    return geometry;
  }

  /**
   * Takes a whole step from x, in place, under the system's own forces, and ends on the
   * constraints.
   *
   * @param w independent numbers of mean 0 and variance 1, Gaussian or not
   * @param time the time at the start of the step
   */
  public void move(Vectors x, Vectors w, double time) {
    double dt = setup.timeStep();
    motion.setTime(time);
    motion.moveTo(x);
    setup.mobility(Mobility.SquareRoot.class, "a mobility with a root").applyRoot(x, w, velocity);
    geometry
        .at(x)
        .projectForce(freeze(x, velocity.scale(Math.sqrt(2 * setup.solvent().kT() * dt))));
    middle.set(x).add(dt / 2, velocity(x, forces.at(x, time), velocity));
    motion.setTime(time + dt / 2);
    geometry.at(middle);
    geometry.restore(x.add(dt, velocity(middle, forces.at(middle, time + dt / 2), velocity)));
  }

  /**
   * Turns a Brownian displacement at x into the random force M⁻¹ Δ / dt, and keeps it for {@link
   * #velocity}. Project the result, in place, with {@link ConstraintGeometry#projectForce}.
   */
  public Vectors freeze(Vectors x, Vectors displacement) {
    return motion.applyInverse(x, displacement, randomForce).scale(1 / setup.timeStep());
  }

  /**
   * The velocity along the constraints from forces f, the frozen random force, the metric force and
   * the flow. The geometry must be at x. It changes f, and returns {@code out}.
   */
  public Vectors velocity(Vectors x, Vectors f, Vectors out) {
    geometry.addMetricForce(Constraint.Statistics.RIGID, f.add(randomForce));
    return geometry.projectVelocity(motion.addAmbient(x, geometry.mobilityTimes(f, out)));
  }
}
