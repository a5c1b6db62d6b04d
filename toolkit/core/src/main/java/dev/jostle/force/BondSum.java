package dev.jostle.force;

import dev.jostle.compute.Threads;
import dev.jostle.math.SimulationException;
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
final class BondSum implements Force.Evaluator {
  private static final int TASK = 1024;

  private final RadialPotential potential;
  private final int size;
  private final double longest2;
  private final double cutoff2;
  private final Part[] parts;
  private final IntConsumer pull;
  private final IntConsumer measure;
  private double[] r;
  private double[] f;

  BondSum(RadialPotential potential, int size, Topology topology) {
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
    f = loads.forces().data();
    Threads.run(parts.length, pull);
    for (int t = 0; loads.wantsTotals() && t < parts.length; t++) {
      parts[t].addTotals(loads);
    }
  }

  @Override
  public void check(Configuration at) {
    if (longest2 < Double.POSITIVE_INFINITY) {
      r = at.positions().data();
      Threads.run(parts.length, measure);
    }
  }

  private final class Part {
    private final int task;
    private final int[] ends;
    private final double[] values;
    private final double[] d;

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
        d[3 * b] = r[j] - r[i];
        d[3 * b + 1] = r[size + j] - r[size + i];
        d[3 * b + 2] = r[2 * size + j] - r[2 * size + i];
        values[b] = square(b);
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
        push(ends[2 * b], values[b], b);
        push(ends[2 * b + 1], -values[b], b);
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

    private void push(int i, double factor, int b) {
      if (i / TASK == task) {
        f[i] += factor * d[3 * b];
        f[size + i] += factor * d[3 * b + 1];
        f[2 * size + i] += factor * d[3 * b + 2];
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
