package dev.jostle.analysis.internal.diffusion;

import dev.jostle.analysis.internal.errors.SerialError;
import dev.jostle.analysis.internal.errors.Uncertainty;
import dev.jostle.analysis.internal.tracks.Track;
import dev.jostle.analysis.internal.tracks.Tracks;
import dev.jostle.compute.Progress;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** The velocity that all tracks share, and whether it is more than chance. */
final class Drift {
  /** By the number of axes: the χ² that chance exceeds once in a thousand times. */
  private static final double[] BEYOND_CHANCE = {0, 10.83, 13.82, 16.27};

  private final Tracks tracks;

  /** Per slot of time. */
  private final double[] velocity;

  private final double chiSquared;

  /** The error comes from the mean step of each frame, so particles may move together. */
  Drift(Tracks tracks) {
    this.tracks = tracks;
    double[][] moves = new double[tracks.components()][tracks.length() - 1];
    double[] durations = new double[tracks.length() - 1];
    tracks.share(0, 1).forEachOrdered(track -> add(track, moves, durations));
    double duration = Arrays.stream(durations).sum();
    velocity = Arrays.stream(moves).mapToDouble(m -> Arrays.stream(m).sum() / duration).toArray();
    double sum = 0;
    for (int c = 0; c < velocity.length; c++) {
      Uncertainty spread = SerialError.ofSum(SerialError.ratioResiduals(moves[c], durations));
      // So far out in the tail, a rough error must be widened once more.
      sum += velocity[c] == 0 ? 0 : Math.pow(velocity[c] / spread.error() / spread.widening(), 2);
    }
    chiSquared = sum;
  }

  boolean isPresent() {
    return chiSquared > BEYOND_CHANCE[velocity.length];
  }

  /** The tracks as seen by one who moves with the drift. */
  Tracks removed() {
    return tracks.map(
        track -> {
          double[][] rest = new double[velocity.length][track.span()];
          for (int c = 0; c < rest.length; c++) {
            double[] x = track.early[c];
            double step = velocity[c];
            Arrays.setAll(rest[c], t -> x[t] - step * t);
          }
          return new Track(track.start, rest);
        });
  }

  /** The velocity per unit time. */
  @Override
  public String toString() {
    return Arrays.stream(velocity)
        .mapToObj(step -> String.format(Locale.ROOT, "%.3g", step / tracks.interval()))
        .collect(Collectors.joining(", ", "(", ")"));
  }

  private static void add(Track track, double[][] moves, double[] durations) {
    Progress.checkStop("the search for a drift");
    int last = -1;
    for (int t = 0; t < track.span(); t++) {
      if (!Double.isNaN(track.early[0][t])) {
        if (last >= 0) {
          durations[track.start + last] += t - last;
          for (int c = 0; c < moves.length; c++) {
            moves[c][track.start + last] += track.early[c][t] - track.early[c][last];
          }
        }
        last = t;
      }
    }
  }
}
