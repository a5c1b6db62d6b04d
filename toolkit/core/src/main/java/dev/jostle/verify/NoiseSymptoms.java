package dev.jostle.verify;

import dev.jostle.math.Estimate;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;

/** Names a wrong covariance: by the part of the noise that has the wrong size or coupling. */
final class NoiseSymptoms {
  private final ExactRates exact;
  private final FrozenSystem system;
  private final Comparison measured;
  private final Estimate ratio;
  private final RealVector right;
  private final int size;

  /**
   * @param ratio the measured variance over the exact one
   */
  NoiseSymptoms(ExactRates exact, Comparison measured, Estimate ratio) {
    this.exact = exact;
    this.measured = measured;
    this.ratio = ratio;
    system = exact.system;
    right = Comparison.flat(exact.covariance);
    size = exact.covariance.getRowDimension();
  }

  /**
   * @param memory over how many further steps the noise of one step acts
   */
  String name(int memory) {
    String symptom = wrongSize().or(this::wrongCoupling).or(this::wrongPart).orElseGet(this::place);
    if (memory == 0) {
      return symptom;
    }
    return symptom
        + (memory == Habits.HORIZON
            ? "; the same noise is reused in every step"
            : "; noise is reused over "
                + (memory + 1)
                + " steps, and its weights must add up to 1");
  }

  private Optional<String> wrongSize() {
    String target = "its variance should be " + (exact.inertial ? "2 kT ζ dt / m²" : "2 kT M dt");
    if (ratio.value() < 1e-4) {
      return Optional.of("next to no noise: " + target);
    }
    // The tolerance would not stretch to noise that is many times too large.
    boolean proportional =
        measured.fits(right.mapMultiply(ratio.value()))
            || measured.distance(right.mapMultiply(ratio.value())) < 0.01 * ratio.value();
    return proportional ? Optional.of("noise " + misfit(ratio) + ": " + target) : Optional.empty();
  }

  private String misfit(Estimate variance) {
    if (variance.value() < 1e-3) {
      return "missing";
    }
    boolean large = variance.value() > 1;
    double factor = Math.sqrt(large ? variance.value() : 1 / variance.value());
    return (large ? "too large by " : "too small by ")
        + (measured.agrees(variance, large ? 2 : 0.5)
            ? "√2"
            : String.format(Locale.ROOT, "a factor of %.3g", factor));
  }

  private Optional<String> wrongCoupling() {
    Map<String, RealVector> faults = new LinkedHashMap<>();
    faults.put(
        "unprojected noise: the Brownian displacement leaves the constraints",
        Comparison.flat(exact.unconstrained));
    faults.put(
        "uncorrelated noise: it has the diagonal of M, but not the coupling",
        entries(Integer::equals));
    faults.put(
        "uncorrelated noise: it has each particle's own block of M, but not the coupling",
        entries((i, j) -> system.particle(i) == system.particle(j)));
    faults.put(
        "uncorrelated noise: it lacks the coupling of rotation and translation",
        entries((i, j) -> turns(i) == turns(j)));
    return faults.entrySet().stream()
        .filter(fault -> measured.fits(fault.getValue()))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /** Noise of which some coordinates are multiplied by one factor. */
  private Optional<String> wrongPart() {
    Map<String, IntPredicate> parts = new LinkedHashMap<>();
    parts.put("rotational noise", this::turns);
    parts.put("translational noise", k -> !turns(k));
    int n = system.particles.size();
    IntStream.range(0, n).forEach(i -> parts.put("noise of particle " + i, k -> k % n == i));
    IntStream.range(0, 3)
        .forEach(a -> parts.put("noise along " + "xyz".charAt(a), k -> k / n == a));
    for (Map.Entry<String, IntPredicate> named : parts.entrySet()) {
      IntPredicate part = named.getValue();
      double variance = variance(part);
      RealVector own = entries((i, j) -> part.test(i) && part.test(j));
      RealVector shared = entries((i, j) -> part.test(i) != part.test(j));
      RealVector resized = right.combine(1, variance - 1, own);
      if (measured.fits(resized.combine(1, Math.sqrt(variance) - 1, shared))) {
        return Optional.of(named.getKey() + " " + misfit(new Estimate(variance, ratio.error())));
      } else if (measured.fits(resized.combine(1, -Math.sqrt(variance) - 1, shared))) {
        return Optional.of(named.getKey() + " has the wrong sign against the rest");
      }
    }
    return Optional.empty();
  }

  /** The measured variance of some coordinates over the exact one, or NaN if they have none. */
  private double variance(IntPredicate part) {
    RealVector scaled = measured.scaled(right);
    double found = 0;
    double expected = 0;
    for (int k : IntStream.range(0, size).filter(part).toArray()) {
      found += measured.entries.get(k * size + k).value();
      expected += scaled.getEntry(k * size + k);
    }
    return Math.max(0, found) / expected;
  }

  private String place() {
    int worst = measured.worstEntry(right);
    String first = system.name(worst / size % system.size);
    String second = system.name(worst % size % system.size);
    if (worst / size == worst % size) {
      return "the covariance of the noise is not proportional to M, least of all in " + first;
    }
    boolean spurious = Math.abs(measured.scaled(right).getEntry(worst)) < 1e-9;
    return (spurious ? "shared noise: " : "the covariance of the noise is not proportional to M: ")
        + first
        + " and "
        + second
        + (spurious ? " are correlated, but M does not couple them" : " have the wrong coupling");
  }

  private boolean turns(int coordinate) {
    return system.turns && coordinate >= system.linear;
  }

  private RealVector entries(BiPredicate<Integer, Integer> kept) {
    return MatrixUtils.createRealVector(
        IntStream.range(0, size * size)
            .mapToDouble(k -> kept.test(k / size, k % size) ? right.getEntry(k) : 0)
            .toArray());
  }
}
