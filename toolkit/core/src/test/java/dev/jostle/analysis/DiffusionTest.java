package dev.jostle.analysis;

import static dev.jostle.analysis.Processes.DIFFUSION;
import static dev.jostle.analysis.Processes.INTERVAL;
import static dev.jostle.analysis.Processes.assertAgrees;
import static dev.jostle.analysis.Processes.assertHonest;
import static dev.jostle.analysis.Processes.ornsteinUhlenbeck;
import static dev.jostle.analysis.Processes.repeat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.contract.Heard;
import dev.jostle.math.Estimate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DiffusionTest {
  private static final double STEP = Math.sqrt(2 * DIFFUSION * INTERVAL);

  /** A walk as a camera sees it, with a shutter that is always open or opens for an instant. */
  private static double[] filmed(SplittableRandom random, int n, double noise, boolean blur) {
    double[] seen = new double[n];
    double x = 0;
    for (int t = 0; t < n; t++) {
      double step = STEP * random.nextGaussian();
      // Given its ends, the mean of a Brownian path has a twelfth of the step's variance.
      double mean = x + step / 2 + STEP / Math.sqrt(12) * random.nextGaussian();
      seen[t] = (blur ? mean : x) + noise * random.nextGaussian();
      x += step;
    }
    return seen;
  }

  private static Msd msd(int tracks, Supplier<double[]> track) {
    return Msd.of(Stream.generate(track).limit(tracks).toArray(double[][]::new), INTERVAL);
  }

  private static double scatter(List<Estimate> runs) {
    return Math.sqrt(
        runs.stream()
            .mapToDouble(d -> Math.pow(d.value() / DIFFUSION - 1, 2))
            .average()
            .orElseThrow());
  }

  /** The bound is that of Michalet and Berglund, Phys. Rev. E 85, 061916 (2012), for many steps. */
  @Test
  void theScatterIsNearTheCramerRaoBoundWithNoiseAndBlur() {
    for (double[] camera : new double[][] {{0, 0}, {1, 0}, {3, 0}, {0.3, 1}, {1, 1}}) {
      double noise = camera[0] * STEP;
      boolean blur = camera[1] > 0;
      List<Msd> runs = repeat(800, 1, random -> msd(2, () -> filmed(random, 500, noise, blur)));
      List<Estimate> found = new ArrayList<>();
      List<String> heard = Heard.during(() -> runs.forEach(msd -> found.add(msd.diffusion())));
      double x = camera[0] * camera[0] - camera[1] / 6;
      double bound = Math.sqrt((1 + 2 * Math.sqrt(1 + 4 * x)) / 499);
      assertEquals(1, scatter(found) / bound, 0.15, Arrays.toString(camera));
      assertHonest(found, DIFFUSION);
      assertTrue(heard.size() < 0.02 * runs.size(), "false alarms: " + heard);
      if (noise == 0) {
        assertTrue(scatter(runs.stream().map(m -> m.diffusion(0.5, 2)).toList()) > 1.4 * bound);
      }
    }
  }

  @Test
  void manyShortTracksGiveDAndTheNoise() {
    List<DiffusionFit> fits =
        repeat(150, 2, random -> msd(200, () -> filmed(random, 5, 0.4, true)).fit());
    assertHonest(fits.stream().map(DiffusionFit::diffusion).toList(), DIFFUSION);
    SplittableRandom random = new SplittableRandom(3);
    DiffusionFit fit = msd(20, () -> filmed(random, 1000, 0.4, true)).fit();
    assertAgrees(0.4, fit.localizationNoise(INTERVAL));
    assertTrue(fit.localizationNoise(0).errorsFrom(0.4) < -8);
  }

  @Test
  void aDriftIsNamedAndLeftOut() {
    SplittableRandom random = new SplittableRandom(4);
    Msd msd =
        msd(
            10,
            () -> {
              double[] x = filmed(random, 400, 0.2, false);
              Arrays.setAll(x, t -> x[t] + 1.5 * INTERVAL * t);
              return x;
            });
    AtomicReference<Estimate> found = new AtomicReference<>();
    List<String> heard = Heard.during(() -> found.set(msd.diffusion()));
    assertEquals(1, heard.size());
    assertTrue(heard.get(0).contains("drift at the velocity (1."), heard.get(0));
    assertAgrees(DIFFUSION, found.get());
    assertTrue(msd.diffusion(0, 1).errorsFrom(DIFFUSION) > 4);
  }

  @Test
  void confinementIsNamedHoweverFastItSetsIn() {
    SplittableRandom random = new SplittableRandom(5);
    for (double frames : new double[] {0.1, 1.4, 10}) {
      Msd msd = msd(3, () -> ornsteinUhlenbeck(random, 2000, 2.3, frames));
      List<String> heard = Heard.during(msd::diffusion);
      assertEquals(1, heard.size());
      assertTrue(heard.get(0).contains("confined"), heard.get(0));
    }
  }

  @Test
  void aCrossoverToSlowerDiffusionIsFollowedWithoutANotice() {
    SplittableRandom random = new SplittableRandom(6);
    Msd msd =
        msd(
            60,
            () -> {
              double[] x = filmed(random, 2000, 0, false);
              double[] rattle = ornsteinUhlenbeck(random, 2000, 2.3, 3);
              Arrays.setAll(x, t -> x[t] + rattle[t]);
              return x;
            });
    assertEquals(List.of(), Heard.during(() -> assertAgrees(DIFFUSION, msd.diffusion())));
  }

  @Test
  void degenerateTracksGiveAnAnswerOrAReason() {
    List<String> heard =
        Heard.during(() -> assertEquals(0, msd(2, () -> new double[50]).diffusion().value()));
    assertTrue(heard.get(0).contains("stuck"));
    assertThrows(IllegalArgumentException.class, () -> msd(1, () -> new double[] {0, 1}).fit());
    SplittableRandom random = new SplittableRandom(7);
    assertAgrees(DIFFUSION, msd(500, () -> filmed(random, 3, 0.1, false)).diffusion());
  }
}
