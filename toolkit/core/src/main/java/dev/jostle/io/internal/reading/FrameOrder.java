package dev.jostle.io.internal.reading;

import dev.jostle.io.UnreadableFileException;
import dev.jostle.io.internal.Limits;
import dev.jostle.io.internal.ParticleFacts;
import dev.jostle.math.Orientations;
import dev.jostle.math.Quaternion;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Frame;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Lets frames pass in rising order of step. A restarted run repeats a frame, or goes back to its
 * checkpoint; the frames that it writes again replace the earlier ones, which led nowhere.
 */
final class FrameOrder {
  private static final double SAME_POSITION = 4e-5;

  private final Path file;
  private final FileSeries series;
  private final Survey survey;
  private final Consumer<String> notices;
  private Deque<Stored> sorted;
  private Frame previous;
  private long stride;
  private int index = -1;
  private boolean uneven;

  /** The survey is null until one is needed. */
  FrameOrder(Path file, FileSeries series, Survey survey, Consumer<String> notices) {
    this.file = file;
    this.series = series;
    this.survey = survey;
    this.notices = notices;
  }

  /** The next frame, or null at the end. */
  Stored next() {
    for (Stored stored; (stored = survey == null ? series.next() : surveyed()) != null; ) {
      if (accepts(stored.frame())) {
        return stored;
      }
    }
    return null;
  }

  /** Whether the positions agree as far as files are usually rounded, up to periodic images. */
  static boolean isSame(Frame a, Frame b) {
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

  /** Whether no particle is in both frames. */
  static boolean areApart(Frame a, Frame b) {
    return IntStream.range(0, b.size()).allMatch(i -> a.indexOf(b.id(i)) < 0);
  }

  private Stored surveyed() {
    Stored stored = survey.sorts ? nextSorted() : series.next();
    while (stored != null && survey.replaced.get(++index)) {
      notices.accept(
          "the run was restarted; "
              + survey.replaced.cardinality()
              + " frames that it wrote again are left out");
      stored = series.next();
    }
    if (stored == null) {
      return null;
    }
    long step = survey.counts ? index : stored.frame().step();
    return stored.with(stored.frame().withClock(step, survey.time(step)));
  }

  private Stored nextSorted() {
    if (sorted == null) {
      Map<Long, List<Stored>> byStep = new TreeMap<>();
      long bytes = 0;
      for (Stored stored; (stored = series.next()) != null; ) {
        byStep.computeIfAbsent(stored.frame().step(), step -> new ArrayList<>()).add(stored);
        bytes += Limits.bytes(stored.frame());
        if (!Limits.fitsHeap(2 * bytes)) {
          throw new UnreadableFileException(
              file, "the frames must be sorted, and do not fit in " + Limits.heap());
        }
      }
      sorted = new ArrayDeque<>();
      byStep.values().forEach(parts -> sorted.add(joined(parts)));
    }
    return sorted.poll();
  }

  /** One frame from copies of it, or from the parts that several processes wrote. */
  private Stored joined(List<Stored> parts) {
    Stored first = parts.get(0);
    if (parts.stream().allMatch(part -> part.frame().hasSameIds(first.frame()))) {
      return first;
    }
    record Place(Frame frame, int index) {}
    TreeMap<Long, Place> places = new TreeMap<>();
    for (Stored part : parts) {
      for (int i = 0; i < part.frame().size(); i++) {
        if (places.put(part.frame().id(i), new Place(part.frame(), i)) != null) {
          throw new UnreadableFileException(
              file,
              "step " + part.frame().step(),
              "the id " + part.frame().id(i) + " is in two files; read them apart");
        }
      }
    }
    List<Place> all = List.copyOf(places.values());
    Function<Function<Frame, Vectors>, Vectors> gather =
        values ->
            Vectors.of(
                all.stream().map(p -> values.apply(p.frame).get(p.index)).toArray(Vec3[]::new));
    Frame frame =
        new Frame(
                first.frame().step(),
                first.frame().time(),
                first.frame().box(),
                gather.apply(Frame::positions))
            .withIds(places.keySet().stream().mapToLong(id -> id).toArray())
            .withTypes(all.stream().mapToInt(p -> p.frame.type(p.index)).toArray());
    if (all.stream().allMatch(p -> p.frame.hasVelocities())) {
      frame = frame.withVelocities(gather.apply(Frame::velocities));
    }
    if (all.stream().allMatch(p -> p.frame.hasOrientations())) {
      frame =
          frame.withOrientations(
              Orientations.of(
                  all.stream()
                      .map(p -> p.frame.orientations().get(p.index))
                      .toArray(Quaternion[]::new)));
    }
    if (!first.facts().isEmpty()) {
      notices.accept("radii, masses and charges are left out of frames that are put together");
    }
    return new Stored(frame, first.wrapping(), ParticleFacts.NONE, first.dimensions(), true);
  }

  private boolean accepts(Frame frame) {
    if (previous != null) {
      if (frame.step() == previous.step() && isSame(previous, frame)) {
        notices.accept("a frame is repeated, as when a run is restarted, and counts once");
        return false;
      }
      if (frame.step() <= previous.step()) {
        throw new Survey.Needed(
            "the step goes back from "
                + previous.step()
                + " to "
                + frame.step()
                + ", as after a restart");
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
}
