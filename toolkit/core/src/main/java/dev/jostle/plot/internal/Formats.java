package dev.jostle.plot.internal;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers and users' text as they appear in pictures and pages. */
public final class Formats {
  private Formats() {}

  /** At most {@code digits} significant digits, with an exponent when very small or large. */
  public static String number(double value, int digits) {
    if (!Double.isFinite(value)) {
      return String.valueOf(value);
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (exponent >= -4 && exponent < 6) {
      return rounded.toPlainString();
    }
    return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  /** Text that neither a browser, nor Plotly, nor MathJax reads as markup. */
  public static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&#34;")
        .replace("$", "&#36;");
  }
}
