package dev.jostle.opencl;

import dev.jostle.model.Particles;
import dev.jostle.model.Topology;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A list of numbers for each particle: those of i run from starts[i] to starts[i + 1]. */
record ParticleLists(DeviceArray starts, DeviceArray entries) {
  /** The particles that each is bonded to. */
  static ParticleLists ofPartners(Session session, Particles particles) {
    IntStream.Builder[] lists = empty(particles);
    for (int[] bond : particles.topology().bonds()) {
      lists[bond[0]].add(bond[1]);
      lists[bond[1]].add(bond[0]);
    }
    return of(session, lists);
  }

  /** The three corners of every angle that each is a corner of. */
  static ParticleLists ofAngles(Session session, Particles particles) {
    IntStream.Builder[] lists = empty(particles);
    Topology topology = particles.topology();
    for (int a = 0; a < topology.angleCount(); a++) {
      for (int corner = 0; corner < 3; corner++) {
        lists[topology.angle(a, corner)]
            .add(topology.angle(a, 0))
            .add(topology.angle(a, 1))
            .add(topology.angle(a, 2));
      }
    }
    return of(session, lists);
  }

  private static IntStream.Builder[] empty(Particles particles) {
    return Stream.generate(IntStream::builder)
        .limit(particles.size())
        .toArray(IntStream.Builder[]::new);
  }

  private static ParticleLists of(Session session, IntStream.Builder[] lists) {
    int[] starts = new int[lists.length + 1];
    IntStream.Builder all = IntStream.builder();
    for (int i = 0; i < lists.length; i++) {
      int[] list = lists[i].build().toArray();
      Arrays.stream(list).forEach(all);
      starts[i + 1] = starts[i] + list.length;
    }
    return new ParticleLists(session.ints(starts), session.ints(all.build().toArray()));
  }
}
