package dev.jostle.opencl;

import dev.jostle.compute.Notices;
import dev.jostle.coupling.FrictionCoupling;
import dev.jostle.coupling.FrictionCoupling.Points;
import dev.jostle.fluid.lattice.LatticeFluid;
import dev.jostle.integrator.ErmakMcCammon;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.internal.RpyMethod;
import dev.jostle.mobility.wall.internal.WallOperator;
import dev.jostle.random.NoiseSource;
import dev.jostle.sim.Backend.Resident;
import dev.jostle.sim.Fluid;
import dev.jostle.sim.Force;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;
import dev.jostle.sim.internal.Engine;
import dev.jostle.sim.internal.FluidAlone;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds the device's counterpart of each role of a simulation, or says that there is none. */
final class DeviceEngine implements Engine {
  private final Setup setup;
  private final Session session;
  private final boolean javaAllowed;
  private final List<String> inJava = new ArrayList<>();
  private Algebra algebra;
  private DeviceMobility mobility;
  private DeviceLattice lattice;
  private boolean turningInJava;

  DeviceEngine(Setup setup, Session session, boolean javaAllowed) {
    this.setup = setup;
    this.session = session;
    this.javaAllowed = javaAllowed;
  }

  @Override
  public String describe() {
    return session + (inJava.isEmpty() ? "" : "; in Java: " + String.join(", ", inJava));
  }

  @Override
  public Mobility.Operator adopt(Mobility role, Mobility.Operator bound) {
    if (setup.particles().hasOrientations() && bound instanceof Mobility.Rotational) {
      return keepTurningInJava(role, bound);
    }
    if (bound instanceof RpyMethod rpy && rpy.isDirect()) {
      if (rpy.hasFactor()) {
        throw refusal(
            "the Cholesky noise of '" + role.describe() + "' for " + setup.size() + " particles",
            "use Rpy.unbounded().withLanczos(1e-3)");
      }
      mobility = new UnboundedProduct(session, algebra(), setup, rpy.noiseTolerance());
    } else if (bound instanceof WallOperator wall) {
      mobility = new WallProduct(session, algebra(), setup, wall.floor(), wall.noiseTolerance());
    } else if (bound instanceof Mobility.Diagonal diagonal && diagonal.isConstant()) {
      Vectors entries = new Vectors(setup.size());
      diagonal.diagonal(setup.particles().positions(), entries);
      mobility = new DiagonalProduct(session, algebra(), entries.data());
    } else {
      throw refusal(
          "the mobility '" + role.describe() + "'",
          "use Rpy.unbounded(), Rpy.aboveWall() or FreeDraining");
    }
    return new CopyingOperator(session, mobility, bound, setup.size());
  }

  private Mobility.Operator keepTurningInJava(Mobility role, Mobility.Operator bound) {
    String what = "the rotation of particles with orientations under '" + role.describe() + "'";
    if (!javaAllowed) {
      throw refusal(what, "give particles without orientations");
    }
    turningInJava = true;
    inJava.add("the mobility, the integrator and the forces");
    Notices.giveOnce(
        setup, "rotation in Java", "OpenCL has no kernel for " + what + ", so all runs in Java");
    return bound;
  }

  @Override
  public void adopt(Fluid role, Fluid.Solver bound) {
    if (!(bound instanceof LatticeFluid fluid)) {
      throw refusal("the fluid '" + role.name() + "'", "use LatticeBoltzmann");
    }
    lattice = fluid.handOver(plan -> new DeviceLattice(session, plan, fluid.units()));
  }

  @Override
  public Optional<Resident> adopt(Integrator integrator, NoiseSource noise, double limit) {
    Algebra.seed(noise);
    if (turningInJava || (integrator instanceof FluidAlone && setup.size() == 0)) {
      return Optional.empty();
    }
    boolean lagging = mobility instanceof WallProduct && !setup.ambient().isAtRest();
    if (integrator instanceof ErmakMcCammon && setup.constraints().isEmpty() && !lagging) {
      var state = new ParticleState(session, algebra(), setup, forces(), limit, false);
      return Optional.of(new BrownianSteps(session, algebra(), state, mobility));
    }
    String what = "the integrator '" + integrator.name() + "'";
    what += setup.constraints().isEmpty() ? "" : " with constraints";
    what += lagging ? " in a flow along a no-slip wall" : "";
    if (integrator instanceof FrictionCoupling coupling
        && lattice != null
        && setup.constraints().isEmpty()) {
      Optional<Points> points =
          coupling.points(setup).filter(p -> PointContacts.knows(p.stencil()));
      if (points.isPresent()) {
        var state = new ParticleState(session, algebra(), setup, forces(), limit, true);
        var contacts =
            new PointContacts(session, algebra(), setup, points.get(), lattice, state.alarm);
        return Optional.of(
            new CoupledSteps(session, algebra(), setup, points.get(), state, contacts));
      }
      what += " with shells, site-wise friction, or a widened or custom stencil";
    }
    if (mobility == null && lattice == null) {
      throw refusal(what, "use ErmakMcCammon, or FrictionCoupling with LatticeBoltzmann");
    }
    if (!javaAllowed) {
      throw refusal(
          what,
          "use ErmakMcCammon or a FrictionCoupling of points, or run it in Java with OpenCl.device().allowingJava()");
    }
    inJava.add("the integrator and the forces");
    Notices.giveOnce(
        setup,
        "integrator in Java",
        what
            + " and the forces run in Java, and each use of the "
            + (lattice == null ? "mobility" : "fluid")
            + " copies data to the device and back");
    return Optional.empty();
  }

  @Override
  public long bytesCopied() {
    return session.bytesCopied();
  }

  private DeviceForces forces() {
    DeviceForces forces = new DeviceForces(session, algebra(), setup);
    for (int k = 0; k < setup.forces().size(); k++) {
      Force role = setup.forceRoles().get(k);
      Force.Evaluator bound = setup.forces().get(k);
      if (forces.translate(bound)) {
        continue;
      }
      if (!javaAllowed && !DeviceForces.isUsers(role, bound)) {
        throw refusal(
            "the force '" + role.describe() + "'",
            "run it in Java with OpenCl.device().allowingJava()");
      }
      forces.keepInJava(bound);
      inJava.add("the force '" + role.name() + "'");
      Notices.giveOnce(
          setup,
          "in Java: " + role.name(),
          "the force '"
              + role.name()
              + "' runs in Java, so each step copies all positions from the"
              + " device and all forces back to it; built-in forces avoid that cost");
    }
    return forces;
  }

  private Algebra algebra() {
    if (algebra == null) {
      algebra = new Algebra(session);
    }
    return algebra;
  }

  private static IllegalArgumentException refusal(String what, String remedy) {
    return new IllegalArgumentException(
        "OpenCL has no kernel for " + what + "; " + remedy + ", or leave out .on(..)");
  }
}
