package dev.jostle.io.internal.gromacs;

import dev.jostle.io.internal.Source;
import dev.jostle.io.internal.TextSource;
import dev.jostle.io.internal.table.DelimitedText;
import dev.jostle.io.internal.table.NumberTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/** The tables that GROMACS writes for Grace, whose lines with @ name the columns. */
public final class XvgReader {
  private static final Pattern LABEL =
      Pattern.compile(
          "(?i)@\\s*+(?:([xy])axis\\s++label|s(\\d{1,4})\\s++legend|legend\\s++string\\s++(\\d{1,4}))\\s++\"(.*)\"\\s*");

  private XvgReader() {}

  public static boolean recognizes(Source source) {
    try (TextSource text = source.preview()) {
      while (text.lineNumber() < DelimitedText.PREAMBLE && text.nextData() && !text.isNumber(0)) {
        if (text.word(0).matches("(?i)@(type|target|title|[xy]axis)?")) {
          return true;
        }
      }
      return false;
    }
  }

  /** A table for each set; a line with an ampersand ends one. */
  public static List<Table> read(Source source) {
    Map<String, String> labels = new HashMap<>();
    List<Table> sets = new ArrayList<>();
    NumberTable rows = null;
    try (TextSource text = source.text()) {
      while (text.nextFilled()) {
        Matcher label =
            LABEL.matcher(text.word(0).startsWith("@") ? text.line().replace('\u00a0', ' ') : "");
        if (label.matches()) {
          String key =
              label.group(1) != null ? label.group(1) : label.group(label.group(2) != null ? 2 : 3);
          labels.put(
              key.toLowerCase(Locale.ROOT), label.group(4).replaceAll("\\\\[SsN]", "").strip());
        } else if (text.is(0, "&")) {
          rows = null;
        } else if (text.isNumber(0) || (rows != null && !text.word(0).matches("[@#].*"))) {
          if (rows == null) {
            rows =
                new NumberTable(
                    text, names(labels, text.words(), sets.size()), "set " + (sets.size() + 1));
            sets.add(rows.table());
          }
          if (text.isTerminated() || text.words() >= rows.width()) {
            rows.add(List.of());
          }
          text.noticeIfUnterminated();
        }
      }
    }
    if (sets.isEmpty()) {
      throw source.problem("expected rows of numbers, but found none");
    }
    return sets;
  }

  private static List<String> names(Map<String, String> labels, int width, int set) {
    return IntStream.range(0, width)
        .mapToObj(
            c ->
                c == 0
                    ? labels.getOrDefault("x", "x")
                    : labels.getOrDefault(
                        Integer.toString(width == 2 ? set : c - 1), labels.getOrDefault("y", "y")))
        .toList();
  }
}
