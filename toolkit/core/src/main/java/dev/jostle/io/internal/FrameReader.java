package dev.jostle.io.internal;

import dev.jostle.model.Frame;
import java.util.List;

/**
 * The frames of one file as they stand in it. A time that the file does not state is NaN. What the
 * other methods say holds for the frame that was read last.
 */
public interface FrameReader extends AutoCloseable {
  /** The next frame, or null at the end. */
  Frame next();

  default Wrapping wrapping(int axis) {
    return Wrapping.UNKNOWN;
  }

  default int dimensions() {
    return 3;
  }

  /** Whether the file has ids. If not, they are the particles' places in the frame. */
  default boolean hasIds() {
    return true;
  }

  /** Whether the file has steps. If not, the frames are counted. */
  default boolean hasSteps() {
    return true;
  }

  /** What the file says about the particles. It may hold for the first frame only. */
  default ParticleFacts facts() {
    return ParticleFacts.NONE;
  }

  /** Reasons found so far to doubt that the frames make true paths. */
  default List<String> warnings() {
    return List.of();
  }

  @Override
  void close();
}
