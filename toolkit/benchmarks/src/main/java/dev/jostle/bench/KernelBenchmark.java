package dev.jostle.bench;

/** What a user waits for in a new notebook kernel, with the compilation of each cell included. */
final class KernelBenchmark implements Workload {
  @Override
  public void run(Report report) {
    int threads = Runtime.getRuntime().availableProcessors();
    String text = Peer.inLauncher("kernel_cells.py").run(threads).orElseThrow();
    report
        .cost("kernel start to first plot", 1, threads, "s", Peer.numberAfter("plot", text))
        .alone();
    report
        .cost("kernel first run", 500, threads, "s", Peer.numberAfter("first", text))
        .beside("a warm run", Peer.numberAfter("warm", text));
    report
        .rate("kernel rpy", 4096, threads, "Mpairs/s", Peer.numberAfter("Mpairs/s", text))
        .alone();
  }
}
