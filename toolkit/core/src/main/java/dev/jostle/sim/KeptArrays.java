package dev.jostle.sim;

import dev.jostle.compute.Threads;
import java.util.ArrayList;
import java.util.List;

/** The named arrays that an integrator carries from step to step. */
final class KeptArrays implements Stateful {
  private static final class Entry {
    final String name;
    final double[] values;
    final double[] before;
    final Runnable remember;

    Entry(String name, int length) {
      this.name = name;
      values = new double[length];
      before = new double[length];
      Threads.Range copy = (from, to) -> System.arraycopy(values, from, before, from, to - from);
      remember =
          length % 3 == 0 ? Threads.componentLoop(length / 3, copy) : () -> copy.run(0, length);
    }
  }

  private final List<Entry> entries = new ArrayList<>();
  private int marked;

  double[] get(String name, int length) {
    double[] values = find(name);
    if (values == null) {
      entries.add(new Entry(name, length));
      values = find(name);
    } else if (values.length != length) {
      throw new IllegalArgumentException(
          "the kept array '" + name + "' has length " + values.length + ", not " + length);
    }
    return values;
  }

  /** The array of that name, or null. */
  double[] find(String name) {
    for (int k = 0; k < entries.size(); k++) {
      if (entries.get(k).name.equals(name)) {
        return entries.get(k).values;
      }
    }
    return null;
  }

  List<String> names() {
    return entries.stream().map(entry -> entry.name).toList();
  }

  void mark() {
    marked = entries.size();
    for (int k = 0; k < marked; k++) {
      entries.get(k).remember.run();
    }
  }

  void rollBack() {
    entries.subList(marked, entries.size()).clear();
    for (Entry entry : entries) {
      System.arraycopy(entry.before, 0, entry.values, 0, entry.values.length);
    }
  }

  @Override
  public void save(State state) {
    entries.forEach(entry -> state.putDoubles(entry.name, entry.values));
  }

  @Override
  public void restore(State state) {
    entries.removeIf(entry -> !state.has(entry.name));
    for (String name : state.names()) {
      state.read(name, get(name, state.doubles(name).length));
    }
  }
}
