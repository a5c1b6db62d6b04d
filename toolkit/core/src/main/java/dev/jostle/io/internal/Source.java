package dev.jostle.io.internal;

import dev.jostle.compute.Progress;
import dev.jostle.io.UnreadableFileException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/** One file to read, with the options and a place for notices. */
public final class Source {
  public final Path file;
  public final Options options;

  private final Consumer<String> notices;

  /** The table in a workbook or another container, as text; null for any other file. */
  private final byte[] extracted;

  public Source(Path file, Options options, Consumer<String> notices) {
    this(file, options, notices, null);
  }

  private Source(Path file, Options options, Consumer<String> notices, byte[] extracted) {
    this.file = file;
    this.options = options;
    this.notices = notices;
    this.extracted = extracted;
  }

  /** This file, with a text that was taken out of it as its content. */
  public Source holding(byte[] text) {
    return new Source(file, options, notices, text);
  }

  /** Whether the text was taken out of a container. */
  public boolean isExtracted() {
    return extracted != null;
  }

  public TextSource text() {
    return open(notices);
  }

  /** The text for a look ahead, which gives no notices. */
  public TextSource preview() {
    return open(notice -> {});
  }

  public void notice(String text) {
    notices.accept(file + ": " + text);
  }

  public UnreadableFileException problem(String problem) {
    return new UnreadableFileException(file, problem);
  }

  /** One of the sheets, variables or groups: the one asked for, or else the first. */
  public String choose(String kind, List<String> names) {
    String listed = names.stream().limit(20).map(TextSource::quote).toList().toString();
    if (names.isEmpty()) {
      throw problem("expected a " + kind + " with numbers, but found none");
    }
    if (options.sheet != null && !names.contains(options.sheet)) {
      throw problem(
          "there is no "
              + kind
              + " "
              + TextSource.quote(options.sheet)
              + "; give one of "
              + listed);
    }
    if (options.sheet == null && names.size() > 1) {
      notice("only the first " + kind + " of " + listed + " is read; choose with " + Options.SHEET);
    }
    return options.sheet == null ? names.get(0) : options.sheet;
  }

  /** Work that may fail on a file. */
  public interface Job<T> {
    T run() throws IOException;
  }

  /** Runs a library's parser, which reports damage by whatever it happens to throw. */
  public <T> T guarded(String format, Job<T> job) {
    try {
      return job.run();
    } catch (UnreadableFileException refusal) {
      throw refusal;
    } catch (OutOfMemoryError e) {
      throw problem("this " + format + " is damaged, or too large for " + Limits.heap());
    } catch (StackOverflowError e) {
      throw problem(
          "this " + format + " is damaged, or nested more than " + Limits.DEPTH + " deep");
    } catch (IOException | RuntimeException damage) {
      if (damage.getClass().getName().startsWith("dev.jostle.")) {
        throw (RuntimeException) damage;
      }
      Progress.checkStop("reading " + file);
      UnreadableFileException refusal =
          problem(
              "this "
                  + format
                  + " cannot be read, and may be damaged: "
                  + TextSource.quote(Objects.toString(damage.getMessage(), "no cause is known")));
      refusal.initCause(damage);
      throw refusal;
    }
  }

  private TextSource open(Consumer<String> listener) {
    return extracted == null
        ? new TextSource(file, listener)
        : new TextSource(file, new ByteArrayInputStream(extracted), listener);
  }
}
