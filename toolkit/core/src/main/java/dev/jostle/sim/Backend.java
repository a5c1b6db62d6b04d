package dev.jostle.sim;

import dev.jostle.random.NoiseSource;
import java.util.Optional;

/**
 * Hardware other than Java's own threads, for {@link SimulationBuilder#on}. A back end changes
 * where a simulation runs, and its results only by rounding.
 */
public interface Backend extends Role {
  /** Claims the hardware for one simulation, or throws with the reason and the remedy. */
  default Engine claim(Setup setup) {
    return open(setup);
  }

  /**
   * As {@link #claim}.
   *
   * @deprecated its result has an internal type; call {@link #claim}
   */
  @Deprecated
  dev.jostle.sim.internal.Engine open(Setup setup);

  /**
   * A back end at work for one simulation. Each role is first bound in Java, which checks it, and
   * then handed to the engine, which refuses by name what it cannot run.
   */
  interface Engine {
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

  /** Steps whose particles and kept arrays stay on a device, while Java's copies fall behind. */
  interface Resident {
    /**
     * Takes a step, with its checks and reflection at walls. If it throws, the state is as before.
     * Changes made to Java's arrays since the last {@link #fetch} are taken up first.
     */
    void advance(Step step);

    /** Brings Java's arrays up to date, if they are behind. */
    void fetch(Step step);
  }
}
