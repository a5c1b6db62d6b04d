package dev.jostle.sim;

import dev.jostle.sim.internal.Motion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/** The virials that the integrator named in the last step. */
final class StepVirials implements Stateful {
  private final List<String> names = new ArrayList<>();
  private final List<double[]> values = new ArrayList<>();

  double[] get(String name) {
    if (!names.contains(name)) {
      names.add(name);
      values.add(new double[9]);
    }
    return values.get(names.indexOf(name));
  }

  boolean has(String name) {
    return names.contains(name);
  }

  boolean isEmpty() {
    return names.isEmpty();
  }

  /** Whether there is none, as before the first step or after one that did not want them. */
  boolean isZero() {
    return values.stream().allMatch(Motion::isZero);
  }

  void clear() {
    for (int k = 0; k < values.size(); k++) {
      Arrays.fill(values.get(k), 0);
    }
  }

  void forEach(BiConsumer<String, double[]> action) {
    for (int k = 0; k < names.size(); k++) {
      action.accept(names.get(k), values.get(k));
    }
  }

  @Override
  public void save(State state) {
    forEach(state::putDoubles);
  }

  @Override
  public void restore(State state) {
    clear();
    state.names().forEach(name -> state.read(name, get(name)));
  }
}
