package dev.jostle.model;

import dev.jostle.math.internal.Require;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Which particles are bonded, and what follows from that: an angle wherever two bonds share a
 * particle, unless the angles are named, and a molecule for each connected set. Bonds and angles
 * have types, which are 0 until set. Immutable.
 */
public final class Topology implements Serializable {
  private static final long serialVersionUID = 1;

  private final int[] bonds;
  private final int[] angles;
  private final int[] bondTypes;
  private final int[] angleTypes;
  private final int[] moleculeOf;
  private final int[] members;
  private final int[] firstMember;

  /** A topology of {@code particles} particles with bonds {i, j}. */
  public Topology(int particles, int[][] pairs) {
    bonds = flatten(particles, pairs);
    angles = findAngles(particles);
    bondTypes = new int[bondCount()];
    angleTypes = new int[angleCount()];
    moleculeOf = findMolecules(particles);
    firstMember = new int[Arrays.stream(moleculeOf).max().orElse(-1) + 2];
    for (int molecule : moleculeOf) {
      firstMember[molecule + 1]++;
    }
    Arrays.parallelPrefix(firstMember, Integer::sum);
    members = new int[particles];
    int[] next = firstMember.clone();
    for (int i = 0; i < particles; i++) {
      members[next[moleculeOf[i]]++] = i;
    }
  }

  private Topology(Topology bonded, int[] angles, int[] bondTypes, int[] angleTypes) {
    bonds = bonded.bonds;
    moleculeOf = bonded.moleculeOf;
    members = bonded.members;
    firstMember = bonded.firstMember;
    this.angles = angles;
    this.bondTypes = bondTypes;
    this.angleTypes = angleTypes;
  }

  /** The parts one after another, each with its own bonds, angles and types. */
  static Topology joined(List<Topology> parts) {
    List<int[]> pairs = new ArrayList<>();
    IntStream.Builder corners = IntStream.builder();
    int offset = 0;
    for (Topology part : parts) {
      for (int[] bond : part.bonds()) {
        pairs.add(new int[] {offset + bond[0], offset + bond[1]});
      }
      for (int corner : part.angles) {
        corners.add(offset + corner);
      }
      offset += part.size();
    }
    return new Topology(
        new Topology(offset, pairs.toArray(int[][]::new)),
        corners.build().toArray(),
        parts.stream().flatMapToInt(part -> Arrays.stream(part.bondTypes)).toArray(),
        parts.stream().flatMapToInt(part -> Arrays.stream(part.angleTypes)).toArray());
  }

  /** With these angles {i, apex, k}, all of type 0, instead of one at every pair of bonds. */
  public Topology withAngles(int[][] triples) {
    for (int[] angle : triples) {
      if (angle.length != 3
          || Arrays.stream(angle).filter(i -> i >= 0 && i < size()).distinct().count() < 3) {
        throw new IllegalArgumentException(
            "an angle is "
                + Arrays.toString(angle)
                + "; give three different particles from 0 to "
                + (size() - 1));
      }
    }
    int[] flat = Arrays.stream(triples).flatMapToInt(Arrays::stream).toArray();
    return new Topology(this, flat, bondTypes, new int[triples.length]);
  }

  /** With a type for each bond. */
  public Topology withBondTypes(int... types) {
    return new Topology(this, angles, oneEach(types, bondCount(), "bonds"), angleTypes);
  }

  /** With a type for each angle. */
  public Topology withAngleTypes(int... types) {
    return new Topology(this, angles, bondTypes, oneEach(types, angleCount(), "angles"));
  }

  public int bondType(int bond) {
    return bondTypes[bond];
  }

  public int angleType(int angle) {
    return angleTypes[angle];
  }

  /** The number of particles. */
  int size() {
    return moleculeOf.length;
  }

  /** Consecutive runs of {@code length} particles, each an open chain or a closed ring. */
  static Topology chains(int particles, int length, boolean closed) {
    Require.atLeast(
        "the number of beads in a " + (closed ? "ring" : "chain"), length, closed ? 3 : 1);
    if (particles % length != 0) {
      throw new IllegalArgumentException(
          particles + " particles do not make whole chains of " + length + " beads");
    }
    List<int[]> pairs = new ArrayList<>();
    for (int i = 0; i < particles; i++) {
      if ((i + 1) % length != 0) {
        pairs.add(new int[] {i, i + 1});
      } else if (closed) {
        pairs.add(new int[] {i, i + 1 - length});
      }
    }
    return new Topology(particles, pairs.toArray(int[][]::new));
  }

  public int bondCount() {
    return bonds.length / 2;
  }

  /** The particle at end 0 or 1 of a bond. */
  public int bond(int bond, int end) {
    return bonds[2 * bond + end];
  }

  /** All bonds as rows {i, j}. */
  public int[][] bonds() {
    int[][] pairs = new int[bondCount()][];
    Arrays.setAll(pairs, b -> new int[] {bond(b, 0), bond(b, 1)});
    return pairs;
  }

  public int angleCount() {
    return angles.length / 3;
  }

  /** The particle at corner 0, 1 or 2 of an angle; corner 1 is the apex. */
  public int angle(int angle, int corner) {
    return angles[3 * angle + corner];
  }

  /** The number of molecules. A particle without bonds is a molecule of its own. */
  public int moleculeCount() {
    return firstMember.length - 1;
  }

  /** Molecules are numbered in the order of their first particles. */
  public int moleculeOf(int particle) {
    return moleculeOf[particle];
  }

  /** The particles of a molecule, in ascending order. */
  public int[] molecule(int molecule) {
    return Arrays.copyOfRange(members, firstMember[molecule], firstMember[molecule + 1]);
  }

  private static int[] oneEach(int[] types, int count, String what) {
    if (types.length != count) {
      throw new IllegalArgumentException(
          types.length + " types for " + count + " " + what + "; give one for each");
    }
    Arrays.stream(types).forEach(type -> Require.atLeast("a type", type, 0));
    return types.clone();
  }

  private static int[] flatten(int particles, int[][] pairs) {
    int[] flat = new int[2 * pairs.length];
    Set<Long> seen = new HashSet<>();
    for (int b = 0; b < pairs.length; b++) {
      int[] pair = pairs[b];
      int low = pair.length == 2 ? Math.min(pair[0], pair[1]) : -1;
      int high = pair.length == 2 ? Math.max(pair[0], pair[1]) : -1;
      if (low < 0 || high >= particles || low == high) {
        throw new IllegalArgumentException(
            "bond "
                + b
                + " is "
                + Arrays.toString(pair)
                + "; give two different particles from 0 to "
                + (particles - 1));
      }
      if (!seen.add((long) low * particles + high)) {
        throw new IllegalArgumentException(
            "bond " + b + " joins " + low + " and " + high + " a second time; remove it");
      }
      flat[2 * b] = pair[0];
      flat[2 * b + 1] = pair[1];
    }
    return flat;
  }

  private int[] findAngles(int particles) {
    int[] start = new int[particles + 1];
    for (int particle : bonds) {
      start[particle + 1]++;
    }
    int count = 0;
    for (int i = 0; i < particles; i++) {
      count += start[i + 1] * (start[i + 1] - 1) / 2;
      start[i + 1] += start[i];
    }
    int[] partners = new int[bonds.length];
    int[] next = start.clone();
    for (int k = 0; k < bonds.length; k++) {
      partners[next[bonds[k]]++] = bonds[k ^ 1];
    }
    int[] found = new int[3 * count];
    int filled = 0;
    for (int apex = 0; apex < particles; apex++) {
      for (int p = start[apex]; p < start[apex + 1]; p++) {
        for (int q = p + 1; q < start[apex + 1]; q++) {
          found[filled++] = partners[p];
          found[filled++] = apex;
          found[filled++] = partners[q];
        }
      }
    }
    return found;
  }

  private int[] findMolecules(int particles) {
    int[] parent = new int[particles];
    Arrays.setAll(parent, i -> i);
    for (int b = 0; b < bondCount(); b++) {
      int p = root(parent, bond(b, 0));
      int q = root(parent, bond(b, 1));
      parent[Math.max(p, q)] = Math.min(p, q);
    }
    int[] molecule = new int[particles];
    int count = 0;
    for (int i = 0; i < particles; i++) {
      molecule[i] = parent[i] == i ? count++ : molecule[parent[i]];
    }
    return molecule;
  }

  private static int root(int[] parent, int particle) {
    int i = particle;
    while (parent[i] != i) {
      parent[i] = parent[parent[i]];
      i = parent[i];
    }
    return i;
  }
}
