package dev.jostle.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jostle.compute.Notices;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The commands analyze and convert. The status is 1 for a refused file, and 2 for bad usage. */
@Command(
    name = "jostle",
    subcommands = {Analyze.class, Convert.class})
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    System.exit(
        run(
            new PrintWriter(
                new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8)),
            new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true),
            arguments));
  }

  static int run(PrintWriter out, PrintWriter err, String... arguments) {
    var listener = Notices.listen(text -> err.println("jostle: notice: " + text));
    try {
      return new CommandLine(new Main())
          .setOut(out)
          .setErr(err)
          .setExpandAtFiles(false)
          .setCaseInsensitiveEnumValuesAllowed(true)
          .setExecutionExceptionHandler(
              (failure, command, parsed) -> {
                if (!(failure instanceof IllegalArgumentException
                    || failure instanceof UncheckedIOException)) {
                  throw failure;
                }
                err.println("jostle: " + failure.getMessage());
                return 1;
              })
          .execute(arguments);
    } catch (OutOfMemoryError e) {
      err.println(
          "jostle: the data do not fit in the Java heap; raise it, as with JAVA_TOOL_OPTIONS=-Xmx8g");
      return 1;
    } finally {
      Notices.listen(listener);
      out.flush();
      err.flush();
    }
  }
}
