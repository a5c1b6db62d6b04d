"""Java cells that the kernel's tests and the browser's share."""

# A slow step in two halves: after a whole number of steps x = y = steps / 4.
SLOW_SIMULATION = """
Integrator slow = step -> {
  step.positions().add(0, 0.25, 0, 0);
  long end = System.nanoTime() + 20_000_000;
  while (System.nanoTime() < end) java.util.concurrent.locks.LockSupport.parkNanos(1_000_000);
  step.positions().add(0, 0, 0.25, 0);
};
var sim = Simulation.of(Particles.atOrigin(1).withRadius(0.4), new Solvent(0.7, 1.3))
    .integrator(slow).timeStep(0.5).seed(7).build();
var path = sim.record(1);
"""

IS_ON_A_WHOLE_STEP = """
sim.particles().position(0).equals(new Vec3(sim.steps() / 4.0, sim.steps() / 4.0, 0))
    && path.size() == sim.steps() + 1
"""
