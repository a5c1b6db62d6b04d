package dev.jostle.opencl;

import dev.jostle.force.internal.ForceForm;
import dev.jostle.math.Vec3;
import dev.jostle.model.Box;
import dev.jostle.sim.Setup;
import java.util.Arrays;

/** A short-ranged pair force, on cells that are found anew at each evaluation. */
final class PairTerm implements DeviceForces.Term {
  /** The cells along an open axis, after which their keys repeat. */
  private static final int MOST_CELLS = 1 << 21;

  private final Setup setup;
  private final KernelPotential potential;
  private final int[] chosen;
  private final Kernel cells;
  private final Kernel pairs;
  private final Bins bins;
  private final DeviceArray types;
  private final ParticleLists excluded;

  /** With the partners that do not count, or null. */
  PairTerm(Session session, Setup setup, ForceForm.NearPairs force, ParticleLists excluded) {
    this.setup = setup;
    this.excluded = excluded == null ? new ParticleLists(null, null) : excluded;
    potential = KernelPotential.of(force.potential());
    chosen = force.types();
    cells = session.kernel(Program.FORCES, "cells");
    pairs = session.kernel(Program.FORCES, "pairs");
    bins = new Bins(session, Program.FORCES, setup.size());
    types = chosen.length == 0 ? null : session.ints(setup.particles().types());
  }

  /** The edges of a box as kernels take them: zero along axes without images. */
  static Vec3[] periods(Box box) {
    if (box.turn() != 0) {
      throw new IllegalArgumentException(
          "OpenCL has no kernels for a turned box; leave out .on(..)");
    }
    Vec3[] edges = new Vec3[3];
    Arrays.setAll(edges, axis -> box.isPeriodic(axis) ? box.edge(axis) : Vec3.ZERO);
    return edges;
  }

  @Override
  public void add(DeviceArray x, double time, DeviceArray f) {
    Box box = setup.box(time);
    Vec3[] edges = periods(box);
    Vec3[] rows = {Vec3.X, Vec3.Y, Vec3.Z};
    int[] counts = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      // Shears the axis until a shift by a later edge leaves its coordinate alone.
      for (int later = axis + 1; later < 3; later++) {
        if (box.isPeriodic(later)) {
          rows[axis] =
              rows[axis].minus(rows[later].times(rows[axis].dot(edges[later]) / box.length(later)));
        }
      }
      double side = potential.cutoff() * rows[axis].norm();
      counts[axis] = MOST_CELLS;
      if (box.isPeriodic(axis)) {
        counts[axis] = (int) Math.max(1, Math.min(MOST_CELLS, box.length(axis) / side));
        side = box.length(axis) / counts[axis];
      }
      rows[axis] = rows[axis].times(1 / side);
    }
    int n = setup.size();
    cells.run(n, n, x, bins.keys, rows[0], rows[1], rows[2], counts[0], counts[1], counts[2]);
    bins.sort();
    pairs.run(
        n,
        n,
        x,
        f,
        bins.keys,
        bins.bits,
        bins.table,
        bins.next,
        counts[0],
        counts[1],
        counts[2],
        edges[0],
        edges[1],
        edges[2],
        types,
        types == null ? -1 : chosen[0],
        types == null ? -1 : chosen[1],
        excluded.starts(),
        excluded.entries(),
        potential.kind(),
        potential.parameters(),
        potential.cutoff());
  }
}
