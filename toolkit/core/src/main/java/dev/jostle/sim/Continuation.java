package dev.jostle.sim;

import dev.jostle.compute.Notices;
import dev.jostle.math.Vec3;
import dev.jostle.model.Box;
import dev.jostle.model.ImposedFlow;
import dev.jostle.model.LinearFlow;
import dev.jostle.model.Particles;
import dev.jostle.sim.internal.Fingerprints;
import dev.jostle.sim.internal.ForeignCode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Carries the state of a simulation into one that is built otherwise, and names what is lost. */
final class Continuation {
  private final Setup old;
  private final Stepper stepper;
  private final List<String> losses = new ArrayList<>();

  Continuation(Setup old, Stepper stepper, List<String> recordings) {
    this.old = old;
    this.stepper = stepper;
    if (!recordings.isEmpty()) {
      losses.add(
          "what is attached to the old one ("
              + String.join(", ", recordings)
              + "), which should be attached again, or detached first");
    }
  }

  /** The new system, not yet bound, with the old one's clock, box and anchors. */
  Setup setup(Recipe recipe) {
    long steps = stepper.steps();
    double time = old.clock().time(steps);
    Clock clock =
        old.clock().continued(steps, recipe.timeStep(), keepsIntegrator(recipe), isSame(recipe));
    BoxMotion motion = old.motion();
    boolean resized = false;
    if (!recipe.box().equals(old.recipe().box())) {
      motion = new BoxMotion(recipe.box(), time, recipe.flow());
      resized = recipe.particles() == old.particles() && old.seesImages();
      if (!old.box(time).equals(old.recipe().box()) && !recipe.box().isTilted()) {
        losses.add("the tilt that the flow gave the box, since the box is a new one");
      }
    } else if (!recipe.flow().equals(old.recipe().flow())) {
      motion = new BoxMotion(old.box(time), time, recipe.flow());
    }
    Recipe placed = resized ? recipe.with(inCellsOf(recipe.box(), old.box(time))) : recipe;
    return new Setup(placed, clock, motion, old.takenFromStart()).startingAt(time);
  }

  /**
   * The particles, with each molecule at the same place in the same image of another box. Unwrapped
   * positions as they are would get other neighbours.
   */
  private Particles inCellsOf(Box box, Box before) {
    Particles moved = old.particles().copy();
    for (int m = 0; m < moved.topology().moleculeCount(); m++) {
      int[] beads = moved.topology().molecule(m);
      Vec3 middle = moved.position(beads[beads.length / 2]);
      Vec3 rest = middle.minus(before.wrap(middle));
      Vec3 shift = Vec3.ZERO;
      for (int axis = 2; axis >= 0; axis--) {
        if (before.isPeriodic(axis) && before.turn() == 0) {
          double images = Math.rint(rest.get(axis) / before.length(axis));
          rest = rest.minus(before.edge(axis).times(images));
          Vec3 edge = box.isPeriodic(axis) ? box.edge(axis) : Vec3.ZERO;
          shift = shift.plus(edge.minus(before.edge(axis)).times(images));
        }
      }
      for (int i : beads) {
        moved.positions().add(i, shift.x(), shift.y(), shift.z());
      }
    }
    if (IntStream.range(0, 3)
        .anyMatch(a -> before.isPeriodic(a) && box.length(a) < before.length(a))) {
      losses.add(
          "the distances across the faces, since the box is smaller and the particles keep their"
              + " places in it; to compress them evenly, give scaled ones with b.particles(..)");
    }
    return moved;
  }

  /** Moves over what the roles and the integrator hold. */
  void carry(Setup next, Stepper into) {
    Recipe was = old.recipe();
    Recipe is = next.recipe();
    for (Map.Entry<String, double[]> taken : next.takenFromStart().entrySet()) {
      double[] before = old.takenFromStart().get(taken.getKey());
      if (before != null && before.length != taken.getValue().length) {
        losses.add("the " + taken.getKey() + ", which are taken from the present positions");
      }
    }
    carry(was.forces(), old.forces(), is.forces(), next.forces());
    carry(was.constraints(), old.constraints(), is.constraints(), next.constraints());
    if (old.hasMobility() && next.hasMobility() && isSame(is)) {
      copy(old.mobility(), next.mobility());
    }
    if (old.hasFluid() && next.hasFluid()) {
      carryFluid(next);
    } else if (old.hasFluid()) {
      losses.add("the flow of the fluid");
    }
    ImposedFlow earlier = stepper.isInertial() ? was.flow() : LinearFlow.NONE;
    FlowFrame.takeOver(next, earlier, stepper.time(), old.motion().moves());
    into.continueFrom(stepper, keepsIntegrator(is));
    List<String> kept = stepper.step().keptArrays().names();
    if (same(was.integrator(), is.integrator())
        && !keepsIntegrator(is)
        && ForeignCode.is(was.integrator())
        && !kept.isEmpty()) {
      losses.add("what the integrator kept as " + kept + ", since the particles are others");
    }
    if (keepsIntegrator(is)
        && is.timeStep() != was.timeStep()
        && ForeignCode.is(is.integrator())
        && !kept.isEmpty()) {
      Notices.giveOnce(
          next,
          "kept for another step",
          "the integrator still holds "
              + kept
              + " from the old time step; if that depends on the step, renew it when step.isFirst()");
    }
    if (!losses.isEmpty()) {
      Notices.giveOnce(
          next,
          "not continued",
          "the new simulation does not carry over " + String.join("; nor ", losses));
    }
  }

  /** Whether two roles do the same. Those with a user's code in them must be one object. */
  static boolean same(Role a, Role b) {
    if (a == null || b == null || a.equals(b)) {
      return a == null ? b == null : b != null;
    }
    return a.getClass() == b.getClass()
        && a.describe().equals(b.describe())
        && a.details().equals(b.details())
        && !ForeignCode.isIn(a)
        && !ForeignCode.isIn(b);
  }

  private void carryFluid(Setup next) {
    Recipe was = old.recipe();
    Recipe is = next.recipe();
    if (!is.box().equals(was.box())) {
      losses.add("the flow of the fluid, since the box is a new one");
    } else if (same(was.fluid(), is.fluid())
        && Fingerprints.of(old).match(Fingerprints.of(next))
        && was.timeStep() == is.timeStep()
        && was.solvent().toString().equals(is.solvent().toString())) {
      copy(old.fluid(), next.fluid());
    } else {
      next.fluid().continueFrom(old.fluid());
    }
  }

  /** A role with state hands it to its own kind, also where its parameters have changed. */
  private void carry(
      List<? extends Role> was, List<?> workers, List<? extends Role> is, List<?> heirs) {
    boolean[] served = new boolean[is.size()];
    for (int k = 0; k < was.size(); k++) {
      int heir = is.indexOf(was.get(k));
      for (int n = 0; heir < 0 && n < is.size(); n++) {
        boolean akin =
            heirs.get(n).getClass() == workers.get(k).getClass()
                && is.get(n).name().equals(was.get(k).name());
        heir = akin && !served[n] && !was.contains(is.get(n)) ? n : -1;
      }
      if (heir >= 0) {
        served[heir] = true;
        try {
          copy(workers.get(k), heirs.get(heir));
        } catch (IllegalArgumentException mismatch) {
          losses.add("the state of '" + was.get(k).name() + "', as " + mismatch.getMessage());
        }
      }
    }
  }

  private static void copy(Object worker, Object heir) {
    if (worker instanceof Stateful from && heir instanceof Stateful to) {
      State state = new State();
      from.save(state);
      to.restore(state);
    }
  }

  private boolean keepsIntegrator(Recipe recipe) {
    return same(old.recipe().integrator(), recipe.integrator())
        && recipe.particles().size() == old.size()
        && recipe.particles().hasOrientations() == old.particles().hasOrientations();
  }

  /** Whether nothing has changed but perhaps the seed or the back end. */
  private boolean isSame(Recipe is) {
    Recipe was = old.recipe();
    return keepsIntegrator(is)
        && is.forces().equals(was.forces())
        && is.constraints().equals(was.constraints())
        && same(is.mobility(), was.mobility())
        && same(is.fluid(), was.fluid())
        && is.timeStep() == was.timeStep()
        && is.flow().equals(was.flow())
        && is.box().equals(was.box())
        && is.solvent().toString().equals(was.solvent().toString())
        && is.particles() == old.particles();
  }
}
