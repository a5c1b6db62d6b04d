package dev.jostle.neighbors;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.contract.Fixtures;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CellPairsTest {
  private static final double CUTOFF = 1.3;

  @Test
  void findsEachPairOnceInAnyBox() {
    for (Box box :
        List.of(
            Box.periodic(2.6),
            Box.periodic(7, 4, 5.5),
            Box.periodic(7, 4, 5.5).withTilt(3.5, -1, 2),
            Box.periodic(2.6, 2.7, 300),
            Box.slit(5, 6, 4).withTilt(-2, 0, 0),
            Box.open())) {
      for (int count : new int[] {12, 400}) {
        Vectors x = Fixtures.gaussian(count, 3).scale(count < 100 ? 0.8 : 2.5);
        List<Integer> expected = new ArrayList<>();
        for (int i = 0; i < count; i++) {
          for (int j = i + 1; j < count; j++) {
            if (box.nearestImage(x.get(i).minus(x.get(j))).norm() < CUTOFF) {
              expected.add(i * count + j);
            }
          }
        }
        assertTrue(expected.size() > 5);
        assertEquals(expected, found(x, box), box.toString());
      }
    }
  }

  private static List<Integer> found(Vectors x, Box box) {
    int n = x.size();
    CellPairs search = new CellPairs(n, box, CUTOFF);
    search.sort(x, box);
    List<Integer> found = new ArrayList<>();
    search.forEach(
        new CellPairs.Visitor() {
          private int[] bounds;

          @Override
          public void begin(int layer, int from, int to, int nextFrom, int nextTo) {
            bounds = new int[] {from, to, nextFrom + n, nextTo + n};
          }

          @Override
          public void visit(int layer, PairBatch pairs) {
            for (int k = 0; k < pairs.count(); k++) {
              int second = pairs.second()[k];
              int kind = second < n ? 0 : 2;
              assertTrue(second >= bounds[kind] && second < bounds[kind + 1]);
              int i = search.order()[pairs.first()[k]];
              int j = search.order()[second % n];
              Vec3 d = box.nearestImage(x.get(i).minus(x.get(j)));
              for (int axis = 0; axis < 3; axis++) {
                assertEquals(d.get(axis), pairs.separation(axis)[k], 1e-12);
              }
              found.add(Math.min(i, j) * n + Math.max(i, j));
            }
          }
        });
    return found.stream().sorted().toList();
  }
}
