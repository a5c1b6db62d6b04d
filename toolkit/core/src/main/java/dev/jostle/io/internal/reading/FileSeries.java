package dev.jostle.io.internal.reading;

import dev.jostle.io.internal.FrameReader;
import dev.jostle.io.internal.Options;
import dev.jostle.io.internal.Source;
import dev.jostle.model.Frame;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The frames of one or more files, one file after another. */
final class FileSeries implements AutoCloseable {
  private final Options options;
  private final Iterator<Supplier<FrameReader>> readers;
  private final Set<String> warnings = new LinkedHashSet<>();
  private FrameReader reader;
  private long frames;

  FileSeries(List<Path> files, Options options, Consumer<String> notices) {
    this.options = options;
    readers =
        Formats.readers(files.stream().map(file -> new Source(file, options, notices)).toList())
            .iterator();
    reader = readers.next().get();
  }

  /** The next frame, or null at the end. */
  Stored next() {
    Frame frame;
    while ((frame = reader.next()) == null && readers.hasNext()) {
      warnings.addAll(reader.warnings());
      FrameReader finished = reader;
      reader = readers.next().get();
      finished.close();
    }
    if (frame == null) {
      return null;
    }
    if (options.frameNumbers || !reader.hasSteps()) {
      frame = frame.withClock(frames, options.frameNumbers ? Double.NaN : frame.time());
    }
    frames++;
    return new Stored(
        options.box == null ? frame : frame.withBox(options.box),
        List.of(reader.wrapping(0), reader.wrapping(1), reader.wrapping(2)),
        reader.facts(),
        reader.dimensions(),
        reader.hasIds());
  }

  List<String> warnings() {
    warnings.addAll(reader.warnings());
    return List.copyOf(warnings);
  }

  @Override
  public void close() {
    reader.close();
  }
}
