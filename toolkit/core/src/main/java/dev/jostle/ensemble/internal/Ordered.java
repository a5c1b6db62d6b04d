package dev.jostle.ensemble.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** {@code Map.of} iterates in another order in each JVM, which must not reach a table. */
public final class Ordered {
  private Ordered() {}

  /** The map itself if it keeps an order, and otherwise a copy in alphabetical order. */
  public static <T> Map<String, T> entries(Map<String, T> map) {
    return map instanceof LinkedHashMap || map instanceof SortedMap ? map : new TreeMap<>(map);
  }
}
