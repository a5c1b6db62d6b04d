package dev.jostle.rigid;

import dev.jostle.compute.Notices;
import dev.jostle.compute.Progress;
import dev.jostle.math.Orientations;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.mobility.wall.internal.Floor;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.random.Draws;
import dev.jostle.random.Noise;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import dev.jostle.sim.Step;
import dev.jostle.sim.StepLimits;
import java.util.Arrays;

/**
 * Metropolis Monte Carlo of a few bodies: the Gibbs-Boltzmann distribution exp(−U/kT), with no time
 * step error and no dynamics. A trial shifts or turns one body, on a scale drawn from three decades
 * so that nothing needs tuning. No blob enters the wall. The mobility and time step play no part.
 */
public final class RigidMetropolis implements Integrator {
  private static final long serialVersionUID = 1;

  private final int trials;

  /** With this many trials in each step. Each takes the energy of the whole system. */
  public RigidMetropolis(int trials) {
    this.trials = Require.atLeast("trials", trials, 1);
  }

  /**
   * {@code count} copies of the one body of a system, drawn from its equilibrium one after another,
   * {@code trials} trials apart. They serve for averages, and as the start of independent replicas.
   */
  public static Particles sample(SimulationBuilder system, int count, int trials) {
    Simulation chain = system.copy().integrator(new RigidMetropolis(trials)).timeStep(1).build();
    Particles body = chain.particles();
    if (body.size() != 1) {
      throw new IllegalArgumentException(
          "the system has " + body.size() + " bodies; give one to draw copies of");
    }
    Particles copies = body.repeated(count);
    try (Progress progress = Progress.start("samples", count)) {
      chain.run(Math.max(20, 10_000 / trials));
      for (int k = 0; k < count; k++) {
        chain.step();
        copies.positions().set(k, body.position(0));
        copies.orientations().set(k, body.orientations().get(0));
        progress.set(k + 1);
      }
    }
    return copies;
  }

  @Override
  public boolean turnsParticles() {
    return true;
  }

  /** The time step plays no part. */
  @Override
  public void limitStep(StepLimits limits) {}

  @Override
  public void check(Setup setup) {
    setup.requireAtMost(Setup.Feature.MOBILITY, Setup.Feature.ROTATION);
    setup.particles().orientations();
    Require.positive("kT", setup.solvent().kT());
    Require.atLeast("the number of bodies", setup.size(), 1);
    if (setup.box().has(Box.Boundary.WALLS) && !Floor.isHalfSpace(setup.box())) {
      throw new IllegalArgumentException(
          "RigidMetropolis knows only a bottom wall, but the box is: "
              + setup.box()
              + "; use Box.aboveWall(), or choose RigidBrownian.fixman()");
    }
  }

  @Override
  public void advance(Step step) {
    Chain chain = step.setup().workspace(this, Chain.class, Chain::new);
    if (step.isFirst()) {
      chain.lookForLoadsWithoutEnergy(step);
    }
    Draws draws = step.random().draws();
    double energy = step.energy(step.positions());
    int accepted = 0;
    for (int trial = 0; trial < trials; trial++) {
      int i = (int) (draws.nextDouble() * step.particles().size());
      chain.propose(i, draws);
      double after = chain.isClear(i) ? step.energy(step.positions()) : Double.NaN;
      if (after <= energy || draws.nextDouble() < Math.exp((energy - after) / step.kT())) {
        energy = after;
        accepted++;
      } else {
        chain.undo();
      }
    }
    step.stage("accepted", accepted);
  }

  @Override
  public String describe() {
    return "RigidMetropolis, " + trials + " trials a step";
  }

  private static final class Chain {
    /** In radians, and in radii. */
    private static final double PROBE = 1e-6;

    private final Particles bodies;
    private final BlobLayout layout;
    private final double wall;
    private final Vectors positions;
    private final Orientations orientations;

    Chain(Setup setup) {
      bodies = setup.particles();
      layout = bodies.hasShapes() ? new BlobLayout(bodies) : null;
      wall = Floor.isHalfSpace(setup.box()) ? setup.box().origin().z() : BlobResistance.NO_WALL;
      positions = bodies.positions().copy();
      orientations = bodies.orientations().copy();
    }

    /** Compares the work of the loads in a small shift, and in a small turn, with the energy. */
    void lookForLoadsWithoutEnergy(Step step) {
      Vectors x = bodies.positions();
      Vectors w = Noise.of(0).gaussian(new Vectors(x.size()));
      Loads loads = step.loads(x, bodies.orientations(), step.time());
      double length = Arrays.stream(bodies.radii()).min().orElseThrow();
      double[] works = {length * loads.forces().dot(w), loads.torques().dot(w)};
      positions.set(x);
      orientations.set(bodies.orientations());
      for (int turning = 0; turning < 2; turning++) {
        double slope = 0;
        for (int sign = -1; sign <= 1; sign += 2) {
          x.add(sign * PROBE * length * (1 - turning), w);
          bodies.orientations().rotate(sign * PROBE * turning, w);
          slope += sign * step.energy(x) / (2 * PROBE);
          undo();
        }
        if (Math.abs(works[turning] + slope) > 1e-3 * (Math.abs(slope) + step.kT())) {
          Notices.giveOnce(
              step.setup(),
              "loads without energy",
              "RigidMetropolis sees only the energy, and so ignores a "
                  + (turning == 0 ? "force" : "torque")
                  + " here that is not its slope; choose RigidBrownian.fixman() or ErmakMcCammon");
        }
      }
    }

    void propose(int i, Draws draws) {
      positions.set(bodies.positions());
      orientations.set(bodies.orientations());
      boolean turning = draws.nextDouble() < 0.5;
      double u = draws.nextDouble();
      double scale = 2 * Math.exp(-7 * u * u) * (turning ? 1 : bodies.radius(i));
      double x = scale * draws.nextGaussian();
      double y = scale * draws.nextGaussian();
      double z = scale * draws.nextGaussian();
      if (turning) {
        bodies.orientations().rotate(i, x, y, z);
      } else {
        bodies.positions().add(i, x, y, z);
      }
    }

    boolean isClear(int i) {
      double bottom = layout == null ? 0 : layout.bottom(i, bodies.orientations());
      return bodies.positions().z(i) + bottom > wall;
    }

    void undo() {
      bodies.positions().set(positions);
      bodies.orientations().set(orientations);
    }
  }
}
