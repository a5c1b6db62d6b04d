package dev.jostle.mobility.fmm;

import static dev.jostle.mobility.fmm.LaneKernel.NARROW;
import static dev.jostle.mobility.fmm.LaneKernel.WIDTH;

import dev.jostle.neighbors.Octree;
import java.util.Arrays;

/**
 * The operators between particles and expansions (S→M, S→L, M→T, L→T), and between parents and
 * children (M→M, L→L), with the buffers of one thread.
 *
 * <p>The four Laplace sums have the charges Fx, Fy, Fz and F·y, with y measured from the centre of
 * the root. The fourth also has the dipoles b²F/3, for sources of radius b. A target of radius a
 * then moves at
 *
 * <pre>8πη u = (L1, L2, L3) − x∇L1 − y∇L2 − z∇L3 + ∇L4 − (a²/3) ∇(∂x L1 + ∂y L2 + ∂z L3).</pre>
 *
 * For equal radii this is Eq. 10 of Guan et al., with the sign of its last term corrected.
 *
 * <p>A torque T is an antisymmetric pair of forces. It adds the dipole (eₖ × T)/2 to sum k, and (y
 * × T)/2 to the fourth. A target turns at 8πη ω = ∇ × (L1, L2, L3).
 */
final class Expander {
  // The rows that are evaluated: L + ∇L4, then the gradients of L1, L2, L3 and of the divergence.
  private static final int GRADIENTS = 3;
  private static final int FIELDS = 15;

  private final Basis basis;
  private final double[] points = new double[4 * WIDTH];
  private final double[] table;
  private final double[] charges = new double[WIDTH * NARROW];
  private final double[] sums;
  private final double[] torques = new double[WIDTH * NARROW];
  private final double[] torqueSums;
  private final LaneMatrix localFields;
  private final LaneMatrix multipoleFields;
  private final double[] sources;
  private final double[] divergence;
  private final double[] values = new double[FIELDS * WIDTH];
  private final double[] block;
  private final double[] shifted;

  Expander(Basis basis) {
    this.basis = basis;
    int most = basis.harmonics.size();
    table = new double[(most + 3) * WIDTH];
    sums = new double[(most + 3) * NARROW];
    torqueSums = new double[sums.length];
    localFields = LaneMatrix.full(FIELDS, basis.terms);
    multipoleFields = LaneMatrix.full(FIELDS, most);
    sources = new double[4 * most];
    divergence = new double[most];
    block = new double[basis.terms * WIDTH];
    shifted = new double[basis.terms * WIDTH];
  }

  /** Adds the particles of {@code source} to the multipole or the local expansion of a box. */
  void expand(Octree tree, Beads beads, int source, int box, boolean multipole, double[] family) {
    int rows = Harmonics.size(multipole ? basis.degree : basis.degree + 1);
    Arrays.fill(sums, 0);
    if (beads.turn()) {
      Arrays.fill(torqueSums, 0);
    }
    for (int first = tree.start(source); first < tree.end(source); first += WIDTH) {
      int count = Math.min(WIDTH, tree.end(source) - first);
      tabulate(tree, beads, first, count, box, multipole, rows);
      charge(tree, beads, first, count);
      if (beads.turn()) {
        twist(tree, beads, first, count);
        LaneKernel.BEST.moments(rows, table, count, torques, torqueSums);
      }
      LaneKernel.BEST.moments(rows, table, count, charges, sums);
    }
    LaneMatrix[] derivative = multipole ? basis.derivative : basis.transposedDerivative;
    double perLength = (multipole ? 1 : -1) / tree.side(box);
    int lane = 4 * tree.octant(box);
    for (int k = 0; k < basis.terms; k++) {
      for (int axis = 0; axis < 3; axis++) {
        family[k * WIDTH + lane + axis] += sums[k * NARROW + axis];
        family[k * WIDTH + lane + 3] += perLength * derivative[axis].row(k, sums, 4 + axis, NARROW);
      }
      family[k * WIDTH + lane + 3] += sums[k * NARROW + 3];
    }
    for (int axis = 0; beads.turn() && axis < 3; axis++) {
      int next = (axis + 1) % 3;
      int last = (axis + 2) % 3;
      for (int k = 0; k < basis.terms; k++) {
        double curl =
            derivative[last].row(k, torqueSums, next, NARROW)
                - derivative[next].row(k, torqueSums, last, NARROW);
        family[k * WIDTH + lane + axis] += perLength * curl;
      }
    }
  }

  /** Adds the flow of the multipole or the local expansion of a box to the particles of a leaf. */
  void evaluate(Octree tree, Beads beads, int leaf, int box, boolean multipole, double[] family) {
    LaneMatrix fields = multipole ? multipoleFields : localFields;
    differentiate(family, 4 * tree.octant(box), multipole, tree.side(box), fields);
    for (int first = tree.start(leaf); first < tree.end(leaf); first += WIDTH) {
      int count = Math.min(WIDTH, tree.end(leaf) - first);
      tabulate(tree, beads, first, count, box, !multipole, fields.width());
      fields.multiply(table, values);
      recombine(tree, beads, first, count);
      if (beads.turn()) {
        addCurl(beads, first, count);
      }
    }
  }

  /** Adds the multipoles of a family to that of their parent, which lies in {@code octant}. */
  void gather(double[] children, int octant, double[] parents) {
    for (int k = 0; k < block.length; k++) {
      block[k] = children[k] * basis.mirror[k];
    }
    basis.toParent.multiply(block, shifted);
    for (int k = 0; k < block.length; k++) {
      parents[(k & -WIDTH) + 4 * octant + (k & 3)] += shifted[k] * basis.mirror[k];
    }
  }

  /** Adds the local expansion of a parent, which lies in {@code octant}, to its children's. */
  void handDown(double[] parents, int octant, double[] children) {
    for (int k = 0; k < block.length; k++) {
      block[k] = parents[(k & -WIDTH) + 4 * octant + (k & 3)] * basis.mirror[k];
    }
    basis.toChild.multiply(block, shifted);
    for (int k = 0; k < block.length; k++) {
      children[k] += shifted[k] * basis.mirror[k];
    }
  }

  private void tabulate(
      Octree tree, Beads beads, int first, int count, int box, boolean regular, int rows) {
    double[][] at = beads.columns;
    double x = tree.center(box, 0);
    double y = tree.center(box, 1);
    double z = tree.center(box, 2);
    double scale = 1 / tree.side(box);
    for (int lane = 0; lane < WIDTH; lane++) {
      int i = first + Math.min(lane, count - 1);
      Harmonics.place(
          lane,
          (at[0][i] - x) * scale,
          (at[1][i] - y) * scale,
          (at[2][i] - z) * scale,
          regular,
          points,
          table);
    }
    basis.harmonics.evaluate(rows, points, table);
  }

  private void charge(Octree tree, Beads beads, int first, int count) {
    Arrays.fill(charges, 0);
    double[] radii = beads.columns[Beads.RADIUS];
    for (int axis = 0; axis < 3; axis++) {
      double origin = tree.center(0, axis);
      for (int lane = 0, i = first; lane < count; lane++, i++) {
        double force = beads.columns[Beads.FORCE + axis][i];
        charges[lane * NARROW + axis] = force;
        charges[lane * NARROW + 3] += force * (beads.columns[axis][i] - origin);
        charges[lane * NARROW + 4 + axis] = force * radii[i] * radii[i] * (1.0 / 3);
      }
    }
  }

  /** Takes half of each torque as charges of its own, and adds its dipole to the fourth sum. */
  private void twist(Octree tree, Beads beads, int first, int count) {
    for (int axis = 0; axis < 3; axis++) {
      int next = (axis + 1) % 3;
      int last = (axis + 2) % 3;
      double originNext = tree.center(0, next);
      double originLast = tree.center(0, last);
      for (int lane = 0, i = first; lane < count; lane++, i++) {
        double half = 0.5 * beads.columns[Beads.TORQUE + axis][i];
        torques[lane * NARROW + axis] = half;
        charges[lane * NARROW + 4 + next] += half * (beads.columns[last][i] - originLast);
        charges[lane * NARROW + 4 + last] -= half * (beads.columns[next][i] - originNext);
      }
    }
  }

  private void addCurl(Beads beads, int first, int count) {
    for (int axis = 0; axis < 3; axis++) {
      int next = (axis + 1) % 3;
      int last = (axis + 2) % 3;
      int plus = (GRADIENTS + 3 * last + next) * WIDTH;
      int minus = (GRADIENTS + 3 * next + last) * WIDTH;
      for (int lane = 0; lane < count; lane++) {
        beads.velocity[3 + axis][first + lane] +=
            0.75 * (values[plus + lane] - values[minus + lane]);
      }
    }
  }

  /** Forms the expansions of all fields. A derivative of an expansion is again an expansion. */
  private void differentiate(
      double[] family, int lane, boolean multipole, double side, LaneMatrix fields) {
    for (int k = 0; k < 4 * basis.terms; k++) {
      sources[k] = family[k / 4 * WIDTH + lane + k % 4] * (1 / side);
    }
    LaneMatrix[] derivative = multipole ? basis.derivative : basis.transposedDerivative;
    double perLength = (multipole ? -1 : 1) / side;
    double[] out = fields.values();
    int width = fields.width();
    Arrays.fill(divergence, 0);
    for (int axis = 0; axis < 3; axis++) {
      for (int k = 0; k < width; k++) {
        out[axis * width + k] =
            sources[4 * k + axis] + perLength * derivative[axis].row(k, sources, 3, 4);
        for (int sum = 0; sum < 3; sum++) {
          out[(GRADIENTS + 3 * sum + axis) * width + k] =
              perLength * derivative[axis].row(k, sources, sum, 4);
        }
        divergence[k] += out[(GRADIENTS + 4 * axis) * width + k];
      }
    }
    for (int axis = 0; axis < 3; axis++) {
      for (int k = 0; k < width; k++) {
        out[(GRADIENTS + 9 + axis) * width + k] =
            perLength * derivative[axis].row(k, divergence, 0, 1);
      }
    }
  }

  private void recombine(Octree tree, Beads beads, int first, int count) {
    double[][] at = beads.columns;
    double x = tree.center(0, 0);
    double y = tree.center(0, 1);
    double z = tree.center(0, 2);
    for (int axis = 0; axis < 3; axis++) {
      for (int lane = 0, i = first; lane < count; lane++, i++) {
        int gradient = (GRADIENTS + axis) * WIDTH + lane;
        double radius = at[Beads.RADIUS][i];
        double flow =
            values[axis * WIDTH + lane]
                - (at[0][i] - x) * values[gradient]
                - (at[1][i] - y) * values[gradient + 3 * WIDTH]
                - (at[2][i] - z) * values[gradient + 6 * WIDTH]
                - radius * radius * (1.0 / 3) * values[gradient + 9 * WIDTH];
        beads.velocity[axis][i] += 0.75 * flow;
      }
    }
  }
}
