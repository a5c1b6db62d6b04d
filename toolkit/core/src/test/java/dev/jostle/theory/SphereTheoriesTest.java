package dev.jostle.theory;

import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jostle.model.Solvent;
import org.junit.jupiter.api.Test;

class SphereTheoriesTest {
  private static final Solvent SOLVENT = new Solvent(0.7, 1.3).withDensity(1.9);

  @Test
  void inertialSphereHasItsStartsAndTails() {
    double late = 1e5;
    double spread = 4 * Math.PI * 0.7 / 1.9 * late;
    for (double ratio : new double[] {0.01, 1, 100}) {
      InertialSphere ball = new InertialSphere(0.04, 1.9 * ratio, SOLVENT);
      assertEquals(1, ball.velocityCorrelation(0) * ball.mass() * (1 + 0.5 / ratio) / 1.3, 1e-5);
      assertEquals(1, ball.spinCorrelation(0) * ball.momentOfInertia() / 1.3, 1e-5);
      assertEquals(
          2 * 1.3 / (3 * 1.9), ball.velocityCorrelation(late) * Math.pow(spread, 1.5), 1e-4);
      assertEquals(Math.PI * 1.3 / 1.9, ball.spinCorrelation(late) * Math.pow(spread, 2.5), 1e-3);
    }
    InertialSphere neutral = new InertialSphere(3, 1.9, SOLVENT);
    double half = 0.5 * 9 * 1.9 / 0.7;
    assertEquals(0.0789, neutral.velocityCorrelation(half) * neutral.mass() / 1.3, 1e-4);
    assertEquals(0.105, neutral.langevinCorrelation(half) * neutral.mass() / 1.3, 1e-3);
  }

  @Test
  void spheroidMatchesItsTablesAndTheSphere() {
    double spin = 8 * Math.PI * 0.7;
    ProlateSpheroid half = new ProlateSpheroid(5, 2.5);
    assertEquals(1.521, half.meanMobility(SOLVENT) * SOLVENT.friction(5), 1e-3);
    assertEquals(0.807, 1 / (half.spinMobility(SOLVENT) * spin * 5 * 2.5 * 2.5), 1e-3);
    ProlateSpheroid round = new ProlateSpheroid(2, 2);
    assertEquals(1, round.meanMobility(SOLVENT) * SOLVENT.friction(2), 1e-12);
    assertEquals(1, round.spinMobility(SOLVENT) * spin * 8, 1e-12);
    assertRefused(() -> new ProlateSpheroid(1, 2), "minor");
  }

  @Test
  void superpositionAgreesWithFaxenInTheMiddleOfASlit() {
    SphereInSlit sphere = new SphereInSlit(5.45, 30);
    assertEquals(0.658, sphere.parallelAtCenter(), 1e-3);
    assertEquals(0.661, sphere.parallel(15), 1e-3);
    assertEquals(0.616, sphere.parallel(10), 1e-3);
    assertEquals(0.330, sphere.perpendicular(10), 1e-3);
    assertRefused(() -> sphere.parallel(3), "height", "5.45");
  }
}
