package dev.jostle.force.internal;

import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.internal.BoxAxes;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Force;
import dev.jostle.sim.Loads;

/** A sum over periodic images. It is written for upright boxes, and so works in turned ones. */
public abstract class ImageSum implements Force.Evaluator {
  private final BoxAxes axes = new BoxAxes();
  private Loads withTotals;
  private Loads withoutTotals;

  /** Adds the force, for positions along the {@link #axes()} of a box that is not turned. */
  protected abstract void add(Vectors x, Box box, Loads loads);

  /** The axes of the box that is being summed over. */
  protected final BoxAxes axes() {
    return axes;
  }

  @Override
  public final void add(Configuration at, Loads loads) {
    Box box = at.box();
    Box upright = axes.follow(box);
    if (box.turn() == 0) {
      add(at.positions(), box, loads);
      return;
    }
    if (withTotals == null) {
      withTotals = new Loads(at.positions().size());
      withoutTotals = Loads.withoutTotals(at.positions().size());
    }
    Loads own = (loads.wantsTotals() ? withTotals : withoutTotals).clear();
    add(axes.positionsInBox(at.positions()), upright, own);
    axes.toLaboratory(own.forces().data(), own.forces().size());
    loads.forces().add(own.forces());
    if (loads.wantsTotals()) {
      loads.addEnergy(own.energy());
      loads.addVirial(axes.toLaboratory(own.virial()).toArray());
    }
  }
}
