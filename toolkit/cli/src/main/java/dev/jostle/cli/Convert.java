package dev.jostle.cli;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "convert",
    sortOptions = false,
    description = "Converts a trajectory, one frame at a time.")
final class Convert implements Runnable {
  @Parameters(
      index = "0",
      paramLabel = "IN",
      description = "LAMMPS dump or data file, XYZ, GSD, DCD or tracking table")
  Path source;

  @Parameters(
      index = "1",
      paramLabel = "OUT",
      description = "a .xyz, .gsd, .lammpstrj or .csv file; add .gz to compress text")
  Path target;

  @Mixin Input input;

  @Override
  public void run() {
    input.at(source).convertTo(target);
  }
}
