package dev.jostle.sim;

import dev.jostle.compute.Notices;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Lineage;
import dev.jostle.model.Box;
import dev.jostle.model.ImposedFlow;
import dev.jostle.model.LinearFlow;
import dev.jostle.model.Topology;
import dev.jostle.sim.internal.BondedRun;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * What positions remember of their simulation, for one that is built on them. That one starts at
 * time 0, but with new noise and with the box as the flow had left it.
 *
 * @param box the box as it was given
 * @param fromStart the names of what roles took from the starting positions
 */
record Source(
    Clock clock,
    Box box,
    BoxMotion motion,
    boolean hadFluid,
    Set<String> fromStart,
    Topology topology)
    implements BondedRun {
  static Source of(Setup setup) {
    return new Source(
        setup.clock(),
        setup.recipe().box(),
        setup.motion(),
        setup.hasFluid(),
        Set.copyOf(setup.takenFromStart().keySet()),
        setup.particles().topology());
  }

  /** The box in which these positions lie, for a simulation that is given {@code box}. */
  static Box boxOf(Vectors positions, Box box) {
    return Lineage.source(positions) instanceof Source source && source.box.equals(box)
        ? source.motion.at(source.time(positions))
        : box;
  }

  /** Brings the velocities into the flow of a simulation that starts from these positions. */
  static void takeOverVelocities(Vectors positions, Setup setup) {
    if (Lineage.source(positions) instanceof Source source && source.time(positions) != 0) {
      FlowFrame.takeOverNearest(
          setup, source.motion.flow(), source.time(positions), source.motion.moves());
    } else if (!(setup.recipe().flow() instanceof LinearFlow)) {
      FlowFrame.takeOver(setup, LinearFlow.NONE, 0, false);
    }
  }

  /** Says what a simulation that starts from these positions does not take over. */
  static void nameLosses(Vectors positions, Setup setup) {
    if (!(Lineage.source(positions) instanceof Source source) || source.time(positions) == 0) {
      return;
    }
    List<String> losses = new ArrayList<>();
    if (source.hadFluid && setup.hasFluid()) {
      losses.add("the fluid starts afresh");
    }
    if (source.fromStart.contains(Setup.ANCHORS)
        && setup.takenFromStart().containsKey(Setup.ANCHORS)) {
      losses.add("the tethers are anchored where the particles are now");
    }
    if (setup.seesImages() && leavesImages(positions, source.box, setup.recipe().box())) {
      losses.add(
          "the periodic box has another size, so unless you have scaled their unwrapped positions"
              + " they get other neighbours");
    }
    if (source.motion.flow() == setup.recipe().flow()
        && differs(setup.recipe().flow(), positions, source.time(positions))) {
      losses.add("the imposed flow starts again from time 0");
    }
    for (int k = 0; k < setup.recipe().forces().size(); k++) {
      if (differs(setup, k, source.time(positions))) {
        losses.add("the force '" + setup.recipe().forces().get(k).name() + "' starts from time 0");
      }
    }
    if (!losses.isEmpty()) {
      Notices.giveOnce(
          setup,
          "built again",
          "these particles come from another simulation, and "
              + String.join(", and ", losses)
              + ". To go on where that one stopped, use sim.continueWith(b -> ..)");
    }
  }

  /** Whether a particle lies well outside a periodic box, along an axis whose length changes. */
  private static boolean leavesImages(Vectors x, Box before, Box now) {
    for (int axis = 0; axis < 3; axis++) {
      boolean changed = before.isPeriodic(axis) && before.length(axis) != now.length(axis);
      for (int i = 0; changed && i < x.size(); i++) {
        double cells = (x.get(i, axis) - now.origin().get(axis)) / now.length(axis);
        if (Math.abs(cells - 0.5) > 1) {
          return true;
        }
      }
    }
    return false;
  }

  private double time(Vectors positions) {
    return clock.time(Lineage.age(positions) - clock.noiseOffset());
  }

  private static boolean differs(ImposedFlow flow, Vectors x, double time) {
    return !(flow instanceof LinearFlow)
        && x.size() > 0
        && flow.velocity(x.get(0), 0).minus(flow.velocity(x.get(0), time)).norm() > 0;
  }

  /** Whether a force depends on the time other than through the box. */
  private static boolean differs(Setup setup, int force, double time) {
    Vectors[] values = new Vectors[2];
    try {
      for (int k = 0; k < 2; k++) {
        Loads loads = Loads.withoutTotals(setup.size());
        setup.forces().get(force).add(Configuration.inStartingBox(setup, k * time), loads);
        values[k] = loads.forces();
      }
    } catch (RuntimeException leftToTheFirstStep) {
      return false;
    }
    return values[1].subtract(values[0]).norm() > 1e-9 * values[0].norm();
  }
}
