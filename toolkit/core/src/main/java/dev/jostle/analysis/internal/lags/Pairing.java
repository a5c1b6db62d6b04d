package dev.jostle.analysis.internal.lags;

import dev.jostle.analysis.internal.tracks.Track;

/** What is averaged over two samples of a track that lie a lag apart. */
public enum Pairing {
  SQUARED_DISTANCE,
  PRODUCT;

  /** The value for the origin t; NaN if either sample is a gap. */
  double at(Track track, int t, int lag) {
    double sum = 0;
    for (int c = 0; c < track.early.length; c++) {
      double a = track.early[c][t];
      double b = track.late[c][t + lag];
      sum += this == PRODUCT ? a * b : (b - a) * (b - a);
    }
    return sum;
  }

  /** The sum over the origins in [from, to) of a track without gaps. */
  double sum(Track track, int from, int to, int lag) {
    if (this == SQUARED_DISTANCE && track.early.length == 3) {
      return squaredDistances(track.early[0], track.early[1], track.early[2], from, to, lag);
    }
    double sum = 0;
    for (int c = 0; c < track.early.length; c++) {
      double[] a = track.early[c];
      double[] b = track.late[c];
      for (int t = from; t < to; t++) {
        sum += this == PRODUCT ? a[t] * b[t + lag] : (b[t + lag] - a[t]) * (b[t + lag] - a[t]);
      }
    }
    return sum;
  }

  private static double squaredDistances(
      double[] x, double[] y, double[] z, int from, int to, int lag) {
    double sum = 0;
    for (int t = from; t < to; t++) {
      double dx = x[t + lag] - x[t];
      double dy = y[t + lag] - y[t];
      double dz = z[t + lag] - z[t];
      sum += dx * dx + dy * dy + dz * dz;
    }
    return sum;
  }
}
