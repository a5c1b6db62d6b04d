package dev.jostle.opencl;

import dev.jostle.math.Mat3;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vec3;
import dev.jostle.model.Box;
import dev.jostle.model.ImposedFlow;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;

/**
 * The arrays that last from step to step, on the device and in Java. A step works on copies, which
 * become the state only if it ends well.
 */
final class ParticleState {
  /** One lasting array. */
  final class Mirror {
    /** What the step in hand changes. */
    DeviceArray working = session.reals(3L * size);

    private DeviceArray settled = session.reals(3L * size);
    private final Function<Step, double[]> host;

    /** What Java's array held when the two last agreed, to notice changes by the user. */
    private final double[] agreed = new double[3 * size];

    private Mirror(Function<Step, double[]> host) {
      this.host = host;
      mirrors.add(this);
    }
  }

  /** Kernels raise this if the step must not count. */
  final DeviceArray alarm;

  final DeviceForces forces;
  final Mirror positions;

  /** Null unless the step is one with velocities. */
  final Mirror velocities;

  private final Session session;
  private final Algebra algebra;
  private final Setup setup;
  private final ImposedFlow.Linear flow;
  private double amplitude;
  private final int size;
  private final double limit;
  private final List<Mirror> mirrors = new ArrayList<>();
  private final Kernel advect;
  private final Kernel settle;
  private final DeviceArray advected;
  private boolean behind;

  ParticleState(
      Session session,
      Algebra algebra,
      Setup setup,
      DeviceForces forces,
      double limit,
      boolean inertial) {
    this.session = session;
    this.algebra = algebra;
    this.setup = setup;
    this.forces = forces;
    this.limit = limit;
    size = setup.size();
    advect = session.kernel(Program.ARRAYS, "advect");
    settle = session.kernel(Program.ARRAYS, "settle");
    alarm = session.ints(1);
    flow = linear(setup.ambient());
    advected = flow.isAtRest() ? null : session.reals(3L * size);
    positions = new Mirror(step -> step.positions().data());
    velocities = inertial ? new Mirror(step -> step.velocities().data()) : null;
  }

  private static ImposedFlow.Linear linear(ImposedFlow flow) {
    if (flow instanceof ImposedFlow.Linear linear) {
      return linear;
    }
    throw new IllegalArgumentException(
        "OpenCL has no kernel for a flow that is not linear; give a LinearFlow or"
            + " Flows.oscillatoryShear(..), or leave out .on(..)");
  }

  /** The distance between the walls of each axis, or 0 if it has none. */
  static Vec3 gaps(Box box) {
    IntToDoubleFunction gap =
        axis -> box.boundary(axis) == Box.Boundary.WALLS ? box.length(axis) : 0;
    return new Vec3(gap.applyAsDouble(0), gap.applyAsDouble(1), gap.applyAsDouble(2));
  }

  /** The counterpart of a vector per particle in {@link Step#kept}. */
  Mirror kept(String name) {
    return new Mirror(step -> step.kept(name, 3 * size));
  }

  /** Takes up what has changed in Java, and makes the working copies. */
  void begin(Step step) {
    amplitude = flow.amplitude(step.time());
    for (Mirror mirror : mirrors) {
      double[] host = mirror.host.apply(step);
      if (!behind && !Arrays.equals(host, mirror.agreed)) {
        mirror.settled.write(host);
        System.arraycopy(host, 0, mirror.agreed, 0, host.length);
      }
      algebra.set(mirror.working, 1, mirror.settled);
    }
    alarm.clear();
  }

  /** Adds {@code factor} times the imposed flow at the start of the step. */
  void addFlow(double factor, DeviceArray out) {
    if (advected != null) {
      Mat3 k = flow.pattern().gradient().times(amplitude);
      advect.run(
          size,
          size,
          out,
          positions.settled,
          new Vec3(k.xx(), k.xy(), k.xz()).times(factor),
          new Vec3(k.yx(), k.yy(), k.yz()).times(factor),
          new Vec3(k.zx(), k.zy(), k.zz()).times(factor));
    }
  }

  /** Reflects the working copies at the walls, and throws if the step has blown up. */
  void inspect(Step step) {
    if (advected != null) {
      algebra.set(advected, 1, positions.settled);
      addFlow(step.dt(), advected);
    }
    settle.run(
        3L * size,
        size,
        positions.working,
        velocities == null ? null : velocities.working,
        advected == null ? positions.settled : advected,
        limit,
        setup.box().origin(),
        gaps(setup.box()),
        alarm);
    forces.check(positions.working, step.time() + step.dt(), alarm);
    if (alarm.isRaised()) {
      throw new SimulationException(
          "a particle jumped too far or a bond broke on the device, though not in Java; shorten the time step"
              + (session.isSingle() ? ", or leave out .inSinglePrecision()" : ""));
    }
  }

  /** Makes the working copies the state. */
  void commit() {
    for (Mirror mirror : mirrors) {
      DeviceArray old = mirror.settled;
      mirror.settled = mirror.working;
      mirror.working = old;
    }
    behind = true;
  }

  void fetch(Step step) {
    if (behind) {
      for (Mirror mirror : mirrors) {
        System.arraycopy(
            mirror.settled.read(mirror.agreed), 0, mirror.host.apply(step), 0, 3 * size);
      }
      behind = false;
    }
  }
}
