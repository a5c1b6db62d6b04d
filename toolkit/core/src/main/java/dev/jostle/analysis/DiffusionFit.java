package dev.jostle.analysis;

import dev.jostle.math.Estimate;
import dev.jostle.model.Tabular;
import java.io.Serializable;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * The line MSD = 2 d D t + offset in d dimensions, fitted between the times {@code from} and {@code
 * to}. Localisation noise σ per axis gives an offset of 2 d σ²; inertia gives a negative one.
 */
public record DiffusionFit(
    Estimate diffusion, Estimate offset, int dimensions, double from, double to)
    implements Tabular, Serializable {
  /** The fitted line at a time. */
  public double at(double time) {
    return 2 * dimensions * diffusion.value() * time + offset.value();
  }

  /** Columns quantity, value, error, from, to. */
  @Override
  public Table table() {
    return Table.create(
        "diffusion fit",
        StringColumn.create("quantity", "diffusion", "offset"),
        DoubleColumn.create("value", diffusion.value(), offset.value()),
        DoubleColumn.create("error", diffusion.error(), offset.error()),
        DoubleColumn.create("from", from, from),
        DoubleColumn.create("to", to, to));
  }
}
