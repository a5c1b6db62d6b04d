package dev.jostle.kernel;

import static dev.jostle.plot.internal.Formats.escape;
import static java.util.stream.Collectors.joining;

import dev.jostle.model.Frame;
import dev.jostle.model.Particles;
import dev.jostle.model.Tabular;
import dev.jostle.model.Trajectory;
import dev.jostle.plot.Graphic;
import dev.jostle.plot.ResultTable;
import dev.jostle.sim.Explanation;
import dev.jostle.sim.Stage;
import dev.jostle.verify.Checks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.function.BiConsumer;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.dflib.jjava.jupyter.kernel.display.Renderer;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;
import tech.tablesaw.plotly.components.Figure;

/** How the value of a cell is shown. */
final class Displays {
  private static final String PLOTLY = "application/vnd.plotly.v1+json";
  private static final String CHECKS = "text/x-jostle-checks+csv";
  private static final int MOST_ROWS = 40;
  private static final int MOST_PARTICLES = 8;

  private Displays() {}

  static void register(Renderer renderer) {
    on(renderer, Table.class, Displays::table);
    on(renderer, Tabular.class, (result, out) -> table(result.table(), out));
    on(renderer, Column.class, (column, out) -> table(Table.create(column), out));
    on(renderer, Particles.class, Displays::particles);
    on(renderer, Trajectory.class, Displays::trajectory);
    on(renderer, Explanation.class, Displays::explanation);
    on(renderer, Checks.class, Displays::checks);
    on(renderer, Exercise.Mark.class, Displays::mark);
    on(renderer, Graphic.class, Displays::graphic);
    on(
        renderer,
        Figure.class,
        (figure, out) -> out.putData(PLOTLY, TablesawFigures.plotly(figure)));
    on(renderer, Catalog.class, Displays::catalog);
    on(renderer, double[].class, Displays::array);
  }

  private static <T> void on(
      Renderer renderer, Class<T> type, BiConsumer<? super T, DisplayData> show) {
    renderer
        .createRegistration(type)
        .preferring("text/html")
        .register((value, context) -> show.accept(value, context.getOutputContainer()));
  }

  private static void sheet(Sheet sheet, DisplayData out) {
    out.putHTML(sheet.html());
    out.putText(sheet.text());
  }

  private static void table(Table table, DisplayData out) {
    sheet(Sheet.of(table.name(), table, MOST_ROWS), out);
  }

  private static void particles(Particles particles, DisplayData out) {
    sheet(Sheet.of(particles.toString(), particles.table(), MOST_PARTICLES), out);
  }

  private static void catalog(Catalog catalog, DisplayData out) {
    sheet(Sheet.of(catalog.table().name(), catalog.table(), Integer.MAX_VALUE), out);
  }

  private static void array(double[] values, DisplayData out) {
    String end = values.length > MOST_ROWS ? ", …] (" + values.length + " values)" : "]";
    out.putText(
        Arrays.stream(values)
            .limit(MOST_ROWS)
            .mapToObj(value -> Sheet.number(value, 6))
            .collect(joining(", ", "[", end)));
  }

  private static void trajectory(Trajectory trajectory, DisplayData out) {
    List<Frame> frames = trajectory.frames();
    ResultTable ends = new ResultTable("frame", "step", "time", "particles", "box");
    for (int i = 0; i < frames.size(); i += Math.max(1, frames.size() - 1)) {
      Frame frame = frames.get(i);
      ends.add(i, frame.step(), frame.time(), frame.size(), frame.box());
    }
    sheet(Sheet.of(trajectory.toString(), ends.table(), MOST_ROWS), out);
  }

  /** The summary, and under it each stage folded up. */
  private static void explanation(Explanation step, DisplayData out) {
    Table stages = step.table();
    Sheet summary = Sheet.of(stages.name(), stages, MOST_ROWS);
    StringBuilder html = new StringBuilder(summary.html());
    for (Stage stage : step.stages().stream().limit(MOST_ROWS).toList()) {
      html.append("<details class=\"mathjax_ignore tex2jax_ignore\"><summary>");
      html.append(escape(stage.name())).append("</summary>");
      html.append(Sheet.of("", stage.table(), MOST_PARTICLES).html()).append("</details>");
    }
    out.putHTML(html.toString());
    out.putText(summary.text());
  }

  /** Never cut, and with as many digits as each tolerance tells apart. */
  private static void checks(Checks checks, DisplayData out) {
    Table table = checks.table();
    List<List<String>> rows = new ArrayList<>();
    for (Row row : table) {
      double tolerance = row.getDouble("tolerance");
      double resolved = Math.log10(Math.abs(row.getDouble("expected")) / tolerance);
      int digits = Double.isFinite(resolved) ? (int) Math.max(4, Math.min(13, resolved + 3)) : 6;
      String miss = row.getString("source").equals("disputed") ? "no (disputed)" : "✗ FAILED";
      rows.add(
          List.of(
              row.getString("quantity"),
              row.getString("source"),
              Sheet.number(row.getDouble("expected"), digits),
              Sheet.number(row.getDouble("measured"), digits),
              Sheet.number(row.getDouble("error"), 2),
              Sheet.number(tolerance, 2),
              row.getBoolean("passed") ? "✓ yes" : miss));
    }
    int failed = checks.failures().size();
    String caption =
        "Checks: " + (failed == 0 ? "none" : failed) + " of " + rows.size() + " failed";
    List<Boolean> numeric = List.of(false, false, true, true, true, true, false);
    sheet(new Sheet(caption, table.columnNames(), numeric, rows, ""), out);
    out.putData(CHECKS, checks.csv());
  }

  private static void mark(Exercise.Mark mark, DisplayData out) {
    out.putText(mark.toString());
    out.putData(CHECKS, mark.checks().csv());
  }

  private static void graphic(Graphic graphic, DisplayData out) {
    out.putData(PLOTLY, graphic.plotly());
    out.putData("image/png", Base64.getEncoder().encodeToString(graphic.png()));
  }
}
