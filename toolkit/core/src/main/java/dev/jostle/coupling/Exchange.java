package dev.jostle.coupling;

import dev.jostle.constraint.internal.Rattle;
import dev.jostle.coupling.CouplingSettings.Scheme;
import dev.jostle.coupling.internal.PointCoupling;
import dev.jostle.math.Blas;
import dev.jostle.math.LinearOperator;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.ConjugateGradient;
import dev.jostle.model.Particles;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
import dev.jostle.sim.internal.Edits;
import dev.jostle.sim.internal.StressCaveat;
import java.util.Arrays;

/**
 * The steps of a {@link FrictionCoupling} for one simulation. Every scheme finds the impulse that
 * each contact takes in a substep of length h,
 *
 * <pre>p = −γh (v − u) + √(2kTγh) ξ,</pre>
 *
 * and they differ in the v and u that they put in.
 */
final class Exchange {
  static final String FORCE = PointCoupling.FORCE;
  static final String TORQUE = PointCoupling.TORQUE;

  final CouplingLimits limits;

  private final CouplingSettings settings;
  private final Particles particles;
  private final NodeBodies bodies;
  private final Contacts contacts;

  /** Null without constraints. */
  private final Rattle rattle;

  private final int perNode;
  private final double h;
  private final double noiseScale;

  // For each contact.
  private final double[] rootFriction;
  private final double[] noise;
  private final Vectors flow;
  private final Vectors slip;
  private final Vectors impulses;
  private final Vectors trial;

  // For each particle.
  private final Vectors forces;
  private final Vectors torques;
  private final Vectors total;
  private final Vectors angular;
  private final Vectors midVelocities;
  private final Vectors midSpins;
  private double[] meanForces;
  private double[] meanTorques;

  private final ConjugateGradient solver;
  private final LinearOperator midpointMatrix = this::midpointMatrix;

  Exchange(Setup setup, CouplingSettings settings) {
    this.settings = settings;
    particles = setup.particles();
    perNode = Contacts.perNode(setup, settings);
    bodies = new NodeBodies(setup, settings, perNode);
    CouplingChecks.requireStencil(setup, settings.stencil);
    CouplingChecks.nameUnusedParts(setup, bodies);
    if (settings.scheme == Scheme.EULER_OR_OVERDAMPED
        && bodies.hasOverdamped()
        && setup.solvent().kT() > 0) {
      StressCaveat.declare(
          setup,
          "the true heat of the overdamped particles, whose velocities are means over a step; use FrictionCoupling.implicit() or overdamped()");
    }
    rattle = Rattle.of(setup, bodies.inverseMasses(), bodies.moving());
    contacts = new Contacts(setup, settings, bodies.nodeCount());
    limits = new CouplingLimits(settings, bodies);
    h = setup.timeStep() / settings.substeps;
    noiseScale = settings.noisy ? Math.sqrt(2 * setup.solvent().kT()) : 0;

    int m = bodies.nodeCount() * perNode;
    rootFriction = new double[3 * m];
    noise = new double[3 * m];
    flow = new Vectors(m);
    slip = new Vectors(m);
    impulses = new Vectors(m);
    trial = new Vectors(m);
    int n = bodies.size();
    forces = new Vectors(n);
    torques = new Vectors(n);
    total = new Vectors(n);
    angular = new Vectors(n);
    midVelocities = new Vectors(n);
    midSpins = new Vectors(n);
    boolean implicit = settings.scheme == Scheme.IMPLICIT;
    solver = implicit ? new ConjugateGradient(3 * m, settings.tolerance, 5000) : null;

    CouplingChecks.requireInFluid(setup, bodies);
    locate();
    updateFrictions();
    if (!implicit) {
      CouplingChecks.requireStable(bodies, contacts, h, noise.length, this::dampingMatrix);
    }
  }

  void advance(Step step) {
    contacts.begin();
    if (rattle != null) {
      rattle.begin(step);
    }
    meanForces = step.kept(FORCE, total.data().length);
    meanTorques = step.kept(TORQUE, total.data().length);
    Arrays.fill(meanForces, 0);
    Arrays.fill(meanTorques, 0);
    for (int substep = 0; substep < settings.substeps; substep++) {
      double time = step.time() + substep * h;
      switch (settings.scheme) {
        case IMPLICIT, HEUN -> midpoint(step, time);
        case VERLET -> verlet(step, time, substep);
        default -> euler(step, time);
      }
    }
    if (rattle != null && settings.scheme == Scheme.OVERDAMPED) {
      rattle.discountHeat(step);
    } else if (rattle != null && !bodies.hasOverdamped()) {
      rattle.project();
    }
    contacts.advanceFluid(step);
  }

  /** The parts of the stress where the particles are, with the noise at its mean. */
  void addStress(Step step) {
    if (rattle == null && !bodies.hasShells()) {
      return;
    }
    contacts.begin();
    senseFree(step, step.time());
    Arrays.fill(noise, 0);
    friction(particles.velocities(), bodies.spins());
    if (rattle != null) {
      bodies.sum(impulses, total, angular);
      rattle.addStress(step, forces.add(1 / h, total));
    }
    addShellStress(step, 1 / h);
  }

  private void euler(Step step, double time) {
    Vectors v = particles.velocities();
    for (int i = 0; i < bodies.size(); i++) {
      if (bodies.isOverdamped(i)) {
        v.set(i, 0, 0, 0);
      }
    }
    sense(step, time);
    friction(v, bodies.spins());
    kickBodies(1);
    if (rattle != null) {
      addTensions(v);
    }
    for (int i = 0; i < bodies.size(); i++) {
      if (bodies.isOverdamped(i)) {
        total.set(i, -h * forces.x(i), -h * forces.y(i), -h * forces.z(i));
        impulses.set(bodies.firstNode(i), total.x(i), total.y(i), total.z(i));
      }
    }
    react(step, 1);
    if (rattle == null) {
      bodies.drift(h);
    }
  }

  /**
   * Drifts, and adds to the forces the tensions that this took, which overdamped points pass on.
   */
  private void addTensions(Vectors v) {
    if (!bodies.hasOverdamped()) {
      drift(h);
      return;
    }
    midVelocities.set(v);
    rattle.shift(h);
    bodies.turn(h);
    midVelocities.subtract(v);
    for (int i = 0; i < bodies.size(); i++) {
      double c = bodies.isOverdamped(i) ? -1 / (h * bodies.inverseMass(i)) : 0;
      forces.add(i, c * midVelocities.x(i), c * midVelocities.y(i), c * midVelocities.z(i));
    }
  }

  private void drift(double time) {
    if (rattle == null) {
      bodies.drift(time);
    } else {
      rattle.drift(time);
      bodies.turn(time);
    }
  }

  /** Leaves of trial velocities what the constraints allow. */
  private void constrain(Vectors velocities) {
    if (rattle != null) {
      rattle.project(velocities);
    }
  }

  /** The impulse found at the end of a substep serves the half kicks on both sides of it. */
  private void verlet(Step step, double time, int substep) {
    if (substep == 0) {
      if (step.wasEdited() || step.isFirst()) {
        sense(step, time);
        Blas.scale(Edits.noiseFactor(step), noise, noise);
        friction(particles.velocities(), bodies.spins());
      } else {
        carry(step, false);
        locate();
      }
      kickBodies(0.5);
      react(step, 0.5);
    }
    drift(h);
    sense(step, time + h);
    friction(particles.velocities(), bodies.spins());
    boolean last = substep == settings.substeps - 1;
    kickBodies(last ? 0.5 : 1);
    react(step, last ? 0.5 : 1);
    if (last) {
      carry(step, true);
    }
  }

  private void midpoint(Step step, double time) {
    drift(h / 2);
    sense(step, time + h / 2);
    midVelocities.set(particles.velocities());
    midSpins.set(bodies.spins());
    bodies.kick(h / 2, forces, torques, midVelocities, midSpins);
    constrain(midVelocities);
    if (settings.scheme == Scheme.IMPLICIT) {
      solveMidpoint(step);
    } else {
      friction(particles.velocities(), bodies.spins());
      bodies.sum(impulses, total, angular);
      bodies.kick(0.5, total, angular, midVelocities, midSpins);
      constrain(midVelocities);
      friction(midVelocities, midSpins);
    }
    kickBodies(1);
    react(step, 1);
    drift(h / 2);
  }

  /** With G = √(γh) and p = G y, solves (1 + G R G / 2) y = −G (v − u) + √(2kT) ξ. */
  private void solveMidpoint(Step step) {
    double[] y = step.kept("scaled impulses", noise.length);
    if (noiseScale > 0) {
      Arrays.fill(y, 0);
    }
    scaledFriction(midVelocities, midSpins);
    step.stage("iterations", solver.solve(midpointMatrix, slip.data(), y));
    timesRootFriction(y, impulses.data());
  }

  private void midpointMatrix(double[] y, double[] out) {
    dampingMatrix(y, out);
    Blas.scale(0.5, out, out);
    Blas.axpy(1, y, out);
  }

  /** G R G y, where R p is the change of v − u that impulses p make. */
  private void dampingMatrix(double[] y, double[] out) {
    timesRootFriction(y, impulses.data());
    contacts.response(impulses, trial);
    bodies.sum(impulses, total, angular);
    bodies.kick(1, total, angular, midVelocities.clear(), midSpins.clear());
    constrain(midVelocities);
    bodies.velocities(midVelocities, midSpins, impulses);
    timesRootFriction(trial.add(impulses).data(), out);
  }

  /** Finds the forces, the fluid's velocity and new noise, where the particles are. */
  private void sense(Step step, double time) {
    senseFree(step, time);
    if (rattle != null) {
      rattle.addMetricForce(step, forces.data());
    }
  }

  private void senseFree(Step step, double time) {
    int mark = step.scratchMark();
    if (particles.hasOrientations()) {
      Loads loads = step.loads(step.positions(), particles.orientations(), time);
      forces.set(loads.forces());
      torques.set(loads.torques());
      bodies.requireTurning(torques);
    } else {
      forces.set(step.forces(step.positions(), time));
    }
    step.releaseScratch(mark);
    locate();
    if (perNode > 1) {
      updateFrictions();
    }
    contacts.velocities(flow);
    step.stage("fluid velocity", flow.data());
    if (noiseScale > 0) {
      step.random().gaussian(noise);
      step.stage("noise", noise);
    }
  }

  private void friction(Vectors velocities, Vectors spins) {
    scaledFriction(velocities, spins);
    timesRootFriction(slip.data(), impulses.data());
  }

  /** Leaves −G (v − u) + √(2kT) ξ in {@code slip}. */
  private void scaledFriction(Vectors velocities, Vectors spins) {
    bodies.velocities(velocities, spins, slip);
    double[] s = slip.data();
    double[] u = flow.data();
    for (int k = 0; k < s.length; k++) {
      s[k] = rootFriction[k] * (u[k] - s[k]) + noiseScale * noise[k];
    }
  }

  private void kickBodies(double part) {
    bodies.sum(impulses, total, angular);
    bodies.kick(part, total, angular, particles.velocities(), bodies.spins());
    bodies.kick(part * h, forces, torques, particles.velocities(), bodies.spins());
  }

  /** Gives the fluid what the bodies took. */
  private void react(Step step, double part) {
    contacts.deposit(-part, impulses);
    if (step.wantsStress()) {
      addShellStress(step, part / step.dt());
    }
    Blas.axpy(part / step.dt(), total.data(), meanForces);
    Blas.axpy(part / step.dt(), angular.data(), meanTorques);
    if (step.isExplaining()) {
      step.stage("impulse from the fluid", total.copy().scale(part));
      step.stage("velocity", particles.velocities());
    }
  }

  private void addShellStress(Step step, double perTime) {
    if (bodies.hasShells()) {
      bodies.addStresslets(-perTime, impulses, step.virial("shells"));
    }
  }

  /** Moves what the next half kick needs into or out of the kept arrays. */
  private void carry(Step step, boolean saving) {
    carry(step.kept("forces", forces.data().length), forces.data(), saving);
    carry(step.kept("torques", torques.data().length), torques.data(), saving);
    carry(step.kept("impulses", noise.length), impulses.data(), saving);
  }

  private static void carry(double[] kept, double[] live, boolean saving) {
    System.arraycopy(saving ? live : kept, 0, saving ? kept : live, 0, live.length);
  }

  private void locate() {
    contacts.locate(bodies.place());
  }

  private void updateFrictions() {
    int m = impulses.size();
    for (int i = 0; i < bodies.size(); i++) {
      for (int c = bodies.firstNode(i) * perNode; c < bodies.firstNode(i + 1) * perNode; c++) {
        double root = Math.sqrt(bodies.nodeFriction(i) * contacts.share(c) * h);
        rootFriction[c] = root;
        rootFriction[m + c] = root;
        rootFriction[2 * m + c] = root;
      }
    }
  }

  private void timesRootFriction(double[] in, double[] out) {
    for (int k = 0; k < in.length; k++) {
      out[k] = rootFriction[k] * in[k];
    }
  }
}
