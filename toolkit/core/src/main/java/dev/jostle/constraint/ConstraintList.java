package dev.jostle.constraint;

import dev.jostle.sim.Constraint;
import dev.jostle.sim.Setup;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** All constraints of a system as the rows of one matrix, in an order that keeps it narrow. */
final class ConstraintList {
  /** Function {@code index} of an evaluator, which is number {@code position} of the system. */
  static final class Row {
    final Constraint.Evaluator evaluator;
    final int index;
    final int position;
    final int[] particles;

    /** The length of a bond, or else the radius of the first particle. */
    final double length;

    Row(Constraint.Evaluator evaluator, int index, int position, double[] radii) {
      this.evaluator = evaluator;
      this.index = index;
      this.position = position;
      particles = evaluator.particles(index);
      length =
          Double.isNaN(evaluator.bondLength(index))
              ? radii[particles[0]]
              : evaluator.bondLength(index);
    }

    boolean isBond() {
      return !Double.isNaN(evaluator.bondLength(index));
    }

    @Override
    public String toString() {
      return (isBond() ? "bond " : "constraint ")
          + index
          + " (particles "
          + Arrays.toString(particles).replaceAll("[\\[\\]]", "")
          + ")";
    }
  }

  final int particleCount;
  final double shortestLength;
  final List<Row> rows;
  final Constraint.Statistics statistics;

  ConstraintList(Setup setup) {
    particleCount = setup.size();
    double[] radii = sizes(setup);
    List<Row> given = new ArrayList<>();
    for (Constraint.Evaluator evaluator : setup.constraints()) {
      for (int c = 0; c < evaluator.count(); c++) {
        given.add(new Row(evaluator, c, given.size(), radii));
      }
    }
    if (given.isEmpty()) {
      throw new IllegalArgumentException(
          "this integrator needs constraints; add .constraint(RigidBonds.ofLength(..)),"
              + " or choose an integrator for free motion");
    }
    statistics = given.get(0).evaluator.statistics();
    if (given.stream().anyMatch(row -> row.evaluator.statistics() != statistics)) {
      throw new IllegalArgumentException(
          "some constraints are rigid and others stiff springs; call asStiffSprings() on all or none");
    }
    shortestLength = given.stream().mapToDouble(row -> row.length).min().orElseThrow();
    List<Row> swept = sweep(given);
    rows = profile(swept) < profile(given) ? swept : given;
  }

  /**
   * The length against which each particle's constraints are measured: its radius. A radius of 1 is
   * the default, and says nothing about the units. So where the whole system and its thermal steps
   * are far smaller than that, as in metres, the system's extent takes its place.
   */
  static double[] sizes(Setup setup) {
    double extent =
        Arrays.stream(setup.particles().positions().data()).map(Math::abs).max().orElse(0);
    double thermal = Math.sqrt(setup.solvent().diffusivity(1) * setup.timeStep());
    boolean tiny = extent > 1e-13 && extent < 1e-3 && !(thermal > 0.01 * extent);
    return Arrays.stream(setup.particles().radii()).map(a -> a == 1 && tiny ? extent : a).toArray();
  }

  /** For each row, the first row with which it shares a particle. */
  int[] firstColumns() {
    return firstColumns(rows);
  }

  /** For each particle, the rows that it takes part in, in ascending order. */
  List<List<Integer>> rowsOfParticles() {
    return rowsOfParticles(rows);
  }

  private List<List<Integer>> rowsOfParticles(List<Row> order) {
    List<List<Integer>> lists = new ArrayList<>();
    for (int i = 0; i < particleCount; i++) {
      lists.add(new ArrayList<>(2));
    }
    for (int c = 0; c < order.size(); c++) {
      for (int particle : order.get(c).particles) {
        lists.get(particle).add(c);
      }
    }
    return lists;
  }

  private int[] firstColumns(List<Row> order) {
    int[] first = IntStream.range(0, order.size()).toArray();
    for (List<Integer> sharing : rowsOfParticles(order)) {
      for (int c : sharing) {
        first[c] = Math.min(first[c], sharing.get(0));
      }
    }
    return first;
  }

  private long profile(List<Row> order) {
    int[] first = firstColumns(order);
    return IntStream.range(0, first.length).mapToLong(c -> c - first[c]).sum();
  }

  /** The reverse Cuthill-McKee order: breadth first from an end of each molecule, then reversed. */
  private List<Row> sweep(List<Row> given) {
    List<List<Integer>> sharing = rowsOfParticles(given);
    int[] degrees = new int[given.size()];
    Arrays.setAll(
        degrees, c -> Arrays.stream(given.get(c).particles).map(i -> sharing.get(i).size()).sum());
    List<Integer> starts =
        IntStream.range(0, given.size())
            .boxed()
            .sorted(Comparator.comparingInt(c -> degrees[c]))
            .toList();
    boolean[] seen = new boolean[given.size()];
    List<Row> order = new ArrayList<>();
    ArrayDeque<Integer> queue = new ArrayDeque<>();
    for (int start : starts) {
      queue.add(start);
      while (!queue.isEmpty()) {
        int c = queue.remove();
        if (!seen[c]) {
          seen[c] = true;
          order.add(given.get(c));
          for (int particle : given.get(c).particles) {
            queue.addAll(sharing.get(particle));
          }
        }
      }
    }
    Collections.reverse(order);
    return order;
  }
}
