package dev.jostle.ensemble;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;

/**
 * What one replica gave.
 *
 * @param failure why its simulation blew up, or empty
 * @param noise a signature of the noise that it drew, or 0 if it drew none or that is not known
 */
record Outcome(List<Line> lines, String failure, long noise) {
  private static final String FORMAT = "jostle replica 1";
  private static final int LONGEST_TEXT = 10_000;

  /** The quantities at one place along the replica's curves, or at none. */
  record Line(Map<String, Double> coordinates, Map<String, Double> quantities) {}

  boolean failed() {
    return !failure.isEmpty();
  }

  /** The outcome as it is stored and sent, with a CRC-32 at the end. */
  byte[] encode() {
    var bytes = new ByteArrayOutputStream();
    try (var out = new DataOutputStream(bytes)) {
      out.writeUTF(FORMAT);
      out.writeUTF(failure.substring(0, Math.min(failure.length(), LONGEST_TEXT)));
      out.writeInt(lines.size());
      for (Line line : lines) {
        write(line.coordinates(), out);
        write(line.quantities(), out);
      }
      out.writeLong(noise);
      out.writeInt(checksum(bytes.toByteArray(), bytes.size()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static Outcome decode(byte[] bytes) throws IOException {
    int end = bytes.length - Integer.BYTES;
    if (end <= 0 || ByteBuffer.wrap(bytes).getInt(end) != checksum(bytes, end)) {
      throw new IOException("it is damaged");
    }
    var in = new DataInputStream(new ByteArrayInputStream(bytes));
    if (!in.readUTF().equals(FORMAT)) {
      throw new IOException("it has another format");
    }
    String failure = in.readUTF();
    List<Line> lines = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      lines.add(new Line(read(in), read(in)));
    }
    return new Outcome(lines, failure, in.available() > Long.BYTES ? in.readLong() : 0);
  }

  private static void write(Map<String, Double> named, DataOutputStream out) throws IOException {
    out.writeInt(named.size());
    for (Map.Entry<String, Double> entry : named.entrySet()) {
      out.writeUTF(entry.getKey());
      out.writeDouble(entry.getValue());
    }
  }

  private static Map<String, Double> read(DataInputStream in) throws IOException {
    Map<String, Double> named = new LinkedHashMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      named.put(in.readUTF(), in.readDouble());
    }
    return named;
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }
}
