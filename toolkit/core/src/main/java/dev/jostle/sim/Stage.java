package dev.jostle.sim;

import dev.jostle.math.Vectors;
import dev.jostle.model.Tabular;
import java.util.Arrays;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/** One named quantity within an explained step. */
public final class Stage implements Tabular {
  private final String name;
  private final double[] values;
  private final boolean perParticle;

  Stage(String name, double[] values, boolean perParticle) {
    this.name = name;
    this.values = values.clone();
    this.perParticle = perParticle;
  }

  public String name() {
    return name;
  }

  /** Whether this is one vector per particle. */
  public boolean isPerParticle() {
    return perParticle;
  }

  /** A copy of the numbers; for vectors, all x, then all y, then all z. */
  public double[] values() {
    return values.clone();
  }

  /** The first number, for a stage that is a count. */
  public double value() {
    return values[0];
  }

  public Vectors vectors() {
    if (!perParticle) {
      throw new IllegalArgumentException(name + " is not a vector per particle; use values()");
    }
    return Vectors.wrap(values());
  }

  /** Columns particle, x, y, z; or index, value. */
  @Override
  public Table table() {
    int n = perParticle ? values.length / 3 : values.length;
    int[] rows = IntStream.range(0, n).toArray();
    Table table = Table.create(name, IntColumn.create(perParticle ? "particle" : "index", rows));
    String[] columns = perParticle ? new String[] {"x", "y", "z"} : new String[] {"value"};
    for (int c = 0; c < columns.length; c++) {
      table.addColumns(
          DoubleColumn.create(columns[c], Arrays.copyOfRange(values, c * n, (c + 1) * n)));
    }
    return table;
  }

  @Override
  public String toString() {
    return table().toString();
  }
}
