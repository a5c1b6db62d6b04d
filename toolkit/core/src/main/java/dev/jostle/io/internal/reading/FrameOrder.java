package dev.jostle.io.internal.reading;

import dev.jostle.io.UnreadableFileException;
import dev.jostle.io.internal.FrameReader;
import dev.jostle.math.Vec3;
import dev.jostle.model.Frame;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.function.Consumer;

/**
 * Lets frames pass in rising order of step. A restarted run repeats a frame, or goes back to its
 * checkpoint; the frames that it writes again replace the earlier ones, which led nowhere.
 */
public final class FrameOrder {
  /** The steps go back, so frames that have passed must be left out: start again. */
  public static final class StepsGoBack extends RuntimeException {
    private static final long serialVersionUID = 1;

    StepsGoBack(long from, long to) {
      super("the step goes back from " + from + " to " + to);
    }
  }

  private static final double SAME_POSITION = 4e-5;

  private final BitSet replaced;
  private final Consumer<String> notices;
  private Frame previous;
  private long stride;
  private int index = -1;
  private boolean uneven;

  FrameOrder(BitSet replaced, Consumer<String> notices) {
    this.replaced = replaced;
    this.notices = notices;
  }

  /** The indices of the frames that later ones replace. */
  static BitSet replaced(Path file, FrameReader reader) {
    record Kept(int index, long step) {}
    BitSet replaced = new BitSet();
    Deque<Kept> kept = new ArrayDeque<>();
    Frame first = reader.next();
    int index = 0;
    for (Frame frame = first; frame != null; frame = reader.next(), index++) {
      if (frame.step() < first.step() || (frame.step() == first.step() && !isSame(first, frame))) {
        throw new UnreadableFileException(
            file,
            "frame " + index,
            "the step starts again at "
                + frame.step()
                + ", as if the counter was reset or runs were joined; split the file, or count"
                + " frames instead of steps with the frame numbers option");
      }
      while (!kept.isEmpty() && kept.peek().step >= frame.step()) {
        replaced.set(kept.pop().index);
      }
      kept.push(new Kept(index, frame.step()));
    }
    return replaced;
  }

  boolean accepts(Frame frame) {
    if (replaced.get(++index)) {
      notices.accept(
          "the run was restarted; "
              + replaced.cardinality()
              + " frames that it wrote again are left out");
      return false;
    }
    if (previous != null) {
      if (frame.step() == previous.step() && isSame(previous, frame)) {
        notices.accept("a frame is repeated, as when a run is restarted, and counts once");
        return false;
      }
      if (frame.step() <= previous.step()) {
        throw new StepsGoBack(previous.step(), frame.step());
      }
      long gap = frame.step() - previous.step();
      if (stride != 0 && gap != stride && !uneven) {
        uneven = true;
        notices.accept(
            "the frames are unevenly spaced, first "
                + stride
                + " apart and then "
                + gap
                + " before "
                + frame.step()
                + "; analyses treat the missing frames as gaps");
      }
      stride = gap;
    }
    previous = frame;
    return true;
  }

  /** Whether the positions agree as far as files are usually rounded, up to periodic images. */
  private static boolean isSame(Frame a, Frame b) {
    if (!a.hasSameIds(b)) {
      return false;
    }
    double size = a.positions().norm() / Math.sqrt(Math.max(1, a.size()));
    for (int i = 0; i < a.size(); i++) {
      Vec3 moved = b.box().nearestImage(b.positions().get(i).minus(a.positions().get(i)));
      if (moved.norm() > SAME_POSITION * size) {
        return false;
      }
    }
    return true;
  }
}
