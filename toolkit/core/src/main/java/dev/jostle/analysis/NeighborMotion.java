package dev.jostle.analysis;

import dev.jostle.math.Estimate;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Frame;
import dev.jostle.model.Particles;
import dev.jostle.model.Trajectory;
import dev.jostle.model.internal.Jumps;
import dev.jostle.neighbors.internal.PartnerList;
import dev.jostle.neighbors.internal.SphereNeighbors;
import java.util.List;

/**
 * How far two spheres move together: C = ⟨Δrᵢ·Δrⱼ⟩ / ⟨|Δr|²⟩, from −1 to 1, over the pairs whose
 * surfaces start a given distance apart. The denominator is the mean over both spheres of each
 * pair.
 */
public final class NeighborMotion {
  private NeighborMotion() {}

  /**
   * C over {@code lag} frames, for gaps from {@code least} up to {@code most}. The trajectory knows
   * its radii, and has a box at rest. The error allows for correlation in time.
   */
  public static Estimate correlation(Trajectory trajectory, int lag, double least, double most) {
    Particles spheres =
        trajectory
            .particles()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "the trajectory has no radii; add them with withParticles(..)"));
    Jumps.requireNone(trajectory, "the motion of neighbours");
    Require.positive("the range of gaps", most - least);
    List<Frame> frames = trajectory.frames();
    Require.between("the lag in frames", lag, 1, frames.size() - 2);
    var neighbors = new SphereNeighbors(spheres.radii(), frames.get(0).box(), 1, Math.max(0, most));
    double[] products = new double[frames.size() - lag];
    double[] squares = new double[products.length];
    boolean found = false;
    for (int t = 0; t < products.length; t++) {
      Vectors x = frames.get(t).positions();
      Vectors moved = frames.get(t + lag).positions().copy().subtract(x);
      PartnerList list = neighbors.at(x);
      for (int i = 0; i < x.size(); i++) {
        for (int k = list.start(i); k < list.end(i); k++) {
          int j = list.partners(i)[k];
          Vec3 apart = frames.get(t).box().nearestImage(x.get(j).minus(x.get(i)));
          double gap = apart.norm() - spheres.radius(i) - spheres.radius(j);
          if (gap >= least && gap < most) {
            products[t] += moved.get(i).dot(moved.get(j));
            squares[t] += moved.get(i).normSquared();
            found = true;
          }
        }
      }
    }
    if (!found) {
      throw new IllegalArgumentException(
          "no pair has a gap from " + least + " to " + most + "; widen the range");
    }
    return Averages.ratio(products, squares, trajectory);
  }
}
