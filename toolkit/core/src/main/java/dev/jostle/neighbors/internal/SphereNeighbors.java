package dev.jostle.neighbors.internal;

import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import java.util.Arrays;

/**
 * A {@link PartnerList} for unequal spheres, in which each pair has a range of its own: {@code
 * factor} (aᵢ + aⱼ) + {@code margin}. Small spheres thus do not list all that a large one would.
 */
public final class SphereNeighbors {
  private final PartnerList list;
  private Box box;

  /** Null in a box that planar extension turns, where all pairs in the longest range are listed. */
  private NearestImage image;

  private Vectors x;

  public SphereNeighbors(double[] radii, Box box, double factor, double margin) {
    double[] a = radii.clone();
    double[] sorted = Arrays.stream(a).sorted().toArray();
    double cutoff = factor * (sorted[a.length - 1] + sorted[Math.max(0, a.length - 2)]) + margin;
    double skin = 0.6 * sorted[0];
    PairFilter inRange =
        (i, j) -> {
          double range = factor * (a[i] + a[j]) + margin + skin;
          return image == null
              || image.distanceSquared(x.x(j) - x.x(i), x.y(j) - x.y(i), x.z(j) - x.z(i))
                  <= range * range;
        };
    moveTo(box);
    list = new PartnerList(a.length, box, cutoff, skin, inRange);
  }

  /** From now on finds the images in this box, which is the first as a flow has deformed it. */
  public void moveTo(Box box) {
    this.box = box;
    image = box.turn() == 0 ? NearestImage.of(box, image) : null;
  }

  /** The list, made valid for these positions. It holds all pairs in range, and some more. */
  public PartnerList at(Vectors positions) {
    x = positions;
    list.update(positions, box);
    return list;
  }
}
