package dev.jostle.io.internal.tracks;

import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Frame numbers for tracks that share a frame rate but not their time stamps, because each row has
 * its own jitter or each track its own start. Every track gets a grid of its own, which is then
 * moved to the nearest frame of the first track's.
 */
final class OwnClocks {
  /** The most scatter about the grid, in intervals. Times that follow no grid have 0.29. */
  private static final double SCATTER = 0.17;

  /** So many more stamps than tracks are needed to tell a grid from chance. */
  private static final int FEWEST = 11;

  /** While frames are counted, the grid follows about so many of the latest stamps. */
  private static final int MEMORY = 4;

  private static final double MOST_FRAMES = 1e12;

  private final List<List<Spot>> tracks;
  private final IdentityHashMap<Spot, Long> steps = new IdentityHashMap<>();

  /** The time of step 0 in each track. */
  private final double[] origins;

  private double interval;

  /** The gap is a first guess of the interval. */
  OwnClocks(List<Spot> spots, double gap) {
    tracks =
        List.copyOf(
            spots.stream()
                .sorted(Comparator.comparingDouble(Spot::time))
                .collect(Collectors.groupingBy(Spot::track, TreeMap::new, Collectors.toList()))
                .values());
    origins = new double[tracks.size()];
    interval = gap;
  }

  /** Lays the stamps on the grids, and returns whether they fit. */
  boolean fit() {
    for (int pass = 0; pass < 2; pass++) {
      tracks.forEach(this::follow);
      regress();
    }
    double squares = 0;
    for (int k = 0; k < origins.length; k++) {
      double origin = origins[k];
      long shift = frames(origin - origins[0]);
      Spot before = null;
      for (Spot spot : tracks.get(k)) {
        long step = frames(spot.time() - origin);
        squares += Math.pow((spot.time() - origin) / interval - (double) step, 2);
        steps.put(spot, step + shift);
        if (before != null && before.time() < spot.time() && step(before) == step(spot)) {
          return false;
        }
        before = spot;
      }
    }
    int spare = steps.size() - tracks.size();
    return spare >= FEWEST && squares <= SCATTER * SCATTER * (spare - 1);
  }

  /** Counts the rows of each track instead, from the frame nearest to its start. */
  void countRows(double gap) {
    interval = gap;
    for (List<Spot> track : tracks) {
      double time = track.get(0).time();
      long step = frames(time - tracks.get(0).get(0).time());
      for (Spot spot : track) {
        step += spot.time() > time ? 1 : 0;
        time = spot.time();
        steps.put(spot, step);
      }
    }
  }

  long step(Spot spot) {
    return steps.get(spot);
  }

  double interval() {
    return interval;
  }

  private long frames(double time) {
    return (long) Math.rint(Math.max(-MOST_FRAMES, Math.min(MOST_FRAMES, time / interval)));
  }

  private void follow(List<Spot> track) {
    double grid = track.get(0).time();
    long step = 0;
    int seen = 0;
    for (Spot spot : track) {
      long more = frames(spot.time() - grid);
      step += more;
      grid += (double) more * interval;
      grid += (spot.time() - grid) / Math.min(MEMORY, ++seen);
      steps.put(spot, step);
    }
  }

  /** The least-squares lines of time against step, with one slope for all tracks. */
  private void regress() {
    double[] middles = new double[origins.length];
    double products = 0;
    double squares = 0;
    for (int k = 0; k < origins.length; k++) {
      List<Spot> track = tracks.get(k);
      middles[k] = track.stream().mapToLong(this::step).average().orElseThrow();
      origins[k] = track.stream().mapToDouble(Spot::time).average().orElseThrow();
      for (Spot spot : track) {
        double step = (double) step(spot) - middles[k];
        products += step * (spot.time() - origins[k]);
        squares += step * step;
      }
    }
    interval = products > 0 ? products / squares : interval;
    for (int k = 0; k < origins.length; k++) {
      origins[k] -= middles[k] * interval;
    }
  }
}
