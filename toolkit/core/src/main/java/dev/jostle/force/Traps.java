package dev.jostle.force;

import dev.jostle.force.internal.FieldForm;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.sim.Loads;

/** Wells that hold particles. They act on unwrapped positions, so they have no periodic images. */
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
        setup -> {
          ExternalForce.OnParticle each =
              (i, at, loads) -> {
                Vectors x = at.positions();
                double dx = x.x(i) - center.x() - at.time() * velocity.x();
                double dy = x.y(i) - center.y() - at.time() * velocity.y();
                double dz = x.z(i) - center.z() - at.time() * velocity.z();
                pull(i, stiffness, dx, dy, dz, loads);
              };
          Vectors centers = new Vectors(setup.size());
          for (int i = 0; i < centers.size(); i++) {
            centers.set(i, center);
          }
          return new ExternalForce.Known(new FieldForm.Well(stiffness, centers, velocity), each);
        });
  }

  /** Ties each particle to its starting position with a spring, U = k |r - r₀|² / 2. */
  public static ExternalForce tethers(double stiffness) {
    Vec3 k = new Vec3(1, 1, 1).times(Require.nonNegative("stiffness", stiffness));
    return new ExternalForce(
        "tethers",
        "stiffness " + stiffness,
        setup -> {
          Vectors home = setup.particles().positions().copy();
          setup.takeFromStart("tether anchors", home.data());
          ExternalForce.OnParticle each =
              (i, at, loads) -> {
                Vectors x = at.positions();
                pull(i, k, x.x(i) - home.x(i), x.y(i) - home.y(i), x.z(i) - home.z(i), loads);
              };
          return new ExternalForce.Known(new FieldForm.Well(k, home, Vec3.ZERO), each);
        });
  }

  /** Any potential of the distance from a centre. */
  public static ExternalForce of(RadialPotential potential, Vec3 center) {
    Require.finite("center", center);
    return new ExternalForce(
        "trap",
        potential.describe() + ", centre " + center,
        setup ->
            new ExternalForce.Known(
                new FieldForm.Central(potential, center),
                (i, at, loads) -> {
                  double dx = at.positions().x(i) - center.x();
                  double dy = at.positions().y(i) - center.y();
                  double dz = at.positions().z(i) - center.z();
                  double r = Math.sqrt(dx * dx + dy * dy + dz * dz);
                  double s = r == 0 ? 0 : -potential.slope(r) / r;
                  loads.forces().add(i, s * dx, s * dy, s * dz);
                  loads.addEnergy(loads.wantsTotals() ? potential.energy(r) : 0);
                }));
  }

  private static void pull(int i, Vec3 k, double dx, double dy, double dz, Loads loads) {
    loads.forces().add(i, -k.x() * dx, -k.y() * dy, -k.z() * dz);
    loads.addEnergy((k.x() * dx * dx + k.y() * dy * dy + k.z() * dz * dz) / 2);
  }
}
