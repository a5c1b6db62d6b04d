package dev.jostle.opencl;

import dev.jostle.force.Bending;
import dev.jostle.force.Bonds;
import dev.jostle.force.Pairs;
import dev.jostle.force.RadialPotential;
import dev.jostle.force.internal.ClosedForm;
import dev.jostle.force.internal.FieldForm;
import dev.jostle.force.internal.UserWritten;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Force;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Setup;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The forces of a simulation as kernels, and those that stay in Java. */
final class DeviceForces {
  /** One force, which adds itself to f. */
  @FunctionalInterface
  interface Term {
    void add(DeviceArray x, double time, DeviceArray f);
  }

  private final Session session;
  private final Algebra algebra;
  private final Setup setup;
  private final int size;
  private final List<Term> terms = new ArrayList<>();
  private final List<Force.Evaluator> inJava = new ArrayList<>();
  private final Configuration configuration;
  private Vectors positions;
  private Loads loads;
  private ParticleLists partners;
  private Kernel brokenBonds;
  private double longestBond = Double.POSITIVE_INFINITY;

  DeviceForces(Session session, Algebra algebra, Setup setup) {
    this.session = session;
    this.algebra = algebra;
    this.setup = setup;
    size = setup.size();
    configuration = new Configuration(setup);
  }

  /** Whether a force has code in it that is not the toolkit's. */
  static boolean isUsers(Force role, Force.Evaluator bound) {
    RadialPotential potential = potentialOf(role, bound);
    if (potential == null && bound instanceof FieldForm.Source source) {
      return source.form() == null;
    }
    Object code = potential == null ? role : potential;
    return code instanceof UserWritten
        || !code.getClass().getName().startsWith("dev.jostle.")
        || !Objects.equals(
            code.getClass().getProtectionDomain(), Force.class.getProtectionDomain());
  }

  /** Adds the kernel of a force, if it has one. */
  boolean translate(Force role, Force.Evaluator bound) {
    RadialPotential potential = potentialOf(role, bound);
    if (potential != null && !(potential instanceof ClosedForm)) {
      return false;
    }
    if (role instanceof Bonds) {
      terms.add(bonds(potential));
    } else if (role instanceof Bending bending) {
      terms.add(bending(bending.stiffness()));
    } else if (role instanceof Pairs pairs) {
      terms.add(new PairTerm(session, setup, pairs, pairs.excludesBonded() ? partners() : null));
    } else if (bound instanceof FieldForm.Source source && source.form() != null) {
      terms.add(field(source.form(), source.members()));
    } else {
      return false;
    }
    return true;
  }

  void keepInJava(Force.Evaluator evaluator) {
    inJava.add(evaluator);
    positions = new Vectors(size);
    loads = Loads.withoutTotals(size);
  }

  /** Sets f to the sum of all forces. */
  void evaluate(DeviceArray x, double time, DeviceArray f) {
    if (inJava.isEmpty()) {
      f.clear();
    } else {
      x.read(positions.data());
      loads.clear();
      inJava.forEach(force -> force.add(configuration.set(positions, time), loads));
      f.write(loads.forces().data());
    }
    for (Term term : terms) {
      term.add(x, time, f);
    }
  }

  /** Raises the alarm, or throws, if a force cannot go on from these positions. */
  void check(DeviceArray x, double time, DeviceArray alarm) {
    if (brokenBonds != null) {
      brokenBonds.run(size, size, x, partners.starts(), partners.entries(), longestBond, alarm);
    }
    if (!inJava.isEmpty()) {
      x.read(positions.data());
      inJava.forEach(force -> force.check(configuration.set(positions, time)));
    }
  }

  private static RadialPotential potentialOf(Force role, Force.Evaluator bound) {
    FieldForm form = bound instanceof FieldForm.Source source ? source.form() : null;
    if (form instanceof FieldForm.Central central) {
      return central.potential();
    } else if (form instanceof FieldForm.FromWalls walls) {
      return walls.potential();
    } else if (role instanceof Bonds bonds) {
      return bonds.potential();
    }
    return role instanceof Pairs pairs ? pairs.potential() : null;
  }

  private Term bonds(RadialPotential potential) {
    Kernel kernel = session.kernel(Program.FORCES, "bonds");
    ParticleLists lists = partners();
    if (potential.longest() < longestBond) {
      longestBond = potential.longest();
      brokenBonds = session.kernel(Program.FORCES, "broken_bonds");
    }
    KernelPotential u = KernelPotential.of(potential);
    return (x, time, f) ->
        kernel.run(
            size,
            size,
            x,
            f,
            lists.starts(),
            lists.entries(),
            u.kind(),
            u.parameters(),
            u.cutoff());
  }

  private Term bending(double stiffness) {
    Kernel kernel = session.kernel(Program.FORCES, "bending");
    ParticleLists lists = ParticleLists.ofAngles(session, setup.particles());
    return (x, time, f) -> kernel.run(size, size, x, f, lists.starts(), lists.entries(), stiffness);
  }

  private Term field(FieldForm form, int[] chosen) {
    if (form instanceof FieldForm.Uniform uniform) {
      Vectors values = new Vectors(size);
      for (int i : chosen) {
        values.set(i, uniform.field().times(uniform.strengths()[i]));
      }
      DeviceArray constant = session.reals(values.data());
      return (x, time, f) -> algebra.add(f, 1, constant);
    }
    int count = chosen.length;
    DeviceArray members = session.ints(chosen);
    if (form instanceof FieldForm.Well well) {
      Kernel kernel = session.kernel(Program.FORCES, "wells");
      DeviceArray centers = session.reals(well.centers().data());
      return (x, time, f) ->
          kernel.run(
              count,
              count,
              members,
              size,
              x,
              f,
              centers,
              well.stiffness(),
              well.velocity().times(time));
    }
    if (form instanceof FieldForm.Central central) {
      Kernel kernel = session.kernel(Program.FORCES, "central");
      KernelPotential u = KernelPotential.of(central.potential());
      return (x, time, f) ->
          kernel.run(
              count,
              count,
              members,
              size,
              x,
              f,
              central.center(),
              u.kind(),
              u.parameters(),
              u.cutoff());
    }
    Kernel kernel = session.kernel(Program.FORCES, "walls");
    KernelPotential u = KernelPotential.of(((FieldForm.FromWalls) form).potential());
    Vec3 lows = setup.box().origin();
    Vec3 gaps = ParticleState.gaps(setup.box());
    return (x, time, f) ->
        kernel.run(
            3L * count,
            count,
            members,
            size,
            x,
            f,
            lows,
            gaps,
            u.kind(),
            u.parameters(),
            u.cutoff());
  }

  private ParticleLists partners() {
    if (partners == null) {
      partners = ParticleLists.ofPartners(session, setup.particles());
    }
    return partners;
  }
}
