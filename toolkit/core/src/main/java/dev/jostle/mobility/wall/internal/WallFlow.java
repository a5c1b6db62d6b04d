package dev.jostle.mobility.wall.internal;

import dev.jostle.math.Vectors;
import dev.jostle.mobility.internal.Faxen;
import dev.jostle.mobility.internal.TableResource;
import dev.jostle.model.ImposedFlow;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Setup;
import java.util.Arrays;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;

/**
 * How a flow carries a free sphere that is alone with a no-slip wall. Each component of Faxén's
 * velocity and spin is multiplied by a share that depends on the gap. That is exact in shear
 * (Goldman, Cox and Brenner, Chem. Eng. Sci. 22, 653, 1967) and at a stagnation point, which are
 * the leading terms of any flow along the wall and towards it.
 */
public final class WallFlow {
  /** In radii. Smaller gaps, and overlaps, count as this. */
  private static final double LEAST_GAP = 1e-6;

  private final Floor floor;
  private final NoSlip noSlip;
  private final Faxen faxen;
  private final Vectors free;

  /** Refuses a flow that does not rest at the wall. Messages call the mobility by its name. */
  public WallFlow(Setup setup, Floor floor, String name) {
    this.floor = floor;
    noSlip = new NoSlip(setup, name);
    setup.requireImagesFollowFlow(name);
    faxen = new Faxen(setup.particles().radii());
    free = new Vectors(setup.size()).withAngular(new Vectors(setup.size()));
  }

  /** The velocities, with the spins as their angular part. They are reused. */
  public Vectors at(Configuration at) {
    noSlip.check(at);
    Vectors x = at.positions();
    Vectors spins = free.clear().angular();
    if (at.flow() instanceof ImposedFlow.Linear linear) {
      linear.addVelocity(1, x, at.time(), free);
      var k = linear.pattern().gradient();
      double half = linear.amplitude(at.time()) / 2;
      for (int i = 0; i < x.size(); i++) {
        spins.set(i, -half * k.yz(), half * k.xz(), 0);
      }
    } else {
      faxen.add(at, free);
    }
    for (int i = 0; i < x.size(); i++) {
      double height = floor.height(x.z(i));
      double gap = Math.max(LEAST_GAP, height - 1);
      double slide = Share.SLIDE.at(gap);
      double spin = Share.SPIN.at(gap) * WallTensor.damping(height);
      free.set(i, slide * free.x(i), slide * free.y(i), Share.APPROACH.at(gap) * free.z(i));
      spins.set(i, spin * spins.x(i), spin * spins.y(i), spins.z(i));
    }
    return free;
  }

  /** A column of the table, with the limits of lubrication theory and of the far field. */
  private static final class Share {
    private static final double[][] ROWS = TableResource.read(WallFlow.class, "flow.csv");
    private static final double FIRST = ROWS[0][0];
    private static final double LAST = ROWS[ROWS.length - 1][0];

    /** The paper's limits are 0.7431 and 0.8436 over 0.6376 − 0.2 ln(gap). */
    static final Share SLIDE = new Share(1, 0.2 / 0.7431);

    static final Share SPIN = new Share(2, 0.2 / 0.8436);

    /** It vanishes in proportion to the gap. */
    static final Share APPROACH = new Share(3, 0);

    private final PolynomialSplineFunction logarithm;
    private final double nearest;
    private final double farthest;
    private final double growth;

    private Share(int column, double growth) {
      this.growth = growth;
      logarithm =
          new SplineInterpolator()
              .interpolate(
                  Arrays.stream(ROWS).mapToDouble(row -> row[0]).toArray(),
                  Arrays.stream(ROWS).mapToDouble(row -> Math.log(row[column])).toArray());
      nearest = ROWS[0][column];
      farthest = ROWS[ROWS.length - 1][column];
    }

    double at(double gap) {
      double place = Math.log10(gap);
      if (place < FIRST) {
        double closer = (FIRST - place) * Math.log(10);
        return growth == 0 ? nearest * Math.exp(-closer) : 1 / (1 / nearest + growth * closer);
      }
      if (place > LAST) {
        return 1 - (1 - farthest) * Math.pow((1 + Math.pow(10, LAST)) / (1 + gap), 3);
      }
      return Math.exp(logarithm.value(place));
    }
  }
}
