package dev.jostle.mobility.lubrication;

import dev.jostle.compute.Notices;
import dev.jostle.math.Blas;
import dev.jostle.math.Orientations;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.BlockSparseMatrix;
import dev.jostle.math.internal.RandomDifference;
import dev.jostle.mobility.internal.RotationalOperator;
import dev.jostle.mobility.lubrication.LubricatedWall.Preconditioner;
import dev.jostle.mobility.wall.internal.FarField;
import dev.jostle.mobility.wall.internal.Floor;
import dev.jostle.mobility.wall.internal.WallFlow;
import dev.jostle.random.Noise;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
import java.util.Arrays;

/** The operations of {@link LubricatedWall}, in the units of the simulation. */
final class LubricatedOperator extends RotationalOperator implements SplitMobility {
  /** The step of the random finite difference, in radii. */
  private static final double STEP = 1e-6;

  private final int size;
  private final double radius;
  private final boolean pairs;
  private final FarField far;
  private final WallFlow flow;
  private final Configuration spun;
  private final Vectors carried;
  private final LubricatedSystem system;
  private final NearField displacedNear;
  private final BlockSparseMatrix displacedExcess;
  private final Vectors direction;
  private final double[] probed;
  private final RandomDifference difference;
  private final double[] load;
  private final double[] right;
  private final double[] work;
  private double time;

  LubricatedOperator(Setup setup, boolean pairs, double tolerance, Preconditioner preconditioner) {
    super(setup.particles());
    Floor floor = Floor.under(setup, "LubricatedWall");
    size = setup.size();
    radius = floor.radius();
    this.pairs = pairs;
    flow = new WallFlow(setup, floor, "LubricatedWall");
    spun = new Configuration(setup);
    carried = new Vectors(size).withAngular(new Vectors(size));
    far = new FarField(floor, size, 6, setup.solvent().viscosity(), tolerance);
    NearField near = new NearField(floor, setup.box(), size, pairs);
    system = new LubricatedSystem(far, near, size, tolerance, preconditioner);
    displacedNear = new NearField(floor, setup.box(), size, pairs);
    displacedExcess = new BlockSparseMatrix(size, 6);
    direction = new Vectors(size);
    probed = new double[6 * size];
    difference = new RandomDifference(size, 2 * size, this::farMotion);
    load = new double[6 * size];
    right = new double[6 * size];
    work = new double[6 * size];
  }

  @Override
  public void apply(Vectors x, Orientations q, double[] loads, double[] out) {
    far.convert(1, loads, load);
    system.at(x).applyFar(load, right);
    solveAfresh(far.unit(), out);
  }

  @Override
  public void sample(Vectors x, Orientations q, Noise noise, double[] out) {
    drawSlip(x, noise);
    solveAfresh(Math.sqrt(far.unit()), out);
  }

  /**
   * The mobility's derivative along w, applied to w, is (I + M ΔR)⁻¹ times that of M (w − ΔR U) at
   * the fixed velocity U that w causes. No solve is differenced, so none magnifies its tolerance.
   */
  @Override
  public void divergence(Vectors x, Orientations q, Noise noise, double[] out) {
    noise.gaussian(load);
    Arrays.fill(load, 3 * size, load.length, 0);
    system.at(x).applyFar(load, right);
    Arrays.fill(probed, 0);
    system.solve(right, probed);
    System.arraycopy(load, 0, direction.data(), 0, 3 * size);
    Blas.scale(1, difference.between(x, direction, 0, STEP * radius).data(), right);
    solveAfresh(-far.unit() / (radius * STEP), out);
  }

  /** M (ΔR U − w) at x, which leaves the system assembled where it is. */
  private void farMotion(Vectors x, Vectors out) {
    if (system.isAt(x)) {
      system.applyExcess(probed, work);
      Blas.axpy(-1, load, work);
      system.applyFar(work, out.data());
    } else {
      displacedNear.at(x).assemble(displacedExcess, 1, 0, 0);
      displacedExcess.apply(probed, work);
      Blas.axpy(-1, load, work);
      far.beside(x).apply(work, out.data());
    }
  }

  @Override
  public void moveTo(Configuration at) {
    super.moveTo(at);
    time = at.time();
  }

  /** Each sphere's motion alone with the wall, and what the films between spheres change in it. */
  @Override
  public void addAmbient(Configuration at, Vectors velocities) {
    Vectors free = flow.at(at);
    velocities.add(free);
    if (pairs && system.at(at.positions()).near().resistFlow(at, free, load)) {
      system.applyFar(load, right);
      solveAfresh(1, work);
      addMotion(work, velocities);
    }
  }

  @Override
  public void addStress(Step step) {
    Notices.giveOnce(
        step.setup(),
        "stress at a wall",
        "the stress lacks what the spheres of LubricatedWall exert through the solvent: their"
            + " stresslets, their films and the pressure of contact. For the stress of a suspension"
            + " choose StokesianDynamics or FastLubrication in a periodic box");
  }

  @Override
  public int solve(Vectors x, double[] loads, double[] slip, double[] velocity) {
    far.convert(1, loads, load);
    system.at(x).applyFar(load, right);
    far.revert(far.unit(), slip, work);
    Blas.axpy(1, work, right);
    far.revert(far.unit(), velocity, velocity);
    int iterations = system.solve(right, velocity);
    far.convert(far.unit(), velocity, velocity);
    return iterations;
  }

  @Override
  public void sampleSlip(Vectors x, Noise noise, double[] out) {
    drawSlip(x, noise);
    far.convert(Math.sqrt(far.unit()), right, out);
  }

  @Override
  public void farFieldDivergence(Vectors x, Noise noise, double[] out) {
    far.divergence(x, noise, out);
    far.convert(far.unit() / radius, out, out);
  }

  @Override
  public int solveSpinning(Vectors x, double[] loads, Vec3 spin, double[] motion) {
    int linear = 3 * size;
    if (!spun.flow().isAtRest()) {
      addAmbient(spun.set(x, time), carried.clear());
    }
    Arrays.fill(work, 0, linear, 0);
    for (int k = 0; k < linear; k++) {
      work[linear + k] = (spin.get(k / size) - carried.angular().data()[k]) * radius / far.unit();
    }
    system.at(x).applyExcess(work, load);
    for (int k = 0; k < linear; k++) {
      load[k] -= loads[k];
    }
    system.applyFar(load, right);
    Blas.axpy(1, work, right);
    scale(motion, 1 / far.unit(), 1 / radius);
    int iterations = system.solveSpinning(right, motion);
    scale(motion, far.unit(), radius);
    return iterations;
  }

  @Override
  public int iterations() {
    return far.iterations();
  }

  private void scale(double[] vector, double linear, double angular) {
    for (int k = 0; k < vector.length; k++) {
      vector[k] *= k < 3 * size ? linear : angular;
    }
  }

  /** Makes the random slip of Eq. 20 the right-hand side. */
  private void drawSlip(Vectors x, Noise noise) {
    system.at(x).near().sample(noise.draws(), load);
    system.applyFar(load, right);
    noise.gaussian(work);
    far.root(x, work, work);
    Blas.axpy(1, work, right);
  }

  private void solveAfresh(double unit, double[] out) {
    Arrays.fill(out, 0);
    system.solve(right, out);
    far.convert(unit, out, out);
  }
}
