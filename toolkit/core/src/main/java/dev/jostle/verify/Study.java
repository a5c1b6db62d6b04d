package dev.jostle.verify;

/** One experiment of a {@link Trial}, in batches that may run at once. */
interface Study {
  default int batches() {
    return Batches.COUNT;
  }

  /** Runs one batch, and returns its means. NaN marks a blow-up. */
  double[] run(int batch);

  /** Adds the findings to the trial, once all batches of all studies have ended. */
  void conclude(Batches batches);
}
