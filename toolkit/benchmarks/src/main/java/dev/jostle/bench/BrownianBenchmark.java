package dev.jostle.bench;

import dev.jostle.force.Bonds;
import dev.jostle.integrator.ErmakMcCammon;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.Rpy;
import dev.jostle.model.Solvent;
import dev.jostle.polymer.Chains;
import dev.jostle.sim.Explanation;
import dev.jostle.sim.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;

/** A whole step of a 1000-bead coil with RPY, beside a dense Cholesky step on NumPy's BLAS. */
final class BrownianBenchmark implements Workload {
  private static final int SIZE = 1000;

  @Override
  public void run(Report report) throws IOException {
    var coil = Chains.selfAvoiding(SIZE, 2.1, 2, 1).withRadius(1);
    var system =
        Simulation.of(coil, new Solvent(1 / (6 * Math.PI), 1))
            .force(Bonds.harmonic(100, 2))
            .mobility(Rpy.unbounded().withLanczos(1e-3))
            .integrator(new ErmakMcCammon())
            .timeStep(1e-5);
    Explanation first = system.build().explain();
    Vectors u = first.stage("velocity").vectors();
    Path positions = Files.createTempFile("coil", ".txt");
    try {
      Files.write(
          positions, Arrays.stream(coil.positions().data()).mapToObj(Double::toString).toList());
      Peer numpy = Peer.python("brownian_dense.py", "numpy==2.2.6", "scipy==1.15.3");
      Timing.onOneAndTwoThreads(
          threads -> {
            Report.Row row =
                report.cost(
                    "brownian",
                    SIZE,
                    threads,
                    "ms/step",
                    1e3 * Timing.seconds(system.build()::step));
            Optional<String> output = numpy.run(threads, positions);
            output.ifPresent(
                text -> Peer.requireAgreement("u·u", u.dot(u), Peer.numberAfter("uu", text), 1e-9));
            output.ifPresentOrElse(
                text -> row.beside("NumPy dense step", Peer.numberAfter("step", text)), row::alone);
            output.ifPresent(
                text ->
                    row.beside(
                        "its Cholesky factorisation alone", Peer.numberAfter("factor", text)));
          });
    } finally {
      Files.delete(positions);
    }
  }
}
