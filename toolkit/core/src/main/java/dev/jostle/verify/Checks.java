package dev.jostle.verify;

import static java.util.stream.Collectors.joining;

import dev.jostle.math.Estimate;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Tabular;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.ToDoubleFunction;
import tech.tablesaw.api.BooleanColumn;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * A table of measurements against expected values. Each call adds a row and returns this table.
 *
 * <pre>{@code
 * new Checks()
 *     .theory("D", kT / zeta, diffusion)          // within 4 standard errors
 *     .paper("Rg", 2.31, size, 0.005)             // within 4 standard errors + 0.005
 *     .reference("mobility", exact, value, 1e-9)  // deterministic, within 1e-9
 * }</pre>
 *
 * <p>A row passes if |measured &minus; expected| &le; tolerance, and never if one of these is not
 * finite. Nor does it pass if its standard error exceeds the expected value plus the biases, since
 * such a measurement agrees with anything. {@link #withErrorAtMost} sets another cap, which an
 * expected value of zero needs in order to have one. The method's name is the row's source:
 *
 * <ul>
 *   <li>{@code paper}: a published value;
 *   <li>{@code theory}: a formula;
 *   <li>{@code reference}: an independent calculation;
 *   <li>{@code control}: the error that a wrong scheme is predicted to show;
 *   <li>{@code disputed}: a published value that does not reproduce. It does not fail the table.
 * </ul>
 */
public final class Checks implements Tabular {
  private static final double STANDARD_ERRORS = 4;
  private static final List<String> SOURCES =
      List.of("paper", "theory", "reference", "control", "disputed");

  private record Row(
      String quantity,
      String source,
      double expected,
      Estimate measured,
      double tolerance,
      double excess,
      double error,
      double cap) {
    boolean passed() {
      return Double.isFinite(excess)
          && Double.isFinite(tolerance)
          && excess <= tolerance
          && error <= cap;
    }

    Row withCap(double other) {
      return new Row(quantity, source, expected, measured, tolerance, excess, error, other);
    }
  }

  private final List<Row> rows = new CopyOnWriteArrayList<>();

  /** An empty table. */
  public Checks() {}

  /** A published value, within 4 standard errors plus the stated biases, if any. */
  public Checks paper(String quantity, double expected, Estimate measured, double... bias) {
    return add("paper", quantity, exact(expected), measured, bias);
  }

  /** A published value against a deterministic one. */
  public Checks paper(String quantity, double expected, double measured, double tolerance) {
    return paper(quantity, expected, exact(measured), tolerance);
  }

  /** A formula, within 4 standard errors plus the stated biases, if any. */
  public Checks theory(String quantity, double expected, Estimate measured, double... bias) {
    return add("theory", quantity, exact(expected), measured, bias);
  }

  /** A formula against a deterministic value. */
  public Checks theory(String quantity, double expected, double measured, double tolerance) {
    return theory(quantity, expected, exact(measured), tolerance);
  }

  /** An independent calculation, within 4 standard errors plus the stated biases, if any. */
  public Checks reference(String quantity, double expected, Estimate measured, double... bias) {
    return add("reference", quantity, exact(expected), measured, bias);
  }

  /** An independent calculation against a deterministic value. */
  public Checks reference(String quantity, double expected, double measured, double tolerance) {
    return reference(quantity, expected, exact(measured), tolerance);
  }

  /** What a wrong scheme should give, within 4 standard errors plus the stated biases, if any. */
  public Checks control(String quantity, double expected, Estimate measured, double... bias) {
    return add("control", quantity, exact(expected), measured, bias);
  }

  /** What a wrong scheme should give, against a deterministic value. */
  public Checks control(String quantity, double expected, double measured, double tolerance) {
    return control(quantity, expected, exact(measured), tolerance);
  }

  /** A published value in doubt, within 4 standard errors plus the stated biases, if any. */
  public Checks disputed(String quantity, double expected, Estimate measured, double... bias) {
    return add("disputed", quantity, exact(expected), measured, bias);
  }

  /** A published value in doubt, against a deterministic one. */
  public Checks disputed(String quantity, double expected, double measured, double tolerance) {
    return disputed(quantity, expected, exact(measured), tolerance);
  }

  /**
   * A row whose expected value has an error too. The tolerance is 4 standard errors of the
   * difference, plus the stated biases.
   */
  public Checks add(
      String source, String quantity, Estimate expected, Estimate measured, double... bias) {
    Estimate difference = measured.minus(expected);
    double tolerance = STANDARD_ERRORS * difference.error();
    for (double part : bias) {
      tolerance += Require.nonNegative("the tolerance or bias of " + quantity, part);
    }
    double excess = Math.abs(difference.value());
    return row(source, quantity, expected.value(), measured, difference.error(), tolerance, excess);
  }

  /** A one-sided row, which passes unless the value is over 4 standard errors above the limit. */
  public Checks atMost(String source, String quantity, double limit, Estimate measured) {
    double slack = STANDARD_ERRORS * measured.error();
    return row(
        source,
        quantity + " (at most)",
        limit,
        measured,
        measured.error(),
        slack,
        measured.value() - limit);
  }

  /** A one-sided row for a deterministic value. */
  public Checks atMost(String source, String quantity, double limit, double measured) {
    return atMost(source, quantity, limit, exact(measured));
  }

  /** A one-sided row, which passes unless the value is over 4 standard errors below the limit. */
  public Checks atLeast(String source, String quantity, double limit, Estimate measured) {
    double slack = STANDARD_ERRORS * measured.error();
    return row(
        source,
        quantity + " (at least)",
        limit,
        measured,
        measured.error(),
        slack,
        limit - measured.value());
  }

  /** A one-sided row for a deterministic value. */
  public Checks atLeast(String source, String quantity, double limit, double measured) {
    return atLeast(source, quantity, limit, exact(measured));
  }

  /** Replaces the last row's cap on its standard error, above which the row fails. */
  public Checks withErrorAtMost(double cap) {
    if (rows.isEmpty()) {
      throw new IllegalStateException("withErrorAtMost applies to the last row; add a row first");
    }
    int last = rows.size() - 1;
    rows.set(last, rows.get(last).withCap(Require.positive("the cap on the error", cap)));
    return this;
  }

  private static Estimate exact(double value) {
    return new Estimate(value, 0);
  }

  private Checks row(
      String source,
      String quantity,
      double expected,
      Estimate measured,
      double error,
      double tolerance,
      double excess) {
    if (!SOURCES.contains(Require.present("source", source))) {
      throw new IllegalArgumentException("source is \"" + source + "\"; choose from " + SOURCES);
    }
    Require.present("quantity", quantity);
    double bias = tolerance - STANDARD_ERRORS * error;
    double cap = expected == 0 ? Double.POSITIVE_INFINITY : Math.abs(expected) + bias;
    rows.add(new Row(quantity, source, expected, measured, tolerance, excess, error, cap));
    return this;
  }

  /** The quantities of the rows that failed and are not disputed. */
  public List<String> failures() {
    return rows.stream()
        .filter(row -> !row.passed() && !row.source().equals("disputed"))
        .map(Row::quantity)
        .toList();
  }

  /** The columns quantity, source, expected, measured, error, tolerance and passed. */
  @Override
  public Table table() {
    BooleanColumn passed = BooleanColumn.create("passed");
    rows.forEach(row -> passed.append(row.passed()));
    return Table.create(
        "Checks",
        StringColumn.create("quantity", rows.stream().map(Row::quantity)),
        StringColumn.create("source", rows.stream().map(Row::source)),
        column("expected", Row::expected),
        column("measured", row -> row.measured().value()),
        column("error", row -> row.measured().error()),
        column("tolerance", Row::tolerance),
        passed);
  }

  private DoubleColumn column(String name, ToDoubleFunction<Row> value) {
    return DoubleColumn.create(name, rows.stream().mapToDouble(value));
  }

  /**
   * The table in full precision. A quantity that looks like a formula starts with an apostrophe.
   */
  public String csv() {
    return rows.stream()
        .map(
            row ->
                String.join(
                    ",",
                    field(row.quantity()),
                    row.source(),
                    String.valueOf(row.expected()),
                    String.valueOf(row.measured().value()),
                    String.valueOf(row.measured().error()),
                    String.valueOf(row.tolerance()),
                    row.passed() + "\n"))
        .collect(joining("", "quantity,source,expected,measured,error,tolerance,passed\n", ""));
  }

  private static String field(String text) {
    String inert = text.matches("(?s)\\s*[-=+@].*") ? "'" + text : text;
    return inert.matches("[^\",;\r\n]*") ? inert : '"' + inert.replace("\"", "\"\"") + '"';
  }

  @Override
  public String toString() {
    return csv();
  }
}
