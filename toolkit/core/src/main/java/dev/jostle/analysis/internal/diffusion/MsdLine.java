package dev.jostle.analysis.internal.diffusion;

import dev.jostle.math.Estimate;

/** The diffusion coefficient and the offset of a line through an MSD between two times. */
public record MsdLine(Estimate diffusion, Estimate offset, double from, double to) {}
