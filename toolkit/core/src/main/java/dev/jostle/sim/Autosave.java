package dev.jostle.sim;

import java.nio.file.Path;

/** Saves a checkpoint whenever it is due. */
record Autosave(String file) implements Probe {
  @Override
  public void sample(Simulation sim) {
    sim.save(Path.of(file));
  }
}
