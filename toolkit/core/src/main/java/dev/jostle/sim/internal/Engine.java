package dev.jostle.sim.internal;

import dev.jostle.random.NoiseSource;
import dev.jostle.sim.Fluid;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Mobility;
import java.util.Optional;

/**
 * A back end at work for one simulation. Each role is first bound in Java, which checks it, and
 * then handed to the engine, which refuses by name what it cannot run.
 */
public interface Engine {
  /** The hardware, and whatever is left to Java. */
  String describe();

  /** The operator to use in place of Java's. */
  Mobility.Operator adopt(Mobility role, Mobility.Operator bound);

  /** Moves the state of a fluid to the device. */
  void adopt(Fluid role, Fluid.Solver bound);

  /**
   * The whole step on the device, or nothing if the integrator is to run in Java.
   *
   * @param limit how far a particle may move along an axis in one step
   */
  Optional<Resident> adopt(Integrator integrator, NoiseSource noise, double limit);

  /** The bytes copied to and from the device so far. */
  long bytesCopied();
}
