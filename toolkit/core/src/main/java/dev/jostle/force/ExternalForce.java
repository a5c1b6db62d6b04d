package dev.jostle.force;

import dev.jostle.force.internal.FieldForm;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Group;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Force;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Setup;
import java.io.Serializable;

/**
 * A force on each particle by itself, as from {@link Traps}, {@link Walls}, {@link Gravity} and
 * {@link Forces}. It acts on all particles unless {@link #on} says otherwise, and has no virial.
 */
public final class ExternalForce implements Force {
  private static final long serialVersionUID = 1;

  /** Adds the force on one particle, and its energy if wanted. */
  @FunctionalInterface
  interface OnParticle {
    void add(int i, Configuration at, Loads loads);
  }

  /** A built-in force, with the form in which a back end can run it. */
  record Known(FieldForm form, OnParticle each) implements OnParticle {
    @Override
    public void add(int i, Configuration at, Loads loads) {
      each.add(i, at, loads);
    }
  }

  @FunctionalInterface
  interface Law extends Serializable {
    OnParticle bind(Setup setup);
  }

  private final String name;
  private final String parameters;
  private final Law law;
  private final Group group;

  ExternalForce(String name, String parameters, Law law) {
    this(name, parameters, law, Group.ALL);
  }

  private ExternalForce(String name, String parameters, Law law, Group group) {
    this.name = Require.present("name", name);
    this.parameters = parameters;
    this.law = law;
    this.group = Require.present("group", group);
  }

  /** The same force on a group only. */
  public ExternalForce on(Group group) {
    return new ExternalForce(name, parameters, law, group);
  }

  /** The same force on these particles only. */
  public ExternalForce on(int... particles) {
    return on(Group.of(particles));
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String describe() {
    return name + ": " + parameters + ", on " + group;
  }

  @Override
  public Evaluator bind(Setup setup) {
    int[] members = group.members(setup.particles());
    OnParticle each = law.bind(setup);
    boolean[] isMember = new boolean[setup.size()];
    for (int i : members) {
      isMember[i] = true;
    }
    return each instanceof Known known
        ? new Bound(known.each(), known.form(), members, isMember)
        : new Bound(each, null, members, isMember);
  }

  private record Bound(OnParticle each, FieldForm form, int[] members, boolean[] isMember)
      implements PerParticle, FieldForm.Source {
    @Override
    public void add(Configuration at, Loads loads) {
      for (int i : members) {
        each.add(i, at, loads);
      }
    }

    @Override
    public void add(int i, Configuration at, Loads loads) {
      if (isMember[i]) {
        each.add(i, at, loads);
      }
    }
  }
}
