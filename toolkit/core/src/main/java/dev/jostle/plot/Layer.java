package dev.jostle.plot;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** One thing that a {@link Plot} was asked to show. An empty name stays out of the legend. */
sealed interface Layer {
  /** How a series is drawn. */
  enum Style {
    LINES,
    POINTS,
    LINES_AND_POINTS,
    BARS;

    boolean hasLines() {
      return this == LINES || this == LINES_AND_POINTS;
    }

    boolean hasPoints() {
      return this == POINTS || this == LINES_AND_POINTS;
    }
  }

  /** Measured values. With categories, x counts them from 0. */
  record Series(String name, Samples samples, Style style, boolean dashed, List<String> categories)
      implements Layer {
    private static final int FEW = 40;

    /** In the style that suits the values. */
    static Series of(String name, Samples samples) {
      Style style = Style.LINES;
      if (!samples.isMonotonic() || (samples.size() <= FEW && samples.hasErrors())) {
        style = Style.POINTS;
      } else if (samples.size() <= FEW) {
        style = Style.LINES_AND_POINTS;
      }
      return new Series(name, samples, style, false, List.of());
    }

    Series named(String newName) {
      return new Series(newName, samples, style, dashed, categories);
    }

    Series styled(Style newStyle, boolean newDashed) {
      return new Series(name, samples, newStyle, newDashed, categories);
    }
  }

  /** A function. Ends that are NaN follow the data. */
  record Curve(String name, DoubleUnaryOperator function, double from, double to)
      implements Layer {}

  /** A reference line across the whole plot. */
  record Rule(String name, double value, boolean vertical) implements Layer {}

  /** The vectors (u, v) at the points (x, y). */
  record Arrows(Samples tails, Samples vectors) implements Layer {}

  /** A heat map. */
  record Heat(String name, Raster raster) implements Layer {}
}
