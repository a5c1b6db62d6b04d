package dev.jostle.io.internal;

/** How to read a file. A time step of NaN is not given. */
public record Options(
    double timeStep, double scale, boolean unwrap, boolean frameNumbers, boolean decimalComma) {}
