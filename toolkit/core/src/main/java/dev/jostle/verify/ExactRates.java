package dev.jostle.verify;

import dev.jostle.math.Vectors;
import dev.jostle.model.Particles;
import dev.jostle.sim.Constraint;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Simulation;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * The mean and covariance per unit time with which a state must start to change, from the products
 * of the mobility alone: neither its noise nor its divergence is trusted.
 *
 * <p>Under constraints with gradients N the mobility is M' = M − M Nᵀ (N M Nᵀ)⁻¹ N M, and the drift
 * M' (F + kT ∇ ln ρ) + kT ∇·M' gives the density δ(g) ρ exp(−U/kT). With inertia the rates are
 * those of the velocities: (F − M⁻¹ v) / m, and 2 kT M⁻¹ / m².
 */
final class ExactRates {
  private static final int MOST_PARTICLES = 16;

  /** The drift that forces and friction cause. */
  final RealVector driven;

  /** The rest of the drift. */
  final RealVector thermal;

  final RealMatrix covariance;

  /** The covariance that the system would have without its constraints. */
  final RealMatrix unconstrained;

  /** The whole drift of schemes with known faults, under their symptoms. */
  final Map<String, RealVector> faults = new LinkedHashMap<>();

  private final Setup setup;
  private final Particles particles;
  private final int size;
  private final double kT;

  /** Why the rates of this simulation cannot be had, if they cannot. */
  static Optional<String> obstacle(Simulation sim) {
    Setup setup = sim.setup();
    boolean constrained = !setup.constraints().isEmpty();
    boolean turns = setup.particles().hasOrientations();
    if (!setup.hasMobility() || setup.hasFluid() || !setup.flow().isAtRest()) {
      return Optional.of("the exact rates are known for a mobility in a solvent at rest");
    } else if (setup.size() > MOST_PARTICLES) {
      return Optional.of("the exact rates are computed for up to " + MOST_PARTICLES + " particles");
    } else if (turns && !(setup.mobility() instanceof Mobility.Rotational)) {
      return Optional.of("the particles have orientations, but the mobility has no rotations");
    } else if (sim.isInertial() && (constrained || turns) || constrained && turns) {
      return Optional.of("the exact rates allow for only one of inertia, constraints and rotation");
    }
    return Optional.empty();
  }

  ExactRates(Simulation sim) {
    setup = sim.setup();
    particles = setup.particles();
    size = Displacements.size(particles);
    kT = setup.solvent().kT();
    Loads loads = sim.loads();
    RealVector force = join(loads.forces(), loads.torques());
    RealMatrix mobility = mobility();
    if (sim.isInertial()) {
      RealMatrix friction = MatrixUtils.inverse(mobility);
      RealVector drag = friction.operate(join(particles.velocities(), null));
      driven = inverseMass().operate(force.subtract(drag));
      thermal = driven.mapMultiply(0);
      covariance = inverseMass().multiply(friction).multiply(inverseMass()).scalarMultiply(2 * kT);
      unconstrained = covariance;
      return;
    }
    RealMatrix projected = projectedMobility();
    covariance = projected.scalarMultiply(2 * kT);
    unconstrained = mobility.scalarMultiply(2 * kT);
    driven = projected.operate(force);
    RealVector divergence = driven.mapMultiply(0);
    for (int k = 0; k < size; k++) {
      int column = k;
      divergence = divergence.add(derivative(k, () -> projectedMobility().getColumnVector(column)));
    }
    RealVector stiff = divergence.mapMultiply(kT);
    if (setup.constraints().isEmpty()) {
      thermal = stiff;
    } else {
      UnaryOperator<RealVector> withPull = gradient -> stiff.add(projected.operate(gradient));
      RealVector rigid = withPull.apply(entropicForce(this::inverseMass));
      boolean springs = setup.constraints().get(0).statistics() == Constraint.Statistics.STIFF;
      thermal = springs ? stiff : rigid;
      faults.put(
          "unprojected noise: the random force keeps its part across the constraints, so the"
              + " frictions weigh in the equilibrium",
          driven.add(withPull.apply(entropicForce(this::mobility))));
      faults.put(
          springs
              ? "no metric force: this is the drift of rigid constraints, not of stiff springs"
              : "an extra metric force: this is the drift of stiff springs, not of rigid constraints",
          driven.add(springs ? rigid : stiff));
    }
    faults.put("no thermal drift: add kT ∇·M dt, or use a midpoint step", driven);
    faults.put(
        "doubled thermal drift: a midpoint step makes kT ∇·M dt by itself, so add none",
        driven.combine(1, 2, thermal));
    faults.put(
        "half the thermal drift, as in Stratonovich's rule: freeze the random force, not the number",
        driven.combine(1, 0.5, thermal));
  }

  RealVector drift() {
    return driven.add(thermal);
  }

  private RealVector join(Vectors linear, Vectors angular) {
    RealVector joined = MatrixUtils.createRealVector(linear.data());
    return size == joined.getDimension()
        ? joined
        : joined.append(MatrixUtils.createRealVector(angular.data()));
  }

  private RealMatrix inverseMass() {
    return MatrixUtils.createRealDiagonalMatrix(
        IntStream.range(0, size)
            .mapToDouble(k -> 1 / particles.mass(k % particles.size()))
            .toArray());
  }

  private RealMatrix mobility() {
    int n = particles.size();
    RealMatrix matrix = MatrixUtils.createRealMatrix(size, size);
    for (int k = 0; k < size; k++) {
      double[] unit = new double[size];
      unit[k] = 1;
      double[] column = new double[size];
      if (size > 3 * n) {
        ((Mobility.Rotational) setup.mobility())
            .apply(particles.positions(), particles.orientations(), unit, column);
      } else {
        setup.mobility().apply(particles.positions(), Vectors.wrap(unit), Vectors.wrap(column));
      }
      matrix.setColumn(k, column);
    }
    return matrix;
  }

  private RealMatrix projectedMobility() {
    RealMatrix mobility = mobility();
    if (setup.constraints().isEmpty()) {
      return mobility;
    }
    RealMatrix normals = normals();
    RealMatrix pushed = normals.multiply(mobility);
    RealMatrix gram = pushed.multiply(normals.transpose());
    RealMatrix tensions = new LUDecomposition(gram, 0).getSolver().solve(pushed);
    return mobility.subtract(pushed.transpose().multiply(tensions));
  }

  private RealMatrix normals() {
    int count = setup.constraints().stream().mapToInt(Constraint.Evaluator::count).sum();
    RealMatrix normals = MatrixUtils.createRealMatrix(count, size);
    int row = 0;
    for (Constraint.Evaluator constraint : setup.constraints()) {
      for (int c = 0; c < constraint.count(); c++, row++) {
        int[] members = constraint.particles(c);
        double[] gradient = new double[3 * members.length];
        constraint.evaluate(c, particles.positions(), gradient, 0);
        for (int k = 0; k < gradient.length; k++) {
          normals.addToEntry(row, k % 3 * particles.size() + members[k / 3], gradient[k]);
        }
      }
    }
    return normals;
  }

  /** kT ∇ ln √det(N W Nᵀ), for the weights W. */
  private RealVector entropicForce(Supplier<RealMatrix> weights) {
    Supplier<RealVector> entropy =
        () -> {
          RealMatrix gram = normals().multiply(weights.get()).multiply(normals().transpose());
          RealMatrix upper = new LUDecomposition(gram, 0).getU();
          double logDeterminant =
              IntStream.range(0, upper.getRowDimension())
                  .mapToDouble(k -> Math.log(Math.abs(upper.getEntry(k, k))))
                  .sum();
          return MatrixUtils.createRealVector(new double[] {kT * logDeterminant / 2});
        };
    return MatrixUtils.createRealVector(
        IntStream.range(0, size).mapToDouble(k -> derivative(k, entropy).getEntry(0)).toArray());
  }

  /** A central difference along a translation, or a rotation in the laboratory frame. */
  private RealVector derivative(int coordinate, Supplier<RealVector> function) {
    int n = particles.size();
    double h = 1e-4 * (coordinate < 3 * n ? particles.radius(coordinate % n) : 1);
    return shifted(coordinate, h, function)
        .subtract(shifted(coordinate, -h, function))
        .mapDivide(2 * h);
  }

  private RealVector shifted(int coordinate, double h, Supplier<RealVector> function) {
    int n = particles.size();
    double[] state =
        coordinate < 3 * n ? particles.positions().data() : particles.orientations().data();
    double[] before = Arrays.copyOf(state, state.length);
    if (coordinate < 3 * n) {
      state[coordinate] += h;
    } else {
      Vectors axis = new Vectors(n);
      axis.data()[coordinate - 3 * n] = 1;
      particles.orientations().rotate(h, axis);
    }
    RealVector value = function.get();
    System.arraycopy(before, 0, state, 0, state.length);
    return value;
  }
}
