package dev.jostle.opencl;

import dev.jostle.fluid.lattice.internal.D3Q19;
import dev.jostle.force.internal.ClosedForm;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The OpenCL programs. Each is compiled when a simulation first needs it. */
enum Program {
  ARRAYS("arrays"),
  RPY("rpy"),
  FORCES("bins", "forces"),
  POINTS("bins", "points"),
  LATTICE("lattice"),
  GAUSSIAN_LATTICE("lattice");

  private final String files;

  Program(String... files) {
    this.files = String.join(" ", files);
  }

  String source() {
    return read("common")
        + definitions()
        + Stream.of(files.split(" ")).map(Program::read).collect(Collectors.joining());
  }

  /** What Java and the kernels must agree on. */
  private String definitions() {
    return switch (this) {
      case FORCES ->
          Stream.of(ClosedForm.Kind.values())
              .map(kind -> "#define " + kind + " " + kind.ordinal() + "\n")
              .collect(Collectors.joining());
      case LATTICE -> latticeTables();
      case GAUSSIAN_LATTICE -> "#define GAUSSIAN\n" + latticeTables();
      default -> "";
    };
  }

  private static String latticeTables() {
    int q = D3Q19.Q;
    return """
        constant int VELOCITY[19][3] = %s;
        constant int MODE[19][19] = %s;
        constant real WEIGHT[19] = %s;
        constant real PER_NORM[19] = %s;
        """
        .formatted(
            braces(q, i -> braces(3, axis -> D3Q19.velocity(i, axis))),
            braces(q, k -> braces(q, i -> (int) D3Q19.mode(k, i))),
            braces(q, D3Q19::weight),
            braces(q, k -> 1 / D3Q19.norm(k)));
  }

  private static String braces(int count, IntFunction<Object> entry) {
    return IntStream.range(0, count)
        .mapToObj(k -> entry.apply(k).toString())
        .collect(Collectors.joining(", ", "{", "}"));
  }

  private static String read(String name) {
    try (InputStream in = Program.class.getResourceAsStream(name + ".cl")) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
