package dev.jostle.polymer;

import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jostle.math.Quaternion;
import dev.jostle.math.Vectors;
import dev.jostle.model.Particles;
import dev.jostle.random.Draws;
import org.junit.jupiter.api.Test;

class KnotsTest {
  @Test
  void determinantTellsTheKnotsApartFromEverySide() {
    Particles[] rings = {Chains.ring(30, 0.7), Knots.trefoil(30, 0.7), Knots.figureEight(40, 0.7)};
    Draws draws = Draws.of(1);
    for (int k = 0; k < rings.length; k++) {
      assertEquals(0.7, rings[k].position(3).minus(rings[k].position(4)).norm(), 0.03);
      Vectors x = rings[k].positions().copy();
      for (int view = 0; view < 50; view++) {
        Quaternion turn = draws.nextRotation();
        for (int i = 0; i < x.size(); i++) {
          x.set(i, turn.rotate(x.get(i)));
        }
        assertEquals(2 * k + 1, Knots.determinant(x));
      }
    }
    assertRefused(() -> Knots.trefoil(5, 1), "beads", "20");
  }
}
