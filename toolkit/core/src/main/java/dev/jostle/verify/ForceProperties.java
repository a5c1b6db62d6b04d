package dev.jostle.verify;

import static dev.jostle.verify.Inspection.format;

import dev.jostle.math.Mat3;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Setup;
import dev.jostle.sim.SimulationBuilder;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;

/**
 * Holds one force, in one configuration, to its own energy. Forces count as the work over a radius,
 * so that they compare with torques.
 */
final class ForceProperties {
  private static final String THIRD_LAW = "third law";
  private static final String VIRIAL = "virial";
  private static final double STEP = 1e-6;

  /** Minus a derivative of the energy, and how much a kink, a jump or rounding may spoil it. */
  private record Slope(double value, double doubt) {
    static Slope of(DoubleUnaryOperator energy) {
      double behind = energy.applyAsDouble(-STEP);
      double here = energy.applyAsDouble(0);
      double ahead = energy.applyAsDouble(STEP);
      return new Slope(
          (behind - ahead) / (2 * STEP),
          (Math.abs(ahead - 2 * here + behind) + 16 * Math.ulp(here)) / STEP);
    }
  }

  private final SimulationBuilder builder;
  private final FrozenSystem system;
  private final int index;
  private final double tolerance;
  private final Inspection.Sheet sheet;
  private final Loads loads;
  private final RealVector work;

  /**
   * @param index of the force among those of the system
   */
  ForceProperties(
      SimulationBuilder builder, Setup setup, int index, double accuracy, Inspection.Sheet sheet) {
    this.builder = builder;
    this.index = index;
    this.sheet = sheet;
    system = new FrozenSystem(setup, 0, setup.particles().hasOrientations());
    tolerance = accuracy / 10;
    loads = addTo(new Loads(setup.size()));
    work = work(loads);
  }

  void judge() {
    if (work.isNaN() || work.isInfinite() || !Double.isFinite(loads.energy())) {
      // A hard core may be infinite where the inspection has pushed the particles into it.
      Verdict verdict = sheet.isAsGiven() ? Verdict.WRONG : Verdict.NOT_APPLICABLE;
      sheet.add("sums", verdict, Double.NaN, "the force or its energy is not a number");
      return;
    }
    judgeSums();
    Slope[] slopes = new Slope[system.size];
    Arrays.setAll(slopes, k -> Slope.of(h -> system.shifted(k, h * system.scale(k), this::energy)));
    double steepest =
        Arrays.stream(slopes).mapToDouble(s -> Math.abs(s.value) - s.doubt).max().orElseThrow();
    double scale = Math.max(work.getLInfNorm(), steepest);
    boolean hasEnergy = loads.energy() != 0 || steepest > 0;
    if (scale == 0 || !hasEnergy) {
      sheet.skip("gradient", scale == 0 ? "the force is zero here" : "the force has no energy");
    } else {
      judgeSlopes("gradient", "force", slopes, 0, scale);
      if (system.turns) {
        judgeSlopes("torques", "torque", slopes, system.linear, scale);
      }
    }
    boolean hasVirial = Arrays.stream(loads.virial().toArray()).anyMatch(entry -> entry != 0);
    double strongest = work.getSubVector(0, system.linear).getLInfNorm();
    if (strongest > tolerance * scale && (hasEnergy ? movesAlong(scale) : hasVirial)) {
      judgeThirdLaw();
      judgeVirial(hasEnergy, strongest);
    } else {
      String why = strongest == 0 ? "the force is zero here" : "the force is an external one";
      sheet.skip(THIRD_LAW, why);
      sheet.skip(VIRIAL, why);
    }
  }

  /** A force adds to what is there, and gives the same each time and without the totals. */
  private void judgeSums() {
    int n = system.particles.size();
    double size = Math.max(work.getLInfNorm(), Double.MIN_NORMAL);
    sheet.judge(
        "sums",
        work(addTo(new Loads(n))).getLInfDistance(work) / size,
        tolerance,
        () -> "a second call gives another force: it must depend on the configuration alone");
    sheet.judge(
        "sums",
        work(addTo(addTo(new Loads(n)))).mapDivide(2).getLInfDistance(work) / size,
        tolerance,
        () -> "it overwrites the forces that came before it: add to the loads");
    sheet.judge(
        "sums",
        work(addTo(Loads.withoutTotals(n))).getLInfDistance(work) / size,
        tolerance,
        () -> "the force differs when the energy is not wanted, as in an ordinary step");
  }

  private void judgeSlopes(String property, String noun, Slope[] slopes, int from, double scale) {
    int[] sure =
        IntStream.range(from, from + system.linear)
            .filter(k -> slopes[k].doubt <= tolerance * scale)
            .toArray();
    if (sure.length == 0) {
      sheet.add(
          property,
          Verdict.NOT_RESOLVED,
          Double.NaN,
          "the energy is not smooth over a millionth of a radius; give the particles their radii");
      return;
    }
    RealVector given = vector(Arrays.stream(sure).mapToDouble(work::getEntry).toArray());
    RealVector right = vector(Arrays.stream(sure).mapToDouble(k -> slopes[k].value).toArray());
    int worst = sure[given.subtract(right).map(Math::abs).getMaxIndex()];
    sheet.judge(
        property,
        given.getLInfDistance(right) / scale,
        tolerance,
        () ->
            difference(
                "the " + noun,
                given,
                right,
                "minus the gradient of the energy",
                format(
                    "in %s it is %.4g, not %.4g",
                    system.name(worst),
                    work.getEntry(worst) / system.scale(worst),
                    slopes[worst].value / system.scale(worst))));
  }

  private String difference(
      String what, RealVector given, RealVector right, String standard, String example) {
    double factor = given.dotProduct(right) / right.dotProduct(right);
    if (given.getLInfNorm() == 0) {
      return what + " is missing: it should be " + standard;
    }
    return given.getLInfDistance(right.mapMultiply(factor)) <= tolerance * given.getLInfNorm()
        ? format("%s is %.3g times %s", what, factor, standard)
        : what + " is not " + standard + ": " + example;
  }

  /** Whether the energy stays the same when all particles move together. */
  private boolean movesAlong(double scale) {
    double radius = system.particles.radius(0);
    for (Vec3 shift : new Vec3[] {new Vec3(0.03, 0.05, 0.07), new Vec3(-0.08, 0.02, 0.04)}) {
      Vectors x = system.particles.shifted(shift.times(radius)).positions();
      if (!(Math.abs(energy(system.setup, x) - loads.energy()) <= 0.1 * tolerance * scale)) {
        return false;
      }
    }
    return true;
  }

  private void judgeThirdLaw() {
    sheet.judge(
        THIRD_LAW,
        loads.forces().sum().norm() / loads.forces().norm(),
        tolerance,
        () -> "the forces between the particles add up to " + loads.forces().sum() + ", not to 0");
  }

  private void judgeVirial(boolean hasEnergy, double strongest) {
    boolean periodic = system.setup.box().has(Box.Boundary.PERIODIC);
    if (periodic && !hasEnergy) {
      sheet.skip(VIRIAL, "in a periodic box it takes an energy to test the virial");
      return;
    }
    RealVector known = periodic ? virialByStrain(strongest) : virialByMoments();
    RealVector right = known.map(entry -> Double.isNaN(entry) ? 0 : entry);
    RealVector given =
        vector(loads.virial().toArray())
            .ebeMultiply(known.map(entry -> Double.isNaN(entry) ? 0 : 1));
    if (Arrays.stream(known.toArray()).allMatch(Double::isNaN)) {
      sheet.add(
          VIRIAL, Verdict.NOT_RESOLVED, Double.NaN, "the energy jumps as the box is strained");
      return;
    }
    int worst = given.subtract(right).map(Math::abs).getMaxIndex();
    sheet.judge(
        VIRIAL,
        given.getLInfDistance(right) / Math.max(right.getLInfNorm(), strongest),
        tolerance,
        () ->
            difference(
                "the virial",
                given,
                right,
                "Σ r F, which the stress needs",
                format(
                    "its entry %c%c is %.4g, not %.4g",
                    "xyz".charAt(worst / 3),
                    "xyz".charAt(worst % 3),
                    given.getEntry(worst),
                    right.getEntry(worst))));
  }

  private RealVector virialByMoments() {
    Mat3 sum = Mat3.ZERO;
    for (int i = 0; i < system.particles.size(); i++) {
      Vec3 r = system.particles.position(i).minus(system.particles.position(0));
      sum = sum.plus(Mat3.outer(r, loads.forces().get(i)));
    }
    return vector(sum.toArray());
  }

  /** Entries for which the box cannot be strained, or the energy jumps, are NaN. */
  private RealVector virialByStrain(double strongest) {
    RealVector virial = vector(new double[9]).mapAdd(Double.NaN);
    for (int entry : new int[] {0, 4, 8, 3, 6, 7}) {
      try {
        Slope slope = Slope.of(strain -> strainedEnergy(entry % 3, entry / 3, strain));
        if (slope.doubt <= tolerance * Math.max(strongest, Math.abs(slope.value))) {
          virial.setEntry(entry, slope.value);
        }
      } catch (IllegalArgumentException cannotTilt) {
        break;
      }
    }
    return virial;
  }

  /** The energy after x_a += strain x_b, of the box too. */
  private double strainedEnergy(int a, int b, double strain) {
    double[] entries = Mat3.IDENTITY.toArray();
    entries[3 * a + b] += strain;
    Mat3 map = Mat3.of(entries);
    Vectors x = system.particles.positions().copy();
    for (int i = 0; i < x.size(); i++) {
      x.set(i, map.times(x.get(i)));
    }
    Box box = system.setup.box();
    double[] sides = new double[3];
    Arrays.setAll(sides, k -> box.length(k) * map.get(k, k));
    Vec3 tilt = box.tilt();
    Vec3 second = map.times(new Vec3(tilt.x(), box.isPeriodic(1) ? box.length(1) : 0, 0));
    Vec3 third = map.times(new Vec3(tilt.y(), tilt.z(), box.isPeriodic(2) ? box.length(2) : 0));
    Box strained =
        Box.of(
                new Vec3(sides[0], sides[1], sides[2]),
                box.boundary(0),
                box.boundary(1),
                box.boundary(2))
            .withOrigin(box.origin())
            .withTilt(second.x(), third.x(), third.y());
    return energy(builder.copy().box(strained).setup(), x);
  }

  private double energy() {
    return addTo(new Loads(system.particles.size())).energy();
  }

  private double energy(Setup setup, Vectors x) {
    Loads sum = new Loads(x.size());
    var orientations = system.turns ? system.particles.orientations() : null;
    setup.forces().get(index).add(new Configuration(setup).set(x, orientations, 0), sum);
    return sum.energy();
  }

  private Loads addTo(Loads sum) {
    system.setup.forces().get(index).add(system.configuration(), sum);
    return sum;
  }

  private RealVector work(Loads sum) {
    return system
        .join(sum.forces(), sum.torques())
        .ebeMultiply(vector(IntStream.range(0, system.size).mapToDouble(system::scale).toArray()));
  }

  private static RealVector vector(double[] values) {
    return MatrixUtils.createRealVector(values);
  }
}
