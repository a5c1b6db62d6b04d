package dev.jostle.sim.internal;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.util.Objects;

/** Tells the toolkit's own code from a user's, which may read variables that change. */
public final class ForeignCode {
  private ForeignCode() {}

  /** Whether the class of this object is neither the toolkit's nor Java's. */
  public static boolean is(Object object) {
    return isForeign(object.getClass());
  }

  /** Whether this object, or any that it holds, is a user's, as a lambda in a built-in force is. */
  public static boolean isIn(Object object) {
    boolean[] found = {false};
    try (var walk =
        new ObjectOutputStream(OutputStream.nullOutputStream()) {
          @Override
          protected void annotateClass(Class<?> type) {
            found[0] |= isForeign(type);
          }
        }) {
      walk.writeObject(object);
    } catch (IOException notSerializable) {
      return true;
    }
    return found[0];
  }

  private static boolean isForeign(Class<?> type) {
    return type.getClassLoader() != null
        && !Objects.equals(
            type.getProtectionDomain().getCodeSource(),
            ForeignCode.class.getProtectionDomain().getCodeSource());
  }
}
