package dev.jostle.plot;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;

/** Something to look at. A notebook shows its Plotly figure, and keeps the picture beside it. */
public interface Graphic {
  /** The Plotly figure, as nested maps and lists that mirror its JSON. */
  Map<String, Object> plotly();

  /** A small static picture. On a machine without fonts it has no lettering. */
  byte[] png();

  /** A page with the interactive figure. It carries plotly.js, so it needs no network. */
  default String html() {
    return StandalonePage.of(plotly());
  }

  /** Writes a {@code .html} page or a {@code .png} picture, and returns the file. */
  default Path save(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (!name.endsWith(".png") && !name.endsWith(".html")) {
      throw new IllegalArgumentException("file is " + file + "; end its name in .html or .png");
    }
    byte[] content = name.endsWith(".png") ? png() : html().getBytes(StandardCharsets.UTF_8);
    try {
      return Files.write(file, content);
    } catch (IOException e) {
      throw new UncheckedIOException(
          "cannot write " + file + "; check that its folder exists and is writable", e);
    }
  }

  /** As {@link #save(Path)}. */
  default Path save(String file) {
    return save(Path.of(file));
  }
}
