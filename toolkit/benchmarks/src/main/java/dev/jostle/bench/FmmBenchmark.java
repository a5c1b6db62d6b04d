package dev.jostle.bench;

import dev.jostle.math.Vectors;
import dev.jostle.mobility.Rpy;
import dev.jostle.model.Box;
import dev.jostle.sim.Mobility;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalDouble;

/**
 * The multipole product beside fmm3dpy, trees included, with the measured error of both. The peer
 * is asked for a digit less than it has to deliver, since it overshoots. Its wheel has one thread.
 */
final class FmmBenchmark implements Workload {
  private static final int SIZE = 100_000;

  private final LargeSuspension system = new LargeSuspension(SIZE);
  private final Peer peer = Peer.python("fmm3d_rpy.py", "fmm3dpy==2.1.0", "numpy==2.4.6");

  @Override
  public void run(Report report) throws IOException {
    for (int digits : new int[] {3, 6}) {
      String name = "fmm " + digits + " digits";
      double limit = Math.pow(10, -digits);
      Vectors theirs = new Vectors(SIZE);
      OptionalDouble peerSeconds = runPeer(10 * limit, theirs);
      Mobility.Operator fmm = system.bind(Rpy.multipole(digits), Box.open());
      Timing.onOneAndTwoThreads(
          threads ->
              report
                  .cost(name, SIZE, threads, "s", Timing.seconds(() -> system.moveAndApply(fmm)))
                  .beside("fmm3dpy", threads == 1 ? peerSeconds : OptionalDouble.empty()));
      double error = system.error(system.u);
      LargeSuspension.requireError(name, error, limit);
      OptionalDouble peerError = peerSeconds.stream().map(s -> system.error(theirs)).findFirst();
      peerError.ifPresent(e -> LargeSuspension.requireError("fmm3dpy", e, limit));
      report.cost(name, SIZE, 1, "relative error", error).beside("fmm3dpy", peerError);
    }
  }

  private OptionalDouble runPeer(double eps, Vectors velocities) throws IOException {
    Path file = Files.createTempFile("fmm", ".bin");
    try {
      ByteBuffer input = ByteBuffer.allocate(6 * SIZE * Double.BYTES);
      input.asDoubleBuffer().put(system.x.data()).put(system.f.data());
      Files.write(file, input.array());
      OptionalDouble seconds = peer.measure(1, file, file, eps);
      ByteBuffer.wrap(Files.readAllBytes(file)).asDoubleBuffer().get(velocities.data());
      return seconds;
    } finally {
      Files.delete(file);
    }
  }
}
