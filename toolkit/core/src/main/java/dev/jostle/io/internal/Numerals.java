package dev.jostle.io.internal;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers in text, whatever the locale of the JVM. */
public final class Numerals {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?+(\\d++\\.?+\\d*+|\\.\\d++)([eE][+-]?+\\d{1,4})?");
  private static final Pattern GROUPED =
      Pattern.compile("[+−-]?[1-9]\\d{0,2}([,.'’\\p{Zs}])\\d{3}(?:\\1\\d{3})*+(?:([.,])\\d++)?");
  private static final int LONGEST = 400;
  private static final int EXACT_POWERS = 22;
  private static final double[] POWERS = new double[EXACT_POWERS + 1];

  static {
    POWERS[0] = 1;
    for (int k = 1; k < POWERS.length; k++) {
      POWERS[k] = 10 * POWERS[k - 1];
    }
  }

  private Numerals() {}

  /**
   * The value of a numeral, or NaN if the text is none. A decimal comma, Fortran's D exponent, a
   * typeset minus and full-width digits are understood.
   */
  public static double parse(String text) {
    String plain = plain(text);
    return plain == null ? Double.NaN : Double.parseDouble(plain);
  }

  /**
   * The value of a numeral whose thousands are separated beyond doubt, such as 1,234.5, 1.234,5, 1
   * 234 or 1,234,567; NaN for anything else.
   */
  public static double parseGrouped(String text) {
    Matcher parts = GROUPED.matcher(text.length() > LONGEST ? "" : text);
    if (!parts.matches()) {
      return Double.NaN;
    }
    String separator = parts.group(1);
    boolean several = text.indexOf(separator) != text.lastIndexOf(separator);
    boolean clear =
        parts.group(2) != null
            ? !parts.group(2).equals(separator)
            : several || !",.".contains(separator);
    return clear ? parse(text.replace(separator, "")) : Double.NaN;
  }

  /** The value of a whole number, which may be written as 12.0 or 1.2e1. */
  public static OptionalLong parseWhole(String text) {
    String plain = plain(text);
    try {
      return plain == null
          ? OptionalLong.empty()
          : OptionalLong.of(new BigDecimal(plain).longValueExact());
    } catch (ArithmeticException fractionOrTooLarge) {
      return OptionalLong.empty();
    }
  }

  /**
   * The correctly rounded value of a short ASCII numeral; NaN for anything else. Up to 15 digits
   * and a power of ten up to 22 are both exact in a double, so one operation rounds once.
   */
  static double parseQuickly(byte[] text, int from, int to) {
    int at = text[from] == '-' ? from + 1 : from;
    int first = at;
    long digits = 0;
    int point = -1;
    for (; at < to; at++) {
      int digit = text[at] - '0';
      if (digit >= 0 && digit <= 9) {
        digits = 10 * digits + digit;
      } else if (text[at] == '.' && point < 0) {
        point = at;
      } else {
        break;
      }
    }
    int count = at - first - (point < 0 ? 0 : 1);
    int power = (point < 0 ? 0 : point + 1 - at) + (at < to ? exponent(text, at, to) : 0);
    if (count == 0 || count > 18 || digits > 1L << 53 || Math.abs(power) > EXACT_POWERS) {
      return Double.NaN;
    }
    double value = power < 0 ? (double) digits / POWERS[-power] : (double) digits * POWERS[power];
    return first > from ? -value : value;
  }

  /** The value of a suffix such as e-05; one that is out of all range if it is anything else. */
  private static int exponent(byte[] text, int from, int to) {
    int refused = 9999;
    int first =
        from + 1 < to && (text[from + 1] == '-' || text[from + 1] == '+') ? from + 2 : from + 1;
    if ((text[from] != 'e' && text[from] != 'E') || first == to || to - first > 3) {
      return refused;
    }
    int value = 0;
    for (int at = first; at < to; at++) {
      if (text[at] < '0' || text[at] > '9') {
        return refused;
      }
      value = 10 * value + text[at] - '0';
    }
    return text[from + 1] == '-' ? -value : value;
  }

  private static String plain(String text) {
    if (text.length() > LONGEST) {
      return null;
    }
    if (DECIMAL.matcher(text).matches()) {
      return text;
    }
    String plain =
        Normalizer.normalize(text, Normalizer.Form.NFKC)
            .strip()
            .replace('−', '-')
            .replace(',', '.')
            .replace('D', 'e')
            .replace('d', 'e');
    return !plain.endsWith(".") && DECIMAL.matcher(plain).matches() ? plain : null;
  }
}
