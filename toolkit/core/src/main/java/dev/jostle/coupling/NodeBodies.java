package dev.jostle.coupling;

import dev.jostle.coupling.CouplingSettings.Choice;
import dev.jostle.coupling.CouplingSettings.Motion;
import dev.jostle.coupling.CouplingSettings.Scheme;
import dev.jostle.coupling.FrictionCoupling.Points;
import dev.jostle.coupling.internal.PointCoupling;
import dev.jostle.math.Mat3;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.BodyFrame;
import dev.jostle.model.Particles;
import dev.jostle.sim.Setup;
import dev.jostle.sim.internal.UnsuitedException;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The particles as rigid bodies made of nodes. Each node has {@code contacts} places in the arrays
 * of velocities and impulses: one, or one per site under it.
 */
final class NodeBodies {
  private final Particles particles;
  private final int count;
  private final int contacts;
  private final double[] frictions;
  private final Shell[] shells;
  private final Motion[] motions;
  private final boolean[] overdamped;
  private final double[] inverseMasses;
  private final double[] inverseInertias;
  private final int[] firstNodes;
  private final Vectors arms;
  private final Vectors nodes;
  private final Vectors spins;

  /** The particles that are shells. If there are none, most loops are flat. */
  private final int[] shelled;

  private final boolean simple;
  private final boolean anyOverdamped;

  NodeBodies(Setup setup, CouplingSettings settings, int contacts) {
    this.contacts = contacts;
    particles = setup.particles();
    count = particles.size();
    frictions = new double[count];
    shells = new Shell[count];
    motions = new Motion[count];
    Arrays.setAll(frictions, i -> setup.solvent().friction(particles.radius(i)));
    Arrays.fill(motions, Motion.FREE);
    settings.choices.forEach(this::choose);

    overdamped = new boolean[count];
    inverseMasses = new double[count];
    inverseInertias = new double[count];
    firstNodes = new int[count + 1];
    for (int i = 0; i < count; i++) {
      firstNodes[i + 1] = firstNodes[i] + (shells[i] == null ? 1 : shells[i].size());
      if (shells[i] != null && !particles.hasOrientations()) {
        throw new IllegalArgumentException(
            "a shell turns, so the particles need orientations; give them with"
                + " particles.withOrientations(new Orientations(particles.size()))");
      }
      if (motions[i] == Motion.FREE) {
        weigh(i, settings.scheme, setup.timeStep() / settings.substeps);
      }
    }
    shelled = IntStream.range(0, count).filter(i -> shells[i] != null).toArray();
    simple = shelled.length == 0 && contacts == 1;
    anyOverdamped = IntStream.range(0, count).anyMatch(i -> overdamped[i]);
    arms = new Vectors(firstNodes[count]);
    nodes = new Vectors(firstNodes[count]);
    spins = particles.hasOrientations() ? particles.angularVelocities() : new Vectors(count);
  }

  int size() {
    return count;
  }

  int nodeCount() {
    return firstNodes[count];
  }

  /** The nodes of particle i are those from this one to before that of i + 1. */
  int firstNode(int i) {
    return firstNodes[i];
  }

  /** The friction of each node of a particle. */
  double nodeFriction(int i) {
    return frictions[i] / (firstNodes[i + 1] - firstNodes[i]);
  }

  double inverseMass(int i) {
    return inverseMasses[i];
  }

  /** These particles as a back end needs them, unless some have shells or several contacts. */
  Optional<PointCoupling> asPoints(CouplingSettings settings) {
    if (contacts > 1 || Arrays.stream(shells).anyMatch(Objects::nonNull)) {
      return Optional.empty();
    }
    return Optional.of(
        new PointCoupling(
            switch (settings.scheme) {
              case IMPLICIT -> Points.Rule.IMPLICIT;
              case HEUN -> Points.Rule.HEUN;
              case VERLET -> Points.Rule.VERLET;
              case EULER, OVERDAMPED, EULER_OR_OVERDAMPED -> Points.Rule.EULER;
            },
            settings.tolerance,
            settings.stencil,
            settings.substeps,
            settings.noisy,
            settings.counterforce,
            settings.oneWay,
            settings.frozen,
            frictions,
            inverseMasses,
            moving(),
            IntStream.range(0, count).mapToDouble(i -> overdamped[i] ? 1 : 0).toArray()));
  }

  double[] inverseMasses() {
    return inverseMasses;
  }

  /** For each particle 0 if it is held, or else 1. */
  double[] moving() {
    return Arrays.stream(motions).mapToDouble(motion -> motion == Motion.HELD ? 0 : 1).toArray();
  }

  boolean hasShells() {
    return shelled.length > 0;
  }

  boolean isShell(int i) {
    return shells[i] != null;
  }

  boolean hasOverdamped() {
    return anyOverdamped;
  }

  /** Refuses a torque on a free point. */
  void requireTurning(Vectors torques) {
    for (int i = 0; i < count; i++) {
      if (shells[i] == null
          && motions[i] == Motion.FREE
          && (torques.x(i) != 0 || torques.y(i) != 0 || torques.z(i) != 0)) {
        throw new UnsuitedException(
            "the torque on particle "
                + i
                + " would be ignored, since a point cannot turn against the fluid; give it a shell with withShell(Shell.fibonacci(..))");
      }
    }
  }

  /**
   * Adds {@code factor} times the symmetric part of Σ r pᵀ, with r from the centre of each shell.
   */
  void addStresslets(double factor, Vectors impulses, double[] virial) {
    for (int i : shelled) {
      for (int c = firstNodes[i] * contacts; c < firstNodes[i + 1] * contacts; c++) {
        for (int k = 0; k < 9; k++) {
          double half = factor / 2 * arms.get(c / contacts, k / 3) * impulses.get(c, k % 3);
          virial[k] += half;
          virial[k % 3 * 3 + k / 3] += half;
        }
      }
    }
  }

  boolean isOverdamped(int i) {
    return overdamped[i];
  }

  /** The live angular velocities, or zeros. */
  Vectors spins() {
    return spins;
  }

  /** Finds the nodes from the positions and orientations. */
  Vectors place() {
    Vectors x = particles.positions();
    if (shelled.length == 0) {
      return x;
    }
    for (int i = 0; i < count; i++) {
      if (shells[i] == null) {
        nodes.set(firstNodes[i], x.x(i), x.y(i), x.z(i));
      } else {
        placeShell(i, x.x(i), x.y(i), x.z(i));
      }
    }
    return nodes;
  }

  void drift(double time) {
    double[] x = particles.positions().data();
    double[] v = particles.velocities().data();
    for (int start = 0; start < x.length; start += count) {
      for (int i = 0; i < count; i++) {
        x[start + i] += motions[i] == Motion.HELD ? 0 : time * v[start + i];
      }
    }
    turn(time);
  }

  /** The part of a drift that turns the shells. */
  void turn(double time) {
    for (int i : shelled) {
      if (motions[i] != Motion.HELD) {
        particles.orientations().rotate(i, time * spins.x(i), time * spins.y(i), time * spins.z(i));
      }
    }
  }

  /** Adds what {@code factor} times these impulses and angular impulses do to v and ω. */
  void kick(double factor, Vectors impulses, Vectors angular, Vectors velocities, Vectors turning) {
    double[] v = velocities.data();
    double[] p = impulses.data();
    for (int start = 0; start < v.length; start += count) {
      for (int i = 0; i < count; i++) {
        v[start + i] += factor * inverseMasses[i] * p[start + i];
      }
    }
    for (int i : shelled) {
      double c = factor * inverseInertias[i];
      turning.add(i, c * angular.x(i), c * angular.y(i), c * angular.z(i));
    }
  }

  /** Sets the velocity of each contact to v + ω × r. */
  void velocities(Vectors v, Vectors omega, Vectors out) {
    if (simple) {
      out.set(v);
      return;
    }
    for (int i = 0; i < count; i++) {
      for (int node = firstNodes[i]; node < firstNodes[i + 1]; node++) {
        for (int c = node * contacts; c < (node + 1) * contacts; c++) {
          BodyFrame.carry(v, omega, i, arms.x(node), arms.y(node), arms.z(node), out, c);
        }
      }
    }
  }

  /** The adjoint of {@link #velocities}: sets Σ p and Σ r × p for each particle. */
  void sum(Vectors impulses, Vectors total, Vectors angular) {
    if (simple) {
      total.set(impulses);
      return;
    }
    total.clear();
    angular.clear();
    for (int i = 0; i < count; i++) {
      for (int node = firstNodes[i]; node < firstNodes[i + 1]; node++) {
        for (int c = node * contacts; c < (node + 1) * contacts; c++) {
          BodyFrame.push(
              total,
              angular,
              i,
              arms.x(node),
              arms.y(node),
              arms.z(node),
              impulses.x(c),
              impulses.y(c),
              impulses.z(c));
        }
      }
    }
  }

  private void choose(Choice choice) {
    for (int i : choice.group().members(particles)) {
      frictions[i] = choice.friction() == null ? frictions[i] : choice.friction();
      shells[i] = choice.shell() == null ? shells[i] : choice.shell();
      motions[i] = choice.motion() == null ? motions[i] : choice.motion();
    }
  }

  /** With the mass ζh, an Euler step forgets the old velocity: that is the overdamped rule. */
  private void weigh(int i, Scheme scheme, double h) {
    double mass = particles.mass(i);
    overdamped[i] =
        scheme == Scheme.OVERDAMPED
            || (scheme == Scheme.EULER_OR_OVERDAMPED && mass < frictions[i] * h);
    if (overdamped[i] && (shells[i] != null || contacts > 1)) {
      throw new IllegalArgumentException(
          "particle "
              + i
              + " would be overdamped, which takes neither a shell nor site-wise friction;"
              + " use FrictionCoupling.implicit(), which works at any mass");
    }
    inverseMasses[i] = 1 / (overdamped[i] ? frictions[i] * h : mass);
    inverseInertias[i] = shells[i] == null ? 0 : 1 / shells[i].inertia(mass);
  }

  private void placeShell(int i, double x, double y, double z) {
    Shell shell = shells[i];
    Mat3 m = particles.orientations().get(i).matrix();
    for (int k = 0; k < shell.size(); k++) {
      Vec3 node = shell.node(k);
      int at = firstNodes[i] + k;
      if (shell.turns()) {
        arms.set(
            at,
            m.xx() * node.x() + m.xy() * node.y() + m.xz() * node.z(),
            m.yx() * node.x() + m.yy() * node.y() + m.yz() * node.z(),
            m.zx() * node.x() + m.zy() * node.y() + m.zz() * node.z());
      } else {
        arms.set(at, node);
      }
      nodes.set(at, x + arms.x(at), y + arms.y(at), z + arms.z(at));
    }
  }
}
