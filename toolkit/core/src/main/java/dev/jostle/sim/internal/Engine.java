package dev.jostle.sim.internal;

import dev.jostle.sim.Backend;

/** The result type of the deprecated {@code Backend.open}. */
public interface Engine extends Backend.Engine {}
