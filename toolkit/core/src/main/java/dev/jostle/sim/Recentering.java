package dev.jostle.sim;

import dev.jostle.compute.Notices;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.ImposedFlow;
import dev.jostle.model.Particles;
import dev.jostle.model.Topology;
import java.util.Arrays;
import java.util.List;

/**
 * Keeps molecules near the origin in a flow that carries them off exponentially, until rounding
 * would erase their shapes. Each is moved as a whole: to a periodic image in a box that follows the
 * flow, and otherwise by {@link Gathering}. When that happens depends on the time and the positions
 * alone.
 */
final class Recentering implements Stateful {
  /** The strain between two looks at the positions. */
  private static final double STRAIN = 0.25;

  /** The steps between two looks, in a flow that is not linear. */
  private static final int STEPS = 1024;

  /** At this many bond lengths from the origin, a step's move is down to a few digits. */
  private static final double LOST = 1e11;

  private final Setup setup;
  private final ImposedFlow flow;
  private final List<StretchedAxes.Axis> axes;
  private final boolean resting;
  private final double fastest;
  private final Gathering gathering;
  private long jumps;

  Recentering(Setup setup) {
    this.setup = setup;
    flow = setup.recipe().flow();
    resting = flow.isAtRest();
    axes =
        flow instanceof ImposedFlow.Linear linear && !flow.isAtRest()
            ? StretchedAxes.of(linear.pattern().gradient())
            : List.of();
    fastest = axes.stream().mapToDouble(axis -> Math.abs(axis.rate())).max().orElse(0);
    gathering = new Gathering(setup);
  }

  /** How often molecules have been moved. */
  long jumps() {
    return jumps;
  }

  /** Whether to look at the positions after so many steps. */
  boolean isDue(long steps) {
    if (resting) {
      return false;
    }
    if (flow instanceof ImposedFlow.Linear linear) {
      return fastest > 0 && stage(linear, steps) != stage(linear, steps - 1);
    }
    return steps % STEPS == 0;
  }

  void apply(long steps) {
    double time = setup.clock().time(steps);
    if (setup.motion().isExtended()) {
      move(toImages(setup.box(time)), time);
      return;
    }
    if (flow instanceof ImposedFlow.Linear linear && gathering.remoteness() > 1) {
      double sense = stage(linear, steps) - stage(linear, steps - 1);
      gather(
          gathering.shifts(axes.stream().filter(axis -> axis.rate() * sense > 0).toList()), time);
    }
    if (gathering.remoteness() > LOST) {
      Notices.giveOnce(
          setup,
          "carried away",
          "the flow has carried particles so far from the origin that rounding is erasing their"
              + " motion, and they cannot be brought back, since the flow or a force depends on"
              + " where they are; use a LinearFlow, hold them with a trap, or end the run here");
    }
  }

  @Override
  public void save(State state) {
    if (jumps > 0) {
      state.putLongs("jumps", jumps);
    }
  }

  @Override
  public void restore(State state) {
    jumps = state.has("jumps") ? state.getLong("jumps") : 0;
  }

  private double stage(ImposedFlow.Linear linear, long steps) {
    return Math.floor(fastest * linear.integral(setup.clock().time(steps)) / STRAIN);
  }

  /** Molecules within two sides of the centre stay, so a trap or tether keeps what it holds. */
  private Vec3[] toImages(Box box) {
    Particles particles = setup.particles();
    Vec3 center = PlanarExtension.center(box);
    Vec3[] shifts = new Vec3[particles.topology().moleculeCount()];
    boolean any = false;
    for (int m = 0; m < shifts.length; m++) {
      int[] beads = particles.topology().molecule(m);
      Vec3 sum = Arrays.stream(beads).mapToObj(particles::position).reduce(Vec3.ZERO, Vec3::plus);
      Vec3 away =
          new Vec3(sum.x() / beads.length - center.x(), sum.y() / beads.length - center.y(), 0);
      boolean far = away.norm() > 2 * box.length(1);
      shifts[m] = far ? box.nearestImage(away).minus(away) : Vec3.ZERO;
      any |= far;
    }
    return any ? shifts : null;
  }

  /** Moves the molecules unless a force would notice, as a trap or a user's field may. */
  private void gather(Vec3[] shifts, double time) {
    if (shifts == null) {
      return;
    }
    Vectors x = setup.particles().positions();
    Vectors before = forces(x, time);
    Vectors after = forces(shifted(x.copy(), shifts), time);
    double thermal = Math.sqrt(x.size()) * setup.solvent().kT() / gathering.detail();
    if (after.subtract(before).norm() <= 1e-3 * (before.norm() + thermal)) {
      move(shifts, time);
    }
  }

  private Vectors forces(Vectors x, double time) {
    Loads loads = Loads.withoutTotals(x.size());
    Configuration at = new Configuration(setup).set(x, time);
    setup.forces().forEach(force -> force.add(at, loads));
    return loads.forces();
  }

  /** Velocities keep their difference from the flow. */
  private void move(Vec3[] shifts, double time) {
    if (shifts == null) {
      return;
    }
    Particles particles = setup.particles();
    shifted(particles.positions(), shifts);
    if (particles.velocities().norm() > 0) {
      shifted(
          particles.velocities(),
          Arrays.stream(shifts).map(s -> flow.velocity(s, time)).toArray(Vec3[]::new));
    }
    jumps++;
  }

  private Vectors shifted(Vectors values, Vec3[] byMolecule) {
    Topology topology = setup.particles().topology();
    for (int i = 0; i < values.size(); i++) {
      Vec3 by = byMolecule[topology.moleculeOf(i)];
      values.add(i, by.x(), by.y(), by.z());
    }
    return values;
  }
}
