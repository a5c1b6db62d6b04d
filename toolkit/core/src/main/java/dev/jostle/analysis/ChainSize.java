package dev.jostle.analysis;

import dev.jostle.analysis.internal.errors.Margins;
import dev.jostle.compute.Progress;
import dev.jostle.math.Estimate;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Copies;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Frame;
import dev.jostle.model.Particles;
import dev.jostle.model.Tabular;
import dev.jostle.model.Topology;
import dev.jostle.model.Trajectory;
import dev.jostle.plot.Plot;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * The size of chains, averaged over the chains and over time. All beads have the same weight, and
 * the ends of a chain are its first and last bead. Positions must keep each chain whole, as those
 * of a simulation do.
 *
 * <p>Errors come from the scatter in time and between chains of the same length and types, so many
 * chains give a sound error even in a run shorter than their relaxation.
 */
public final class ChainSize implements Tabular {
  private final List<Frame> frames;
  private final List<int[]> chains;
  private final Trajectory subject;

  /** Chains of one length and sequence of types have the same number. */
  private final int[] kinds;

  private ChainSize(Trajectory trajectory, List<int[]> chains) {
    frames = trajectory.frames();
    this.chains = chains;
    for (Frame frame : frames) {
      if (!frame.hasSameIds(frames.get(0))) {
        throw new IllegalArgumentException(
            "the frame at step "
                + frame.step()
                + " has other particles than the first; give frames of the same chains");
      }
    }
    subject = trajectory;
    Require.atLeast("the number of frames", frames.size(), 1);
    Map<List<Integer>, Integer> known = new HashMap<>();
    kinds =
        chains.stream()
            .map(chain -> Arrays.stream(chain).mapToObj(frames.get(0)::type).toList())
            .mapToInt(types -> known.computeIfAbsent(types, fresh -> known.size()))
            .toArray();
    noticeCopies(trajectory, chains);
  }

  /** Of each bonded molecule, or of all particles as one chain where no bonds are known. */
  public static ChainSize of(Trajectory trajectory) {
    Topology bonds = trajectory.particles().map(Particles::topology).orElse(null);
    if (bonds == null || bonds.bondCount() == 0) {
      return of(trajectory, particles(trajectory));
    }
    return new ChainSize(
        trajectory,
        IntStream.range(0, bonds.moleculeCount())
            .mapToObj(bonds::molecule)
            .filter(beads -> beads.length > 1)
            .toList());
  }

  /** Of each run of {@code beads} consecutive particles. */
  public static ChainSize of(Trajectory trajectory, int beads) {
    int particles = particles(trajectory);
    if (particles % Require.atLeast("beads", beads, 2) != 0) {
      throw new IllegalArgumentException(
          particles + " particles do not make whole chains of " + beads + " beads");
    }
    return new ChainSize(
        trajectory,
        IntStream.range(0, particles / beads)
            .mapToObj(c -> IntStream.range(c * beads, (c + 1) * beads).toArray())
            .toList());
  }

  /** ⟨Rg²⟩ = ⟨(1/N) Σ |r − r̄|²⟩. */
  public Estimate gyrationSquared() {
    return mean(ChainSize::gyration);
  }

  /** ⟨R²⟩ of the end-to-end vector R. */
  public Estimate endToEndSquared() {
    return mean((r, chain) -> endToEnd(r, chain).normSquared());
  }

  /** Kirkwood's ⟨1/Rh⟩ = ⟨(1/N²) Σ 1/|rᵢ − rⱼ|⟩ over i ≠ j. Costs N² per chain and frame. */
  public Estimate inverseHydrodynamicRadius() {
    return mean(ChainSize::inverseDistances);
  }

  /** ⟨R(t)·R(t + τ)⟩ of the end-to-end vector. */
  public Correlation endToEndCorrelation() {
    Trajectory ends = derived((r, chain) -> List.of(endToEnd(r, chain)));
    return Correlation.auto(ends, Frame::positions, subject);
  }

  /** Columns time, gyrationSquared, endToEndSquared: the mean over the chains in each frame. */
  public Table series() {
    return Table.create(
        "chain size",
        DoubleColumn.create("time", frames.stream().mapToDouble(Frame::time)),
        DoubleColumn.create("gyrationSquared", margins(ChainSize::gyration).series()),
        DoubleColumn.create(
            "endToEndSquared", margins((r, chain) -> endToEnd(r, chain).normSquared()).series()));
  }

  /** Columns quantity, mean, error, for ⟨Rg²⟩ and ⟨R²⟩. */
  @Override
  public Table table() {
    Estimate gyration = gyrationSquared();
    Estimate ends = endToEndSquared();
    return Table.create(
        "chain size",
        StringColumn.create("quantity", "gyrationSquared", "endToEndSquared"),
        DoubleColumn.create("mean", gyration.value(), ends.value()),
        DoubleColumn.create("error", gyration.error(), ends.error()));
  }

  /** Both sizes against time. */
  public Plot plot() {
    return Plot.of(series(), "time", "gyrationSquared")
        .named("Rg²")
        .and("R²", series(), "time", "endToEndSquared")
        .yLabel("squared size");
  }

  List<Frame> frames() {
    return frames;
  }

  /** The beads of each chain. */
  List<int[]> chains() {
    return chains;
  }

  /** The trajectory of some vectors made from each chain, such as its modes. */
  Trajectory derived(BiFunction<Vectors, int[], List<Vec3>> vectors) {
    Trajectory derived = new Trajectory();
    for (Frame frame : frames) {
      Progress.checkStop("the analysis of the chains");
      Vec3[] all =
          chains.stream()
              .flatMap(chain -> vectors.apply(frame.positions(), chain).stream())
              .toArray(Vec3[]::new);
      derived.add(
          new Frame(frame.step(), frame.time(), frame.box(), Vectors.of(all))
              .withJumps(frame.jumps()));
    }
    return derived;
  }

  /** Looks for chains that move alike, or end in the same shape. */
  static void noticeCopies(Trajectory trajectory, List<int[]> chains) {
    List<Frame> frames = trajectory.frames();
    Vectors last = frames.get(frames.size() - 1).positions();
    Copies paths = new Copies();
    Copies shapes = new Copies();
    for (int[] chain : chains) {
      int middle = chain[chain.length / 2];
      paths.add(3, frames.size(), (c, t) -> frames.get(t).positions().get(middle, c));
      shapes.add(3, chain.length, (c, bead) -> last.get(chain[bead], c));
    }
    paths.report(trajectory, "chains");
    shapes.report(trajectory, "chains");
  }

  private static int particles(Trajectory trajectory) {
    Require.atLeast("the number of frames", trajectory.size(), 1);
    return trajectory.frame(0).size();
  }

  /** The data set, about which each notice is given once. */
  Trajectory subject() {
    return subject;
  }

  /** The mean of a measure over the chains and frames. */
  Estimate mean(ToDoubleBiFunction<Vectors, int[]> measure) {
    return margins(measure).mean(subject);
  }

  Margins margins(ToDoubleBiFunction<Vectors, int[]> measure) {
    return Margins.of(
        frames.size(),
        kinds,
        (t, chain) -> measure.applyAsDouble(frames.get(t).positions(), chains.get(chain)));
  }

  private static Vec3 endToEnd(Vectors r, int[] chain) {
    return r.get(chain[chain.length - 1]).minus(r.get(chain[0]));
  }

  private static double gyration(Vectors r, int[] chain) {
    Vec3 first = r.get(chain[0]);
    Vec3 sum = Vec3.ZERO;
    double squares = 0;
    for (int bead : chain) {
      Vec3 offset = r.get(bead).minus(first);
      sum = sum.plus(offset);
      squares += offset.normSquared();
    }
    return (squares - sum.normSquared() / chain.length) / chain.length;
  }

  private static double inverseDistances(Vectors r, int[] chain) {
    Vec3[] beads = Arrays.stream(chain).mapToObj(r::get).toArray(Vec3[]::new);
    double sum = 0;
    for (int i = 0; i < beads.length; i++) {
      for (int j = 0; j < i; j++) {
        sum += 2 / beads[i].minus(beads[j]).norm();
      }
    }
    return sum / beads.length / beads.length;
  }

  @Override
  public String toString() {
    return table().toString();
  }
}
