package dev.jostle.grid;

import dev.jostle.math.Vec3;
import java.io.Serializable;

/** A vector as a function of position: a flow, or a force density. */
@FunctionalInterface
public interface PointFunction extends Serializable {
  Vec3 at(Vec3 position);
}
