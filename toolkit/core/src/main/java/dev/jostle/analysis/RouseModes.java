package dev.jostle.analysis;

import dev.jostle.math.Estimate;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Frame;
import dev.jostle.model.Tabular;
import dev.jostle.model.Trajectory;
import dev.jostle.plot.Plot;
import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/**
 * The modes X_p = (1/N) Σ r_n cos[pπ(n + ½)/N] of linear chains of N beads, n = 0 … N − 1. Mode 0
 * is the centre. Chains are found as by {@link ChainSize}, and results are averaged over them.
 */
public final class RouseModes implements Tabular {
  private static final int TABULATED = 20;

  private final ChainSize chains;

  private RouseModes(ChainSize chains) {
    this.chains = chains;
  }

  public static RouseModes of(Trajectory trajectory) {
    return new RouseModes(ChainSize.of(trajectory));
  }

  /** Of each run of {@code beads} consecutive particles. */
  public static RouseModes of(Trajectory trajectory, int beads) {
    return new RouseModes(ChainSize.of(trajectory, beads));
  }

  /** The path of X_p, as one particle per chain. */
  public Trajectory amplitudes(int mode) {
    requireMode(chains, mode, 0);
    return chains.derived((r, chain) -> List.of(amplitude(r, chain, mode)));
  }

  /** ⟨X_p²⟩. */
  public Estimate meanSquare(int mode) {
    requireMode(chains, mode, 1);
    return chains.mean((r, chain) -> amplitude(r, chain, mode).normSquared());
  }

  /** ⟨X_p(t)·X_p(t + τ)⟩ / ⟨X_p²⟩. Its {@code decayTime} is the mode's relaxation time. */
  public Correlation correlation(int mode) {
    requireMode(chains, mode, 1);
    return Correlation.auto(amplitudes(mode), Frame::positions, chains.subject()).normalized();
  }

  /** g₁: the mean square displacement of the middle {@code beads} beads of each chain. */
  public Msd middleMsd(int beads) {
    return Msd.of(middle(beads, 0));
  }

  /** g₂: the same, seen from the chain's centre. It levels off at the longest relaxation time. */
  public Msd middleMsdAboutCenter(int beads) {
    return Msd.of(middle(beads, 1));
  }

  /** g₃: the mean square displacement of the centre. */
  public Msd centerMsd() {
    return Msd.of(amplitudes(0));
  }

  /** Columns mode, meanSquare, error, for the first 20 modes at most. */
  @Override
  public Table table() {
    int[] modes = IntStream.range(1, Math.min(TABULATED + 1, shortest(chains))).toArray();
    List<Estimate> squares = IntStream.of(modes).mapToObj(this::meanSquare).toList();
    return Table.create(
        "Rouse modes",
        IntColumn.create("mode", modes),
        DoubleColumn.create("meanSquare", squares.stream().mapToDouble(Estimate::value)),
        DoubleColumn.create("error", squares.stream().mapToDouble(Estimate::error)));
  }

  /** The {@link #table()} on logarithmic axes. */
  public Plot plot() {
    return Plot.of(table(), "mode", "meanSquare", "error").points().logLog();
  }

  @Override
  public String toString() {
    return table().toString();
  }

  static void requireMode(ChainSize chains, int mode, int least) {
    Require.between("mode", mode, least, shortest(chains) - 1);
  }

  /** The weight of bead n in a mode. */
  static double weight(int mode, int n, int beads) {
    return Math.cos(mode * Math.PI * (n + 0.5) / beads) / beads;
  }

  static Vec3 amplitude(Vectors r, int[] chain, int mode) {
    Vec3 sum = Vec3.ZERO;
    for (int n = 0; n < chain.length; n++) {
      sum = sum.plus(r.get(chain[n]).times(weight(mode, n, chain.length)));
    }
    return sum;
  }

  private Trajectory middle(int beads, double centering) {
    Require.between("beads", beads, 1, shortest(chains));
    return chains.derived(
        (r, chain) -> {
          Vec3 origin = amplitude(r, chain, 0).times(centering);
          int first = (chain.length - beads) / 2;
          return IntStream.range(first, first + beads)
              .mapToObj(n -> r.get(chain[n]).minus(origin))
              .toList();
        });
  }

  private static int shortest(ChainSize chains) {
    return chains.chains().stream().mapToInt(chain -> chain.length).min().orElse(0);
  }
}
