package dev.jostle.kernel;

import dev.jostle.compute.Threads;
import dev.jostle.compute.internal.Diversion;
import dev.jostle.fluid.staggered.StaggeredStokes;
import dev.jostle.force.Forces;
import dev.jostle.force.Pairs;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vec3;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.model.Particles;
import dev.jostle.sim.Constraint;
import dev.jostle.sim.Fluid;
import dev.jostle.sim.Force;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;

/** Tries every combination of the catalogue's parts on a tiny system. */
final class Matrix {
  static final String NONE = "none";
  static final String LAMBDA = "your lambda";
  static final String BOTH = "a mobility and a fluid";
  private static final int STEPS = 3;

  /** A Monte Carlo move shows a force only by a rejection, which takes many moves. */
  private static final int SWEEPS = 60;

  /** A combination, by the names of its parts. The medium is a mobility or a fluid. */
  record Combination(
      String particles,
      String box,
      String medium,
      String flow,
      String constraint,
      String integrator) {
    Combination with(String particles, String medium, String flow, String constraint) {
      return new Combination(particles, box, medium, flow, constraint, integrator);
    }
  }

  private static final Integrator EULER =
      step -> {
        var x = step.positions();
        var u = step.velocity(x, step.forces(x)).add(step.thermalDrift(x));
        var kick = step.brownian(x);
        x.add(step.dt(), u).add(kick);
      };
  private static final Force PULL = Forces.constant(new Vec3(9, -7, 2)).on(0);
  private static final Force PAIRS = Pairs.soft(3, 2);
  private static final Vec3 FIELD = new Vec3(5, 7, 6);
  private static final Force TORQUE =
      Forces.custom(
          "field",
          (at, loads) -> {
            for (int i = 0; i < at.positions().size(); i++) {
              Vec3 axis = at.orientations().get(i).rotate(new Vec3(0.6, 0, 0.8));
              loads.torques().set(i, loads.torques().get(i).plus(axis.cross(FIELD)));
              loads.addEnergy(-axis.dot(FIELD));
            }
          });

  final Map<String, UnaryOperator<SimulationBuilder>> media = new LinkedHashMap<>();
  final Map<String, Integrator> integrators = Parts.of(Integrator.class);
  private final Map<String, Force> forces = Parts.of(Force.class);
  private final Map<String, Constraint> constraints = new LinkedHashMap<>();

  /** A digest of where each combination that runs ends up. */
  final Map<Combination, Integer> results = new ConcurrentHashMap<>();

  /** Each message of a refusal, with one combination that gave it. */
  final Map<String, Combination> refusals = new ConcurrentHashMap<>();

  /** What went wrong, with one combination for each kind. */
  final Map<String, Combination> faults = new ConcurrentHashMap<>();

  final AtomicInteger tried = new AtomicInteger();
  private final Path folder;

  Matrix(Path folder) {
    this.folder = folder;
    media.put(NONE, b -> b);
    Parts.of(Mobility.class).forEach((name, part) -> media.put(name, b -> b.mobility(part)));
    Parts.of(Fluid.class).forEach((name, part) -> media.put(name, b -> b.fluid(part)));
    media.put(BOTH, b -> b.mobility(FreeDraining.stokes()).fluid(StaggeredStokes.withSpacing(0.5)));
    integrators.put(LAMBDA, EULER);
    constraints.put(NONE, null);
    Parts.of(Constraint.class)
        .forEach((name, part) -> constraints.putIfAbsent(name.split("\\.")[0], part));
  }

  void run() {
    List<Combination> systems = new ArrayList<>();
    for (String particles : Parts.PARTICLES.keySet()) {
      for (String box : Parts.BOXES.keySet()) {
        for (String medium : media.keySet()) {
          for (String flow : Parts.FLOWS.keySet()) {
            for (String constraint : constraints.keySet()) {
              systems.add(new Combination(particles, box, medium, flow, constraint, NONE));
            }
          }
        }
      }
    }
    Threads.run(systems.size(), k -> quietly(() -> tryIntegrators(systems.get(k))));
    results.keySet().forEach(this::compareWithNeighbours);
    Map<List<String>, Combination> hosts = new LinkedHashMap<>();
    results.keySet().stream()
        .sorted(
            Comparator.comparing((Combination c) -> !c.constraint.equals(NONE))
                .thenComparing(Combination::toString))
        .filter(c -> c.flow.equals("at rest") && !c.medium.startsWith("Body"))
        .forEach(c -> hosts.putIfAbsent(List.of(c.integrator, c.particles, c.box), c));
    List<Combination> few = List.copyOf(hosts.values());
    Threads.run(few.size(), k -> tryForces(few.get(k)));
  }

  /** Forces add up, so each is tried with one system for each integrator, particle and box. */
  private void tryForces(Combination host) {
    forces.forEach(
        (name, force) -> {
          List<String> heard = new ArrayList<>();
          boolean acts =
              Diversion.into(
                  (cause, text) -> heard.add(text),
                  () -> differs(builder(host).force(force), host));
          boolean told =
              heard.stream()
                  .anyMatch(text -> text.contains(force.name()) || text.contains("ignores"));
          if (!acts && !told && !isIdle(name, host)) {
            faults.putIfAbsent(host.integrator + " ignores " + name, host);
          }
        });
  }

  /**
   * Rigid bonds cancel the forces along them, and a scheme that moves nothing stretches no tether.
   */
  private static boolean isIdle(String force, Combination host) {
    return (host.constraint.equals("RigidBonds")
            && force.matches("Bonds.*|SpringNetwork.*|Pairs.wca"))
        || (host.integrator.equals("ResolvedCoupling.steady") && force.equals("Traps.tethers"));
  }

  private static void quietly(Runnable work) {
    Diversion.quietly(
        () -> {
          work.run();
          return null;
        });
  }

  /** Binds the system once, since most integrators refuse it at a glance. */
  private void tryIntegrators(Combination system) {
    tried.addAndGet(integrators.size());
    Setup shared;
    try {
      shared = builder(system).setup();
    } catch (IllegalArgumentException refusal) {
      refusals.putIfAbsent(refusal.getMessage(), system);
      return;
    }
    integrators.forEach(
        (name, integrator) -> {
          Combination all =
              new Combination(
                  system.particles,
                  system.box,
                  system.medium,
                  system.flow,
                  system.constraint,
                  name);
          try {
            integrator.check(shared);
            examine(all);
          } catch (IllegalArgumentException | SimulationException refusal) {
            refusals.putIfAbsent(refusal.getMessage(), all);
          } catch (RuntimeException crash) {
            faults.putIfAbsent(crash.toString(), all);
          }
        });
  }

  private void examine(Combination all) {
    SimulationBuilder builder = builder(all);
    Simulation sim = builder.build();
    sim.step();
    Path file = folder.resolve("thread " + System.identityHashCode(Thread.currentThread()));
    sim.save(file);
    sim.run(steps(all) - 1);
    int result = digest(sim);
    results.put(all, result);
    Simulation resumed = builder.build();
    resumed.restore(file);
    resumed.run(steps(all) - 1);
    expect(digest(resumed) == result, "does not restart bit for bit", all);
    expect(Double.isFinite(sim.stress().pressure()), "has no finite stress", all);
    expect(differs(builder.copy().without(PULL), all), "ignores a force", all);
    if (sim.particles().hasOrientations()) {
      expect(differs(builder.copy().without(TORQUE), all), "ignores a torque", all);
    }
    for (Constraint.Evaluator constraint : sim.setup().constraints()) {
      double residual = constraint.evaluate(0, sim.particles().positions(), new double[6], 0);
      expect(Math.abs(residual) < 1e-4, "breaks a constraint", all);
    }
  }

  /** Whether a changed system ends up elsewhere than the combination did, or is refused. */
  private boolean differs(SimulationBuilder changed, Combination c) {
    try {
      Simulation sim = changed.build();
      sim.run(steps(c));
      return digest(sim) != results.get(c);
    } catch (IllegalArgumentException | SimulationException refused) {
      return true;
    }
  }

  private int steps(Combination c) {
    return integrators.get(c.integrator).isAlwaysStable() ? SWEEPS : STEPS;
  }

  /** The result must differ from that of each combination which lacks one of its parts. */
  private void compareWithNeighbours(Combination c) {
    requireUsed("a constraint", c, c.with(c.particles, c.medium, c.flow, NONE));
    // DPD is sheared through the faces of its box, and these particles are far from them.
    if (!c.integrator.equals("Dpd")) {
      requireUsed("a flow", c, c.with(c.particles, c.medium, "at rest", c.constraint));
    }
    // A tensor that is given outright is the shape. Without a solvent, only forces on blobs see
    // one.
    boolean tensor = c.medium.startsWith("BodyMobility");
    if (c.particles.equals("bodies")
        && !tensor
        && !(c.medium.equals(NONE) && c.integrator.startsWith("Rigid"))) {
      requireUsed("a shape", c, c.with("spheres", c.medium, c.flow, c.constraint));
    }
    // No mobility can change an equilibrium.
    if (!c.integrator.equals("RigidMetropolis")) {
      for (String plainer :
          List.of(NONE, "FreeDraining.stokes", tensor ? NONE : "Multiblob.independent")) {
        requireUsed("its medium", c, c.with(c.particles, plainer, c.flow, c.constraint));
      }
    }
  }

  private void requireUsed(String part, Combination c, Combination without) {
    expect(without.equals(c) || !results.get(c).equals(results.get(without)), "ignores " + part, c);
  }

  SimulationBuilder builder(Combination c) {
    Particles particles = Parts.PARTICLES.get(c.particles);
    SimulationBuilder builder =
        Simulation.of(particles, Parts.SOLVENT)
            .box(Parts.BOXES.get(c.box))
            .flow(Parts.FLOWS.get(c.flow))
            .force(PULL)
            .force(PAIRS)
            .timeStep(Parts.TIME_STEP)
            .allowLongStep();
    if (particles.hasOrientations()) {
      builder.force(TORQUE);
    }
    if (!c.constraint.equals(NONE)) {
      builder.constraint(constraints.get(c.constraint));
    }
    if (!c.integrator.equals(NONE)) {
      builder.integrator(integrators.get(c.integrator));
    }
    return media.get(c.medium).apply(builder);
  }

  private void expect(boolean holds, String fault, Combination c) {
    if (!holds) {
      faults.putIfAbsent(c.integrator + " with " + c.medium + " " + fault, c);
    }
  }

  private static int digest(Simulation sim) {
    Particles end = sim.particles();
    return Arrays.deepHashCode(
        new double[][] {
          end.positions().data(),
          end.velocities().data(),
          end.hasOrientations() ? end.orientations().data() : null,
          end.hasOrientations() ? end.angularVelocities().data() : null
        });
  }
}
