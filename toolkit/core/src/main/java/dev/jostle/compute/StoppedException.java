package dev.jostle.compute;

/** A long job was interrupted, as by a notebook's stop button. What it had finished is kept. */
public final class StoppedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public StoppedException(String message) {
    super(message);
  }
}
