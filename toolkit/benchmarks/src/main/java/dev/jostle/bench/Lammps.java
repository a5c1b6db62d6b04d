package dev.jostle.bench;

import dev.jostle.math.Vec3;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.sim.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** LAMMPS at its fastest settings, on an input that reads the particles from {@code start.data}. */
final class Lammps implements AutoCloseable {
  /** The length of the timed run, which the input must match. */
  private static final int STEPS = 100;

  private static final double SECONDS = 2.5;

  private final Peer peer = Peer.python("lammps_best.py", "lammps==2025.7.22.4.0", "mpich==5.0.2");
  private final Path folder = Files.createTempDirectory("lammps");

  /** Bonded particles are written in atom style bond, and others in style atomic. */
  private Lammps(Particles particles, Box box, String input) throws IOException {
    Files.writeString(folder.resolve("input"), input);
    Files.write(folder.resolve("start.data"), data(particles, box));
  }

  /**
   * Times both from the same state, after checking that their energies agree.
   *
   * @param tolerance for the potential energy at the end, when the two have had different noise
   */
  static void compare(
      Report report, String name, Simulation sim, String input, double tolerance, String... skins)
      throws IOException {
    int size = sim.particles().size();
    sim.run(2 * STEPS);
    double start = sim.potentialEnergy() / size;
    try (var lammps = new Lammps(sim.particles(), sim.box(), input)) {
      sim.run(STEPS);
      double end = sim.potentialEnergy() / size;
      double kinetic = sim.kineticEnergy() / size;
      Timing.onOneAndTwoThreads(
          threads -> {
            // On both sides of the peer's runs, so that a slow spell of the machine hits both
            // alike.
            double before = Timing.seconds(SECONDS, () -> sim.run(STEPS));
            Optional<String> output = lammps.run(threads, skins);
            double seconds = Math.min(before, Timing.seconds(SECONDS, () -> sim.run(STEPS)));
            Report.Row row = report.cost(name, size, threads, "ms/step", 1e3 * seconds / STEPS);
            output.ifPresentOrElse(
                text -> {
                  Peer.requireAgreement(
                      "the first energy", start, Peer.numberAfter("start", text), 1e-9);
                  Peer.requireAgreement(
                      "the last energy", end, Peer.numberAfter("end", text), tolerance);
                  Peer.requireAgreement(
                      "the kinetic energy", kinetic, Peer.numberAfter("kinetic", text), 0.03);
                  row.beside("LAMMPS", Peer.numberAfter("ms/step", text));
                },
                row::alone);
          });
    }
  }

  /** The input's lines that start with "result", and the time after the word "ms/step". */
  private Optional<String> run(int threads, String... skins) {
    return peer.run(
        threads, Stream.concat(Stream.of(folder.resolve("input")), Stream.of(skins)).toArray());
  }

  @Override
  public void close() throws IOException {
    Files.delete(folder.resolve("input"));
    Files.delete(folder.resolve("start.data"));
    Files.delete(folder);
  }

  private static List<String> data(Particles particles, Box box) {
    int[][] bonds = particles.topology().bonds();
    var lines = new ArrayList<>(List.of("Jostle", "", particles.size() + " atoms", "1 atom types"));
    if (bonds.length > 0) {
      lines.addAll(List.of(bonds.length + " bonds", "1 bond types"));
    }
    for (int axis = 0; axis < 3; axis++) {
      lines.add(
          "0 " + box.length(axis) + " " + "xyz".charAt(axis) + "lo " + "xyz".charAt(axis) + "hi");
    }
    lines.addAll(List.of("", "Masses", "", "1 " + particles.mass(0), "", "Atoms", ""));
    for (int i = 0; i < particles.size(); i++) {
      String molecule = bonds.length > 0 ? " " + (particles.topology().moleculeOf(i) + 1) : "";
      lines.add((i + 1) + molecule + " 1" + words(particles.position(i)));
    }
    lines.addAll(List.of("", "Velocities", ""));
    for (int i = 0; i < particles.size(); i++) {
      lines.add((i + 1) + words(particles.velocity(i)));
    }
    lines.addAll(bonds.length > 0 ? List.of("", "Bonds", "") : List.of());
    for (int b = 0; b < bonds.length; b++) {
      lines.add((b + 1) + " 1 " + (bonds[b][0] + 1) + " " + (bonds[b][1] + 1));
    }
    return lines;
  }

  private static String words(Vec3 v) {
    return " " + v.x() + " " + v.y() + " " + v.z();
  }
}
