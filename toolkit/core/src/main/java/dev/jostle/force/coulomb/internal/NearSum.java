package dev.jostle.force.coulomb.internal;

import dev.jostle.compute.Progress;
import dev.jostle.compute.Threads;
import dev.jostle.model.Box;
import dev.jostle.neighbors.NeighborList;
import dev.jostle.neighbors.internal.NearestImage;
import dev.jostle.sim.Loads;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** The sum of q q′ erfc(αr)/r over pairs. Each charge gathers its own force. */
final class NearSum {
  private static final int TASK = 128;

  private final ChargeSet set;
  private final int size;
  private final double alpha;
  private final double cutoff;
  private final NeighborList list;
  private final int[] everyone;
  private final Totals[] totals;
  private final IntConsumer task = this::sumTask;
  private NearestImage image;
  private boolean wantsTotals;

  /** With α = 0 and an infinite cutoff, this is the whole sum in a box without images. */
  NearSum(ChargeSet set, Box box, double alpha, double cutoff) {
    this.set = set;
    this.alpha = alpha;
    this.cutoff = cutoff;
    size = set.size();
    list = Double.isFinite(cutoff) ? new NeighborList(size, box, cutoff, 0.12 * cutoff) : null;
    everyone = list == null ? IntStream.range(0, size).toArray() : null;
    totals = Totals.forTasks((size + TASK - 1) / TASK);
  }

  void add(Box box, Loads loads) {
    if (list != null) {
      list.update(set.positions, box);
    }
    image = NearestImage.of(box, image);
    wantsTotals = loads.wantsTotals();
    Threads.run(totals.length, task);
    Totals.addAll(totals, loads);
  }

  private void sumTask(int t) {
    Progress.checkStop("the Coulomb sum");
    totals[t].clear();
    for (int i = t * TASK; i < Math.min(size, (t + 1) * TASK); i++) {
      if (list == null) {
        gather(i, everyone, 0, i, totals[t]);
        gather(i, everyone, i + 1, size, totals[t]);
      } else {
        gather(i, list.partners(i), list.start(i), list.end(i), totals[t]);
      }
    }
  }

  private void gather(int i, int[] partners, int from, int to, Totals sum) {
    double[] r = set.positions.data();
    double[] q = set.charges;
    double squared = alpha * alpha;
    double peak = 2 * alpha / Math.sqrt(Math.PI);
    double fx = 0;
    double fy = 0;
    double fz = 0;
    for (int k = from; k < to; k++) {
      int j = partners[k];
      double rawY = r[size + i] - r[size + j];
      double rawZ = r[2 * size + i] - r[2 * size + j];
      double dx = image.x(r[i] - r[j], rawY, rawZ);
      double dy = image.y(rawY, rawZ);
      double dz = image.z(rawZ);
      double r2 = dx * dx + dy * dy + dz * dz;
      if (r2 < cutoff * cutoff) {
        double bare = 1 / (r2 * Math.sqrt(r2));
        double push = q[j] * (bare - 2 * squared * peak * BoysFunction.of(1, squared * r2));
        fx += push * dx;
        fy += push * dy;
        fz += push * dz;
        if (wantsTotals) {
          sum.energy += q[i] * q[j] / 2 * (bare * r2 - peak * BoysFunction.of(0, squared * r2));
          sum.addDyad(q[i] * push / 2, dx, dy, dz);
        }
      }
    }
    set.forces.add(i, q[i] * fx, q[i] * fy, q[i] * fz);
  }
}
