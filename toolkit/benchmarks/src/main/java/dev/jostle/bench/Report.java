package dev.jostle.bench;

import java.io.PrintStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.OptionalDouble;

/** Prints rows of CSV as they are measured. A ratio above 1 always means that Jostle wins. */
final class Report {
  static final String HEADER = "benchmark,size,threads,unit,jostle,peer,peer_value,ratio";

  private final PrintStream out;

  Report(PrintStream out) {
    this.out = out;
  }

  /** A row in a unit where more is better, such as {@code Mpairs/s}. */
  Row rate(String benchmark, long size, int threads, String unit, double jostle) {
    return new Row(benchmark, size, threads, unit, jostle, true);
  }

  /** A row in a unit where less is better, such as {@code ms/step}. */
  Row cost(String benchmark, long size, int threads, String unit, double jostle) {
    return new Row(benchmark, size, threads, unit, jostle, false);
  }

  /** Jostle's half of a row, which {@code beside} or {@code alone} completes and prints. */
  final class Row {
    private final String start;
    private final double jostle;
    private final boolean moreIsBetter;

    private Row(
        String benchmark,
        long size,
        int threads,
        String unit,
        double jostle,
        boolean moreIsBetter) {
      this.start =
          String.join(",", text(benchmark), "" + size, "" + threads, text(unit), number(jostle));
      this.jostle = jostle;
      this.moreIsBetter = moreIsBetter;
    }

    void beside(String peer, double value) {
      double ratio = moreIsBetter ? jostle / value : value / jostle;
      out.println(String.join(",", start, text(peer), number(value), number(ratio)));
    }

    /** Leaves the peer's columns empty if it could not be measured. */
    void beside(String peer, OptionalDouble value) {
      value.ifPresentOrElse(measured -> beside(peer, measured), this::alone);
    }

    void alone() {
      out.println(start + ",,,");
    }
  }

  private static String text(String field) {
    return field.contains(",") || field.contains("\"")
        ? '"' + field.replace("\"", "\"\"") + '"'
        : field;
  }

  private static String number(double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException("a measurement is " + value);
    }
    return new BigDecimal(value).round(new MathContext(4)).stripTrailingZeros().toPlainString();
  }
}
