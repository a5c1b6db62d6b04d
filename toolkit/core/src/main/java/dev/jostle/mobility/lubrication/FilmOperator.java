package dev.jostle.mobility.lubrication;

import dev.jostle.compute.Progress;
import dev.jostle.math.LinearOperator;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.BlockSparseMatrix;
import dev.jostle.math.internal.ConjugateGradient;
import dev.jostle.math.internal.RandomDifference;
import dev.jostle.model.Box;
import dev.jostle.random.Noise;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
import java.util.Arrays;

/**
 * The mobility (far field + R_lub)⁻¹. A subclass supplies the far field and the factor, and sees
 * all vectors in the order of the matrix.
 */
abstract class FilmOperator implements ResistanceSolver {
  private static final int MOST_ITERATIONS = 10_000;

  final Films films;
  final BlockSparseMatrix sparse;

  /** The product with R. */
  final LinearOperator resistance =
      (in, out) -> {
        Progress.checkStop("The resistance product");
        multiply(in, out);
      };

  private final LinearOperator preconditioner = this::precondition;
  private final ConjugateGradient solver;
  private final double difference;
  private final double[] load;
  private final double[] motion;
  private final Vectors factoredAt;
  private final Vectors draw;
  private final Vectors force;
  private final Vectors velocity;
  private final RandomDifference resistanceChange;
  private final SettlingWatch watch;
  private FilmStress stress;
  private boolean factored;
  private int iterations;

  /** {@code settling} is the notice for a crowd that is pulled as a whole. */
  FilmOperator(Setup setup, double tolerance, String settling) {
    watch = new SettlingWatch(setup, settling);
    int n = setup.size();
    films = new Films(setup);
    sparse = new BlockSparseMatrix(n, 3);
    solver = new ConjugateGradient(3 * n, tolerance, MOST_ITERATIONS);
    difference = 1e-7 * Arrays.stream(setup.particles().radii()).min().orElseThrow();
    load = new double[3 * n];
    motion = new double[3 * n];
    factoredAt = new Vectors(n);
    draw = new Vectors(n);
    force = new Vectors(n);
    velocity = new Vectors(n);
    resistanceChange =
        new RandomDifference(
            n,
            n,
            (at, f) -> {
              moveTo(at, at);
              product(velocity, f);
            });
  }

  abstract void assemble(Vectors x, Vectors farFieldAt);

  abstract void assembleAndFactor(Vectors x, Vectors farFieldAt);

  abstract void multiply(double[] u, double[] f);

  abstract void precondition(double[] f, double[] u);

  /** Replaces w by S w, writes the guess, and returns the iterations. */
  abstract int root(double[] w, double[] guess);

  /** Called when a flow has deformed the box. */
  void deform(Box box) {}

  @Override
  public final void addFlowLoad(Configuration at, Vectors forces) {
    watch.look(forces);
    if (!at.flow().isAtRest()) {
      films.loads().addFlowLoad(at, forces);
    }
  }

  @Override
  public final void addAmbient(Configuration at, Vectors velocities) {
    ResistanceSolver.super.addAmbient(at, velocities);
    prepare(at.positions());
    films.loads().addFlowLoad(at, force.clear());
    solve(force, velocity.clear());
    velocities.add(velocity);
  }

  @Override
  public final void addStress(Step step) {
    stress = stress == null ? new FilmStress(this, step.setup()) : stress;
    stress.add(step);
  }

  @Override
  public final void factor(Vectors x, Vectors farFieldAt) {
    factored = false;
    assembleAndFactor(x, farFieldAt);
  }

  @Override
  public final void moveTo(Vectors x, Vectors farFieldAt) {
    factored = false;
    assemble(x, farFieldAt);
  }

  @Override
  public final void moveTo(Configuration at) {
    if (films.moveTo(at.box())) {
      factored = false;
      deform(at.box());
    }
  }

  @Override
  public final int randomForce(Vectors w, Vectors force, Vectors guess) {
    films.order().gather(w.data(), load);
    iterations = root(load, motion);
    films.order().scatter(load, force.data());
    films.order().scatter(motion, guess.data());
    return iterations;
  }

  @Override
  public final int solve(Vectors f, Vectors u) {
    films.order().gather(f.data(), load);
    films.order().gather(u.data(), motion);
    int count = solver.solve(resistance, preconditioner, load, motion);
    films.order().scatter(motion, u.data());
    return count;
  }

  @Override
  public final void addSeparations(Vectors displacement) {
    displacement.add(films.separations());
  }

  @Override
  public final void apply(Vectors x, Vectors f, Vectors out) {
    watch.look(f);
    prepare(x);
    solve(f, out.clear());
  }

  @Override
  public final void applyInverse(Vectors x, Vectors u, Vectors out) {
    prepare(x);
    product(u, out);
  }

  @Override
  public final void sample(Vectors x, Noise noise, Vectors out) {
    applyRoot(x, noise.gaussian(draw), out);
  }

  @Override
  public final void applyRoot(Vectors x, Vectors w, Vectors out) {
    prepare(x);
    randomForce(w, force, out);
    solve(force, out);
  }

  /** −M (w·∇R) M w. Differencing R instead of M keeps the solver's error out of the quotient. */
  @Override
  public final void divergence(Vectors x, Noise noise, Vectors out) {
    prepare(x);
    solve(noise.gaussian(draw), velocity.clear());
    Vectors change = resistanceChange.slope(x, draw, difference);
    returnTo(x);
    solve(change.scale(-1), out.clear());
  }

  @Override
  public final int iterations() {
    return iterations;
  }

  /** Assembles R again where {@link #prepare} factored it. */
  final void returnTo(Vectors x) {
    moveTo(x, x);
    factored = true;
  }

  final void prepare(Vectors x) {
    if (!(factored && factoredAt.sameAs(x))) {
      factor(x, x);
      factoredAt.set(x);
      factored = true;
    }
  }

  final void product(Vectors u, Vectors out) {
    films.order().gather(u.data(), motion);
    multiply(motion, load);
    films.order().scatter(load, out.data());
  }
}
