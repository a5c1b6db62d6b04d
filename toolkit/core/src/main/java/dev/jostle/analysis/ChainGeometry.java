package dev.jostle.analysis;

import dev.jostle.analysis.internal.errors.Uncertainty;
import dev.jostle.compute.Progress;
import dev.jostle.math.Estimate;
import dev.jostle.math.SegmentPair;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Frame;
import dev.jostle.model.Particles;
import dev.jostle.model.Topology;
import dev.jostle.model.Trajectory;
import dev.jostle.model.internal.Jumps;
import dev.jostle.neighbors.SegmentList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * Chains seen as rods between their beads: lengths, angles, close approaches and the tube
 * (Ramanathan and Morse, J. Chem. Phys. 126, 094906, 2007, §IV).
 */
public final class ChainGeometry {
  private static final int MOST_ORIGINS = 200;

  private ChainGeometry() {}

  /** The length of each bond. */
  public static double[] bondLengths(Particles chains) {
    return Arrays.stream(chains.topology().bonds())
        .mapToDouble(bond -> chains.position(bond[1]).minus(chains.position(bond[0])).norm())
        .toArray();
  }

  /** cos θ at each joint, which is 1 where the chain is straight. */
  public static double[] jointCosines(Particles chains) {
    Topology topology = chains.topology();
    double[] cosines = new double[topology.angleCount()];
    for (int a = 0; a < cosines.length; a++) {
      Vec3 apex = chains.position(topology.angle(a, 1));
      Vec3 in = apex.minus(chains.position(topology.angle(a, 0))).unit();
      cosines[a] = in.dot(chains.position(topology.angle(a, 2)).minus(apex).unit());
    }
    return cosines;
  }

  /**
   * The distances, up to {@code range}, of all pairs of rods of different chains whose closest
   * points lie inside both rods.
   */
  public static double[] closestApproaches(Frame frame, Topology topology, double range) {
    SegmentList list = new SegmentList(topology);
    list.build(frame.positions(), frame.box(), range);
    SegmentPair pair = new SegmentPair();
    DoubleStream.Builder distances = DoubleStream.builder();
    for (int rod = 0; rod < topology.bondCount(); rod++) {
      for (int entry = list.start(rod); entry < list.end(rod); entry++) {
        int other = topology.moleculeOf(topology.bond(list.partner(entry), 0));
        if (other > topology.moleculeOf(topology.bond(rod, 0))
            && list.load(rod, entry, frame.positions(), pair).meetsInside()) {
          distances.add(pair.distance());
        }
      }
    }
    return distances.build().toArray();
  }

  /**
   * P(r)/ρ, where P dr counts the {@link #closestApproaches} between r and r + dr per length of
   * chain, and ρ is the length of the other chains per volume. For thin threads it is π/2 at all r
   * (Eq. 21). Columns r, P/ρ and error, which allows for the correlation between frames.
   */
  public static Table approachDensity(Trajectory trajectory, double range, int bins) {
    Particles chains = chainsOf(trajectory);
    Topology topology = chains.topology();
    List<Frame> frames = trajectory.frames();
    double width = Require.positive("range", range) / Require.atLeast("bins", bins, 1);
    int count = Require.atLeast("the number of chains", topology.moleculeCount(), 2);
    double[][] densities = new double[bins][frames.size()];
    for (int f = 0; f < frames.size(); f++) {
      Progress.checkStop("counting close approaches");
      Frame frame = frames.get(f);
      double length = DoubleStream.of(bondLengths(chains.withPositions(frame.positions()))).sum();
      double volume = Require.positive("the volume of the box", frame.box().volume());
      double others = length * (count - 1) / count / volume;
      for (double r : closestApproaches(frame, topology, range)) {
        densities[Math.min(bins - 1, (int) (r / width))][f] += 2 / (length * width * others);
      }
    }
    return table(
        "r",
        IntStream.range(0, bins).mapToDouble(bin -> (bin + 0.5) * width).toArray(),
        "P/ρ",
        Arrays.stream(densities).map(series -> Averages.mean(series, trajectory)).toList());
  }

  /**
   * ⟨Δd²(t)⟩, the squared distance from the middle bead of an open chain to the contour that the
   * chain had a time t before. Its plateau measures the width of the tube. Columns time, Δd² and
   * error, at lags that double. The error is from the scatter between chains.
   */
  public static Table tubeDisplacement(Trajectory trajectory) {
    Jumps.requireNone(trajectory, "the displacement from a tube");
    Topology topology = chainsOf(trajectory).topology();
    List<Frame> frames = trajectory.frames();
    Require.atLeast("the number of frames", frames.size(), 2);
    double interval = frames.get(1).time() - frames.get(0).time();
    for (int f = 1; f < frames.size(); f++) {
      double gap = frames.get(f).time() - frames.get(f - 1).time();
      if (Math.abs(gap - interval) > 1e-6 * interval) {
        throw new IllegalArgumentException(
            "frame " + f + " comes after " + gap + ", not " + interval + "; give even intervals");
      }
    }
    List<int[]> chains =
        IntStream.range(0, topology.moleculeCount())
            .mapToObj(topology::molecule)
            .filter(beads -> beads.length > 1)
            .toList();
    ChainSize.noticeCopies(trajectory, chains);
    int[] lags = IntStream.iterate(1, lag -> lag < frames.size(), lag -> 2 * lag).toArray();
    return table(
        "time",
        IntStream.of(lags).mapToDouble(lag -> lag * interval).toArray(),
        "Δd²",
        IntStream.of(lags)
            .mapToObj(
                lag ->
                    Uncertainty.mean(
                        chains.stream().mapToDouble(beads -> tube(frames, beads, lag)).toArray()))
            .toList());
  }

  private static double tube(List<Frame> frames, int[] beads, int lag) {
    Progress.checkStop("measuring the tube");
    SegmentPair pair = new SegmentPair();
    int middle = beads[beads.length / 2];
    double sum = 0;
    int origins = 0;
    for (int f = lag; f < frames.size(); f += 1 + (frames.size() - lag) / MOST_ORIGINS) {
      Vectors now = frames.get(f).positions();
      Vectors earlier = frames.get(f - lag).positions();
      double least = Double.POSITIVE_INFINITY;
      for (int k = 1; k < beads.length; k++) {
        pair.set(now, middle, middle, earlier, beads[k - 1], beads[k]);
        least = Math.min(least, pair.distanceSquared());
      }
      sum += least;
      origins++;
    }
    return sum / origins;
  }

  private static Particles chainsOf(Trajectory trajectory) {
    return trajectory
        .particles()
        .filter(particles -> particles.topology().bondCount() > 0)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "the trajectory has no bonds; add them with withParticles(..)"));
  }

  private static Table table(String x, double[] xs, String y, List<Estimate> ys) {
    return Table.create(
        y,
        DoubleColumn.create(x, xs),
        DoubleColumn.create(y, ys.stream().mapToDouble(Estimate::value).toArray()),
        DoubleColumn.create("error", ys.stream().mapToDouble(Estimate::error).toArray()));
  }
}
