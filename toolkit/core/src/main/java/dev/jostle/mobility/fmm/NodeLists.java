package dev.jostle.mobility.fmm;

import java.util.Arrays;

/** A list of nodes for each node of a tree, filled in the order of the nodes. */
final class NodeLists {
  private int[] ends = new int[16];
  private int[] entries = new int[16];
  private int lists;
  private int size;

  void clear() {
    lists = 0;
    size = 0;
  }

  /** Appends to the list that is being filled. */
  void add(int entry) {
    if (size == entries.length) {
      entries = Arrays.copyOf(entries, 2 * size);
    }
    entries[size++] = entry;
  }

  /** Ends the list that is being filled, and begins that of the next node. */
  void next() {
    if (++lists == ends.length) {
      ends = Arrays.copyOf(ends, 2 * lists);
    }
    ends[lists] = size;
  }

  int start(int node) {
    return ends[node];
  }

  int end(int node) {
    return ends[node + 1];
  }

  int get(int position) {
    return entries[position];
  }

  /** The length of all lists together. */
  int size() {
    return size;
  }
}
