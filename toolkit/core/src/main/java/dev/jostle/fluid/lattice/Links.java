package dev.jostle.fluid.lattice;

import static dev.jostle.fluid.lattice.internal.D3Q19.Q;

import dev.jostle.compute.Threads;
import dev.jostle.fluid.lattice.internal.D3Q19;
import dev.jostle.fluid.lattice.internal.Layout;
import dev.jostle.grid.Grid;
import dev.jostle.math.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Finishes the streaming: takes each population that crossed a periodic face to its image, and
 * bounces back each that met a wall or a solid, halfway along its link. A wall with velocity u
 * takes 6 a_i c_i·u from it (Ladd, J. Fluid Mech. 271, 285, 1994).
 *
 * <p>Links are kept by the part of the layout that they start in. A part lifts its populations,
 * best while they are still in the cache, and puts down those that stay in what it wrote itself.
 * The others wait until all parts have lifted theirs.
 *
 * <p>Solid sites hold a fluid of their own that nobody sees, so kernels need no mask.
 */
final class Links {
  /** Boundaries 2a and 2a + 1 are the lower and upper wall of axis a; this one is all solids. */
  static final int OBSTACLES = 6;

  private static final int NONE = -1;

  private record Link(int velocity, int from, int to, boolean leaves, int boundary, double push) {}

  /** The links of one part that stay in it, or those that leave it. */
  private static final class Bundle {
    final Transfer transfer;

    // For the links that bounce off a boundary on the fluid's side.
    private final int[] bounced;
    private final int[] destinations;
    private final int[] accounts;
    private final double[] pushes;

    /** By boundary and velocity, the populations' share in the momentum of the last step. */
    private final double[] taken;

    Bundle(List<Link> links) {
      transfer =
          new Transfer(
              links.stream().mapToInt(Link::from).toArray(),
              links.stream().mapToInt(Link::to).toArray());
      bounced =
          IntStream.range(0, links.size()).filter(k -> links.get(k).boundary() != NONE).toArray();
      List<Link> bouncing = Arrays.stream(bounced).mapToObj(links::get).toList();
      destinations = bouncing.stream().mapToInt(Link::to).toArray();
      accounts = bouncing.stream().mapToInt(l -> l.boundary() * Q + l.velocity()).toArray();
      pushes = bouncing.stream().mapToDouble(Link::push).toArray();
      taken = new double[bouncing.isEmpty() ? 0 : (OBSTACLES + 1) * Q];
    }

    void lift(double[] f) {
      transfer.lift(f);
      double[] carried = transfer.carried();
      Arrays.fill(taken, 0);
      for (int b = 0; b < bounced.length; b++) {
        taken[accounts[b]] += 2 * carried[bounced[b]] - pushes[b];
        carried[bounced[b]] -= pushes[b];
      }
    }

    void recount(double[] streamed) {
      Arrays.fill(taken, 0);
      for (int b = 0; b < bounced.length; b++) {
        taken[accounts[b]] += 2 * streamed[destinations[b]] + pushes[b];
      }
    }

    void addMomentum(double[] out) {
      for (int account = 0; account < taken.length; account++) {
        for (int axis = 0; taken[account] != 0 && axis < 3; axis++) {
          out[account / Q * 3 + axis] += taken[account] * D3Q19.velocity(account % Q, axis);
        }
      }
    }
  }

  private final Grid grid;
  private final Layout layout;
  private final Vec3[] wallVelocities;
  private final Bundle[] staying;
  private final Bundle[] leaving;
  private final IntConsumer lift = this::lift;
  private final IntConsumer deliver = this::deliver;
  private double[] populations;

  /** The wall velocities are in lattice units. */
  Links(Grid grid, Layout layout, Vec3[] wallVelocities) {
    this.grid = grid;
    this.layout = layout;
    this.wallVelocities = wallVelocities;
    staying = new Bundle[layout.parts()];
    leaving = new Bundle[layout.parts()];
    for (int part = 0; part < layout.parts(); part++) {
      List<Link> links = new ArrayList<>();
      for (int i = 1; i < Q; i++) {
        find(part, i, links);
      }
      staying[part] = new Bundle(links.stream().filter(link -> !link.leaves()).toList());
      leaving[part] = new Bundle(links.stream().filter(Link::leaves).toList());
    }
  }

  /** The work to do on each part of these populations, once nothing more is added to it. */
  IntConsumer lifting(double[] populations) {
    this.populations = populations;
    return lift;
  }

  /** Ends the streaming, after {@link #lifting} has run on all parts. */
  void deliver() {
    Threads.run(leaving.length, deliver);
  }

  /** Finds what the boundaries took from the populations that a step elsewhere has left. */
  void recount(double[] streamed) {
    for (int part = 0; part < staying.length; part++) {
      staying[part].recount(streamed);
      leaving[part].recount(streamed);
    }
  }

  /** Writes the momentum that each boundary took in the last step, three components each. */
  void momentumTaken(double[] out) {
    Arrays.fill(out, 0);
    for (int part = 0; part < staying.length; part++) {
      staying[part].addMomentum(out);
      leaving[part].addMomentum(out);
    }
  }

  private void lift(int part) {
    leaving[part].lift(populations);
    staying[part].lift(populations);
    staying[part].transfer.putDown(populations);
  }

  private void deliver(int part) {
    leaving[part].transfer.putDown(populations);
  }

  private void find(int part, int i, List<Link> links) {
    int first = layout.firstSite(part);
    int end = layout.firstSite(part + 1);
    int[] cell = new int[3];
    Arrays.setAll(cell, axis -> first / grid.stride(axis) % grid.count(axis));
    for (int site = first; site < Math.min(end, grid.sites()); site++, increment(cell)) {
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
      int row = boundary == NONE ? i : D3Q19.opposite(i);
      int place = layout.start(row) + (boundary == NONE ? neighbor : site);
      if (place != layout.target(i) + site) {
        int writer = place - layout.target(row);
        boolean leaves = writer < first || writer >= end;
        int felt = grid.isSolid(site) ? NONE : boundary;
        links.add(new Link(i, layout.target(i) + site, place, leaves, felt, push));
      }
    }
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
