package dev.jostle.io.internal.dcd;

import dev.jostle.io.internal.BinaryFrameReader;
import dev.jostle.io.internal.Cell;
import dev.jostle.io.internal.Decoding;
import dev.jostle.io.internal.Limits;
import dev.jostle.io.internal.Source;
import dev.jostle.math.Vec3;
import dev.jostle.model.Frame;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * DCD files of CHARMM, NAMD, VMD and LAMMPS: Fortran records in either byte order, with markers of
 * 4 or 8 bytes. The unit of the header's time step differs between programs, so frames have no
 * time.
 */
public final class DcdReader extends BinaryFrameReader {
  /** The word CORD in hexadecimal. */
  private static final String MAGIC = "434f5244";

  private static final int HEADER_BYTES = 84;
  private static final int LONGEST_TITLE = 1 << 20;

  /** Later versions of CHARMM store the cell as a symmetric matrix. */
  private static final int LAST_VERSION_WITH_ANGLES = 25;

  private final int[] header = new int[20];
  private ByteOrder order;
  private int markerBytes;
  private int size;
  private int[] freeAtoms;
  private double[] firstPositions;

  public DcdReader(Source source) throws IOException {
    super(source);
  }

  public static boolean recognizes(String head) {
    return head.matches("(54000000|00000054|5400000000000000|0000000000000054)" + MAGIC + ".*");
  }

  @Override
  protected Frame read() throws IOException {
    if (order == null) {
      readHeader();
    }
    if (!isAtEnd()) {
      return readFrame();
    }
    if (frames < header[0]) {
      source.notice("the file is cut off after " + frames + " of its " + header[0] + " frames");
    }
    return null;
  }

  private void readHeader() throws IOException {
    String head = Decoding.head(in);
    order = head.startsWith("54") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    markerBytes = head.startsWith(MAGIC, 8) ? 4 : 8;
    record("the header", HEADER_BYTES, HEADER_BYTES).position(4).asIntBuffer().get(header);
    record("the title", 0, LONGEST_TITLE);
    size = record("the number of atoms", 4, 4).getInt();
    String refusal = Limits.refusal(size);
    if (refusal == null && 12L * size > Files.size(source.file) && !Decoding.isGzip(source.file)) {
      refusal = "the header claims " + size + " atoms, more than the file holds";
    }
    int fixed = header[8];
    if (refusal != null || fixed < 0 || fixed > size) {
      throw problem(
          refusal != null ? refusal : "expected 0 to " + size + " fixed atoms, but found " + fixed);
    }
    if (fixed > 0) {
      freeAtoms = new int[size - fixed];
      record("the free atoms", 4 * freeAtoms.length, 4 * freeAtoms.length)
          .asIntBuffer()
          .get(freeAtoms);
      if (Arrays.stream(freeAtoms).anyMatch(atom -> atom < 1 || atom > size)) {
        throw problem("expected free atoms from 1 to " + size);
      }
    }
  }

  private Frame readFrame() throws IOException {
    boolean charmm = header[19] != 0;
    Cell cell = charmm && header[10] != 0 ? readCell() : Cell.OPEN;
    boolean all = freeAtoms == null || frames == 0;
    int count = all ? size : freeAtoms.length;
    double[] r = all ? new double[3 * size] : firstPositions.clone();
    for (int axis = 0; axis < 3; axis++) {
      ByteBuffer values = record("the coordinates", 4 * count, 4 * count);
      for (int k = 0; k < count; k++) {
        r[axis * size + (all ? k : freeAtoms[k] - 1)] = values.getFloat();
      }
    }
    if (charmm && header[11] != 0) {
      record("the fourth dimension", 4 * count, 4 * count);
    }
    firstPositions = frames == 0 && freeAtoms != null ? r.clone() : firstPositions;
    return frame(header[1] + frames * Math.max(1, header[2]), Double.NaN, cell, r);
  }

  /** The numbers are a, γ, b, β, α, c, with the angles in degrees or as cosines. */
  private Cell readCell() throws IOException {
    double[] u = new double[6];
    record("the cell", 48, 48).asDoubleBuffer().get(u);
    if (u[0] == 0 && u[2] == 0 && u[5] == 0) {
      return Cell.OPEN;
    }
    Vec3[] edges = {
      new Vec3(u[0], u[1], u[3]), new Vec3(u[1], u[2], u[4]), new Vec3(u[3], u[4], u[5])
    };
    boolean cosines = Math.abs(u[1]) <= 1 && Math.abs(u[3]) <= 1 && Math.abs(u[4]) <= 1;
    double[] angles =
        DoubleStream.of(u[4], u[3], u[1]).map(a -> cosines ? a : Cell.cosine(a)).toArray();
    Cell cell =
        header[19] <= LAST_VERSION_WITH_ANGLES
            ? Cell.ofAngles(new Vec3(u[0], u[2], u[5]), Cell.vector(angles))
            : Cell.periodic(edges);
    if (cell == null) {
      throw problem("expected a cell with a volume, but found " + Arrays.toString(u));
    }
    return cell;
  }

  private ByteBuffer record(String what, int shortest, int longest) throws IOException {
    long length = marker();
    if (length < shortest || length > longest) {
      throw problem(
          "expected a record of "
              + (shortest < longest ? "at most " : "")
              + longest
              + " bytes for "
              + what
              + ", but found "
              + length);
    }
    ByteBuffer content = bytes((int) length).order(order);
    if (marker() != length) {
      throw problem("expected the record of " + what + " to end with its length, " + length);
    }
    return content;
  }

  private long marker() throws IOException {
    return markerBytes == 4 ? bytes(4).order(order).getInt() : bytes(8).order(order).getLong();
  }
}
