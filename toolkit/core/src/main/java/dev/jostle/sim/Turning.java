package dev.jostle.sim;

import dev.jostle.compute.Notices;
import dev.jostle.math.Orientations;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vectors;
import dev.jostle.sim.internal.ForeignCode;
import dev.jostle.sim.internal.Motion;
import dev.jostle.sim.internal.Motion.Term;
import dev.jostle.sim.internal.UnsuitedException;

/**
 * Turns the particles at the end of a step, for every integrator that does not do so itself.
 *
 * <p>An integrator that works with the step's vectors has already summed the rotation in the
 * angular part of the positions. Terms that it left out are added here where rotation is
 * independent of translation. Where it is not, the integrator is refused, unless nothing depends on
 * the orientations.
 */
final class Turning {
  private static final String ALTERNATIVE = "choose ErmakMcCammon, or another overdamped scheme";

  private final Setup setup;
  private final Integrator integrator;
  private final Motion motion;
  private final boolean flowing;
  private final Orientations before;
  private final Vectors spinsBefore;

  Turning(Setup setup) {
    this.setup = setup;
    integrator = setup.recipe().integrator();
    motion = Motion.of(setup);
    flowing = !setup.recipe().flow().isAtRest();
    before = setup.particles().hasOrientations() ? new Orientations(setup.size()) : null;
    spinsBefore = new Vectors(before == null ? 0 : setup.size());
    setByIntegrator(false);
    requireShapesUsed();
  }

  /** Whether the integrator says, or has been seen, to turn the particles itself. */
  boolean isByIntegrator() {
    return motion.isClaimed();
  }

  void setByIntegrator(boolean seen) {
    motion.setClaimed(seen || integrator.turnsParticles());
  }

  void begin() {
    if (before != null && !motion.isClaimed()) {
      before.set(setup.particles().orientations());
      spinsBefore.set(setup.particles().angularVelocities());
    }
  }

  /** Completes the rotation that the integrator has summed from the positions {@code start}. */
  void complete(Step step, Vectors start) {
    if (before == null) {
      if (step.sawTorque()) {
        throw new SimulationException(
            "a force exerts torques on particles that have no orientations; give them some with"
                + " particles.withOrientations(new Orientations(n))");
      }
    } else if (motion.isClaimed()) {
      return;
    } else if (!before.sameAs(setup.particles().orientations())
        || !spinsBefore.sameAs(setup.particles().angularVelocities())) {
      setByIntegrator(true);
    } else if (!motion.canTurn()) {
      leaveUnturned(step, whyNothingTurns());
    } else {
      addMissingTerms(step, start);
    }
  }

  /** Gives the particles the orientations that the step has led to. */
  void apply() {
    if (motion.isTurning()) {
      Vectors x = motion.positions();
      motion.requireClear(x, setup.particles().orientations().rotate(1, x.angular()));
      x.angular().clear();
    }
  }

  private void addMissingTerms(Step step, Vectors start) {
    Vectors x = step.positions();
    double torqueTime = Motion.share(x, Term.TORQUE) / step.dt();
    boolean torque = torqueTime == 0 && !setup.recipe().forces().isEmpty();
    boolean noise = Motion.share(x, Term.NOISE) == 0 && step.kT() > 0;
    boolean flow = Motion.share(x, Term.FLOW) == 0 && flowing;
    if (Math.abs(torqueTime) > 3 && step.sawTorque()) {
      Notices.giveOnce(
          setup,
          "unscaled rotation",
          "the integrator lets torques act for several time steps in each step. Arithmetic on"
              + " data() or on single particles leaves out the rotation: use add and scale");
    }
    if (step.isFirstHere()
        && step.kT() > 0
        && motion.dependsOnOrientation()
        && step.probesShiftsAlone()) {
      Notices.giveOnce(
          setup,
          "probe without turns",
          "step.noise() has no angular part, so a drift that is made from it alone lacks what the"
              + " turning of bodies adds; use step.thermalDrift(x), or RandomFiniteDifference");
    }
    if (!(torque || noise || flow)) {
      return;
    }
    if (!motion.isSeparable()) {
      x.angular().clear();
      leaveUnturned(
          step,
          integrator.name()
              + " does not take all of its move from step.velocity and step.brownian, so it cannot"
              + " turn particles whose rotation and translation are coupled; "
              + ALTERNATIVE);
      return;
    }
    motion.setTime(step.time());
    Vectors u = step.scratch();
    if (torque) {
      motion.apply(start, step.quietForces(start), u);
    }
    x.angular().add(step.dt(), (flow ? motion.addAmbient(start, u) : u).angular());
    if (noise) {
      motion.sample(start, step.random(), u);
      x.angular().add(Math.sqrt(2 * step.kT() * step.dt()), u.angular());
    }
  }

  private void leaveUnturned(Step step, String why) {
    if (step.sawTorque() || motion.dependsOnOrientation()) {
      throw new UnsuitedException(
          (step.sawTorque() ? "the torques would be ignored: " : "the bodies must turn: ") + why);
    }
    if (step.isFirstHere()) {
      Notices.giveOnce(setup, "unturned", "the orientations stay as they are: " + why);
    }
  }

  private String whyNothingTurns() {
    if (!setup.hasMobility()) {
      return integrator.name() + " does not turn particles; " + ALTERNATIVE + " with a mobility";
    }
    return "the mobility '"
        + setup.recipe().mobility().name()
        + "' has no rotation"
        + (setup.engine() == null ? "" : " on this back end")
        + "; choose FreeDraining, Rpy or Multiblob"
        + (setup.engine() == null ? "" : ", without .on(..)");
  }

  private void requireShapesUsed() {
    if (!setup.particles().hasShapes() || motion.dependsOnOrientation()) {
      return;
    }
    Role user = setup.hasMobility() ? setup.recipe().mobility() : integrator;
    if (user == integrator && motion.isClaimed()) {
      return;
    }
    String problem =
        "'"
            + user.name()
            + "' takes each body for the sphere around it, and so ignores its shape; use"
            + " .mobility(Multiblob.independent()) or Multiblob.coupled()";
    if (!ForeignCode.is(user)) {
      throw new IllegalArgumentException(problem);
    }
    Notices.give("unless it reads the shapes itself, " + problem);
  }
}
