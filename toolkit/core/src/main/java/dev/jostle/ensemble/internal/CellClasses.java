package dev.jostle.ensemble.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The classes that a notebook has compiled, which exist in no file, under their binary names. */
public final class CellClasses {
  private static final Map<String, byte[]> REMEMBERED = new ConcurrentHashMap<>();
  private static volatile Map<String, byte[]> current = Map.of();

  private CellClasses() {}

  /** Takes the kernel's own, changing map of class files. */
  public static void watch(Map<String, byte[]> classes) {
    current = classes;
  }

  /** Call after each statement: the kernel then forgets its class, though its lambdas live on. */
  public static void remember() {
    REMEMBERED.putAll(current);
  }

  public static Map<String, byte[]> all() {
    remember();
    return Map.copyOf(REMEMBERED);
  }
}
