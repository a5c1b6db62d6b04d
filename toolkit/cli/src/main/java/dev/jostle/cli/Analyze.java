package dev.jostle.cli;

import dev.jostle.analysis.Msd;
import dev.jostle.analysis.Vacf;
import dev.jostle.io.TableFile;
import dev.jostle.io.UnreadableFileException;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Trajectory;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;
import tech.tablesaw.api.Table;

@Command(
    name = "analyze",
    sortOptions = false,
    description = "Prints CSV with the columns lag,time,msd,error,pairs, or vacf for msd.")
final class Analyze implements Runnable {
  enum Quantity {
    MSD,
    VACF
  }

  @Parameters(
      index = "0",
      paramLabel = "msd|vacf",
      description = "mean squared displacement, or velocity autocorrelation")
  Quantity quantity;

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "FILE",
      description = "a trajectory or tracking table, several, or a name with * or ?")
  List<Path> files;

  @Mixin Input input;

  @Option(names = "--max-lag", paramLabel = "N", description = "last lag to print (default: all)")
  int maxLag = Integer.MAX_VALUE - 1;

  @Option(names = "--axes", paramLabel = "AXES", description = "such as z or xy (default: all)")
  String axes;

  @Option(names = "--type", paramLabel = "NAME", description = "only particles of this type")
  String type;

  @Option(names = "--from", paramLabel = "TIME", description = "leave out earlier frames")
  double from = Double.NEGATIVE_INFINITY;

  @Option(names = "--remove-drift", description = "subtract the mean displacement of all particles")
  boolean removeDrift;

  @Spec CommandSpec spec;

  @Override
  public void run() {
    Require.atLeast("--max-lag", maxLag, 0);
    Table table = table(trajectory());
    PrintWriter out = spec.commandLine().getOut();
    out.print(TableFile.csv(table.first((int) Math.min(table.rowCount(), maxLag + 1L))));
    if (out.checkError()) {
      throw new UncheckedIOException("the output could not be written in full", new IOException());
    }
  }

  private Trajectory trajectory() {
    Trajectory all = input.at(files).read().from(from);
    if (all.size() < 2) {
      throw new UnreadableFileException(
          files.get(0), "expected two or more frames to analyze, but found " + all.size());
    }
    Trajectory steady = removeDrift ? all.withoutDrift() : all;
    return type == null ? steady : steady.ofType(type);
  }

  private Table table(Trajectory trajectory) {
    String along = axes != null ? axes : "xyz".substring(0, trajectory.dimensions());
    return switch (quantity) {
      case MSD -> Msd.of(trajectory).along(along).table();
      case VACF -> Vacf.of(trajectory).along(along).table();
    };
  }
}
