package dev.jostle.force.coulomb.internal;

import dev.jostle.grid.internal.UnitCell;
import dev.jostle.math.Blas;
import dev.jostle.model.Box;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Force;
import dev.jostle.sim.Loads;
import java.util.Locale;

/** The Coulomb force of one simulation: near pairs, waves, and the terms that exert no force. */
public final class CoulombSum implements Force.Evaluator {
  private final ChargeSet set;
  private final double height;
  private final Splitting splitting;
  private final NearSum near;
  private final Totals[] constant = Totals.forTasks(1);
  private WaveSum waves;
  private Box wavesFor;

  /** For a box that is periodic, a slit of finite height, or without images. */
  public CoulombSum(
      ChargeSet set, Box box, double tolerance, SumMethod method, boolean chargedWalls) {
    this.set = set;
    height = box.isPeriodic() ? box.length(2) : set.height(box);
    if (box.has(Box.Boundary.PERIODIC)) {
      splitting = Splitting.choose(set.size(), box, height, tolerance, method);
      follow(box);
    } else {
      splitting = new Splitting(0, Double.POSITIVE_INFINITY, 0, 0);
    }
    near = new NearSum(set, box, splitting.alpha(), splitting.cutoff());
    constant[0].energy =
        -splitting.alpha() / Math.sqrt(Math.PI) * Blas.dot(set.charges, set.charges);
    if (chargedWalls) {
      // Two sheets of −Q/2 each, with each other and with the charges between them.
      double area = box.length(0) * box.length(1);
      double walls = Math.PI * set.total() * set.total() * box.length(2) / (2 * area);
      constant[0].energy += walls;
      constant[0].addDiagonal(walls, walls, -walls);
    }
  }

  @Override
  public void add(Configuration at, Loads loads) {
    Box box = at.box();
    set.follow(at.positions());
    near.add(box, loads);
    if (waves != null) {
      follow(box);
      waves.add(loads);
    }
    Totals.addAll(constant, loads);
    set.addForcesTo(loads.forces());
  }

  @Override
  public String toString() {
    if (waves == null) {
      return "Coulomb sum of " + set.size() + " charges, pair by pair";
    }
    return String.format(
        Locale.ROOT,
        "Ewald sum of %d charges: splitting %.3g, cutoff %.3g, %s",
        set.size(),
        splitting.alpha(),
        splitting.cutoff(),
        waves);
  }

  /** Shear changes the waves in every step. A slit's cell leaves room for the smoothed charges. */
  private void follow(Box box) {
    if (box.equals(wavesFor)) {
      return;
    }
    Box cell =
        box.isPeriodic()
            ? box
            : Box.periodic(box.length(0), box.length(1), 2 * (height + splitting.cutoff()))
                .withTilt(box.tilt().x(), 0, 0);
    var weights = new WaveWeights(new UnitCell(cell), splitting.alpha(), !box.isPeriodic());
    waves =
        splitting.aliasing() > 0
            ? new MeshWaves(set, weights, splitting.wavenumber(), splitting.aliasing())
            : new DirectWaves(set, weights, splitting.wavenumber());
    wavesFor = box;
  }
}
