package dev.jostle.io.internal.tracks;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A column's name without case and punctuation, and the unit that it states, or "". A unit is
 * joined if it has no brackets, as in x_um.
 */
record Heading(String key, String unit, boolean joined) {
  private static final Map<String, Double> METRES =
      Map.of("m", 1.0, "cm", 1e-2, "mm", 1e-3, "um", 1e-6, "nm", 1e-9, "å", 1e-10);
  private static final Map<String, Double> SECONDS =
      Map.of(
          "h", 3600.0, "min", 60.0, "s", 1.0, "ms", 1e-3, "us", 1e-6, "ns", 1e-9, "ps", 1e-12, "fs",
          1e-15);
  private static final Map<String, String> SPELLINGS =
      Map.of(
          "um", "μm|microns?|micromet(er|re)s?",
          "nm", "nanomet(er|re)s?",
          "px", "pix|pixels?",
          "å", "angstroms?",
          "s", "secs?|seconds?",
          "ms", "msecs?|millis|milliseconds?",
          "us", "μs|microseconds?",
          "min", "mins|minutes?",
          "h", "hrs?|hours?");
  private static final Pattern BRACKETED = Pattern.compile("[(\\[]([^)\\]]*+)[)\\]]?");
  private static final Pattern SUFFIXED =
      Pattern.compile("(.*[^\\p{L}]|[xyzt]|time|timestamp)(\\p{L}+)");

  /** Names beyond this length are notes. */
  private static final int LONGEST = 80;

  static Heading of(String name) {
    String plain = plain(name.length() > LONGEST ? name.substring(0, LONGEST) : name);
    Matcher bracketed = BRACKETED.matcher(plain);
    String unit = "";
    if (bracketed.find()) {
      unit = unit(bracketed.group(1));
      // What is no unit may tell the columns of several particles apart, as in x (2).
      boolean numbered =
          bracketed.group(1).matches("\\d+") || plain.substring(bracketed.end()).matches("\\.\\d+");
      plain =
          plain.substring(0, bracketed.start())
              + (numbered ? " " + plain.substring(bracketed.start()).replaceAll("\\D", "") : "");
    } else {
      Matcher suffixed = SUFFIXED.matcher(plain);
      unit = suffixed.matches() ? unit(suffixed.group(2)) : "";
      plain = unit.isEmpty() ? plain : suffixed.group(1).replaceFirst("[ _]in[ _]$", "");
    }
    return new Heading(
        plain.replaceAll("[^\\p{L}\\d]+", " ").strip(),
        unit,
        !unit.isEmpty() && !bracketed.find(0));
  }

  /** The symbol of the unit that a text names, or "". */
  static String unit(String text) {
    String word = plain(text).replaceAll("[()\\[\\]]", "").strip();
    String symbol =
        SPELLINGS.keySet().stream()
            .filter(key -> word.matches(SPELLINGS.get(key)))
            .findAny()
            .orElse(word);
    return METRES.containsKey(symbol) || SECONDS.containsKey(symbol) || symbol.equals("px")
        ? symbol
        : "";
  }

  /** What turns a length in one unit into another; NaN if that is not known, as for pixels. */
  static double lengthFactor(String from, String to) {
    return from.equals(to) || from.isEmpty() || to.isEmpty()
        ? 1
        : METRES.getOrDefault(from, Double.NaN) / METRES.getOrDefault(to, Double.NaN);
  }

  /** NaN for anything but a unit of time. */
  static double seconds(String unit) {
    return SECONDS.getOrDefault(unit, Double.NaN);
  }

  /** The key without blanks. */
  String word() {
    return key.replace(" ", "");
  }

  private static String plain(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
  }
}
