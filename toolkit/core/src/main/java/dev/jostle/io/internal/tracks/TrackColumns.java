package dev.jostle.io.internal.tracks;

import dev.jostle.io.UnreadableFileException;
import dev.jostle.io.internal.ColumnChoice;
import dev.jostle.io.internal.Limits;
import dev.jostle.io.internal.Options;
import dev.jostle.io.internal.Source;
import dev.jostle.io.internal.TextSource;
import dev.jostle.io.internal.table.DelimitedText;
import dev.jostle.io.internal.table.TableShape;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Which column of a tracking table holds what; negative if none. A table has one group of
 * coordinates, or one for each particle, side by side.
 */
record TrackColumns(TableShape shape, List<Group> groups, int track, int type) {
  record Group(int x, int y, int z, int frame, int time) {}

  private static final String ROLES = "id frame time x y z type movie";

  // Patterns for names without case, punctuation and units, in order of preference.
  private static final List<String> TRACK =
      List.of(
          "particle|tid|track(id|n|no|nr|num|number|index|idx)",
          "traj(ectory)?(id|index|idx|no|nr|number)?|track|(particle|bead|object|cell)(id|no|nr|number|index)|bead",
          "id");
  private static final List<String> FRAME =
      List.of("frames?(n|no|nr|num|number|id|index|idx)?", "slice(n|no)?|step|coords|timepoint");
  private static final List<String> TIME =
      List.of("positiont|time|t", "timestamp|elapsed(time)?", "datetime");
  private static final String PLACE =
      "(position|pos|centroid|center|centre|coord|coordinate|location)";

  /** A name of an axis or clock with the label of a particle before or after it. */
  private static final Pattern LABELLED =
      Pattern.compile("(?:(.*[ \\d]))?(x|y|z|t|time|frame)((?: |(?=\\d)).*)?");

  /**
   * The first line that names x, y and a frame or time, or else what the user says or the numbers
   * show.
   */
  static TrackColumns find(Source source) {
    ColumnChoice choice = source.options.columns;
    choice.requireAmong(source.file, ROLES);
    if (choice.isByPlace()) {
      TableShape shape = TableShape.of(source);
      choice.rename(source.file, shape.names());
      return of(source, shape, choice).requireComplete(source);
    }
    TrackColumns nearest = null;
    boolean empty = true;
    try (TextSource text = source.preview()) {
      for (; text.lineNumber() < DelimitedText.PREAMBLE && text.nextFilled(); empty = false) {
        for (char separator : DelimitedText.SEPARATORS.toCharArray()) {
          List<String> names = DelimitedText.header(text.line(), separator);
          if (names.size() < 2
              || names.size() > Limits.COLUMNS
              || names.stream().allMatch(DelimitedText::isNumber)
              || !choice.fits(names)) {
            continue;
          }
          TrackColumns columns =
              of(
                  source,
                  new TableShape(separator, names, text.lineNumber(), text.lineNumber() + 1),
                  choice);
          if (columns.hasPosition() && columns.hasClock()) {
            return columns;
          }
          if (columns.merit() > (nearest == null ? 0 : nearest.merit())) {
            nearest = columns;
          }
        }
      }
    }
    if (nearest != null) {
      return nearest.requireComplete(source);
    }
    if (!choice.isEmpty()) {
      throw source.problem(
          "no line has the columns "
              + choice.columns().values()
              + "; give their names as the header has them, or their places from 1");
    }
    Optional<TableShape> shape = TableShape.find(source);
    if (shape.isEmpty()) {
      throw source.problem(
          "expected a LAMMPS dump or data file, XYZ, GSD, DCD, XTC, GRO, PDB, VTF, H5MD, or a table with the"
              + " columns particle, frame, x and y"
              + (empty ? ", but the file is empty" : ""));
    }
    return of(source, shape.get(), UnnamedColumns.guess(source, shape.get()));
  }

  /** The rows of data in a text that is still at its start. */
  DelimitedText rows(TextSource text, Source source) {
    DelimitedText table = shape.rows(text, source.options.decimalComma);
    if (isWide()) {
      table.allowShortRows();
    }
    return table;
  }

  boolean isWide() {
    return groups.size() > 1;
  }

  String name(int column) {
    return shape.names().get(column);
  }

  private boolean hasPosition() {
    return groups.get(0).x >= 0 && groups.get(0).y >= 0;
  }

  private boolean hasClock() {
    return groups.get(0).frame >= 0 || groups.get(0).time >= 0;
  }

  private int merit() {
    return (hasPosition() ? 4 : 0) + (hasClock() ? 1 : 0) + (track >= 0 ? 1 : 0);
  }

  private TrackColumns requireComplete(Source source) {
    if (hasPosition() && (hasClock() || source.options.frameNumbers)) {
      return this;
    }
    throw source.problem(
        "expected a table with the columns particle, frame, x and y, but "
            + (shape.headerLine() > 0 ? "line " + shape.headerLine() : "it")
            + " lacks "
            + (hasPosition() ? "frame or time" : "x or y")
            + "; say which is which with "
            + Options.COLUMNS
            + (hasPosition()
                ? ", or count the rows with " + Options.FRAME_NUMBERS
                : ", as in x=2,y=3"));
  }

  private static TrackColumns of(Source source, TableShape shape, ColumnChoice choice) {
    List<String> names = shape.names();
    List<Heading> headings = new ArrayList<>(names.stream().map(Heading::of).toList());
    IntStream.range(0, names.size())
        .filter(c -> choice.covers(c, names))
        .forEach(c -> headings.set(c, new Heading("", "", false)));
    BiFunction<String, List<String>, Integer> column =
        (role, patterns) -> choice.has(role) ? choice.find(role, names) : first(headings, patterns);
    int track = column.apply("id", TRACK);
    Group single =
        new Group(
            column.apply("x", axis("x")),
            column.apply("y", axis("y")),
            column.apply("z", axis("z")),
            column.apply("frame", FRAME),
            column.apply("time", TIME));
    List<Group> groups = track >= 0 || choice.has("x") ? List.of() : sideBySide(headings, single);
    var columns =
        new TrackColumns(
            shape,
            groups.size() > 1 ? groups : List.of(single),
            track,
            column.apply("type", List.of("type")));
    if (!columns.isWide() && !choice.has("x") && columns.hasPosition() && columns.hasClock()) {
      columns.requireOneX(source, headings);
    }
    return columns;
  }

  /** Two columns such as x [px] and x [µm] leave the unit open. Of x and x_um, x is taken. */
  private void requireOneX(Source source, List<Heading> headings) {
    int x = groups.get(0).x;
    List<Integer> xs =
        IntStream.range(0, headings.size())
            .filter(k -> headings.get(k).word().equals(headings.get(x).word()))
            .boxed()
            .toList();
    String found =
        xs.stream().map(k -> TextSource.quote(name(k))).toList()
            + "; choose x and y with "
            + Options.COLUMNS;
    if (xs.stream().filter(k -> !headings.get(k).joined()).count() > 1) {
      throw new UnreadableFileException(
          source.file,
          "line " + shape.headerLine(),
          "expected one column for x, but found " + found);
    }
    if (xs.size() > 1) {
      source.notice("x is taken from " + TextSource.quote(name(x)) + ", of " + found);
    }
  }

  /**
   * The groups of a table such as t, x1, y1, x2, y2. Names may also repeat, or have the numbers
   * that pandas adds to repeated ones. Beside a plain x, a word such as that in "x error" is no
   * particle.
   */
  private static List<Group> sideBySide(List<Heading> headings, Group single) {
    Map<String, int[]> labelled = new LinkedHashMap<>();
    Map<String, Integer> repeats = new HashMap<>();
    Set<String> units = new HashSet<>();
    for (int c = 0; c < headings.size(); c++) {
      Matcher name = LABELLED.matcher(headings.get(c).key());
      if (name.matches()) {
        String label =
            (Objects.toString(name.group(1), "") + Objects.toString(name.group(3), ""))
                .replaceAll(PLACE + "| ", "");
        boolean quantity =
            label.matches(
                ".*(err|std|sigma|var|vel|speed|smooth|raw|corr|fit|min|max|width|size|force|acc).*|[vdfa]");
        if (!quantity && (single.x < 0 || label.matches("\\d*"))) {
          int role = List.of("x", "y", "z", "frame").indexOf(name.group(2));
          int[] group =
              labelled.computeIfAbsent(
                  label + "/" + repeats.merge(label + "/" + role, 1, Integer::sum),
                  key -> new int[] {-1, -1, -1, single.frame, single.time});
          group[role < 0 ? 4 : role] = c;
          units.add(role == 0 ? headings.get(c).unit() : null);
        }
      }
    }
    units.remove(null);
    return units.size() > 1
        ? List.of()
        : labelled.values().stream()
            .filter(g -> g[0] >= 0 && g[1] >= 0)
            .map(g -> new Group(g[0], g[1], g[2], g[3], g[4]))
            .toList();
  }

  private static List<String> axis(String axis) {
    return List.of(axis, PLACE + axis + "|" + axis + PLACE);
  }

  /** The column that fits the first pattern that any does. A plain x comes before x_um. */
  private static int first(List<Heading> headings, List<String> patterns) {
    return patterns.stream()
        .map(Pattern::compile)
        .flatMap(
            pattern ->
                IntStream.range(0, headings.size())
                    .filter(k -> pattern.matcher(headings.get(k).word()).matches())
                    .boxed()
                    .sorted(Comparator.comparing(k -> headings.get(k).joined())))
        .findFirst()
        .orElse(-1);
  }
}
