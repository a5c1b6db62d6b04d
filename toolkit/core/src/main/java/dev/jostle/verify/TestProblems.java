package dev.jostle.verify;

import dev.jostle.constraint.RigidBonds;
import dev.jostle.force.Bonds;
import dev.jostle.force.Forces;
import dev.jostle.force.Traps;
import dev.jostle.math.Orientations;
import dev.jostle.math.Quaternion;
import dev.jostle.math.Vec3;
import dev.jostle.math.internal.Require;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.mobility.Rpy;
import dev.jostle.mobility.VariableMobility;
import dev.jostle.model.BodyShape;
import dev.jostle.model.Box;
import dev.jostle.model.DiagonalField;
import dev.jostle.model.Flows;
import dev.jostle.model.LinearFlow;
import dev.jostle.model.Particles;
import dev.jostle.model.PositionFunction;
import dev.jostle.model.Solvent;
import dev.jostle.rigid.BodyForces;
import dev.jostle.rigid.Multiblob;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Problems with exact answers, each of which catches something that the others let pass. No
 * viscosity, kT or radius is 1, so that a forgotten factor shows: problems with equal spheres have
 * 0.7, 1.3 and 0.4, and those with unequal ones 1.9, 0.45 and the radii 0.3 and 0.5. Their masses,
 * for inertial integrators, make the velocity relax in about four steps.
 */
public final class TestProblems {
  private static final double KT = 1.3;
  private static final double RADIUS = 0.4;
  private static final Solvent SOLVENT = new Solvent(0.7, KT);
  private static final double FRICTION = SOLVENT.friction(RADIUS);
  private static final Solvent SYRUP = new Solvent(1.9, 0.45);
  private static final double STIFFNESS = 2.5;
  private static final int INTERVALS = 20_000;

  private TestProblems() {}

  /** All the problems of this class. */
  public static List<TestProblem> all() {
    return List.of(
        harmonicWell(),
        doubleWell(),
        varyingDiffusivity(),
        sphereOverWall(),
        rpyDumbbell(),
        rigidTrimer(),
        dashpotPair(),
        drivenBeads(),
        shearedSpheres(),
        turningSpheres(),
        rigidBody(),
        bodyOverWall());
  }

  /** U = k r² / 2 with k = 2.5, where ⟨r²⟩ = 3 kT / k. The step is a quarter of ζ / k. */
  public static TestProblem harmonicWell() {
    SimulationBuilder system =
        system(0.25 * FRICTION / STIFFNESS, new Vec3(6, -4, 2))
            .force(Traps.harmonic(STIFFNESS, Vec3.ZERO))
            .mobility(FreeDraining.stokes());
    return TestProblem.of("harmonic well", system)
        .withAverage("r²", sim -> sim.particles().position(0).normSquared(), 3 * KT / STIFFNESS);
  }

  /** U = 2 kT (x² − 1)², where no scheme is exact by accident. */
  public static TestProblem doubleWell() {
    DoubleUnaryOperator energy = x -> 2 * (x * x - 1) * (x * x - 1);
    SimulationBuilder system =
        system(0.05, new Vec3(1.5, 0, 0))
            .force(
                Forces.potential(
                    "double well",
                    r -> 2 * KT * Math.pow(r.x() * r.x() - 1, 2),
                    (r, time) -> new Vec3(-8 * KT * r.x() * (r.x() * r.x() - 1), 0, 0)))
            .mobility(FreeDraining.stokes());
    return TestProblem.of("double well", system)
        .withAverage(
            "x²",
            sim -> Math.pow(sim.particles().position(0).x(), 2),
            boltzmannAverage(x -> x * x, energy, -3, 3));
  }

  /**
   * No force, and D = ½ + ½ cos² πx along x, so that only the thermal drift keeps ⟨cos 2πx⟩ at 0
   * (Grassia, Hinch and Nitsche, J. Fluid Mech. 282, 373, 1995, Fig. 5).
   */
  public static TestProblem varyingDiffusivity() {
    VariableMobility mobility =
        VariableMobility.of(DiagonalField.alongX(x -> (3 + Math.cos(2 * Math.PI * x)) / (4 * KT)))
            .withDivergence(
                (x, y, z) -> -Math.PI * Math.sin(2 * Math.PI * x) / (2 * KT),
                (x, y, z) -> 0,
                (x, y, z) -> 0);
    return TestProblem.of(
            "varying diffusivity", system(0.008, new Vec3(0.15, 0, 0)).mobility(mobility))
        .withAverage("cos 2πx", sim -> Math.cos(2 * Math.PI * sim.particles().position(0).x()), 0);
  }

  /**
   * A heavy sphere over a repulsive wall, U / kT = 2 g + 5 exp(−4 g) at a gap of g radii, with the
   * mobility of Swan and Brady, Phys. Fluids 19, 113306 (2007). Force and thermal drift compete.
   */
  public static TestProblem sphereOverWall() {
    PositionFunction along = (x, y, z) -> hindered(z, 9.0 / 16, 1.0 / 8, 1.0 / 16);
    PositionFunction across = (x, y, z) -> hindered(z, 9.0 / 8, 1.0 / 2, 1.0 / 8);
    SimulationBuilder system =
        system(0.04, new Vec3(0, 0, 1.3 * RADIUS))
            .force(
                Forces.potential(
                    "weight and wall",
                    r -> KT * wallEnergy(r.z()),
                    (r, time) ->
                        new Vec3(0, 0, KT * (20 * Math.exp(4 - 4 * r.z() / RADIUS) - 2) / RADIUS)))
            .mobility(VariableMobility.of(DiagonalField.of(along, along, across)));
    return TestProblem.of("sphere over a wall", system)
        .withAverage(
            "z",
            sim -> sim.particles().position(0).z(),
            boltzmannAverage(z -> z, TestProblems::wallEnergy, 0, 20 * RADIUS));
  }

  /** Two spheres on a Hookean spring, whose noise must be coupled: ⟨r²⟩ = 3 kT / k. */
  public static TestProblem rpyDumbbell() {
    SimulationBuilder system =
        system(0.3, Vec3.ZERO, new Vec3(0.8, 0.4, -0.3))
            .force(Bonds.harmonic(STIFFNESS, 0))
            .mobility(Rpy.unbounded());
    return TestProblem.of("RPY dumbbell", system)
        .withAverage("r²", sim -> bond(sim, 0).normSquared(), 3 * KT / STIFFNESS);
  }

  /**
   * Two rigid bonds, with frictions in the ratio 1 : ¼ : 1. The angle has the density √(4 − cos² θ)
   * sin θ, so ⟨cos² θ⟩ = 0.3210 (Grassia, Hinch and Nitsche, §7). Equal frictions would hide noise
   * that is not projected.
   */
  public static TestProblem rigidTrimer() {
    double length = 1.2;
    double angle = Math.toRadians(35);
    Vec3 arm = new Vec3(Math.cos(angle), Math.sin(angle), 0).times(length);
    SimulationBuilder system =
        system(0.05, Vec3.X.times(length), Vec3.ZERO, arm)
            .constraint(RigidBonds.ofLength(length))
            .mobility(FreeDraining.friction(FRICTION, FRICTION / 4, FRICTION));
    return TestProblem.of("rigid trimer", system)
        .withAverage(
            "cos² θ",
            sim -> Math.pow(bond(sim, 0).unit().dot(bond(sim, 1).unit()), 2),
            boltzmannAverage(c -> c * c, c -> -Math.log(4 - c * c) / 2, -1, 1))
        .withRunLength(1.5);
  }

  /**
   * A tetramer of blobs, held at a vertex x by a spring k and pulled along z at its centre by a
   * force F. The axis e from the vertex to the centre has ⟨e_z⟩ = coth 2 − ½, and ⟨e·x⟩ = ⟨e_z⟩ F/k
   * only if the thermal drift of the turning mobility is right.
   */
  public static TestProblem rigidBody() {
    BodyShape centered = BodyShape.tetramer(2 * RADIUS, RADIUS);
    BodyShape shape = centered.trackedAt(centered.blob(3));
    Vec3 center = shape.centroid();
    double pull = 2 * KT / center.norm();
    double stiffness = 4 * STIFFNESS;
    double upright = 1 / Math.tanh(2) - 0.5;
    SimulationBuilder system =
        Simulation.of(shape.at(new Vec3(0.3, -0.2, 0.1)), SOLVENT)
            .mobility(Multiblob.independent())
            .force(Traps.harmonic(stiffness, Vec3.ZERO))
            .force(BodyForces.pull(center, Vec3.Z.times(pull)))
            .timeStep(0.15);
    Function<Simulation, Vec3> axis =
        sim -> sim.particles().orientations().get(0).rotate(center.unit());
    return TestProblem.of("rigid body", system)
        .withAverage(
            "e·x",
            sim -> axis.apply(sim).dot(sim.particles().position(0)),
            upright * pull / stiffness)
        .withAverage("e_z", sim -> axis.apply(sim).z(), upright)
        .withRunLength(0.4);
  }

  /**
   * Two unequal spheres on a Hookean spring, with a dashpot between them: ⟨r²⟩ = 3 kT / k. Most of
   * the divergence of their mobility comes from its entries off the diagonal.
   */
  public static TestProblem dashpotPair() {
    SimulationBuilder system =
        unequalPair(0.4, new Vec3(0.5, 0.4, -0.3), false)
            .force(Bonds.harmonic(STIFFNESS, 0))
            .mobility(new DashpotMobility(0.7));
    return TestProblem.of("dashpot pair", system)
        .withAverage("r²", sim -> bond(sim, 0).normSquared(), 3 * SYRUP.kT() / STIFFNESS)
        .withRunLength(0.6);
  }

  /** Two unequal free-draining beads in a moving trap and an oscillating shear flow. */
  public static TestProblem drivenBeads() {
    SimulationBuilder system =
        unequalPair(1, new Vec3(0.4, 1.6, -0.3), false)
            .force(Traps.moving(new Vec3(2.5, 1, 2), Vec3.ZERO, new Vec3(0.15, 0, -0.3)))
            .flow(Flows.oscillatoryShear(0.35, 0.25))
            .mobility(FreeDraining.stokes());
    return TestProblem.of("driven beads", system).withRunLength(0.6);
  }

  /** Two unequal free-draining spheres that turn, in a trap, under a torque and in steady shear. */
  public static TestProblem shearedSpheres() {
    SimulationBuilder system =
        unequalPair(0.5, new Vec3(0.2, 0.6, -0.1), true)
            .force(Traps.harmonic(STIFFNESS, Vec3.ZERO))
            .force(BodyForces.torque(new Vec3(0.3, -0.2, 0.1)))
            .flow(LinearFlow.shear(0.4))
            .mobility(FreeDraining.stokes());
    return TestProblem.of("sheared spheres", system).withRunLength(0.3);
  }

  /**
   * Two unequal RPY spheres on a Hookean spring, whose rotation and translation are coupled. A
   * couple of forces gives each axis e the energy −2 kT e_z, so that ⟨e_z⟩ = coth 2 − ½.
   */
  public static TestProblem turningSpheres() {
    Vec3 pull = Vec3.Z.times(SYRUP.kT());
    SimulationBuilder system =
        unequalPair(0.4, new Vec3(0.5, 0.4, -0.3), true)
            .force(Bonds.harmonic(STIFFNESS, 0))
            .force(BodyForces.pull(Vec3.X, pull))
            .force(BodyForces.pull(Vec3.X.times(-1), pull.times(-1)))
            .mobility(Rpy.unbounded());
    return TestProblem.of("turning spheres", system)
        .withAverage(
            "e_z",
            sim -> sim.particles().orientations().get(0).rotate(Vec3.X).z(),
            1 / Math.tanh(2) - 0.5)
        .withRunLength(0.25);
  }

  /** A tilted, heavy trimer of blobs close to a wall, where the thermal drift also turns it. */
  public static TestProblem bodyOverWall() {
    Particles body =
        BodyShape.boomerang(1, 2 * RADIUS, RADIUS)
            .at(new Vec3(0, 0, 1.15 * RADIUS), Quaternion.rotation(new Vec3(0.7, -0.4, 0)));
    SimulationBuilder system =
        Simulation.of(body, SOLVENT)
            .box(Box.aboveWall())
            .mobility(Multiblob.independent())
            .force(BodyForces.weights(0.2 * KT / RADIUS))
            .timeStep(0.02);
    return TestProblem.of("body over a wall", system).withRunLength(0.1);
  }

  /**
   * The exact average of a quantity over one coordinate with the density exp(−energy), by Simpson's
   * rule on 20 000 intervals.
   *
   * @param energy U / kT
   */
  public static double boltzmannAverage(
      DoubleUnaryOperator quantity, DoubleUnaryOperator energy, double from, double to) {
    double h = Require.positive("to - from", to - from) / INTERVALS;
    double[] energies =
        IntStream.rangeClosed(0, INTERVALS)
            .mapToDouble(k -> energy.applyAsDouble(from + k * h))
            .toArray();
    double least = Require.finite("the least energy", Arrays.stream(energies).min().orElseThrow());
    double sum = 0;
    double total = 0;
    for (int k = 0; k <= INTERVALS; k++) {
      double weight = (k % INTERVALS == 0 ? 1 : 2 + 2 * (k % 2)) * Math.exp(least - energies[k]);
      sum += weight == 0 ? 0 : weight * quantity.applyAsDouble(from + k * h);
      total += weight;
    }
    return sum / total;
  }

  private static SimulationBuilder system(double dt, Vec3... positions) {
    Particles beads = Particles.at(positions).withRadius(RADIUS).withMass(4 * FRICTION * dt);
    return Simulation.of(positions.length > 1 ? beads.bondedAsChain() : beads, SOLVENT)
        .timeStep(dt);
  }

  private static SimulationBuilder unequalPair(double dt, Vec3 second, boolean turning) {
    Particles pair =
        Particles.at(new Vec3(0.1, -0.1, 0.05), second)
            .withRadius(0.3, 0.5)
            .withMass(3 * SYRUP.friction(0.3) * dt, 5 * SYRUP.friction(0.5) * dt)
            .bondedAsChain();
    Orientations tilted =
        Orientations.of(
            Quaternion.rotation(new Vec3(0.3, 0.2, 0.7)),
            Quaternion.rotation(new Vec3(-1.1, -0.3, 2)));
    return Simulation.of(turning ? pair.withOrientations(tilted) : pair, SYRUP).timeStep(dt);
  }

  private static Vec3 bond(Simulation sim, int first) {
    return sim.particles().position(first + 1).minus(sim.particles().position(first));
  }

  private static double wallEnergy(double z) {
    double gap = z / RADIUS - 1;
    return 2 * gap + 5 * Math.exp(-4 * gap);
  }

  /** The series turns negative inside the wall, so it is held constant below 0.8 radii. */
  private static double hindered(double z, double first, double third, double fifth) {
    double s = RADIUS / Math.max(z, 0.8 * RADIUS);
    return (1 - s * (first - s * s * (third - s * s * fifth))) / FRICTION;
  }
}
