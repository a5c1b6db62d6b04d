package dev.jostle.opencl;

import dev.jostle.force.RadialPotential;
import dev.jostle.force.internal.ClosedForm;
import dev.jostle.force.internal.ForceForm;
import dev.jostle.force.internal.TrapImages;
import dev.jostle.force.internal.UsersPotentials;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Force;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Setup;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;

/** The forces of a simulation as kernels, and those that stay in Java. */
final class DeviceForces implements ForceForm.Translator<DeviceForces.Term> {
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
    ForceForm form = ForceForm.of(bound).orElse(null);
    if (form == null) {
      return bound instanceof Force.PerParticle || UsersPotentials.isUsers(role);
    }
    return form.potential() != null && UsersPotentials.isUsers(form.potential());
  }

  /** Adds the kernel of a force, if it has one. None knows a turned box. */
  boolean translate(Force.Evaluator bound) {
    return ForceForm.of(bound)
        .filter(form -> setup.box().turn() == 0)
        .filter(form -> form.potential() == null || form.potential() instanceof ClosedForm)
        .map(form -> terms.add(form.translate(this)))
        .orElse(false);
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

  @Override
  public Term pairs(ForceForm.NearPairs form) {
    return new PairTerm(session, setup, form, form.excludesBonded() ? partners() : null);
  }

  @Override
  public Term springs(ForceForm.Springs form) {
    RadialPotential potential = form.potential();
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

  @Override
  public Term joints(ForceForm.Joints form) {
    double stiffness = form.stiffness();
    Kernel kernel = session.kernel(Program.FORCES, "bending");
    ParticleLists lists = ParticleLists.ofAngles(session, setup.particles());
    return (x, time, f) -> kernel.run(size, size, x, f, lists.starts(), lists.entries(), stiffness);
  }

  @Override
  public Term uniform(ForceForm.Uniform form) {
    Vectors values = new Vectors(size);
    for (int i : form.members()) {
      values.set(i, form.field().times(form.strengths()[i]));
    }
    DeviceArray constant = session.reals(values.data());
    return (x, time, f) -> algebra.add(f, 1, constant);
  }

  @Override
  public Term well(ForceForm.Well form) {
    DeviceArray centers = session.reals(form.centers().data());
    return trap(
        "wells",
        form.members(),
        form.images(),
        time -> List.of(centers, form.stiffness(), form.velocity().times(time)));
  }

  @Override
  public Term central(ForceForm.Central form) {
    KernelPotential u = KernelPotential.of(form.potential());
    return trap(
        "central",
        form.members(),
        form.images(),
        time -> List.of(form.center(), u.kind(), u.parameters(), u.cutoff()));
  }

  /** A kernel that takes a trap's members and images, and then its own arguments at a time. */
  private Term trap(String name, int[] chosen, TrapImages images, DoubleFunction<List<?>> own) {
    Kernel kernel = session.kernel(Program.FORCES, name);
    DeviceArray members = session.ints(chosen);
    DeviceArray leaders = images.leaders().length == 0 ? null : session.ints(images.leaders());
    return (x, time, f) -> {
      List<Object> arguments = new ArrayList<>(List.of(chosen.length, members, size, x, f));
      arguments.add(images.repeats() ? leaders : null);
      arguments.addAll(List.of(PairTerm.periods(setup.box(time))));
      arguments.addAll(own.apply(time));
      kernel.run(chosen.length, arguments.toArray());
    };
  }

  @Override
  public Term walls(ForceForm.FromWalls form) {
    int count = form.members().length;
    DeviceArray members = session.ints(form.members());
    Kernel kernel = session.kernel(Program.FORCES, "walls");
    KernelPotential u = KernelPotential.of(form.potential());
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
