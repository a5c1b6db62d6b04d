package dev.jostle.io.internal.writing;

import dev.jostle.compute.Notices;
import dev.jostle.model.Frame;
import dev.jostle.model.internal.Jumps;
import java.io.IOException;
import java.util.List;

/** Names what a file cannot hold of a run in extensional flow: a turned box, and broken paths. */
final class ExtensionGuard implements FrameWriter {
  private final FrameWriter writer;
  private final boolean takesTurnedBoxes;
  private long firstJumps = -1;

  ExtensionGuard(FrameWriter writer, boolean takesTurnedBoxes) {
    this.writer = writer;
    this.takesTurnedBoxes = takesTurnedBoxes;
  }

  @Override
  public void write(Frame frame) throws IOException {
    if (frame.box().turn() != 0 && !takesTurnedBoxes) {
      throw new IllegalArgumentException(
          "the box is turned about z, as in planar extension, and this format's first edge lies"
              + " along x; write an .xyz file");
    }
    firstJumps = firstJumps < 0 ? frame.jumps() : firstJumps;
    if (frame.jumps() != firstJumps) {
      Notices.giveOnce(
          this,
          "jumps",
          "take no displacements from this file: by step " + frame.step() + " " + Jumps.CAUSE);
    }
    writer.write(frame);
  }

  @Override
  public void warn(List<String> warnings) {
    writer.warn(warnings);
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }
}
