package dev.jostle.io.internal.reading;

import dev.jostle.io.internal.ParticleFacts;
import dev.jostle.io.internal.Wrapping;
import dev.jostle.model.Frame;
import java.util.List;

/** A frame as its file has it, with what the reader says of it. */
record Stored(
    Frame frame, List<Wrapping> wrapping, ParticleFacts facts, int dimensions, boolean hasIds) {
  Stored with(Frame changed) {
    return new Stored(changed, wrapping, facts, dimensions, hasIds);
  }

  /** Whether an axis is periodic, and its coordinates are of this kind. */
  boolean is(int axis, Wrapping kind) {
    return frame.box().isPeriodic(axis) && wrapping.get(axis) == kind;
  }
}
