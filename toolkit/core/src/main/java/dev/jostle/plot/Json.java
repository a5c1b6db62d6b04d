package dev.jostle.plot;

import static java.util.stream.Collectors.joining;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The pieces of a Plotly figure, and their text. */
final class Json {
  private Json() {}

  /** A mutable object from alternating keys and values. */
  static Map<String, Object> object(Object... pairs) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      map.put((String) pairs[i], pairs[i + 1]);
    }
    return map;
  }

  /**
   * A typed array of plotly.js. A stored notebook gives each plain number a line of its own, which
   * takes four times the space. Single precision is used wherever it draws the same picture.
   */
  static Map<String, Object> array(double[] values) {
    boolean single = fitsSinglePrecision(values);
    ByteBuffer bytes =
        ByteBuffer.allocate(values.length * (single ? 4 : 8)).order(ByteOrder.LITTLE_ENDIAN);
    for (double value : values) {
      double kept = Double.isFinite(value) ? value : Double.NaN;
      if (single) {
        bytes.putFloat((float) kept);
      } else {
        bytes.putDouble(kept);
      }
    }
    return object(
        "dtype", single ? "f4" : "f8", "bdata", Base64.getEncoder().encodeToString(bytes.array()));
  }

  private static boolean fitsSinglePrecision(double[] values) {
    DoubleSummaryStatistics sizes =
        Arrays.stream(values)
            .filter(v -> Double.isFinite(v) && v != 0)
            .map(Math::abs)
            .summaryStatistics();
    if (sizes.getCount() == 0) {
      return true;
    }
    boolean exact = Arrays.stream(values).allMatch(v -> !Double.isFinite(v) || (float) v == v);
    boolean resolved = sizes.getMax() - sizes.getMin() > 1e-3 * sizes.getMax();
    return exact || (resolved && sizes.getMin() > 1e-37 && sizes.getMax() < 1e38);
  }

  /** JSON that is also safe inside a script element. */
  static String write(Object value) {
    if (value instanceof Map<?, ?> map) {
      return map.entrySet().stream()
          .map(entry -> write(entry.getKey()) + ":" + write(entry.getValue()))
          .collect(joining(",", "{", "}"));
    }
    if (value instanceof List<?> list) {
      return list.stream().map(Json::write).collect(joining(",", "[", "]"));
    }
    if (value instanceof String text) {
      StringBuilder quoted = new StringBuilder("\"");
      for (int i = 0; i < text.length(); i++) {
        char c = text.charAt(i);
        if (c < ' ' || c > '~' || c == '"' || c == '\\' || c == '<') {
          quoted.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
        } else {
          quoted.append(c);
        }
      }
      return quoted.append('"').toString();
    }
    return String.valueOf(value);
  }
}
