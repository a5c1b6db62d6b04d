package dev.jostle.model;

import dev.jostle.math.Orientations;
import dev.jostle.math.Quaternion;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.Table;

/**
 * A rigid body made of equal spheres, called blobs, which may overlap. The origin of its frame is
 * the tracking point: the point whose position is recorded, and about which torques are taken.
 */
public final class BodyShape implements Serializable, Tabular {
  private static final long serialVersionUID = 1;

  /** Distances below this many blob radii count as none. */
  private static final double COINCIDENT = 1e-5;

  /** Blobs within this many radii of a line are on it, as far as a file's digits can say. */
  private static final double STRAIGHT = 1e-2;

  private final String name;
  private final Vec3[] blobs;
  private final double blobRadius;

  private final List<Vec3> spinAxes;

  private BodyShape(String name, Vec3[] blobs, double blobRadius) {
    this.name = Require.present("name", name);
    this.blobs = blobs;
    this.blobRadius = Require.positive("the blob radius of the body '" + name + "'", blobRadius);
    for (int k = 0; k < blobs.length; k++) {
      Require.finite("blob " + k + " of the body '" + name + "'", blobs[k]);
    }
    requireDistinct();
    if (blobs.length == 0) {
      throw new IllegalArgumentException("the body '" + name + "' has 0 blobs; give 1 or more");
    }
    spinAxes = findSpinAxes();
  }

  /** A body with blobs at the rows {x, y, z}. Messages call it by its name. */
  public static BodyShape of(String name, double[][] centers, double blobRadius) {
    Vectors points = Vectors.of(Require.present("centers", centers));
    return new BodyShape(
        name,
        IntStream.range(0, points.size()).mapToObj(points::get).toArray(Vec3[]::new),
        blobRadius);
  }

  /** Four blobs at the corners of a regular tetrahedron around the origin. */
  public static BodyShape tetramer(double edge, double blobRadius) {
    double s = Require.positive("edge", edge) / Math.sqrt(8);
    return of(
        "tetramer", new double[][] {{s, s, s}, {s, -s, -s}, {-s, s, -s}, {-s, -s, s}}, blobRadius);
  }

  /**
   * Two arms along x and y, each with {@code blobsPerArm} blobs beside the one at the corner, which
   * is the origin. Blob 0 is the tip of the arm along x.
   */
  public static BodyShape boomerang(int blobsPerArm, double spacing, double blobRadius) {
    Require.atLeast("blobsPerArm", blobsPerArm, 1);
    Require.positive("spacing", spacing);
    Vec3[] blobs =
        IntStream.rangeClosed(-blobsPerArm, blobsPerArm)
            .mapToObj(k -> new Vec3(spacing * Math.max(-k, 0), spacing * Math.max(k, 0), 0))
            .toArray(Vec3[]::new);
    return new BodyShape("boomerang", blobs, blobRadius);
  }

  /**
   * 12, 42, 162 or 642 blobs on a sphere of this radius, from an icosahedron whose edges are halved
   * again and again. The closest blobs touch. Blob 0 lies straight below the centre.
   */
  public static BodyShape shell(int blobs, double radius) {
    if (!List.of(12, 42, 162, 642).contains(blobs)) {
      throw new IllegalArgumentException("blobs is " + blobs + "; give 12, 42, 162 or 642");
    }
    Require.positive("radius", radius);
    List<Vec3> points = new ArrayList<>(List.of(new Vec3(0, 0, -1), Vec3.Z));
    for (int k = 0; k < 10; k++) {
      double angle = k * Math.PI / 5;
      points.add(new Vec3(Math.cos(angle), Math.sin(angle), k % 2 - 0.5).unit());
    }
    while (points.size() < blobs) {
      // Edges differ by under 20%, and the next distance is over 1.6 times the shortest.
      double edge = 1.3 * closest(points);
      for (int i = points.size() - 1; i > 0; i--) {
        for (int j = 0; j < i; j++) {
          if (points.get(i).minus(points.get(j)).norm() < edge) {
            points.add(points.get(i).plus(points.get(j)).unit());
          }
        }
      }
    }
    Vec3[] scaled = points.stream().map(point -> point.times(radius)).toArray(Vec3[]::new);
    return new BodyShape("shell", scaled, radius * closest(points) / 2);
  }

  /**
   * A thick rod along z: rings of six touching blobs, each turned by 30° against the last, and a
   * blob in each end. The two sizes are those of the cylinder through the blob centres.
   */
  public static BodyShape rod(double length, double radius) {
    Require.positive("radius", radius);
    Require.between("the rod's length", length, radius, 300 * radius);
    int gaps = (int) Math.round(length / radius);
    List<Vec3> points =
        new ArrayList<>(List.of(Vec3.Z.times(-length / 2), Vec3.Z.times(length / 2)));
    for (int ring = 0; ring <= gaps; ring++) {
      for (int k = 0; k < 6; k++) {
        double angle = (2 * k + ring) * Math.PI / 6;
        double z = length * ring / gaps - length / 2;
        points.add(new Vec3(radius * Math.cos(angle), radius * Math.sin(angle), z));
      }
    }
    return new BodyShape("rod", points.toArray(Vec3[]::new), radius / 2);
  }

  public BodyShape withBlobRadius(double blobRadius) {
    return new BodyShape(name, blobs, blobRadius);
  }

  /** The same body, with this point of its frame as the origin. */
  public BodyShape trackedAt(Vec3 point) {
    Require.finite("point", point);
    return new BodyShape(
        name, Stream.of(blobs).map(blob -> blob.minus(point)).toArray(Vec3[]::new), blobRadius);
  }

  /** One such body, unrotated. */
  public Particles at(Vec3 position) {
    return at(position, Quaternion.IDENTITY);
  }

  /** One such body. */
  public Particles at(Vec3 position, Quaternion orientation) {
    return Particles.at(position).withOrientations(Orientations.of(orientation)).withShape(this);
  }

  public String name() {
    return name;
  }

  /** The number of blobs. */
  public int size() {
    return blobs.length;
  }

  /** The centre of a blob, in the frame of the body. */
  public Vec3 blob(int k) {
    if (k < 0 || k >= blobs.length) {
      throw new IllegalArgumentException(
          "there is no blob " + k + "; the " + size() + " of '" + name + "' are numbered from 0");
    }
    return blobs[k];
  }

  /** The hydrodynamic radius of each blob. */
  public double blobRadius() {
    return blobRadius;
  }

  /**
   * The directions, in the frame of the body, about which it can spin without moving a blob's
   * centre: none for most bodies, one for a straight one such as a dumbbell, and three for one
   * blob. About these, each blob resists as a lone sphere does, with 8πηa³.
   */
  public List<Vec3> spinAxes() {
    return spinAxes;
  }

  /** The mean of the blob centres. */
  public Vec3 centroid() {
    return Stream.of(blobs).reduce(Vec3.ZERO, Vec3::plus).times(1.0 / size());
  }

  /** The radius of the smallest sphere around the origin that holds all blobs. */
  public double reach() {
    return Stream.of(blobs).mapToDouble(Vec3::norm).max().orElseThrow() + blobRadius;
  }

  /** The blobs as particles of their own, in the frame of the body. */
  public Particles blobs() {
    return Particles.at(blobs).withRadius(blobRadius);
  }

  /** Columns blob, x, y, z, radius. */
  @Override
  public Table table() {
    Table table = blobs().table().selectColumns("particle", "x", "y", "z", "radius").setName(name);
    table.column("particle").setName("blob");
    return table;
  }

  /** Shapes are equal if their blobs are, whatever their names. */
  @Override
  public boolean equals(Object other) {
    return other instanceof BodyShape shape
        && blobRadius == shape.blobRadius
        && Arrays.equals(blobs, shape.blobs);
  }

  /** The same on every Java version, so that a checkpoint can recognise the shape. */
  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(Vectors.of(blobs).data()) + Double.hashCode(blobRadius);
  }

  @Override
  public String toString() {
    return name + " of " + size() + " blobs of radius " + blobRadius;
  }

  private static double closest(List<Vec3> points) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 1; i < points.size(); i++) {
      for (int j = 0; j < i; j++) {
        least = Math.min(least, points.get(i).minus(points.get(j)).norm());
      }
    }
    return least;
  }

  private void requireDistinct() {
    for (int i = 1; i < size(); i++) {
      for (int j = 0; j < i; j++) {
        if (blobs[i].minus(blobs[j]).norm() < COINCIDENT * blobRadius) {
          throw new IllegalArgumentException(
              "blobs "
                  + j
                  + " and "
                  + i
                  + " of the body '"
                  + name
                  + "' are both at "
                  + blobs[i]
                  + "; remove one");
        }
      }
    }
  }

  private List<Vec3> findSpinAxes() {
    Vec3 axis = Vec3.ZERO;
    for (Vec3 blob : blobs) {
      axis = blob.minus(blobs[0]).norm() > axis.norm() ? blob.minus(blobs[0]) : axis;
    }
    for (Vec3 blob : blobs) {
      if (blob.minus(blobs[0]).cross(axis).norm() > STRAIGHT * blobRadius * axis.norm()) {
        return List.of();
      }
    }
    return size() == 1 ? List.of(Vec3.X, Vec3.Y, Vec3.Z) : List.of(axis.unit());
  }
}
