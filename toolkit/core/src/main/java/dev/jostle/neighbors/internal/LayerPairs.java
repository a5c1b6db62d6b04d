package dev.jostle.neighbors.internal;

import dev.jostle.compute.Threads;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import java.util.function.IntConsumer;

/** The search for each pair within a cutoff, once, with a task for each layer of {@link Cells}. */
public final class LayerPairs {
  /** Works on the pairs of one layer at a time. Layers may run at once. */
  public interface Visitor {
    /** Called before the batches of a layer, whose particles have the slots in this range. */
    void begin(int layer, int from, int to, int nextFrom, int nextTo);

    void visit(int layer, FoundPairs pairs);
  }

  private static final int BATCH = 256;
  private static final int FEWEST_FOR_THREADS = 1500;
  private static final ThreadLocal<HalfShell> SHELLS = ThreadLocal.withInitial(HalfShell::new);

  private final int size;
  private final double cutoff;
  private final Cells grid;
  private final IntConsumer task = this::visitLayer;
  private Visitor visitor;

  public LayerPairs(int size, Box box, double cutoff) {
    this.size = size;
    this.cutoff = cutoff;
    grid = new Cells(size, cutoff);
    NearestImage.longestRange(box, cutoff);
  }

  /** Sorts the particles at these unwrapped positions into slots. */
  public void sort(Vectors positions, Box box) {
    grid.sort(positions, box);
  }

  /** The number of layers after the last {@link #sort}. */
  public int layers() {
    return grid.count(2);
  }

  /** The particle in each slot; not a copy. */
  public int[] order() {
    return grid.order();
  }

  /** The slot of each particle; not a copy. */
  public int[] slots() {
    return grid.slots();
  }

  /** The slot that an entry of {@link FoundPairs#second()} stands for, found without a branch. */
  public int slot(int second) {
    return second - (size & ((size - 1 - second) >> 31));
  }

  public void forEach(Visitor visitor) {
    this.visitor = visitor;
    if (size >= FEWEST_FOR_THREADS) {
      Threads.run(layers(), task);
    } else {
      for (int layer = 0; layer < layers(); layer++) {
        visitLayer(layer);
      }
    }
  }

  private void visitLayer(int layer) {
    int[] starts = grid.starts();
    int nx = grid.count(0);
    int cells = nx * grid.count(1);
    int next = (layer + 1) % layers();
    visitor.begin(
        layer,
        starts[layer * cells],
        starts[(layer + 1) * cells],
        starts[next * cells],
        starts[(next + 1) * cells]);
    HalfShell shell = SHELLS.get();
    shell.batch.count = 0;
    for (int row = 0; row < grid.count(1); row++) {
      if (starts[layer * cells + row * nx] < starts[layer * cells + (row + 1) * nx]) {
        shell.addPairs(grid, row, layer, cutoff * cutoff);
      }
      if (shell.batch.count >= BATCH || row == grid.count(1) - 1) {
        visitor.visit(layer, shell.batch);
        shell.batch.count = 0;
      }
    }
  }
}
