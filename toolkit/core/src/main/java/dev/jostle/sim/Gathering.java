package dev.jostle.sim;

import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Topology;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds how to bring back molecules that a flow has carried far off, when there are no periodic
 * images to move them to. A linear flow is the same around every point, so a group of molecules may
 * be moved as a whole. Only the empty gaps between groups are shortened, to a width that is still a
 * thousand times anything in the system.
 */
final class Gathering {
  /** This many bond lengths from the origin, rounding takes a third of a bond's digits. */
  private static final double FAR = 0x1p20;

  private static final double GAP = 0x1p10;

  /** Moving must bring the furthest molecule this many times nearer, so that it is rare. */
  private static final double GAIN = 8;

  private final Setup setup;
  private final Topology topology;
  private final Vectors x;

  Gathering(Setup setup) {
    this.setup = setup;
    topology = setup.particles().topology();
    x = setup.particles().positions();
  }

  /** The length that rounding must spare: that of the bonds, or else the least radius. */
  double detail() {
    double sum = 0;
    for (int b = 0; b < topology.bondCount(); b++) {
      for (int axis = 0; axis < 3; axis++) {
        double d = x.get(topology.bond(b, 0), axis) - x.get(topology.bond(b, 1), axis);
        sum += d * d;
      }
    }
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < x.size(); i++) {
      least = Math.min(least, setup.particles().radius(i));
    }
    return sum > 0 ? Math.sqrt(sum / topology.bondCount()) : least;
  }

  /** The largest coordinate, in units of {@link #detail}. */
  double remoteness() {
    double largest = 0;
    for (double coordinate : x.data()) {
      largest = Math.max(largest, Math.abs(coordinate));
    }
    return largest / detail();
  }

  /** The shift of each molecule, or null if none is needed or would help. */
  Vec3[] shifts(List<StretchedAxes.Axis> axes) {
    // Particles without bonds have no shape to lose, and their paths are what is asked for.
    if (topology.bondCount() == 0 || remoteness() < FAR) {
      return null;
    }
    Vec3[] shifts = new Vec3[topology.moleculeCount()];
    Arrays.fill(shifts, Vec3.ZERO);
    boolean any = false;
    double gap = GAP * range();
    for (StretchedAxes.Axis axis : axes) {
      if (isFree(axis.direction())) {
        any |= closeGaps(axis, gap, shifts);
      }
    }
    return any ? shifts : null;
  }

  /** Works outward from the origin on either side, so that what is held near it stays. */
  private boolean closeGaps(StretchedAxes.Axis axis, double gap, Vec3[] shifts) {
    double[] places = new double[shifts.length];
    Arrays.setAll(places, m -> axis.measure().dot(x.get(topology.molecule(m)[0])));
    List<Integer> outward =
        IntStream.range(0, places.length)
            .boxed()
            .sorted(Comparator.comparingDouble(m -> Math.abs(places[m])))
            .toList();
    double[] last = new double[2];
    double[] taken = new double[2];
    double[] moves = new double[places.length];
    for (int m : outward) {
      int side = places[m] < 0 ? 0 : 1;
      double distance = Math.abs(places[m]);
      taken[side] += Math.max(0, distance - last[side] - gap * axis.measure().norm());
      last[side] = distance;
      moves[m] = -Math.signum(places[m]) * taken[side];
    }
    if (Math.max(last[0], last[1]) <= GAIN * Math.max(last[0] - taken[0], last[1] - taken[1])) {
      return false;
    }
    Arrays.setAll(shifts, m -> shifts[m].plus(axis.direction().times(moves[m])));
    return true;
  }

  /** The largest molecule, reach of a force, or radius that acts through the solvent. */
  private double range() {
    double range = detail();
    for (int m = 0; m < topology.moleculeCount(); m++) {
      int[] beads = topology.molecule(m);
      for (int i : beads) {
        range = Math.max(range, x.get(i).minus(x.get(beads[0])).norm());
      }
    }
    for (Force.Evaluator force : setup.forces()) {
      range = Math.max(range, Double.isFinite(force.largestMove()) ? force.largestMove() / 4 : 0);
    }
    boolean coupled =
        setup.hasMobility()
            && !(setup.mobility() instanceof Mobility.Diagonal
                || setup.mobility() instanceof Mobility.Local);
    Particles particles = setup.particles();
    return coupled ? Math.max(range, Arrays.stream(particles.radii()).max().orElse(0)) : range;
  }

  /** Whether a move along a direction keeps the distance from walls. */
  private boolean isFree(Vec3 direction) {
    return IntStream.range(0, 3)
        .noneMatch(
            a -> setup.box().boundary(a) == Box.Boundary.WALLS && Math.abs(direction.get(a)) > 0);
  }
}
