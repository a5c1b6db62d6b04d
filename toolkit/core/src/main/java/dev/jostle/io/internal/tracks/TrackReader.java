package dev.jostle.io.internal.tracks;

import dev.jostle.io.UnreadableFileException;
import dev.jostle.io.internal.FrameReader;
import dev.jostle.io.internal.Limits;
import dev.jostle.io.internal.Numerals;
import dev.jostle.io.internal.TextSource;
import dev.jostle.io.internal.table.DelimitedText;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.Frame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Stream;

/**
 * Tables with a row per particle and frame, as from trackpy and TrackMate. Rows may come in any
 * order, so all are held in memory.
 */
public final class TrackReader implements FrameReader {
  private static final int EXTRA_HEADER_ROWS = 5;
  private static final int BYTES_PER_ROW = 130;

  /** Tracks with names instead of numbers get ids from here on. */
  private static final long FIRST_NAMED_ID = 1_000_000_000L;

  private final TextSource text;
  private final boolean decimalComma;
  private final Map<String, Long> namedTracks = new HashMap<>();
  private final List<Spot> spots = new ArrayList<>();
  private TrackColumns columns;
  private TrackClock clock;
  private int dimensions;
  private int next;

  /** One row. Frame, time and z are NaN where the table has none. */
  public record Spot(
      long line, long track, double frame, double time, double x, double y, double z) {}

  public TrackReader(TextSource text, boolean decimalComma) {
    this.text = text;
    this.decimalComma = decimalComma;
  }

  @Override
  public Frame next() {
    if (columns == null) {
      load();
    }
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
    Vectors positions = new Vectors(seen.size());
    for (int i = 0; i < seen.size(); i++) {
      Spot spot = seen.get(i);
      positions.set(i, spot.x, spot.y, Double.isNaN(spot.z) ? 0 : spot.z);
    }
    return new Frame(step, clock.time(seen.get(0)), Box.open(), positions)
        .withIds(seen.stream().mapToLong(Spot::track).toArray());
  }

  @Override
  public boolean mayBeWrapped(int axis) {
    return false;
  }

  @Override
  public int dimensions() {
    return dimensions;
  }

  @Override
  public void close() {
    text.close();
  }

  private void load() {
    columns = TrackColumns.find(text);
    var table = new DelimitedText(text, columns.separator(), columns.names(), decimalComma);
    List<Spot> incomplete = new ArrayList<>();
    int rows = 0;
    for (List<String> row; (row = table.nextRow()) != null; rows++) {
      if (spots.isEmpty() && rows < EXTRA_HEADER_ROWS && isHeader(row)) {
        continue;
      }
      Spot spot = spot(table, row);
      boolean unlinked = columns.track() >= 0 && DelimitedText.isMissing(row.get(columns.track()));
      double when = columns.frame() >= 0 ? spot.frame : spot.time;
      (unlinked || Double.isNaN(spot.x + spot.y + when) ? incomplete : spots).add(spot);
      if (!Limits.fitsHeap((long) rows * BYTES_PER_ROW)) {
        throw text.problem("the table has too many rows for " + Limits.heap());
      }
    }
    table.requireClearDecimals();
    dimensions = spots.stream().allMatch(spot -> Double.isNaN(spot.z)) ? 2 : 3;
    if (dimensions == 3) {
      spots.stream().filter(spot -> Double.isNaN(spot.z)).forEach(incomplete::add);
      spots.removeIf(spot -> Double.isNaN(spot.z));
    }
    if (spots.isEmpty()) {
      throw text.problem("expected rows with a track, a frame and a position, but found none");
    }
    if (!incomplete.isEmpty()) {
      text.notice(
          "rows without a track, frame or position are left out: "
              + incomplete.size()
              + " in all, such as line "
              + incomplete.get(0).line);
    }
    clock = new TrackClock(text, spots);
    spots.sort(Comparator.comparingLong(clock::step).thenComparingLong(Spot::track));
  }

  /** Rows of other names and of units have no number where positions and frames belong. */
  private boolean isHeader(List<String> row) {
    return Stream.of(
            columns.position().get(0), columns.position().get(1), columns.frame(), columns.time())
        .noneMatch(column -> column >= 0 && DelimitedText.isNumber(row.get(column)));
  }

  private Spot spot(DelimitedText table, List<String> row) {
    double frame = number(table, row, columns.frame());
    if (!Double.isNaN(frame) && (frame != Math.rint(frame) || Math.abs(frame) > 1e15)) {
      throw text.problem(
          "expected a whole number for the frame, but found "
              + TextSource.quote(row.get(columns.frame())));
    }
    // Beside frame numbers, a column of clock times such as 12:30:05 is not needed.
    boolean timed =
        columns.time() >= 0
            && (columns.frame() < 0 || DelimitedText.isNumber(row.get(columns.time())));
    return new Spot(
        text.lineNumber(),
        columns.track() < 0 ? 0 : track(row.get(columns.track())),
        frame,
        timed ? number(table, row, columns.time()) : Double.NaN,
        number(table, row, columns.position().get(0)),
        number(table, row, columns.position().get(1)),
        number(table, row, columns.position().get(2)));
  }

  private double number(DelimitedText table, List<String> row, int column) {
    return column < 0 ? Double.NaN : table.number(row.get(column), columns.names().get(column));
  }

  private long track(String cell) {
    // Read as a decimal, 1,000 would merge with track 1.
    OptionalLong number =
        cell.matches("[1-9]\\d{0,2},\\d{3}") ? OptionalLong.empty() : Numerals.parseWhole(cell);
    return number.orElseGet(
        () -> namedTracks.computeIfAbsent(cell, name -> FIRST_NAMED_ID + namedTracks.size()));
  }

  /** Whether a row is a copy of the one before. One track in two places at once is refused. */
  private boolean repeats(Spot before, Spot spot) {
    if (before.track != spot.track) {
      return false;
    }
    if (Arrays.equals(
        new double[] {before.x, before.y, before.z}, new double[] {spot.x, spot.y, spot.z})) {
      text.notice("rows that occur twice count once");
      return true;
    }
    throw new UnreadableFileException(
        text.file(),
        "line " + spot.line,
        columns.track() < 0
            ? "several rows share a frame, but no column is named particle or track; link the positions into tracks first"
            : "expected one position per track and frame, but line "
                + before.line
                + " has another; give each branch of a split track, and each movie, its own ids");
  }
}
