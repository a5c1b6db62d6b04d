package dev.jostle.sim.internal;

/**
 * A bound mobility whose default has changed since a release. Checkpoints with the former default
 * still open, and it takes that default over when it restores its state from them.
 */
public interface FormerDefault {
  /** Whether this text is what the mobility's {@code describe()} used to give. */
  boolean wasDescribedAs(String text);
}
