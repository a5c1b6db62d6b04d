package dev.jostle.sim;

import java.util.Map;
import java.util.Set;

/** Names for the stages, columns and stress parts that users look up. */
final class Names {
  private Names() {}

  /** The name, numbered from 2 on if it is taken. */
  static String unique(String name, Set<String> taken) {
    String unique = name;
    for (int k = 2; taken.contains(unique); k++) {
      unique = name + " " + k;
    }
    return unique;
  }

  static <T> T lookUp(String kind, String name, Map<String, T> named) {
    T found = named.get(name);
    if (found == null) {
      throw new IllegalArgumentException(
          "there is no " + kind + " '" + name + "'; choose from " + named.keySet());
    }
    return found;
  }
}
