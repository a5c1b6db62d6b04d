package dev.jostle.bench;

import dev.jostle.math.Vectors;
import dev.jostle.mobility.Rpy;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.model.Suspensions;
import dev.jostle.random.Noise;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Simulation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The product above a wall beside pystokes and vectorised C, on the same spheres and forces. */
final class WallBenchmark implements Workload {
  private static final int SIZE = 4096;

  /** The pair tensor of pystokes has only some of the wall's terms in the radius. */
  private static final double PYSTOKES_DIFFERS = 0.02;

  private final Particles spheres = Suspensions.random(SIZE, 1, Box.slit(150, 150, 8), 1);
  private final Vectors forces = Noise.of(2).gaussian(new Vectors(SIZE));
  private final Vectors velocities = new Vectors(SIZE);

  @Override
  public void run(Report report) {
    Mobility.Operator wall =
        Simulation.of(spheres, new Solvent(1 / (8 * Math.PI), 1))
            .box(Box.aboveWall())
            .mobility(Rpy.aboveWall())
            .setup()
            .mobility();
    Peer pystokes = Peer.python("wall_pystokes.py", "pystokes==2.3.2");
    Peer c = Peer.c("wall_direct.c");
    Path input = write();
    Timing.onOneAndTwoThreads(
        threads -> {
          double seconds =
              Timing.seconds(2, () -> wall.apply(spheres.positions(), forces, velocities));
          double rate = 1e-6 * SIZE * SIZE / seconds;
          compare(
              report.rate("wall", SIZE, threads, "Mpairs/s", rate),
              "pystokes",
              pystokes.run(threads, input),
              PYSTOKES_DIFFERS);
          compare(
              report.rate("wall", SIZE, threads, "Mpairs/s", rate),
              "wall_direct.c",
              c.run(threads, input, SIZE),
              1e-10);
        });
  }

  private void compare(Report.Row row, String peer, Optional<String> output, double tolerance) {
    output.ifPresentOrElse(
        text -> {
          Peer.requireAgreement(
              "f·u", forces.dot(velocities), Peer.numberAfter("fu", text), tolerance);
          Peer.requireAgreement(
              "u·u", velocities.dot(velocities), Peer.numberAfter("uu", text), tolerance);
          row.beside(peer, Peer.numberAfter("Mpairs/s", text));
        },
        row::alone);
  }

  private Path write() {
    ByteBuffer bytes = ByteBuffer.allocate(6 * SIZE * Double.BYTES);
    bytes.asDoubleBuffer().put(spheres.positions().data()).put(forces.data());
    try {
      Path file = Files.createTempFile("jostle-wall", ".bin");
      file.toFile().deleteOnExit();
      return Files.write(file, bytes.array());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
