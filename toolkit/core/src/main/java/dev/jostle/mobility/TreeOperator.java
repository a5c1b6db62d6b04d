package dev.jostle.mobility;

import dev.jostle.compute.Threads;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.internal.MatrixFreeOperator;
import dev.jostle.mobility.internal.RpyTensor;
import dev.jostle.neighbors.Octree;
import dev.jostle.random.Noise;
import dev.jostle.sim.Setup;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The Barnes-Hut product. The tree and each leaf's list of sources stay as they are while the
 * positions do, so the many products of one solve only gather the moments anew.
 */
final class TreeOperator extends MatrixFreeOperator implements InAmbientFlow {
  private static final int LEAF = 8;
  private static final int POINTS_PER_TASK = 256;

  /** Per node: the centroid, the total force, and the dipole Σ δ fᵀ row by row. */
  private static final int STRIDE = 15;

  private final RpySurroundings surroundings;
  private final int size;
  private final double theta;
  private final double radius;
  private final double scale;
  private final Octree tree = new Octree(LEAF, 0);
  private final Vectors builtAt;

  /** Per rank: the position, then the force. */
  private final double[] beads;

  private final IntConsumer sumTask = this::sumTask;
  private final int tasks;
  private double[] moments = new double[0];
  private double[] reaches = new double[0];

  /** Per node, where its sources start: a far cell as its number, a near one as its complement. */
  private int[] firstSource = new int[1];

  private int[] sources = new int[64];
  private int filled;
  private boolean built;
  private double[] velocities;

  TreeOperator(Setup setup, double theta) {
    super(setup.size(), 1e-3);
    this.theta = theta;
    surroundings = new RpySurroundings(setup);
    size = setup.size();
    radius = setup.particles().radius(0);
    scale = 1 / setup.solvent().friction(1);
    builtAt = new Vectors(size);
    beads = new double[6 * size];
    tasks = Math.max(1, size / POINTS_PER_TASK);
  }

  @Override
  public RpySurroundings surroundings() {
    return surroundings;
  }

  @Override
  public void apply(Vectors x, Vectors f, Vectors out) {
    if (!built || !builtAt.sameAs(x)) {
      build(x);
    }
    gather(f, 3);
    for (int node = tree.nodes() - 1; node >= 0; node--) {
      sumMoments(node);
    }
    velocities = out.data();
    Threads.run(tasks, sumTask);
  }

  /** That of RPY, zero; the jumps where a bead changes cell are left out. */
  @Override
  public void divergence(Vectors x, Noise noise, Vectors out) {
    out.clear();
  }

  @Override
  protected double inverseTolerance() {
    return 1e-6;
  }

  private void gather(Vectors values, int offset) {
    for (int rank = 0; rank < size; rank++) {
      for (int axis = 0; axis < 3; axis++) {
        beads[6 * rank + offset + axis] = values.get(tree.point(rank), axis);
      }
    }
  }

  private void build(Vectors x) {
    built = false;
    int nodes = tree.build(x).nodes();
    gather(x, 0);
    if (reaches.length < nodes) {
      reaches = new double[2 * nodes];
      moments = new double[2 * nodes * STRIDE];
      firstSource = new int[2 * nodes + 1];
    }
    for (int node = 0; node < nodes; node++) {
      locate(node);
    }
    filled = 0;
    for (int node = 0; node < nodes; node++) {
      if (tree.isLeaf(node)) {
        listSources(node, 0);
      }
      firstSource[node + 1] = filled;
    }
    builtAt.set(x);
    built = true;
  }

  /** Finds a node's centroid, and how far its beads reach from there. */
  private void locate(int node) {
    for (int axis = 0; axis < 3; axis++) {
      double sum = 0;
      for (int rank = tree.start(node); rank < tree.end(node); rank++) {
        sum += beads[6 * rank + axis];
      }
      moments[STRIDE * node + axis] = sum / tree.count(node);
    }
    double farthest = 0;
    for (int rank = tree.start(node); rank < tree.end(node); rank++) {
      farthest = Math.max(farthest, squaredDistance(beads, 6 * rank, node));
    }
    reaches[node] = Math.sqrt(farthest);
  }

  private double squaredDistance(double[] point, int at, int node) {
    double dx = point[at] - moments[STRIDE * node];
    double dy = point[at + 1] - moments[STRIDE * node + 1];
    double dz = point[at + 2] - moments[STRIDE * node + 2];
    return dx * dx + dy * dy + dz * dz;
  }

  /** A cell counts as far only if it is so for every bead of the leaf. */
  private void listSources(int leaf, int node) {
    double nearest = Math.sqrt(squaredDistance(moments, STRIDE * leaf, node)) - reaches[leaf];
    boolean far = tree.side(node) < theta * nearest && nearest - reaches[node] >= 2 * radius;
    if (far || tree.isLeaf(node)) {
      sources = filled < sources.length ? sources : Arrays.copyOf(sources, 2 * filled);
      sources[filled++] = far && tree.count(node) >= 3 ? node : ~node;
      return;
    }
    for (int child = 0; child < tree.children(node); child++) {
      listSources(leaf, tree.firstChild(node) + child);
    }
  }

  private void sumMoments(int node) {
    int at = STRIDE * node;
    Arrays.fill(moments, at + 3, at + STRIDE, 0);
    if (tree.isLeaf(node)) {
      for (int rank = tree.start(node); rank < tree.end(node); rank++) {
        addPointForce(beads, 6 * rank, at);
      }
    }
    for (int child = 0; child < tree.children(node); child++) {
      int from = STRIDE * (tree.firstChild(node) + child);
      addPointForce(moments, from, at);
      for (int k = 6; k < STRIDE; k++) {
        moments[at + k] += moments[from + k];
      }
    }
  }

  private void addPointForce(double[] source, int from, int at) {
    for (int a = 0; a < 3; a++) {
      moments[at + 3 + a] += source[from + 3 + a];
      for (int b = 0; b < 3; b++) {
        moments[at + 6 + 3 * a + b] += (source[from + a] - moments[at + a]) * source[from + 3 + b];
      }
    }
  }

  private void sumTask(int task) {
    for (int node = task; node < tree.nodes(); node += tasks) {
      for (int rank = tree.start(node); tree.isLeaf(node) && rank < tree.end(node); rank++) {
        int i = tree.point(rank);
        velocities[i] = 0;
        velocities[size + i] = 0;
        velocities[2 * size + i] = 0;
        for (int s = firstSource[node]; s < firstSource[node + 1]; s++) {
          if (sources[s] < 0) {
            addNear(rank, ~sources[s], i);
          } else {
            addFar(rank, STRIDE * sources[s], i);
          }
        }
      }
    }
  }

  private void addNear(int rank, int node, int i) {
    double[] p = beads;
    double ux = 0;
    double uy = 0;
    double uz = 0;
    for (int j = 6 * tree.start(node), end = 6 * tree.end(node); j < end; j += 6) {
      double dx = p[6 * rank] - p[j];
      double dy = p[6 * rank + 1] - p[j + 1];
      double dz = p[6 * rank + 2] - p[j + 2];
      double r = Math.sqrt(dx * dx + dy * dy + dz * dz);
      double isotropic = RpyTensor.isotropic(r, radius, radius);
      double axial =
          RpyTensor.axial(r, radius, radius) * (dx * p[j + 3] + dy * p[j + 4] + dz * p[j + 5]);
      ux += isotropic * p[j + 3] + axial * dx;
      uy += isotropic * p[j + 4] + axial * dy;
      uz += isotropic * p[j + 5] + axial * dz;
    }
    velocities[i] += scale * ux;
    velocities[size + i] += scale * uy;
    velocities[2 * size + i] += scale * uz;
  }

  /** M(r) F - D : ∇M(r), for M = A I + B r rᵀ. The slopes are A'/r and B'/r. */
  private void addFar(int rank, int at, int i) {
    double[] m = moments;
    double x = beads[6 * rank] - m[at];
    double y = beads[6 * rank + 1] - m[at + 1];
    double z = beads[6 * rank + 2] - m[at + 2];
    double inverse2 = 1 / (x * x + y * y + z * z);
    double inverse = scale * Math.sqrt(inverse2);
    double q = radius * radius * inverse2;
    double a = inverse * (0.75 + 0.5 * q);
    double b = inverse * inverse2 * (0.75 - 1.5 * q);
    double slopeA = -inverse * inverse2 * (0.75 + 1.5 * q);
    double slopeB = inverse * inverse2 * inverse2 * (7.5 * q - 2.25);
    double leftX = x * m[at + 6] + y * m[at + 9] + z * m[at + 12];
    double leftY = x * m[at + 7] + y * m[at + 10] + z * m[at + 13];
    double leftZ = x * m[at + 8] + y * m[at + 11] + z * m[at + 14];
    double trace = m[at + 6] + m[at + 10] + m[at + 14];
    double along =
        b * (x * m[at + 3] + y * m[at + 4] + z * m[at + 5] - trace)
            - slopeB * (leftX * x + leftY * y + leftZ * z);
    double rightX = m[at + 6] * x + m[at + 7] * y + m[at + 8] * z;
    double rightY = m[at + 9] * x + m[at + 10] * y + m[at + 11] * z;
    double rightZ = m[at + 12] * x + m[at + 13] * y + m[at + 14] * z;
    velocities[i] += a * m[at + 3] + along * x - slopeA * leftX - b * rightX;
    velocities[size + i] += a * m[at + 4] + along * y - slopeA * leftY - b * rightY;
    velocities[2 * size + i] += a * m[at + 5] + along * z - slopeA * leftZ - b * rightZ;
  }
}
