package dev.jostle.io.internal;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.zip.GZIPInputStream;

/** Opens files, undoing gzip and the encodings that a file marks. */
public final class Decoding {
  private static final int BUFFER = 1 << 16;

  private Decoding() {}

  /** The bytes of a file, unpacked if they are gzip. */
  public static InputStream bytes(Path file) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new IOException("it is not a regular file; save the data to one first");
    }
    // A stream, not a channel: an interrupt from the stop button would close a channel.
    InputStream in = new BufferedInputStream(new FileInputStream(file.toFile()), BUFFER);
    try {
      return head(in).startsWith("1f8b") ? new BufferedInputStream(new Unpacked(in), 16) : in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  public static boolean isGzip(Path file) throws IOException {
    try (InputStream in = new BufferedInputStream(new FileInputStream(file.toFile()), 16)) {
      return head(in).startsWith("1f8b");
    }
  }

  /** The first twelve bytes in hexadecimal. They stay in the stream. */
  public static String head(InputStream in) throws IOException {
    in.mark(12);
    byte[] head = in.readNBytes(12);
    in.reset();
    return HexFormat.of().formatHex(head);
  }

  /** The text of a file without a byte-order mark, and in UTF-8 if it was UTF-16 or UTF-32. */
  public static InputStream text(Path file) throws IOException {
    return text(bytes(file));
  }

  /** The same for any bytes. */
  public static InputStream text(InputStream bytes) throws IOException {
    InputStream in = bytes.markSupported() ? bytes : new BufferedInputStream(bytes);
    try {
      String head = head(in);
      if (head.startsWith("fffe0000") || head.startsWith("0000feff")) {
        return new Recoded(in, Charset.forName("UTF-32"));
      }
      if (head.startsWith("fffe") || head.startsWith("feff")) {
        return new Recoded(in, UTF_16);
      }
      if (head.matches("((?!00)..00){3,}") || head.matches("(00(?!00)..){3,}")) {
        return new Recoded(in, head.startsWith("00") ? UTF_16BE : UTF_16LE);
      }
      in.skipNBytes(head.startsWith("efbbbf") ? 3 : 0);
      return in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** Says that nothing is ready, so a buffer hands on what it has before it meets a cut. */
  private static final class Unpacked extends GZIPInputStream {
    Unpacked(InputStream in) throws IOException {
      super(in, BUFFER);
    }

    @Override
    public int available() {
      return 0;
    }
  }

  private static final class Recoded extends InputStream {
    private final Reader reader;
    private final char[] chars = new char[4096];
    private byte[] bytes = new byte[0];
    private int next;

    Recoded(InputStream in, Charset charset) {
      reader = new InputStreamReader(in, charset);
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (next == bytes.length) {
        int count = reader.read(chars, 0, chars.length - 1);
        if (count < 0) {
          return -1;
        }
        if (Character.isHighSurrogate(chars[count - 1])) {
          count += Math.max(0, reader.read(chars, count, 1));
        }
        bytes = new String(chars, 0, count).getBytes(UTF_8);
        next = 0;
      }
      int count = Math.min(length, bytes.length - next);
      System.arraycopy(bytes, next, into, offset, count);
      next += count;
      return count;
    }

    @Override
    public void close() throws IOException {
      reader.close();
    }
  }
}
