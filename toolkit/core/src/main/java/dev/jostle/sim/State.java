package dev.jostle.sim;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Named numbers and texts on their way into or out of a checkpoint. Arrays are copied. */
public final class State {
  private final Map<String, Object> entries;
  private final String prefix;

  public State() {
    this(new LinkedHashMap<>(), "");
  }

  private State(Map<String, Object> entries, String prefix) {
    this.entries = entries;
    this.prefix = prefix;
  }

  /** A view of the entries under {@code name}, for a part that has names of its own. */
  public State part(String name) {
    return new State(entries, prefix + name + "/");
  }

  public void putDoubles(String name, double... values) {
    entries.put(prefix + name, values.clone());
  }

  public void putLongs(String name, long... values) {
    entries.put(prefix + name, values.clone());
  }

  public void putText(String name, String text) {
    entries.put(prefix + name, text);
  }

  public boolean has(String name) {
    return entries.containsKey(prefix + name);
  }

  public double[] doubles(String name) {
    return entry(name, double[].class).clone();
  }

  public long[] longs(String name) {
    return entry(name, long[].class).clone();
  }

  public String text(String name) {
    return entry(name, String.class);
  }

  /** Copies an entry into an array of the same length. */
  public void read(String name, double[] into) {
    double[] values = entry(name, double[].class);
    System.arraycopy(values, 0, into, 0, sameLength(name, values.length, into.length));
  }

  /** Copies an entry into an array of the same length. */
  public void read(String name, long[] into) {
    long[] values = entry(name, long[].class);
    System.arraycopy(values, 0, into, 0, sameLength(name, values.length, into.length));
  }

  /** An entry of one number. */
  public double getDouble(String name) {
    double[] one = new double[1];
    read(name, one);
    return one[0];
  }

  /** An entry of one whole number. */
  public long getLong(String name) {
    long[] one = new long[1];
    read(name, one);
    return one[0];
  }

  /** The names in this view, in the order in which they were put. */
  public List<String> names() {
    return entries.keySet().stream()
        .filter(name -> name.startsWith(prefix))
        .map(name -> name.substring(prefix.length()))
        .toList();
  }

  /** All entries by their full names, each a double[], a long[] or a String. */
  Map<String, Object> entries() {
    return entries;
  }

  private int sameLength(String name, int stored, int wanted) {
    if (stored != wanted) {
      throw new IllegalArgumentException(
          "its entry "
              + prefix
              + name
              + " has "
              + stored
              + " values, and this simulation needs "
              + wanted);
    }
    return stored;
  }

  private <T> T entry(String name, Class<T> type) {
    Object value = entries.get(prefix + name);
    if (!type.isInstance(value)) {
      throw new IllegalArgumentException(
          "it lacks the entry " + prefix + name + ", which this simulation needs");
    }
    return type.cast(value);
  }
}
