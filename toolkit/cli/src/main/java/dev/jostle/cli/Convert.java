package dev.jostle.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "convert",
    sortOptions = false,
    description = "Converts a trajectory, one frame at a time.")
final class Convert implements Runnable {
  @Parameters(
      arity = "2..*",
      paramLabel = "IN... OUT",
      hideParamSyntax = true,
      description = {
        "IN: a trajectory or tracking table, several, or a name with * or ?",
        "OUT: a .xyz, .gsd, .lammpstrj or .csv file; add .gz to compress text"
      })
  List<Path> files;

  @Mixin Input input;

  @Override
  public void run() {
    Path target = files.get(files.size() - 1);
    // A shell expands a pattern, whose last file would be lost if OUT were forgotten.
    if (files.size() > 2 && Files.exists(target)) {
      throw new IllegalArgumentException(
          target + " exists, and may be one of the inputs; end with the name of a new file");
    }
    input.at(files.subList(0, files.size() - 1)).convertTo(target);
  }
}
