package dev.jostle.opencl;

import dev.jostle.fluid.lattice.LatticeFluid;
import dev.jostle.fluid.lattice.LatticeUnits;
import dev.jostle.fluid.lattice.internal.D3Q19;
import dev.jostle.grid.Grid;
import dev.jostle.grid.Patch;
import dev.jostle.math.Vec3;
import dev.jostle.random.Noise;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jocl.Pointer;

/** A lattice Boltzmann fluid on the device. Its two arrays trade places in each step. */
final class DeviceLattice implements LatticeFluid.Remote {
  /** 1 for each solid site, or null if there is none. */
  final DeviceArray solid;

  /** Bit a is set if axis a has walls. */
  final int walled;

  private final Session session;
  private final LatticeFluid.Rules plan;
  private final LatticeUnits units;
  private final int sites;
  private final Kernel collide;
  private final Kernel velocities;
  private final Kernel place;
  private final DeviceArray numbers;
  private final DeviceArray steady;
  private final DeviceArray alarm;
  private DeviceArray current;
  private DeviceArray next;
  private DeviceArray marked;
  private DeviceArray spare;

  /** Whether Java's copy differs from the current state, and from the marked one. */
  private boolean ahead;

  private boolean aheadAtMark;

  // For patches, which only integrators in Java use.
  private DeviceArray listed;
  private DeviceArray values;
  private DeviceArray field;

  DeviceLattice(Session session, LatticeFluid.Rules plan, LatticeUnits units) {
    this.session = session;
    this.plan = plan;
    this.units = units;
    Grid grid = plan.grid();
    sites = grid.sites();
    current = session.reals((long) D3Q19.Q * sites);
    next = session.reals(current.length());
    Program program = plan.gaussian() ? Program.GAUSSIAN_LATTICE : Program.LATTICE;
    collide = session.kernel(program, "collide");
    velocities = session.kernel(program, "velocities");
    place = session.kernel(program, "place");
    walled = IntStream.range(0, 3).map(axis -> grid.box().isPeriodic(axis) ? 0 : 1 << axis).sum();
    solid =
        grid.fluidSites() == sites
            ? null
            : session.ints(
                IntStream.range(0, sites).map(site -> grid.isSolid(site) ? 1 : 0).toArray());
    numbers = session.reals(constants(plan));
    steady = plan.forceField() == null ? null : session.reals(3L * sites);
    for (int axis = 0; steady != null && axis < 3; axis++) {
      steady.write((long) axis * sites, plan.forceField().data(axis), 0, sites);
    }
    alarm = session.ints(1);
  }

  @Override
  public void write(double[] populations) {
    // A checkpoint may bring its own rates.
    numbers.write(constants(plan));
    for (int i = 0; i < D3Q19.Q; i++) {
      current.write((long) i * sites, populations, plan.start(i), sites);
    }
    ahead = false;
    aheadAtMark = true;
  }

  @Override
  public boolean read(double[] populations) {
    if (!ahead) {
      return false;
    }
    for (int i = 0; i < D3Q19.Q; i++) {
      current.read((long) i * sites, populations, plan.start(i), sites);
    }
    ahead = false;
    aheadAtMark = true;
    return true;
  }

  @Override
  public void readVelocities(Patch patch, int first) {
    int count = patch.size() - first;
    if (count > 0) {
      list(patch, first);
      sample(count, listed, values);
      double[] found = values.read(new double[3 * count]);
      for (int e = 0; e < found.length; e++) {
        patch.velocities()[3 * first + e] = found[e % 3 * count + e / 3];
      }
    }
  }

  /** The velocities at listed sites, in the units of the simulation. */
  void sample(int count, DeviceArray at, DeviceArray out) {
    velocities.run(
        count,
        count,
        at,
        out,
        sites,
        current,
        solid,
        plan.linear(),
        plan.bodyForce(),
        steady,
        units.speed());
  }

  @Override
  public boolean advance(Noise noise, Patch impulses) {
    int count = impulses.size();
    if (count > 0) {
      list(impulses, 0);
      double[] given = new double[3 * count];
      Arrays.setAll(given, e -> impulses.impulses()[3 * (e % count) + e / count]);
      field = field == null ? session.reals(3L * sites) : field.clear();
      place.run(count, count, listed, values.write(given), sites, field);
    }
    double[] even = impulses.uniformImpulse();
    return advance(noise, count > 0 ? field : null, new Vec3(even[0], even[1], even[2]));
  }

  /** A step with a momentum for each site, or null, and one that all fluid sites share. */
  boolean advance(Noise noise, DeviceArray impulses, Vec3 shared) {
    Grid grid = plan.grid();
    double perMomentum = 1 / (units.mass() * units.speed());
    Vec3 force = plan.bodyForce().plus(shared.times(perMomentum / grid.fluidSites()));
    collide.run(
        sites,
        grid.count(0),
        grid.count(1),
        grid.count(2),
        walled,
        current,
        free(),
        solid,
        numbers,
        plan.linear(),
        plan.noisyModes(),
        plan.limit(),
        force,
        steady,
        impulses,
        perMomentum,
        Algebra.seed(noise.source()),
        noise.takeStream(),
        noise.step(),
        alarm);
    if (alarm.isRaised()) {
      alarm.clear();
      return false;
    }
    swap();
    ahead = true;
    return true;
  }

  @Override
  public void mark() {
    marked = current;
    aheadAtMark = ahead;
  }

  @Override
  public void rollBack() {
    ahead = aheadAtMark;
    if (marked.equals(next)) {
      swap();
    } else if (marked.equals(spare)) {
      spare = current;
      current = marked;
    }
  }

  /** The array for the next state. After a second change since the mark, that needs a third. */
  private DeviceArray free() {
    if (next.equals(marked)) {
      next = spare == null ? session.reals(current.length()) : spare;
      spare = marked;
    }
    return next;
  }

  private void swap() {
    DeviceArray old = current;
    current = next;
    next = old;
  }

  private void list(Patch patch, int first) {
    long[] chosen = IntStream.range(first, patch.size()).mapToLong(patch::site).toArray();
    if (listed == null || listed.length() < chosen.length) {
      listed = session.longs(2L * chosen.length);
      values = session.reals(3 * listed.length());
    }
    session.write(listed, 0, chosen.length, Pointer.to(chosen));
  }

  /** The rates, the noise amplitudes and the wall velocities, as lattice.cl reads them. */
  private static double[] constants(LatticeFluid.Rules plan) {
    int q = D3Q19.Q;
    double[] constants = new double[2 * q + 3 * plan.walls().length];
    for (int k = D3Q19.FIRST_STRESS; k < q; k++) {
      constants[k] = plan.rate(k);
      constants[q + k] = plan.amplitude(k);
    }
    for (int e = 0; e < 3 * plan.walls().length; e++) {
      constants[2 * q + e] = plan.walls()[e / 3].get(e % 3);
    }
    return constants;
  }
}
