package dev.jostle.io.internal;

import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.Frame;
import dev.jostle.model.Particles;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** What a file says about particles beside their motion, in order of id. Null is not stated. */
public final class ParticleFacts {
  public double[] masses;
  public double[] radii;
  public double[] charges;

  private final Set<List<Integer>> bonds = new LinkedHashSet<>();

  /** A pair that is bonded twice, as by two bond types, counts once. */
  public void addBond(int i, int j) {
    bonds.add(List.of(Math.min(i, j), Math.max(i, j)));
  }

  public boolean isEmpty() {
    return masses == null && radii == null && charges == null && bonds.isEmpty();
  }

  /** Masses and radii are left at 1 if any is not positive, as for virtual sites. */
  public Particles particles(Frame frame, double scale) {
    Particles particles =
        Particles.at(frame.positions())
            .withBonds(
                bonds.stream().map(b -> new int[] {b.get(0), b.get(1)}).toArray(int[][]::new));
    if (frame.size() == 0) {
      return particles;
    }
    particles = particles.withType(IntStream.range(0, frame.size()).map(frame::type).toArray());
    particles = frame.hasVelocities() ? particles.withVelocities(frame.velocities()) : particles;
    particles =
        frame.hasOrientations() ? particles.withOrientations(frame.orientations()) : particles;
    particles = isPositive(masses) ? particles.withMass(masses) : particles;
    particles = charges != null ? particles.withCharge(charges) : particles;
    return isPositive(radii)
        ? particles.withRadius(Arrays.stream(radii).map(radius -> scale * radius).toArray())
        : particles;
  }

  /** The positions with each bonded particle moved to the image nearest to its partner. */
  public Vectors whole(Vectors positions, Box box) {
    if (bonds.isEmpty()) {
      return positions;
    }
    List<List<Integer>> partners = new ArrayList<>();
    IntStream.range(0, positions.size()).forEach(i -> partners.add(new ArrayList<>(2)));
    for (List<Integer> bond : bonds) {
      partners.get(bond.get(0)).add(bond.get(1));
      partners.get(bond.get(1)).add(bond.get(0));
    }
    Vectors whole = positions.copy();
    boolean[] placed = new boolean[whole.size()];
    Deque<Integer> open = new ArrayDeque<>();
    for (int root = 0; root < placed.length; root++) {
      placed[root] = true;
      for (open.push(root); !open.isEmpty(); ) {
        int i = open.pop();
        for (int j : partners.get(i)) {
          if (!placed[j]) {
            Vec3 bond = whole.get(j).minus(whole.get(i));
            whole.set(j, whole.get(j).plus(box.nearestImage(bond).minus(bond)));
            placed[j] = true;
            open.push(j);
          }
        }
      }
    }
    return whole;
  }

  private static boolean isPositive(double[] values) {
    return values != null
        && Arrays.stream(values).allMatch(value -> value > 0 && Double.isFinite(value));
  }
}
