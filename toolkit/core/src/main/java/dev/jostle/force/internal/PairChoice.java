package dev.jostle.force.internal;

/** Which pairs a pair force acts on. A negative type stands for any. */
public record PairChoice(int typeA, int typeB, boolean excludesBonded) {}
