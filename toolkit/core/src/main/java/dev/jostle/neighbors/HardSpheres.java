package dev.jostle.neighbors;

import dev.jostle.compute.Progress;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Suspensions;
import dev.jostle.neighbors.internal.NearestImage;
import dev.jostle.neighbors.internal.PartnerList;
import dev.jostle.neighbors.internal.SphereNeighbors;
import dev.jostle.random.Draws;
import java.util.Arrays;

/**
 * Dense, disordered starting positions for spheres of any radii in a periodic box. Spheres are
 * scattered, pushed apart until none overlap, and then shaken by hard-sphere Monte Carlo, which
 * gives the gaps between neighbours their equilibrium distribution.
 */
public final class HardSpheres {
  private static final double DENSEST = 0.6;
  private static final double SWOLLEN = 0.66;
  private static final int MOST_PASSES = 5000;
  private static final int SWEEPS = 400;

  private final double[] radii;
  private final Vectors x;
  private final NearestImage image;
  private final SphereNeighbors neighbors;
  private final double longestStep;

  private HardSpheres(double[] radii, Box box, long seed) {
    this.radii = radii;
    double smallest = Arrays.stream(radii).min().orElseThrow();
    x = Suspensions.uniform(radii.length, smallest, box, seed).positions();
    image = NearestImage.of(box, null);
    longestStep = 0.15 * smallest;
    neighbors = new SphereNeighbors(radii, box, 1, 2 * Math.sqrt(3) * longestStep);
  }

  /** The periodic cube in which these spheres fill the given fraction of the volume. */
  public static Box boxFor(double[] radii, double volumeFraction) {
    return Box.periodic(
        Math.cbrt(volume(radii) / Require.positive("volumeFraction", volumeFraction)));
  }

  /** Equal spheres, up to a volume fraction of 0.6. */
  public static Particles pack(int count, double radius, Box box, long seed) {
    double[] radii = new double[Require.atLeast("count", count, 1)];
    Arrays.fill(radii, radius);
    return pack(radii, box, seed);
  }

  /** One sphere for each radius, up to a volume fraction of 0.6. */
  public static Particles pack(double[] radii, Box box, long seed) {
    if (!box.isPeriodic()) {
      throw new IllegalArgumentException(
          "the box is '" + box + "'; give a periodic one, or use Suspensions.lattice(..)");
    }
    double fraction = volume(radii) / box.volume();
    Require.between("the volume fraction", fraction, 0, DENSEST + 1e-9);
    HardSpheres spheres = new HardSpheres(radii, box, seed);
    spheres.evenOut(box, fraction);
    for (int pass = 0; spheres.pushApart(spheres.neighbors, 1); pass++) {
      if (pass == MOST_PASSES) {
        throw new IllegalArgumentException(
            "the spheres jam at the volume fraction "
                + (float) fraction
                + "; lower it, or take more spheres or another seed");
      }
    }
    Draws draws = Draws.of(~seed);
    double step = spheres.longestStep;
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      double acceptance = spheres.shake(step, draws);
      if (sweep < SWEEPS / 4) {
        step = Math.min(spheres.longestStep, step * (0.7 + acceptance));
      }
    }
    return Particles.at(spheres.x).withRadius(radii);
  }

  private static double volume(double[] radii) {
    Require.atLeast("the number of radii", Require.present("radii", radii).length, 1);
    return Arrays.stream(radii)
        .map(a -> 4 * Math.PI / 3 * Math.pow(Require.positive("radius", a), 3))
        .sum();
  }

  /** Swollen spheres spread out: scattered ones have clumps, which shaking is slow to dissolve. */
  private void evenOut(Box box, double fraction) {
    double width = Math.min(box.length(0), Math.min(box.length(1), box.length(2)));
    double room = width / (4.001 * Arrays.stream(radii).max().orElseThrow());
    double swelling = Math.min(room, Math.cbrt(Math.min(1.2, SWOLLEN / fraction)));
    SphereNeighbors swollen = new SphereNeighbors(radii, box, swelling, 0);
    int passes = 0;
    while (passes < SWEEPS / 4 && pushApart(swollen, swelling)) {
      passes++;
    }
  }

  /** Parts each overlapping pair by a little too much, and returns whether there was one. */
  private boolean pushApart(SphereNeighbors near, double swelling) {
    Progress.checkStop("The packing");
    PartnerList list = near.at(x);
    boolean found = false;
    for (int i = 0; i < radii.length; i++) {
      for (int k = list.start(i); k < list.end(i); k++) {
        int j = list.partners(i)[k];
        double dz = image.z(x.z(j) - x.z(i));
        double dy = image.y(x.y(j) - x.y(i), x.z(j) - x.z(i));
        double dx = image.x(x.x(j) - x.x(i), x.y(j) - x.y(i), x.z(j) - x.z(i));
        double square = dx * dx + dy * dy + dz * dz;
        double contact = swelling * (radii[i] + radii[j]);
        if (square <= contact * contact) {
          found = true;
          double push = 1.3 * (1.001 * contact / Math.sqrt(square) - 1) / (radii[i] + radii[j]);
          x.add(i, -push * radii[j] * dx, -push * radii[j] * dy, -push * radii[j] * dz);
          x.add(j, push * radii[i] * dx, push * radii[i] * dy, push * radii[i] * dz);
        }
      }
    }
    return found;
  }

  /** Offers each sphere one move, and returns the share that were free to take it. */
  private double shake(double step, Draws draws) {
    Progress.checkStop("The packing");
    PartnerList list = neighbors.at(x);
    int accepted = 0;
    for (int i = 0; i < radii.length; i++) {
      double px = x.x(i) + draws.nextDouble(-step, step);
      double py = x.y(i) + draws.nextDouble(-step, step);
      double pz = x.z(i) + draws.nextDouble(-step, step);
      boolean free = true;
      for (int k = list.start(i); free && k < list.end(i); k++) {
        int j = list.partners(i)[k];
        double contact = radii[i] + radii[j];
        free = image.distanceSquared(x.x(j) - px, x.y(j) - py, x.z(j) - pz) > contact * contact;
      }
      if (free) {
        x.set(i, px, py, pz);
        accepted++;
      }
    }
    return (double) accepted / radii.length;
  }
}
