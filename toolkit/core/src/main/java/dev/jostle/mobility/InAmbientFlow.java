package dev.jostle.mobility;

import dev.jostle.math.Vectors;
import dev.jostle.mobility.internal.Faxen;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Mobility;

/** An operator for RPY spheres, which follow the box and the flow of their surroundings. */
interface InAmbientFlow extends Mobility.Operator {
  RpySurroundings surroundings();

  @Override
  default void moveTo(Configuration at) {
    surroundings().moveTo(at);
  }

  @Override
  default void addAmbient(Configuration at, Vectors velocities) {
    if (Faxen.matters(at.flow())) {
      surroundings().faxen.add(at, velocities);
    } else {
      Mobility.Operator.super.addAmbient(at, velocities);
    }
  }
}
