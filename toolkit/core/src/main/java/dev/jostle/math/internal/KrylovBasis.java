package dev.jostle.math.internal;

import dev.jostle.math.LanczosRoot;

/** The parameter type of a deprecated method of {@link LanczosRoot}. */
public interface KrylovBasis extends LanczosRoot.Basis {}
