package dev.jostle.model.internal;

import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Frame;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Makes molecules whole that a periodic box cuts, by walking along their bonds and putting each
 * particle at the image nearest to the one before it.
 */
public final class Molecules {
  /** Rows {parent, child}, in which every parent is placed before its children. */
  private final List<int[]> tree = new ArrayList<>();

  private final Frame first;

  /** What makes the first frame whole; null if it is. */
  private final Vectors shift;

  /** For a path whose particles, in the order of its first frame, have these bonds. */
  public Molecules(Frame first, int[][] bonds) {
    this.first = first;
    List<List<Integer>> partners = new ArrayList<>();
    IntStream.range(0, bonds.length == 0 ? 0 : first.size())
        .forEach(i -> partners.add(new ArrayList<>(2)));
    for (int[] bond : bonds) {
      partners.get(bond[0]).add(bond[1]);
      partners.get(bond[1]).add(bond[0]);
    }
    boolean[] placed = new boolean[partners.size()];
    Deque<Integer> open = new ArrayDeque<>();
    for (int root = 0; root < placed.length; root++) {
      placed[root] = true;
      for (open.push(root); !open.isEmpty(); ) {
        int i = open.pop();
        for (int j : partners.get(i)) {
          if (!placed[j]) {
            tree.add(new int[] {i, j});
            placed[j] = true;
            open.push(j);
          }
        }
      }
    }
    Vectors moves = new Vectors(first.size());
    for (int[] link : tree) {
      Vec3 bond = bond(first, link);
      moves.set(link[1], moves.get(link[0]).plus(first.box().nearestImage(bond).minus(bond)));
    }
    shift = moves.norm() > 0 ? moves : null;
  }

  /** Whether the box cuts a molecule in the first frame. */
  public boolean areCut() {
    return shift != null;
  }

  /** Whether two particles are within a third of the box, so that their nearest image is clear. */
  public static boolean areClose(Frame frame, int[] pair) {
    Vec3 bond = frame.box().nearestImage(bond(frame, pair));
    return IntStream.range(0, 3)
        .allMatch(
            a -> !frame.box().isPeriodic(a) || 3 * Math.abs(bond.get(a)) < frame.box().length(a));
  }

  /** A frame of continuous paths, with each particle moved as in the first. */
  public Frame shifted(Frame frame) {
    if (shift == null) {
      return frame;
    }
    Vectors whole = frame.positions().copy();
    boolean same = frame.hasSameIds(first);
    for (int i = 0; i < whole.size(); i++) {
      int k = same ? i : first.indexOf(frame.id(i));
      if (k >= 0) {
        whole.add(i, shift.x(k), shift.y(k), shift.z(k));
      }
    }
    return frame.withPositions(whole);
  }

  /**
   * The same for a box that may have changed. Paths that were unwrapped one by one then drift
   * apart, so the bonds are taken from the frame as it was stored.
   */
  public Frame whole(Frame unwrapped, Frame stored) {
    if (tree.isEmpty() || stored.box().equals(first.box()) || !stored.hasSameIds(first)) {
      return shifted(unwrapped);
    }
    Vectors whole = unwrapped.positions().copy();
    for (int[] link : tree) {
      whole.set(link[1], whole.get(link[0]).plus(stored.box().nearestImage(bond(stored, link))));
    }
    return unwrapped.withPositions(whole);
  }

  private static Vec3 bond(Frame frame, int[] pair) {
    return frame.positions().get(pair[1]).minus(frame.positions().get(pair[0]));
  }
}
