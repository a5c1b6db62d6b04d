package dev.jostle.force;

import dev.jostle.compute.Threads;
import dev.jostle.force.internal.BondImages;
import dev.jostle.force.internal.ForceForm;
import dev.jostle.math.SimulationException;
import dev.jostle.model.Box;
import dev.jostle.model.Topology;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Force;
import dev.jostle.sim.Loads;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Sums a potential over the bonds. A task owns a range of particles and evaluates every bond that
 * touches them, so that tasks share nothing.
 */
final class BondSum implements Force.Evaluator, ForceForm.Source {
  private static final int TASK_BITS = 10;
  private static final int TASK = 1 << TASK_BITS;

  private final RadialPotential potential;
  private final int size;
  private final double longest2;
  private final double cutoff2;
  private final Part[] parts;
  private final IntConsumer pull;
  private final IntConsumer measure;
  private final BondImages images;
  private Box box;
  private double[] r;
  private double[] f;

  BondSum(RadialPotential potential, int size, Topology topology, BondImages images) {
    this.images = images;
    this.potential = potential;
    this.size = size;
    longest2 = potential.longest() * potential.longest();
    cutoff2 = potential.cutoff() * potential.cutoff();
    parts = new Part[(size + TASK - 1) / TASK];
    IntStream.Builder[] ends = new IntStream.Builder[parts.length];
    Arrays.setAll(ends, t -> IntStream.builder());
    for (int[] bond : topology.bonds()) {
      ends[bond[0] / TASK].add(bond[0]).add(bond[1]);
      if (bond[1] / TASK != bond[0] / TASK) {
        ends[bond[1] / TASK].add(bond[0]).add(bond[1]);
      }
    }
    Arrays.setAll(parts, t -> new Part(t, ends[t].build().toArray()));
    pull = t -> parts[t].pull();
    measure = t -> parts[t].measure();
  }

  @Override
  public void add(Configuration at, Loads loads) {
    r = at.positions().data();
    box = images.box(at);
    f = loads.forces().data();
    Threads.run(parts.length, pull);
    for (int t = 0; loads.wantsTotals() && t < parts.length; t++) {
      parts[t].addTotals(loads);
    }
  }

  @Override
  public void check(Configuration at) {
    images.check(at);
    if (longest2 < Double.POSITIVE_INFINITY) {
      box = images.box(at);
      r = at.positions().data();
      Threads.run(parts.length, measure);
    }
  }

  @Override
  public ForceForm form() {
    return images.any() ? null : new ForceForm.Springs(potential);
  }

  private final class Part {
    private final int task;
    private final int[] ends;
    private final double[] values;
    private final double[] d;
    private final double[] image = new double[3];

    Part(int task, int[] ends) {
      this.task = task;
      this.ends = ends;
      values = new double[ends.length / 2];
      d = new double[3 * values.length];
    }

    /** Finds the bond vectors, and leaves their squares in the values. */
    void measure() {
      for (int b = 0; b < values.length; b++) {
        int i = ends[2 * b];
        int j = ends[2 * b + 1];
        double dx = r[j] - r[i];
        double dy = r[size + j] - r[size + i];
        double dz = r[2 * size + j] - r[2 * size + i];
        if (box != null && images.isAcross(i, j)) {
          image[0] = dx;
          image[1] = dy;
          image[2] = dz;
          box.nearestImage(image);
          dx = image[0];
          dy = image[1];
          dz = image[2];
        }
        d[3 * b] = dx;
        d[3 * b + 1] = dy;
        d[3 * b + 2] = dz;
        values[b] = dx * dx + dy * dy + dz * dz;
        if (values[b] >= longest2) {
          throw broken(b);
        }
      }
    }

    void pull() {
      measure();
      potential.slopesOverDistance(values, values.length);
      for (int b = 0; b < values.length; b++) {
        if (cutoff2 < Double.POSITIVE_INFINITY && square(b) >= cutoff2) {
          values[b] = 0;
        }
        double fx = values[b] * d[3 * b];
        double fy = values[b] * d[3 * b + 1];
        double fz = values[b] * d[3 * b + 2];
        push(ends[2 * b], fx, fy, fz);
        push(ends[2 * b + 1], -fx, -fy, -fz);
      }
    }

    void addTotals(Loads loads) {
      for (int b = 0; b < values.length; b++) {
        if (ends[2 * b] / TASK == task) {
          double t = -values[b];
          int k = 3 * b;
          loads.addEnergy(potential.energy(Math.sqrt(square(b))));
          loads.addVirial(d[k], d[k + 1], d[k + 2], t * d[k], t * d[k + 1], t * d[k + 2]);
        }
      }
    }

    private void push(int i, double fx, double fy, double fz) {
      if (i >> TASK_BITS == task) {
        f[i] += fx;
        f[size + i] += fy;
        f[2 * size + i] += fz;
      }
    }

    private double square(int b) {
      return d[3 * b] * d[3 * b] + d[3 * b + 1] * d[3 * b + 1] + d[3 * b + 2] * d[3 * b + 2];
    }

    private SimulationException broken(int b) {
      return new SimulationException(
          "the "
              + potential.name()
              + " bond between particles "
              + ends[2 * b]
              + " and "
              + ends[2 * b + 1]
              + " has length "
              + (float) Math.sqrt(square(b))
              + ", past its greatest length of "
              + potential.longest()
              + "; use a smaller time step, and start without overlaps or overstretched bonds");
    }
  }
}
