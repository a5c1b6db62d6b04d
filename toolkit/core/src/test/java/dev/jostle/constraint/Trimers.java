package dev.jostle.constraint;

import dev.jostle.analysis.Averages;
import dev.jostle.contract.Fixtures;
import dev.jostle.contract.IntegratorContract.Equilibrium;
import dev.jostle.math.Estimate;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.model.Particles;
import dev.jostle.polymer.Chains;
import dev.jostle.sim.Constraint;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import dev.jostle.verify.LimitingLaw;
import java.util.stream.IntStream;

/** The chain of three beads, on which every scheme for constraints is tested. */
public final class Trimers {
  public static final double LENGTH = 1.4;
  public static final Constraint RIGID = RigidBonds.ofLength(LENGTH);
  public static final Constraint STIFF = RigidBonds.ofLength(LENGTH).asStiffSprings();

  /** The radius at which Stokes's friction is 1.7. */
  public static final double RADIUS = 1.7 / Fixtures.SOLVENT.friction(1);

  /** The time in which an outer bead diffuses a bond length, ζ l² / kT. */
  public static final double TIME = 1.7 * LENGTH * LENGTH / Fixtures.SOLVENT.kT();

  /** ⟨cos²θ⟩ of Kramers's law, P ∝ √(4 - cos²θ). */
  public static final double KRAMERS = meanSquare(4, 0.5);

  private Trimers() {}

  /** ⟨C²⟩ for the density (a - C²)^power, by the midpoint rule. */
  public static double meanSquare(double a, double power) {
    double weights = 0;
    double sum = 0;
    for (double c = 0.00005; c < 1; c += 0.0001) {
      weights += Math.pow(a - c * c, power);
      sum += c * c * Math.pow(a - c * c, power);
    }
    return sum / weights;
  }

  /** Free-draining trimers whose middle bead has {@code middle} times the others' friction. */
  public static SimulationBuilder system(
      int count, double middle, Constraint bonds, Integrator integrator) {
    Particles beads =
        Particles.join(
            IntStream.range(0, count)
                .mapToObj(
                    k ->
                        Chains.freelyJointed(3, LENGTH, k)
                            .withRadius(RADIUS, middle * RADIUS, RADIUS))
                .toList());
    return Simulation.of(beads, Fixtures.SOLVENT)
        .constraint(bonds)
        .mobility(FreeDraining.stokes())
        .integrator(integrator)
        .timeStep(1e-5 * TIME);
  }

  /** One trimer with another mobility, and beads of a radius in bond lengths. */
  public static SimulationBuilder system(
      Mobility mobility, double radius, Constraint bonds, Integrator integrator) {
    return system(1, 1, bonds, integrator)
        .particles(Chains.freelyJointed(3, LENGTH, 1).withRadius(radius * LENGTH))
        .mobility(mobility)
        .timeStep(1e-5 * TIME * radius * LENGTH / RADIUS);
  }

  /** ⟨cos²θ⟩ in the limit of a vanishing step. */
  public static double limit(SimulationBuilder system) {
    return LimitingLaw.ofTrimer(system).mean(c -> c * c);
  }

  /** ⟨cos²θ⟩ over all trimers of a run. */
  public static Estimate simulate(SimulationBuilder system, double dt, int steps) {
    Simulation sim = system.timeStep(dt).build();
    sim.run(steps / 32);
    var series =
        sim.observe(
            10,
            "cos²",
            s ->
                IntStream.range(0, s.particles().size() / 3)
                    .mapToDouble(k -> LimitingLaw.bondCosine(s.particles().positions(), 3 * k + 1))
                    .map(c -> c * c)
                    .average()
                    .orElseThrow());
    sim.run(steps);
    return Averages.mean(series);
  }

  /**
   * Stiff bonds at frictions (1, 0.25, 1) and a step of 1e-3, where the bias is below 0.004. The
   * control is the law with frictions in the place of masses.
   */
  public static Equilibrium equilibrium(Integrator integrator) {
    Estimate measured = simulate(system(32, 0.25, STIFF, integrator), 1e-3 * TIME, 10_000);
    return new Equilibrium(measured, 1.0 / 3, 0.004, meanSquare(1.5625, 0.5));
  }
}
