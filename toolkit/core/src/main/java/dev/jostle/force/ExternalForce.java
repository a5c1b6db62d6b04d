package dev.jostle.force;

import dev.jostle.compute.Notices;
import dev.jostle.force.internal.ForceForm;
import dev.jostle.force.internal.TrapImages;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Group;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Force;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Setup;
import dev.jostle.sim.State;
import dev.jostle.sim.Stateful;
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

    /** As {@link Force.Evaluator#check}. */
    default void check(Configuration at) {}

    /** The form of a built-in force, or null. */
    default ForceForm form() {
      return null;
    }

    default TrapImages images() {
      return TrapImages.none();
    }
  }

  /** A built-in force, with the form in which a back end can run it. */
  record Known(ForceForm form, TrapImages images, OnParticle each) implements OnParticle {
    Known(ForceForm form, OnParticle each) {
      this(form, TrapImages.none(), each);
    }

    @Override
    public void add(int i, Configuration at, Loads loads) {
      each.add(i, at, loads);
    }
  }

  @FunctionalInterface
  interface Law extends Serializable {
    OnParticle bind(Setup setup, int[] members);
  }

  private final String name;
  private final String parameters;
  private final String details;
  private final Law law;
  private final Group group;

  ExternalForce(String name, String parameters, Law law) {
    this(name, parameters, "", law, Group.ALL);
  }

  /** A force from a potential, at a place that {@code where} describes. */
  ExternalForce(String name, RadialPotential potential, String where, Law law) {
    this(
        name,
        Require.present("potential", potential).describe() + where,
        potential.details(),
        law,
        Group.ALL);
  }

  private ExternalForce(String name, String parameters, String details, Law law, Group group) {
    this.details = details;
    this.name = Require.present("name", name);
    this.parameters = parameters;
    this.law = law;
    this.group = Require.present("group", group);
  }

  /** The same force on a group only. */
  public ExternalForce on(Group group) {
    return new ExternalForce(name, parameters, details, law, group);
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
  public String details() {
    return details;
  }

  @Override
  public Evaluator bind(Setup setup) {
    int[] members = group.members(setup.particles());
    if (members.length == 0) {
      Notices.giveOnce(
          setup,
          "no particles for " + name,
          "the force '"
              + name
              + "' acts on particles, and there are none; a fluid is driven by its own body force");
    }
    OnParticle law = this.law.bind(setup, members);
    boolean[] isMember = new boolean[setup.size()];
    for (int i : members) {
      isMember[i] = true;
    }
    return law.images().dependsOnStart()
        ? new WithImages(law, members, isMember)
        : new Bound(law, members, isMember);
  }

  private static class Bound implements PerParticle, ForceForm.Source {
    final OnParticle law;

    private final OnParticle each;
    private final int[] members;
    private final boolean[] isMember;

    Bound(OnParticle law, int[] members, boolean[] isMember) {
      this.law = law;
      this.members = members;
      this.isMember = isMember;
      each = law instanceof Known known ? known.each() : law;
    }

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

    @Override
    public void check(Configuration at) {
      law.check(at);
    }

    @Override
    public ForceForm form() {
      return law.form();
    }
  }

  /** A trap in a periodic box, which remembers whether it repeats. */
  private static final class WithImages extends Bound implements Stateful {
    WithImages(OnParticle law, int[] members, boolean[] isMember) {
      super(law, members, isMember);
    }

    @Override
    public void save(State state) {
      law.images().save(state);
    }

    @Override
    public void restore(State state) {
      law.images().restore(state);
    }
  }
}
