package dev.jostle.sim.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jostle.compute.internal.AtomicFile;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/** The bytes of a checkpoint, as docs/checkpoints.md describes them. */
public final class CheckpointFile {
  static final int VERSION = 1;

  private static final byte[] MAGIC = "JOSTLECK".getBytes(US_ASCII);
  private static final int DOUBLES = 'D';
  private static final int LONGS = 'L';
  private static final int TEXT = 'T';

  private CheckpointFile() {}

  public static void requireWritable(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    if (Files.isDirectory(file) || !Files.isDirectory(folder) || !Files.isWritable(folder)) {
      throw new IllegalArgumentException(
          "Cannot save a checkpoint as "
              + file
              + "; name a file in a folder that exists and can be written");
    }
  }

  public static void write(Path file, Map<String, Object> entries) {
    requireWritable(file);
    try {
      AtomicFile.write(file, out -> write(out, entries));
    } catch (IOException failure) {
      throw new UncheckedIOException(
          "Could not save the checkpoint "
              + file
              + ": "
              + failure.getMessage()
              + ". An earlier file of that name is unchanged.",
          failure);
    }
  }

  public static Map<String, Object> read(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new IllegalArgumentException("There is no checkpoint file " + file);
    }
    try {
      long size = Files.size(file);
      verify(file, size);
      try (DataInputStream in = open(file)) {
        in.skipNBytes(MAGIC.length + Integer.BYTES);
        Map<String, Object> entries = new LinkedHashMap<>();
        for (int left = in.readInt(); left > 0; left--) {
          entries.put(in.readUTF(), readValue(in, size));
        }
        return entries;
      }
    } catch (EOFException shortened) {
      throw new IllegalArgumentException(damaged(file), shortened);
    } catch (IOException failure) {
      throw new UncheckedIOException(
          "Could not read the checkpoint " + file + ": " + failure.getMessage(), failure);
    }
  }

  private static void write(OutputStream raw, Map<String, Object> entries) throws IOException {
    CRC32C checksum = new CRC32C();
    DataOutputStream out = new DataOutputStream(new CheckedOutputStream(raw, checksum));
    out.write(MAGIC);
    out.writeInt(VERSION);
    out.writeInt(entries.size());
    for (Map.Entry<String, Object> entry : entries.entrySet()) {
      out.writeUTF(entry.getKey());
      writeValue(out, entry.getValue());
    }
    out.writeInt((int) checksum.getValue());
  }

  private static void writeValue(DataOutputStream out, Object value) throws IOException {
    if (value instanceof double[] doubles) {
      out.writeByte(DOUBLES);
      out.writeInt(doubles.length);
      for (double number : doubles) {
        out.writeLong(Double.doubleToRawLongBits(number));
      }
    } else if (value instanceof long[] longs) {
      out.writeByte(LONGS);
      out.writeInt(longs.length);
      for (long number : longs) {
        out.writeLong(number);
      }
    } else {
      byte[] text = ((String) value).getBytes(UTF_8);
      out.writeByte(TEXT);
      out.writeInt(text.length);
      out.write(text);
    }
  }

  private static Object readValue(DataInputStream in, long fileSize) throws IOException {
    int type = in.readByte();
    int length = in.readInt();
    if (length < 0 || length > (type == TEXT ? fileSize : fileSize / Long.BYTES)) {
      throw new EOFException("an entry is longer than the file");
    }
    if (type == TEXT) {
      return new String(in.readNBytes(length), UTF_8);
    }
    if (type == LONGS) {
      long[] longs = new long[length];
      for (int k = 0; k < length; k++) {
        longs[k] = in.readLong();
      }
      return longs;
    }
    if (type != DOUBLES) {
      throw new EOFException("an entry has the unknown type " + type);
    }
    double[] doubles = new double[length];
    for (int k = 0; k < length; k++) {
      doubles[k] = in.readDouble();
    }
    return doubles;
  }

  /** Checks the signature, the version and the checksum before anything is believed. */
  private static void verify(Path file, long size) throws IOException {
    try (DataInputStream in = open(file)) {
      in.mark(64);
      if (!Arrays.equals(in.readNBytes(MAGIC.length), MAGIC)) {
        throw new IllegalArgumentException(file + " is not a Jostle checkpoint, or is damaged");
      }
      int version = in.readInt();
      if (version > VERSION) {
        throw new IllegalArgumentException(
            "The checkpoint "
                + file
                + " has format version "
                + version
                + ", newer than this Jostle's "
                + VERSION
                + "; upgrade Jostle to read it");
      }
      in.reset();
      CRC32C checksum = new CRC32C();
      byte[] buffer = new byte[1 << 16];
      for (long left = size - Integer.BYTES; left > 0; left -= buffer.length) {
        int count = (int) Math.min(left, buffer.length);
        in.readFully(buffer, 0, count);
        checksum.update(buffer, 0, count);
      }
      if (in.readInt() != (int) checksum.getValue()) {
        throw new IllegalArgumentException(damaged(file));
      }
    }
  }

  private static DataInputStream open(Path file) throws IOException {
    return new DataInputStream(
        new BufferedInputStream(new FileInputStream(file.toFile()), 1 << 16));
  }

  private static String damaged(Path file) {
    return "The checkpoint "
        + file
        + " is damaged or cut short: its checksum does not match; use an earlier copy";
  }
}
