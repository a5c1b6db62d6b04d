package dev.jostle.neighbors;

import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.neighbors.internal.FoundPairs;
import dev.jostle.neighbors.internal.LayerPairs;

/**
 * Each pair within a cutoff, once, found afresh from cells. This beats a {@link NeighborList} where
 * particles cross much of the cutoff in a few steps, and suits forces that both ends must share.
 *
 * <p>Particles are sorted into slots, layer of cells by layer along z. A layer is one task, and has
 * its pairs with itself and with the next. Sums by slot therefore need two arrays, one for each of
 * those kinds, and no locks. The order of the pairs depends on the positions alone.
 */
public final class CellPairs {
  /** Works on the pairs of one layer at a time. Layers may run at once. */
  public interface Visitor {
    /** Called before the batches of a layer, whose particles have the slots in this range. */
    void begin(int layer, int from, int to, int nextFrom, int nextTo);

    void visit(int layer, PairBatch pairs);
  }

  private static final ThreadLocal<PairBatch> BATCHES = ThreadLocal.withInitial(PairBatch::new);

  private final LayerPairs search;
  private final LayerPairs.Visitor relay = new Relay();
  private Visitor visitor;

  public CellPairs(int size, Box box, double cutoff) {
    search = new LayerPairs(size, box, cutoff);
  }

  /** Sorts the particles at these unwrapped positions into slots. */
  public void sort(Vectors positions, Box box) {
    search.sort(positions, box);
  }

  /** The number of layers after the last {@link #sort}. */
  public int layers() {
    return search.layers();
  }

  /** The particle in each slot; not a copy. */
  public int[] order() {
    return search.order();
  }

  /** The slot of each particle; not a copy. */
  public int[] slots() {
    return search.slots();
  }

  /** The slot that an entry of {@link PairBatch#second()} stands for, found without a branch. */
  public int slot(int second) {
    return search.slot(second);
  }

  public void forEach(Visitor visitor) {
    this.visitor = visitor;
    search.forEach(relay);
  }

  private final class Relay implements LayerPairs.Visitor {
    @Override
    public void begin(int layer, int from, int to, int nextFrom, int nextTo) {
      visitor.begin(layer, from, to, nextFrom, nextTo);
    }

    @Override
    public void visit(int layer, FoundPairs pairs) {
      PairBatch batch = BATCHES.get();
      batch.found = pairs;
      visitor.visit(layer, batch);
    }
  }
}
