package dev.jostle.integrator;

import dev.jostle.constraint.ConstraintGeometry;
import dev.jostle.constraint.TensionSolver;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.model.DiagonalField;
import dev.jostle.sim.Constraint;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
import dev.jostle.sim.StepLimits;
import dev.jostle.sim.internal.Motion;
import dev.jostle.sim.internal.StressCaveat;

/**
 * The forward step of Langevin's equation, with a friction and a mass that may depend on position,
 * or with constraints (Grassia, Hinch and Nitsche, J. Fluid Mech. 282, 373, 1995, §2.2, §4.2 and
 * §6.1). For the momentum p = m v,
 *
 * <pre>
 * x' = x + v dt,   p' = p + [F + ½ v·(∇m) v - ζ (v - κ x)] dt + √(2 kT ζ dt) w
 * </pre>
 *
 * <p>The friction ζ is the inverse of the mobility, which must be diagonal. With constraints, x' is
 * put back onto them and p' loses its part across them, which is the impulse of the tensions.
 *
 * <p>The scheme is first order: a free particle is too hot by the factor 1 / (1 - ζ dt / 2m). It is
 * stable for ζ dt / m &lt; 2 and, in a well of stiffness k, for dt &lt; ζ / k.
 */
public final class ForwardLangevin implements Integrator {
  private static final long serialVersionUID = 1;

  private final DiagonalField massField;

  /** With the particles' own masses. */
  public ForwardLangevin() {
    this(null);
  }

  private ForwardLangevin(DiagonalField massField) {
    this.massField = massField;
  }

  /**
   * With a mass tensor in the place of the particles' masses, as for generalized coordinates. The
   * simulation's kinetic energy and stress still use the particles' masses.
   */
  public static ForwardLangevin withMass(DiagonalField mass) {
    return new ForwardLangevin(Require.present("mass", mass));
  }

  @Override
  public boolean isInertial() {
    return true;
  }

  /** A well heats a particle by the factor 1 / (1 − k dt / ζ), whatever its mass. */
  @Override
  public void limitStep(StepLimits limits) {
    limits.relaxation(StepLimits.FIRST_ORDER / 2, StepLimits.FIRST_ORDER / 2);
    if (massField == null) {
      limits.friction(StepLimits.FIRST_ORDER);
    }
  }

  @Override
  public void check(Setup setup) {
    setup.requireAtMost(Setup.Feature.CONSTRAINTS, Setup.Feature.MOBILITY, Setup.Feature.FLOW);
    ConstraintGeometry geometry = work(setup).geometry;
    if (geometry != null) {
      geometry.prepareStart();
    }
  }

  @Override
  public void advance(Step step) {
    Work work = work(step.setup());
    Vectors x = step.positions();
    Vectors v = step.velocities();
    Vectors force = step.forces(x);
    if (work.variable) {
      massField.evaluate(x, work.mass);
      force.add(step.stage("inertial force", inertialForce(step)));
    }
    if (work.geometry != null) {
      Vectors metric =
          work.geometry.at(x).addMetricForce(Constraint.Statistics.RIGID, step.scratch());
      force.add(step.stage("metric force", metric));
      if (step.wantsStress()) {
        work.geometry.addVirial(metric, step.virial("metric"));
      }
    }
    Vectors momentum = step.stage("momentum", work.kick(step, force));
    x.add(step.dt(), v);
    if (work.variable) {
      massField.evaluate(x, work.mass);
    }
    if (work.geometry != null) {
      work.geometry.at(work.geometry.restore(x)).projectForce(momentum);
      if (step.wantsStress()) {
        work.geometry.addVirial(1 / step.dt(), step.virial("tensions"));
      }
    }
    for (int k = 0; k < v.data().length; k++) {
      v.data()[k] = momentum.data()[k] / work.mass.data()[k];
    }
    step.stage("velocity", v);
  }

  @Override
  public void addStress(Step step) {
    Work work = work(step.setup());
    if (work.geometry != null) {
      Vectors x = step.positions();
      Vectors force = step.forces(x);
      Vectors metric =
          work.geometry.at(x).addMetricForce(Constraint.Statistics.RIGID, step.scratch());
      work.geometry.addVirial(metric, step.virial("metric"));
      Vectors momentum = step.copy(step.velocities());
      for (int k = 0; k < momentum.data().length; k++) {
        momentum.data()[k] *= work.mass.data()[k];
      }
      work.geometry.projectForce(momentum).add(step.dt(), force.add(metric));
      Vectors ahead = step.copy(x).add(step.dt(), step.velocities());
      work.geometry.at(ahead).projectForce(momentum);
      work.geometry.addVirial(1 / step.dt(), step.virial("tensions"));
    }
  }

  @Override
  public String describe() {
    return name() + (massField == null ? "" : "(mass " + massField + ")");
  }

  private Vectors inertialForce(Step step) {
    Vectors force = step.scratch();
    Vectors v = step.velocities();
    for (int i = 0; i < v.size(); i++) {
      for (int k = 0; k < 9; k++) {
        double speed = v.get(i, k % 3);
        double slope =
            massField.derivative(k % 3, k / 3, step.positions(), i, step.particles().radius(i));
        force.data()[k / 3 * v.size() + i] += slope * speed * speed / 2;
      }
    }
    return force;
  }

  private Work work(Setup setup) {
    return setup.workspace(this, Work.class, system -> new Work(system, massField));
  }

  private static final class Work {
    final Vectors mass;
    final boolean variable;
    final ConstraintGeometry geometry;
    private final Mobility.Diagonal mobility;

    Work(Setup setup, DiagonalField field) {
      mobility =
          setup.mobility(
              Mobility.Diagonal.class, "a mobility without coupling, such as FreeDraining");
      mass = new Vectors(setup.size());
      for (int k = 0; k < mass.data().length; k++) {
        mass.data()[k] = setup.particles().mass(k % setup.size());
      }
      if (field != null) {
        field.evaluate(setup.particles().positions(), mass);
        StressCaveat.declare(
            setup,
            "the mass tensor of ForwardLangevin: its kinetic part takes the particles' own masses");
      }
      variable = field != null && !field.isConstant();
      boolean constrained = !setup.constraints().isEmpty();
      if (variable && constrained) {
        throw new IllegalArgumentException(
            "ForwardLangevin takes constraints or a mass that depends on position, not both;"
                + " use DiagonalField.constant(..)");
      }
      geometry = constrained ? new ConstraintGeometry(setup, TensionSolver.AUTOMATIC, mass) : null;
    }

    /** The momenta after forces, friction and noise have acted for one step. */
    Vectors kick(Step step, Vectors force) {
      Vectors slip = step.copy(step.velocities());
      if (!step.setup().ambient().isAtRest()) {
        slip.subtract(Motion.of(step.setup()).addAmbient(step.positions(), step.scratch()));
      }
      Vectors momentum = step.scratch();
      mobility.diagonal(step.positions(), momentum);
      double dt = step.dt();
      double variance = 2 * step.kT() * dt;
      double[] p = momentum.data();
      double[] w = step.noise().data();
      double[] v = step.velocities().data();
      for (int k = 0; k < p.length; k++) {
        double friction = 1 / p[k];
        p[k] =
            mass.data()[k] * v[k]
                + dt * (force.data()[k] - friction * slip.data()[k])
                + Math.sqrt(variance * friction) * w[k];
      }
      return momentum;
    }
  }
}
