package dev.jostle.mobility.lubrication;

import dev.jostle.neighbors.internal.PairFilter;
import dev.jostle.neighbors.internal.PartnerList;
import java.util.Arrays;

/**
 * The reverse Cuthill-McKee order of the particles, which keeps coupled ones close in a matrix. It
 * improves an incomplete factor, and the use of the cache.
 */
final class BandOrdering {
  private final int size;
  private final int[] order;
  private final int[] ranks;
  private final int[] starts;

  /** Degree and index in one number, so that sorting them breaks ties in a fixed way. */
  private final long[] queue;

  private int[] links = new int[0];

  /** At first the natural order. */
  BandOrdering(int size) {
    this.size = size;
    order = new int[size];
    Arrays.setAll(order, i -> i);
    ranks = order.clone();
    starts = new int[size + 1];
    queue = new long[size];
  }

  int particle(int rank) {
    return order[rank];
  }

  int rank(int particle) {
    return ranks[particle];
  }

  /** Orders by the listed pairs that pass a test. */
  void arrange(PartnerList list, PairFilter coupled) {
    int sparsest = 0;
    for (int i = 0, count = 0; i < size; i++) {
      if (links.length < count + list.end(i) - list.start(i)) {
        links = Arrays.copyOf(links, 2 * (count + list.end(i) - list.start(i)));
      }
      for (int k = list.start(i); k < list.end(i); k++) {
        links[count] = list.partners(i)[k];
        count += coupled.includes(i, links[count]) ? 1 : 0;
      }
      starts[i + 1] = count;
      sparsest = key(i) < key(sparsest) ? i : sparsest;
    }
    Arrays.fill(ranks, -1);
    int placed = spread(sparsest, 0);
    for (int root = 0; root < size; root++) {
      placed = ranks[root] < 0 ? spread(root, placed) : placed;
    }
    for (int rank = 0; rank < size; rank++) {
      order[rank] = (int) queue[size - 1 - rank];
      ranks[order[rank]] = rank;
    }
  }

  /** Copies vectors, laid out by component, from the particles' order to this one. */
  void gather(double[] byParticle, double[] byRank) {
    for (int at = 0; at < 3 * size; at += size) {
      for (int rank = 0; rank < size; rank++) {
        byRank[at + rank] = byParticle[at + order[rank]];
      }
    }
  }

  void scatter(double[] byRank, double[] byParticle) {
    for (int at = 0; at < 3 * size; at += size) {
      for (int rank = 0; rank < size; rank++) {
        byParticle[at + order[rank]] = byRank[at + rank];
      }
    }
  }

  /** Queues the cluster of a particle breadth first, and returns the new end of the queue. */
  private int spread(int root, int head) {
    int tail = head;
    ranks[root] = 0;
    queue[tail++] = key(root);
    for (; head < tail; head++) {
      int i = (int) queue[head];
      int from = tail;
      for (int k = starts[i]; k < starts[i + 1]; k++) {
        if (ranks[links[k]] < 0) {
          ranks[links[k]] = 0;
          queue[tail++] = key(links[k]);
        }
      }
      Arrays.sort(queue, from, tail);
    }
    return tail;
  }

  private long key(int i) {
    return (long) (starts[i + 1] - starts[i]) << 32 | i;
  }
}
