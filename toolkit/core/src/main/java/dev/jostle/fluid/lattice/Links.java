package dev.jostle.fluid.lattice;

import dev.jostle.compute.Threads;
import dev.jostle.fluid.lattice.internal.D3Q19;
import dev.jostle.fluid.lattice.internal.Layout;
import dev.jostle.grid.Grid;
import dev.jostle.math.Vec3;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finishes the streaming: takes each population that crossed a periodic face to its image, and
 * bounces back each that met a wall or a solid, halfway along its link. A wall with velocity u
 * takes 6 a_i c_i·u from it (Ladd, J. Fluid Mech. 271, 285, 1994).
 *
 * <p>Solid sites hold a fluid of their own that nobody sees, so kernels need no mask.
 */
final class Links {
  /** Boundaries 2a and 2a + 1 are the lower and upper wall of axis a; this one is all solids. */
  static final int OBSTACLES = 6;

  private static final int PAIRS = 9;
  private static final int NONE = -1;
  private static final int THREADED_FROM = 16_000;

  /** The links of two opposite velocities, which trade places only among themselves. */
  private static final class Pair {
    int[] from;
    int[] to;
    double[] carried;

    // For the links that bounce off a boundary on the fluid's side.
    int[] bounced;
    int[] boundaries;
    double[] pushes;

    /** The momentum along the pair's first velocity that each boundary took in the last step. */
    final double[] taken = new double[OBSTACLES + 1];
  }

  private final Grid grid;
  private final Layout layout;
  private final Vec3[] wallVelocities;
  private final Pair[] pairs = new Pair[PAIRS];
  private final IntConsumer task = this::move;
  private double[] populations;

  /** The wall velocities are in lattice units. */
  Links(Grid grid, Layout layout, Vec3[] wallVelocities) {
    this.grid = grid;
    this.layout = layout;
    this.wallVelocities = wallVelocities;
    Arrays.setAll(pairs, this::find);
  }

  void apply(double[] populations) {
    this.populations = populations;
    if (layout.sites() >= THREADED_FROM) {
      Threads.run(PAIRS, task);
    } else {
      for (int pair = 0; pair < PAIRS; pair++) {
        move(pair);
      }
    }
  }

  /** Finds what the boundaries took from the populations that a step elsewhere has left. */
  void recount(double[] streamed) {
    for (Pair pair : pairs) {
      Arrays.fill(pair.taken, 0);
      for (int b = 0; b < pair.bounced.length; b++) {
        double exchange = 2 * streamed[pair.to[pair.bounced[b]]] + pair.pushes[b];
        pair.taken[pair.boundaries[b] / 2] += pair.boundaries[b] % 2 == 0 ? exchange : -exchange;
      }
    }
  }

  /** Writes the momentum that each boundary took in the last step, three components each. */
  void momentumTaken(double[] out) {
    Arrays.fill(out, 0);
    for (int pair = 0; pair < PAIRS; pair++) {
      for (int e = 0; pairs[pair].bounced.length > 0 && e < out.length; e++) {
        out[e] += pairs[pair].taken[e / 3] * D3Q19.velocity(1 + 2 * pair, e % 3);
      }
    }
  }

  private void move(int index) {
    Pair pair = pairs[index];
    double[] f = populations;
    double[] carried = pair.carried;
    int[] from = pair.from;
    int[] to = pair.to;
    for (int link = 0; link < from.length; link++) {
      carried[link] = f[from[link]];
    }
    Arrays.fill(pair.taken, 0);
    for (int b = 0; b < pair.bounced.length; b++) {
      int link = pair.bounced[b];
      double exchange = 2 * carried[link] - pair.pushes[b];
      pair.taken[pair.boundaries[b] / 2] += pair.boundaries[b] % 2 == 0 ? exchange : -exchange;
      carried[link] -= pair.pushes[b];
    }
    for (int link = 0; link < to.length; link++) {
      f[to[link]] = carried[link];
    }
  }

  private Pair find(int index) {
    IntStream.Builder from = IntStream.builder();
    IntStream.Builder to = IntStream.builder();
    IntStream.Builder bounced = IntStream.builder();
    IntStream.Builder boundaries = IntStream.builder();
    DoubleStream.Builder pushes = DoubleStream.builder();
    int links = 0;
    for (int side = 0; side < 2; side++) {
      int i = 1 + 2 * index + side;
      int[] cell = new int[3];
      for (int site = 0; site < grid.sites(); site++, increment(cell)) {
        int boundary = NONE;
        int neighbor = 0;
        double push = 0;
        for (int axis = 0; axis < 3; axis++) {
          int n = grid.count(axis);
          int layer = cell[axis] + D3Q19.velocity(i, axis);
          if ((layer < 0 || layer == n) && !grid.box().isPeriodic(axis)) {
            boundary = 2 * axis + (layer < 0 ? 0 : 1);
            push += push(i, wallVelocities[boundary]);
          }
          neighbor += (layer < 0 ? n - 1 : layer == n ? 0 : layer) * grid.stride(axis);
        }
        if (boundary == NONE && grid.isSolid(site) != grid.isSolid(neighbor)) {
          boundary = OBSTACLES;
        }
        int place =
            boundary == NONE ? layout.start(i) + neighbor : layout.start(D3Q19.opposite(i)) + site;
        if (place != layout.target(i) + site) {
          from.add(layout.target(i) + site);
          to.add(place);
          if (boundary != NONE && !grid.isSolid(site)) {
            bounced.add(links);
            boundaries.add(2 * boundary + side);
            pushes.add(push);
          }
          links++;
        }
      }
    }
    Pair pair = new Pair();
    pair.from = from.build().toArray();
    pair.to = to.build().toArray();
    pair.carried = new double[links];
    pair.bounced = bounced.build().toArray();
    pair.boundaries = boundaries.build().toArray();
    pair.pushes = pushes.build().toArray();
    return pair;
  }

  private void increment(int[] cell) {
    for (int axis = 0; axis < 3 && ++cell[axis] == grid.count(axis); axis++) {
      cell[axis] = 0;
    }
  }

  private static double push(int i, Vec3 wall) {
    Vec3 c = new Vec3(D3Q19.velocity(i, 0), D3Q19.velocity(i, 1), D3Q19.velocity(i, 2));
    return 6 * D3Q19.weight(i) * c.dot(wall);
  }
}
