package dev.jostle.sim;

import java.io.Serializable;

/**
 * A part that plugs into a {@link Simulation}. It is an immutable description, so any number of
 * simulations, on any threads or machines, can share it.
 */
public interface Role extends Serializable {
  /** A short name for tables and messages: by default that of the class, or "custom". */
  default String name() {
    Class<?> type = getClass();
    return type.isSynthetic() || type.isAnonymousClass() ? "custom" : type.getSimpleName();
  }

  /**
   * The name with the physical parameters. A checkpoint is refused if this text differs, so it
   * stays the same from release to release and leaves out the back end.
   */
  default String describe() {
    return name();
  }

  /**
   * Physical parameters that {@link #describe} leaves out, such as a long table's checksum. A
   * checkpoint that holds such a text is refused if it differs.
   */
  default String details() {
    return "";
  }
}
