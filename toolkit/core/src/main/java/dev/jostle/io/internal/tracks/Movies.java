package dev.jostle.io.internal.tracks;

import dev.jostle.io.internal.Source;
import dev.jostle.io.internal.TextSource;
import dev.jostle.io.internal.table.DelimitedText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Keeps apart the tracks of several recordings in one table, where they use the same ids. */
final class Movies {
  private static final Pattern NAME =
      Pattern.compile(
          "(movie|video|film|recording|file|fov|field|fieldofview|experiment|exp|sample|run|replicate|replica"
              + "|dataset|series|scene|well|trial|condition)(id|n|no|nr|num|number|index|idx|name)?");

  /** The columns that tell recordings apart; none if every id is in one recording only. */
  private final List<Integer> telling = new ArrayList<>();

  private final Map<Integer, String> current = new HashMap<>();
  private final Map<List<Object>, Long> ids = new HashMap<>();

  Movies(Source source, TrackColumns columns) {
    List<String> names = columns.shape().names();
    var choice = source.options.columns;
    IntStream.range(0, names.size())
        .filter(
            c ->
                choice.has("movie")
                    ? c == choice.find("movie", names)
                    : !choice.covers(c, names)
                        && NAME.matcher(Heading.of(names.get(c)).word()).matches())
        .filter(c -> splitsTracks(source, columns, c))
        .forEach(telling::add);
    if (!telling.isEmpty()) {
      source.notice(
          "the same ids occur under several values of "
              + telling.stream().map(c -> TextSource.quote(names.get(c))).toList()
              + ", so these count as different movies, and the tracks are numbered anew; remove drift from each movie apart");
    }
  }

  /** Moves on to a row. An empty cell continues the one above, as merged cells do. */
  void enter(List<String> row) {
    telling.stream().filter(c -> !row.get(c).isEmpty()).forEach(c -> current.put(c, row.get(c)));
  }

  /** The id of a track in the current row, which no track of another recording has. */
  long id(long track) {
    return telling.isEmpty()
        ? track
        : ids.computeIfAbsent(List.of(track, Map.copyOf(current)), key -> (long) ids.size());
  }

  /** A column whose values seldom last beyond one frame names images, not recordings. */
  private static boolean splitsTracks(Source source, TrackColumns columns, int column) {
    var group = columns.groups().get(0);
    int clock = group.frame() >= 0 ? group.frame() : group.time();
    Map<List<String>, String> starts = new HashMap<>();
    Set<List<String>> lasting = new HashSet<>();
    String movie = "";
    try (TextSource text = source.preview()) {
      DelimitedText table = columns.rows(text, source);
      for (List<String> row; (row = table.nextRow()) != null; ) {
        String track = columns.track() < 0 ? "0" : row.get(columns.track());
        if (DelimitedText.isMissing(track)
            || track.matches("-1(\\.0*)?")
            || (!columns.isWide() && !DelimitedText.isNumber(row.get(group.x())))) {
          continue;
        }
        movie = row.get(column).isEmpty() ? movie : row.get(column);
        List<String> part = List.of(track, movie);
        String now = clock < 0 ? Long.toString(text.lineNumber()) : row.get(clock);
        if (!starts.computeIfAbsent(part, key -> now).equals(now)) {
          lasting.add(part);
        }
      }
    }
    long tracks = starts.keySet().stream().map(part -> part.get(0)).distinct().count();
    return starts.size() > tracks && 4L * lasting.size() > starts.size();
  }
}
