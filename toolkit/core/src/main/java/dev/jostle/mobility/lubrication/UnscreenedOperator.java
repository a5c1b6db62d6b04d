package dev.jostle.mobility.lubrication;

import dev.jostle.compute.Notices;
import dev.jostle.compute.Progress;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.internal.DenseCholesky;
import dev.jostle.mobility.internal.RpyTensor;
import dev.jostle.mobility.periodic.EwaldSum;
import dev.jostle.model.Box;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Setup;
import dev.jostle.sim.State;
import dev.jostle.sim.Stateful;
import dev.jostle.sim.internal.FormerDefault;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.mult.MatrixVectorMult_DDRM;

/** The dense resistance of {@link StokesianDynamics}, with its complete Cholesky factor. */
final class UnscreenedOperator extends FilmOperator implements Stateful, FormerDefault {
  private static final double EWALD_TOLERANCE = 1e-6;

  /** For how long the default kept the far field in checkpoints that do not say. */
  private static final int FORMER_STEPS = 200;

  private final Setup setup;
  private final boolean byDefault;
  private final int order;
  private final double[] radii;
  private final double scale;
  private final EwaldSum ewald;
  private final DenseCholesky factor;
  private final DenseCholesky farMobility;
  private final DMatrixRMaj farResistance;
  private final DMatrixRMaj input = new DMatrixRMaj(0, 1);
  private final DMatrixRMaj output = new DMatrixRMaj(0, 1);
  private final Vectors invertedAt;
  private int farFieldSteps;
  private boolean inverted;

  UnscreenedOperator(Setup setup, int farFieldSteps, boolean byDefault, double tolerance) {
    super(
        setup,
        tolerance,
        "the forces pull a crowd as a whole, and StokesianDynamics, which has no stresslets, lets a"
            + " dense crowd settle about twice too fast; trust it for diffusion, not for"
            + " sedimentation");
    this.setup = setup;
    this.byDefault = byDefault;
    this.farFieldSteps = farFieldSteps;
    order = 3 * setup.size();
    if (24.0 * order * order > Math.min(Runtime.getRuntime().maxMemory() / 2.0, 1.6e10)) {
      throw new IllegalArgumentException(
          "the matrices of " + setup.size() + " spheres do not fit in memory; use FastLubrication");
    }
    radii = setup.particles().radii();
    scale = 1 / setup.solvent().friction(1);
    ewald =
        setup.box().isOpen()
            ? null
            : new EwaldSum(setup.box(), radii, setup.solvent().viscosity(), EWALD_TOLERANCE);
    factor = new DenseCholesky(order);
    farMobility = new DenseCholesky(order);
    farResistance = new DMatrixRMaj(order, order);
    input.reshape(order, 1);
    output.reshape(order, 1);
    invertedAt = new Vectors(setup.size());
    deform(new Configuration(setup).box());
  }

  @Override
  public int farFieldSteps() {
    return setup.ambient().isAtRest() ? farFieldSteps : 0;
  }

  @Override
  public boolean wasDescribedAs(String text) {
    return byDefault
        && text.equals(new StokesianDynamics().withFarFieldKeptFor(FORMER_STEPS).describe());
  }

  @Override
  public void save(State state) {
    state.putLongs("far field steps", farFieldSteps);
  }

  @Override
  public void restore(State state) {
    if (!byDefault) {
      return;
    }
    farFieldSteps =
        state.has("far field steps") ? (int) state.getLong("far field steps") : FORMER_STEPS;
    if (farFieldSteps > 0) {
      Notices.giveOnce(
          setup,
          "kept far field",
          "the checkpoint's StokesianDynamics keeps its far field for "
              + farFieldSteps
              + " steps, and so does this run, which leaves too few spheres near contact; to stop"
              + " that, continue with b -> b.mobility(new StokesianDynamics().withFarFieldKeptFor(0))");
    }
  }

  @Override
  void deform(Box box) {
    inverted = false;
    if (ewald != null) {
      ewald.moveTo(box);
    }
  }

  @Override
  void assemble(Vectors x, Vectors farFieldAt) {
    films.assemble(x, 0, sparse);
    if (inverted && invertedAt.sameAs(farFieldAt)) {
      return;
    }
    inverted = false;
    if (ewald == null) {
      RpyTensor.matrix(farFieldAt.data(), radii, scale, farMobility.entries());
    } else {
      ewald.matrix(farFieldAt, farMobility.entries());
    }
    decompose(farMobility);
    farMobility.invert(farResistance.data);
    invertedAt.set(farFieldAt);
    inverted = true;
  }

  @Override
  void assembleAndFactor(Vectors x, Vectors farFieldAt) {
    assemble(x, farFieldAt);
    System.arraycopy(farResistance.data, 0, factor.entries(), 0, order * order);
    sparse.addTo(factor.entries());
    decompose(factor);
  }

  @Override
  void multiply(double[] u, double[] f) {
    System.arraycopy(u, 0, input.data, 0, order);
    sparse.apply(u, output.data);
    MatrixVectorMult_DDRM.multAdd(farResistance, input, output);
    System.arraycopy(output.data, 0, f, 0, order);
  }

  @Override
  void precondition(double[] f, double[] u) {
    System.arraycopy(f, 0, u, 0, order);
    factor.solve(u);
  }

  @Override
  int root(double[] w, double[] guess) {
    factor.multiply(w, w);
    precondition(w, guess);
    return 0;
  }

  private static void decompose(DenseCholesky matrix) {
    Progress.checkStop("The Cholesky factor");
    if (!matrix.factor()) {
      throw new SimulationException(
          "the resistance is not finite and positive definite; look for spheres that overlap");
    }
  }
}
