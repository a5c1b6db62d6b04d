package dev.jostle.bench;

import dev.jostle.analysis.Msd;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.Frame;
import dev.jostle.model.Trajectory;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;

/**
 * The scatter of the diffusion coefficient beside kinisi's, on the same random walks: clean ones,
 * and ones with a localisation noise of one step. It measures precision, not speed.
 */
final class DiffusionBenchmark implements Workload {
  private static final int SETS = 100;
  private static final int PARTICLES = 8;
  private static final int FRAMES = 128;
  private static final double DIFFUSION = 0.7;

  private final SplittableRandom random = new SplittableRandom(7);

  @Override
  public void run(Report report) throws IOException {
    Peer peer = Peer.python("diffusion.py", "kinisi==2.1.0");
    Path file = Files.createTempFile("jostle", ".bench");
    try {
      for (int noise = 0; noise <= 1; noise++) {
        ByteBuffer bytes =
            ByteBuffer.allocate(SETS * FRAMES * PARTICLES * 24).order(ByteOrder.LITTLE_ENDIAN);
        double squares = 0;
        for (int set = 0; set < SETS; set++) {
          squares += Math.pow(Msd.of(walks(noise, bytes)).diffusion().value() / DIFFUSION - 1, 2);
        }
        Files.write(file, bytes.array());
        String name = noise == 0 ? "diffusion-clean" : "diffusion-noisy";
        report
            .cost(name, PARTICLES, 1, "% scatter", 100 * Math.sqrt(squares / SETS))
            .beside("kinisi", peer.measure(1, file, FRAMES, PARTICLES, DIFFUSION));
      }
    } finally {
      Files.delete(file);
    }
  }

  /** With noise of so many steps. The positions also go to the buffer. */
  private Trajectory walks(double noise, ByteBuffer bytes) {
    double step = Math.sqrt(2 * DIFFUSION);
    Trajectory path = new Trajectory();
    double[] r = new double[3 * PARTICLES];
    for (int k = 0; k < FRAMES; k++) {
      double[] seen = new double[r.length];
      for (int c = 0; c < r.length; c++) {
        r[c] += step * random.nextGaussian();
        seen[c] = r[c] + noise * step * random.nextGaussian();
        bytes.putDouble(seen[c]);
      }
      path.add(new Frame(k, k, Box.open(), Vectors.wrap(seen)));
    }
    return path;
  }
}
