package dev.jostle.io.internal.tracks;

import dev.jostle.io.UnreadableFileException;
import dev.jostle.io.internal.Cell;
import dev.jostle.io.internal.Limits;
import dev.jostle.io.internal.Numerals;
import dev.jostle.io.internal.Options;
import dev.jostle.io.internal.Source;
import dev.jostle.io.internal.TextSource;
import dev.jostle.io.internal.table.ClockTimes;
import dev.jostle.io.internal.table.DelimitedText;
import dev.jostle.io.internal.tracks.TrackColumns.Group;
import dev.jostle.math.Vec3;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Stream;

/** The linked positions in one tracking table, with all lengths in one unit. */
final class SpotTable {
  private static final int EXTRA_HEADER_ROWS = 5;
  private static final int BYTES_PER_SPOT = 160;

  /** Tracks with names instead of numbers get ids from here on. */
  private static final long FIRST_NAMED_ID = 1_000_000_000L;

  /** The track of spots that were not linked. */
  private static final long UNLINKED = -1;

  final List<Spot> spots = new ArrayList<>();
  final boolean hasZ;

  private final Source source;
  private final TrackColumns columns;
  private final List<String> typeNames;
  private final String[] units;
  private final Map<String, Long> namedTracks = new HashMap<>();
  private final Map<Long, Long> rowsOfTrack = new HashMap<>();
  private final Movies movies;
  private long clockLine;
  private long plainTimeLine;
  private long incomplete;
  private long firstIncomplete;

  /** Reads a file. The names of types that it brings are added to those known. */
  SpotTable(Source source, List<String> typeNames) {
    this.source = source;
    this.typeNames = typeNames;
    columns = TrackColumns.find(source);
    movies = new Movies(source, columns);
    units =
        columns.shape().names().stream()
            .map(name -> Heading.of(name).unit())
            .toArray(String[]::new);
    try (TextSource text = source.text()) {
      read(text);
    }
    if (clockLine > 0) {
      countSeconds();
    }
    hasZ = spots.stream().anyMatch(spot -> !Double.isNaN(spot.position().z()));
    spots.removeIf(spot -> hasZ && Double.isNaN(spot.position().z()) && leaveOut(spot.line()));
    if (spots.isEmpty()) {
      throw source.problem("expected rows with a track, a frame and a position, but found none");
    }
    if (incomplete > 0) {
      source.notice(
          "rows without a track, frame or position are left out: "
              + incomplete
              + " in all, such as line "
              + firstIncomplete);
    }
    if (columns.isWide()) {
      source.notice(
          "the table has "
              + columns.groups().size()
              + " particles side by side, which get the ids 0, 1 and so on");
    }
    requireLinked();
  }

  /** The unit of x, or "". */
  String lengthUnit() {
    return units[columns.groups().get(0).x()];
  }

  /** The unit of the time, or "". */
  String timeUnit() {
    int column = columns.groups().get(0).time();
    return column < 0 || Double.isNaN(Heading.seconds(units[column])) ? "" : units[column];
  }

  /** What turns each coordinate into a unit, which is that of x in the first of several files. */
  Vec3 factors(String unit) {
    Group first = columns.groups().get(0);
    double[] factors = {1, 1, 1};
    int[] axes = {first.x(), first.y(), first.z()};
    for (int axis = 0; axis < (hasZ && !source.options.hasZScale() ? 3 : 2); axis++) {
      factors[axis] = axes[axis] < 0 ? 1 : Heading.lengthFactor(units[axes[axis]], unit);
      if (Double.isNaN(factors[axis])) {
        throw source.problem(
            "the column "
                + TextSource.quote(columns.name(axes[axis]))
                + " is in "
                + units[axes[axis]]
                + ", but x in "
                + unit
                + (axis == 2
                    ? "; give a factor for each with " + Options.Z_SCALE
                    : "; save them in one unit"));
      }
      if (factors[axis] != 1) {
        source.notice(
            "the column "
                + TextSource.quote(columns.name(axes[axis]))
                + " is converted from "
                + units[axes[axis]]
                + " to "
                + unit);
      }
    }
    return Cell.vector(factors);
  }

  private void read(TextSource text) {
    DelimitedText table = columns.rows(text, source);
    int rows = 0;
    for (List<String> row; (row = table.nextRow()) != null; rows++) {
      if (spots.isEmpty() && rows < EXTRA_HEADER_ROWS && isHeader(row)) {
        for (int c = 0; c < Math.min(units.length, row.size()); c++) {
          units[c] = units[c].isEmpty() ? Heading.unit(row.get(c)) : units[c];
        }
        continue;
      }
      movies.enter(row);
      for (int g = 0; g < columns.groups().size(); g++) {
        add(table, row, g, text.lineNumber());
      }
      if (!Limits.fitsHeap((long) spots.size() * BYTES_PER_SPOT)) {
        throw text.problem("the table has too many rows for " + Limits.heap());
      }
    }
    table.requireClearDecimals();
  }

  /** Rows of other names and of units have no number where positions and frames belong. */
  private boolean isHeader(List<String> row) {
    return columns.groups().stream()
        .flatMap(g -> Stream.of(g.x(), g.y(), g.frame(), g.time()))
        .noneMatch(column -> column >= 0 && DelimitedText.isNumber(row.get(column)));
  }

  private void add(DelimitedText table, List<String> row, int index, long line) {
    Group group = columns.groups().get(index);
    long track = columns.track() < 0 ? index : track(table, row.get(columns.track()));
    track = track == UNLINKED ? track : movies.id(track);
    double frame =
        group.frame() < 0
            ? Double.NaN
            : table.count(row.get(group.frame()), columns.name(group.frame()));
    if (!Double.isNaN(frame) && (frame != Math.rint(frame) || Math.abs(frame) > 1e15)) {
      throw new UnreadableFileException(
          source.file,
          "line " + line,
          "expected a whole number for the frame, but found "
              + TextSource.quote(row.get(group.frame()))
              + "; if that is a time, say so with "
              + Options.COLUMNS);
    }
    if (group.frame() < 0 && group.time() < 0) {
      frame = (double) (rowsOfTrack.merge(track, 1L, Long::sum) - 1);
    }
    double time = group.time() < 0 ? Double.NaN : time(table, row, group, line);
    Vec3 r =
        new Vec3(
            number(table, row, group.x()),
            number(table, row, group.y()),
            number(table, row, group.z()));
    if (track != UNLINKED
        && !Double.isNaN(r.x() + r.y() + (group.frame() < 0 && group.time() >= 0 ? time : frame))) {
      spots.add(
          new Spot(
              source.file,
              line,
              track,
              frame,
              time,
              r,
              columns.type() < 0 ? 0 : type(row.get(columns.type()))));
    } else if (!(columns.isWide() && Double.isNaN(r.x()) && Double.isNaN(r.y()))) {
      leaveOut(line);
    }
  }

  private double time(DelimitedText table, List<String> row, Group group, long line) {
    String cell = row.get(group.time());
    double seconds = ClockTimes.parse(cell);
    if (!Double.isNaN(seconds)) {
      clockLine = line;
      return seconds;
    }
    if (DelimitedText.isNumber(cell)) {
      plainTimeLine = line;
      return number(table, row, group.time());
    }
    // Beside frame numbers, a time that cannot be read is not needed.
    if (group.frame() >= 0 || DelimitedText.isMissing(cell)) {
      return Double.NaN;
    }
    throw new UnreadableFileException(
        source.file,
        "line " + line,
        "expected a finite number in the column "
            + TextSource.quote(columns.name(group.time()))
            + ", or a time such as 12:30:05.25 or 2024-01-31 12:30:05, but found "
            + TextSource.quote(cell)
            + "; write it so, or skip the column with "
            + Options.COLUMNS
            + " and count the rows with "
            + Options.FRAME_NUMBERS);
  }

  /** Turns dates and times of day into seconds from the first. */
  private void countSeconds() {
    if (plainTimeLine > 0) {
      throw source.problem(
          "line "
              + clockLine
              + " has a date or clock time, but line "
              + plainTimeLine
              + " a plain number; write all times in one way");
    }
    double[] times =
        ClockTimes.elapsed(
            spots.stream().mapToDouble(Spot::time).toArray(), k -> spots.get(k).track());
    for (int k = 0; k < times.length; k++) {
      spots.set(k, spots.get(k).at(times[k]));
    }
    columns.groups().stream()
        .filter(group -> group.time() >= 0)
        .forEach(group -> units[group.time()] = "s");
    source.notice("dates and clock times are read as seconds from the earliest");
  }

  private boolean leaveOut(long line) {
    firstIncomplete = incomplete++ == 0 ? line : firstIncomplete;
    return true;
  }

  private double number(DelimitedText table, List<String> row, int column) {
    return column < 0 ? Double.NaN : table.number(row.get(column), columns.name(column));
  }

  private long track(DelimitedText table, String cell) {
    if (DelimitedText.isMissing(cell)) {
      return UNLINKED;
    }
    OptionalLong number =
        DelimitedText.isNumber(cell)
            ? Numerals.parseWhole(table.withoutSeparators(cell, ""))
            : OptionalLong.empty();
    return number.orElseGet(
        () -> namedTracks.computeIfAbsent(cell, name -> FIRST_NAMED_ID + namedTracks.size()));
  }

  /** A type that is a small whole number keeps it. Types beyond the limit count as one. */
  private int type(String cell) {
    long number = cell.length() > 4 ? -1 : Numerals.parseWhole(cell).orElse(-1);
    while (typeNames.size() <= number) {
      typeNames.add(Integer.toString(typeNames.size()));
    }
    String name = number < 0 ? cell : Long.toString(number);
    if (!typeNames.contains(name) && typeNames.size() < Limits.COLUMNS) {
      typeNames.add(name);
    }
    return Math.max(0, typeNames.indexOf(name));
  }

  /** A column that numbers the rows, as in a list of localisations, makes no tracks. */
  private void requireLinked() {
    if (columns.track() >= 0
        && spots.stream().mapToLong(Spot::track).distinct().count() == spots.size()
        && spots.size() > 2
        && spots.stream()
                .map(spot -> Double.isNaN(spot.frame()) ? spot.time() : spot.frame())
                .distinct()
                .count()
            > 1) {
      throw source.problem(
          "no value of the column "
              + TextSource.quote(columns.name(columns.track()))
              + " occurs twice, so these positions are no tracks; link them first, or name the column of the"
              + " particle with "
              + Options.COLUMNS);
    }
  }
}
