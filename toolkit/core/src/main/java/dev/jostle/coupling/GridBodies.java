package dev.jostle.coupling;

import dev.jostle.compute.Progress;
import dev.jostle.fluid.StokesSolver;
import dev.jostle.grid.Region;
import dev.jostle.grid.VectorField;
import dev.jostle.math.Blas;
import dev.jostle.math.Vec3;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Particles;
import dev.jostle.random.Noise;
import java.util.Arrays;

/**
 * The steady motion of rigid bodies on the grid of a Stokes fluid, without running a simulation. A
 * body is a part of the fluid that moves rigidly, or a set of nodes with friction. Bodies that
 * carry no load move freely. One instance serves one caller at a time.
 */
public final class GridBodies {
  static final double TOLERANCE = 1e-5;

  private final StokesSolver solver;
  private final int count;
  private final RigidityProblem problem;
  private final double tolerance;

  private GridBodies(StokesSolver solver, int count, RigidityProblem problem, double tolerance) {
    this.solver = solver;
    this.count = count;
    this.problem = problem;
    this.tolerance = tolerance;
  }

  private GridBodies(StokesSolver solver, Markers markers) {
    this(solver, markers.bodyCount(), new RigidityProblem(solver, markers), TOLERANCE);
  }

  /**
   * Spheres that hold every face of a staggered grid inside them (Chen and Patankar's FIMAT). They
   * move as if their radius were about 0.2 spacings smaller.
   */
  public static GridBodies filled(StokesSolver solver, Particles spheres) {
    return new GridBodies(solver, new FaceMarkers(solver.grid(), spheres, null));
  }

  /** Bodies of one shape, given in their own frame and cut off at each particle's radius. */
  public static GridBodies filled(StokesSolver solver, Particles particles, Region shape) {
    Require.present("shape", shape);
    return new GridBodies(solver, new FaceMarkers(solver.grid(), particles, shape));
  }

  /**
   * Each molecule as a rigid set of nodes with Peskin's kernel and this friction apiece: what
   * {@link SpringBodies} tend to with stiff springs. Torques are about the mean of the nodes.
   */
  public static GridBodies ofNodes(StokesSolver solver, Particles nodes, double friction) {
    Require.positive("friction", friction);
    return new GridBodies(solver, new NodeMarkers(solver.grid(), nodes, friction));
  }

  /**
   * With this share of the deformation left, 10⁻⁵ by default. The error of a body's response to its
   * own load is of the order of its square.
   */
  public GridBodies withTolerance(double tolerance) {
    return new GridBodies(
        solver, count, problem, Require.between("tolerance", tolerance, 1e-10, 0.5));
  }

  public int size() {
    return count;
  }

  /** The response to a force on one body. */
  public Response pull(int body, Vec3 force) {
    return respond(load(new double[6 * count], body, 0, force), null);
  }

  /** The response to the same force on every body. */
  public Response pullAll(Vec3 force) {
    double[] loads = new double[6 * count];
    for (int body = 0; body < count; body++) {
      load(loads, body, 0, force);
    }
    return respond(loads, null);
  }

  /** The response to a torque on one body. */
  public Response turn(int body, Vec3 torque) {
    return respond(load(new double[6 * count], body, 3, torque), null);
  }

  /** The response to a force per volume on the fluid, the inside of the bodies included. */
  public Response under(VectorField force) {
    return respond(new double[6 * count], Require.present("force", force));
  }

  /**
   * What the fluid's random force of unit amplitude does along the load of each response: F·U +
   * T·ω, for each of a number of samples. By reciprocity that is the work of the random force on
   * the response's flow, so no sample needs a solve. Sample s takes the noise of step s of the
   * seed.
   *
   * @return for each response, its samples
   */
  public double[][] fluctuations(int samples, long seed, Response... responses) {
    double[][] values = new double[responses.length][Require.atLeast("samples", samples, 1)];
    VectorField force = new VectorField(solver.grid(), "f");
    Noise noise = Noise.of(seed);
    for (int s = 0; s < samples; s++) {
      Progress.checkStop("sampling");
      solver.addRandomForce(noise.start(noise.source(), s), 1, force.clear());
      for (int r = 0; r < responses.length; r++) {
        for (int axis = 0; axis < 3; axis++) {
          double work = Blas.dot(responses[r].flow.data(axis), force.data(axis));
          values[r][s] += work * solver.grid().cellVolume();
        }
      }
    }
    return values;
  }

  private double[] load(double[] loads, int body, int offset, Vec3 load) {
    Require.between("body", body, 0, count - 1);
    Require.finite("the load", load);
    for (int axis = 0; axis < 3; axis++) {
      loads[6 * body + offset + axis] = load.get(axis);
    }
    return loads;
  }

  private Response respond(double[] loads, VectorField force) {
    double[] motion = new double[loads.length];
    int iterations = problem.solve(loads, force, tolerance, motion);
    return new Response(motion, problem.flow().copy(), iterations);
  }

  /** How the bodies and the fluid move. */
  public static final class Response {
    private final double[] motion;
    private final VectorField flow;
    private final int iterations;

    private Response(double[] motion, VectorField flow, int iterations) {
      this.motion = motion;
      this.flow = flow;
      this.iterations = iterations;
    }

    public Vec3 velocity(int body) {
      return part(body, 0);
    }

    public Vec3 angularVelocity(int body) {
      return part(body, 3);
    }

    public VectorField flow() {
      return flow;
    }

    /** The iterations of conjugate gradients, each of which is one solve of the fluid. */
    public int iterations() {
      return iterations;
    }

    @Override
    public String toString() {
      return "motion of the first body " + Arrays.toString(Arrays.copyOf(motion, 6));
    }

    private Vec3 part(int body, int offset) {
      int at = 6 * (int) Require.between("body", body, 0, motion.length / 6.0 - 1) + offset;
      return new Vec3(motion[at], motion[at + 1], motion[at + 2]);
    }
  }
}
