package dev.jostle.force;

import dev.jostle.compute.Notices;
import dev.jostle.force.internal.ForceForm;
import dev.jostle.force.internal.UserWritten;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.sim.Force;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Stateful;
import java.io.Serializable;
import java.util.Arrays;

/** Uniform forces, and your own from a lambda. */
public final class Forces {
  /** An energy as a function of position. */
  @FunctionalInterface
  public interface OfPosition extends Serializable {
    double at(Vec3 r);
  }

  /** A force as a function of position and time. */
  @FunctionalInterface
  public interface Field extends Serializable {
    Vec3 at(Vec3 r, double time);
  }

  /** An evaluator that holds no state, so that simulations can share it. */
  @FunctionalInterface
  public interface Law extends Force.Evaluator, Serializable {}

  private Forces() {}

  /** The same force on each particle, with U = -F·r. */
  public static ExternalForce constant(Vec3 force) {
    Require.finite("force", force);
    return new ExternalForce(
        "constant force",
        force.toString(),
        (setup, members) -> {
          double[] ones = new double[setup.size()];
          Arrays.fill(ones, 1);
          return uniform(members, force, ones);
        });
  }

  /** A uniform electric field, F = q E. */
  public static ExternalForce electric(Vec3 field) {
    Require.finite("field", field);
    return new ExternalForce(
        "electric field",
        field.toString(),
        (setup, members) -> {
          double[] charges = setup.particles().charges();
          if (members.length > 0 && Arrays.stream(members).allMatch(i -> charges[i] == 0)) {
            Notices.giveOnce(
                setup,
                "no charges",
                "the electric field does nothing, as none of its particles is charged; use"
                    + " particles.withCharge(..)");
          }
          return uniform(members, field, charges);
        });
  }

  /**
   * An energy U(r) for each particle. The force is its central difference over 1e-5 of the
   * particle's radius, or, if no radius was set, over a step that is short enough for the energy.
   * Give the force as well where that is too slow or too coarse.
   */
  public static ExternalForce potential(String name, OfPosition energy) {
    Require.present("energy", energy);
    return new ExternalForce(
        name, "a potential", (setup, members) -> UsersField.differenced(setup, energy));
  }

  /**
   * An energy U(r) for each particle, with its force -∇U. A notice tells if the two do not belong
   * together.
   */
  public static ExternalForce potential(String name, OfPosition energy, Field force) {
    Require.present("energy", energy);
    Require.present("force", force);
    return new ExternalForce(
        name,
        "a potential",
        (setup, members) -> new UsersField(setup, name, members, energy, force));
  }

  /** A force F(r, t) on each particle that has no potential, and adds nothing to the energy. */
  public static ExternalForce field(String name, Field force) {
    Require.present("force", force);
    return new ExternalForce(
        name, "a potential", (setup, members) -> new UsersField(setup, name, members, null, force));
  }

  /** Any force at all: {@code (at, loads) -> ...} reads the positions and adds to the loads. */
  public static Force custom(String name, Law law) {
    return new Custom(Require.present("name", name), Require.present("law", law));
  }

  static ExternalForce.OnParticle uniform(int[] members, Vec3 field, double[] strengths) {
    return new ExternalForce.Known(
        new ForceForm.Uniform(members, field, strengths),
        (i, at, loads) -> {
          double s = strengths[i];
          Vectors x = at.positions();
          loads.forces().add(i, s * field.x(), s * field.y(), s * field.z());
          loads.addEnergy(-s * (field.x() * x.x(i) + field.y() * x.y(i) + field.z() * x.z(i)));
        });
  }

  private record Custom(String name, Law law) implements Force, UserWritten {
    @Override
    public Evaluator bind(Setup setup) {
      boolean plain = !(law instanceof Stateful || law instanceof PerParticle);
      return plain ? new UsersLaw(setup, name, law) : law;
    }
  }
}
