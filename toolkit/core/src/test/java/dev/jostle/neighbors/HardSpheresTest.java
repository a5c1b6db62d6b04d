package dev.jostle.neighbors;

import static dev.jostle.contract.Fixtures.assertAgrees;
import static dev.jostle.contract.Fixtures.assertDiffers;
import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jostle.math.Estimate;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Suspensions;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HardSpheresTest {
  @Test
  void aDenseMixtureHasNoOverlaps() {
    double[] radii = IntStream.range(0, 200).mapToDouble(i -> i % 20 == 0 ? 1.5 : 0.4).toArray();
    Box box = HardSpheres.boxFor(radii, 0.6);
    assertEquals(0, pairsWithin(HardSpheres.pack(radii, box, 1), box, 1));
  }

  /** Carnahan and Starling's contact value, with the slope of Percus and Yevick's g(r). */
  @Test
  void nearContactsAreAsCommonAsInTheHardSphereFluid() {
    double phi = 0.45;
    double width = 0.02;
    Box box = Suspensions.boxFor(1500, 0.6, phi);
    double count = pairsWithin(HardSpheres.pack(1500, 0.6, box, 2), box, 1 + width);
    double ideal = 1500 * 4 * phi * (Math.pow(1 + width, 3) - 1);
    Estimate g = new Estimate(count / ideal, Math.sqrt(count) / ideal);
    double cube = Math.pow(1 - phi, 3);
    assertAgrees((1 - phi / 2 - 4.5 * phi * (1 + phi) * width / 2) / cube, g, 0);
    assertDiffers(1, g, 0);
  }

  @Test
  void refusesWhatCannotBePacked() {
    assertRefused(() -> HardSpheres.pack(100, 1, Box.periodic(8), 1), "volume fraction");
    assertRefused(() -> HardSpheres.pack(10, 1, Box.open(), 1), "periodic");
    assertRefused(() -> HardSpheres.pack(new double[] {1, -1}, Box.periodic(9), 1), "radius");
  }

  private static int pairsWithin(Particles spheres, Box box, double factor) {
    int count = 0;
    for (int i = 0; i < spheres.size(); i++) {
      for (int j = 0; j < i; j++) {
        double r = box.nearestImage(spheres.position(i).minus(spheres.position(j))).norm();
        count += r < factor * (spheres.radius(i) + spheres.radius(j)) ? 1 : 0;
      }
    }
    return count;
  }
}
