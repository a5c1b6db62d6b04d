package dev.jostle.verify;

import static dev.jostle.verify.Inspection.format;

import dev.jostle.compute.Progress;
import dev.jostle.math.Vectors;
import dev.jostle.random.CounterNoise;
import dev.jostle.random.Noise;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * Holds the operations of a mobility, in one configuration, to the matrix of its products. Entries
 * count in units of the root of the two diagonal entries that they lie between.
 */
final class MobilityProperties {
  private static final int FIRST_BATCHES = 5;
  private static final int MOST_BATCHES = 20;

  /** The relative error beyond which agreement means little. */
  private static final double RESOLUTION = 0.05;

  private final FrozenSystem system;
  private final Inspection.Sheet sheet;
  private final CounterNoise seed;
  private final int mostBatches;
  private final double accuracy;
  private final int size;
  private final RealMatrix matrix;
  private final RealVector roots;

  /** Judges the translations, and then, if the particles turn, all six coordinates. */
  static void judge(
      Setup setup, Inspection.Sheet sheet, CounterNoise seed, double effort, double accuracy) {
    new MobilityProperties(new FrozenSystem(setup, 0, false), sheet, seed, effort, accuracy).all();
    if (FrozenSystem.canTurn(setup)) {
      new MobilityProperties(new FrozenSystem(setup, 0, true), sheet, seed, effort, accuracy).all();
    }
  }

  private MobilityProperties(
      FrozenSystem system,
      Inspection.Sheet sheet,
      CounterNoise seed,
      double effort,
      double accuracy) {
    this.system = system;
    this.sheet = sheet;
    this.seed = seed;
    this.accuracy = accuracy;
    mostBatches = (int) (MOST_BATCHES * effort);
    size = system.size;
    matrix = system.mobility();
    roots = FrozenSystem.roots(matrix);
  }

  private String named(String property) {
    return system.turns ? property + " with rotation" : property;
  }

  private void all() {
    if (!Double.isFinite(matrix.getNorm()) || matrix.getNorm() == 0) {
      sheet.add(named("product"), Verdict.WRONG, Double.NaN, "M f is zero, or not a number");
      return;
    }
    judgeProduct();
    judgeSymmetry();
    if (judgePositivity()) {
      judgeNoise();
      judgeExtras();
    }
    judgeDivergence();
  }

  private void judgeProduct() {
    double[] loads = new double[size];
    seed.gaussian(0, 0, 0, loads, 0, size);
    Arrays.setAll(loads, k -> loads[k] / roots.getEntry(k));
    RealVector clean = vector(system.apply(loads.clone(), new double[size]));
    RealVector reused = vector(system.apply(loads.clone(), roots.toArray()));
    sheet.judge(
        named("product"),
        reused.subtract(clean).ebeDivide(roots).getLInfNorm(),
        accuracy,
        () -> "it adds to what was in its output: overwrite that");
    sheet.judge(
        named("product"),
        clean.subtract(matrix.operate(vector(loads))).ebeDivide(roots).getLInfNorm(),
        accuracy,
        () -> "the velocities are not linear in the forces");
    double[] input = loads.clone();
    system.apply(input, new double[size]);
    sheet.judge(
        named("product"),
        Arrays.equals(input, loads) ? 0 : 1,
        0,
        () -> "it changes the forces that it is given");
    Setup fresh = system.setup.withParticles(system.particles);
    compare(
        "product",
        new FrozenSystem(fresh, 0, system.turns).mobility(),
        accuracy,
        "it keeps something from earlier positions, as a new operator differs");
  }

  private void judgeSymmetry() {
    compare("symmetry", matrix.transpose(), accuracy / 10, "M differs from its transpose");
  }

  private boolean judgePositivity() {
    RealMatrix unit = MatrixUtils.createRealMatrix(size, size);
    for (int k = 0; k < size * size; k++) {
      int i = k / size;
      int j = k % size;
      double mean = (matrix.getEntry(i, j) + matrix.getEntry(j, i)) / 2;
      unit.setEntry(i, j, mean / (roots.getEntry(i) * roots.getEntry(j)));
    }
    double least =
        Arrays.stream(new EigenDecomposition(unit).getRealEigenvalues()).min().orElseThrow();
    return sheet.judge(
        named("positivity"),
        Math.max(0, -least),
        accuracy / 10,
        () ->
            format(
                "M has the eigenvalue %.3g times its diagonal, so no noise can match it", least));
  }

  private void judgeNoise() {
    RealVector right = Comparison.flat(matrix);
    RealVector units = Comparison.flat(roots.outerProduct(roots));
    Function<Batches, Comparison> covariance = all -> new Comparison(all, size, units, accuracy);
    Batches batches = sampled(this::sample, all -> covariance.apply(all).doubt() < accuracy);
    Comparison mean = new Comparison(batches, 0, roots, accuracy);
    conclude("noise", mean, vector(new double[size]), worst -> "the mean of the noise is not 0");
    Comparison measured = covariance.apply(batches);
    conclude(
        "noise",
        measured,
        right,
        worst -> {
          double factor = measured.factor(right, right);
          return Double.isNaN(factor)
              ? "the covariance of the noise is not M " + between(worst)
              : format("the covariance of the noise is %.3g times M; leave out 2 kT dt", factor);
        });
  }

  private void judgeDivergence() {
    RealMatrix slopes = system.slopes(system::mobility);
    RealVector right = slopes.operate(vector(new double[size]).mapAdd(1));
    // Where there is next to no divergence, it is held against M over a hundred radii.
    double floor = 0;
    for (int k = 0; k < size; k++) {
      floor = Math.max(floor, 0.01 * roots.getEntry(k) / system.scale(k));
    }
    RealVector units = roots.mapMultiply(Math.max(floor, right.ebeDivide(roots).getLInfNorm()));
    Function<Batches, Comparison> mean = all -> new Comparison(all, 0, units, accuracy);
    Comparison measured =
        mean.apply(sampled(this::divergence, all -> mean.apply(all).doubt() < accuracy));
    conclude(
        "divergence",
        measured,
        right,
        worst -> {
          double factor = measured.factor(right, right);
          if (measured.fits(right.mapMultiply(0))) {
            return "the divergence is 0, but M varies: the thermal drift would be missing";
          } else if (measured.fits(ExactRates.diagonal(slopes))) {
            return "the off-diagonal part of the divergence, ∂M_ij/∂x_j for j ≠ i, is left out";
          }
          return Double.isNaN(factor)
              ? "the divergence is not that of M, least of all in " + system.name(worst)
              : format("the divergence is %.3g times that of M", factor);
        });
  }

  private void sample(Noise noise, double[] out) {
    if (system.turns) {
      rotational().sample(x(), system.particles.orientations(), noise, out);
    } else {
      system.operator().sample(x(), noise, Vectors.wrap(out));
    }
  }

  private void divergence(Noise noise, double[] out) {
    if (system.turns) {
      rotational().divergence(x(), system.particles.orientations(), noise, out);
    } else {
      system.operator().divergence(x(), noise, Vectors.wrap(out));
    }
  }

  /** The moments of a random vector. Its array is never clean, as in a run. */
  private Batches sampled(BiConsumer<Noise, double[]> draw, Predicate<Batches> enough) {
    List<double[]> means = new ArrayList<>();
    double[] out = new double[size];
    BalancedNoise pilot = new BalancedNoise(seed, 1);
    draw.accept(new Noise(pilot), out);
    while (true) {
      Progress.checkStop("the inspection");
      BalancedNoise noise =
          new BalancedNoise(new CounterNoise(seed.childSeed(means.size())), pilot.numbers());
      Moments moments = new Moments(size);
      for (int sample = 0; sample < (pilot.numbers() == 0 ? 1 : noise.samples()); sample++) {
        Arrays.setAll(out, roots::getEntry);
        draw.accept(new Noise(noise.select(sample)), out);
        moments.add(out);
      }
      means.add(moments.meanAndCovariance());
      if (means.size() % FIRST_BATCHES == 0) {
        Batches batches = new Batches(means.toArray(double[][]::new));
        if (means.size() >= mostBatches || enough.test(batches)) {
          return batches;
        }
      }
    }
  }

  private void conclude(
      String property, Comparison measured, RealVector right, Function<Integer, String> symptom) {
    double miss = measured.worst(right).value();
    if (!measured.fits(right)) {
      sheet.add(named(property), Verdict.WRONG, miss, symptom.apply(measured.worstEntry(right)));
    } else if (measured.largestError() > RESOLUTION) {
      sheet.add(named(property), Verdict.NOT_RESOLVED, miss, "more effort may tell");
    } else {
      sheet.add(named(property), Verdict.RIGHT, miss, "");
    }
  }

  /** The capabilities that an operator may have beside its three operations. */
  private void judgeExtras() {
    Mobility.Operator operator = system.operator();
    if (system.turns) {
      if (operator instanceof Mobility.RotationalFactor factor) {
        var q = system.particles.orientations();
        RealMatrix root = matrixOf((w, out) -> factor.applyFactor(x(), q, w.data(), out.data()));
        RealMatrix loads =
            matrixOf((w, out) -> factor.applyInverseFactor(x(), q, w.data(), out.data()));
        compare("root", root.multiply(root.transpose()), accuracy, "B Bᵀ differs from M");
        compare(
            "inverse",
            matrix.multiply(loads).multiply(root.transpose()),
            accuracy,
            "the inverse factor is not B⁻ᵀ");
      }
      return;
    }
    if (operator instanceof Mobility.SquareRoot rooted) {
      RealMatrix root = matrixOf((w, out) -> rooted.applyRoot(x(), w, out));
      compare("root", root.multiply(root.transpose()), accuracy, "B Bᵀ differs from M");
    }
    if (operator instanceof Mobility.Invertible invertible) {
      RealMatrix inverse = matrixOf((u, out) -> invertible.applyInverse(x(), u, out));
      compare(
          "inverse", matrix.multiply(inverse).multiply(matrix), accuracy, "M M⁻¹ M differs from M");
    }
    if (operator instanceof Mobility.Diagonal diagonal) {
      Vectors entries = new Vectors(system.particles.size());
      diagonal.diagonal(x(), entries);
      RealMatrix stated = MatrixUtils.createRealDiagonalMatrix(entries.data());
      compare("diagonal", stated, accuracy / 10, "the diagonal that it gives differs from M");
      for (int k = 0; k < size && diagonal.isConstant(); k++) {
        RealMatrix nearby = system.shifted(k, 0.01 * system.scale(k), system::mobility);
        compare("diagonal", nearby, 1e-9, "it says that it is constant, but M varies");
      }
    }
    if (operator instanceof Mobility.Local local) {
      compare("blocks", blocks(local), accuracy / 10, "the blocks that it gives differ from M");
    }
  }

  private RealMatrix blocks(Mobility.Local local) {
    int n = system.particles.size();
    double[] packed = new double[6 * n];
    local.blocks(x(), packed);
    RealMatrix blocks = MatrixUtils.createRealMatrix(size, size);
    int next = 0;
    for (int i = 0; i < n; i++) {
      for (int a = 0; a < 3; a++) {
        for (int b = a; b < 3; b++, next++) {
          blocks.setEntry(a * n + i, b * n + i, packed[next]);
          blocks.setEntry(b * n + i, a * n + i, packed[next]);
        }
      }
    }
    return blocks;
  }

  private RealMatrix matrixOf(BiConsumer<Vectors, Vectors> map) {
    return system.matrix(
        unit -> {
          double[] out = new double[size];
          system.operator();
          map.accept(Vectors.wrap(unit), Vectors.wrap(out));
          return out;
        });
  }

  private void compare(String property, RealMatrix other, double tolerance, String symptom) {
    RealVector misses = FrozenSystem.misses(matrix, other);
    sheet.judge(
        named(property),
        misses.getLInfNorm(),
        tolerance,
        () -> symptom + " " + between(Math.max(0, misses.getMaxIndex())));
  }

  private String between(int entry) {
    return entry / size == entry % size
        ? "in " + system.name(entry % size)
        : "between " + system.name(entry / size) + " and " + system.name(entry % size);
  }

  private Mobility.Rotational rotational() {
    return (Mobility.Rotational) system.operator();
  }

  private Vectors x() {
    return system.particles.positions();
  }

  private static RealVector vector(double[] values) {
    return MatrixUtils.createRealVector(values);
  }
}
