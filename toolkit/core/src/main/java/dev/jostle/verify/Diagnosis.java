package dev.jostle.verify;

import static dev.jostle.verify.Criterion.COVARIANCE;
import static dev.jostle.verify.Criterion.DRIFT;

import dev.jostle.math.Estimate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealVector;

/**
 * Holds the measured drift and covariance against the exact ones, and gives the verdicts. Each
 * coordinate counts in units of its own unconstrained noise.
 */
final class Diagnosis {
  /** The relative error that the size of the tiny step may explain. */
  private static final double TOLERANCE = 0.01;

  /** What that size usually adds. No value is reported as more precise than this. */
  private static final double STEP_ERROR = 0.002;

  /** The relative error beyond which agreement means little. */
  private static final double RESOLUTION = 0.05;

  private final Trial trial;
  private final ExactRates exact;
  private final int size;
  private final Comparison drift;
  private final Comparison covariance;
  private final RealVector rightDrift;
  private final RealVector rightCovariance;
  private final Estimate ratio;

  Diagnosis(Trial trial, ExactRates exact, Batches batches) {
    this.trial = trial;
    this.exact = exact;
    size = exact.noise.getDimension();
    rightDrift = exact.drift();
    rightCovariance = Comparison.flat(exact.covariance);
    drift = new Comparison(batches, 0, driftUnits(), TOLERANCE);
    covariance =
        new Comparison(
            batches, size, Comparison.flat(exact.noise.outerProduct(exact.noise)), TOLERANCE);
    double[] right = rightCovariance.toArray();
    ratio = batches.estimate(means -> trace(means, size) / trace(right, 0));
  }

  private RealVector driftUnits() {
    double scale =
        exact.driven.add(exact.advected).ebeDivide(exact.noise).getLInfNorm()
            + exact.rest.ebeDivide(exact.noise).getLInfNorm();
    // Where there is next to no drift, it is held against the noise of one ordinary step.
    RealVector units =
        exact.noise.mapMultiply(Math.max(scale, 0.05 / Math.sqrt(trial.problem.timeStep())));
    for (int k = size / 2; exact.inertial && k < size; k++) {
      units.setEntry(k, exact.rest.getSubVector(size / 2, size / 2).getLInfNorm());
    }
    return units;
  }

  private double trace(double[] entries, int first) {
    return IntStream.range(0, size)
        .mapToDouble(k -> entries[first + k * size + k] / Math.pow(exact.noise.getEntry(k), 2))
        .sum();
  }

  boolean agrees() {
    return drift.fits(rightDrift) && covarianceAgrees();
  }

  /** Whether more samples would tell little more. */
  boolean isSharp() {
    return Math.max(drift.doubt(), covariance.doubt()) < TOLERANCE;
  }

  /**
   * @param coarser the same at a larger step, or this diagnosis itself
   */
  void conclude(Diagnosis coarser) {
    judgeDrift(coarser);
    judgeCovariance(coarser);
  }

  private boolean covarianceAgrees() {
    return covariance.fits(rightCovariance) && covariance.agrees(ratio, 1);
  }

  private void judgeDrift(Diagnosis coarser) {
    trial.points.add(
        new Trial.Points(DRIFT, "", drift.scaled(rightDrift).toArray(), drift.entries));
    Estimate worst = withStepError(drift.worst(rightDrift));
    if (!drift.fits(rightDrift)) {
      double shrinkage = drift.distance(rightDrift) / coarser.drift.distance(rightDrift);
      accuse(DRIFT, worst, shrinkage, () -> new DriftSymptoms(exact, drift).name());
      return;
    }
    double share = exact.inertial ? 0 : drift.scaled(exact.rest).getLInfNorm();
    boolean halfAlsoFits =
        share > 8 * TOLERANCE && drift.fits(rightDrift.combine(1, -0.5, exact.rest));
    if (halfAlsoFits || drift.largestError() > RESOLUTION) {
      trial.find(
          DRIFT,
          Verdict.NOT_RESOLVED,
          worst,
          trial.habits().repeatable()
              ? "the samples do not rule out a wrong drift"
              : "the same noise gives another run: draw all random numbers from the step, and"
                  + " keep all memory in step.kept");
    } else {
      trial.find(DRIFT, Verdict.RIGHT, worst, "%.0f%% of the drift here is thermal", 100 * share);
    }
  }

  private void judgeCovariance(Diagnosis coarser) {
    trial.points.add(
        new Trial.Points(
            COVARIANCE, "", covariance.scaled(rightCovariance).toArray(), covariance.entries));
    Estimate value = withStepError(ratio);
    if (!covarianceAgrees()) {
      double shrinkage =
          covariance.distance(rightCovariance) / coarser.covariance.distance(rightCovariance);
      int memory = trial.habits().memory().steps();
      accuse(
          COVARIANCE,
          value,
          shrinkage,
          () -> new NoiseSymptoms(exact, covariance, ratio).name(memory));
    } else if (covariance.largestError() > RESOLUTION) {
      trial.find(
          COVARIANCE, Verdict.NOT_RESOLVED, value, "the samples do not rule out wrong noise");
    } else {
      trial.find(COVARIANCE, Verdict.RIGHT, value, "all %d entries agree", size * (size + 1) / 2);
    }
  }

  private void accuse(
      Criterion criterion, Estimate value, double shrinkage, Supplier<String> symptom) {
    if (shrinkage < 0.5) {
      trial.find(
          criterion, Verdict.NOT_RESOLVED, value, "it is off, but less so at a smaller step");
    } else {
      trial.find(criterion, Verdict.WRONG, value, "%s", symptom.get());
    }
  }

  private static Estimate withStepError(Estimate value) {
    return new Estimate(value.value(), Math.hypot(value.error(), STEP_ERROR));
  }
}
