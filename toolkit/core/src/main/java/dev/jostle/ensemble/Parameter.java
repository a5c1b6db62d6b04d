package dev.jostle.ensemble;

import dev.jostle.math.internal.Require;
import java.io.Serializable;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.columns.Column;

/** One axis of a sweep: its values, and the label that stands for each in tables and seeds. */
record Parameter(String name, List<String> labels, List<?> values) implements Serializable {
  private static final Set<String> RESERVED =
      Set.of("", "replica", "replicas", "seed", "failure", "failed");

  Parameter {
    requireName(name);
    Require.atLeast("the number of values of '" + name + "'", values.size(), 1);
    values.forEach(value -> Require.present("a value of '" + name + "'", value));
    Set<String> seen = new HashSet<>();
    for (String label : labels) {
      if (!seen.add(label)) {
        throw new IllegalArgumentException(
            "'"
                + name
                + "' has the value "
                + label
                + " twice; give each once, or name them with sweep(name, Map)");
      }
    }
    labels = List.copyOf(labels);
    values = List.copyOf(values);
  }

  static Parameter of(String name, List<?> values) {
    return new Parameter(name, values.stream().map(String::valueOf).toList(), values);
  }

  /** Refuses a name that the tables use for a column of their own. */
  static String requireName(String name) {
    if (RESERVED.contains(Require.present("name", name).strip().toLowerCase(Locale.ROOT))) {
      throw new IllegalArgumentException(
          "name is '" + name + "', which the table of results uses itself; choose another");
    }
    return name;
  }

  /** The column whose row r holds value number {@code choices[r]}. */
  Column<?> column(int[] choices) {
    Column<?> column;
    if (values.stream().allMatch(Integer.class::isInstance)) {
      column = IntColumn.create(name, values.toArray(Integer[]::new));
    } else if (values.stream().allMatch(Double.class::isInstance)) {
      column = DoubleColumn.create(name, values.toArray(Double[]::new));
    } else {
      column = StringColumn.create(name, labels);
    }
    return column.subset(choices);
  }
}
