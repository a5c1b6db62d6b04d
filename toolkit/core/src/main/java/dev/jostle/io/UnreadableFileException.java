package dev.jostle.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file is absent, damaged or ambiguous. The message says where, and what was expected. */
public final class UnreadableFileException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public UnreadableFileException(Path file, String problem) {
    super(file + ": " + problem);
  }

  /** At a place such as "line 7". */
  public UnreadableFileException(Path file, String place, String problem) {
    super(file + ", " + place + ": " + problem);
  }

  public UnreadableFileException(Path file, IOException cause) {
    super(file + ": " + reason(file, cause), cause);
  }

  private static String reason(Path file, IOException cause) {
    if (!Files.exists(file)) {
      return "there is no such file";
    }
    return Files.isDirectory(file)
        ? "this is a folder; give a file"
        : "it cannot be read: " + cause.getMessage();
  }
}
