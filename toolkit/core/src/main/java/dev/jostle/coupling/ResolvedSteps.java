package dev.jostle.coupling;

import dev.jostle.fluid.StokesFluid;
import dev.jostle.grid.Region;
import dev.jostle.grid.VectorField;
import dev.jostle.math.Blas;
import dev.jostle.math.Vectors;
import dev.jostle.model.Particles;
import dev.jostle.random.Noise;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
import dev.jostle.sim.internal.Fingerprints;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The steps of a {@link ResolvedCoupling} for one simulation. */
final class ResolvedSteps {
  private final StokesFluid.Unsteady fluid;
  private final Particles particles;
  private final FaceMarkers markers;
  private final VectorField force;
  private final double[] loads;
  private final double[] motion;
  private final double[] push;
  private final Consumer<VectorField> makeRigid = this::makeRigid;
  private final Consumer<VectorField> takeFlow = this::takeFlow;
  private RigidityProblem problem;
  private double[] values;

  ResolvedSteps(Setup setup, Region shape) {
    fluid = setup.fluid(StokesFluid.Unsteady.class, "a Stokes fluid, such as StaggeredStokes");
    particles = setup.particles();
    markers = new FaceMarkers(fluid.grid(), particles, shape);
    force = new VectorField(fluid.grid(), "f");
    loads = new double[6 * particles.size()];
    motion = new double[loads.length];
    push = new double[loads.length];
    values = new double[markers.size()];
    if (shape != null) {
      Fingerprints.of(setup).add("shapes", samples(shape, particles));
    }
  }

  /** Whether the shape holds each of a cloud of points as large as the particles. */
  private static DoubleStream samples(Region shape, Particles particles) {
    double radius = Arrays.stream(particles.radii()).max().orElse(0);
    Vectors cloud = Noise.of(0).gaussian(new Vectors(4096)).scale(radius / 2);
    return IntStream.range(0, cloud.size())
        .mapToObj(cloud::get)
        .mapToDouble(r -> r.norm() < radius && shape.contains(r) ? 1 : 0);
  }

  void sample(Step step) {
    problem = problem == null ? new RigidityProblem(fluid.steady(), markers) : problem;
    findLoads(step);
    force.clear();
    if (step.kT() > 0) {
      fluid.steady().addRandomForce(step.random(), Math.sqrt(2 * step.kT() / step.dt()), force);
    }
    step.stage("iterations", problem.solve(loads, force, GridBodies.TOLERANCE, motion));
    fluid.change(takeFlow);
    storeMotion(step);
  }

  void split(Step step, boolean moving) {
    if (moving) {
      markers.place(particles);
      values = values.length < markers.size() ? new double[2 * markers.size()] : values;
    }
    double[] last = step.kept("rigid motion", motion.length + 1);
    if (findPush(step, last)) {
      fluid.change(this::start);
    }
    findLoads(step);
    boolean loaded = Blas.norm(loads) != 0;
    if (loaded) {
      markers.share(loads, values);
      markers.write(1 / fluid.grid().cellVolume(), values, force.clear());
    }
    fluid.advance(step, loaded ? force : null, null);
    project();
    storeMotion(step);
    System.arraycopy(motion, 0, last, 0, motion.length);
    last[motion.length] = 1;
    if (moving) {
      step.positions().add(step.dt(), step.velocities());
    }
    if (moving && particles.hasOrientations()) {
      particles.orientations().rotate(step.dt(), particles.angularVelocities());
    }
  }

  /** Replaces the flow by the weights that it has in one number of the bodies' motion. */
  void setWeightsOf(int mode) {
    double[] unit = new double[loads.length];
    unit[mode] = 1;
    markers.share(unit, values);
    fluid.change(u -> markers.write(1, values, u.clear()));
  }

  void project() {
    fluid.change(makeRigid);
  }

  /**
   * Finds the motion that the particles have been given beyond that of the last step, whose last
   * entry says whether it is known. A run that goes on without it has its motion in the fluid
   * already.
   */
  private boolean findPush(Step step, double[] last) {
    pack(particles.velocities(), push, 0);
    if (!particles.hasOrientations()) {
      for (int at = 3; at < push.length; at += 6) {
        System.arraycopy(last, at, push, at, 3);
      }
    } else {
      pack(particles.angularVelocities(), push, 3);
    }
    if (last[push.length] == 0) {
      return step.time() == 0;
    }
    for (int k = 0; k < push.length; k++) {
      push[k] -= last[k];
    }
    return Blas.norm(push) != 0;
  }

  private void start(VectorField u) {
    makeRigid(u);
    Arrays.fill(values, 0);
    markers.addRigid(1, push, values);
    markers.write(1, values, u);
  }

  private void makeRigid(VectorField u) {
    markers.read(u, values);
    markers.fit(values, motion);
    markers.addRigid(-1, motion, values);
    markers.write(-1, values, u);
  }

  private void takeFlow(VectorField u) {
    u.clear().add(1, problem.flow());
  }

  private void findLoads(Step step) {
    if (particles.hasOrientations()) {
      Loads now = step.loads(step.positions(), particles.orientations(), step.time());
      pack(now.forces(), loads, 0);
      pack(now.torques(), loads, 3);
    } else {
      pack(step.forces(step.positions()), loads, 0);
    }
  }

  private void storeMotion(Step step) {
    step.stage("velocity", unpack(0, particles.velocities()));
    if (particles.hasOrientations()) {
      step.stage("angular velocity", unpack(3, particles.angularVelocities()));
    }
  }

  private static void pack(Vectors from, double[] to, int offset) {
    for (int k = 0; k < to.length / 2; k++) {
      to[6 * (k / 3) + offset + k % 3] = from.get(k / 3, k % 3);
    }
  }

  private Vectors unpack(int offset, Vectors to) {
    for (int i = 0, at = offset; i < to.size(); i++, at += 6) {
      to.set(i, motion[at], motion[at + 1], motion[at + 2]);
    }
    return to;
  }
}
