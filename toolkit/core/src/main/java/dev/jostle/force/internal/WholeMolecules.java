package dev.jostle.force.internal;

import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Topology;
import dev.jostle.neighbors.internal.NearestImage;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Setup;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/** Puts the pieces of wrapped molecules side by side, by moving them to periodic images. */
final class WholeMolecules {
  private WholeMolecules() {}

  /**
   * Moves pieces until the wrapped bonds are short, and returns those that stay wrapped as they
   * close a loop. The piece with a molecule's first particle stays where it is.
   *
   * @param staysPut whether only to find the loops, in molecules that are whole already
   */
  static BitSet join(Setup setup, BitSet wrapped, boolean staysPut) {
    Particles particles = setup.particles();
    Topology topology = particles.topology();
    Vectors x = particles.positions();
    Configuration start = new Configuration(setup);
    Box box = start.box();
    List<List<Integer>> bondsOf =
        Stream.<List<Integer>>generate(ArrayList::new).limit(x.size()).toList();
    for (int b = 0; b < topology.bondCount(); b++) {
      bondsOf.get(topology.bond(b, 0)).add(b);
      bondsOf.get(topology.bond(b, 1)).add(b);
    }
    Vec3[] shifts = new Vec3[x.size()];
    Deque<Reached> queue = new ArrayDeque<>();
    for (int first = 0; first < x.size(); first++) {
      for (queue.add(new Reached(first, Vec3.ZERO)); !queue.isEmpty(); ) {
        Reached at = queue.removeFirst();
        if (shifts[at.particle] != null) {
          continue;
        }
        shifts[at.particle] = at.shift;
        for (int b : bondsOf.get(at.particle)) {
          int other = topology.bond(b, 0) + topology.bond(b, 1) - at.particle;
          // A whole piece is reached before any wrapped bond is followed, so none is torn.
          if (wrapped.get(b)) {
            Vec3 direct = x.get(other).minus(x.get(at.particle));
            queue.addLast(
                new Reached(other, at.shift.plus(box.nearestImage(direct).minus(direct))));
          } else {
            queue.addFirst(new Reached(other, at.shift));
          }
        }
      }
    }
    double half = NearestImage.shortestPeriod(box) / 2;
    BitSet closing = new BitSet();
    for (int b = wrapped.nextSetBit(0); b >= 0; b = wrapped.nextSetBit(b + 1)) {
      int i = topology.bond(b, 0);
      int j = topology.bond(b, 1);
      Vec3 joined = x.get(j).plus(shifts[j]).minus(x.get(i).plus(shifts[i]));
      closing.set(b, box.nearestImage(joined).minus(joined).norm() > half);
    }
    for (int i = 0; !staysPut && i < x.size(); i++) {
      if (shifts[i].norm() > half) {
        Vec3 from = x.get(i);
        x.set(i, from.plus(shifts[i]));
        if (particles.velocity(i).norm() > 0) {
          Vec3 own = particles.velocity(i).minus(setup.ambient().velocity(from, start.time()));
          particles.velocities().set(i, own.plus(setup.ambient().velocity(x.get(i), start.time())));
        }
      }
    }
    return closing;
  }

  private record Reached(int particle, Vec3 shift) {}
}
