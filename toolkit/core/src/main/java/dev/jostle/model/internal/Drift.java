package dev.jostle.model.internal;

import dev.jostle.compute.Notices;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Frame;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Takes the common motion out of frames: from each to the next, the mean displacement of the
 * particles that are in both.
 *
 * <p>The mean of n independent particles holds the part 1/n of their own squared steps. Tracks that
 * come and go get that back, since their steps are stretched by √(n/(n − 1)). A track that was
 * missed in some frames had no share in the mean there, which thus adds the part 1/n to its step
 * across the gap; that step is shrunk to match. A track that is alone loses only the mean velocity
 * of the whole recording.
 */
public final class Drift {
  /** With fewer particles than this the MSD is lowered by 5% or more. */
  private static final int FEW = 20;

  /**
   * Where a track was last seen, less the drift. The blur is the variance of that drift, as the
   * time in which one particle diffuses as far.
   */
  private record Sighting(int frame, Vec3 position, double blur) {}

  private Drift() {}

  /** Notices are given once for the subject. Bonded particles do not move independently. */
  public static List<Frame> removed(List<Frame> frames, boolean bonded, Object subject) {
    if (frames.isEmpty()) {
      return frames;
    }
    Vec3[] moves = new Vec3[frames.size()];
    int[] shared = new int[frames.size()];
    Vec3 travel = Vec3.ZERO;
    double duration = 0;
    moves[0] = Vec3.ZERO;
    for (int k = 1; k < frames.size(); k++) {
      Frame before = frames.get(k - 1);
      Frame after = frames.get(k);
      Vec3 sum = Vec3.ZERO;
      for (int i = 0; i < after.size(); i++) {
        int earlier = before.indexOf(after.id(i));
        if (earlier >= 0) {
          sum = sum.plus(after.positions().get(i).minus(before.positions().get(earlier)));
          shared[k]++;
        }
      }
      moves[k] = sum.times(1.0 / Math.max(1, shared[k]));
      travel = travel.plus(sum);
      duration += shared[k] * (after.time() - before.time());
    }
    Vec3 velocity = duration > 0 ? travel.times(1 / duration) : Vec3.ZERO;
    long alone = IntStream.range(1, frames.size()).filter(k -> shared[k] == 1).count();
    for (int k = 1; k < frames.size(); k++) {
      moves[k] =
          shared[k] > 1
              ? moves[k]
              : velocity.times(frames.get(k).time() - frames.get(k - 1).time());
    }
    boolean steady = frames.stream().allMatch(frames.get(0)::hasSameIds);
    int n = frames.get(0).size();
    if (10 * alone > frames.size()) {
      Notices.giveOnce(
          subject,
          "drift of lone tracks",
          "in "
              + alone
              + " of "
              + frames.size()
              + " frames a track is alone, so that drift cannot be told from its own"
              + " motion; there only the mean velocity of the whole recording is removed");
    } else if (steady && n > 1 && n < FEW && !bonded) {
      Notices.giveOnce(
          subject,
          "drift of few tracks",
          "removing the drift of "
              + n
              + " particles also removes 1/"
              + n
              + " of their own mean squared"
              + " displacement; if they move independently, multiply it by "
              + n
              + "/"
              + (n - 1));
    }
    return less(frames, moves, steady ? null : shared, velocity);
  }

  /** The steps are stretched if the numbers of shared particles are given. */
  private static List<Frame> less(List<Frame> frames, Vec3[] moves, int[] shared, Vec3 velocity) {
    List<Frame> steady = new ArrayList<>();
    Map<Long, Vec3> regained = new HashMap<>();
    Map<Long, Sighting> last = new HashMap<>();
    Vec3 drift = Vec3.ZERO;
    double blur = 0;
    for (int k = 0; k < frames.size(); k++) {
      Frame frame = frames.get(k);
      drift = drift.plus(moves[k]);
      if (shared != null && shared[k] > 1) {
        blur += (frame.time() - frames.get(k - 1).time()) / shared[k];
      }
      Vectors positions = less(frame.positions(), drift);
      for (int i = 0; shared != null && i < frame.size(); i++) {
        Sighting before = last.put(frame.id(i), new Sighting(k, positions.get(i), blur));
        if (before != null) {
          double stretch = 1;
          if (before.frame == k - 1 && shared[k] > 1) {
            stretch = shared[k] / (shared[k] - 1.0);
          } else if (blur > before.blur) {
            double gap = frame.time() - frames.get(before.frame).time();
            stretch = gap / (gap + blur - before.blur);
          }
          Vec3 own = positions.get(i).minus(before.position);
          regained.merge(frame.id(i), own.times(Math.sqrt(stretch) - 1), Vec3::plus);
        }
        positions.set(i, positions.get(i).plus(regained.getOrDefault(frame.id(i), Vec3.ZERO)));
      }
      Frame moved = frame.withPositions(positions);
      if (frame.hasVelocities()) {
        Vec3 mean =
            frame.size() > 1 ? frame.velocities().sum().times(1.0 / frame.size()) : velocity;
        moved = moved.withVelocities(less(frame.velocities(), mean));
      }
      steady.add(moved);
    }
    return steady;
  }

  private static Vectors less(Vectors vectors, Vec3 offset) {
    Vectors rest = vectors.copy();
    for (int i = 0; i < rest.size(); i++) {
      rest.add(i, -offset.x(), -offset.y(), -offset.z());
    }
    return rest;
  }
}
