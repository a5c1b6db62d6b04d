package dev.jostle.compute.internal;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/** Replaces a file whole or not at all: a kill or a full disk leaves the previous one as it was. */
public final class AtomicFile {
  /** Writes the content. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Fills an empty draft, for content that is not written in order. */
  @FunctionalInterface
  public interface Filler {
    void fill(Path draft) throws IOException;
  }

  private AtomicFile() {}

  public static void write(Path file, Content content) throws IOException {
    fill(
        file,
        draft -> {
          // A stream, not a channel: an interrupt from the stop button would close a channel.
          try (FileOutputStream raw = new FileOutputStream(draft.toFile())) {
            OutputStream out = new BufferedOutputStream(raw, 1 << 16);
            content.writeTo(out);
            out.flush();
          }
        });
  }

  public static void fill(Path file, Filler filler) throws IOException {
    Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
    Path draft = Files.createFile(target.resolveSibling("." + UUID.randomUUID() + ".part"));
    try {
      filler.fill(draft);
      try (FileOutputStream written = new FileOutputStream(draft.toFile(), true)) {
        written.getFD().sync();
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
