package dev.jostle.verify;

import dev.jostle.math.Estimate;

/**
 * One answer of the {@link Workbench}.
 *
 * @param value as the {@link Criterion} defines it, or NaN where there is none
 * @param note the symptom of a fault, or how the value came about
 */
public record Finding(
    String integrator,
    String problem,
    Criterion criterion,
    Verdict verdict,
    Estimate value,
    String note) {}
