package dev.jostle.verify;

import static dev.jostle.verify.Criterion.COVARIANCE;
import static dev.jostle.verify.Criterion.DRIFT;

import dev.jostle.math.Estimate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * Holds the measured drift and covariance against the exact ones, and, where they differ, against
 * those of known faults. Each coordinate counts in units of its own unconstrained noise.
 */
final class Diagnosis {
  /** Standard errors that chance may explain: more than elsewhere, as many entries are tested. */
  private static final double CHANCE = 5;

  /** The relative error that the size of the tiny step may explain. */
  private static final double TOLERANCE = 0.01;

  /** The relative error beyond which agreement means little. */
  private static final double RESOLUTION = 0.05;

  private final Trial trial;
  private final ExactRates exact;
  private final Batches batches;
  private final int size;
  private final RealVector noise;
  private final RealVector driftUnit;
  private final List<Estimate> drift;
  private final List<Estimate> covariance;

  Diagnosis(Trial trial, ExactRates exact, Batches batches) {
    this.trial = trial;
    this.exact = exact;
    this.batches = batches;
    size = exact.driven.getDimension();
    double[] own =
        IntStream.range(0, size)
            .mapToDouble(k -> Math.sqrt(exact.unconstrained.getEntry(k, k)))
            .toArray();
    double largest = Arrays.stream(own).max().orElseThrow();
    noise = MatrixUtils.createRealVector(own).map(value -> value > 0 ? value : largest);
    double scale =
        exact.driven.ebeDivide(noise).getLInfNorm() + exact.thermal.ebeDivide(noise).getLInfNorm();
    // Where there is next to no drift, it is held against the noise of one ordinary step.
    driftUnit = noise.mapMultiply(Math.max(scale, 0.05 / Math.sqrt(trial.problem.timeStep())));
    drift =
        IntStream.range(0, size)
            .mapToObj(k -> batches.estimate(k).times(1 / driftUnit.getEntry(k)))
            .toList();
    covariance =
        IntStream.range(0, size * size)
            .mapToObj(k -> batches.estimate(size + k).times(1 / covarianceUnit(k)))
            .toList();
  }

  boolean agrees() {
    return fits(drift, scaled(exact.drift())) && covarianceAgrees();
  }

  /**
   * @param coarser the same at a larger step, or this diagnosis itself
   */
  void conclude(Diagnosis coarser) {
    judgeDrift(coarser);
    judgeCovariance(coarser);
  }

  private boolean covarianceAgrees() {
    return fits(covariance, scaled(exact.covariance)) && fits(List.of(ratio()), new double[] {1});
  }

  private Estimate ratio() {
    double[] right = scaled(exact.covariance);
    return batches.estimate(
        m -> trace(k -> m[size + k] / covarianceUnit(k)) / trace(k -> right[k]));
  }

  private void accuse(Criterion criterion, Estimate value, double shrinkage, String symptom) {
    if (shrinkage < 0.5) {
      trial.find(
          criterion, Verdict.NOT_RESOLVED, value, "it is off, but less so at a smaller step");
    } else {
      trial.find(criterion, Verdict.WRONG, value, "%s", symptom);
    }
  }

  private static double miss(List<Estimate> measured, double[] expected) {
    return distance(measured.stream().mapToDouble(Estimate::value).toArray(), expected);
  }

  private void judgeDrift(Diagnosis coarser) {
    double[] right = scaled(exact.drift());
    trial.points.add(new Trial.Points(DRIFT, "", right, drift));
    Estimate worst =
        IntStream.range(0, size)
            .mapToObj(k -> drift.get(k).plus(-right[k]))
            .max(Comparator.comparing(miss -> Math.abs(miss.value()) - miss.error()))
            .map(miss -> new Estimate(Math.abs(miss.value()), miss.error()))
            .orElseThrow();
    if (!fits(drift, right)) {
      accuse(DRIFT, worst, miss(drift, right) / miss(coarser.drift, right), driftSymptom());
      return;
    }
    boolean faultAlsoFits =
        exact.faults.values().stream()
            .map(this::scaled)
            .anyMatch(fault -> distance(fault, right) > 4 * TOLERANCE && fits(drift, fault));
    if (faultAlsoFits || drift.stream().anyMatch(entry -> entry.error() > RESOLUTION)) {
      trial.find(DRIFT, Verdict.NOT_RESOLVED, worst, "the samples do not rule out a wrong drift");
    } else {
      double share = exact.thermal.ebeDivide(driftUnit).getLInfNorm();
      trial.find(DRIFT, Verdict.RIGHT, worst, "%.0f%% of the drift here is thermal", 100 * share);
    }
  }

  private String driftSymptom() {
    RealVector measured =
        MatrixUtils.createRealVector(IntStream.range(0, size).mapToDouble(batches::mean).toArray());
    String known =
        exact.faults.entrySet().stream()
            .filter(fault -> fits(drift, scaled(fault.getValue())))
            .min(
                Comparator.comparing(fault -> distance(scaled(fault.getValue()), scaled(measured))))
            .map(fault -> fault.getKey())
            .orElse("");
    if (!known.isEmpty()) {
      return known;
    }
    double thermal = factor(measured.subtract(exact.driven), exact.thermal);
    double driven = factor(measured.subtract(exact.thermal), exact.driven);
    boolean thermalFits = fits(drift, scaled(exact.driven.combine(1, thermal, exact.thermal)));
    boolean drivenFits = fits(drift, scaled(exact.thermal.combine(1, driven, exact.driven)));
    String wrongThermal = format("the thermal drift is %.2f times kT ∇·M", thermal);
    String wrongDriven =
        format("forces move the particles %.2f times as fast as they should", driven);
    if (thermalFits && drivenFits) {
      return wrongThermal + ", or " + wrongDriven;
    }
    return thermalFits
        ? wrongThermal
        : drivenFits ? wrongDriven : "the drift has the wrong direction";
  }

  /** The multiple of {@code part} that comes closest to {@code whole}. */
  private double factor(RealVector whole, RealVector part) {
    RealVector unit = part.ebeDivide(driftUnit);
    return unit.getLInfNorm() < TOLERANCE
        ? Double.NaN
        : whole.ebeDivide(driftUnit).dotProduct(unit) / unit.dotProduct(unit);
  }

  private void judgeCovariance(Diagnosis coarser) {
    double[] right = scaled(exact.covariance);
    trial.points.add(new Trial.Points(COVARIANCE, "", right, covariance));
    Estimate ratio = ratio();
    if (!covarianceAgrees()) {
      double shrinkage = miss(covariance, right) / miss(coarser.covariance, right);
      accuse(COVARIANCE, ratio, shrinkage, covarianceSymptom(ratio));
    } else if (covariance.stream().anyMatch(entry -> entry.error() > RESOLUTION)) {
      trial.find(
          COVARIANCE, Verdict.NOT_RESOLVED, ratio, "the samples do not rule out wrong noise");
    } else {
      trial.find(COVARIANCE, Verdict.RIGHT, ratio, "all %d entries agree", size * (size + 1) / 2);
    }
  }

  private String covarianceSymptom(Estimate ratio) {
    if (ratio.value() < 1e-4) {
      return "next to no noise: its variance should be 2 kT M dt";
    } else if (fits(covariance, scaled(exact.covariance.scalarMultiply(ratio.value())))) {
      String size = ratio.value() > 1 ? "large" : "small";
      boolean rootTwo = fits(List.of(ratio), new double[] {ratio.value() > 1 ? 2 : 0.5});
      double factor = Math.sqrt(Math.max(ratio.value(), 1 / ratio.value()));
      return format(
          "noise too %s by %s: its variance should be 2 kT M dt",
          size, rootTwo ? "√2" : format("a factor of %.3g", factor));
    } else if (fits(covariance, scaled(exact.unconstrained))) {
      return "unprojected noise: the Brownian displacement leaves the constraints";
    }
    double[] uncoupled = scaled(exact.covariance);
    Arrays.setAll(uncoupled, k -> k / size == k % size ? uncoupled[k] : 0);
    return fits(covariance, uncoupled)
        ? "uncorrelated noise: it has the diagonal of M, but not the coupling"
        : "the covariance of the noise is not proportional to M";
  }

  private double trace(IntToDoubleFunction entry) {
    return IntStream.range(0, size).mapToDouble(k -> entry.applyAsDouble(k * size + k)).sum();
  }

  private double covarianceUnit(int entry) {
    return noise.getEntry(entry / size) * noise.getEntry(entry % size);
  }

  private double[] scaled(RealVector rates) {
    return rates.ebeDivide(driftUnit).toArray();
  }

  private double[] scaled(RealMatrix rates) {
    return IntStream.range(0, size * size)
        .mapToDouble(k -> rates.getEntry(k / size, k % size) / covarianceUnit(k))
        .toArray();
  }

  private static boolean fits(List<Estimate> measured, double[] expected) {
    return IntStream.range(0, expected.length)
        .allMatch(
            k ->
                Math.abs(measured.get(k).value() - expected[k])
                    <= CHANCE * measured.get(k).error() + TOLERANCE);
  }

  private static double distance(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(k -> Math.abs(a[k] - b[k])).max().orElse(0);
  }

  private static String format(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }
}
