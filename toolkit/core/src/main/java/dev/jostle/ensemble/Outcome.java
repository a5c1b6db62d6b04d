package dev.jostle.ensemble;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * What one replica gave.
 *
 * @param failure why its simulation blew up, or empty
 */
record Outcome(List<Line> lines, String failure) implements Serializable {
  /** The quantities at one place along the replica's curves, or at none. */
  record Line(Map<String, Double> coordinates, Map<String, Double> quantities)
      implements Serializable {}

  boolean failed() {
    return !failure.isEmpty();
  }
}
