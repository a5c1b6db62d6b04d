package dev.jostle.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The {@code bench} command. */
public final class Main {
  private Main() {}

  /** Prints the CSV of the named benchmarks, or of all; {@code --list} prints their names. */
  public static void main(String[] args)
      throws IOException, InterruptedException, URISyntaxException {
    var catalog = Catalog.all();
    if (List.of(args).contains("--list")) {
      catalog.keySet().forEach(System.out::println);
      return;
    }
    List<String> names = args.length == 0 ? List.copyOf(catalog.keySet()) : List.of(args);
    for (String name : names) {
      if (!catalog.containsKey(name)) {
        System.err.println(
            "jostle: no benchmark is named '"
                + name
                + "'; choose from "
                + String.join(", ", catalog.keySet()));
        System.exit(2);
      }
    }
    System.out.println(Report.HEADER);
    int status = 0;
    for (String name : names) {
      if (fork(catalog.get(name)) != 0) {
        System.err.println("jostle: benchmark " + name + " failed");
        status = 1;
      }
    }
    System.exit(status);
  }

  /** A fresh JVM keeps one benchmark's type profiles out of the next one's compiled code. */
  private static int fork(String className) throws IOException, InterruptedException {
    var command = new ArrayList<String>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.add("--add-modules=jdk.incubator.vector");
    command.addAll(
        List.of("-cp", System.getProperty("java.class.path"), Fork.class.getName(), className));
    return new ProcessBuilder(command).inheritIO().start().waitFor();
  }

  /** The entry point of one benchmark's JVM. */
  static final class Fork {
    private Fork() {}

    public static void main(String[] args) throws Exception {
      Class.forName(args[0])
          .asSubclass(Workload.class)
          .getDeclaredConstructor()
          .newInstance()
          .run(new Report(System.out));
    }
  }
}
