package dev.jostle.math.internal;

import dev.jostle.math.Vectors;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * What positions remember of the run that they came from, so that a simulation built on them does
 * not replay its noise. The memory follows {@link Vectors#copy}, and is no part of the public API.
 */
public final class Lineage {
  private static final VarHandle AGE = field("age", long.class);
  private static final VarHandle SOURCE = field("source", Object.class);

  private Lineage() {}

  /** How many steps' worth of noise have been used up. */
  public static long age(Vectors positions) {
    return (long) AGE.get(positions);
  }

  /** The simulation's own description of itself, or null. */
  public static Object source(Vectors positions) {
    return SOURCE.get(positions);
  }

  public static void mark(Vectors positions, long age, Object source) {
    AGE.set(positions, age);
    SOURCE.set(positions, source);
  }

  /** Gives {@code heir} the memory of {@code parent}, unless its own reaches further. */
  public static void inherit(Vectors heir, Vectors parent) {
    if (age(parent) > age(heir)) {
      mark(heir, age(parent), source(parent));
    }
  }

  private static VarHandle field(String name, Class<?> type) {
    try {
      return MethodHandles.privateLookupIn(Vectors.class, MethodHandles.lookup())
          .findVarHandle(Vectors.class, name, type);
    } catch (ReflectiveOperationException missing) {
      throw new LinkageError("Vectors lacks the field " + name, missing);
    }
  }
}
