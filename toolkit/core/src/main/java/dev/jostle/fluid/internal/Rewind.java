package dev.jostle.fluid.internal;

/** Two buffers for one state, so that a step can be undone without a copy before every step. */
public final class Rewind<T> {
  private T current;
  private T marked;
  private boolean changed;

  public Rewind(T first, T second) {
    current = first;
    marked = second;
  }

  public T current() {
    return current;
  }

  /** Makes {@link #current} safe to overwrite, and returns the buffer with the state until now. */
  public T turn() {
    if (changed) {
      return current;
    }
    changed = true;
    swap();
    return marked;
  }

  public void mark() {
    changed = false;
  }

  public void rollBack() {
    if (changed) {
      swap();
    }
    changed = false;
  }

  private void swap() {
    T other = marked;
    marked = current;
    current = other;
  }
}
