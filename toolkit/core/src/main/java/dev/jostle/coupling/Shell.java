package dev.jostle.coupling;

import dev.jostle.math.Vec3;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Tabular;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/**
 * The rigid set of nodes at which a particle touches a fluid, around its centre of mass. For the
 * fluid not to leak through, keep the nodes less than a grid spacing apart.
 *
 * <p>Its moment of inertia is the same about every axis: unless set, 2/3 of the particle's mass
 * times the mean square distance of the nodes.
 */
public final class Shell implements Serializable, Tabular {
  private static final long serialVersionUID = 1;

  private final Vec3[] nodes;
  private final double inertia;
  private final boolean turning;

  private Shell(Vec3[] nodes, double inertia, boolean turning) {
    this.nodes = nodes;
    this.inertia = inertia;
    this.turning = turning;
  }

  /** Nodes at these places in the particle's own frame. */
  public static Shell of(Vec3... nodes) {
    Require.atLeast("the number of nodes", nodes.length, 2);
    for (Vec3 node : nodes) {
      Require.finite("a node", node);
    }
    Shell shell = new Shell(nodes.clone(), Double.NaN, true);
    Require.positive("the distance of the nodes from the centre", shell.radius());
    return shell;
  }

  /** Any number of nodes, spread evenly along a golden spiral on a sphere. */
  public static Shell fibonacci(double radius, int count) {
    Require.positive("radius", radius);
    Vec3[] nodes = new Vec3[(int) Require.between("the number of nodes", count, 4, 1e6)];
    for (int k = 0; k < count; k++) {
      double z = 1 - (2 * k + 1.0) / count;
      double across = Math.sqrt(1 - z * z);
      double angle = k * Math.PI * (3 - Math.sqrt(5));
      nodes[k] =
          new Vec3(across * StrictMath.cos(angle), across * StrictMath.sin(angle), z).times(radius);
    }
    return of(nodes);
  }

  /**
   * The corners of an octahedron whose edges are halved and pushed out to the sphere a number of
   * times: 6, 18, 66, 258, … nodes (Chatterji and Horbach, J. Chem. Phys. 122, 184903, 2005).
   */
  public static Shell octahedral(double radius, int subdivisions) {
    Require.positive("radius", radius);
    Require.between("subdivisions", subdivisions, 0, 7);
    List<Vec3> corners = new ArrayList<>();
    for (int face = 0; face < 8; face++) {
      subdivide(
          new Vec3(1 - 2 * (face & 1), 0, 0),
          new Vec3(0, 1 - (face & 2), 0),
          new Vec3(0, 0, face < 4 ? 1 : -1),
          subdivisions,
          corners);
    }
    return of(corners.stream().distinct().map(node -> node.times(radius)).toArray(Vec3[]::new));
  }

  public Shell withInertia(double momentOfInertia) {
    return new Shell(nodes, Require.positive("the moment of inertia", momentOfInertia), turning);
  }

  /**
   * With nodes that follow the centre but keep their directions in the laboratory. The particle's
   * spin then shows only in their velocities, which suits a sphere.
   */
  public Shell withoutTurningNodes() {
    return new Shell(nodes, inertia, false);
  }

  public int size() {
    return nodes.length;
  }

  public Vec3 node(int k) {
    return nodes[k];
  }

  /** The root mean square distance of the nodes from the centre. */
  public double radius() {
    return Math.sqrt(Arrays.stream(nodes).mapToDouble(Vec3::normSquared).sum() / nodes.length);
  }

  /** The moment of inertia, for a particle of this mass. */
  public double inertia(double mass) {
    return Double.isNaN(inertia) ? 2 * mass * radius() * radius() / 3 : inertia;
  }

  /** Columns x, y, z. */
  @Override
  public Table table() {
    Table table = Table.create("shell");
    IntStream.range(0, 3)
        .mapToObj(
            axis ->
                DoubleColumn.create(
                    "xyz".substring(axis, axis + 1),
                    Arrays.stream(nodes).mapToDouble(node -> node.get(axis))))
        .forEach(table::addColumns);
    return table;
  }

  @Override
  public String toString() {
    return "shell of "
        + nodes.length
        + (turning ? "" : " unturning")
        + " nodes from "
        + nodes[0]
        + (Double.isNaN(inertia) ? "" : ", inertia " + inertia);
  }

  /** A number that changes with the place of any node. */
  double checksum() {
    Vec3 away = new Vec3(2.3, 3.1, 4.7).times(radius());
    return IntStream.range(0, nodes.length)
        .mapToDouble(k -> (k + 1) * nodes[k].minus(away).norm())
        .sum();
  }

  boolean turns() {
    return turning;
  }

  private static void subdivide(Vec3 a, Vec3 b, Vec3 c, int times, List<Vec3> corners) {
    if (times == 0) {
      corners.addAll(List.of(a, b, c));
      return;
    }
    Vec3 ab = a.plus(b).unit();
    Vec3 bc = b.plus(c).unit();
    Vec3 ca = c.plus(a).unit();
    subdivide(a, ab, ca, times - 1, corners);
    subdivide(b, bc, ab, times - 1, corners);
    subdivide(c, ca, bc, times - 1, corners);
    subdivide(ab, bc, ca, times - 1, corners);
  }
}
