package dev.jostle.io.internal.xyz;

import dev.jostle.io.internal.Numerals;
import dev.jostle.io.internal.Options;
import dev.jostle.io.internal.Source;
import dev.jostle.io.internal.TextSource;
import dev.jostle.io.internal.table.DelimitedText;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;

/** What the columns of an XYZ file hold if no Properties say so. */
final class PlainColumns {
  static final String USUAL = "species:s:1:pos:r:3";

  private static final int SAMPLE = 300;
  private static final Pattern WHOLE = Pattern.compile("\\d+");

  private PlainColumns() {}

  /** The Properties that the first lines of particles suggest, after this line of a count. */
  static String guess(Source source, long countLine, int count) {
    List<List<String>> rows = new ArrayList<>();
    try (TextSource text = source.preview()) {
      while (text.lineNumber() <= countLine && text.next()) {
        // The count and the comment are passed over.
      }
      while (rows.size() < Math.min(count, SAMPLE) && text.nextFilled()) {
        rows.add(text.allWords());
      }
    }
    int width = rows.stream().mapToInt(List::size).min().orElse(0);
    IntPredicate whole = c -> rows.stream().allMatch(row -> WHOLE.matcher(row.get(c)).matches());
    IntPredicate numeric = c -> rows.stream().allMatch(row -> DelimitedText.isNumber(row.get(c)));
    IntPredicate real =
        c -> numeric.test(c) && rows.stream().anyMatch(row -> !row.get(c).matches("[+-]?\\d+"));
    IntPredicate distinct =
        c ->
            whole.test(c) && rows.stream().map(row -> row.get(c)).distinct().count() == rows.size();
    String guess = USUAL;
    if (width >= 3
        && numeric.test(0)
        && numeric.test(1)
        && numeric.test(2)
        && (rows.stream().allMatch(row -> row.size() == 3)
            || rows.stream().anyMatch(row -> Numerals.parseWhole(row.get(0)).isEmpty()))) {
      guess = "pos:r:3";
    } else if (width >= 5 && real.test(2) && real.test(3) && numeric.test(4) && !real.test(1)) {
      guess =
          distinct.test(0)
              ? "id:i:1:type:i:1:pos:r:3"
              : distinct.test(1) && rows.size() > 1 ? "type:i:1:id:i:1:pos:r:3" : USUAL;
      if (guess.equals(USUAL) && rows.size() > 1) {
        guess = "species:s:1:other:s:1:pos:r:3";
      }
    }
    if (!guess.equals(USUAL)) {
      source.notice(
          "the columns are taken to be "
              + guess.replaceAll(":[sri]:\\d:?", " ").replace("pos ", "x y z")
              + "; if they are not, give "
              + Options.COLUMNS);
    }
    return guess;
  }
}
