package dev.jostle.io.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jostle.compute.Progress;
import dev.jostle.io.UnreadableFileException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The lines of a text file and the words on them, for all text readers. It takes gzip, UTF-8,
 * UTF-16 and Windows-1252, any line end and a decimal comma, and its errors name the file and the
 * line.
 *
 * <pre>{@code
 * try (var text = new TextSource(file, Notices::give)) {
 *   while (text.nextData()) {
 *     text.requireWords(3, "x, y and z");
 *     double x = text.number(0, "x");
 *   }
 * }
 * }</pre>
 */
public final class TextSource implements AutoCloseable {
  private static final int LONGEST_LINE = 1 << 20;
  private static final int LONGEST_QUOTE = 60;
  private static final Pattern ODD_SPACE = Pattern.compile("[\\p{Z}\\x{200b}\\x{feff}]");

  private final Path file;
  private final Consumer<String> notices;
  private final InputStream in;
  private byte[] buffer = new byte[1 << 16];
  private long discarded;
  private int filled;
  private int lineStart;
  private int lineEnd;
  private int nextStart;
  private long lineNumber;
  private boolean exhausted;
  private boolean cutShort;
  private boolean legacyEncoding;

  // The words of the line lie in the buffer, or in a copy with plain spaces.
  private byte[] wordBytes;
  private int[] bounds = new int[64];
  private int words = -1;

  public TextSource(Path file, Consumer<String> notices) {
    this(file, open(file), notices);
  }

  /** On text in UTF-8 that stands for a file. */
  TextSource(Path file, InputStream in, Consumer<String> notices) {
    this.file = file;
    this.in = in;
    this.notices = notices;
  }

  private static InputStream open(Path file) {
    try {
      return Decoding.text(file);
    } catch (IOException e) {
      throw new UnreadableFileException(file, e);
    }
  }

  /** Moves to the next line; false at the end. */
  public boolean next() {
    lineStart = nextStart;
    lineEnd = lineStart;
    while (true) {
      byte[] bytes = buffer;
      int end = lineEnd;
      while (end < filled && bytes[end] != '\n' && bytes[end] != '\r') {
        end++;
      }
      lineEnd = end;
      if (end + 2 < filled || exhausted) {
        break;
      }
      refill();
    }
    words = -1;
    nextStart = lineEnd + lineEndLength();
    if (nextStart == lineStart || (cutShort && !isTerminated())) {
      lineStart = lineEnd;
      return false;
    }
    lineNumber++;
    return true;
  }

  /** Moves to the next line that is not blank. */
  public boolean nextFilled() {
    while (next()) {
      if (words() > 0 && !(wordBytes[bounds[0]] == '`' && word(0).startsWith("```"))) {
        return true;
      }
    }
    return false;
  }

  /** Moves to the next line with words before any # sign, and leaves out the words after it. */
  public boolean nextData() {
    while (nextFilled()) {
      for (int k = 0; k < words; k++) {
        for (int at = bounds[2 * k]; at < bounds[2 * k + 1]; at++) {
          if (wordBytes[at] == '#') {
            bounds[2 * k + 1] = at;
            words = at == bounds[2 * k] ? k : k + 1;
          }
        }
      }
      if (words > 0) {
        return true;
      }
    }
    return false;
  }

  /** The whole line. */
  public String line() {
    try {
      return UTF_8
          .newDecoder()
          .decode(ByteBuffer.wrap(buffer, lineStart, lineEnd - lineStart))
          .toString();
    } catch (CharacterCodingException e) {
      if (!legacyEncoding) {
        notice("line " + lineNumber + " is not UTF-8; its names are read as Windows-1252");
      }
      legacyEncoding = true;
      return new String(buffer, lineStart, lineEnd - lineStart, Charset.forName("windows-1252"));
    }
  }

  /** The number of words, which blanks separate. */
  public int words() {
    if (words < 0 && !split(buffer, lineStart, lineEnd)) {
      byte[] plain = ODD_SPACE.matcher(line()).replaceAll(" ").getBytes(UTF_8);
      split(plain, 0, plain.length);
    }
    return words;
  }

  /** Requires at least so many words. */
  public void requireWords(int count, String what) {
    if (words() < count) {
      boolean separators = line().contains(";") || line().contains(",");
      throw expected(what + (separators ? ", separated by blanks" : ""));
    }
  }

  /** A word, or "" beyond the last. */
  public String word(int index) {
    return index >= words() ? "" : new String(wordBytes, bounds[2 * index], length(index), UTF_8);
  }

  /** Leaves the brackets, commas, quotes and leading dash of a YAML list out of the words. */
  public void dropPunctuation() {
    byte[] plain = ODD_SPACE.matcher(line()).replaceAll(" ").getBytes(UTF_8);
    int open = 0;
    for (int at = 0; at < plain.length; at++) {
      open += plain[at] == '[' ? 1 : 0;
      boolean outer =
          plain[at] == '[' || plain[at] == ']'
              ? open == 1
              : open == 0 && plain[at] == '-' && is(0, "-");
      open -= plain[at] == ']' ? 1 : 0;
      plain[at] = outer || plain[at] == ',' || plain[at] == '\'' ? (byte) ' ' : plain[at];
    }
    split(plain, 0, plain.length);
  }

  public List<String> allWords() {
    return IntStream.range(0, words()).mapToObj(this::word).toList();
  }

  /** Whether a word is this keyword, in any letter case. */
  public boolean is(int index, String keyword) {
    return index < words()
        && length(index) == keyword.length()
        && word(index).equalsIgnoreCase(keyword);
  }

  public boolean isNumber(int index) {
    return index >= 0 && index < words() && !Double.isNaN(value(index));
  }

  /** The value of a word; NaN if it is no number. */
  public double numberOrNaN(int index) {
    return index < words() ? value(index) : Double.NaN;
  }

  /** A word that must be a finite number. */
  public double number(int index, String what) {
    double value = numberOrNaN(index);
    if (!Double.isFinite(value)) {
      throw wrongWord(index, "a finite number for " + what);
    }
    return value;
  }

  /** The number in the fixed columns of a line, from one up to another, counted from 0. */
  public double field(String line, int from, int to, String what) {
    String field =
        line.substring(Math.min(from, line.length()), Math.min(to, line.length())).strip();
    double value = to <= line.length() ? Numerals.parse(field) : Double.NaN;
    if (!Double.isFinite(value)) {
      throw problem(
          "expected a number for "
              + what
              + " in the columns "
              + (from + 1)
              + " to "
              + to
              + ", but found "
              + quote(field));
    }
    return value;
  }

  /** A word that must be a whole number. */
  public long whole(int index, String what) {
    double value = numberOrNaN(index);
    if (Math.abs(value) < 1e15 && value == Math.rint(value)) {
      return (long) value;
    }
    return Numerals.parseWhole(word(index))
        .orElseThrow(() -> wrongWord(index, "a whole number for " + what));
  }

  public long lineNumber() {
    return lineNumber;
  }

  /** The bytes of text up to and including this line. */
  public long offset() {
    return discarded + nextStart;
  }

  /** Whether this line has a line end. One that has none may have been cut off. */
  public boolean isTerminated() {
    return lineEnd < filled;
  }

  /** Says so if this line has no line end, since a cut within its last number does not show. */
  public void noticeIfUnterminated() {
    if (!isTerminated()) {
      notice("the last line has no line end; if it was cut off, its last number is wrong");
    }
  }

  public Path file() {
    return file;
  }

  public void notice(String text) {
    notices.accept(file + ": " + text);
  }

  /** An error at this line. */
  public UnreadableFileException problem(String problem) {
    return new UnreadableFileException(file, "line " + Math.max(1, lineNumber), problem);
  }

  /** An error that quotes this line. */
  public UnreadableFileException expected(String what) {
    boolean atEnd = exhausted && lineStart == filled;
    return problem(
        "expected " + what + ", but " + (atEnd ? "the file ends" : "found " + quote(line())));
  }

  /** Text from a file for a message: short, and without control characters. */
  public static String quote(String text) {
    String plain = text.strip().replaceAll("\\t", " ").replaceAll("[\\p{Cc}\\p{Cf}]", "?");
    return "'"
        + (plain.length() > LONGEST_QUOTE ? plain.substring(0, LONGEST_QUOTE) + "..." : plain)
        + "'";
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw new UnreadableFileException(file, e);
    }
  }

  private UnreadableFileException wrongWord(int index, String what) {
    return index < words()
        ? problem(
            "expected "
                + what
                + ", but found "
                + quote(word(index))
                + (Double.isNaN(Numerals.parseGrouped(word(index)))
                    ? ""
                    : ", which has a thousands separator"))
        : expected(what);
  }

  private double value(int index) {
    double value = Numerals.parseQuickly(wordBytes, bounds[2 * index], bounds[2 * index + 1]);
    return Double.isNaN(value) ? Numerals.parse(word(index)) : value;
  }

  private int length(int index) {
    return bounds[2 * index + 1] - bounds[2 * index];
  }

  /** Finds the words, and returns whether the text is all ASCII. */
  private boolean split(byte[] bytes, int from, int to) {
    int count = 0;
    int signs = 0;
    for (int at = from; at < to; at++) {
      if (Byte.toUnsignedInt(bytes[at]) > ' ') {
        if (count == bounds.length) {
          bounds = Arrays.copyOf(bounds, 2 * count);
        }
        bounds[count++] = at;
        while (at < to && Byte.toUnsignedInt(bytes[at]) > ' ') {
          signs |= bytes[at++];
        }
        bounds[count++] = at;
      }
    }
    wordBytes = bytes;
    words = count / 2;
    return signs >= 0;
  }

  /** LF, CR, CR LF, or the CR CR LF of a file that was converted twice. */
  private int lineEndLength() {
    if (lineEnd == filled || buffer[lineEnd] == '\n') {
      return lineEnd == filled ? 0 : 1;
    }
    int second = lineEnd + 1 < filled ? buffer[lineEnd + 1] : 0;
    int third = lineEnd + 2 < filled ? buffer[lineEnd + 2] : 0;
    return second == '\n' ? 2 : second == '\r' && third == '\n' ? 3 : 1;
  }

  private void refill() {
    Progress.checkStop("reading " + file);
    System.arraycopy(buffer, lineStart, buffer, 0, filled - lineStart);
    discarded += lineStart;
    filled -= lineStart;
    lineEnd -= lineStart;
    lineStart = 0;
    if (filled == buffer.length) {
      if (filled >= LONGEST_LINE) {
        lineNumber++;
        throw problem("expected text in lines of at most " + LONGEST_LINE + " bytes");
      }
      buffer = Arrays.copyOf(buffer, 2 * filled);
    }
    try {
      int count = in.read(buffer, filled, buffer.length - filled);
      exhausted = count < 0;
      filled += Math.max(0, count);
    } catch (EOFException e) {
      exhausted = true;
      cutShort = true;
      notice("the compressed data are cut off");
    } catch (IOException e) {
      throw new UnreadableFileException(file, e);
    }
  }
}
