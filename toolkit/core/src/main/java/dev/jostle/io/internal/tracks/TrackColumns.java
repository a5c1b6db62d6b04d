package dev.jostle.io.internal.tracks;

import dev.jostle.io.UnreadableFileException;
import dev.jostle.io.internal.TextSource;
import dev.jostle.io.internal.table.DelimitedText;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** The header of a tracking table: its separator, and which column holds what; negative if none. */
record TrackColumns(
    char separator, List<String> names, List<Integer> position, int track, int frame, int time) {
  private static final String LENGTH_UNIT = "(um|μm|nm|mm|m|px|pix|pixels?|microns?)?";

  // Patterns for names without case, punctuation and bracketed units, in order of preference.
  private static final List<String> TRACK =
      List.of("particle|track(id|n|no|nr|number)", "traj(ectory)?(id)?|track|particleid", "id");
  private static final List<String> FRAME =
      List.of("frame(n|no|nr|number|id|index)?", "slice(n|no)?|step");
  private static final List<String> TIME = List.of("positiont|(time|t)(s|sec|ms|min)?");

  /** Moves to the first line that names x, y and a frame or time. */
  static TrackColumns find(TextSource text) {
    String nearest = null;
    while (text.lineNumber() < DelimitedText.PREAMBLE && text.nextFilled()) {
      for (char separator : DelimitedText.SEPARATORS.toCharArray()) {
        List<String> names = DelimitedText.header(text.line(), separator);
        List<String> keys = names.stream().map(TrackColumns::key).toList();
        List<Integer> position = List.of(axis(keys, "x"), axis(keys, "y"), axis(keys, "z"));
        var columns =
            new TrackColumns(
                separator,
                names,
                position,
                first(keys, TRACK),
                first(keys, FRAME),
                first(keys, TIME));
        boolean hasPosition = position.get(0) >= 0 && position.get(1) >= 0;
        if (hasPosition && (columns.frame >= 0 || columns.time >= 0)) {
          columns.requireDistinct(text, keys);
          return columns;
        }
        if (nearest == null && (hasPosition || columns.frame >= 0 || columns.track >= 0)) {
          nearest =
              "line " + text.lineNumber() + " lacks " + (hasPosition ? "frame or time" : "x or y");
        }
      }
    }
    throw new UnreadableFileException(
        text.file(),
        nearest != null
            ? "expected a table with the columns particle, frame, x and y, but " + nearest
            : "expected a LAMMPS dump or data file, XYZ, GSD, DCD, or a table with the columns"
                + " particle, frame, x and y"
                + (text.lineNumber() == 0 ? ", but the file is empty" : ""));
  }

  /** Two columns such as x [px] and x [µm] leave the unit open. */
  private void requireDistinct(TextSource text, List<String> keys) {
    List<String> xs =
        IntStream.range(0, keys.size())
            .filter(k -> keys.get(k).equals(keys.get(position.get(0))))
            .mapToObj(k -> TextSource.quote(names.get(k)))
            .toList();
    if (xs.size() > 1) {
      throw text.problem("expected one column for x, but found " + xs + "; remove all but one");
    }
  }

  private static String key(String name) {
    return Normalizer.normalize(name, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[(\\[].*|[^\\p{L}\\d]", "");
  }

  private static int axis(List<String> keys, String axis) {
    String named =
        "(position|pos|centroid|center)" + axis + "|" + axis + "(position|pos|coordinate)?";
    return first(keys, List.of(axis, "(" + named + ")" + LENGTH_UNIT));
  }

  private static int first(List<String> keys, List<String> patterns) {
    return patterns.stream()
        .flatMapToInt(
            pattern -> IntStream.range(0, keys.size()).filter(k -> keys.get(k).matches(pattern)))
        .findFirst()
        .orElse(-1);
  }
}
