package dev.jostle.model.internal;

import dev.jostle.model.Frame;
import dev.jostle.model.Trajectory;
import java.util.List;

/** Guards what follows particles from frame to frame against the {@link Frame#jumps()}. */
public final class Jumps {
  /** The fact, for messages. */
  public static final String CAUSE =
      "the extensional flow carried molecules far off, and they were moved back toward the origin";

  private Jumps() {}

  /** Refuses frames between which molecules were moved. */
  public static void requireNone(Trajectory trajectory, String what) {
    List<Frame> frames = trajectory.frames();
    for (int k = 1; k < frames.size(); k++) {
      if (frames.get(k).jumps() != frames.get(k - 1).jumps()) {
        throw new IllegalArgumentException(
            what
                + " needs unbroken paths, but after step "
                + frames.get(k - 1).step()
                + " "
                + CAUSE
                + "; use the frames up to there, or a measure of the molecules' shapes");
      }
    }
  }
}
