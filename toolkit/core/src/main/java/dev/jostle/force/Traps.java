package dev.jostle.force;

import dev.jostle.force.internal.ForceForm;
import dev.jostle.force.internal.TrapImages;
import dev.jostle.force.internal.UsersSpring;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.neighbors.internal.NearestImage;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Setup;
import java.util.Arrays;

/**
 * Wells that hold particles. In a periodic box a trap is a spring of any length, unless a particle
 * starts across a face from it: then each molecule is held by the nearest image of the trap. A
 * potential that fades with distance always has images.
 */
public final class Traps {
  private Traps() {}

  /** U = k |r - c|² / 2. */
  public static ExternalForce harmonic(double stiffness, Vec3 center) {
    Require.nonNegative("stiffness", stiffness);
    return harmonic(new Vec3(stiffness, stiffness, stiffness), center);
  }

  /** A harmonic trap with a stiffness per axis, like optical tweezers. Zero leaves an axis free. */
  public static ExternalForce harmonic(Vec3 stiffness, Vec3 center) {
    return moving(stiffness, center, Vec3.ZERO);
  }

  /** A harmonic trap whose centre moves at a constant velocity from time 0. */
  public static ExternalForce moving(Vec3 stiffness, Vec3 center, Vec3 velocity) {
    for (int axis = 0; axis < 3; axis++) {
      Require.nonNegative("stiffness", stiffness.get(axis));
    }
    Require.finite("center", center);
    Require.finite("velocity", velocity);
    return new ExternalForce(
        "trap",
        "stiffness "
            + stiffness
            + ", centre "
            + center
            + (velocity.norm() == 0 ? "" : ", velocity " + velocity),
        (setup, members) -> {
          Vec3 atStart = center.plus(velocity.times(new Configuration(setup).time()));
          TrapImages images =
              TrapImages.holding(
                  setup, members, atStart, s -> energy(stiffness, s.x(), s.y(), s.z()));
          ExternalForce.OnParticle each =
              (i, at, loads) -> {
                Vectors x = at.positions();
                double dx = x.x(i) - center.x() - at.time() * velocity.x();
                double dy = x.y(i) - center.y() - at.time() * velocity.y();
                double dz = x.z(i) - center.z() - at.time() * velocity.z();
                if (images.repeats()) {
                  double[] d = images.reduce(i, at, dx, dy, dz);
                  pull(i, stiffness, d[0], d[1], d[2], loads);
                } else {
                  pull(i, stiffness, dx, dy, dz, loads);
                }
              };
          Vectors centers = new Vectors(setup.size());
          for (int i = 0; i < centers.size(); i++) {
            centers.set(i, center);
          }
          return new ExternalForce.Known(
              new ForceForm.Well(members, stiffness, centers, velocity, images), images, each);
        });
  }

  /** Ties each particle to its starting position with a spring, U = k |r - r₀|² / 2. */
  public static ExternalForce tethers(double stiffness) {
    Vec3 k = new Vec3(1, 1, 1).times(Require.nonNegative("stiffness", stiffness));
    return new ExternalForce(
        "tethers",
        "stiffness " + stiffness,
        (setup, members) -> {
          Vectors home = setup.particles().positions().copy();
          setup.takeFromStart("tether anchors", home.data());
          ExternalForce.OnParticle each =
              (i, at, loads) -> {
                Vectors x = at.positions();
                pull(i, k, x.x(i) - home.x(i), x.y(i) - home.y(i), x.z(i) - home.z(i), loads);
              };
          return new ExternalForce.Known(
              new ForceForm.Well(members, k, home, Vec3.ZERO, TrapImages.none()), each);
        });
  }

  /** Any potential of the distance from a centre. */
  public static ExternalForce of(RadialPotential potential, Vec3 center) {
    Require.finite("center", center);
    return new ExternalForce(
        "trap",
        potential,
        ", centre " + center,
        (setup, members) -> central(potential, center, setup, members));
  }

  private static ExternalForce.OnParticle central(
      RadialPotential given, Vec3 center, Setup setup, int[] members) {
    double length =
        Arrays.stream(members)
            .mapToDouble(i -> setup.particles().position(i).minus(center).norm())
            .filter(distance -> distance > 0)
            .average()
            .orElse(members.length == 0 ? 0 : setup.particles().radius(members[0]));
    RadialPotential potential = UsersSpring.of(given, setup, length, false);
    TrapImages images =
        fades(potential, setup)
            ? TrapImages.nearest(setup)
            : TrapImages.holding(setup, members, center, s -> potential.energy(s.norm()));
    return new ExternalForce.Known(
        new ForceForm.Central(members, potential, center, images),
        images,
        (i, at, loads) -> {
          double dx = at.positions().x(i) - center.x();
          double dy = at.positions().y(i) - center.y();
          double dz = at.positions().z(i) - center.z();
          if (images.repeats()) {
            double[] d = images.reduce(i, at, dx, dy, dz);
            dx = d[0];
            dy = d[1];
            dz = d[2];
          }
          double r = Math.sqrt(dx * dx + dy * dy + dz * dz);
          double s = r == 0 ? 0 : -potential.slope(r) / r;
          loads.forces().add(i, s * dx, s * dy, s * dz);
          loads.addEnergy(loads.wantsTotals() ? potential.energy(r) : 0);
        });
  }

  /** Whether the force of a potential in a periodic box is dying away at the faces. */
  private static boolean fades(RadialPotential potential, Setup setup) {
    double half = NearestImage.shortestPeriod(setup.box()) / 2;
    if (Double.isInfinite(half) || Double.isFinite(potential.longest())) {
      return false;
    }
    if (potential.cutoff() <= half) {
      return true;
    }
    double near = Math.abs(potential.slope(half));
    double far = Math.abs(potential.slope(Math.min(2 * half, 0.999 * potential.cutoff())));
    return far == 0 || far < 0.999 * near;
  }

  private static void pull(int i, Vec3 k, double dx, double dy, double dz, Loads loads) {
    loads.forces().add(i, -k.x() * dx, -k.y() * dy, -k.z() * dz);
    loads.addEnergy(energy(k, dx, dy, dz));
  }

  private static double energy(Vec3 k, double dx, double dy, double dz) {
    return (k.x() * dx * dx + k.y() * dy * dy + k.z() * dz * dz) / 2;
  }
}
