package dev.jostle.verify;

import dev.jostle.plot.Plot;
import java.util.List;
import java.util.StringJoiner;

/** Draws the points behind the findings of a {@link WorkbenchReport}. */
final class ReportPlots {
  private static final String STEP = "dt / the problem's step";

  /** The colours repeat after so many curves, and later ones are dashed. */
  private static final int COLOURS = 10;

  private ReportPlots() {}

  static Plot of(Criterion criterion, List<Trial> trials) {
    boolean integrators = trials.stream().map(t -> t.name).distinct().count() > 1;
    boolean problems = trials.stream().map(t -> t.problem).distinct().count() > 1;
    Plot plot = Plot.empty();
    int curves = 0;
    for (Trial trial : trials) {
      for (Trial.Points points : trial.points) {
        if (points.criterion() == criterion) {
          StringJoiner name = new StringJoiner(", ");
          if (integrators || !problems) {
            name.add(trial.name);
          }
          if (problems) {
            name.add(trial.problem.name());
          }
          if (trial.problem.averages().size() > 1 && !points.label().isEmpty()) {
            name.add(points.label());
          }
          plot = plot.and(name.toString(), points.x(), points.y());
          boolean scatter = criterion == Criterion.DRIFT || criterion == Criterion.COVARIANCE;
          plot =
              scatter ? plot.points() : curves++ < COLOURS ? plot.linesAndPoints() : plot.dashed();
        }
      }
    }
    Trial first = trials.get(0);
    String subject =
        problems ? (integrators ? "" : ": " + first.name) : ": " + first.problem.name();
    return dressed(criterion, plot).title(criterion + subject);
  }

  private static Plot dressed(Criterion criterion, Plot plot) {
    return switch (criterion) {
      case EQUILIBRIUM ->
          plot.horizontal("exact", 0).logX().labels(STEP, "bias / standard deviation");
      case DRIFT -> diagonal(plot).labels("exact drift / its size", "measured drift / that size");
      case COVARIANCE ->
          diagonal(plot)
              .labels("exact covariance / variance", "measured covariance / that variance");
      case WEAK_ORDER ->
          plot.logLog().labels(STEP, "change of the average at dt/2 (its own units)");
      case STRONG_ORDER ->
          plot.logLog().labels(STEP, "rms change of the path at dt/2 (lengths and angles)");
      case STABLE_STEP -> plot.logX().labels(STEP, "fraction of runs that survive");
      case COST ->
          plot.logLog()
              .labels(
                  "seconds per unit of simulated time", "bias of the step / standard deviation");
    };
  }

  private static Plot diagonal(Plot plot) {
    return plot.theory("exact", x -> x, -1, 1);
  }
}
