package dev.jostle.io.internal;

import dev.jostle.model.Frame;
import java.util.List;

/** The frames of one file as they stand in it. A time that the file does not state is NaN. */
public interface FrameReader extends AutoCloseable {
  /** The next frame, or null at the end. */
  Frame next();

  /** Whether the last frame's coordinate on an axis may have been wrapped into the box. */
  boolean mayBeWrapped(int axis);

  default int dimensions() {
    return 3;
  }

  /** What the file says about the particles of its first frame. */
  default ParticleFacts facts() {
    return new ParticleFacts();
  }

  /** Reasons found so far to doubt that the frames make true paths. */
  default List<String> warnings() {
    return List.of();
  }

  @Override
  void close();
}
