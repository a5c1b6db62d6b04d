package dev.jostle.verify;

import java.util.Locale;

/** The questions that the {@link Workbench} asks, each with the meaning of its value. */
public enum Criterion {
  /**
   * The bias of an equilibrium average that is left as the step goes to zero, in standard
   * deviations of the averaged quantity. It should be 0.
   */
  EQUILIBRIUM,
  /**
   * The largest error of the mean displacement in a tiny step, as a fraction of the size of the
   * exact drift M F + kT ∇·M. It should be 0.
   */
  DRIFT,
  /** The variance of the displacement in a tiny step, over 2 kT dt M. It should be 1. */
  COVARIANCE,
  /** The power of the step with which an average at a fixed time converges. */
  WEAK_ORDER,
  /** The power of the step with which a single path converges. */
  STRONG_ORDER,
  /** The largest step with which a run survives 1000 steps. */
  STABLE_STEP,
  /**
   * Seconds on one core per unit of simulated time, at the step that brings the bias of the
   * equilibrium averages down to the {@link Workbench#accuracy}.
   */
  COST;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
