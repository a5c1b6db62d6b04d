package dev.jostle.kernel;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import tech.tablesaw.plotly.components.Figure;
import tech.tablesaw.plotly.traces.Trace;

/** Turns the JavaScript of a figure of plotly.java (tablesaw-jsplot) into Plotly JSON. */
final class TablesawFigures {
  private static final ObjectMapper LITERALS =
      JsonMapper.builder()
          .enable(
              JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
              JsonReadFeature.ALLOW_SINGLE_QUOTES,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
              JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS,
              JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER)
          .build();

  private TablesawFigures() {}

  static Map<String, Object> plotly(Figure figure) {
    Trace[] traces = figure.getTraces();
    List<Object> data =
        IntStream.range(0, traces.length)
            .mapToObj(i -> literal(traces[i].asJavascript(i)))
            .toList();
    Object layout =
        figure.getLayout() == null ? Map.of() : literal(figure.getLayout().asJavascript());
    return Map.of("data", data, "layout", layout);
  }

  /** The object in {@code var name = {...};}. */
  private static Object literal(String statement) {
    try {
      String text = statement.substring(statement.indexOf('{'), statement.lastIndexOf('}') + 1);
      return modernized(LITERALS.readValue(text, Object.class));
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("this figure is not plain data; draw it with Plot", e);
    }
  }

  /** JSON has no NaN, and plotly.js 3 ignores a title that is a bare string. */
  private static Object modernized(Object node) {
    if (node instanceof Map<?, ?> map) {
      Map<Object, Object> copy = new LinkedHashMap<>();
      map.forEach(
          (key, value) ->
              copy.put(
                  key,
                  "title".equals(key) && value instanceof String
                      ? Map.of("text", value)
                      : modernized(value)));
      return copy;
    }
    if (node instanceof List<?> list) {
      return list.stream().map(TablesawFigures::modernized).toList();
    }
    return node instanceof Double number && !Double.isFinite(number) ? null : node;
  }
}
