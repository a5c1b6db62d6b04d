package dev.jostle.fluid.internal;

import dev.jostle.grid.VectorField;

/**
 * A linear fluid, to whose last step a force can be added afterwards. The force is a density that
 * is constant over the step.
 */
public interface StepResponse {
  /** Turns a force, in place, into what it would add to the time integral of the velocity. */
  void respond(VectorField force);

  /** Changes the flow as if the force had acted during the last step. It overwrites the force. */
  void amend(VectorField force);

  /** The weight of the new velocity in the displacement of a short step: 0 if explicit. */
  double implicitness();
}
