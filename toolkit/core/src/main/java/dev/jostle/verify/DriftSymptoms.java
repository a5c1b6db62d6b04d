package dev.jostle.verify;

import dev.jostle.sim.Constraint.Statistics;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/** Names a wrong drift: as that of a known fault, or as the exact one with one term rescaled. */
final class DriftSymptoms {
  /**
   * A term of the exact drift.
   *
   * @param missing the symptom if it is not there
   * @param rescaled the symptom otherwise, with a place for the factor
   */
  private record Term(RealVector drift, String missing, String rescaled) {
    static Term called(String name, RealVector drift) {
      return new Term(drift, name + " is left out", name + " is %.2f times what it should be");
    }
  }

  private final ExactRates exact;
  private final FrozenSystem system;
  private final Comparison measured;
  private final RealVector right;

  DriftSymptoms(ExactRates exact, Comparison measured) {
    this.exact = exact;
    this.measured = measured;
    system = exact.system;
    right = exact.drift();
  }

  String name() {
    return knownFault().or(this::rescaledTerm).orElseGet(this::place);
  }

  private Optional<String> knownFault() {
    Map<String, RealVector> faults = new LinkedHashMap<>();
    if (!exact.inertial) {
      thermalFaults().forEach((name, thermal) -> faults.put(name, with(exact.rest, thermal)));
    }
    if (system.time > 0) {
      addWrongTime(faults, 0, "at time 0, or at a time counted from the step's index");
      addWrongTime(faults, 0.5, "at half the time");
      addWrongTime(faults, 2, "at twice the time");
    }
    return faults.entrySet().stream()
        .filter(fault -> measured.fits(fault.getValue()))
        .min(Comparator.comparing(fault -> measured.distance(fault.getValue())))
        .map(Map.Entry::getKey);
  }

  private Map<String, RealVector> thermalFaults() {
    Map<String, RealVector> faults = new LinkedHashMap<>();
    faults.put(
        "no thermal drift: add kT ∇·M dt, or use a midpoint step", exact.rest.mapMultiply(0));
    faults.put(
        "doubled thermal drift: a midpoint step makes kT ∇·M dt by itself, so add none",
        exact.rest.mapMultiply(2));
    faults.put(
        "half the thermal drift, as in Stratonovich's rule: freeze the random force, not the number",
        exact.rest.mapMultiply(0.5));
    if (exact.isConstrained()) {
      faults.put(
          "unprojected noise: the random force keeps its part across the constraints, so the"
              + " frictions weigh in the equilibrium",
          exact.thermalUnprojected());
      boolean springs = exact.statistics() == Statistics.STIFF;
      faults.put(
          springs
              ? "no metric force: this is the drift of rigid constraints, not of stiff springs"
              : "an extra metric force: this is the drift of stiff springs, not of rigid constraints",
          exact.thermal(springs ? Statistics.RIGID : Statistics.STIFF));
    }
    return faults;
  }

  private void addWrongTime(Map<String, RealVector> faults, double factor, String when) {
    FrozenSystem then = system.at(factor * system.time);
    RealVector forces = with(exact.driven, exact.driven(then.forces()));
    RealVector flow = with(exact.advected, exact.advected(then.ambient()));
    String remedy = when + ": use step.time()";
    faults.put("the forces are taken " + remedy, forces);
    faults.put("the flow is taken " + remedy, flow);
    faults.put("the forces and the flow are taken " + remedy, forces.add(flow).subtract(right));
  }

  private RealVector with(RealVector term, RealVector replacement) {
    return right.subtract(term).add(replacement);
  }

  /** Of each cause, the first term that fits. Several may, where they point the same way. */
  private Optional<String> rescaledTerm() {
    List<List<Term>> causes =
        exact.inertial
            ? List.of(inertialTerms(), flowTerms())
            : List.of(thermalTerms(), forceTerms(), flowTerms());
    String fitting =
        causes.stream()
            .flatMap(terms -> firstFit(terms).stream())
            .collect(Collectors.joining(", or "));
    return fitting.isEmpty() ? firstFit(wholeTerms()) : Optional.of(fitting);
  }

  private Optional<String> firstFit(List<Term> terms) {
    for (Term term : terms) {
      double factor = measured.factor(right, term.drift);
      if (!Double.isNaN(factor)) {
        return Optional.of(
            measured.fits(right.subtract(term.drift))
                ? term.missing
                : String.format(Locale.ROOT, term.rescaled, factor));
      }
    }
    return Optional.empty();
  }

  private List<Term> thermalTerms() {
    List<Term> terms = new ArrayList<>();
    terms.add(new Term(exact.rest, "no thermal drift", "the thermal drift is %.2f times kT ∇·M"));
    if (!exact.isConstrained()) {
      RealMatrix slopes = exact.thermalTerms();
      RealVector ones = exact.ones();
      terms.add(Term.called("the thermal drift of the rotation", rows(exact.rest, this::turns)));
      terms.add(
          Term.called(
              "the off-diagonal part of the divergence, ∂M_ij/∂x_j for j ≠ i,",
              sum(slopes, ones, (i, j) -> !i.equals(j))));
      terms.add(
          Term.called(
              "the off-diagonal part of the divergence that couples particles",
              sum(slopes, ones, this::differ)));
      terms.add(
          new Term(
              sum(slopes, ones, (i, j) -> turns(j)),
              "the part of the divergence that comes from turning is left out: a random probe v"
                  + " needs step.random().gaussian(v.angular()) too",
              "the part of the divergence that comes from turning is %.2f times what it should be"));
    }
    return terms;
  }

  private List<Term> forceTerms() {
    RealMatrix mobility = exact.projectedMobility();
    RealVector loads = system.forces();
    return List.of(
        new Term(
            exact.driven,
            "the forces do not move the particles",
            "forces move the particles %.2f times as fast as they should"),
        Term.called("the response to torques", sum(mobility, loads, (i, j) -> turns(j))),
        Term.called("the response to forces", sum(mobility, loads, (i, j) -> !turns(j))),
        Term.called("the rotation by forces and torques", rows(exact.driven, this::turns)),
        Term.called("the translation by forces and torques", rows(exact.driven, k -> !turns(k))),
        Term.called(
            "the coupling of rotation and translation in M F",
            sum(mobility, loads, (i, j) -> turns(i) != turns(j))),
        Term.called("the coupling of particles in M F", sum(mobility, loads, this::differ)),
        Term.called("the off-diagonal part of M F", sum(mobility, loads, (i, j) -> !i.equals(j))));
  }

  private List<Term> flowTerms() {
    return List.of(
        new Term(
            exact.advected,
            "the imposed flow is left out: step.velocity(x, f) has it, step.mobilityTimes does not",
            "the imposed flow acts %.2f times as strongly as it should"),
        Term.called("the rotation by the imposed flow", rows(exact.advected, this::turns)),
        Term.called("the translation by the imposed flow", rows(exact.advected, k -> !turns(k))));
  }

  private List<Term> inertialTerms() {
    RealVector friction = rows(exact.rest, k -> k < system.size);
    return List.of(
        Term.called("the acceleration by forces", exact.driven),
        Term.called("the friction", friction.add(exact.advected)),
        Term.called("the move of the positions, v dt,", exact.rest.subtract(friction)));
  }

  private List<Term> wholeTerms() {
    List<Term> terms = new ArrayList<>();
    terms.add(Term.called("the whole drift", right));
    terms.add(Term.called("the drift by forces and flow", exact.driven.add(exact.advected)));
    terms.add(Term.called("the drift of the rotation", rows(right, this::turns)));
    return terms;
  }

  private String place() {
    List<String> off =
        IntStream.range(0, right.getDimension())
            .filter(k -> !measured.fits(right, k))
            .mapToObj(k -> "particle " + system.particle(k))
            .distinct()
            .toList();
    int worst = measured.worstEntry(right);
    return "the drift has the wrong direction"
        + (off.size() == 1 && system.particles.size() > 1 ? " for " + off.get(0) + " alone" : "")
        + ", most of all in "
        + (exact.inertial && worst < system.size ? "the velocity along " : "")
        + system.name(worst % system.size);
  }

  private boolean turns(int coordinate) {
    return system.turns && coordinate >= system.linear;
  }

  private boolean differ(int first, int second) {
    return system.particle(first) != system.particle(second);
  }

  private static RealVector rows(RealVector vector, IntPredicate kept) {
    return MatrixUtils.createRealVector(
        IntStream.range(0, vector.getDimension())
            .mapToDouble(k -> kept.test(k) ? vector.getEntry(k) : 0)
            .toArray());
  }

  /** The product of some entries of a matrix with a vector. */
  private static RealVector sum(
      RealMatrix matrix, RealVector vector, BiPredicate<Integer, Integer> kept) {
    return MatrixUtils.createRealVector(
        IntStream.range(0, vector.getDimension())
            .mapToDouble(i -> rows(vector, j -> kept.test(i, j)).dotProduct(matrix.getRowVector(i)))
            .toArray());
  }
}
