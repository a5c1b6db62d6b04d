package dev.jostle.constraint.internal;

import dev.jostle.compute.Notices;
import dev.jostle.constraint.ConstraintGeometry;
import dev.jostle.constraint.TensionSolver;
import dev.jostle.math.Blas;
import dev.jostle.math.Vectors;
import dev.jostle.sim.Constraint.Statistics;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Constraints for every scheme of kicks and drifts, by RATTLE (Andersen, J. Comput. Phys. 52, 24,
 * 1983). The scheme calls {@link #begin}, lets {@link #drift} move the particles, and calls {@link
 * #project} after its kicks. The impulses of bonds add up to zero, and make the virial "tensions".
 * Nothing here lasts from step to step.
 */
public final class Rattle {
  /** A particle that nothing deflects counts as this much heavier than the heaviest other. */
  private static final double IMMOVABLE = 1e9;

  private final Setup setup;
  private final int size;
  private final Vectors inertias;
  private final ConstraintGeometry geometry;

  /** The geometry with the true masses, if the scheme moves the particles with others. */
  private final ConstraintGeometry statistics;

  /** For each component, zero if nothing deflects the particle. */
  private final double[] inverse;

  /** For each component, zero if the particle stays in place whatever its velocity. */
  private final double[] moving;

  private final Vectors work;
  private final Vectors free;
  private final Vectors metric;
  private double[] virial;
  private double perTime;

  private Rattle(Setup setup, double[] inverseInertias, double[] moves) {
    this.setup = setup;
    size = setup.size();
    inverse = new double[3 * size];
    moving = new double[3 * size];
    Arrays.setAll(inverse, k -> inverseInertias[k % size]);
    Arrays.setAll(moving, k -> moves[k % size]);
    inertias = masses(i -> 1 / inverse[i]);
    Vectors masses = masses(setup.particles()::mass);
    geometry = new ConstraintGeometry(setup, TensionSolver.AUTOMATIC, inertias);
    double ratio = masses.x(0) / inertias.x(0);
    boolean alike =
        IntStream.range(0, size)
            .allMatch(i -> Math.abs(masses.x(i) / inertias.x(i) / ratio - 1) < 1e-9);
    statistics = alike ? null : new ConstraintGeometry(setup, TensionSolver.AUTOMATIC, masses);
    work = new Vectors(size);
    free = new Vectors(size);
    metric = new Vectors(size);
    prepareStart();
  }

  /** For free particles with their own masses, or null if the system has no constraints. */
  public static Rattle of(Setup setup) {
    double[] inverse = Arrays.stream(setup.particles().masses()).map(m -> 1 / m).toArray();
    return of(setup, inverse, Arrays.stream(inverse).map(any -> 1).toArray());
  }

  /**
   * The same for a scheme with inertias of its own.
   *
   * @param inverseInertias 0 for a particle that keeps its velocity
   * @param moves 0 for a particle that is held in place, or else 1
   */
  public static Rattle of(Setup setup, double[] inverseInertias, double[] moves) {
    return setup.constraints().isEmpty() ? null : new Rattle(setup, inverseInertias, moves);
  }

  /** Starts a step. Positions that a user or a wall has moved off the constraints are put back. */
  public void begin(Step step) {
    virial = step.wantsStress() ? step.virial("tensions") : null;
    perTime = 1 / step.dt();
    Vectors x = setup.particles().positions();
    if (geometry.violation(x) > 1e3 * ConstraintGeometry.TOLERANCE) {
      geometry.at(x).restore(x);
      Notices.giveOnce(
          setup,
          "constraints restored",
          "particles were off their constraints between two steps, and were put back, which disturbs the statistics if it happens often. If the box's walls reflected them, keep them away with Walls.wca(..)");
    }
    geometry.at(x);
  }

  /** Moves the particles for a time along the constraints, and turns their velocities with them. */
  public void drift(double time) {
    move(time, setup.particles().positions(), setup.particles().velocities());
    project();
  }

  /** The same without turning the velocities, which are left as the mean ones of the move. */
  public void shift(double time) {
    move(time, setup.particles().positions(), setup.particles().velocities());
  }

  /** Takes from the particles' velocities their part across the constraints. */
  public void project() {
    project(setup.particles().velocities());
    count(1);
  }

  /** Counts the impulses that would keep this change of the velocities along the constraints. */
  public void countImpulses(Vectors change) {
    project(change);
    count(1);
  }

  /** Takes that part from trial velocities, whose impulses do not count. */
  public Vectors project(Vectors v) {
    double[] u = v.data();
    double[] m = inertias.data();
    double[] p = work.data();
    for (int k = 0; k < u.length; k++) {
      p[k] = moving[k] * m[k] * u[k];
    }
    geometry.projectForce(work);
    for (int k = 0; k < u.length; k++) {
      u[k] = inverse[k] == 0 ? u[k] : inverse[k] * p[k];
    }
    return v;
  }

  /**
   * Gives the velocities a thermal part across the constraints. A bath that keeps the free Maxwell
   * distribution then keeps the constrained one exactly, whatever each particle's friction.
   */
  public void refill(Step step) {
    setup.particles().velocities().add(thermalAcross(step));
    count(-1);
  }

  /**
   * For a scheme without inertia, whose stress has kT for each axis: takes out the constrained
   * ones.
   */
  public void discountHeat(Step step) {
    Vectors v = thermalAcross(step);
    for (int k = 0; virial != null && k < 9; k++) {
      for (int i = 0; i < size; i++) {
        virial[k] -= inertias.x(i) * v.get(i, k / 3) * v.get(i, k % 3);
      }
    }
  }

  /** Adds the force that gives the constraints' chosen statistics, where the particles are now. */
  public void addMetricForce(Step step, double[] forces) {
    metric.clear();
    if (statistics == null) {
      geometry.addMetricForce(Statistics.RIGID, metric);
    } else {
      // From rigid with the scheme's inertias to stiff springs, and from there to the chosen ones.
      geometry.addMetricForce(Statistics.STIFF, metric).scale(-1);
      geometry.addMetricForce(Statistics.RIGID, metric);
      statistics.at(setup.particles().positions()).addMetricForce(Statistics.STIFF, metric);
    }
    Blas.axpy(1, metric.data(), forces);
    if (step.wantsStress()) {
      Arrays.fill(step.virial("metric"), 0);
      geometry.addVirial(metric, step.virial("metric"));
    }
  }

  /** Adds the virials that these forces and the present velocities would give in a step. */
  public void addStress(Step step, Vectors forces) {
    Vectors x = setup.particles().positions().copy();
    virial = step.virial("tensions");
    perTime = 1 / step.dt();
    geometry.at(x);
    Vectors v = project(setup.particles().velocities().copy());
    addMetricForce(step, forces.data());
    for (int k = 0; k < inverse.length; k++) {
      v.data()[k] += step.dt() * inverse[k] * forces.data()[k];
    }
    project(v);
    count(1);
    move(step.dt(), x, v);
    project(v);
    count(1);
  }

  private void move(double time, Vectors x, Vectors v) {
    double[] r = x.data();
    double[] u = v.data();
    double[] unbound = free.data();
    for (int k = 0; k < r.length; k++) {
      unbound[k] = r[k] + moving[k] * time * u[k];
    }
    double[] bound = geometry.correctByMasses(work.set(free)).data();
    count(1 / time);
    for (int k = 0; k < r.length; k++) {
      r[k] = inverse[k] == 0 ? unbound[k] : bound[k];
      u[k] += (r[k] - unbound[k]) / time;
    }
    geometry.at(x);
  }

  private Vectors thermalAcross(Step step) {
    double[] w = step.random().gaussian(free).data();
    for (int k = 0; k < w.length; k++) {
      w[k] *= Math.sqrt(step.kT() * inverse[k]);
    }
    return free.subtract(project(metric.set(free)));
  }

  /** Adds the impulse of the last solve, times a factor, to the virial. */
  private void count(double factor) {
    if (virial != null) {
      geometry.addVirial(factor * perTime, virial);
    }
  }

  /** A start that already keeps to the constraints keeps its bits. */
  private void prepareStart() {
    geometry.prepareStart();
    Vectors v = setup.particles().velocities();
    geometry.at(setup.particles().positions());
    if (metric.set(project(free.set(v))).subtract(v).norm() > 1e-9 * v.norm()) {
      v.set(free);
    }
  }

  private Vectors masses(IntToDoubleFunction mass) {
    double heaviest =
        IntStream.range(0, size).filter(i -> inverse[i] > 0).mapToDouble(mass).max().orElse(1);
    Vectors masses = new Vectors(size);
    Arrays.setAll(
        masses.data(), k -> inverse[k] > 0 ? mass.applyAsDouble(k % size) : IMMOVABLE * heaviest);
    return masses;
  }
}
