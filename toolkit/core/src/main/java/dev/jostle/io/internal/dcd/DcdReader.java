package dev.jostle.io.internal.dcd;

import dev.jostle.compute.Progress;
import dev.jostle.io.UnreadableFileException;
import dev.jostle.io.internal.Cell;
import dev.jostle.io.internal.Decoding;
import dev.jostle.io.internal.FrameReader;
import dev.jostle.io.internal.Limits;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Frame;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * DCD files of CHARMM, NAMD, VMD and LAMMPS: Fortran records in either byte order, with markers of
 * 4 or 8 bytes. The unit of the header's time step differs between programs, so frames have no
 * time.
 */
public final class DcdReader implements FrameReader {
  /** The word CORD in hexadecimal. */
  private static final String MAGIC = "434f5244";

  private static final int HEADER_BYTES = 84;
  private static final int LONGEST_TITLE = 1 << 20;

  /** Later versions of CHARMM store the cell as a symmetric matrix. */
  private static final int LAST_VERSION_WITH_ANGLES = 25;

  private final Path file;
  private final Consumer<String> notices;
  private final InputStream in;
  private final int[] header = new int[20];
  private ByteOrder order;
  private int markerBytes;
  private int size;
  private int[] freeAtoms;
  private double[] firstPositions;
  private long frames;

  public DcdReader(Path file, Consumer<String> notices) throws IOException {
    this.file = file;
    this.notices = notices;
    in = Decoding.bytes(file);
  }

  public static boolean recognizes(String head) {
    return head.matches("(54000000|00000054|5400000000000000|0000000000000054)" + MAGIC + ".*");
  }

  @Override
  public Frame next() {
    Progress.checkStop("reading " + file);
    try {
      if (order == null) {
        readHeader();
      }
      if (Decoding.head(in).isEmpty()) {
        if (frames < header[0]) {
          notices.accept(
              file + ": the file is cut off after " + frames + " of its " + header[0] + " frames");
        }
        return null;
      }
      return readFrame();
    } catch (EOFException e) {
      if (frames == 0) {
        throw problem("expected a whole frame, but the file ends");
      }
      notices.accept(file + ": the last frame is cut off; kept the " + frames + " before it");
      return null;
    } catch (IOException e) {
      throw new UnreadableFileException(file, e);
    }
  }

  @Override
  public boolean mayBeWrapped(int axis) {
    return true;
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw new UnreadableFileException(file, e);
    }
  }

  private void readHeader() throws IOException {
    String head = Decoding.head(in);
    order = head.startsWith("54") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    markerBytes = head.startsWith(MAGIC, 8) ? 4 : 8;
    record("the header", HEADER_BYTES, HEADER_BYTES).position(4).asIntBuffer().get(header);
    record("the title", 0, LONGEST_TITLE);
    size = record("the number of atoms", 4, 4).getInt();
    String refusal = Limits.refusal(size);
    if (refusal == null && 12L * size > Files.size(file) && !Decoding.isGzip(file)) {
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
    if (!Arrays.stream(r).allMatch(Double::isFinite)) {
      throw problem("expected finite coordinates");
    }
    firstPositions = frames == 0 && freeAtoms != null ? r.clone() : firstPositions;
    if (cell.isTurned()) {
      notices.accept(file + ": " + Cell.TURNED);
    }
    long step = header[1] + frames++ * Math.max(1, header[2]);
    return new Frame(step, Double.NaN, cell.box(), cell.turn(Vectors.wrap(r)));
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
    if (header[19] <= LAST_VERSION_WITH_ANGLES) {
      boolean cosines = Math.abs(u[1]) <= 1 && Math.abs(u[3]) <= 1 && Math.abs(u[4]) <= 1;
      double gamma = cosines ? u[1] : Math.sin(Math.toRadians(90 - u[1]));
      double beta = cosines ? u[3] : Math.sin(Math.toRadians(90 - u[3]));
      double alpha = cosines ? u[4] : Math.sin(Math.toRadians(90 - u[4]));
      double sine = Math.sqrt(1 - gamma * gamma);
      double y = (alpha - beta * gamma) / sine;
      edges[0] = new Vec3(u[0], 0, 0);
      edges[1] = new Vec3(gamma, sine, 0).times(u[2]);
      edges[2] = new Vec3(beta, y, Math.sqrt(1 - beta * beta - y * y)).times(u[5]);
    }
    Cell cell = Cell.of(edges, Vec3.ZERO, new boolean[] {true, true, true});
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
    ByteBuffer content = bytes((int) length);
    if (marker() != length) {
      throw problem("expected the record of " + what + " to end with its length, " + length);
    }
    return content;
  }

  private long marker() throws IOException {
    return markerBytes == 4 ? bytes(4).getInt() : bytes(8).getLong();
  }

  private ByteBuffer bytes(int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes).order(order);
  }

  private UnreadableFileException problem(String problem) {
    return new UnreadableFileException(file, "frame " + frames, problem);
  }
}
