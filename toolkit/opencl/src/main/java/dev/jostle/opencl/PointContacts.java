package dev.jostle.opencl;

import dev.jostle.coupling.FrictionCoupling.Points;
import dev.jostle.grid.Grid;
import dev.jostle.grid.Stencil;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vec3;
import dev.jostle.random.Noise;
import dev.jostle.sim.Setup;
import java.util.List;

/**
 * The fluid as point particles meet it during one step. Its velocity there includes the impulses
 * left so far, which it takes up when it advances.
 */
final class PointContacts {
  /** In the order of points.cl. */
  private static final List<Stencil> STENCILS =
      List.of(Stencil.nearest(), Stencil.trilinear(), Stencil.peskin(), Stencil.cosine());

  private final Algebra algebra;
  private final Points coupling;
  private final DeviceLattice lattice;
  private final Grid grid;
  private final int size;
  private final int reach;
  private final double perMass;
  private final Kernel locate;
  private final Kernel interpolate;
  private final Kernel spread;
  private final Bins sites;
  private final DeviceArray weights;
  private final DeviceArray sampled;
  private final DeviceArray left;
  private final DeviceArray trial;
  private final DeviceArray alarm;
  private Vec3 shared;

  PointContacts(
      Session session,
      Algebra algebra,
      Setup setup,
      Points coupling,
      DeviceLattice lattice,
      DeviceArray alarm) {
    this.algebra = algebra;
    this.coupling = coupling;
    this.lattice = lattice;
    this.alarm = alarm;
    grid = setup.fluid().grid();
    size = setup.size();
    int width = coupling.stencil().width();
    reach = width * width * width;
    perMass = coupling.oneWay() ? 0 : 1 / (setup.solvent().density() * grid.cellVolume());
    locate = session.kernel(Program.POINTS, "locate");
    interpolate = session.kernel(Program.POINTS, "interpolate");
    spread = session.kernel(Program.POINTS, "spread");
    sites = new Bins(session, Program.POINTS, (long) reach * size);
    weights = session.reals(sites.keys.length());
    sampled = session.reals(3 * weights.length());
    left = session.reals(3L * grid.sites());
    trial = coupling.rule() == Points.Rule.IMPLICIT ? session.reals(left.length()) : null;
  }

  static boolean knows(Stencil stencil) {
    return STENCILS.contains(stencil);
  }

  void begin() {
    left.clear();
    shared = Vec3.ZERO;
  }

  void locate(DeviceArray x) {
    locate.run(
        size,
        size,
        x,
        sites.keys,
        weights,
        STENCILS.indexOf(coupling.stencil()),
        coupling.stencil().width(),
        grid.box().origin(),
        grid.spacing(),
        grid.count(0),
        grid.count(1),
        grid.count(2),
        lattice.walled,
        lattice.solid,
        alarm);
    sites.sort();
  }

  /** Sets the fluid's velocity at each point. */
  void velocities(DeviceArray out) {
    lattice.sample(weights.size(), sites.keys, sampled);
    interpolate(sampled, coupling.frozen() ? 0 : perMass, left, shared, out);
  }

  /** Leaves {@code factor} times the impulses on the grid. */
  void deposit(double factor, DeviceArray impulses) {
    if (!coupling.oneWay()) {
      spread(factor, impulses, left, true);
      shared = shared.plus(counter(impulses).times(factor));
    }
  }

  /** Sets what depositing the impulses would add to {@link #velocities}. */
  void response(DeviceArray impulses, DeviceArray out) {
    spread(1, impulses, trial, false);
    interpolate(null, perMass, trial, counter(impulses), out);
  }

  /** Throws, with the fluid as it was, if that has blown up. */
  void advanceFluid(Noise noise) {
    if (!lattice.advance(noise, left, shared)) {
      throw new SimulationException("the lattice fluid blew up; shorten the time step");
    }
  }

  private Vec3 counter(DeviceArray impulses) {
    return coupling.counterforce() ? algebra.sum(impulses).times(-1) : Vec3.ZERO;
  }

  private void spread(double factor, DeviceArray values, DeviceArray field, boolean adding) {
    spread.run(
        weights.length(),
        size,
        reach,
        sites.keys,
        weights,
        sites.bits,
        sites.table,
        sites.next,
        factor,
        values,
        field,
        grid.sites(),
        adding);
  }

  private void interpolate(
      DeviceArray base, double factor, DeviceArray field, Vec3 even, DeviceArray out) {
    interpolate.run(
        size,
        size,
        reach,
        sites.keys,
        weights,
        base,
        factor,
        field,
        grid.sites(),
        even.times(factor / grid.fluidSites()),
        out);
  }
}
