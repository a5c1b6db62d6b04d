package dev.jostle.verify;

import dev.jostle.math.Estimate;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** A measured vector with its errors, to hold against candidates. Each entry has its own unit. */
final class Comparison {
  /** The entries in their units. */
  final List<Estimate> entries;

  private final RealVector units;
  private final double chance;
  private final double tolerance;

  /**
   * @param first where the vector begins among the entries of the batches
   * @param tolerance the difference that counts as none, beside what chance explains
   */
  Comparison(Batches batches, int first, RealVector units, double tolerance) {
    this.units = units;
    this.tolerance = tolerance;
    chance = batches.chance();
    entries =
        IntStream.range(0, units.getDimension())
            .mapToObj(k -> batches.estimate(first + k).times(1 / units.getEntry(k)))
            .toList();
  }

  /** A matrix row by row. */
  static RealVector flat(RealMatrix matrix) {
    int size = matrix.getColumnDimension();
    return MatrixUtils.createRealVector(
        IntStream.range(0, size * size)
            .mapToDouble(k -> matrix.getEntry(k / size, k % size))
            .toArray());
  }

  RealVector scaled(RealVector candidate) {
    return candidate.ebeDivide(units);
  }

  boolean fits(RealVector candidate) {
    return IntStream.range(0, entries.size()).allMatch(k -> fits(candidate, k));
  }

  boolean fits(RealVector candidate, int entry) {
    return agrees(entries.get(entry), candidate.getEntry(entry) / units.getEntry(entry));
  }

  boolean agrees(Estimate measured, double expected) {
    return Math.abs(measured.value() - expected) <= chance * measured.error() + tolerance;
  }

  /** The largest difference from a candidate. */
  double distance(RealVector candidate) {
    return misses(candidate).getLInfNorm();
  }

  /** The entry that differs most surely. */
  int worstEntry(RealVector candidate) {
    RealVector misses = misses(candidate);
    return IntStream.range(0, entries.size())
        .boxed()
        .max(Comparator.comparing(k -> Math.abs(misses.getEntry(k)) - entries.get(k).error()))
        .orElseThrow();
  }

  /** The size of that difference. */
  Estimate worst(RealVector candidate) {
    int k = worstEntry(candidate);
    return new Estimate(Math.abs(misses(candidate).getEntry(k)), entries.get(k).error());
  }

  double largestError() {
    return entries.stream().mapToDouble(Estimate::error).max().orElseThrow();
  }

  /** The most that chance may explain in any entry. */
  double doubt() {
    return chance * largestError();
  }

  /** The factor on one term of a candidate with which that fits, or NaN if there is none. */
  double factor(RealVector candidate, RealVector term) {
    RealVector direction = scaled(term);
    if (direction.getLInfNorm() < tolerance) {
      return Double.NaN;
    }
    double excess = misses(candidate).dotProduct(direction) / direction.dotProduct(direction);
    return fits(candidate.combine(1, excess, term)) ? 1 + excess : Double.NaN;
  }

  private RealVector misses(RealVector candidate) {
    return MatrixUtils.createRealVector(entries.stream().mapToDouble(Estimate::value).toArray())
        .subtract(scaled(candidate));
  }
}
