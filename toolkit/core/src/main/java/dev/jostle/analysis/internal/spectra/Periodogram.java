package dev.jostle.analysis.internal.spectra;

import dev.jostle.math.RealFft;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The one-sided power spectral density of some series, summed in bands half a percent wide.
 *
 * <p>Each series is mirrored at its end, which makes the transform one in cosines. That has no jump
 * where the series wraps round, which would leak power to high frequencies. Each cosine of a
 * Gaussian series is nearly independent of the others, and its square has one degree of freedom.
 */
public final class Periodogram {
  private static final double BANDS_PER_E_FOLD = 200;

  /** The mean frequency and power of so many cosines. */
  public record Band(double frequency, double power, long count) {
    /** The band of the cosines of both. */
    public Band and(Band other) {
      long all = count + other.count;
      double share = (double) other.count / (double) all;
      return new Band(
          frequency + share * (other.frequency - frequency),
          power + share * (other.power - power),
          all);
    }
  }

  private final double interval;
  private final Map<Integer, Band> bands = new TreeMap<>();
  private RealFft fft;
  private double duration;

  public Periodogram(double interval) {
    this.interval = interval;
  }

  /** Adds a series without gaps. Its last few samples are left out if that speeds the transform. */
  public void add(double[] series) {
    int n = series.length;
    while (!isQuick(n)) {
      n--;
    }
    double[] mirrored = new double[2 * n];
    for (int t = 0; t < n; t++) {
      mirrored[t] = series[t] - series[0];
      mirrored[2 * n - 1 - t] = mirrored[t];
    }
    fft = fft != null && fft.size() == 2 * n ? fft : new RealFft(2 * n, 1, 1);
    double[] re = new double[fft.modes()];
    double[] im = new double[fft.modes()];
    fft.forward(mirrored, re, im);
    for (int k = 1; k < n; k++) {
      double cycles = k / (2.0 * n);
      double power = (re[k] * re[k] + im[k] * im[k]) * interval / n;
      int band = (int) Math.floor(BANDS_PER_E_FOLD * Math.log(cycles));
      bands.merge(band, new Band(cycles / interval, power, 1), Band::and);
    }
    duration += n * interval;
  }

  /** In order of frequency. */
  public List<Band> bands() {
    return List.copyOf(bands.values());
  }

  public double interval() {
    return interval;
  }

  /** The length of all series together. */
  public double duration() {
    return duration;
  }

  private static boolean isQuick(int n) {
    int rest = n;
    for (int factor = 2; factor <= 31 && rest > 1; factor++) {
      while (rest % factor == 0) {
        rest /= factor;
      }
    }
    return rest <= 1;
  }
}
