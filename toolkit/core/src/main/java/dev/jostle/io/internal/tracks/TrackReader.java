package dev.jostle.io.internal.tracks;

import dev.jostle.io.UnreadableFileException;
import dev.jostle.io.internal.FrameReader;
import dev.jostle.io.internal.Options;
import dev.jostle.io.internal.Source;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.Frame;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Tables of particle tracks, as from trackpy and TrackMate. Rows may come in any order, so all are
 * held in memory. The tracks of different files are different particles.
 */
public final class TrackReader implements FrameReader {
  private final Source source;
  private final List<Spot> spots = new ArrayList<>();
  private final List<String> typeNames = new ArrayList<>();
  private final TrackClock clock;
  private final boolean hasZ;
  private int next;

  public TrackReader(List<Source> sources) {
    source = sources.get(0);
    List<SpotTable> tables = sources.stream().map(each -> new SpotTable(each, typeNames)).toList();
    SpotTable first = tables.get(0);
    hasZ = first.hasZ;
    for (SpotTable table : tables) {
      requireAlike(first, table);
      long offset =
          spots.isEmpty()
              ? 0
              : spots.stream().mapToLong(Spot::track).max().orElseThrow()
                  + 1
                  - table.spots.stream().mapToLong(Spot::track).min().orElseThrow();
      Vec3 f = table.factors(first.lengthUnit());
      for (Spot spot : table.spots) {
        Vec3 r = spot.position();
        spots.add(
            spot.with(
                spot.track() + offset,
                new Vec3(f.x() * r.x(), f.y() * r.y(), hasZ ? f.z() * r.z() : 0)));
      }
    }
    if (tables.size() > 1) {
      source.notice(
          "the tracks of each further file get ids after those of the one before; remove drift from each movie apart");
    }
    clock = new TrackClock(source, spots, first.timeUnit());
    spots.sort(Comparator.comparingLong(clock::step).thenComparingLong(Spot::track));
  }

  @Override
  public Frame next() {
    if (next == spots.size()) {
      return null;
    }
    long step = clock.step(spots.get(next));
    List<Spot> seen = new ArrayList<>();
    for (; next < spots.size() && clock.step(spots.get(next)) == step; next++) {
      Spot spot = spots.get(next);
      if (seen.isEmpty() || !repeats(seen.get(seen.size() - 1), spot)) {
        seen.add(spot);
      }
    }
    Frame frame =
        new Frame(
                step,
                clock.time(seen.get(0)),
                Box.open(),
                Vectors.of(seen.stream().map(Spot::position).toArray(Vec3[]::new)))
            .withIds(seen.stream().mapToLong(Spot::track).toArray());
    return typeNames.isEmpty()
        ? frame
        : frame.withTypes(seen.stream().mapToInt(Spot::type).toArray()).withTypeNames(typeNames);
  }

  @Override
  public int dimensions() {
    return hasZ ? 3 : 2;
  }

  @Override
  public void close() {}

  private static void requireAlike(SpotTable first, SpotTable other) {
    Spot one = first.spots.get(0);
    Spot two = other.spots.get(0);
    if (first != other
        && (first.hasZ != other.hasZ
            || Double.isNaN(one.frame()) != Double.isNaN(two.frame())
            || !first.timeUnit().equals(other.timeUnit())
            || Math.abs(TrackClock.interval(first.spots) / TrackClock.interval(other.spots) - 1)
                > 0.02)) {
      throw new UnreadableFileException(
          two.file(),
          "its dimensions, its clock or its frame rate differ from those of "
              + one.file()
              + "; read the files apart");
    }
  }

  /** Whether a row is a copy of the one before. One track in two places at once is refused. */
  private boolean repeats(Spot before, Spot spot) {
    if (before.track() != spot.track()) {
      return false;
    }
    if (before.position().equals(spot.position())) {
      source.notice("rows that occur twice count once");
      return true;
    }
    throw new UnreadableFileException(
        spot.file(),
        "line " + spot.line(),
        "expected one position per track and frame, but line "
            + before.line()
            + " has another; link the positions into tracks first, give each branch of a split track and each movie"
            + " its own ids, or name the column of the particle with "
            + Options.COLUMNS);
  }
}
