package dev.jostle.sim;

import dev.jostle.compute.Notices;
import dev.jostle.math.Mat3;
import dev.jostle.math.Vec3;
import dev.jostle.model.Particles;
import dev.jostle.model.Tabular;
import dev.jostle.sim.internal.OwnSolvent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * The particles' share of the stress at one moment, without the solvent's own. <b>Tension is
 * positive</b>: the pressure is minus a third of the trace, and shear at rate γ̇ adds the viscosity
 * σ_xy / γ̇.
 *
 * <p>The part "kinetic" is -Σ m c cᵀ / V, with c the velocity relative to the imposed flow, or -N
 * kT I / V without inertia. Each force has a part -Σ r Fᵀ / V under its name, and the integrator
 * may add more. In a box without a finite volume V is 1, which gives the stress times the volume.
 */
public final class Stress implements Tabular {
  /** The names of the nine components, row by row. */
  public static final List<String> COMPONENTS =
      List.of("xx", "xy", "xz", "yx", "yy", "yz", "zx", "zy", "zz");

  private final Map<String, Mat3> parts = new LinkedHashMap<>();
  private final double volume;

  Stress(Setup setup, double time, boolean inertial, StepVirials virials) {
    volume = Double.isFinite(setup.box().volume()) ? setup.box().volume() : 1;
    add("kinetic", kinetic(setup, time, inertial));
    Configuration at = new Configuration(setup).set(setup.particles().positions(), time);
    Loads loads = new Loads(setup.size());
    List<Force.Evaluator> evaluators = setup.forces();
    for (int k = 0; k < evaluators.size(); k++) {
      evaluators.get(k).add(at, loads.clear());
      add(setup.recipe().forces().get(k).name(), loads.virial());
      lookForVirial(setup, k, loads);
    }
    virials.forEach((name, virial) -> add(name, Mat3.of(virial)));
  }

  /** The names of the parts. */
  public List<String> names() {
    return List.copyOf(parts.keySet());
  }

  public Mat3 part(String name) {
    return Names.lookUp("part of the stress", name, parts);
  }

  public Mat3 total() {
    Mat3 total = Mat3.ZERO;
    for (Mat3 part : parts.values()) {
      total = total.plus(part);
    }
    return total;
  }

  public double pressure() {
    return -total().trace() / 3;
  }

  /** The V of the formulas. */
  public double volume() {
    return volume;
  }

  /** A row per part and one for the total, with a column per component. */
  @Override
  public Table table() {
    Table table =
        Table.create(
            "stress, tension positive", StringColumn.create("part", names()).append("total"));
    for (int k = 0; k < 9; k++) {
      DoubleColumn column = DoubleColumn.create(COMPONENTS.get(k));
      for (Mat3 part : parts.values()) {
        column.append(part.toArray()[k]);
      }
      table.addColumns(column.append(total().toArray()[k]));
    }
    return table;
  }

  @Override
  public String toString() {
    return table().toString();
  }

  /** Forces that cancel act between particles, and a user's code may have left out their virial. */
  private static void lookForVirial(Setup setup, int force, Loads loads) {
    if (loads.virial().equals(Mat3.ZERO)
        && !(setup.forces().get(force) instanceof Force.PerParticle)
        && loads.forces().sum().norm() < 1e-9 * loads.forces().norm()) {
      String name = setup.recipe().forces().get(force).name();
      Notices.giveOnce(
          setup,
          "no virial of " + name,
          "the force '"
              + name
              + "' sums to zero, as one between particles does, but adds no virial, so the stress"
              + " lacks it; unless it is external, add it with loads.addVirial(..)");
    }
  }

  private void add(String name, Mat3 virial) {
    parts.put(Names.unique(name, parts.keySet()), Mat3.ZERO.plus(virial.times(-1 / volume)));
  }

  /** Σ m c cᵀ, or its thermal mean. */
  static Mat3 kinetic(Setup setup, double time, boolean inertial) {
    if (!inertial) {
      return Mat3.IDENTITY.times(setup.size() * setup.solvent().kT());
    }
    Particles particles = setup.particles();
    Loads flux = new Loads(0);
    Vec3 drift = OwnSolvent.of(setup).drift(time);
    for (int i = 0; i < particles.size(); i++) {
      Vec3 c =
          particles
              .velocity(i)
              .minus(setup.ambient().velocity(particles.position(i), time))
              .minus(drift);
      double m = particles.mass(i);
      flux.addVirial(c.x(), c.y(), c.z(), m * c.x(), m * c.y(), m * c.z());
    }
    FlowFrame.nameLag(setup, flux.virial().trace() / 2);
    return flux.virial();
  }
}
