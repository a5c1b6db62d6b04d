package dev.jostle.neighbors;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.contract.Fixtures;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NeighborListTest {
  @Test
  void findsThePairsOfAFullSearchInEveryKindOfBox() {
    var boxes =
        List.of(
            Box.open(),
            Box.periodic(2.9, 4.3, 20),
            Box.periodic(11).withOrigin(new Vec3(-3, 1, 7)),
            Box.periodic(9, 10, 8).withTilt(4.4, -3, 2),
            Box.slit(6, 9, 5));
    for (Box box : boxes) {
      Vectors x = Fixtures.gaussian(530, 1).scale(3).set(7, 1e9, -1e7, 3);
      var list = new NeighborList(x.size(), box, 1.4, 0);
      list.update(x, box);
      int pairs = 0;
      for (int i = 0; i < x.size(); i++) {
        int self = i;
        int[] expected =
            IntStream.range(0, x.size())
                .filter(
                    j -> j != self && box.nearestImage(x.get(j).minus(x.get(self))).norm() < 1.4)
                .toArray();
        assertArrayEquals(
            expected,
            Arrays.copyOfRange(list.partners(i), list.start(i), list.end(i)),
            box.toString());
        pairs += expected.length;
      }
      assertTrue(pairs > x.size());
    }
  }

  @Test
  void isRebuiltOnlyWhenTheSkinIsUsedUp() {
    Box box = Box.open();
    Vectors x = Vectors.of(Vec3.ZERO, new Vec3(1.5, 0, 0));
    var list = new NeighborList(2, box, 1, 0.4);
    assertTrue(list.update(x, box));
    assertFalse(list.update(x.add(0, 0.19, 0, 0), box));
    assertTrue(list.update(x.add(0, 0.02, 0, 0), box));
    assertEquals(1, list.end(0));
  }
}
