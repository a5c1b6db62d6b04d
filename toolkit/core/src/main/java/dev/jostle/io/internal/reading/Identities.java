package dev.jostle.io.internal.reading;

import dev.jostle.io.internal.ParticleFacts;
import dev.jostle.math.Orientations;
import dev.jostle.math.Quaternion;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Frame;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Follows particles that have no ids when some come or go. The others keep their order, so the
 * lines of the two frames are aligned such that the particles move least.
 */
final class Identities {
  /** A particle's own move must be this small beside the distance to the next line's, squared. */
  private static final double CLEAR = 0.1;

  private static final int LEAPS_TRIED = 20;
  private static final long MOST_CELLS = 20_000_000;

  private final Consumer<String> notices;
  private final Set<String> warnings = new LinkedHashSet<>();
  private Frame beforePrevious;
  private Frame previous;

  /** The id of each line; null while that is the id that the reader gave it. */
  private long[] ids;

  private boolean ascending = true;
  private long nextId;

  Identities(Consumer<String> notices) {
    this.notices = notices;
  }

  Set<String> warnings() {
    return warnings;
  }

  Stored follow(Stored stored) {
    Frame frame = stored.frame();
    if (previous != null && frame.size() != previous.size()) {
      if (stored.hasIds()) {
        checkRenumbering(frame);
      } else {
        align(frame);
      }
    }
    beforePrevious = previous;
    previous = frame;
    if (ids == null || stored.hasIds()) {
      return stored;
    }
    if (ascending) {
      return stored.with(frame.withIds(ids));
    }
    int[] order =
        IntStream.range(0, ids.length)
            .boxed()
            .sorted(Comparator.comparingLong(i -> ids[i]))
            .mapToInt(i -> i)
            .toArray();
    return new Stored(
        sorted(frame, order), stored.wrapping(), ParticleFacts.NONE, stored.dimensions(), false);
  }

  private Frame sorted(Frame frame, int[] order) {
    UnaryOperator<Vectors> pick =
        all -> Vectors.of(Arrays.stream(order).mapToObj(all::get).toArray(Vec3[]::new));
    Frame sorted =
        frame
            .withPositions(pick.apply(frame.positions()))
            .withIds(Arrays.stream(order).mapToLong(i -> ids[i]).toArray())
            .withTypes(Arrays.stream(order).map(frame::type).toArray());
    sorted = frame.hasVelocities() ? sorted.withVelocities(pick.apply(frame.velocities())) : sorted;
    return frame.hasOrientations()
        ? sorted.withOrientations(
            Orientations.of(
                Arrays.stream(order)
                    .mapToObj(frame.orientations()::get)
                    .toArray(Quaternion[]::new)))
        : sorted;
  }

  /** LAMMPS closes the gaps in its ids when it deletes atoms, unless told not to. */
  private void checkRenumbering(Frame frame) {
    int n = frame.size();
    if (beforePrevious == null
        || !beforePrevious.hasSameIds(previous)
        || n < 2
        || n > previous.size()
        || IntStream.range(0, n).anyMatch(i -> frame.id(i) != previous.id(i))
        || frame.step() - previous.step() > previous.step() - beforePrevious.step()) {
      return;
    }
    double usual =
        IntStream.range(0, n)
            .mapToDouble(i -> distance(beforePrevious, i, previous, i))
            .max()
            .orElseThrow();
    boolean swapped =
        IntStream.range(0, n)
            .filter(i -> distance(previous, i, frame, i) > 100 * usual)
            .limit(LEAPS_TRIED)
            .anyMatch(i -> landsOnAnother(frame, i));
    if (usual > 0 && swapped) {
      warnings.add(
          "cannot be trusted: particles leap as their number falls at step "
              + frame.step()
              + ", as if their ids were given out again; analyse the frames before and after apart");
    }
  }

  /** Whether a particle is now much closer to where another was than to where it was itself. */
  private boolean landsOnAnother(Frame frame, int i) {
    double own = distance(previous, i, frame, i);
    return IntStream.range(0, previous.size())
        .anyMatch(j -> distance(previous, j, frame, i) < CLEAR * own);
  }

  private void align(Frame frame) {
    long[] old =
        ids != null ? ids : IntStream.range(0, previous.size()).mapToLong(previous::id).toArray();
    nextId = Math.max(nextId, Arrays.stream(old).max().orElse(-1) + 1);
    boolean grows = frame.size() > previous.size();
    int[] partners = grows ? partners(previous, frame) : partners(frame, previous);
    if (partners == null) {
      warnings.add("cannot be trusted: the number of particles changes, and they have no ids");
      partners = IntStream.range(0, Math.min(frame.size(), previous.size())).toArray();
    } else {
      notices.accept(
          "particles without ids come or go; the others are recognised by their order and positions");
    }
    long[] fresh = new long[frame.size()];
    Arrays.fill(fresh, -1);
    for (int k = 0; k < partners.length; k++) {
      fresh[grows ? partners[k] : k] = old[grows ? k : partners[k]];
    }
    Arrays.setAll(fresh, i -> fresh[i] < 0 ? nextId++ : fresh[i]);
    ids = fresh;
    ascending = IntStream.range(1, fresh.length).allMatch(i -> fresh[i] > fresh[i - 1]);
  }

  /** For each line of the smaller frame, its line in the larger; null if that is not clear. */
  private static int[] partners(Frame few, Frame many) {
    int n = few.size();
    int spare = many.size() - n;
    if ((long) n * (spare + 1) > MOST_CELLS) {
      return null;
    }
    // cost[s] is the least for the lines so far, if at most s lines of the larger are skipped.
    double[] cost = new double[spare + 1];
    BitSet skipsFewer = new BitSet();
    for (int i = 0; i < n; i++) {
      for (int s = 0; s <= spare; s++) {
        cost[s] += distance(few, i, many, i + s);
        if (s > 0 && cost[s - 1] <= cost[s]) {
          cost[s] = cost[s - 1];
          skipsFewer.set(i * (spare + 1) + s);
        }
      }
    }
    int[] partners = new int[n];
    double apart = 0;
    for (int i = n - 1, s = spare; i >= 0; i--) {
      while (skipsFewer.get(i * (spare + 1) + s)) {
        s--;
      }
      partners[i] = i + s;
      apart += distance(many, i, many, i + 1);
    }
    for (int i = 0; i < n; i++) {
      if (distance(few, i, many, partners[i]) > apart / n / 2) {
        return null;
      }
    }
    return cost[spare] <= CLEAR * apart ? partners : null;
  }

  /** The squared distance to the nearest image. */
  private static double distance(Frame a, int i, Frame b, int j) {
    return b.box().nearestImage(b.positions().get(j).minus(a.positions().get(i))).normSquared();
  }
}
