package dev.jostle.verify;

import dev.jostle.model.Tabular;
import dev.jostle.plot.ResultTable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import tech.tablesaw.api.Table;

/**
 * What {@link Workbench#inspect} found of a mobility and of forces: a row for each property of each
 * part, with the worst of the configurations that were tried.
 */
public final class Inspection implements Tabular {
  private static final List<Verdict> GRAVITY =
      List.of(Verdict.NOT_APPLICABLE, Verdict.NOT_RESOLVED, Verdict.RIGHT, Verdict.WRONG);

  private record Row(String part, String property, Verdict verdict, double miss, String note) {
    /** Of several faults the first counts, which is the nearest to what the user gave. */
    Row worse(Row later) {
      int rise = GRAVITY.indexOf(later.verdict) - GRAVITY.indexOf(verdict);
      return rise > 0 || (rise == 0 && verdict == Verdict.RIGHT && later.miss > miss)
          ? later
          : this;
    }
  }

  /** Takes the findings about one part in one configuration. */
  final class Sheet {
    private final String part;
    private final String place;

    private Sheet(String part, String place) {
      this.part = part;
      this.place = place;
    }

    boolean isAsGiven() {
      return place.isEmpty();
    }

    /** A relative difference that must not exceed the tolerance. */
    boolean judge(String property, double miss, double tolerance, Supplier<String> symptom) {
      boolean right = miss <= tolerance;
      add(property, right ? Verdict.RIGHT : Verdict.WRONG, miss, right ? "" : symptom.get());
      return right;
    }

    void skip(String property, String why) {
      add(property, Verdict.NOT_APPLICABLE, Double.NaN, why);
    }

    void add(String property, Verdict verdict, double miss, String note) {
      String where = verdict == Verdict.WRONG && !isAsGiven() ? " (" + place + ")" : "";
      rows.merge(
          List.of(part, property),
          new Row(part, property, verdict, miss, note + where),
          Row::worse);
    }
  }

  private final Map<List<String>, Row> rows = new LinkedHashMap<>();

  Inspection() {}

  /**
   * @param place the configuration in words, or nothing for the given one
   */
  Sheet sheet(String part, String place) {
    return new Sheet(part, place);
  }

  /** Each fault as "part, property: symptom". */
  public List<String> faults() {
    return rows.values().stream()
        .filter(row -> row.verdict == Verdict.WRONG)
        .map(row -> row.part + ", " + row.property + ": " + row.note)
        .toList();
  }

  /** The columns part, property, verdict, miss (the largest relative difference) and note. */
  @Override
  public Table table() {
    ResultTable table = new ResultTable("part", "property", "verdict", "miss", "note");
    for (Row row : rows.values()) {
      table.add(row.part, row.property, row.verdict.toString(), row.miss, row.note);
    }
    return table.table().setName("Inspection: " + faults().size() + " wrong");
  }

  @Override
  public String toString() {
    return table().printAll();
  }

  static String format(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }
}
