package dev.jostle.io;

import dev.jostle.compute.Notices;
import dev.jostle.io.internal.TextSource;
import dev.jostle.math.Orientations;
import dev.jostle.math.Quaternion;
import dev.jostle.math.Vec3;
import dev.jostle.math.internal.Require;
import dev.jostle.model.BodyShape;
import dev.jostle.model.Particles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Reads the .vertex and .clones files of RigidMultiblobsWall. Each starts with a count, and has
 * that many rows; # starts a comment.
 */
public final class BodyFile {
  /** What the number after the count in a .vertex file is. Both are in use. */
  public enum Header {
    RADIUS,
    DIAMETER
  }

  private BodyFile() {}

  /**
   * The shape in a .vertex file, whose rows are x, y and z. The blob radius is that in a fourth
   * column, or else half the number that follows the count. A notice says so unless the blobs then
   * touch.
   */
  public static BodyShape readShape(Path vertex) {
    return shape(vertex, Double.NaN, null);
  }

  /**
   * The same, for a file whose number after the count is known to be the radius or the diameter.
   */
  public static BodyShape readShape(Path vertex, Header header) {
    return shape(vertex, Double.NaN, Require.present("header", header));
  }

  /** The same with this blob radius, whatever the file says. */
  public static BodyShape readShape(Path vertex, double blobRadius) {
    return shape(vertex, Require.positive("blobRadius", blobRadius), null);
  }

  /**
   * The bodies in a .clones file, whose rows are x, y, z and a quaternion with its scalar first.
   */
  public static Particles readBodies(Path clones, BodyShape shape) {
    Require.present("shape", shape);
    List<Vec3> positions = new ArrayList<>();
    List<Quaternion> orientations = new ArrayList<>();
    try (var text = new TextSource(Require.present("clones", clones), Notices::give)) {
      long count = count(text, "bodies");
      for (int i = 0; i < count; i++) {
        row(text, 7, 7, "x, y, z and a quaternion for body " + i + " of " + count);
        positions.add(point(text));
        String what = "the quaternion of body " + i;
        Quaternion q =
            new Quaternion(
                text.number(3, what),
                text.number(4, what),
                text.number(5, what),
                text.number(6, what));
        if (!(q.norm() > 0 && Double.isFinite(q.norm()))) {
          throw text.problem(what + " has the norm " + q.norm() + "; give 1 0 0 0 for no rotation");
        }
        if (Math.abs(q.norm() - 1) > 0.01) {
          text.notice(what + " has the norm " + (float) q.norm() + ", and is scaled to 1");
        }
        orientations.add(q);
      }
      // Lowering the count is the usual way to take only the first bodies.
      if (text.nextData()) {
        text.notice(
            "the count is "
                + count
                + ", so the rows from line "
                + text.lineNumber()
                + " on are left out");
      }
    }
    return Particles.at(positions.toArray(Vec3[]::new))
        .withOrientations(Orientations.of(orientations.toArray(Quaternion[]::new)))
        .withShape(shape);
  }

  private static BodyShape shape(Path vertex, double given, Header header) {
    try (var text = new TextSource(Require.present("vertex", vertex), Notices::give)) {
      long count = count(text, "blobs");
      double radius =
          text.words() > 1
              ? text.number(1, "the blob size") / (header == Header.RADIUS ? 1 : 2)
              : Double.NaN;
      List<double[]> centers = new ArrayList<>();
      int columns = 0;
      for (int k = 0; k < count; k++) {
        String what =
            "x, y, z" + (k == 0 ? " and perhaps a radius" : columns == 4 ? " and a radius" : "");
        row(
            text,
            Math.max(3, columns),
            k == 0 ? 4 : columns,
            what + " for blob " + k + " of " + count);
        columns = text.words();
        Vec3 center = point(text);
        centers.add(new double[] {center.x(), center.y(), center.z()});
        double own = columns == 4 ? text.number(3, "the radius") : radius;
        if (k > 0 && Double.isNaN(given) && Math.abs(own - radius) > 1e-6 * Math.abs(radius)) {
          throw text.problem(
              "blob "
                  + k
                  + " has the radius "
                  + own
                  + " and blob 0 has "
                  + radius
                  + "; blobs are equal here, so give readShape one radius for all");
        }
        radius = k == 0 ? own : radius;
      }
      if (text.nextData()) {
        throw text.expected("the end of the file after " + count + " blobs");
      }
      BodyShape shape = named(text, centers, Double.isNaN(given) ? radius : given);
      if (Double.isNaN(given) && header == null && columns == 3 && !touch(shape)) {
        text.notice(
            "the "
                + 2 * radius
                + " after the count is taken for the diameter of a blob; say which it is with"
                + " readShape(file, BodyFile.Header.RADIUS) or DIAMETER");
      }
      return shape;
    }
  }

  /** Whether the first blob is one diameter from its nearest neighbour, within a quarter. */
  private static boolean touch(BodyShape shape) {
    double nearest =
        IntStream.range(1, shape.size())
            .mapToDouble(k -> shape.blob(k).minus(shape.blob(0)).norm())
            .min()
            .orElse(0);
    return Math.abs(nearest / (2 * shape.blobRadius()) - 1) < 0.25;
  }

  private static BodyShape named(TextSource text, List<double[]> centers, double radius) {
    if (Double.isNaN(radius)) {
      throw text.problem(
          "the file ends without a blob radius; give one, as in readShape(file, 0.25)");
    }
    String name = text.file().getFileName().toString().replaceFirst("(?i)\\.vertex(\\.gz)?$", "");
    try {
      return BodyShape.of(name, centers.toArray(double[][]::new), radius);
    } catch (IllegalArgumentException refused) {
      throw new UnreadableFileException(text.file(), "its blobs", refused.getMessage());
    }
  }

  private static long count(TextSource text, String things) {
    String what = "the number of " + things;
    row(text, 1, 2, what);
    long count = text.whole(0, what);
    if (count < 1) {
      throw text.expected(what + ", 1 or more");
    }
    return count;
  }

  private static void row(TextSource text, int least, int most, String what) {
    if (!text.nextData() || text.words() > most) {
      throw text.expected(what);
    }
    text.requireWords(least, what);
  }

  private static Vec3 point(TextSource text) {
    return new Vec3(text.number(0, "x"), text.number(1, "y"), text.number(2, "z"));
  }
}
