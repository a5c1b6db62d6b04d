package dev.jostle.io.internal.gromacs;

import dev.jostle.io.internal.BinaryFrameReader;
import dev.jostle.io.internal.Cell;
import dev.jostle.io.internal.Limits;
import dev.jostle.io.internal.Source;
import dev.jostle.math.Vec3;
import dev.jostle.model.Frame;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** The XTC trajectories of GROMACS, in the file's units, which are nanometres and picoseconds. */
public final class XtcReader extends BinaryFrameReader {
  private static final int MAGIC = 1995;

  /** Marks a frame whose count of bytes has 64 bits. */
  private static final int LARGE_MAGIC = 2023;

  /** Frames of so few atoms are not compressed. */
  private static final int MOST_PLAIN_ATOMS = 9;

  public XtcReader(Source source) throws IOException {
    super(source);
  }

  public static boolean recognizes(String head) {
    return head.startsWith("000007cb") || head.startsWith("000007e7");
  }

  @Override
  protected Frame read() throws IOException {
    if (isAtEnd()) {
      return null;
    }
    ByteBuffer header = bytes(56);
    int magic = header.getInt();
    int count = header.getInt();
    if ((magic != MAGIC && magic != LARGE_MAGIC) || header.getInt(52) != count) {
      throw problem("expected the header of an XTC frame");
    }
    if (Limits.refusal(count) != null) {
      throw problem(Limits.refusal(count));
    }
    long step = Integer.toUnsignedLong(header.getInt());
    double time = decimal(header.getFloat());
    Vec3[] edges = new Vec3[3];
    Arrays.setAll(
        edges,
        a ->
            new Vec3(
                decimal(header.getFloat()),
                decimal(header.getFloat()),
                decimal(header.getFloat())));
    Cell cell = Cell.periodic(edges);
    if (cell == null || !Double.isFinite(time)) {
      throw problem("expected a finite time, and a box with a volume");
    }
    return frame(step, time, cell, count <= MOST_PLAIN_ATOMS ? plain(count) : packed(count, magic));
  }

  /** The shortest decimal that rounds to a float, which is likely what the program meant. */
  private static double decimal(float value) {
    return Double.parseDouble(Float.toString(value));
  }

  private double[] plain(int count) throws IOException {
    ByteBuffer values = bytes(12 * count);
    double[] positions = new double[3 * count];
    for (int k = 0; k < positions.length; k++) {
      positions[k % 3 * count + k / 3] = values.getFloat();
    }
    return positions;
  }

  private double[] packed(int count, int magic) throws IOException {
    ByteBuffer header = bytes(32);
    long length = magic == MAGIC ? bytes(4).getInt() : bytes(8).getLong();
    if (length < count / 8 || length > 16L * count + 64) {
      throw problem("the header claims " + count + " atoms in " + length + " bytes");
    }
    ByteBuffer data = bytes((int) (length + 3) / 4 * 4);
    try {
      return new XtcCoordinates(header, data).decode(count);
    } catch (IllegalArgumentException damage) {
      throw problem("the compressed coordinates are damaged: " + damage.getMessage());
    }
  }
}
