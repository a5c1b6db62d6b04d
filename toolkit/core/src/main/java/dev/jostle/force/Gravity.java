package dev.jostle.force;

import dev.jostle.math.Vec3;
import dev.jostle.math.internal.Require;
import java.util.Arrays;

/** Weight along -z, with the energy measured from z = 0. */
public final class Gravity {
  private Gravity() {}

  /** F = -m g ẑ, from each particle's mass. */
  public static ExternalForce downward(double acceleration) {
    return buoyant(acceleration, 0);
  }

  /** F = -(m - 4πa³ρ/3) g ẑ: the weight of spheres in a fluid of density ρ. */
  public static ExternalForce buoyant(double acceleration, double fluidDensity) {
    Require.finite("acceleration", acceleration);
    Require.nonNegative("fluidDensity", fluidDensity);
    return new ExternalForce(
        "gravity",
        "acceleration " + acceleration + ", fluid density " + fluidDensity,
        (setup, members) -> {
          double[] radii = setup.particles().radii();
          double[] weights = setup.particles().masses();
          Arrays.setAll(
              weights,
              i ->
                  acceleration
                      * (weights[i] - 4 * Math.PI / 3 * Math.pow(radii[i], 3) * fluidDensity));
          return Forces.uniform(members, Vec3.Z.times(-1), weights);
        });
  }
}
