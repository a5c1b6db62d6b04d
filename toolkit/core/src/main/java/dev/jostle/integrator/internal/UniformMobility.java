package dev.jostle.integrator.internal;

import dev.jostle.math.Vectors;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;
import java.util.Arrays;

/** For schemes that hold only where all beads have one constant mobility. */
public final class UniformMobility {
  private UniformMobility() {}

  /** That mobility, or an error in the name of {@code scheme}. */
  public static double of(Setup setup, String scheme) {
    var mobility = setup.mobility(Mobility.Diagonal.class, "a free-draining mobility");
    Vectors diagonal = new Vectors(setup.size());
    mobility.diagonal(setup.particles().positions(), diagonal);
    if (!mobility.isConstant() || Arrays.stream(diagonal.data()).distinct().count() > 1) {
      throw new IllegalArgumentException(
          scheme + " needs one constant friction for all beads; use FreeDraining.friction(..)");
    }
    return diagonal.x(0);
  }
}
