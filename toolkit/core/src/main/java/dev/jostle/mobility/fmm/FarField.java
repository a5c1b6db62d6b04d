package dev.jostle.mobility.fmm;

import dev.jostle.compute.Progress;
import dev.jostle.compute.Threads;
import dev.jostle.math.SimulationException;
import dev.jostle.neighbors.Octree;
import java.util.Arrays;
import java.util.function.IntConsumer;

/** The passes up, across and down the tree. Expansions are kept in one block for each family. */
final class FarField {
  private final Octree tree;
  private final Interactions lists;
  private final Beads beads;
  private final Basis basis;
  private final Translation translation;
  private final IntConsumer upward = this::upward;
  private final IntConsumer downward = this::downward;
  private final IntConsumer evaluate = this::evaluate;
  private double[][] multipoles = new double[0][];
  private double[][] locals = new double[0][];
  private int level;

  FarField(Octree tree, Interactions lists, Beads beads, Basis basis, Translation translation) {
    this.tree = tree;
    this.lists = lists;
    this.beads = beads;
    this.basis = basis;
    this.translation = translation;
  }

  /** Adds to the velocities of the beads. */
  void add() {
    requireMemory();
    multipoles = withRoom(multipoles);
    locals = withRoom(locals);
    for (level = tree.depth() - 1; level >= 1; level--) {
      Threads.run(tree.levelStart(level + 1) - tree.levelStart(level), upward);
    }
    translation.translate(lists, multipoles, locals);
    for (level = 1; level < tree.depth(); level++) {
      Threads.run(tree.levelStart(level + 1) - tree.levelStart(level), downward);
    }
    Threads.run(tree.nodes(), evaluate);
  }

  private void requireMemory() {
    double bytes = 8.0 * LaneKernel.WIDTH * lists.families() * (2 * basis.terms + basis.waves.rows);
    if (bytes > 0.8 * Runtime.getRuntime().maxMemory()) {
      throw new SimulationException(
          "the expansions of %d boxes need %d MB, more than Java may use; raise the leaf size, ask for fewer digits, or give Java more memory"
              .formatted(tree.nodes(), Math.round(bytes / 1e6)));
    }
  }

  private double[][] withRoom(double[][] blocks) {
    if (blocks.length >= lists.families()) {
      return blocks;
    }
    double[][] more = Arrays.copyOf(blocks, lists.families());
    for (int family = blocks.length; family < more.length; family++) {
      more[family] = new double[basis.terms * LaneKernel.WIDTH];
    }
    return more;
  }

  private void upward(int member) {
    int parent = tree.levelStart(level) + member;
    if (tree.isLeaf(parent)) {
      return;
    }
    Progress.checkStop("the multipole product");
    Expander expander = basis.expanders.get();
    double[] family = multipoles[lists.family(parent)];
    Arrays.fill(family, 0);
    Arrays.fill(locals[lists.family(parent)], 0);
    for (int c = 0, child = tree.firstChild(parent); c < tree.children(parent); c++, child++) {
      if (tree.isLeaf(child)) {
        expander.expand(tree, beads, child, child, true, family);
      } else {
        expander.gather(multipoles[lists.family(child)], tree.octant(child), family);
      }
    }
  }

  private void downward(int member) {
    int parent = tree.levelStart(level) + member;
    if (tree.isLeaf(parent)) {
      return;
    }
    Expander expander = basis.expanders.get();
    double[] family = locals[lists.family(parent)];
    if (level > 1) {
      expander.handDown(blockOf(parent, locals), tree.octant(parent), family);
    }
    for (int c = 0, child = tree.firstChild(parent); c < tree.children(parent); c++, child++) {
      for (int k = lists.coarser.start(child); k < lists.coarser.end(child); k++) {
        expander.expand(tree, beads, lists.coarser.get(k), child, false, family);
      }
    }
  }

  private void evaluate(int node) {
    Progress.checkStop("the multipole product");
    Expander expander = basis.expanders.get();
    if (tree.isLeaf(node) && tree.level(node) > 1) {
      expander.evaluate(tree, beads, node, node, false, blockOf(node, locals));
    }
    for (int k = lists.finer.start(node); k < lists.finer.end(node); k++) {
      int box = lists.finer.get(k);
      expander.evaluate(tree, beads, node, box, true, blockOf(box, multipoles));
    }
  }

  private double[] blockOf(int node, double[][] blocks) {
    return blocks[lists.family(tree.parent(node))];
  }
}
