package dev.jostle.polymer;

import dev.jostle.math.Vectors;
import dev.jostle.model.Particles;
import dev.jostle.model.Topology;
import dev.jostle.random.Noise;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Constraint;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Setup;
import java.util.Arrays;

/** One chain that can stand in for each of a system's, with the proof that it can. */
final class OneChain {
  private final Setup whole;
  private final Setup single;
  private final int beads;
  private final int rods;

  OneChain(Setup whole) {
    this.whole = whole;
    Particles all = whole.particles();
    Topology topology = all.topology();
    if (topology.bondCount() == 0 || whole.constraints().isEmpty()) {
      throw new IllegalArgumentException(
          "threads are chains of rigid rods; use particles.bondedAsChains(beads) and"
              + " .constraint(RigidBonds.ofLength(..).asStiffSprings())");
    }
    beads = topology.molecule(0).length;
    rods = topology.bondCount() / topology.moleculeCount();
    requireSameBonds(topology);
    whole.mobility();
    single =
        whole.withParticles(
            Particles.at(take(all.positions(), 0, new Vectors(beads)))
                .withRadius(Arrays.copyOf(all.radii(), beads))
                .withMass(Arrays.copyOf(all.masses(), beads))
                .withCharge(Arrays.copyOf(all.charges(), beads))
                .withType(Arrays.copyOf(all.types(), beads))
                .withBonds(Arrays.copyOf(topology.bonds(), rods)));
    requireSameRods();
    requireIndependence();
  }

  /** The system's roles, bound to the first chain alone. */
  Setup setup() {
    return single;
  }

  int beads() {
    return beads;
  }

  int rods() {
    return rods;
  }

  int chains() {
    return whole.size() / beads;
  }

  /** Copies one chain's vectors out of everybody's, and returns {@code out}. */
  Vectors take(Vectors all, int chain, Vectors out) {
    for (int axis = 0; axis < 3; axis++) {
      System.arraycopy(
          all.data(), axis * all.size() + chain * beads, out.data(), axis * beads, beads);
    }
    return out;
  }

  /** The reverse of {@link #take}. */
  void put(Vectors one, int chain, Vectors all) {
    for (int axis = 0; axis < 3; axis++) {
      System.arraycopy(
          one.data(), axis * beads, all.data(), axis * all.size() + chain * beads, beads);
    }
  }

  private void requireSameBonds(Topology topology) {
    boolean same =
        beads * topology.moleculeCount() == whole.size()
            && rods * topology.moleculeCount() == topology.bondCount();
    for (int b = 0; same && b < topology.bondCount(); b++) {
      for (int end = 0; end < 2; end++) {
        int model = topology.bond(b % rods, end);
        same &= model < beads && topology.bond(b, end) == model + b / rods * beads;
      }
    }
    if (!same) {
      throw new IllegalArgumentException(
          "the threads must follow each other and be bonded like the first, which has "
              + beads
              + " beads; join copies of one chain or ring");
    }
  }

  private void requireSameRods() {
    for (int k = 0; k < whole.constraints().size(); k++) {
      Constraint.Evaluator all = whole.constraints().get(k);
      Constraint.Evaluator first = single.constraints().get(k);
      double[] gradient = new double[6];
      for (int c = 0; c < all.count(); c++) {
        double length = first.bondLength(c % first.count());
        if (!(Math.abs(all.bondLength(c) - length) <= 1e-9 * length)) {
          throw new IllegalArgumentException(
              "constraint "
                  + c
                  + " has the length "
                  + all.bondLength(c)
                  + ", and in the first thread "
                  + length
                  + "; constrain threads by RigidBonds.ofLength(..) alone");
        }
        double residual = all.evaluate(c, whole.particles().positions(), gradient, 0) / length;
        if (!(Math.abs(residual) <= 1e-6)) {
          throw new IllegalArgumentException(
              "bond "
                  + c
                  + " starts with a relative residual of "
                  + (float) residual
                  + "; place its beads "
                  + length
                  + " apart");
        }
      }
    }
  }

  /** Lays the second chain onto the first, where any force between chains would show. */
  private void requireIndependence() {
    Noise noise = Noise.of(0);
    Vectors x = whole.particles().positions().copy();
    Vectors one = take(x, 0, new Vectors(beads));
    if (chains() > 1) {
      double nudge = 0.02 * single.constraints().get(0).bondLength(0);
      put(one.add(nudge, noise.gaussian(new Vectors(beads))), 1, x);
    }
    Vectors f = noise.gaussian(new Vectors(x.size()));
    Vectors velocities = new Vectors(x.size());
    whole.mobility().apply(x, f, velocities);
    Vectors forces = forces(whole, x);
    Vectors part = new Vectors(beads);
    Vectors alone = new Vectors(beads);
    for (int chain = 0; chain < chains(); chain++) {
      take(x, chain, one);
      requireEqual(
          forces(single, one),
          take(forces, chain, part),
          "the forces on thread " + chain + " differ",
          "let threads interact through withPotential(..), and give all the same forces");
      single.mobility().apply(one, take(f, chain, part), alone);
      requireEqual(
          alone,
          take(velocities, chain, part),
          "the mobility of thread " + chain + " differs",
          "use SlenderDrag or FreeDraining, alike for all threads");
    }
  }

  private static Vectors forces(Setup setup, Vectors x) {
    Loads loads = new Loads(x.size());
    setup.forces().forEach(force -> force.add(new Configuration(setup).set(x, 0), loads));
    return loads.forces();
  }

  private static void requireEqual(Vectors alone, Vectors together, String what, String remedy) {
    if (!(together.subtract(alone).norm() <= 1e-9 * alone.norm())) {
      throw new IllegalArgumentException(
          "threads move one at a time, but " + what + " from the first's on its own; " + remedy);
    }
  }
}
