package dev.jostle.force.coulomb.internal;

/** How to sum the waves. */
public enum SumMethod {
  AUTOMATIC,
  EWALD,
  MESH
}
