package dev.jostle.cli;

import dev.jostle.io.TrajectoryFile;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** The options that say how to read a file. */
final class Input {
  @Option(
      names = "--dt",
      paramLabel = "T",
      description =
          "time of one step or frame number in the file (default: the file's times, or 1)")
  Double timeStep;

  @Option(
      names = "--scale",
      paramLabel = "L",
      description = "factor for lengths, such as the pixel size")
  double scale = 1;

  @Option(
      names = "--frame-numbers",
      description = "count frames 0, 1, 2, whatever steps the file states")
  boolean frameNumbers;

  @Option(names = "--no-unwrap", description = "take positions without image flags as they stand")
  boolean asTheyStand;

  @Option(names = "--decimal-comma", description = "read 1,234 in a table as 1.234")
  boolean decimalComma;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "show this help")
  boolean help;

  TrajectoryFile at(Path path) {
    TrajectoryFile file = TrajectoryFile.at(path).scale(scale);
    file = timeStep == null ? file : file.timeStep(timeStep);
    file = frameNumbers ? file.frameNumbers() : file;
    file = asTheyStand ? file.withoutUnwrapping() : file;
    return decimalComma ? file.decimalComma() : file;
  }
}
