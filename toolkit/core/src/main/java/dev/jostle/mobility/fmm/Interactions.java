package dev.jostle.mobility.fmm;

import dev.jostle.neighbors.Octree;
import java.util.Arrays;

/**
 * Who acts on whom in an adaptive tree, and by which operator. Each pair of particles is covered
 * exactly once. The children of a box form a family; the root's family has no far partners.
 */
final class Interactions {
  /**
   * For a leaf: the other boxes that it is summed with directly (S→T), both ways at once. They are
   * no larger than the leaf, and lie within the cubes of its size that touch it.
   */
  final NodeLists direct = new NodeLists();

  /** For a leaf: the smaller boxes whose multipoles it evaluates (M→T). */
  final NodeLists finer = new NodeLists();

  /** For any box: the larger leaves whose particles enter its local expansion (S→L). */
  final NodeLists coarser = new NodeLists();

  /** For any box: those that touch it and are of its level or larger leaves, itself included. */
  private final NodeLists touching = new NodeLists();

  private final Octree tree;
  private final int terms;
  private int[] familyOf = new int[0];
  private int[] neighbors = new int[0];
  private int[] octants = new int[0];
  private int families;

  /** For expansions of {@code terms} coefficients, which decides where direct sums are cheaper. */
  Interactions(Octree tree, int terms) {
    this.tree = tree;
    this.terms = terms;
  }

  /** Follows the tree after it was built. */
  void update() {
    numberFamilies();
    direct.clear();
    finer.clear();
    coarser.clear();
    touching.clear();
    touching.add(0);
    for (int node = 0; node < tree.nodes(); node++) {
      if (node > 0) {
        inherit(node);
      }
      touching.next();
      for (int k = touching.start(node); k < touching.end(node); k++) {
        int source = touching.get(k);
        if (tree.isLeaf(node)) {
          descend(node, source);
        } else if (node > 0 && !tree.isLeaf(source)) {
          neighbors[27 * familyOf[node] + place(node, source)] = familyOf[source];
        }
      }
      direct.next();
      finer.next();
      coarser.next();
    }
  }

  int families() {
    return families;
  }

  /** The family of the children of a box, or −1 for a leaf and for the root. */
  int family(int node) {
    return familyOf[node];
  }

  /** The octants that the members of a family occupy, one bit each. */
  int octants(int family) {
    return octants[family];
  }

  /** The family whose parent lies at a {@link #place} beside this one's parent, or −1. */
  int neighbor(int family, int place) {
    return neighbors[27 * family + place];
  }

  /** The offset of a box from another that it touches, as three digits in base 3, x lowest. */
  int place(int from, int to) {
    int place = 0;
    for (int axis = 2; axis >= 0; axis--) {
      place = 3 * place + tree.cell(to, axis) - tree.cell(from, axis) + 1;
    }
    return place;
  }

  private void numberFamilies() {
    if (familyOf.length < tree.nodes()) {
      familyOf = new int[2 * tree.nodes()];
    }
    families = 0;
    for (int node = 0; node < tree.nodes(); node++) {
      familyOf[node] = node == 0 || tree.isLeaf(node) ? -1 : families++;
    }
    if (octants.length < families) {
      octants = new int[2 * families];
      neighbors = new int[27 * octants.length];
    }
    Arrays.fill(octants, 0);
    Arrays.fill(neighbors, -1);
    for (int node = tree.levelStart(2); node < tree.nodes(); node++) {
      octants[familyOf[tree.parent(node)]] |= 1 << tree.octant(node);
    }
  }

  private void inherit(int node) {
    int parent = tree.parent(node);
    for (int k = touching.start(parent); k < touching.end(parent); k++) {
      int source = touching.get(k);
      if (tree.isLeaf(source)) {
        if (tree.touches(node, source)) {
          touching.add(source);
        } else if (pays(node, source)) {
          coarser.add(source);
        }
      }
      for (int c = 0; c < tree.children(source); c++) {
        if (tree.touches(node, tree.firstChild(source) + c)) {
          touching.add(tree.firstChild(source) + c);
        }
      }
    }
  }

  private void descend(int leaf, int source) {
    if (tree.isLeaf(source) && source > leaf) {
      direct.add(source);
    }
    for (int c = 0; c < tree.children(source); c++) {
      int child = tree.firstChild(source) + c;
      if (tree.touches(leaf, child)) {
        descend(leaf, child);
      } else {
        (pays(child, leaf) ? finer : direct).add(child);
      }
    }
  }

  /**
   * Whether an expansion about a box beats its direct sum with a larger leaf. A coefficient costs
   * about as much as one pair for each particle of the leaf, and as 40 to set up. Both ends of a
   * pair of boxes get the same answer.
   */
  private boolean pays(int box, int leaf) {
    return (long) tree.count(box) * tree.count(leaf) > terms * (40L + tree.count(leaf));
  }
}
