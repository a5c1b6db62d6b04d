package dev.jostle.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.grid.Footprints;
import dev.jostle.grid.Grid;
import dev.jostle.grid.Patch;
import dev.jostle.grid.Stencil;
import dev.jostle.math.Estimate;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.sim.Fluid;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

/** What every fluid must do: be viscous, conserve, share energy evenly, and undo a failed step. */
public abstract class FluidContract extends SimulationContract {
  protected static final double SPACING = 0.6;
  protected static final Solvent SOLVENT = new Solvent(0.7, 0.002).withDensity(1.9);

  /** The fluid under test, with {@link #SPACING}. */
  protected abstract Fluid fluid();

  /** By default νh/b² is 0.1. */
  protected double timeStep() {
    return 0.1;
  }

  /** A box of this many cells that the fluid supports. It must be periodic along x. */
  protected Box box(int nx, int ny, int nz) {
    return Box.periodic(nx * SPACING, ny * SPACING, nz * SPACING);
  }

  /** The mean kinetic energy in units of kT/2, for a fluid that started at rest. */
  protected abstract double degreesOfFreedom(Grid grid);

  /** How far, as a fraction, the scheme declares that it misses that energy. */
  protected double temperatureBias() {
    return 0;
  }

  protected SimulationBuilder alone(Solvent solvent, int nx, int ny, int nz) {
    return Simulation.of(Particles.none(), solvent)
        .box(box(nx, ny, nz))
        .fluid(fluid())
        .timeStep(timeStep());
  }

  @Override
  protected SimulationBuilder system() {
    return alone(SOLVENT, 27, 26, 25);
  }

  @Override
  protected int steps() {
    return 3;
  }

  @Override
  protected double[] motion(Simulation sim) {
    return sim.fluid().velocity().data(0);
  }

  /** The wave varies along z, so that it also fits between walls there. */
  @Test
  void dampsAShearWaveAtTheSolventsViscosity() {
    Simulation sim = alone(SOLVENT.withKT(0), 2, 2, 32).build();
    double k = 2 * Math.PI / (32 * SPACING);
    double rate = SOLVENT.viscosity() / SOLVENT.density() * k * k;
    sim.fluid().setVelocity(r -> new Vec3(0.01 * Math.sin(k * r.z()), 0, 0));
    assertEquals(0.01 * 0.01 / 2, sim.fluid().velocity().sumOfSquares() / 128, 1e-12);
    sim.runFor(0.2 / rate);
    double start = sim.time();
    double before = sim.fluid().kineticEnergy();
    sim.runFor(0.5 / rate);
    double measured = Math.log(before / sim.fluid().kineticEnergy()) / (2 * (sim.time() - start));
    assertEquals(rate, measured, 0.01 * rate);
  }

  @Test
  void takesUpImpulsesAndConservesMassAndMomentum() {
    Box box = box(7, 6, 24);
    Vectors at = Vectors.of(box.lengths().times(0.47));
    Vectors impulse = Vectors.of(new Vec3(0.03, -0.02, box.isPeriodic() ? 0.01 : 0));
    Simulation sim =
        alone(box.isPeriodic() ? SOLVENT : SOLVENT.withKT(0), 7, 6, 24)
            .integrator(
                step -> {
                  Fluid.Solver fluid = step.setup().fluid();
                  Patch patch = new Patch(fluid.grid());
                  Footprints prints = new Footprints(fluid.grid(), Stencil.peskin(), 1).locate(at);
                  prints.cover(patch);
                  prints.spread(1, impulse, patch.impulses());
                  patch.uniformImpulse()[0] = box.isPeriodic() ? -0.005 : 0;
                  fluid.advance(step, patch);
                })
            .build();
    sim.run(4);
    Vec3 expected = impulse.get(0).minus(new Vec3(box.isPeriodic() ? 0.005 : 0, 0, 0)).times(4);
    assertEquals(0, sim.fluid().momentum().minus(expected).norm(), box.isPeriodic() ? 1e-12 : 1e-5);
    assertEquals(SOLVENT.density(), sim.fluid().density().mean(), 1e-12);
  }

  @Test
  void showsAPatchTheVelocitiesOfItsField() {
    Simulation sim = alone(SOLVENT, 5, 6, 7).build();
    sim.run(3);
    Patch patch = new Patch(sim.fluid().grid());
    patch.slot(101);
    sim.fluid().readVelocities(patch, 0);
    patch.slot(17);
    sim.fluid().readVelocities(patch, 1);
    for (int e = 0; e < 6; e++) {
      double expected = sim.fluid().velocity().data(e % 3)[patch.site(e / 3)];
      assertEquals(expected, patch.velocities()[e], 1e-14);
    }
    assertEquals(5 * 6 * 7, sim.fluid().table().rowCount());
  }

  @Test
  void sharesItsEnergyEvenly() {
    Simulation sim = alone(SOLVENT, 5, 6, 7).build();
    sim.run(300);
    double unit = degreesOfFreedom(sim.fluid().grid()) * SOLVENT.kT() / 2;
    Estimate ratio = Fixtures.average(sim, 6400, 4, s -> s.fluid().kineticEnergy() / unit);
    Fixtures.assertResolves(1, ratio, temperatureBias(), 0.05);
    Fixtures.assertDiffers(1.05 + 2 * temperatureBias(), ratio, temperatureBias());
  }

  @Test
  void undoesAStepThatFails() {
    for (int advances = 1; advances <= 2; advances++) {
      int times = advances;
      var failing = new AtomicBoolean();
      Simulation sim =
          alone(SOLVENT, 5, 6, 7)
              .integrator(
                  step -> {
                    for (int k = 0; k < (failing.get() ? times : 1); k++) {
                      step.setup().fluid().advance(step);
                    }
                    if (failing.getAndSet(false)) {
                      throw new SimulationException("on purpose");
                    }
                  })
              .build();
      sim.run(2);
      failing.set(true);
      assertThrows(SimulationException.class, sim::step);
      sim.run(2);
      Simulation plain = alone(SOLVENT, 5, 6, 7).build();
      plain.run(4);
      assertArrayEquals(motion(plain), motion(sim));
    }
  }

  @Test
  void refusesAGridThatDoesNotFit() {
    var open = alone(SOLVENT, 4, 4, 4).box(Box.open());
    assertTrue(
        assertThrows(IllegalArgumentException.class, open::build).getMessage().contains("Box."));
    var huge = alone(SOLVENT, 2000, 2000, 2000);
    assertTrue(
        assertThrows(IllegalArgumentException.class, huge::build).getMessage().contains("spacing"));
  }
}
