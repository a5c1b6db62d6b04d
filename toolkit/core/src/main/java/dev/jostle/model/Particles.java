package dev.jostle.model;

import dev.jostle.math.Orientations;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Lineage;
import dev.jostle.math.internal.Require;
import dev.jostle.random.CounterNoise;
import dev.jostle.random.Draws;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/**
 * A set of particles: what they are (radius, mass, charge, type, bonds) and where they are
 * (unwrapped positions, velocities, and orientations if they have any).
 *
 * <p>Each {@code with} and {@code bonded} method returns an independent copy. Until set, radius and
 * mass are 1, and charge, type and velocity 0.
 */
public final class Particles implements Serializable, Tabular {
  private static final long serialVersionUID = 1;

  private Vectors positions;
  private Vectors velocities;
  private Orientations orientations;
  private Vectors angularVelocities;

  // Never changed once set, so copies share them.
  private double[] radii;
  private double[] masses;
  private double[] charges;
  private int[] types;
  private Topology topology;
  private BodyShape[] shapes;

  private Particles() {}

  /** Particles at the rows {x, y, z}. */
  public static Particles at(double[][] positions) {
    return at(Vectors.of(Require.present("positions", positions)));
  }

  public static Particles at(Vec3... positions) {
    return at(Vectors.of(positions));
  }

  public static Particles at(Vectors positions) {
    int n = positions.size();
    Particles p = new Particles();
    p.positions = finiteCopy("position", positions, n);
    p.velocities = new Vectors(n);
    p.radii = p.perParticle("radius", new double[] {1}, Require::positive);
    p.masses = p.radii;
    p.charges = new double[n];
    p.types = new int[n];
    p.topology = new Topology(n, new int[0][]);
    return p;
  }

  /** No particles, for a fluid on its own. */
  public static Particles none() {
    return at(new Vectors(0));
  }

  /** {@code count} particles at the origin: independent walkers, unless something couples them. */
  public static Particles atOrigin(int count) {
    return at(new Vectors(Require.atLeast("count", count, 1)));
  }

  public Particles copy() {
    Particles p = new Particles();
    p.positions = positions.copy();
    p.velocities = velocities.copy();
    p.orientations = hasOrientations() ? orientations.copy() : null;
    p.angularVelocities = hasOrientations() ? angularVelocities.copy() : null;
    p.radii = radii;
    p.masses = masses;
    p.charges = charges;
    p.types = types;
    p.topology = topology;
    p.shapes = shapes;
    return p;
  }

  /** With one hydrodynamic radius for all, or one for each. */
  public Particles withRadius(double... radius) {
    Particles p = copy();
    p.radii = perParticle("radius", radius, Require::positive);
    return p;
  }

  /** With one mass for all, or one for each. */
  public Particles withMass(double... mass) {
    Particles p = copy();
    p.masses = perParticle("mass", mass, Require::positive);
    return p;
  }

  /** With one charge for all, or one for each. */
  public Particles withCharge(double... charge) {
    Particles p = copy();
    p.charges = perParticle("charge", charge, Require::finite);
    return p;
  }

  /** With one type for all, or one for each. Types select groups in forces and analyses. */
  public Particles withType(int... type) {
    Particles p = copy();
    double[] all =
        perParticle("type", IntStream.of(type).asDoubleStream().toArray(), Require::nonNegative);
    p.types = DoubleStream.of(all).mapToInt(t -> (int) t).toArray();
    return p;
  }

  public Particles withPositions(Vectors positions) {
    Particles p = copy();
    p.positions = finiteCopy("position", positions, size());
    if (Lineage.age(p.positions) == 0) {
      Lineage.inherit(p.positions, this.positions);
    }
    return p;
  }

  public Particles withVelocities(Vectors velocities) {
    Particles p = copy();
    p.velocities = finiteCopy("velocity", velocities, size());
    return p;
  }

  /** With velocities from Maxwell's distribution, for the masses that the particles have now. */
  public Particles withThermalVelocities(double kT, long seed) {
    Require.nonNegative("kT", kT);
    Draws draws = Draws.of(new CounterNoise(seed).childSeed(-1));
    Particles p = copy();
    for (int i = 0; i < size(); i++) {
      p.velocities.set(i, draws.nextGaussianVector().times(Math.sqrt(kT / masses[i])));
    }
    return p;
  }

  /** With the velocity of the centre of mass taken from each particle's. */
  public Particles withZeroMomentum() {
    Vec3 mean = withPositions(velocities).centerOfMass();
    Particles p = copy();
    for (int i = 0; i < size(); i++) {
      p.velocities.set(i, velocity(i).minus(mean));
    }
    return p;
  }

  /** With an orientation each. Such particles also have angular velocities and feel torques. */
  public Particles withOrientations(Orientations orientations) {
    Particles p = copy();
    p.orientations = new Orientations(size()).set(orientations);
    p.angularVelocities = hasOrientations() ? p.angularVelocities : new Vectors(size());
    return p;
  }

  /**
   * As rigid bodies of one shape, with orientations. The radius of each becomes the shape's {@link
   * BodyShape#reach()}. Bodies of several shapes are made with {@link #plus}.
   */
  public Particles withShape(BodyShape shape) {
    Particles p =
        withOrientations(hasOrientations() ? orientations : new Orientations(size()))
            .withRadius(Require.present("shape", shape).reach());
    p.shapes = new BodyShape[size()];
    Arrays.fill(p.shapes, shape);
    return p;
  }

  /** With angular velocities in the laboratory frame. */
  public Particles withAngularVelocities(Vectors angularVelocities) {
    Particles p = withOrientations(hasOrientations() ? orientations : new Orientations(size()));
    p.angularVelocities = finiteCopy("angular velocity", angularVelocities, size());
    return p;
  }

  /** With the bonds {i, j} in place of any earlier ones. */
  public Particles withBonds(int[][] bonds) {
    return with(new Topology(size(), bonds));
  }

  /** With these bonds and angles, and their types, in place of any earlier ones. */
  public Particles withTopology(Topology topology) {
    if (topology.size() != size()) {
      throw new IllegalArgumentException(
          "the topology is for " + topology.size() + " particles; give one for " + size());
    }
    return with(topology);
  }

  /** With each particle bonded to the next. */
  public Particles bondedAsChain() {
    return bondedAsChains(size());
  }

  /** With each run of {@code beads} particles bonded as a chain. */
  public Particles bondedAsChains(int beads) {
    return with(Topology.chains(size(), beads, false));
  }

  /** With each particle bonded to the next, and the last to the first. */
  public Particles bondedAsRing() {
    return with(Topology.chains(size(), size(), true));
  }

  /** Moved as a whole. */
  public Particles shifted(Vec3 by) {
    Vectors moved = positions.copy();
    for (int i = 0; i < size(); i++) {
      moved.add(i, by.x(), by.y(), by.z());
    }
    return withPositions(moved);
  }

  /** These particles followed by {@code other}, each with their own properties and bonds. */
  public Particles plus(Particles other) {
    return join(List.of(this, other));
  }

  /** {@code copies} of these particles on top of each other, as independent molecules. */
  public Particles repeated(int copies) {
    return join(Collections.nCopies(Require.atLeast("copies", copies, 1), this));
  }

  /** All the parts as one set, in order. */
  public static Particles join(List<Particles> parts) {
    int n = parts.stream().mapToInt(Particles::size).sum();
    Particles all = at(new Vectors(n));
    if (parts.stream().anyMatch(Particles::hasOrientations)) {
      all = all.withOrientations(new Orientations(n));
    }
    if (parts.stream().anyMatch(Particles::hasShapes)) {
      all.shapes =
          parts.stream()
              .flatMap(part -> IntStream.range(0, part.size()).mapToObj(part::shape))
              .toArray(BodyShape[]::new);
    }
    all.masses = new double[n];
    int offset = 0;
    for (Particles part : parts) {
      for (int i = 0; i < part.size(); i++) {
        all.copyParticle(offset + i, part, i);
      }
      offset += part.size();
      Lineage.inherit(all.positions, part.positions);
    }
    return all.with(Topology.joined(parts.stream().map(Particles::topology).toList()));
  }

  public int size() {
    return positions.size();
  }

  public Vec3 position(int i) {
    return positions.get(i);
  }

  public Vec3 velocity(int i) {
    return velocities.get(i);
  }

  public double radius(int i) {
    return radii[i];
  }

  public double mass(int i) {
    return masses[i];
  }

  public double charge(int i) {
    return charges[i];
  }

  public int type(int i) {
    return types[i];
  }

  /** A copy of the radii. */
  public double[] radii() {
    return radii.clone();
  }

  /** A copy of the masses. */
  public double[] masses() {
    return masses.clone();
  }

  /** A copy of the charges. */
  public double[] charges() {
    return charges.clone();
  }

  /** A copy of the types. */
  public int[] types() {
    return types.clone();
  }

  public Topology topology() {
    return topology;
  }

  /** The positions themselves, not a copy. */
  public Vectors positions() {
    return positions;
  }

  /** The velocities themselves, not a copy. Overdamped integrators leave them alone. */
  public Vectors velocities() {
    return velocities;
  }

  public boolean hasOrientations() {
    return orientations != null;
  }

  /** Whether the particles are rigid bodies made of blobs. */
  public boolean hasShapes() {
    return shapes != null;
  }

  public BodyShape shape(int i) {
    if (!hasShapes()) {
      throw new IllegalArgumentException(
          "these particles have no shapes; give them one with particles.withShape(..)");
    }
    return shapes[i];
  }

  /** The orientations themselves, not a copy. */
  public Orientations orientations() {
    requireOrientations();
    return orientations;
  }

  /** The laboratory-frame angular velocities themselves, not a copy. */
  public Vectors angularVelocities() {
    requireOrientations();
    return angularVelocities;
  }

  public Vec3 centerOfMass() {
    Vec3 sum = Vec3.ZERO;
    double total = 0;
    for (int i = 0; i < size(); i++) {
      sum = sum.plus(position(i).times(masses[i]));
      total += masses[i];
    }
    return sum.times(1 / total);
  }

  /** Columns particle, type, x, y, z, radius, mass, charge. */
  @Override
  public Table table() {
    int n = size();
    Table table =
        Table.create(
            "particles",
            IntColumn.create("particle", IntStream.range(0, n).toArray()),
            IntColumn.create("type", types()));
    for (int axis = 0; axis < 3; axis++) {
      double[] values = Arrays.copyOfRange(positions.data(), axis * n, (axis + 1) * n);
      table.addColumns(DoubleColumn.create("xyz".substring(axis, axis + 1), values));
    }
    return table.addColumns(
        DoubleColumn.create("radius", radii()),
        DoubleColumn.create("mass", masses()),
        DoubleColumn.create("charge", charges()));
  }

  @Override
  public String toString() {
    return counted(size(), "particle") + ", " + counted(topology.bondCount(), "bond");
  }

  private static String counted(int count, String thing) {
    return count + " " + thing + (count == 1 ? "" : "s");
  }

  private Particles with(Topology bonded) {
    Particles p = copy();
    p.topology = bonded;
    return p;
  }

  private void copyParticle(int to, Particles source, int from) {
    positions.set(to, source.position(from));
    velocities.set(to, source.velocity(from));
    if (source.hasOrientations()) {
      orientations.set(to, source.orientations.get(from));
      angularVelocities.set(to, source.angularVelocities.get(from));
    }
    radii[to] = source.radii[from];
    masses[to] = source.masses[from];
    charges[to] = source.charges[from];
    types[to] = source.types[from];
  }

  private void requireOrientations() {
    if (!hasOrientations()) {
      throw new IllegalArgumentException(
          "these particles have no orientations; give them with particles.withOrientations(..)");
    }
  }

  private double[] perParticle(
      String name, double[] values, ToDoubleBiFunction<String, Double> check) {
    double[] all = new double[size()];
    if (values.length == 1) {
      Arrays.fill(all, check.applyAsDouble(name, values[0]));
    } else if (values.length == size()) {
      Arrays.setAll(all, i -> check.applyAsDouble("the " + name + " of particle " + i, values[i]));
    } else {
      throw new IllegalArgumentException(
          name
              + " has "
              + values.length
              + " values for "
              + size()
              + " particles; give one for all or one for each");
    }
    return all;
  }

  private static Vectors finiteCopy(String name, Vectors values, int size) {
    for (int i = 0; i < values.size(); i++) {
      if (!values.get(i).isFinite()) {
        Require.finite("the " + name + " of particle " + i, values.get(i));
      }
    }
    Vectors copy = new Vectors(size).set(values);
    Lineage.inherit(copy, values);
    return copy;
  }
}
