package dev.jostle.io.internal.reading;

import dev.jostle.io.UnreadableFileException;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/** Turns names with wildcards into files. */
public final class FileNames {
  private static final Pattern DIGITS = Pattern.compile("\\d+");

  private FileNames() {}

  /**
   * The files, where a name with * or ? that is no file stands for all that match it, with their
   * numbers in rising order.
   */
  public static List<Path> expand(List<Path> names) {
    return names.stream().flatMap(name -> matches(name).stream()).toList();
  }

  private static List<Path> matches(Path name) {
    String last = String.valueOf(name.getFileName());
    if (Files.exists(name) || !(last.contains("*") || last.contains("?"))) {
      return List.of(name);
    }
    List<Path> found = new ArrayList<>();
    try (DirectoryStream<Path> folder =
        Files.newDirectoryStream(
            name.resolveSibling(""), last.replaceAll("[\\[\\]{}\\\\]", "\\\\$0"))) {
      for (Path file : folder) {
        boolean hidden = file.getFileName().toString().startsWith(".") && !last.startsWith(".");
        if (Files.isRegularFile(file) && !hidden) {
          found.add(file);
        }
      }
    } catch (IOException e) {
      throw new UnreadableFileException(name, e);
    }
    if (found.isEmpty()) {
      throw new UnreadableFileException(name, "no file has such a name");
    }
    found.sort(Comparator.comparing(FileNames::padded).thenComparing(Path::toString));
    return found;
  }

  private static String padded(Path file) {
    return DIGITS
        .matcher(file.toString())
        .replaceAll(
            number -> "0".repeat(Math.max(0, 20 - number.group().length())) + number.group());
  }
}
