package dev.jostle.verify;

import static dev.jostle.verify.SchemeParts.DRIFT;
import static dev.jostle.verify.SchemeParts.KICK;
import static dev.jostle.verify.SchemeParts.VELOCITY;
import static dev.jostle.verify.SchemeParts.divergence;
import static dev.jostle.verify.SchemeParts.filtered;
import static dev.jostle.verify.SchemeParts.mapped;
import static dev.jostle.verify.SchemeParts.normal;
import static dev.jostle.verify.SchemeParts.rooted;
import static dev.jostle.verify.SchemeParts.times;
import static dev.jostle.verify.SchemeParts.turning;
import static dev.jostle.verify.SchemeParts.uniform;
import static dev.jostle.verify.SchemeParts.withDrift;
import static dev.jostle.verify.SchemeParts.withKick;
import static dev.jostle.verify.SchemeParts.withVelocity;

import dev.jostle.constraint.ConstraintGeometry;
import dev.jostle.integrator.ConstrainedMidpoint;
import dev.jostle.integrator.FixmanMidpoint;
import dev.jostle.math.Vectors;
import dev.jostle.rigid.RigidBrownian;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Step;
import dev.jostle.verify.SchemeParts.Langevin;
import dev.jostle.verify.SchemeParts.Term;
import java.util.ArrayList;
import java.util.List;

/** Schemes with one fault each, a default problem that shows it, and the words that name it. */
final class FaultySchemes {
  record Fault(String problem, String words, Integrator scheme) {
    @Override
    public String toString() {
      return problem + ": " + words;
    }
  }

  private static final Term FORCED = (step, x) -> step.mobilityTimes(x, step.forces(x));
  private static final Term FLOW = (step, x) -> step.velocity(x, step.scratch());

  private final List<Fault> faults = new ArrayList<>();
  private String problem;

  private FaultySchemes() {}

  static List<Fault> all() {
    FaultySchemes list = new FaultySchemes();
    list.thermalDrift();
    list.forcesAndFlow();
    list.noise();
    list.rotation();
    list.constraints();
    list.inertia();
    return list.faults;
  }

  private void add(String words, Integrator scheme) {
    faults.add(new Fault(problem, words, scheme));
  }

  private void thermalDrift() {
    problem = "varying diffusivity";
    add("no thermal drift", withDrift(times(0, DRIFT)));
    add("half the thermal drift", withDrift(times(0.5, DRIFT)));
    add("0.95 times kT ∇·M", withDrift(times(0.95, DRIFT)));
    add("0.77 times kT ∇·M", withDrift((step, x) -> step.thermalDrift(x).scale(1 / step.kT())));
    add("-1.00 times kT ∇·M", withDrift(times(-1, DRIFT)));
    add(
        "doubled thermal drift",
        step -> {
          Vectors drift = step.thermalDrift(step.positions());
          new FixmanMidpoint().advance(step);
          step.positions().add(step.dt(), drift);
        });
    // Old numbers meet a root that they have already moved.
    add("1.25 times kT ∇·M", withKick(rooted(filtered(normal(w -> w), 0.5, 0.5))));
    problem = "dashpot pair";
    add("off-diagonal part of the divergence, ∂", withDrift(divergence(Integer::equals)));
    add("divergence that couples particles", withDrift(divergence((i, j) -> i % 2 == j % 2)));
  }

  private void forcesAndFlow() {
    problem = "double well";
    add("1.05 times as fast", withVelocity(times(1.05, VELOCITY)));
    add("2.00 times as fast", withVelocity(filtered(VELOCITY, 1.5, 0.5)));
    problem = "harmonic well";
    add(
        "wrong direction, most of all in x",
        withVelocity(
            (step, x) ->
                step.velocity(x, mapped(step.forces(x), f -> Math.max(-10, Math.min(10, f))))));
    problem = "RPY dumbbell";
    add(
        "times as fast",
        withVelocity((step, x) -> step.forces(x).scale(1 / step.setup().solvent().friction(0.4))));
    problem = "driven beads";
    add("the imposed flow is left out", withVelocity(FORCED));
    add("flow acts 2.00 times", withVelocity(sum(VELOCITY, FLOW)));
    add("flow acts 0.90 times", withVelocity(sum(FORCED, times(0.9, FLOW))));
    add("forces and the flow are taken at time 0", at((step, x) -> step.forces(x, 0)));
    add("counted from the step's index", at((step, x) -> step.forces(x, step.index() * step.dt())));
    add("at twice the time", at((step, x) -> step.forces(x, 2 * step.time())));
    add(
        "the flow is taken at time 0",
        withVelocity(
            (step, x) -> {
              Vectors u = FORCED.of(step, x);
              step.setup().ambient().addVelocity(1, x, 0, u);
              return u;
            }));
    add(
        "for particle 1 alone",
        withVelocity(
            (step, x) -> {
              double friction = step.setup().solvent().friction(step.particles().radius(0));
              return step.forces(x).scale(1 / friction).add(FLOW.of(step, x));
            }));
  }

  private void noise() {
    problem = "harmonic well";
    add("too small by √2", withKick(times(Math.sqrt(0.5), KICK)));
    add("too large by √2", withKick(times(Math.sqrt(2), KICK)));
    add("too large by a factor of 1.02", withKick(times(Math.sqrt(1.05), KICK)));
    add("factor of 1.14", withKick((step, x) -> step.brownian(x).scale(1 / Math.sqrt(step.kT()))));
    add("next to no noise", withKick((step, x) -> step.brownian(x).scale(Math.sqrt(step.dt()))));
    add("too small by a factor of 1.7", withKick(rooted(uniform(u -> 2 * u - 1))));
    add("reused over 3 steps", withKick(filtered(KICK, 0.3, 0.5, 0.25)));
    add("reused over 2 steps", withKick(filtered(KICK, Math.sqrt(0.5), Math.sqrt(0.5))));
    add("reused over 2 steps", withKick(renewedEvery(2)));
    add("reused in every step", withKick(renewedEvery(Long.MAX_VALUE)));
    add(
        "noise along z missing",
        withKick(
            (step, x) -> {
              Vectors kick = step.brownian(x);
              return kick.set(0, kick.x(0), kick.y(0), 0);
            }));
    add(
        "shared noise: x of particle 0 and y of particle 0",
        withKick(
            (step, x) -> {
              Vectors kick = step.brownian(x);
              return kick.set(0, kick.x(0), kick.x(0), kick.z(0));
            }));
    problem = "RPY dumbbell";
    add("uncorrelated noise", withKick(FaultySchemes::kickOfTheFirstRadius));
    problem = "driven beads";
    add("noise of particle 1 too large", withKick(FaultySchemes::kickOfTheFirstRadius));
    add(
        "shared noise",
        withKick(
            rooted(
                (step, x) -> {
                  Vectors w = step.noise();
                  return w.set(1, w.get(0));
                })));
  }

  private void rotation() {
    problem = "sheared spheres";
    add("rotational noise too large by a factor of 1.05", withKick(turning(1.05, KICK)));
    add("rotation by the imposed flow is 2.00", withVelocity(sum(FORCED, turning(2, FLOW))));
    problem = "turning spheres";
    add("rotational noise missing", withKick(turning(0, KICK)));
    add("rotational noise has the wrong sign", withKick(turning(-1, KICK)));
    add("response to torques is 0.95", at(turning(0.95, Step::forces)));
    add(
        "lacks the coupling of rotation and translation",
        withKick(
            (step, x) -> {
              Vectors kick = step.brownian(x);
              kick.angular().set(step.brownian(x).angular());
              return kick;
            }));
    problem = "rigid body";
    add("no thermal drift", RigidBrownian.wrongDriftlessEuler());
    add("response to torques is left out", at(turning(0, Step::forces)));
    add("rotational noise too small by √2", withKick(turning(Math.sqrt(0.5), KICK)));
    problem = "body over a wall";
    add("thermal drift of the rotation is left out", withDrift(turning(0, DRIFT)));
    add("divergence that comes from turning", withDrift(FaultySchemes::driftOfShiftsAlone));
  }

  private void constraints() {
    problem = "rigid trimer";
    add("unprojected noise: the random force", ConstrainedMidpoint.wrongUnprojectedNoise());
    add(
        "unprojected noise: the Brownian",
        withVelocity(
            (step, x) -> ConstraintGeometry.of(step).at(x).projectVelocity(VELOCITY.of(step, x))));
  }

  private void inertia() {
    problem = "driven beads";
    add("acceleration by forces is 0.50", new Langevin(0.5, 1, 1, 1, 1, true));
    add("friction is 1.05", new Langevin(1, 1.05, 1, 1, 1, true));
    add("too small by √2", new Langevin(1, 1, Math.sqrt(0.5), 1, 1, true));
    add("imposed flow is left out", new Langevin(1, 1, 1, 0, 1, true));
    add("v dt, is 0.95", new Langevin(1, 1, 1, 1, 0.95, true));
    add("noise of particle 1 too large", new Langevin(1, 1, 1, 1, 1, false));
  }

  private static Term sum(Term first, Term second) {
    return (step, x) -> first.of(step, x).add(second.of(step, x));
  }

  private static Integrator at(Term forces) {
    return withVelocity((step, x) -> step.velocity(x, forces.of(step, x)));
  }

  private static Term renewedEvery(long steps) {
    return (step, x) -> {
      Vectors kept = step.keptVectors("kick");
      return step.index() % steps == 0 ? kept.set(step.brownian(x)) : kept;
    };
  }

  private static Vectors kickOfTheFirstRadius(Step step, Vectors x) {
    double diffusivity = step.setup().solvent().diffusivity(step.particles().radius(0));
    return step.scratch().add(Math.sqrt(2 * diffusivity * step.dt()), step.noise());
  }

  /** A random finite difference that shifts the bodies but does not turn them. */
  private static Vectors driftOfShiftsAlone(Step step, Vectors x) {
    Vectors v = step.random().gaussian(step.scratch());
    Vectors ahead = step.mobilityTimes(step.copy(x).add(1e-6, v), v);
    return ahead.subtract(step.mobilityTimes(x, v)).scale(step.kT() / 1e-6);
  }
}
