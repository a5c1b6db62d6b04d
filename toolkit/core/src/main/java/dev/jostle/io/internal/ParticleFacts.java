package dev.jostle.io.internal;

import dev.jostle.math.Vectors;
import dev.jostle.model.BodyShape;
import dev.jostle.model.Frame;
import dev.jostle.model.Particles;
import dev.jostle.model.Topology;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** What a file says about particles beside their motion, in order of id. Null is not stated. */
public final class ParticleFacts {
  /** Shared, and never changed. */
  public static final ParticleFacts NONE = new ParticleFacts();

  public double[] masses;
  public double[] radii;
  public double[] charges;

  /** The number of each particle's molecule, where 0 is none. */
  public double[] molecules;

  public Vectors angularVelocities;

  /** The shape of every body. */
  public BodyShape shape;

  private final Map<List<Integer>, Integer> bonds = new LinkedHashMap<>();
  private final Map<List<Integer>, Integer> angles = new LinkedHashMap<>();

  /** A pair that is bonded twice, as by two bond types, counts once, with its first type. */
  public void addBond(int i, int j, int type) {
    bonds.putIfAbsent(List.of(Math.min(i, j), Math.max(i, j)), type);
  }

  public void addAngle(int i, int apex, int k, int type) {
    angles.putIfAbsent(List.of(Math.min(i, k), apex, Math.max(i, k)), type);
  }

  public boolean isEmpty() {
    return masses == null && radii == null && charges == null && bonds.isEmpty();
  }

  public int[][] bonds() {
    return rows(bonds);
  }

  /** Masses and radii are left at 1 if any is not positive, as for virtual sites. */
  public Particles particles(Frame frame, double scale, Consumer<String> notices) {
    Particles particles = Particles.at(frame.positions());
    if (frame.size() == 0) {
      return particles;
    }
    Topology topology = new Topology(frame.size(), bonds()).withBondTypes(types(bonds));
    if (!angles.isEmpty()) {
      topology = topology.withAngles(rows(angles)).withAngleTypes(types(angles));
    }
    particles =
        particles
            .withTopology(topology)
            .withType(IntStream.range(0, frame.size()).map(frame::type).toArray());
    particles = frame.hasVelocities() ? particles.withVelocities(frame.velocities()) : particles;
    if (frame.hasOrientations()) {
      particles = particles.withOrientations(frame.orientations());
      particles =
          angularVelocities == null
              ? particles
              : particles.withAngularVelocities(angularVelocities);
    }
    particles = isUsable("masses", masses, notices) ? particles.withMass(masses) : particles;
    particles = charges != null ? particles.withCharge(charges) : particles;
    if (shape != null && scale == 1) {
      particles = particles.withShape(shape);
    }
    return isUsable("radii", radii, notices)
        ? particles.withRadius(Arrays.stream(radii).map(radius -> scale * radius).toArray())
        : particles;
  }

  private static int[][] rows(Map<List<Integer>, Integer> typed) {
    return typed.keySet().stream()
        .map(row -> row.stream().mapToInt(i -> i).toArray())
        .toArray(int[][]::new);
  }

  private static int[] types(Map<List<Integer>, Integer> typed) {
    return typed.values().stream().mapToInt(type -> type).toArray();
  }

  private static boolean isUsable(String what, double[] values, Consumer<String> notices) {
    if (values == null) {
      return false;
    }
    boolean usable = Arrays.stream(values).allMatch(value -> value > 0 && Double.isFinite(value));
    if (!usable) {
      notices.accept("some " + what + " are not positive, so all are left at 1");
    }
    return usable;
  }
}
