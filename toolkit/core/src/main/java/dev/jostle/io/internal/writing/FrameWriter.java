package dev.jostle.io.internal.writing;

import dev.jostle.compute.Progress;
import dev.jostle.compute.internal.AtomicFile;
import dev.jostle.io.internal.gsd.GsdWriter;
import dev.jostle.model.Frame;
import dev.jostle.model.Particles;
import java.io.Closeable;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.zip.GZIPOutputStream;

/** Adds frames to the end of a file. */
public interface FrameWriter extends Closeable {
  void write(Frame frame) throws IOException;

  /** Has the next frame carry reasons to doubt the paths, if the format has a place for them. */
  default void warn(List<String> warnings) {}

  /**
   * What holds for all frames. Notices are given once for each subject. The particles are null if
   * nothing is known of them.
   */
  record Layout(Object subject, int dimensions, boolean hasTimes, Particles particles) {
    public boolean describes(Frame frame) {
      return particles != null && particles.size() == frame.size();
    }
  }

  /** The formats that are written. */
  enum Kind {
    XYZ("xyz|extxyz"),
    DUMP("lammpstrj|dump|lammpsdump"),
    GSD("gsd"),
    CSV("csv");

    private final String endings;

    Kind(String endings) {
      this.endings = endings;
    }

    public static Kind of(Path file) {
      String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
      for (Kind kind : values()) {
        if (name.matches("(?s).*\\.(" + kind.endings + ")" + (kind == GSD ? "" : "(\\.gz)?"))) {
          return kind;
        }
      }
      throw new IllegalArgumentException(
          "the name "
              + file
              + " does not say what to write; end it with .xyz, .gsd, .lammpstrj or"
              + " .csv, and add .gz to compress a text format");
    }

    public static boolean isCompressed(Path file) {
      return file.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
    }

    /** A writer to the end of a file, which may be empty. */
    public FrameWriter append(Path file, boolean compressed, Layout layout) throws IOException {
      if (this == GSD) {
        return new ExtensionGuard(new GsdWriter(file, layout), false);
      }
      boolean empty = Files.size(file) == 0;
      OutputStream out = new FileOutputStream(file.toFile(), true);
      return new ExtensionGuard(
          new TextFrameWriter(
              this, compressed ? new GZIPOutputStream(out, 1 << 16) : out, layout, empty),
          this != DUMP);
    }

    /** Replaces a file, whole or not at all, with frames until the supply gives null. */
    public long replace(
        Path file,
        Layout layout,
        Frame first,
        Supplier<Frame> rest,
        Supplier<List<String>> warnings) {
      long[] count = {0};
      try {
        AtomicFile.fill(
            file,
            draft -> {
              try (FrameWriter writer = append(draft, isCompressed(file), layout)) {
                for (Frame frame = first; frame != null; count[0]++) {
                  Progress.checkStop("writing " + file);
                  Frame next = rest.get();
                  if (next == null) {
                    writer.warn(warnings.get());
                  }
                  writer.write(frame);
                  frame = next;
                }
              }
            });
      } catch (IOException e) {
        throw unwritable(file, e);
      }
      return count[0];
    }
  }

  static UncheckedIOException unwritable(Path file, IOException cause) {
    Path folder = file.toAbsolutePath().getParent();
    String reason =
        folder != null && !Files.isDirectory(folder)
            ? "there is no folder " + folder
            : Files.isDirectory(file) ? "it is a folder" : cause.toString();
    return new UncheckedIOException(file + " cannot be written: " + reason, cause);
  }
}
