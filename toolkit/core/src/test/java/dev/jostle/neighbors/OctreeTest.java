package dev.jostle.neighbors;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.math.SimulationException;
import dev.jostle.math.Vectors;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OctreeTest {
  private static Vectors clustered(int size) {
    return Vectors.wrap(new Random(4).doubles(3L * size).map(u -> 7 + 3 * u * u * u).toArray());
  }

  @Test
  void nodesHoldTheirPointsAndChildrenDivideTheirParent() {
    Vectors points = clustered(900);
    Octree tree = new Octree(9, 0).build(clustered(2000)).build(points);
    assertEquals(900, IntStream.range(0, 900).map(tree::point).distinct().count());
    for (int node = 0; node < tree.nodes(); node++) {
      assertEquals(tree.count(node) <= 9, tree.isLeaf(node));
      int level = tree.level(node);
      assertTrue(tree.levelStart(level) <= node && node < tree.levelStart(level + 1));
      for (int rank = tree.start(node); rank < tree.end(node); rank++) {
        for (int axis = 0; axis < 3; axis++) {
          double offset = points.get(tree.point(rank), axis) - tree.center(node, axis);
          assertTrue(Math.abs(offset) <= tree.side(node) / 2 + 1e-14);
        }
      }
      int next = tree.start(node);
      for (int k = 0; k < tree.children(node); k++) {
        int child = tree.firstChild(node) + k;
        assertEquals(node, tree.parent(child));
        assertEquals(next, tree.start(child));
        next = tree.end(child);
      }
      assertTrue(tree.isLeaf(node) || next == tree.end(node));
    }
  }

  @Test
  void touchingAgreesWithTheGeometry() {
    Octree tree = new Octree(5, 0).build(clustered(200));
    for (int a = 0; a < tree.nodes(); a++) {
      for (int b = 0; b < tree.nodes(); b++) {
        double distance = 0;
        for (int axis = 0; axis < 3; axis++) {
          distance = Math.max(distance, Math.abs(tree.center(a, axis) - tree.center(b, axis)));
        }
        assertEquals(distance < (tree.side(a) + tree.side(b)) / 2 + 1e-13, tree.touches(a, b));
      }
    }
  }

  @Test
  void cuttingEndsAtTheLeastSideOrTheDeepestLevel() {
    Vectors coincident = new Vectors(50).set(0, 3, 3, 3);
    assertEquals(Octree.MAX_LEVEL, new Octree(4, 0).build(coincident).depth());
    assertEquals(2, new Octree(4, 0.7).build(coincident).depth());
    assertEquals(1, new Octree(4, 0).build(new Vectors(0)).nodes());
    coincident.set(7, 0, Double.NaN, 0);
    assertThrows(SimulationException.class, () -> new Octree(4, 0).build(coincident));
  }
}
