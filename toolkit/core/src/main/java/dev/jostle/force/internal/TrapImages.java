package dev.jostle.force.internal;

import dev.jostle.compute.Notices;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.Topology;
import dev.jostle.neighbors.internal.NearestImage;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Setup;
import dev.jostle.sim.State;
import dev.jostle.sim.Stateful;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Which periodic image of a trap a particle feels.
 *
 * <p>A trap whose particles all start nearest to the trap itself is a spring to the unwrapped
 * positions, and may stretch to any length. If one starts across a periodic face, the trap repeats
 * with the box, and each molecule feels the image nearest to its middle bead.
 */
public final class TrapImages implements Stateful {
  private static final String ENTRY = "trap repeats";

  private final int[] leaders;
  private final double[] reduced = new double[3];
  private boolean repeats;
  private boolean fromStart;

  private TrapImages(int size, boolean repeats) {
    leaders = IntStream.range(0, size).toArray();
    this.repeats = repeats;
  }

  /** For anchors that need no images. */
  public static TrapImages none() {
    return new TrapImages(0, false);
  }

  /** For a force that fades with distance, so that each particle feels the nearest image. */
  public static TrapImages nearest(Setup setup) {
    return new TrapImages(setup.size(), setup.box().has(Box.Boundary.PERIODIC));
  }

  /** For a trap that holds, with its centre at the start and its energy of a separation. */
  public static TrapImages holding(
      Setup setup, int[] members, Vec3 center, ToDoubleFunction<Vec3> energy) {
    Box box = new Configuration(setup).box();
    if (!box.has(Box.Boundary.PERIODIC)) {
      return none();
    }
    TrapImages images = new TrapImages(setup.size(), false);
    images.fromStart = true;
    Topology topology = setup.particles().topology();
    Vectors x = setup.particles().positions();
    double furthest = 0;
    for (List<Integer> held :
        Arrays.stream(members)
            .boxed()
            .collect(Collectors.groupingBy(topology::moleculeOf))
            .values()) {
      int leader = held.get(held.size() / 2);
      Vec3 direct = x.get(leader).minus(center);
      Vec3 nearest = box.nearestImage(direct);
      Vec3 image = center.plus(direct.minus(nearest));
      double gain = 0;
      for (int i : held) {
        images.leaders[i] = leader;
        gain += energy.applyAsDouble(x.get(i).minus(center));
        gain -= energy.applyAsDouble(x.get(i).minus(image));
      }
      if (gain > 0 && direct.minus(nearest).norm() > NearestImage.shortestPeriod(box) / 2) {
        images.repeats = true;
        furthest = Math.max(furthest, nearest.norm());
      }
    }
    // In a continued run the particles have wandered, and an earlier trap's state may yet decide.
    boolean continued = new Configuration(setup).time() > 0;
    if (furthest > NearestImage.shortestPeriod(box) / 4 && !continued) {
      Notices.giveOnce(
          setup,
          "trap images",
          "some particles start more than half a box from the trap at "
              + center
              + ", so each is pulled to its nearest periodic image; to pull them all to one place,"
              + " start them within half a box of it");
    }
    return images;
  }

  /** Whether it depends on the start whether the trap repeats, so that a checkpoint must say. */
  public boolean dependsOnStart() {
    return fromStart;
  }

  /** Whether the trap has periodic images. */
  public boolean repeats() {
    return repeats;
  }

  /** For each particle, the one whose nearest image it follows. */
  public int[] leaders() {
    return leaders.clone();
  }

  /**
   * Turns the separation of particle i from a trap that repeats into that from the image it feels.
   * The next call overwrites the result.
   */
  public double[] reduce(int i, Configuration at, double dx, double dy, double dz) {
    Vectors x = at.positions();
    double sx = x.x(leaders[i]) - x.x(i);
    double sy = x.y(leaders[i]) - x.y(i);
    double sz = x.z(leaders[i]) - x.z(i);
    reduced[0] = dx + sx;
    reduced[1] = dy + sy;
    reduced[2] = dz + sz;
    at.box().nearestImage(reduced);
    reduced[0] -= sx;
    reduced[1] -= sy;
    reduced[2] -= sz;
    return reduced;
  }

  @Override
  public void save(State state) {
    if (fromStart) {
      state.putLongs(ENTRY, repeats ? 1 : 0);
    }
  }

  @Override
  public void restore(State state) {
    if (fromStart && state.has(ENTRY)) {
      repeats = state.getLong(ENTRY) != 0;
    } else if (fromStart && repeats) {
      repeats = false;
      Notices.give(
          "the checkpoint's trap has no periodic images, so in this run too it pulls all its particles to one place, even from across the box; a new run pulls each to the nearest image");
    }
  }
}
