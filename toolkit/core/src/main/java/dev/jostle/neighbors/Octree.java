package dev.jostle.neighbors;

import dev.jostle.math.SimulationException;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import java.util.Arrays;

/**
 * An adaptive octree over points in open space.
 *
 * <p>The root, node 0, is the smallest cube about the points, plus any margin. A cube is cut in
 * eight while it holds more points than a leaf may, unless its children would be smaller than the
 * least side or deeper than {@link #MAX_LEVEL}; so coincident points end in one leaf. Empty cubes
 * are left out.
 *
 * <p>Nodes are numbered level by level, and the children of a node are consecutive. The points are
 * ranked so that each node holds the ranks from {@link #start} up to {@link #end}. A tree can be
 * rebuilt, and allocates only when it grows.
 */
public final class Octree {
  /** The level of the smallest cubes, whose side is 6e-8 of the root's. */
  public static final int MAX_LEVEL = 24;

  // The columns of the table of nodes. CELL is the first of three integer coordinates.
  private static final int START = 0;
  private static final int END = 1;
  private static final int PARENT = 2;
  private static final int FIRST_CHILD = 3;
  private static final int CHILDREN = 4;
  private static final int LEVEL = 5;
  private static final int CELL = 6;
  private static final int COLUMNS = 9;

  /** The part of the margin that lies below the points, on each axis. */
  private static final double[] BELOW = {0.3, 0.62, 0.45};

  private final int leafSize;
  private final double leastSide;
  private final double margin;
  private final double[] corner = new double[3];
  private final int[] levelStarts = new int[MAX_LEVEL + 2];
  private final int[] bounds = new int[9];
  private int[] table = new int[COLUMNS];
  private int[] order = new int[0];
  private int[] unsorted = new int[0];
  private byte[] octants = new byte[0];
  private double rootSide;
  private int nodes;

  /** An empty tree with at most {@code leafSize} points in a leaf that could still be cut. */
  public Octree(int leafSize, double leastSide) {
    this(leafSize, leastSide, 0);
  }

  /**
   * With a root that is wider by the fraction {@code margin}, and off centre. That keeps the points
   * of a lattice off the corners of the cubes, where expansions converge most slowly.
   */
  public Octree(int leafSize, double leastSide, double margin) {
    this.margin = Require.nonNegative("the margin", margin);
    this.leafSize = Require.atLeast("the leaf size", leafSize, 1);
    this.leastSide = Require.nonNegative("the least side", leastSide);
  }

  /** Builds the tree anew for these points. */
  public Octree build(Vectors points) {
    int size = points.size();
    if (order.length != size) {
      order = new int[size];
      unsorted = new int[size];
      octants = new byte[size];
    }
    for (int i = 0; i < size; i++) {
      order[i] = i;
    }
    enclose(points);
    nodes = 0;
    add(0, size, -1, 0);
    Arrays.fill(levelStarts, Integer.MAX_VALUE);
    for (int node = 0; node < nodes; node++) {
      levelStarts[level(node)] = Math.min(levelStarts[level(node)], node);
      if (count(node) > leafSize && level(node) < MAX_LEVEL && side(node) >= 2 * leastSide) {
        cut(node, points.data());
      }
    }
    return this;
  }

  /** The number of nodes. */
  public int nodes() {
    return nodes;
  }

  /** The level of the deepest node; the root has level 0. */
  public int depth() {
    return level(nodes - 1);
  }

  /** The first node of a level, or {@link #nodes()} below the deepest. */
  public int levelStart(int level) {
    return level > depth() ? nodes : levelStarts[level];
  }

  /** The index of the point with this rank. */
  public int point(int rank) {
    return order[rank];
  }

  public int start(int node) {
    return table[node * COLUMNS + START];
  }

  public int end(int node) {
    return table[node * COLUMNS + END];
  }

  /** The number of points in a node. */
  public int count(int node) {
    return end(node) - start(node);
  }

  /** The parent of a node, or −1 for the root. */
  public int parent(int node) {
    return table[node * COLUMNS + PARENT];
  }

  public int firstChild(int node) {
    return table[node * COLUMNS + FIRST_CHILD];
  }

  /** The number of children, from 0 to 8. */
  public int children(int node) {
    return table[node * COLUMNS + CHILDREN];
  }

  public boolean isLeaf(int node) {
    return children(node) == 0;
  }

  public int level(int node) {
    return table[node * COLUMNS + LEVEL];
  }

  /** The place of a node along an axis among the 2^level cubes of its level. */
  public int cell(int node, int axis) {
    return table[node * COLUMNS + CELL + axis];
  }

  /** The place of a node in its parent: bit {@code axis} is set in the upper half of that axis. */
  public int octant(int node) {
    return (cell(node, 0) & 1) | (cell(node, 1) & 1) << 1 | (cell(node, 2) & 1) << 2;
  }

  public double side(int node) {
    return rootSide / (1 << level(node));
  }

  /** A coordinate of the centre of a node's cube. */
  public double center(int node, int axis) {
    return corner[axis] + (cell(node, axis) + 0.5) * side(node);
  }

  /** Whether two cubes, of any levels, have at least a corner in common. */
  public boolean touches(int a, int b) {
    int sideA = 1 << (MAX_LEVEL - level(a));
    int sideB = 1 << (MAX_LEVEL - level(b));
    for (int axis = 0; axis < 3; axis++) {
      int gap = cell(b, axis) * sideB - cell(a, axis) * sideA;
      if (gap > sideA || -gap > sideB) {
        return false;
      }
    }
    return true;
  }

  private void enclose(Vectors points) {
    rootSide = 0;
    for (int axis = 0; axis < 3; axis++) {
      double low = points.size() == 0 ? 0 : points.get(0, axis);
      double high = low;
      for (int i = 0; i < points.size(); i++) {
        low = Math.min(low, points.get(i, axis));
        high = Math.max(high, points.get(i, axis));
        if (!Double.isFinite(high - low)) {
          throw new SimulationException(
              "particle " + i + " is at " + points.get(i) + "; give finite positions");
        }
      }
      corner[axis] = low + (high - low) / 2;
      rootSide = Math.max(rootSide, high - low);
    }
    for (int axis = 0; axis < 3; axis++) {
      corner[axis] -= rootSide * (0.5 + BELOW[axis] * margin);
    }
    rootSide *= 1 + margin;
  }

  private void cut(int node, double[] data) {
    int size = order.length;
    int start = start(node);
    int end = end(node);
    double x = center(node, 0);
    double y = center(node, 1);
    double z = center(node, 2);
    Arrays.fill(bounds, 0);
    for (int rank = start; rank < end; rank++) {
      int i = order[rank];
      int octant =
          (data[i] > x ? 1 : 0) | (data[size + i] > y ? 2 : 0) | (data[2 * size + i] > z ? 4 : 0);
      unsorted[rank] = i;
      octants[rank] = (byte) octant;
      bounds[octant + 1]++;
    }
    int first = nodes;
    bounds[0] = start;
    for (int octant = 0; octant < 8; octant++) {
      bounds[octant + 1] += bounds[octant];
      if (bounds[octant + 1] > bounds[octant]) {
        add(bounds[octant], bounds[octant + 1], node, octant);
      }
    }
    table[node * COLUMNS + FIRST_CHILD] = first;
    table[node * COLUMNS + CHILDREN] = nodes - first;
    for (int rank = start; rank < end; rank++) {
      order[bounds[octants[rank]]++] = unsorted[rank];
    }
  }

  private void add(int start, int end, int parent, int octant) {
    int row = nodes++ * COLUMNS;
    if (row == table.length) {
      table = Arrays.copyOf(table, 2 * row);
    }
    table[row + START] = start;
    table[row + END] = end;
    table[row + PARENT] = parent;
    table[row + FIRST_CHILD] = 0;
    table[row + CHILDREN] = 0;
    table[row + LEVEL] = parent < 0 ? 0 : level(parent) + 1;
    for (int axis = 0; axis < 3; axis++) {
      table[row + CELL + axis] = parent < 0 ? 0 : 2 * cell(parent, axis) + (octant >> axis & 1);
    }
  }
}
