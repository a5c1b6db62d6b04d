package dev.jostle.opencl;

import dev.jostle.coupling.FrictionCoupling;
import dev.jostle.coupling.FrictionCoupling.Points;
import dev.jostle.coupling.internal.PointCoupling;
import dev.jostle.math.SimulationException;
import dev.jostle.sim.Backend.Resident;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
import dev.jostle.sim.internal.Edits;
import java.util.Arrays;

/**
 * The steps of a {@link FrictionCoupling} of points to a lattice fluid, with its draws and its kept
 * arrays. With G = √(γh), the impulse of a substep is G [−G (v − u) + √(2kT) ξ].
 */
final class CoupledSteps implements Resident {
  private static final int MOST_ITERATIONS = 5000;

  private final Algebra algebra;
  private final Points coupling;
  private final ParticleState state;
  private final PointContacts contacts;
  private final double h;
  private final double noiseScale;
  private final double tolerance;

  // Constants, with an entry for each component.
  private final DeviceArray rootFriction;
  private final DeviceArray inverseMass;
  private final DeviceArray moving;
  private final DeviceArray overdamped;

  private final ParticleState.Mirror meanForce;

  // Kept by the Verlet rule or by the implicit one, and else null.
  private final ParticleState.Mirror keptForces;
  private final ParticleState.Mirror keptImpulses;
  private final ParticleState.Mirror solution;

  private final DeviceArray noise;
  private final DeviceArray flow;
  private final DeviceArray slip;
  private final DeviceArray middle;
  private final DeviceArray direction;
  private final DeviceArray product;
  private DeviceArray forces;
  private DeviceArray impulses;
  private DeviceArray x;
  private DeviceArray v;

  CoupledSteps(
      Session session,
      Algebra algebra,
      Setup setup,
      Points coupling,
      ParticleState state,
      PointContacts contacts) {
    this.algebra = algebra;
    this.coupling = coupling;
    this.state = state;
    this.contacts = contacts;
    h = setup.timeStep() / coupling.substeps();
    noiseScale = coupling.noisy() ? Math.sqrt(2 * setup.solvent().kT()) : 0;
    tolerance = coupling.tolerance();
    rootFriction =
        tripled(session, Arrays.stream(coupling.frictions()).map(g -> Math.sqrt(g * h)).toArray());
    inverseMass = tripled(session, coupling.inverseMasses());
    moving = tripled(session, coupling.moving());
    overdamped = tripled(session, coupling.overdamped());
    meanForce = state.kept(PointCoupling.FORCE);
    boolean verlet = coupling.rule() == Points.Rule.VERLET;
    keptForces = verlet ? state.kept("forces") : null;
    keptImpulses = verlet ? state.kept("impulses") : null;
    solution = coupling.rule() == Points.Rule.IMPLICIT ? state.kept("scaled impulses") : null;
    long length = moving.length();
    noise = session.reals(length);
    flow = session.reals(length);
    slip = session.reals(length);
    middle = session.reals(length);
    direction = session.reals(length);
    product = session.reals(length);
    forces = verlet ? null : session.reals(length);
    impulses = verlet ? null : session.reals(length);
  }

  @Override
  public void advance(Step step) {
    state.begin(step);
    // The fluid turns no point.
    step.kept(PointCoupling.TORQUE, moving.size());
    contacts.begin();
    x = state.positions.working;
    v = state.velocities.working;
    meanForce.working.clear();
    for (int substep = 0; substep < coupling.substeps(); substep++) {
      double time = step.time() + substep * h;
      switch (coupling.rule()) {
        case IMPLICIT, HEUN -> midpoint(step, time);
        case VERLET -> verlet(step, time, substep);
        case EULER -> euler(step, time);
      }
    }
    state.inspect(step);
    contacts.advanceFluid(step.random());
    state.commit();
  }

  @Override
  public void fetch(Step step) {
    state.fetch(step);
  }

  /** An overdamped particle forgets its velocity, and passes its force on to the fluid. */
  private void euler(Step step, double time) {
    algebra.blend(v, 1, v, -1, overdamped, v);
    sense(step, time);
    friction(v);
    kick(1);
    algebra.blend(impulses, 1, impulses, -1, overdamped, impulses);
    algebra.blend(impulses, 1, impulses, -h, overdamped, forces);
    react(step, 1);
    drift(h);
  }

  private void verlet(Step step, double time, int substep) {
    if (substep == 0) {
      forces = keptForces.working;
      impulses = keptImpulses.working;
      if (step.wasEdited() || step.isFirst()) {
        sense(step, time);
        if (noiseScale > 0) {
          algebra.set(noise, Edits.noiseFactor(step), noise);
        }
        friction(v);
      } else {
        contacts.locate(x);
      }
      kick(0.5);
      react(step, 0.5);
    }
    drift(h);
    sense(step, time + h);
    friction(v);
    double part = substep == coupling.substeps() - 1 ? 0.5 : 1;
    kick(part);
    react(step, part);
  }

  private void midpoint(Step step, double time) {
    drift(h / 2);
    sense(step, time + h / 2);
    algebra.blend(middle, 1, v, h / 2, inverseMass, forces);
    if (solution != null) {
      scaledFriction(middle);
      step.stage("iterations", solve(solution.working));
      algebra.multiply(impulses, rootFriction, solution.working);
    } else {
      friction(v);
      algebra.blend(middle, 1, middle, 0.5, inverseMass, impulses);
      friction(middle);
    }
    kick(1);
    react(step, 1);
    drift(h / 2);
  }

  /** Conjugate gradients on (1 + G R G / 2) y = slip, which becomes the residual. */
  private int solve(DeviceArray y) {
    double squared = algebra.dot(slip, slip);
    double aim = tolerance * tolerance * squared;
    if (noiseScale > 0 || squared == 0) {
      y.clear();
    } else {
      midpointMatrix(y);
      algebra.add(slip, -1, product);
      squared = algebra.dot(slip, slip);
    }
    double before = 1;
    for (int k = 0; ; k++) {
      if (squared <= aim) {
        return k;
      }
      if (k == MOST_ITERATIONS || Double.isNaN(squared)) {
        throw new SimulationException(
            "conjugate gradients did not converge on the device; raise the tolerance of "
                + tolerance);
      }
      algebra.blend(direction, squared / before, k == 0 ? null : direction, 1, null, slip);
      midpointMatrix(direction);
      double length = squared / algebra.dot(direction, product);
      algebra.add(y, length, direction);
      algebra.add(slip, -length, product);
      before = squared;
      squared = algebra.dot(slip, slip);
    }
  }

  /** Leaves (1 + G R G / 2) y in the product; R p is the change of v − u by impulses p. */
  private void midpointMatrix(DeviceArray y) {
    algebra.multiply(impulses, rootFriction, y);
    contacts.response(impulses, product);
    algebra.blend(product, 1, product, 1, inverseMass, impulses);
    algebra.blend(product, 1, y, 0.5, rootFriction, product);
  }

  /** Finds the forces, the fluid's velocity and new noise, where the particles are. */
  private void sense(Step step, double time) {
    state.forces.evaluate(x, time, forces);
    forces.stage(step, "forces");
    contacts.locate(x);
    contacts.velocities(flow);
    flow.stage(step, "fluid velocity");
    if (noiseScale > 0) {
      algebra.gaussian(step.random(), noise);
      noise.stage(step, "noise");
    }
  }

  private void friction(DeviceArray velocities) {
    scaledFriction(velocities);
    algebra.multiply(impulses, rootFriction, slip);
  }

  private void scaledFriction(DeviceArray velocities) {
    algebra.blend(slip, 1, flow, -1, null, velocities);
    algebra.blend(slip, noiseScale, noise, 1, rootFriction, slip);
  }

  private void kick(double part) {
    algebra.blend(v, 1, v, part, inverseMass, impulses);
    algebra.blend(v, 1, v, part * h, inverseMass, forces);
  }

  private void drift(double time) {
    algebra.blend(x, 1, x, time, moving, v);
  }

  /** Gives the fluid what the particles took. */
  private void react(Step step, double part) {
    contacts.deposit(-part, impulses);
    algebra.add(meanForce.working, part / step.dt(), impulses);
    if (step.isExplaining()) {
      algebra.set(product, part, impulses);
      product.stage(step, "impulse from the fluid");
      v.stage(step, "velocity");
    }
  }

  private static DeviceArray tripled(Session session, double[] perParticle) {
    double[] entries = new double[3 * perParticle.length];
    Arrays.setAll(entries, k -> perParticle[k % perParticle.length]);
    return session.reals(entries);
  }
}
