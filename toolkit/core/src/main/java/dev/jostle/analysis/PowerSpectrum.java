package dev.jostle.analysis;

import dev.jostle.analysis.internal.errors.Uncertainty;
import dev.jostle.analysis.internal.spectra.LorentzianLikelihood;
import dev.jostle.analysis.internal.spectra.Periodogram;
import dev.jostle.analysis.internal.spectra.Periodogram.Band;
import dev.jostle.analysis.internal.tracks.Tracks;
import dev.jostle.compute.Notices;
import dev.jostle.compute.Progress;
import dev.jostle.math.Estimate;
import dev.jostle.math.internal.Copies;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Frame;
import dev.jostle.model.Tabular;
import dev.jostle.model.Trajectory;
import dev.jostle.plot.Plot;
import dev.jostle.sim.TimeSeries;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * The one-sided power spectral density P(f) of a series, whose integral from 0 to the Nyquist
 * frequency is the variance. Frequencies are in cycles per unit time. Several series or particles
 * are averaged, and count as independent. Gaps are bridged by straight lines, with a notice.
 */
public final class PowerSpectrum implements Tabular {
  private static final int FEWEST_SAMPLES = 16;

  /** A row of the table holds at least this many cosines, and spans this factor of frequency. */
  private static final int ROW_COUNT = 16;

  private static final double ROW_WIDTH = 1.1;

  /**
   * The spectrum of a particle in a harmonic trap, P = D / (π² (fc² + f²)) + floor, as sampling
   * folds it at the Nyquist frequency.
   *
   * @param corner fc, which is the stiffness over 2π times the friction
   * @param variance that of the position, D / (2π fc), without the noise of the detector
   * @param floor the power of white noise in the positions; motion blur makes it negative
   * @param interval the time between samples
   * @param exposure the time over which each sample is averaged, which D and the variance allow for
   */
  public record Lorentzian(
      Estimate corner,
      Estimate diffusion,
      Estimate variance,
      Estimate floor,
      double interval,
      double exposure)
      implements Tabular, Serializable {
    /** The fitted power at a frequency. */
    public double at(double frequency) {
      double shape = LorentzianLikelihood.shape(frequency * interval, corner.value() * interval);
      double blur = LorentzianLikelihood.blur(corner.value(), exposure);
      return diffusion.value() * blur * interval * interval * shape + floor.value();
    }

    /** The trap's stiffness kT / variance, for positions in true units of length. */
    public Estimate stiffness(double kT) {
      return variance.inverse().times(Require.positive("kT", kT));
    }

    /** Columns quantity, value, error. */
    @Override
    public Table table() {
      List<Estimate> all = List.of(corner, diffusion, variance, floor);
      return Table.create(
          "Lorentzian fit",
          StringColumn.create("quantity", "corner", "diffusion", "variance", "floor"),
          DoubleColumn.create("value", all.stream().mapToDouble(Estimate::value)),
          DoubleColumn.create("error", all.stream().mapToDouble(Estimate::error)));
    }

    /** The fitted curve, to lay over the plot of the spectrum. */
    public Plot plot() {
      double nyquist = 0.5 / interval;
      return Plot.empty()
          .logLog()
          .theory("Lorentzian", this::at, Math.min(corner.value(), nyquist) / 30, nyquist)
          .labels("frequency", "power");
    }
  }

  private final Periodogram periodogram;
  private final Object subject;

  /** NaN unless the user has given it. */
  private final double exposure;

  private PowerSpectrum(PowerSpectrum spectrum, double exposure) {
    periodogram = spectrum.periodogram;
    subject = spectrum.subject;
    this.exposure = exposure;
  }

  private PowerSpectrum(Tracks tracks, Object subject) {
    exposure = Double.NaN;
    this.subject = subject;
    periodogram = new Periodogram(tracks.interval());
    Copies copies = new Copies();
    tracks
        .share(0, 1)
        .filter(track -> track.samples >= FEWEST_SAMPLES)
        .forEachOrdered(
            track -> {
              Progress.checkStop("the power spectrum");
              copies.add(track.early.length, track.span(), (c, t) -> track.early[c][t]);
              Arrays.stream(track.early).map(this::bridged).forEach(periodogram::add);
            });
    copies.report(subject, "tracks or series");
    if (periodogram.duration() == 0) {
      throw new IllegalArgumentException(
          "no series has " + FEWEST_SAMPLES + " samples; give one with at least that many");
    }
  }

  /** Of a series whose samples are {@code interval} apart. */
  public static PowerSpectrum of(double[] series, double interval) {
    return new PowerSpectrum(Correlation.auto(series, interval).tracks(), series);
  }

  /** The mean spectrum of several series. */
  public static PowerSpectrum of(double[][] series, double interval) {
    return new PowerSpectrum(Correlation.auto(series, interval).tracks(), series);
  }

  /** Of what {@code sim.observe} gathered. */
  public static PowerSpectrum of(TimeSeries series) {
    return new PowerSpectrum(Correlation.auto(series).tracks(), series);
  }

  /** The mean spectrum of columns, against the column time, or else step. */
  public static PowerSpectrum of(Table table, String... columns) {
    return new PowerSpectrum(Correlation.tracks(table, columns), table);
  }

  /** Of the positions along some axes, such as "x" or "xy", averaged over axes and particles. */
  public static PowerSpectrum of(Trajectory trajectory, String axes) {
    return new PowerSpectrum(
        Tracks.of(List.of(trajectory), Frame::positions).along(axes), trajectory);
  }

  /**
   * For samples that are each the mean over a camera's exposure, from 0 up to the time between
   * them. The {@link #lorentzian()} then allows exactly for motion blur. The data cannot tell the
   * exposure, since noise and blur move the same constant.
   */
  public PowerSpectrum withExposure(double exposure) {
    // An interval that was read from rounded times may fall a little short of a full exposure.
    return new PowerSpectrum(
        this, Require.between("exposure", exposure, 0, 1.01 * periodogram.interval()));
  }

  /** Columns frequency, power, error, count. Each row is the mean of {@code count} cosines. */
  @Override
  public Table table() {
    List<Band> rows = new ArrayList<>();
    double start = 0;
    for (Band band : periodogram.bands()) {
      int last = rows.size() - 1;
      if (last < 0
          || (rows.get(last).count() >= ROW_COUNT && band.frequency() > ROW_WIDTH * start)) {
        rows.add(band);
        start = band.frequency();
      } else {
        rows.set(last, rows.get(last).and(band));
      }
    }
    return Table.create(
        "power spectrum",
        DoubleColumn.create("frequency", rows.stream().mapToDouble(Band::frequency)),
        DoubleColumn.create("power", rows.stream().mapToDouble(Band::power)),
        DoubleColumn.create("error", rows.stream().mapToDouble(PowerSpectrum::error)),
        LongColumn.create("count", rows.stream().mapToLong(Band::count)));
  }

  /** With its error bars, on logarithmic axes. */
  public Plot plot() {
    return Plot.of(table(), "frequency", "power", "error").points().logLog();
  }

  /** The fit to all frequencies. See {@link #lorentzian(double, double)}. */
  public Lorentzian lorentzian() {
    return lorentzian(0, Double.POSITIVE_INFINITY);
  }

  /**
   * The maximum-likelihood fit between two frequencies, which calibrates a trap. It allows exactly
   * for aliasing and for white noise in the positions. Motion blur leaves the corner alone, but
   * raises D and the variance by about the part (2π fc × exposure)² / 12 unless {@link
   * #withExposure} is used. A notice is given if that may matter, if the corner is outside what the
   * data resolve, or if the spectrum is not a Lorentzian.
   */
  public Lorentzian lorentzian(double from, double to) {
    List<Band> bands =
        periodogram.bands().stream()
            .filter(band -> band.frequency() >= from && band.frequency() <= to)
            .toList();
    Require.atLeast("the number of frequencies in the window", bands.size(), 8);
    var fit = new LorentzianLikelihood(bands, periodogram.interval());
    if (fit.misfit() > 3.5) {
      Notices.giveOnce(
          subject,
          "not Lorentzian",
          "the spectrum is not a Lorentzian within its errors; look at its plot, and fit a window"
              + " without drift, peaks or a filter's roll-off");
    } else if (!(fit.corner().relativeError() < 0.3)) {
      Notices.giveOnce(
          subject,
          "no corner",
          "the spectrum shows no clear corner, so the fit and its errors are rough; record longer if"
              + " it falls at all frequencies, and faster if it is flat");
    } else if (Double.isNaN(exposure)) {
      checkBlur(fit);
    }
    double open = Double.isNaN(exposure) ? 0 : exposure;
    return new Lorentzian(
        fit.corner(),
        fit.diffusion(open),
        fit.variance(open),
        fit.floor(),
        periodogram.interval(),
        open);
  }

  /** Exact positions have no floor. Any others may be blurred, since noise can hide that. */
  private void checkBlur(LorentzianLikelihood fit) {
    double most = 1 - 1 / LorentzianLikelihood.blur(fit.corner().value(), periodogram.interval());
    double floor = fit.floor().errorsFrom(0);
    if ((floor < -2 || floor > 3) && most > Math.max(0.01, fit.variance(0).relativeError() / 2)) {
      Notices.giveOnce(
          subject,
          "blur",
          (floor < 0
                  ? "the spectrum shows motion blur, which"
                  : "noise in the spectrum may hide motion blur, which")
              + " makes the stiffness too low by up to "
              + Math.round(100 * most)
              + "%, and D too high; give the camera's exposure time, or 0, with withExposure(time)");
    }
  }

  private static double error(Band band) {
    double count = (double) band.count();
    return new Uncertainty(2 / count, count, 2 / count).error() * band.power();
  }

  /** From the first sample to the last, with straight lines across the gaps. */
  private double[] bridged(double[] series) {
    int[] present =
        IntStream.range(0, series.length).filter(t -> !Double.isNaN(series[t])).toArray();
    double[] whole = series.clone();
    for (int k = 1; k < present.length; k++) {
      int from = present[k - 1];
      int to = present[k];
      for (int t = from + 1; t < to; t++) {
        whole[t] = series[from] + (series[to] - series[from]) * (t - from) / (to - from);
      }
    }
    whole = Arrays.copyOfRange(whole, present[0], present[present.length - 1] + 1);
    if (whole.length > present.length) {
      Notices.giveOnce(
          subject,
          "gaps",
          (whole.length - present.length)
              + " of "
              + whole.length
              + " samples of a series are missing and were interpolated, which lowers the spectrum"
              + " at high frequencies; fit the lower ones, or take a stretch without gaps");
    }
    return whole;
  }

  @Override
  public String toString() {
    return table().toString();
  }
}
