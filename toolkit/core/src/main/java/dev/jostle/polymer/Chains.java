package dev.jostle.polymer;

import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Particles;
import dev.jostle.random.Draws;
import java.util.function.UnaryOperator;

/**
 * Starting conformations of one bonded chain, from the origin on. Set the beads' radius with {@code
 * withRadius}, and gather several chains with {@code Particles.join}.
 */
public final class Chains {
  private Chains() {}

  /** A straight chain along x. */
  public static Particles straight(int beads, double bondLength) {
    Vec3 bond = Vec3.X.times(Require.positive("bondLength", bondLength));
    return grow(beads, bond, previous -> bond);
  }

  /** A regular polygon in the xy plane, centred on the origin and bonded as a ring. */
  public static Particles ring(int beads, double bondLength) {
    Vectors x = new Vectors(Require.atLeast("beads", beads, 3));
    double radius = Require.positive("bondLength", bondLength) / (2 * Math.sin(Math.PI / beads));
    for (int i = 0; i < beads; i++) {
      double angle = 2 * Math.PI * i / beads;
      x.set(i, radius * Math.cos(angle), radius * Math.sin(angle), 0);
    }
    return Particles.at(x).bondedAsRing();
  }

  /** An equilibrium chain of Hookean springs with root mean square length b, so k = 3 kT / b². */
  public static Particles gaussian(int beads, double bondLength, long seed) {
    Draws draws = Draws.of(seed);
    double deviation = Require.positive("bondLength", bondLength) / Math.sqrt(3);
    UnaryOperator<Vec3> next = previous -> draws.nextGaussianVector().times(deviation);
    return grow(beads, next.apply(Vec3.ZERO), next);
  }

  /** A freely jointed chain: a random walk with steps of one length. */
  public static Particles freelyJointed(int beads, double bondLength, long seed) {
    return wormlike(beads, bondLength, 0, seed);
  }

  /**
   * An equilibrium chain with bonds of length b and the bending energy κ (1 - cos θ) at each joint,
   * where κ / kT is {@code persistenceLength / b}.
   */
  public static Particles wormlike(
      int beads, double bondLength, double persistenceLength, long seed) {
    Require.positive("bondLength", bondLength);
    double stiffness = Require.nonNegative("persistenceLength", persistenceLength) / bondLength;
    Draws draws = Draws.of(seed);
    return grow(
        beads,
        draws.nextDirection().times(bondLength),
        previous -> bend(previous.unit(), stiffness, draws).times(bondLength));
  }

  /**
   * A random walk with steps of one length in which no two beads are closer than {@code
   * separation}. It is grown bead by bead, so it is free of overlaps but not in equilibrium.
   */
  public static Particles selfAvoiding(int beads, double bondLength, double separation, long seed) {
    Require.between("separation", separation, 0, Require.positive("bondLength", bondLength));
    Vectors x = new Vectors(Require.atLeast("beads", beads, 1));
    Draws draws = Draws.of(seed);
    int failures = 0;
    for (int i = 1; i < beads; ) {
      x.set(i, x.get(i - 1).plus(draws.nextDirection().times(bondLength)));
      if (isClear(x, i, separation)) {
        i++;
        failures = 0;
      } else if (++failures > 200) {
        i = Math.max(1, i - 10);
        failures = 0;
      }
    }
    return Particles.at(x).bondedAsChain();
  }

  /** A unit vector at an angle from {@code tangent} with the weight exp(stiffness cos θ). */
  static Vec3 bend(Vec3 tangent, double stiffness, Draws draws) {
    double u = draws.nextDouble();
    double cos =
        stiffness == 0 ? 1 - 2 * u : 1 + Math.log1p(u * Math.expm1(-2 * stiffness)) / stiffness;
    Vec3 normal = tangent.cross(draws.nextGaussianVector()).unit();
    return tangent.times(cos).plus(normal.times(Math.sqrt(Math.max(0, 1 - cos * cos))));
  }

  private static boolean isClear(Vectors x, int bead, double separation) {
    for (int j = bead - 2; j >= 0; j--) {
      if (x.get(bead).minus(x.get(j)).normSquared() < separation * separation) {
        return false;
      }
    }
    return true;
  }

  private static Particles grow(int beads, Vec3 first, UnaryOperator<Vec3> next) {
    Vectors x = new Vectors(Require.atLeast("beads", beads, 1));
    Vec3 bond = first;
    for (int i = 1; i < beads; i++) {
      x.set(i, x.get(i - 1).plus(bond));
      bond = next.apply(bond);
    }
    return Particles.at(x).bondedAsChain();
  }
}
