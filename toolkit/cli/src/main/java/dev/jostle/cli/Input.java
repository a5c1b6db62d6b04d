package dev.jostle.cli;

import dev.jostle.io.TrajectoryFile;
import dev.jostle.io.internal.Numerals;
import dev.jostle.math.Vec3;
import dev.jostle.model.Box;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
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

  @Option(names = "--z-scale", paramLabel = "L", description = "factor for z, if it differs")
  Double zScale;

  @Option(
      names = "--columns",
      paramLabel = "ROLES",
      description = "such as x,y,-,frame,particle in order, or x=NAME,y=NAME,particle=1")
  String columns;

  @Option(
      names = "--box",
      paramLabel = "L[,LY[,LZ]]",
      description = "sides of the periodic box, in the file's unit; 0 for an open axis")
  String box;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "sheet of a workbook, MATLAB variable or H5MD group")
  String sheet;

  @Option(
      names = "--frame-numbers",
      description = "count frames 0, 1, 2, whatever steps the file states")
  boolean frameNumbers;

  @Option(names = "--no-unwrap", description = "take positions as they stand, plus any image flags")
  boolean asTheyStand;

  @Option(names = "--decimal-comma", description = "read 1,234 in a table as 1.234")
  boolean decimalComma;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "show this help")
  boolean help;

  TrajectoryFile at(List<Path> paths) {
    TrajectoryFile file = TrajectoryFile.at(paths);
    file = zScale == null ? file.scale(scale) : file.scale(scale, zScale);
    file = timeStep == null ? file : file.timeStep(timeStep);
    file = columns == null ? file : file.columns(columns);
    file = box == null ? file : file.box(box());
    file = sheet == null ? file : file.sheet(sheet);
    file = frameNumbers ? file.frameNumbers() : file;
    file = asTheyStand ? file.withoutUnwrapping() : file;
    return decimalComma ? file.decimalComma() : file;
  }

  /** One side is a cube, and two leave z open. */
  private Box box() {
    double[] given = Stream.of(box.split(",", -1)).mapToDouble(Numerals::parse).toArray();
    if (given.length > 3
        || !Arrays.stream(given).allMatch(side -> side >= 0 && Double.isFinite(side))) {
      throw new IllegalArgumentException(
          "--box is '" + box + "'; give one to three lengths, such as 10 or 10,10,20");
    }
    double[] sides =
        given.length == 1 ? new double[] {given[0], given[0], given[0]} : Arrays.copyOf(given, 3);
    Box.Boundary[] ends = new Box.Boundary[3];
    Arrays.setAll(ends, axis -> sides[axis] > 0 ? Box.Boundary.PERIODIC : Box.Boundary.OPEN);
    Arrays.setAll(sides, axis -> sides[axis] > 0 ? sides[axis] : Double.POSITIVE_INFINITY);
    return Box.of(new Vec3(sides[0], sides[1], sides[2]), ends[0], ends[1], ends[2]);
  }
}
