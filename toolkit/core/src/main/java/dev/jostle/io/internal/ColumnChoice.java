package dev.jostle.io.internal;

import dev.jostle.io.UnreadableFileException;
import dev.jostle.math.internal.Require;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What the user says that columns hold. Each role has a column's name, or its place from 1. The
 * first {@code listed} columns have no roles but these.
 */
public record ColumnChoice(Map<String, String> columns, int listed) {
  public static final ColumnChoice NONE = new ColumnChoice(Map.of(), 0);

  private static final Map<String, String> SYNONYMS =
      Map.of("particle", "id", "track", "id", "t", "time", "step", "frame");

  /** From entries such as "x=POS_X" and "x=3", or from roles in order, with "-" for no role. */
  public static ColumnChoice parse(String... entries) {
    Map<String, String> columns = new LinkedHashMap<>();
    String[] parts = String.join(",", Require.present("columns", entries)).split(",", -1);
    for (int k = 0; k < parts.length; k++) {
      String[] sides = parts[k].split("=", 2);
      String role = sides[0].strip().toLowerCase(Locale.ROOT);
      String column = sides.length == 2 ? sides[1].strip() : Integer.toString(k + 1);
      if (!role.matches("[-_]?")
          && (column.isEmpty() || columns.put(SYNONYMS.getOrDefault(role, role), column) != null)) {
        throw new IllegalArgumentException(
            "columns has '" + parts[k] + "'; give each role one column, as in x=2,y=3,frame=1");
      }
    }
    return new ColumnChoice(
        Collections.unmodifiableMap(columns),
        String.join("", parts).contains("=") ? 0 : parts.length);
  }

  public boolean isEmpty() {
    return columns.isEmpty();
  }

  public boolean has(String role) {
    return columns.containsKey(role);
  }

  /** Whether every column is given by its place, so that no header is needed. */
  public boolean isByPlace() {
    return !isEmpty() && columns.values().stream().allMatch(ColumnChoice::isPlace);
  }

  /** The index of a role's column; negative if it is not given, or not among these. */
  public int find(String role, List<String> names) {
    String column = columns.getOrDefault(role, "0");
    if (isPlace(column)) {
      return Integer.parseInt(column) <= names.size() ? Integer.parseInt(column) - 1 : -1;
    }
    return names.contains(column)
        ? names.indexOf(column)
        : IntStream.range(0, names.size())
            .filter(k -> names.get(k).equalsIgnoreCase(column))
            .findFirst()
            .orElse(-1);
  }

  /** Whether the user has spoken for a column, so that its name is not to be heeded. */
  public boolean covers(int column, List<String> names) {
    return column < listed
        || columns.keySet().stream().anyMatch(role -> find(role, names) == column);
  }

  public boolean fits(List<String> names) {
    return columns.keySet().stream().allMatch(role -> find(role, names) >= 0);
  }

  /** Refuses roles that a format does not have. They are separated by blanks. */
  public void requireAmong(Path file, String roles) {
    for (String role : columns.keySet()) {
      if (!List.of(roles.split(" ")).contains(role)) {
        throw new UnreadableFileException(
            file,
            "no column of this format has the role "
                + TextSource.quote(role)
                + "; give "
                + Options.COLUMNS
                + " some of "
                + roles.replace(" ", ", ")
                + ", as in x=2");
      }
    }
  }

  /** The names, with each chosen column named by its role and no other so. */
  public List<String> rename(Path file, List<String> names) {
    if (!fits(names)) {
      throw new UnreadableFileException(
          file,
          "expected the columns "
              + columns
              + ", but found "
              + names.size()
              + " named "
              + TextSource.quote(String.join(" ", names)));
    }
    List<String> renamed = new ArrayList<>(names);
    IntStream.range(0, names.size())
        .filter(c -> c < listed || has(names.get(c)))
        .forEach(c -> renamed.set(c, "-"));
    columns.keySet().forEach(role -> renamed.set(find(role, names), role));
    return renamed;
  }

  private static boolean isPlace(String column) {
    return column.matches("\\d{1,5}");
  }
}
