package dev.jostle.force.coulomb.internal;

import dev.jostle.grid.internal.UnitCell;
import dev.jostle.math.Blas;
import dev.jostle.model.Box;
import dev.jostle.sim.Loads;
import java.util.Locale;

/** The near pairs, waves and self energy of charges that stay within a height. */
final class EwaldParts {
  final double height;

  private final ChargeSet set;
  private final Splitting splitting;
  private final NearSum near;
  private final Totals[] self = Totals.forTasks(1);
  private WaveSum waves;
  private Box wavesFor;

  /** The splitting is chosen for this box, and kept while a flow deforms it. */
  EwaldParts(ChargeSet set, Box box, double height, double tolerance, SumMethod method) {
    this.set = set;
    this.height = height;
    if (box.has(Box.Boundary.PERIODIC)) {
      splitting = Splitting.choose(set.size(), box, height, tolerance, method);
      follow(box.withTurn(0));
    } else {
      splitting = new Splitting(0, Double.POSITIVE_INFINITY, 0, 0);
    }
    near = new NearSum(set, box, splitting.alpha(), splitting.cutoff());
    self[0].energy = -splitting.alpha() / Math.sqrt(Math.PI) * Blas.dot(set.charges, set.charges);
  }

  void add(Box box, Loads loads) {
    near.add(box, loads);
    if (waves != null) {
      follow(box);
      waves.add(loads);
    }
    Totals.addAll(self, loads);
  }

  /** Adds an energy of sheets that never changes. */
  void addSheets(double energy) {
    self[0].addSheets(energy);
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

  /** A flow changes the waves in every step. A slit's cell leaves room for the smoothed charges. */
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
