package dev.jostle.sim;

import dev.jostle.model.Box;
import dev.jostle.model.ImposedFlow;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import java.util.List;

/** What a builder held when it built. Mobility, fluid and integrator may be null. */
record Recipe(
    Particles particles,
    Solvent solvent,
    Box box,
    ImposedFlow flow,
    List<Force> forces,
    List<Constraint> constraints,
    Mobility mobility,
    Fluid fluid,
    Integrator integrator,
    double timeStep) {
  Recipe with(Particles others) {
    return new Recipe(
        others, solvent, box, flow, forces, constraints, mobility, fluid, integrator, timeStep);
  }
}
