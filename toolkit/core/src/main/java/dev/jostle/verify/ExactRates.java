package dev.jostle.verify;

import dev.jostle.sim.Constraint;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * The mean and covariance per unit time with which a state must start to change, from the products
 * of the mobility and its response to the flow: neither its noise nor its divergence is trusted.
 *
 * <p>Under constraints with gradients N the mobility is M' = P M, with P = 1 − M Nᵀ (N M Nᵀ)⁻¹ N,
 * and the drift M' (F + kT ∇ ln ρ) + P u + kT ∇·M' gives the density δ(g) ρ exp(−U/kT). With
 * inertia the coordinates are the velocities, with the rates (F − M⁻¹ (v − u)) / m and 2 kT M⁻¹ /
 * m², followed by the positions.
 */
final class ExactRates {
  private static final int MOST_PARTICLES = 16;

  final FrozenSystem system;
  final boolean inertial;

  /** The drift that forces and torques cause. */
  final RealVector driven;

  /** The drift that the imposed flow causes. */
  final RealVector advected;

  /** The thermal drift, or with inertia what the velocities cause: friction and travel. */
  final RealVector rest;

  final RealMatrix covariance;

  /** The covariance that the system would have without its constraints. */
  final RealMatrix unconstrained;

  /** The size of each coordinate's own noise, without constraints. It is positive. */
  final RealVector noise;

  private final double kT;

  /** Why the rates of this system cannot be had, if they cannot. */
  static Optional<String> obstacle(Setup setup, boolean inertial) {
    boolean constrained = !setup.constraints().isEmpty();
    boolean turns = setup.particles().hasOrientations();
    if (!setup.hasMobility() || setup.hasFluid()) {
      return Optional.of("the exact rates are known for a mobility without a fluid");
    } else if (setup.size() > MOST_PARTICLES) {
      return Optional.of("the exact rates are computed for up to " + MOST_PARTICLES + " particles");
    } else if (turns && !FrozenSystem.canTurn(setup)) {
      return Optional.of("the particles have orientations, but the mobility has no rotations");
    }
    boolean coupled = turns && !(setup.mobility() instanceof Mobility.Diagonal);
    return (inertial && (constrained || coupled)) || (constrained && turns)
        ? Optional.of("the exact rates allow for only one of inertia, constraints and rotation")
        : Optional.empty();
  }

  ExactRates(FrozenSystem system, boolean inertial) {
    this.system = system;
    this.inertial = inertial;
    kT = system.setup.solvent().kT();
    RealMatrix mobility = system.mobility();
    driven = driven(system.forces());
    advected = advected(system.ambient());
    RealMatrix variances;
    if (inertial) {
      RealVector v = MatrixUtils.createRealVector(system.particles.velocities().data());
      RealMatrix damping = inverseMass().multiply(MatrixUtils.inverse(mobility));
      rest = damping.operate(v).mapMultiply(-1).append(v);
      covariance = MatrixUtils.createRealMatrix(2 * system.size, 2 * system.size);
      covariance.setSubMatrix(
          damping.multiply(inverseMass()).scalarMultiply(2 * kT).getData(), 0, 0);
      unconstrained = covariance;
      variances = covariance.copy();
      // The positions have no noise, and are held against what they would have without inertia.
      for (int k = 0; k < system.size; k++) {
        variances.setEntry(system.size + k, system.size + k, 2 * kT * mobility.getEntry(k, k));
      }
    } else {
      covariance = projectedMobility().scalarMultiply(2 * kT);
      unconstrained = mobility.scalarMultiply(2 * kT);
      rest = thermal(statistics());
      variances = unconstrained;
    }
    noise = FrozenSystem.roots(variances);
  }

  RealVector drift() {
    return driven.add(advected).add(rest);
  }

  /** The drift that these forces and torques would cause. */
  RealVector driven(RealVector forces) {
    return inertial ? padded(inverseMass().operate(forces)) : projectedMobility().operate(forces);
  }

  /** The drift that a flow would cause which gives free particles these velocities. */
  RealVector advected(RealVector ambient) {
    return inertial
        ? padded(inverseMass().multiply(MatrixUtils.inverse(system.mobility())).operate(ambient))
        : projection().operate(ambient);
  }

  boolean isConstrained() {
    return !system.setup.constraints().isEmpty();
  }

  /** Without constraints there is no metric force, as for stiff springs. */
  Constraint.Statistics statistics() {
    return isConstrained()
        ? system.setup.constraints().get(0).statistics()
        : Constraint.Statistics.STIFF;
  }

  /** The thermal drift that gives these statistics. */
  RealVector thermal(Constraint.Statistics statistics) {
    RealVector stiff = thermalTerms().operate(ones());
    return statistics == Constraint.Statistics.STIFF ? stiff : withPull(stiff, this::inverseMass);
  }

  /** The thermal drift of a scheme whose random force is not projected. */
  RealVector thermalUnprojected() {
    return withPull(thermal(Constraint.Statistics.STIFF), system::mobility);
  }

  /** The matrix of kT ∂M'_ik / ∂x_k. */
  RealMatrix thermalTerms() {
    return system.slopes(this::projectedMobility).scalarMultiply(kT);
  }

  RealVector ones() {
    return MatrixUtils.createRealVector(new double[system.size]).mapAdd(1);
  }

  static RealVector diagonal(RealMatrix matrix) {
    return MatrixUtils.createRealVector(
        IntStream.range(0, matrix.getRowDimension())
            .mapToDouble(k -> matrix.getEntry(k, k))
            .toArray());
  }

  private static RealVector padded(RealVector accelerations) {
    return accelerations.append(accelerations.mapMultiply(0));
  }

  private RealMatrix inverseMass() {
    return MatrixUtils.createRealDiagonalMatrix(
        IntStream.range(0, system.size)
            .mapToDouble(k -> 1 / system.particles.mass(system.particle(k)))
            .toArray());
  }

  RealMatrix projectedMobility() {
    return isConstrained() ? projection().multiply(system.mobility()) : system.mobility();
  }

  private RealMatrix projection() {
    RealMatrix identity = MatrixUtils.createRealIdentityMatrix(system.size);
    if (!isConstrained()) {
      return identity;
    }
    RealMatrix normals = normals();
    RealMatrix pushed = system.mobility().multiply(normals.transpose());
    RealMatrix gram = normals.multiply(pushed);
    return identity.subtract(
        pushed.multiply(new LUDecomposition(gram, 0).getSolver().solve(normals)));
  }

  private RealMatrix normals() {
    var constraints = system.setup.constraints();
    int count = constraints.stream().mapToInt(Constraint.Evaluator::count).sum();
    RealMatrix normals = MatrixUtils.createRealMatrix(count, system.size);
    int row = 0;
    for (Constraint.Evaluator constraint : constraints) {
      for (int c = 0; c < constraint.count(); c++, row++) {
        int[] members = constraint.particles(c);
        double[] gradient = new double[3 * members.length];
        constraint.evaluate(c, system.particles.positions(), gradient, 0);
        for (int k = 0; k < gradient.length; k++) {
          normals.addToEntry(row, k % 3 * system.particles.size() + members[k / 3], gradient[k]);
        }
      }
    }
    return normals;
  }

  /** Adds the drift of the force kT ∇ ln √det(N W Nᵀ), for the weights W. */
  private RealVector withPull(RealVector drift, Supplier<RealMatrix> weights) {
    Supplier<RealVector> entropy =
        () -> {
          RealMatrix gram = normals().multiply(weights.get()).multiply(normals().transpose());
          RealVector pivots = diagonal(new LUDecomposition(gram, 0).getU());
          double logDeterminant =
              IntStream.range(0, pivots.getDimension())
                  .mapToDouble(k -> Math.log(Math.abs(pivots.getEntry(k))))
                  .sum();
          return MatrixUtils.createRealVector(new double[] {kT * logDeterminant / 2});
        };
    double[] pull =
        IntStream.range(0, system.size)
            .mapToDouble(k -> system.derivative(k, entropy).getEntry(0))
            .toArray();
    return drift.add(driven(MatrixUtils.createRealVector(pull)));
  }
}
