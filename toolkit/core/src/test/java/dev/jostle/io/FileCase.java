package dev.jostle.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.compute.Notices;
import dev.jostle.math.Vec3;
import dev.jostle.model.Frame;
import dev.jostle.model.Trajectory;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;

/** Makes files, and gathers the notices about them. */
abstract class FileCase {
  static final String CUBE = "pp pp pp\n-1 9\n0 10\n2 12";

  @TempDir Path folder;
  final List<String> notices = new ArrayList<>();
  private Consumer<String> listener;

  @BeforeEach
  void listen() {
    listener = Notices.listen(notices::add);
  }

  @AfterEach
  void stopListening() {
    Notices.listen(listener);
  }

  /** One frame of a dump. */
  static String dump(long step, String box, String columns, String... atoms) {
    return String.join(
        "\n",
        "ITEM: TIMESTEP\n" + step,
        "ITEM: NUMBER OF ATOMS\n" + atoms.length,
        "ITEM: BOX BOUNDS " + box,
        "ITEM: ATOMS " + columns,
        String.join("\n", atoms) + "\n");
  }

  static byte[] gzip(byte[] bytes) {
    var packed = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return packed.toByteArray();
  }

  /** A file that another program wrote. */
  static byte[] resource(String name) {
    try (InputStream in = FileCase.class.getResourceAsStream(name)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A file whose name says nothing of its format. */
  Path file(byte[] bytes) {
    try {
      return Files.write(folder.resolve("input"), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Path file(String text) {
    return file(text.getBytes(UTF_8));
  }

  Trajectory read(String text) {
    return TrajectoryFile.at(file(text)).read();
  }

  static void assertRefused(Executable reading, String... parts) {
    String message = assertThrows(UnreadableFileException.class, reading).getMessage();
    for (String part : parts) {
      assertTrue(message.contains(part), message);
    }
  }

  void assertRefused(String text, String... parts) {
    assertRefused(() -> read(text), parts);
  }

  void assertNotice(String part) {
    assertTrue(notices.stream().anyMatch(notice -> notice.contains(part)), notices.toString());
  }

  static void assertNear(Vec3 expected, Vec3 actual, double tolerance) {
    assertEquals(0, expected.minus(actual).norm(), tolerance, expected + " is not " + actual);
  }

  static void assertAt(Frame frame, long id, double x, double y, double z) {
    assertNear(new Vec3(x, y, z), frame.positions().get(frame.indexOf(id)), 1e-12);
  }

  static void assertSamePaths(Trajectory expected, Trajectory actual, double tolerance) {
    assertEquals(expected.size(), actual.size());
    for (int k = 0; k < expected.size(); k++) {
      assertEquals(expected.frame(k).step(), actual.frame(k).step());
      assertEquals(expected.frame(k).size(), actual.frame(k).size());
      for (int i = 0; i < expected.frame(k).size(); i++) {
        assertNear(
            expected.frame(k).positions().get(i), actual.frame(k).positions().get(i), tolerance);
      }
    }
  }
}
