package dev.jostle.force.coulomb.internal;

import dev.jostle.force.internal.ImageSum;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.sim.Loads;
import java.util.function.DoubleFunction;

/** The Coulomb force of one simulation, in a box with images along all axes, x and y, or none. */
public final class CoulombSum extends ImageSum {
  private final ChargeSet set;
  private final DoubleFunction<EwaldParts> partsForHeight;
  private final Layers layers;
  private final boolean chargedFloor;
  private EwaldParts parts;

  /** The parts for the height before, as charges often return to it. */
  private EwaldParts spare;

  public CoulombSum(
      ChargeSet set, Box box, double tolerance, SumMethod method, boolean chargedWalls) {
    this.set = set;
    partsForHeight = height -> new EwaldParts(set, box, height, tolerance, method);
    boolean bounded = box.boundary(2) != Box.Boundary.OPEN && Double.isFinite(box.length(2));
    layers = box.isPeriodic(0) && !bounded ? new Layers(set, box, tolerance) : null;
    chargedFloor = chargedWalls && !bounded;
    if (layers != null) {
      parts = partsForHeight.apply(layers.close());
    } else {
      parts = partsForHeight.apply(box.isPeriodic() ? box.length(2) : set.height(box));
    }
    if (chargedWalls && bounded) {
      // Two sheets of −Q/2 each, with each other and with the charges between them.
      double area = box.length(0) * box.length(1);
      parts.addSheets(Math.PI * set.total() * set.total() * box.length(2) / (2 * area));
    }
  }

  @Override
  protected void add(Vectors x, Box box, Loads loads) {
    set.follow(x, axes());
    if (chargedFloor) {
      layers.addFloor(box.origin().z(), loads);
    }
    if (layers != null) {
      fit(layers.close());
      layers.addTotals(loads);
    }
    parts.add(box, loads);
    set.addForcesTo(loads.forces());
  }

  @Override
  public String toString() {
    return parts.toString();
  }

  private void fit(double height) {
    if (parts.height != height) {
      EwaldParts next =
          spare != null && spare.height == height ? spare : partsForHeight.apply(height);
      spare = parts;
      parts = next;
    }
  }
}
