package dev.jostle.analysis;

import static dev.jostle.analysis.Processes.assertAgrees;
import static dev.jostle.analysis.Processes.assertHonest;
import static dev.jostle.analysis.Processes.ornsteinUhlenbeck;
import static dev.jostle.analysis.Processes.repeat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.analysis.internal.Columns;
import dev.jostle.contract.Heard;
import dev.jostle.math.Estimate;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

/** A bead in SI units: its power spectrum in a trap, and the moduli of what surrounds it. */
class SpectraTest {
  private static final double KT = 4.1e-21;
  private static final double RADIUS = 0.5e-6;
  private static final double VISCOSITY = 0.9e-3;
  private static final double FRICTION = 6 * Math.PI * VISCOSITY * RADIUS;
  private static final double STIFFNESS = 2e-5;
  private static final double TIME = FRICTION / STIFFNESS;

  private static double[] trapped(SplittableRandom random, int n, double interval) {
    return ornsteinUhlenbeck(random, n, KT / STIFFNESS, TIME / interval);
  }

  @Test
  void aTrapIsCalibratedThroughAliasingAndNoise() {
    double interval = TIME / 4;
    var fits =
        repeat(
            100,
            1,
            random -> {
              double[] x = trapped(random, 5003, interval);
              Arrays.setAll(x, t -> 1e-4 + x[t] + 5e-9 * random.nextGaussian());
              return PowerSpectrum.of(x, interval).lorentzian();
            });
    assertHonest(fits.stream().map(fit -> fit.corner()).toList(), 1 / (2 * Math.PI * TIME));
    assertHonest(fits.stream().map(fit -> fit.diffusion()).toList(), KT / FRICTION);
    assertHonest(fits.stream().map(fit -> fit.stiffness(KT)).toList(), STIFFNESS);
    assertHonest(fits.stream().map(fit -> fit.floor()).toList(), 2 * interval * 25e-18);
  }

  @Test
  void blurLeavesTheCornerAlone() {
    double[] fine = trapped(new SplittableRandom(2), 800_000, TIME / 40);
    double[] x = new double[fine.length / 10];
    Arrays.setAll(x, t -> Arrays.stream(fine, 10 * t, 10 * t + 10).sum() / 10);
    var spectrum = PowerSpectrum.of(x, TIME / 4);
    assertEquals(List.of(), Heard.during(spectrum::lorentzian));
    assertAgrees(1 / (2 * Math.PI * TIME), spectrum.lorentzian().corner());
    assertTrue(spectrum.lorentzian().floor().errorsFrom(0) < -4);
  }

  @Test
  void aStiffTrapIsCalibratedThroughBlurIfTheExposureIsGiven() {
    double interval = 1.25 * TIME;
    for (int open : new int[] {20, 12}) {
      List<PowerSpectrum> spectra =
          repeat(
              30,
              8,
              random -> {
                double[] fine = trapped(random, 160_000, interval / 20);
                double[] x = new double[fine.length / 20];
                Arrays.setAll(
                    x,
                    t ->
                        Arrays.stream(fine, 20 * t, 20 * t + open).sum() / open
                            + 2e-9 * random.nextGaussian());
                return PowerSpectrum.of(x, interval);
              });
      var fits =
          spectra.stream()
              .map(each -> each.withExposure(interval * open / 20).lorentzian())
              .toList();
      var stiffness = fits.stream().map(fit -> fit.stiffness(KT)).toList();
      assertHonest(stiffness, STIFFNESS);
      assertAgrees(
          STIFFNESS,
          Estimate.ofIndependent(stiffness.stream().mapToDouble(Estimate::value).toArray()));
      assertHonest(fits.stream().map(fit -> fit.diffusion()).toList(), KT / FRICTION);
      List<String> heard = Heard.during(() -> spectra.forEach(PowerSpectrum::lorentzian));
      assertTrue(
          heard.stream().filter(text -> text.contains("withExposure")).count() > 20,
          heard.size() + " notices");
      assertEquals(
          1, fits.get(0).at(0.2 / interval) / spectra.get(0).lorentzian().at(0.2 / interval), 1e-9);
    }
    var sharp = PowerSpectrum.of(trapped(new SplittableRandom(9), 8000, interval), interval);
    assertEquals(List.of(), Heard.during(sharp::lorentzian));
    assertThrows(IllegalArgumentException.class, () -> sharp.withExposure(2 * interval));
  }

  /** The bead relaxes in its cage within 20 frames, and leaves it at a twelfth of that pace. */
  @Test
  void theViscosityOfAJeffreysLiquidIsThatBeyondItsRelaxation() {
    double interval = TIME / 20;
    double viscosity = 12.5 * VISCOSITY;
    double step = Math.sqrt(2 * KT / (12.5 * FRICTION) * interval);
    List<Estimate> found =
        repeat(
            40,
            10,
            random -> {
              double[][] x = new double[16][];
              for (int p = 0; p < x.length; p++) {
                x[p] = trapped(random, 3000, interval);
                double center = 0;
                for (int t = 0; t < x[p].length; t++) {
                  center += step * random.nextGaussian();
                  x[p][t] += center;
                }
              }
              return Microrheology.of(Msd.of(x, interval), RADIUS, KT).viscosity();
            });
    assertHonest(found, viscosity);
  }

  @Test
  void thePowerAddsUpToTheVarianceAndFollowsTheFit() {
    double[] x = trapped(new SplittableRandom(3), 4096, TIME / 3);
    var spectrum = PowerSpectrum.of(x, TIME / 3);
    Table table = spectrum.table();
    double[] power = Columns.of(table, "power");
    double[] count = Columns.of(table, "count");
    double sum = IntStream.range(0, power.length).mapToDouble(k -> power[k] * count[k]).sum();
    double variance = Math.pow(Estimate.ofIndependent(x).error(), 2) * (x.length - 1);
    assertEquals(1, sum / (2 * x.length * TIME / 3) / variance, 1e-10);
    int row = power.length - 2;
    assertAgrees(
        spectrum.lorentzian().at(Columns.of(table, "frequency")[row]),
        new Estimate(power[row], Columns.of(table, "error")[row]));
  }

  @Test
  void aPeakAMissingCornerAndGapsAreMentioned() {
    double[] x = trapped(new SplittableRandom(4), 20_000, TIME / 10);
    double[] hum =
        IntStream.range(0, x.length).mapToDouble(t -> x[t] + 1e-8 * Math.sin(t)).toArray();
    var humming = PowerSpectrum.of(hum, TIME / 10);
    assertTrue(Heard.during(humming::lorentzian).get(0).contains("not a Lorentzian"));
    double[] free = new SplittableRandom(5).doubles(5000, -1, 1).toArray();
    Arrays.parallelPrefix(free, Double::sum);
    assertTrue(
        Heard.during(PowerSpectrum.of(free, 0.3)::lorentzian).get(0).contains("no clear corner"));
    x[77] = Double.NaN;
    assertTrue(Heard.during(() -> PowerSpectrum.of(x, 0.3)).get(0).contains("interpolated"));
    assertThrows(IllegalArgumentException.class, () -> PowerSpectrum.of(new double[5], 0.3));
  }

  /** To a bead, a trap in a liquid is a Kelvin-Voigt solid. */
  @Test
  void moduliOfAKelvinVoigtSolid() {
    SplittableRandom random = new SplittableRandom(6);
    double[][] x =
        Stream.generate(() -> trapped(random, 20_000, TIME / 20)).limit(8).toArray(double[][]::new);
    var medium = Microrheology.of(Msd.of(x, TIME / 20), RADIUS, KT);
    for (double omega : new double[] {0.3 / TIME, 1 / TIME, 4 / TIME}) {
      double storage = STIFFNESS / (6 * Math.PI * RADIUS);
      assertModuli(storage, omega * VISCOSITY, medium, omega);
    }
  }

  /** In a Maxwell liquid the bead diffuses, and rattles in a cage that it fills at once. */
  @Test
  void moduliAndViscosityOfAMaxwellLiquid() {
    SplittableRandom random = new SplittableRandom(7);
    double interval = TIME / 10;
    double modulus = VISCOSITY / TIME;
    double[][] x = new double[24][20_000];
    for (double[] track : x) {
      double center = 0;
      for (int t = 0; t < track.length; t++) {
        center += Math.sqrt(2 * KT / FRICTION * interval) * random.nextGaussian();
        track[t] = center + Math.sqrt(KT / STIFFNESS) * random.nextGaussian();
      }
    }
    var medium = Microrheology.of(Msd.of(x, interval), RADIUS, KT);
    for (double w : new double[] {0.3, 1, 3}) {
      assertModuli(modulus * w * w / (1 + w * w), modulus * w / (1 + w * w), medium, w / TIME);
    }
    assertAgrees(VISCOSITY, medium.viscosity());
    // Taken for noise, the cage is gone.
    assertModuli(0, modulus, medium.withoutOffset(2 * KT / STIFFNESS), 1 / TIME);
    assertEquals(List.of(), Heard.during(medium::plot));
    assertThrows(IllegalArgumentException.class, () -> medium.loss(1 / interval));
  }

  /** The taper and the straight pieces may shift either modulus by 3% of |G*|. */
  private static void assertModuli(
      double storage, double loss, Microrheology medium, double omega) {
    double size = Math.hypot(storage, loss);
    Estimate[] found = {medium.storage(omega), medium.loss(omega)};
    for (int k = 0; k < 2; k++) {
      assertEquals(k == 0 ? storage : loss, found[k].value(), 4 * found[k].error() + 0.03 * size);
      assertTrue(found[k].error() < 0.05 * size);
    }
  }
}
