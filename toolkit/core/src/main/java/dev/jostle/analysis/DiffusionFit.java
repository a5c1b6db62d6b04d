package dev.jostle.analysis;

import dev.jostle.math.Estimate;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Tabular;
import dev.jostle.plot.Plot;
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

  /** The fitted line over its window, to lay over the plot of the MSD. */
  public Plot plot() {
    return Plot.empty().theory("fit", this::at, from, to).labels("time", "msd");
  }

  /**
   * The localisation noise σ per axis of a camera whose shutter is open for the time {@code
   * exposure} in each frame. Blur lowers the offset and leaves D alone: offset = 2 d (σ² − D
   * exposure / 3), after Savin and Doyle, Biophys. J. 88, 623 (2005). It is 0 if that square is
   * negative, and its error is what one error of the square would add.
   */
  public Estimate localizationNoise(double exposure) {
    Estimate blur = diffusion.times(Require.nonNegative("exposure", exposure) / 3);
    Estimate square = offset.times(0.5 / dimensions).plus(blur);
    double least = Math.max(0, square.value());
    return new Estimate(Math.sqrt(least), Math.sqrt(least + square.error()) - Math.sqrt(least));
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
