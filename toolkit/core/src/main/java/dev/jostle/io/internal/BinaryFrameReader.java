package dev.jostle.io.internal;

import dev.jostle.compute.Progress;
import dev.jostle.io.UnreadableFileException;
import dev.jostle.math.Vectors;
import dev.jostle.model.Frame;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** What binary formats share whose frames simply follow each other, the last perhaps cut off. */
public abstract class BinaryFrameReader implements FrameReader {
  protected final Source source;
  protected final InputStream in;

  /** The number of frames read. */
  protected long frames;

  protected BinaryFrameReader(Source source) throws IOException {
    this.source = source;
    in = Decoding.bytes(source.file);
  }

  /** The next frame, or null at the end. */
  protected abstract Frame read() throws IOException;

  @Override
  public final Frame next() {
    Progress.checkStop("reading " + source.file);
    try {
      Frame frame = read();
      frames += frame == null ? 0 : 1;
      return frame;
    } catch (EOFException e) {
      if (frames == 0) {
        throw problem("expected a whole frame, but the file ends");
      }
      source.notice("the last frame is cut off; kept the " + frames + " before it");
      return null;
    } catch (IOException e) {
      throw new UnreadableFileException(source.file, e);
    }
  }

  @Override
  public final void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw new UnreadableFileException(source.file, e);
    }
  }

  protected boolean isAtEnd() throws IOException {
    return Decoding.head(in).isEmpty();
  }

  /** So many bytes, in big-endian order. Memory grows with those that are really there. */
  protected ByteBuffer bytes(int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes);
  }

  /** A frame whose positions are turned with their cell. They must be finite. */
  protected Frame frame(long step, double time, Cell cell, double[] positions) {
    if (!Arrays.stream(positions).allMatch(Double::isFinite)) {
      throw problem("expected finite coordinates");
    }
    if (cell.isTurned()) {
      source.notice(Cell.TURNED);
    }
    return new Frame(step, time, cell.box(), cell.turn(Vectors.wrap(positions)));
  }

  protected UnreadableFileException problem(String problem) {
    return new UnreadableFileException(source.file, "frame " + frames, problem);
  }
}
