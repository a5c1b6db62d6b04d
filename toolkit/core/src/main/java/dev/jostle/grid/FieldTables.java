package dev.jostle.grid;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** The tables of values at the sites of a grid. Solid sites are left out. */
final class FieldTables {
  private FieldTables() {}

  static String axisName(int axis) {
    return "xyz".substring(axis, axis + 1);
  }

  /** The chosen sites, with their coordinates other than {@code across}, which may be -1. */
  static Table of(String title, int across, IntPredicate chosen, ScalarField... fields) {
    Grid grid = fields[0].grid();
    int[] sites =
        IntStream.range(0, grid.sites()).filter(s -> !grid.isSolid(s) && chosen.test(s)).toArray();
    Table table = Table.create(title);
    for (int axis = 0; axis < 3; axis++) {
      int a = axis;
      if (axis != across) {
        table.addColumns(
            DoubleColumn.create(
                axisName(a), IntStream.of(sites).mapToDouble(s -> grid.position(s).get(a))));
      }
    }
    for (ScalarField field : fields) {
      table.addColumns(
          DoubleColumn.create(field.name(), IntStream.of(sites).mapToDouble(s -> field.data()[s])));
    }
    return table;
  }

  static Table slice(String title, int axis, double coordinate, ScalarField... fields) {
    Grid grid = fields[0].grid();
    int layer = grid.layer(axis, coordinate);
    return of(title, axis, site -> grid.index(site, axis) == layer, fields);
  }

  static Table profile(String title, int axis, ScalarField... fields) {
    Grid grid = fields[0].grid();
    int[] layers =
        IntStream.range(0, grid.sites())
            .filter(site -> !grid.isSolid(site))
            .map(site -> grid.index(site, Grid.requireAxis(axis)))
            .distinct()
            .sorted()
            .toArray();
    Table table =
        Table.create(
            title,
            DoubleColumn.create(
                axisName(axis),
                IntStream.of(layers)
                    .mapToDouble(k -> grid.position(k * grid.stride(axis)).get(axis))));
    for (ScalarField field : fields) {
      double[] means = field.layerMeans(axis);
      table.addColumns(
          DoubleColumn.create(field.name(), IntStream.of(layers).mapToDouble(k -> means[k])));
    }
    return table;
  }
}
