package dev.jostle.integrator.internal.dpd;

import dev.jostle.compute.Threads;
import dev.jostle.force.internal.SoftPairs;
import dev.jostle.math.Mat3;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.neighbors.CellPairs;
import dev.jostle.neighbors.PairBatch;
import dev.jostle.random.NoiseSource;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
import java.util.Arrays;
import java.util.List;

/**
 * The dissipative and random forces of a {@code Dpd}, and the soft repulsion of the same range. A
 * pair takes its noise by its layer and its rank there, which follow from the positions.
 */
final class PairFriction implements CellPairs.Visitor {
  private static final ThreadLocal<Terms> TERMS = ThreadLocal.withInitial(Terms::new);

  /** For each pair of a batch. All three forces are divided by the distance. */
  private static final class Terms {
    double[] inverse = new double[0];
    double[] overlap;
    double[] root;
    double[] random;
    double[] dissipative;
    double[] repulsion;

    void reserve(int count) {
      if (inverse.length < count) {
        inverse = new double[2 * count];
        overlap = new double[2 * count];
        root = new double[2 * count];
        random = new double[2 * count];
        dissipative = new double[2 * count];
        repulsion = new double[2 * count];
      }
    }
  }

  /** What one layer has summed. */
  private static final class Layer {
    final double[] dissipative = new double[9];
    final double[] random = new double[9];
    long pairs;
  }

  private final int size;
  private final Particles particles;
  private final DpdSettings settings;
  private final double thermalSpread;
  private final Mat3 pattern;
  private final CellPairs search;

  /** Each particle's rank among the types, and the repulsion between two such ranks. */
  private final int[] kinds;

  private final double[][] repulsions;

  /** By slot, against the imposed flow, with x, y and z side by side. */
  private final double[] velocities;

  /** The same for the forces from a particle's own layer, and then from the layer below. */
  private final double[] sums;

  private final Runnable arrange;
  private Layer[] layers = {};
  private NoiseSource noise;
  private long stream;
  private long stepIndex;
  private boolean wantsStress;
  private double spread;

  // The imposed shear rates now.
  private double xy;
  private double xz;
  private double yz;

  PairFriction(Setup setup, DpdSettings settings, List<SoftPairs> soft, Mat3 pattern) {
    this.settings = settings;
    size = setup.size();
    particles = setup.particles();
    thermalSpread = Math.sqrt(2 * setup.solvent().kT() * settings.friction() / setup.timeStep());
    this.pattern = pattern;
    search = new CellPairs(size, setup.box(), settings.cutoff());
    int[] types =
        soft.stream().allMatch(force -> force.typeA() < 0) ? new int[size] : particles.types();
    int[] distinct = Arrays.stream(types).distinct().sorted().toArray();
    kinds = Arrays.stream(types).map(type -> Arrays.binarySearch(distinct, type)).toArray();
    repulsions = new double[distinct.length][distinct.length];
    for (SoftPairs force : soft) {
      for (int a = 0; a < distinct.length; a++) {
        for (int b = 0; b < distinct.length; b++) {
          repulsions[a][b] += force.between(distinct[a], distinct[b]);
        }
      }
    }
    velocities = new double[3 * size];
    sums = new double[6 * size];
    arrange = Threads.loop(size, 4096, this::arrange);
  }

  /** With the imposed flow's present amplitude, and a factor on the noise. */
  void evaluate(Step step, Box box, double amplitude, double noiseFactor, boolean wantsStress) {
    spread = noiseFactor * thermalSpread;
    xy = amplitude * pattern.xy();
    xz = amplitude * pattern.xz();
    yz = amplitude * pattern.yz();
    this.wantsStress = wantsStress;
    noise = step.random().source();
    stream = step.random().takeStream();
    stepIndex = step.random().step();
    search.sort(particles.positions(), box);
    if (layers.length < search.layers()) {
      layers = new Layer[2 * search.layers()];
      Arrays.setAll(layers, layer -> new Layer());
    }
    arrange.run();
    search.forEach(this);
    for (int layer = 0; wantsStress && layer < search.layers(); layer++) {
      for (int k = 0; k < 9; k++) {
        step.virial("dissipative")[k] += layers[layer].dissipative[k];
        step.virial("random")[k] += layers[layer].random[k];
      }
    }
  }

  /** The number of pairs in the last evaluation. */
  long count() {
    return Arrays.stream(layers, 0, search.layers()).mapToLong(layer -> layer.pairs).sum();
  }

  /** Overwrites the forces on a range of particles with those of the last evaluation. */
  void write(int from, int to, double[] forces) {
    int[] slots = search.slots();
    for (int i = from; i < to; i++) {
      int own = 3 * slots[i];
      forces[i] = sums[own] + sums[3 * size + own];
      forces[size + i] = sums[own + 1] + sums[3 * size + own + 1];
      forces[2 * size + i] = sums[own + 2] + sums[3 * size + own + 2];
    }
  }

  @Override
  public void begin(int layer, int from, int to, int nextFrom, int nextTo) {
    Arrays.fill(sums, 3 * from, 3 * to, 0);
    Arrays.fill(sums, 3 * (size + nextFrom), 3 * (size + nextTo), 0);
    Arrays.fill(layers[layer].dissipative, 0);
    Arrays.fill(layers[layer].random, 0);
    layers[layer].pairs = 0;
  }

  @Override
  public void visit(int layer, PairBatch pairs) {
    Layer totals = layers[layer];
    Terms terms = TERMS.get();
    terms.reserve(pairs.count() + 1);
    noise.gaussian(
        stream, stepIndex, ((long) layer << 36) + totals.pairs, terms.random, 0, pairs.count());
    totals.pairs += pairs.count();
    measure(pairs, terms.inverse, terms.overlap);
    double[] root = rootWeights(terms, pairs.count());
    repel(pairs, terms.repulsion);
    push(pairs, terms, root);
    if (wantsStress) {
      addVirial(pairs, terms.dissipative, totals.dissipative);
      addVirial(pairs, terms.random, totals.random);
    }
  }

  private void arrange(int from, int to) {
    int[] order = search.order();
    double[] v = particles.velocities().data();
    double[] x = particles.positions().data();
    for (int slot = from; slot < to; slot++) {
      int i = order[slot];
      velocities[3 * slot] =
          xy == 0 && xz == 0 ? v[i] : v[i] - xy * x[size + i] - xz * x[2 * size + i];
      velocities[3 * slot + 1] = yz == 0 ? v[size + i] : v[size + i] - yz * x[2 * size + i];
      velocities[3 * slot + 2] = v[2 * size + i];
    }
  }

  /** Particles that coincide have no direction between them, and exert no force. */
  private void measure(PairBatch pairs, double[] inverse, double[] overlap) {
    double[] x = pairs.separation(0);
    double[] y = pairs.separation(1);
    double[] z = pairs.separation(2);
    int count = pairs.count();
    for (int k = 0; k < count; k++) {
      overlap[k] = Math.sqrt(x[k] * x[k] + y[k] * y[k] + z[k] * z[k]);
    }
    double perCutoff = 1 / settings.cutoff();
    double least = 1e-100 * settings.cutoff();
    for (int k = 0; k < count; k++) {
      inverse[k] = 1 / (overlap[k] + least);
      overlap[k] = Math.abs(1 - overlap[k] * perCutoff);
    }
  }

  /** √ω. */
  private double[] rootWeights(Terms terms, int count) {
    double[] overlap = terms.overlap;
    double[] root = terms.root;
    if (settings.exponent() == 2) {
      return overlap;
    } else if (settings.exponent() == 1) {
      for (int k = 0; k < count; k++) {
        root[k] = Math.sqrt(overlap[k]);
      }
    } else {
      for (int k = 0; k < count; k++) {
        root[k] = StrictMath.pow(overlap[k], settings.exponent() / 2);
      }
    }
    return root;
  }

  private void repel(PairBatch pairs, double[] repulsion) {
    if (repulsions.length == 1) {
      Arrays.fill(repulsion, 0, pairs.count(), repulsions[0][0]);
      return;
    }
    int[] order = search.order();
    for (int k = 0; k < pairs.count(); k++) {
      repulsion[k] =
          repulsions[kinds[order[pairs.first()[k]]]][kinds[order[search.slot(pairs.second()[k])]]];
    }
  }

  private void push(PairBatch pairs, Terms terms, double[] root) {
    int[] first = pairs.first();
    int[] second = pairs.second();
    double[] x = pairs.separation(0);
    double[] y = pairs.separation(1);
    double[] z = pairs.separation(2);
    double[] u = velocities;
    double[] f = sums;
    double friction = settings.friction();
    boolean acrossZ = xz != 0 || yz != 0;
    for (int k = 0, count = pairs.count(); k < count; k++) {
      int i = 3 * first[k];
      int j = 3 * search.slot(second[k]);
      double dx = x[k];
      double dy = y[k];
      double dz = z[k];
      double parting =
          dx * (u[i] - u[j] + xy * dy) + dy * (u[i + 1] - u[j + 1]) + dz * (u[i + 2] - u[j + 2]);
      if (acrossZ) {
        parting += (xz * dx + yz * dy) * dz;
      }
      double weight = root[k] * terms.inverse[k];
      double dissipative = -friction * weight * weight * parting;
      double random = spread * weight * terms.random[k];
      double push = terms.repulsion[k] * terms.overlap[k] * terms.inverse[k] + random + dissipative;
      terms.dissipative[k] = dissipative;
      terms.random[k] = random;
      f[i] += push * dx;
      f[i + 1] += push * dy;
      f[i + 2] += push * dz;
      int reaction = 3 * second[k];
      f[reaction] -= push * dx;
      f[reaction + 1] -= push * dy;
      f[reaction + 2] -= push * dz;
    }
  }

  private static void addVirial(PairBatch pairs, double[] pushes, double[] virial) {
    for (int a = 0; a < 3; a++) {
      for (int b = a; b < 3; b++) {
        double[] along = pairs.separation(a);
        double[] across = pairs.separation(b);
        double sum = 0;
        for (int k = 0; k < pairs.count(); k++) {
          sum += pushes[k] * along[k] * across[k];
        }
        virial[3 * a + b] += sum;
        virial[3 * b + a] = virial[3 * a + b];
      }
    }
  }
}
