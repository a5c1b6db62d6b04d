package dev.jostle.mobility.fmm;

import dev.jostle.compute.Progress;
import dev.jostle.compute.Threads;
import dev.jostle.mobility.internal.RpyStrips;
import dev.jostle.neighbors.Octree;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The direct sums (S→T), with each pair evaluated once. A leaf adds to the velocities of its
 * neighbors too, so leaves run in batches of one level that are three cubes apart on every axis.
 */
final class NearField {
  private static final int BATCHES = 27 * (Octree.MAX_LEVEL + 1);
  private static final ThreadLocal<Panel> PANELS = ThreadLocal.withInitial(() -> new Panel(0));

  private final Octree tree;
  private final NodeLists partners;
  private final Beads beads;
  private final IntConsumer task = this::sum;
  private final int[] starts = new int[BATCHES + 2];
  private int[] leaves = new int[0];
  private int batch;

  NearField(Octree tree, Interactions lists, Beads beads) {
    this.tree = tree;
    this.partners = lists.direct;
    this.beads = beads;
  }

  /** Follows the tree after it was built. */
  void update() {
    if (leaves.length < tree.nodes()) {
      leaves = new int[2 * tree.nodes()];
    }
    Arrays.fill(starts, 0);
    for (int node = 0; node < tree.nodes(); node++) {
      starts[batchOf(node) + 2] += tree.isLeaf(node) ? 1 : 0;
    }
    for (int k = 2; k < starts.length; k++) {
      starts[k] += starts[k - 1];
    }
    for (int node = 0; node < tree.nodes(); node++) {
      if (tree.isLeaf(node)) {
        leaves[starts[batchOf(node) + 1]++] = node;
      }
    }
  }

  /** Adds to the velocities of the beads. */
  void add() {
    for (batch = 0; batch < BATCHES; batch++) {
      Threads.run(starts[batch + 1] - starts[batch], task);
    }
  }

  /** The number of ordered pairs that are summed directly, each bead with itself included. */
  long pairs() {
    long pairs = 0;
    for (int k = 0; k < starts[BATCHES]; k++) {
      pairs += tree.count(leaves[k]) * (tree.count(leaves[k]) + 2L * partnerCount(leaves[k]));
    }
    return pairs;
  }

  private int batchOf(int node) {
    int color = tree.cell(node, 0) % 3 + tree.cell(node, 1) % 3 * 3 + tree.cell(node, 2) % 3 * 9;
    return 27 * tree.level(node) + color;
  }

  private int partnerCount(int leaf) {
    int count = 0;
    for (int k = partners.start(leaf); k < partners.end(leaf); k++) {
      count += tree.count(partners.get(k));
    }
    return count;
  }

  private void sum(int member) {
    int leaf = leaves[starts[batch] + member];
    int rows = tree.count(leaf);
    int columns = RpyStrips.padded(RpyStrips.padded(rows) + partnerCount(leaf));
    Panel panel = PANELS.get();
    if (panel.velocity[0].length < columns) {
      panel = new Panel(columns + columns / 2);
      PANELS.set(panel);
    }
    int at = panel.pad(gather(leaf, panel, 0));
    for (int k = partners.start(leaf); k < partners.end(leaf); k++) {
      at = gather(partners.get(k), panel, at);
    }
    panel.pad(at);
    for (int first = 0; first < rows; first += RpyStrips.STRIP) {
      Progress.checkStop("the multipole product");
      panel.strips.add(first, Math.min(rows, first + RpyStrips.STRIP), columns);
      if (beads.turn()) {
        panel.spins.add(first, Math.min(rows, first + RpyStrips.STRIP), columns);
      }
    }
    at = RpyStrips.padded(scatter(leaf, panel, 0));
    for (int k = partners.start(leaf); k < partners.end(leaf); k++) {
      at = scatter(partners.get(k), panel, at);
    }
  }

  private int gather(int node, Panel panel, int at) {
    for (int c = 0; c < Beads.FORCE + beads.components; c++) {
      System.arraycopy(beads.columns[c], tree.start(node), panel.columns[c], at, tree.count(node));
    }
    for (int axis = 0; axis < beads.components; axis++) {
      System.arraycopy(
          beads.velocity[axis], tree.start(node), panel.velocity[axis], at, tree.count(node));
    }
    return at + tree.count(node);
  }

  private int scatter(int node, Panel panel, int at) {
    for (int axis = 0; axis < beads.components; axis++) {
      System.arraycopy(
          panel.velocity[axis], at, beads.velocity[axis], tree.start(node), tree.count(node));
    }
    return at + tree.count(node);
  }

  /** The beads of a leaf and of its partners, side by side. */
  private static final class Panel {
    final double[][] columns;
    final double[][] velocity;
    final RpyStrips strips;
    final RpyStrips spins;

    Panel(int capacity) {
      columns = new double[Beads.COLUMNS][capacity];
      velocity = new double[6][capacity];
      strips = RpyStrips.best(columns, velocity);
      spins = RpyStrips.ofRotation(columns, velocity);
    }

    /** Fills up the vector that begins before {@code from}, and returns its end. */
    int pad(int from) {
      int to = RpyStrips.padded(from);
      for (int c = 0; c < columns.length; c++) {
        Arrays.fill(columns[c], from, to, c == 0 ? RpyStrips.FAR : 0);
      }
      return to;
    }
  }
}
