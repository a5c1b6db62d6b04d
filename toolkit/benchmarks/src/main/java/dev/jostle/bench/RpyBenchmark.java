package dev.jostle.bench;

import dev.jostle.math.Vectors;
import dev.jostle.mobility.Rpy;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Simulation;
import java.util.Optional;

/** The direct RPY product beside vectorised C, on the same spheres and forces. */
final class RpyBenchmark implements Workload {
  private static final int SIZE = 4096;
  private static final double VOLUME_FRACTION = 0.1;

  /** The state of C's drand48 after srand48(1). */
  private long state = 1L << 16 | 0x330E;

  @Override
  public void run(Report report) {
    var x = new Vectors(SIZE);
    var f = new Vectors(SIZE);
    var u = new Vectors(SIZE);
    double side = Math.cbrt(SIZE * 4 * Math.PI / 3 / VOLUME_FRACTION);
    for (int k = 0; k < 3 * SIZE; k++) {
      x.data()[k] = side * drand48();
      f.data()[k] = drand48() - 0.5;
    }
    var solvent = new Solvent(1 / (6 * Math.PI), 1);
    Mobility.Operator rpy =
        Simulation.of(Particles.at(x).withRadius(1), solvent)
            .mobility(Rpy.unbounded())
            .setup()
            .mobility();
    Peer c = Peer.c("rpy_direct.c");

    Timing.onOneAndTwoThreads(
        threads -> {
          double rate = 1e-6 * SIZE * SIZE / Timing.seconds(2, () -> rpy.apply(x, f, u));
          Report.Row row = report.rate("rpy", SIZE, threads, "Mpairs/s", rate);
          Optional<String> output = c.run(threads, SIZE);
          output.ifPresentOrElse(
              text -> {
                Peer.requireAgreement("f·u", f.dot(u), Peer.numberAfter("fu", text), 1e-10);
                Peer.requireAgreement("u·u", u.dot(u), Peer.numberAfter("uu", text), 1e-10);
                row.beside("rpy_direct.c", Peer.numberAfter("Mpairs/s", text));
              },
              row::alone);
        });
  }

  private double drand48() {
    state = (0x5DEECE66DL * state + 0xB) & (1L << 48) - 1;
    return state * 0x1p-48;
  }
}
