package dev.jostle.sim;

import dev.jostle.math.Blas;
import dev.jostle.model.Tabular;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** One real step, opened up into its stages. A name that recurs is numbered: "forces 2". */
public final class Explanation implements Tabular {
  private final long step;
  private final String integrator;
  private final Map<String, Stage> stages = new LinkedHashMap<>();

  Explanation(long step, String integrator) {
    this.step = step;
    this.integrator = integrator;
  }

  void add(String name, double[] values, boolean perParticle) {
    String unique = Names.unique(name, stages.keySet());
    stages.put(unique, new Stage(unique, values, perParticle));
  }

  /** The number of this step, counting from 1. */
  public long step() {
    return step;
  }

  /** The name of the integrator. */
  public String integrator() {
    return integrator;
  }

  /** The stages in the order in which they happened. */
  public List<Stage> stages() {
    return List.copyOf(stages.values());
  }

  public Stage stage(String name) {
    return Names.lookUp("stage", name, stages);
  }

  /** A row per stage: its number of values, their root mean square and the largest magnitude. */
  @Override
  public Table table() {
    StringColumn names = StringColumn.create("stage");
    IntColumn counts = IntColumn.create("values");
    DoubleColumn rms = DoubleColumn.create("rms");
    DoubleColumn largest = DoubleColumn.create("largest");
    for (Stage stage : stages.values()) {
      double[] values = stage.values();
      names.append(stage.name());
      counts.append(values.length);
      rms.append(Blas.norm(values) / Math.sqrt(values.length));
      largest.append(Arrays.stream(values).map(Math::abs).max().orElse(Double.NaN));
    }
    return Table.create("step " + step + " of " + integrator, names, counts, rms, largest);
  }

  @Override
  public String toString() {
    return table().toString();
  }
}
