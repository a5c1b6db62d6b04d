package dev.jostle.io.internal;

/** What a file says of a coordinate's relation to the periodic box. */
public enum Wrapping {
  /** Jostle wrote it unwrapped, so it needs no care. */
  FINAL,

  /** Named unwrapped, or with image flags. The flags may be stale, and the box may change. */
  UNWRAPPED,

  /** Perhaps wrapped into the box. */
  UNKNOWN,

  /** Wrapped, though perhaps with a constant shift by whole boxes. */
  WRAPPED;

  public boolean mayBeWrapped() {
    return this == UNKNOWN || this == WRAPPED;
  }
}
