package dev.jostle.verify;

import dev.jostle.math.Vectors;
import dev.jostle.model.Particles;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * A system held at one time, with its mobility, forces and flow as dense matrices and vectors over
 * its coordinates: the translations as {@code Vectors} lays them out, and then, if it turns, the
 * rotations in the laboratory frame.
 */
final class FrozenSystem {
  final Setup setup;
  final Particles particles;
  final double time;
  final boolean turns;

  /** The number of coordinates. */
  final int size;

  /** How many of them are translations. */
  final int linear;

  FrozenSystem(Setup setup, double time, boolean turns) {
    this.setup = setup;
    this.time = time;
    this.turns = turns;
    particles = setup.particles();
    linear = 3 * particles.size();
    size = turns ? 2 * linear : linear;
  }

  /** Whether the particles have orientations, and the mobility knows rotation. */
  static boolean canTurn(Setup setup) {
    return setup.particles().hasOrientations() && setup.mobility() instanceof Mobility.Rotational;
  }

  /** The roots of the sizes of a matrix's diagonal entries. The largest stands in for a zero. */
  static RealVector roots(RealMatrix matrix) {
    RealVector roots = ExactRates.diagonal(matrix).map(entry -> Math.sqrt(Math.abs(entry)));
    return roots.map(root -> root > 0 ? root : roots.getMaxValue());
  }

  /** How much the entries differ, row by row, in units of the first matrix's {@link #roots}. */
  static RealVector misses(RealMatrix first, RealMatrix second) {
    RealVector roots = roots(first);
    return Comparison.flat(first.subtract(second))
        .ebeDivide(Comparison.flat(roots.outerProduct(roots)))
        .map(Math::abs);
  }

  FrozenSystem at(double otherTime) {
    return new FrozenSystem(setup, otherTime, turns);
  }

  Configuration configuration() {
    return new Configuration(setup).set(particles.positions(), time);
  }

  /** The operator, brought to the particles as they are. */
  Mobility.Operator operator() {
    setup.mobility().moveTo(configuration());
    return setup.mobility();
  }

  /** Writes the velocities that these loads cause. */
  double[] apply(double[] loads, double[] out) {
    if (turns) {
      ((Mobility.Rotational) operator())
          .apply(particles.positions(), particles.orientations(), loads, out);
    } else {
      operator().apply(particles.positions(), Vectors.wrap(loads), Vectors.wrap(out));
    }
    return out;
  }

  RealMatrix mobility() {
    return matrix(unit -> apply(unit, new double[size]));
  }

  /** The matrix of a linear map. */
  RealMatrix matrix(UnaryOperator<double[]> map) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(size, size);
    for (int k = 0; k < size; k++) {
      double[] unit = new double[size];
      unit[k] = 1;
      matrix.setColumn(k, map.apply(unit));
    }
    return matrix;
  }

  /** The velocities that the imposed flow gives to free particles. */
  RealVector ambient() {
    return setup.ambient().isAtRest()
        ? MatrixUtils.createRealVector(new double[size])
        : addAmbient(0);
  }

  /** What the operator makes of velocities that all have this value. */
  RealVector addAmbient(double before) {
    Vectors u = new Vectors(particles.size());
    Vectors spins = new Vectors(particles.size());
    Arrays.fill(u.data(), before);
    Arrays.fill(spins.data(), before);
    operator().addAmbient(configuration(), turns ? u.withAngular(spins) : u);
    return join(u, spins);
  }

  /** The sum of all forces and torques. */
  RealVector forces() {
    Loads loads = new Loads(particles.size());
    setup.forces().forEach(force -> force.add(configuration(), loads));
    return join(loads.forces(), loads.torques());
  }

  RealVector join(Vectors translation, Vectors rotation) {
    RealVector joined = MatrixUtils.createRealVector(translation.data());
    return turns ? joined.append(MatrixUtils.createRealVector(rotation.data())) : joined;
  }

  /** The matrix of ∂M_ik / ∂x_k, whose rows add up to the divergence of M. */
  RealMatrix slopes(Supplier<RealMatrix> mobility) {
    RealMatrix slopes = MatrixUtils.createRealMatrix(size, size);
    for (int k = 0; k < size; k++) {
      int column = k;
      slopes.setColumnVector(k, derivative(k, () -> mobility.get().getColumnVector(column)));
    }
    return slopes;
  }

  /** A change of a coordinate that counts as large: a radius, or a radian. */
  double scale(int coordinate) {
    return coordinate < linear ? particles.radius(particle(coordinate)) : 1;
  }

  int particle(int coordinate) {
    return coordinate % particles.size();
  }

  /** A coordinate in words, such as "y of particle 2". */
  String name(int coordinate) {
    return (coordinate < linear ? "" : "the turn about ")
        + "xyz".charAt(coordinate / particles.size() % 3)
        + " of particle "
        + particle(coordinate);
  }

  /** A central difference along a coordinate. */
  RealVector derivative(int coordinate, Supplier<RealVector> function) {
    double h = 1e-4 * scale(coordinate);
    return shifted(coordinate, h, function)
        .subtract(shifted(coordinate, -h, function))
        .mapDivide(2 * h);
  }

  /** A function's value with one coordinate changed, which is then put back. */
  <T> T shifted(int coordinate, double h, Supplier<T> function) {
    double[] state =
        coordinate < linear ? particles.positions().data() : particles.orientations().data();
    double[] before = state.clone();
    if (coordinate < linear) {
      state[coordinate] += h;
    } else {
      Vectors axis = new Vectors(particles.size());
      axis.data()[coordinate - linear] = 1;
      particles.orientations().rotate(h, axis);
    }
    try {
      return function.get();
    } finally {
      System.arraycopy(before, 0, state, 0, state.length);
    }
  }
}
