package dev.jostle.analysis.internal.lags;

import dev.jostle.analysis.internal.tracks.Track;
import dev.jostle.analysis.internal.tracks.Tracks;
import dev.jostle.compute.Progress;
import dev.jostle.compute.Threads;
import dev.jostle.math.internal.Copies;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Sums of a {@link Pairing} over all tracks and time origins, at every lag, in O(n log n).
 *
 * <p>Squared distances come from |r(t + τ) − r(t)|² = r(t)² + r(t + τ)² − 2 r(t)·r(t + τ). That
 * difference loses digits when r is large, so each track is first moved to the origin. A track
 * without gaps also loses its mean velocity, whose share is added back exactly.
 */
final class LagSums {
  private static final int PARTS = 4;
  private static final int FEW_SAMPLES = 48;

  final double[] sums;
  final long[] pairs;

  /** The number of tracks whose first and last slots are each lag apart. */
  final long[] spans;

  private final Pairing pairing;
  private final Map<Integer, Spectrum> spectra = new HashMap<>();
  private final Copies copies;
  private Batch batch;

  private LagSums(Pairing pairing, int lags, Copies copies) {
    this.copies = copies;
    this.pairing = pairing;
    sums = new double[lags];
    pairs = new long[lags];
    spans = new long[lags];
  }

  /** Also shows each track to {@code copies}. */
  static LagSums of(Tracks tracks, Pairing pairing, Copies copies) {
    int lags = tracks.longestSpan();
    LagSums[] parts = new LagSums[tracks.values() < 100_000 ? 1 : Math.min(PARTS, tracks.count())];
    Threads.run(
        parts.length,
        part -> {
          parts[part] = new LagSums(pairing, lags, copies);
          tracks.share(part, parts.length).forEachOrdered(parts[part]::add);
          parts[part].finishBatch();
        });
    for (int part = 1; part < parts.length; part++) {
      for (int lag = 0; lag < lags; lag++) {
        parts[0].sums[lag] += parts[part].sums[lag];
        parts[0].pairs[lag] += parts[part].pairs[lag];
        parts[0].spans[lag] += parts[part].spans[lag];
      }
    }
    return parts[0];
  }

  private void add(Track track) {
    Progress.checkStop("the correlation");
    if (track.span() > 0) {
      spans[track.span() - 1]++;
    }
    copies.add(track.early.length, track.span(), (c, t) -> track.early[c][t]);
    long samples = track.samples;
    if (samples <= FEW_SAMPLES || samples * samples < 100L * track.span()) {
      addDirectly(track);
    } else if (track.hasGaps()) {
      finishBatch();
      addWithGaps(track);
    } else {
      if (batch == null || batch.span != track.span()) {
        finishBatch();
        batch = new Batch(track.span());
      }
      batch.add(track);
    }
  }

  private void finishBatch() {
    if (batch != null) {
      batch.finish();
    }
    batch = null;
  }

  private void addDirectly(Track track) {
    int[] times =
        IntStream.range(0, track.span()).filter(t -> !Double.isNaN(track.early[0][t])).toArray();
    for (int i = 0; i < times.length; i++) {
      for (int j = i; j < times.length; j++) {
        sums[times[j] - times[i]] += pairing.at(track, times[i], times[j] - times[i]);
        pairs[times[j] - times[i]]++;
      }
    }
  }

  private void addWithGaps(Track track) {
    int span = track.span();
    Spectrum spectrum = spectrum(span);
    double[] mask = track.mask();
    double[] squares = new double[span];
    for (int c = 0; c < track.early.length; c++) {
      if (pairing == Pairing.PRODUCT) {
        spectrum.add(1, Track.filled(track.early[c], 0), Track.filled(track.late[c], 0));
      } else {
        double[] present = Arrays.stream(track.early[c]).filter(x -> !Double.isNaN(x)).toArray();
        double[] y = Track.filled(track.early[c], present[present.length / 2]);
        spectrum.add(-2, y, y);
        Arrays.setAll(squares, t -> squares[t] + y[t] * y[t]);
      }
    }
    if (pairing == Pairing.SQUARED_DISTANCE) {
      spectrum.add(1, mask, squares);
      spectrum.add(1, squares, mask);
    }
    double[] values = spectrum.drain(span);
    spectrum.add(1, mask, mask);
    double[] counts = spectrum.drain(span);
    for (int lag = 0; lag < span; lag++) {
      long count = Math.round(counts[lag]);
      sums[lag] += count > 0 ? values[lag] : 0;
      pairs[lag] += count;
    }
  }

  private Spectrum spectrum(int span) {
    return spectra.computeIfAbsent(Spectrum.capacity(span), size -> new Spectrum(span));
  }

  /** Tracks of one span without gaps, which share one inverse transform. */
  private final class Batch {
    final int span;
    final Spectrum spectrum;
    final double[] residual;
    final double[] squares;
    final double[] alongDrift;
    double driftSquared;
    long tracks;

    Batch(int span) {
      this.span = span;
      spectrum = spectrum(span);
      residual = new double[span];
      squares = new double[span];
      alongDrift = new double[span];
    }

    void add(Track track) {
      tracks++;
      for (int c = 0; c < track.early.length; c++) {
        if (pairing == Pairing.PRODUCT) {
          spectrum.add(1, track.early[c], track.late[c]);
        } else {
          addPath(track.early[c]);
        }
      }
    }

    private void addPath(double[] x) {
      double start = x[0];
      double drift = (x[span - 1] - start) / (span - 1);
      double elapsed = 0;
      for (int t = 0; t < span; t++) {
        double y = x[t] - start - drift * elapsed;
        residual[t] = y;
        squares[t] += y * y;
        alongDrift[t] += drift * y;
        elapsed += 1;
      }
      driftSquared += drift * drift;
      spectrum.add(1, residual, residual);
    }

    void finish() {
      double[] correlation = spectrum.drain(span);
      double endSquares = 0;
      double endShift = 0;
      for (int lag = 0; lag < span; lag++) {
        pairs[lag] += tracks * (span - lag);
        sums[lag] +=
            pairing == Pairing.PRODUCT
                ? correlation[lag]
                : 2 * (correlation[0] - correlation[lag])
                    - endSquares
                    + 2.0 * lag * endShift
                    + driftSquared * lag * lag * (span - lag);
        endSquares += squares[lag] + squares[span - 1 - lag];
        endShift += alongDrift[span - 1 - lag] - alongDrift[lag];
      }
    }
  }
}
