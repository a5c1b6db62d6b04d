package dev.jostle.plot;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Properties;

/** An HTML page that holds a figure and plotly.js itself. */
final class StandalonePage {
  private StandalonePage() {}

  static String of(Map<String, Object> figure) {
    try {
      Properties webjar = new Properties();
      webjar.load(
          new StringReader(resource("maven/org.webjars.npm/plotly.js-dist/pom.properties")));
      String version = webjar.getProperty("version");
      return "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">"
          + "<title>Jostle</title></head>\n<body><div id=\"figure\"></div>\n<script>"
          + resource("resources/webjars/plotly.js-dist/" + version + "/plotly.js")
          + "</script>\n<script>Plotly.newPlot(\"figure\", "
          + Json.write(figure)
          + ");</script></body></html>\n";
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = StandalonePage.class.getResourceAsStream("/META-INF/" + name)) {
      if (in == null) {
        throw new IllegalStateException(
            "a page needs org.webjars.npm:plotly.js-dist on the class path; add it, or save a .png");
      }
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
