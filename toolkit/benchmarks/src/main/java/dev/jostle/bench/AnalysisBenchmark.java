package dev.jostle.bench;

import dev.jostle.analysis.Msd;
import dev.jostle.compute.Threads;
import dev.jostle.io.TrajectoryFile;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.Frame;
import dev.jostle.model.Trajectory;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;

/**
 * The MSD of 1000 particles over 10,000 frames beside freud, and reading a 200 MB dump beside
 * MDAnalysis. Both peers use one thread. Jostle's MSD includes the errors, which freud lacks, and
 * is in double precision where freud is in single.
 */
final class AnalysisBenchmark implements Workload {
  private static final int PARTICLES = 1000;
  private static final int FRAMES = 10_000;
  private static final int ATOMS = 10_000;
  private static final long DUMP_BYTES = 200_000_000;

  private final SplittableRandom random = new SplittableRandom(7);
  private double check;

  @Override
  public void run(Report report) throws IOException {
    Peer peer =
        Peer.python("analysis.py", "freud-analysis==3.4.0", "MDAnalysis==2.11.0", "scipy==1.17.1");
    Path file = Files.createTempFile("jostle", ".bench");
    int threads = Threads.use(1);
    try {
      msd(report, peer, file);
      writeDump(file);
      double seconds = time(() -> firstCoordinates(file));
      finish(
          report.cost("analysis-dump", DUMP_BYTES, 1, "s", seconds),
          "MDAnalysis",
          1e-6,
          peer,
          "dump",
          file);
    } finally {
      Threads.use(threads);
      Files.delete(file);
    }
  }

  private void msd(Report report, Peer peer, Path file) throws IOException {
    Trajectory path = walk(file);
    double seconds = time(() -> Msd.of(path).table().doubleColumn("msd").getDouble(100));
    finish(
        report.cost("analysis-msd", PARTICLES, 1, "s", seconds),
        "freud",
        1e-3,
        peer,
        "msd",
        file,
        FRAMES);
  }

  private double time(DoubleSupplier work) {
    return Timing.seconds(2, () -> check = work.getAsDouble());
  }

  private void finish(
      Report.Row row, String name, double tolerance, Peer peer, Object... arguments) {
    peer.run(1, arguments)
        .ifPresentOrElse(
            output -> {
              Peer.requireAgreement(
                  "the check value", check, Peer.numberAfter("check", output), tolerance);
              row.beside(name, Peer.numberAfter("seconds", output));
            },
            row::alone);
  }

  private static double firstCoordinates(Path dump) {
    double[] sum = {0};
    TrajectoryFile.at(dump).forEach(frame -> sum[0] += frame.positions().x(0));
    return sum[0];
  }

  /** Random walks, which also go to a file as raw doubles. */
  private Trajectory walk(Path file) throws IOException {
    Trajectory path = new Trajectory();
    double[] r = new double[3 * PARTICLES];
    byte[] bytes = new byte[8 * r.length];
    try (OutputStream out = Files.newOutputStream(file)) {
      for (int k = 0; k < FRAMES; k++) {
        for (int c = 0; c < r.length; c++) {
          r[c] += random.nextDouble(-0.3, 0.3);
        }
        path.add(new Frame(k, k, Box.open(), Vectors.wrap(r.clone())));
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().put(r);
        out.write(bytes);
      }
    }
    return path;
  }

  /** Unsorted ids, image flags and about six digits, as LAMMPS writes by default. */
  private void writeDump(Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      for (long step = 0, bytes = 0; bytes < DUMP_BYTES; step += 100) {
        StringBuilder text = new StringBuilder("ITEM: TIMESTEP\n" + step);
        text.append("\nITEM: NUMBER OF ATOMS\n" + ATOMS + "\nITEM: BOX BOUNDS pp pp pp\n");
        text.append("0 40\n0 40\n0 40\nITEM: ATOMS id type x y z ix iy iz\n");
        for (int row = 0; row < ATOMS; row++) {
          text.append((row * 7919L + step) % ATOMS + 1).append(" 1");
          for (int axis = 0; axis < 3; axis++) {
            text.append(' ')
                .append(random.nextInt(40))
                .append('.')
                .append(random.nextInt(1000, 10_000));
          }
          for (int axis = 0; axis < 3; axis++) {
            text.append(' ').append(random.nextInt(-1, 4));
          }
          text.append('\n');
        }
        out.append(text);
        bytes += text.length();
      }
    }
  }
}
