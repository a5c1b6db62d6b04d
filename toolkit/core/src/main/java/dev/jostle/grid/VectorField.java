package dev.jostle.grid;

import dev.jostle.math.Blas;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Tabular;
import java.util.Arrays;
import tech.tablesaw.api.Table;

/**
 * A vector at each site of a grid, or on the faces of a staggered one. Tables always give values at
 * the sites, in columns named after the field: ux, uy and uz for the name "u".
 */
public final class VectorField implements Tabular {
  private static final int ARROWS_ACROSS = 24;

  private final Grid grid;
  private final String name;
  private final double[][] data;

  /** A field of zeros. */
  public VectorField(Grid grid, String name) {
    this.grid = Require.present("grid", grid);
    this.name = Require.present("name", name);
    data = new double[3][grid.sites()];
  }

  public Grid grid() {
    return grid;
  }

  public String name() {
    return name;
  }

  /** The values of one component themselves, by site index. */
  public double[] data(int axis) {
    return data[Grid.requireAxis(axis)];
  }

  /** Sets each free component from its position, and those in solids or on walls to zero. */
  public VectorField set(PointFunction value) {
    for (int site = 0; site < grid.sites(); site++) {
      Vec3 vector = null;
      for (int axis = 0; axis < 3; axis++) {
        if (axis == 0 || grid.isStaggered()) {
          vector = value.at(grid.position(site, axis));
        }
        data[axis][site] = grid.isFree(site, axis) ? Require.finite(name, vector).get(axis) : 0;
      }
    }
    return this;
  }

  public VectorField clear() {
    for (double[] component : data) {
      Arrays.fill(component, 0);
    }
    return this;
  }

  /** Adds a multiple of a field on a grid of the same size, as for a mean over time. */
  public VectorField add(double factor, VectorField other) {
    for (int axis = 0; axis < 3; axis++) {
      if (other.grid.count(axis) != grid.count(axis)) {
        throw new IllegalArgumentException("cannot add " + other + " to " + this);
      }
    }
    for (int axis = 0; axis < 3; axis++) {
      Blas.axpy(factor, other.data[axis], data[axis]);
    }
    return this;
  }

  public VectorField copy() {
    return new VectorField(grid, name).add(1, this);
  }

  /** The vector at a point, by trilinear interpolation. */
  public Vec3 at(Vec3 point) {
    return new Footprints(grid, Stencil.trilinear(), 1)
        .locate(Vectors.of(point))
        .interpolate(this, new Vectors(1))
        .get(0);
  }

  /** The sum over all sites. */
  public Vec3 sum() {
    return new Vec3(
        Arrays.stream(data[0]).sum(), Arrays.stream(data[1]).sum(), Arrays.stream(data[2]).sum());
  }

  /** The sum of squares over all sites and components. */
  public double sumOfSquares() {
    return Blas.dot(data[0], data[0]) + Blas.dot(data[1], data[1]) + Blas.dot(data[2], data[2]);
  }

  /** One component at the sites: on a staggered grid, the mean of each cell's two faces. */
  public ScalarField component(int axis) {
    double[] values = data(axis);
    ScalarField field = new ScalarField(grid, name + FieldTables.axisName(axis));
    System.arraycopy(values, 0, field.data(), 0, values.length);
    int n = grid.count(axis);
    for (int site = 0; grid.isStaggered() && site < values.length; site++) {
      int next = site + grid.stride(axis) * (grid.index(site, axis) == n - 1 ? 1 - n : 1);
      field.data()[site] = (values[site] + values[next]) / 2;
    }
    return field;
  }

  /** The length of the vector at each site. */
  public ScalarField magnitude() {
    ScalarField length = new ScalarField(grid, "|" + name + "|");
    double[] values = length.data();
    for (ScalarField component : components()) {
      Arrays.setAll(values, site -> values[site] + component.data()[site] * component.data()[site]);
    }
    Arrays.setAll(values, site -> Math.sqrt(values[site]));
    return length;
  }

  /** Columns x, y, z and the three components. */
  @Override
  public Table table() {
    return FieldTables.of(name, -1, site -> true, components());
  }

  /** The layer across {@code axis} at a coordinate: two coordinates and three components. */
  public Table slice(int axis, double coordinate) {
    return FieldTables.slice(name, axis, coordinate, components());
  }

  /** The coordinate along {@code axis}, and the mean of each component over the layer there. */
  public Table profile(int axis) {
    return FieldTables.profile(name, axis, components());
  }

  /**
   * A slice for an arrow plot, thinned to at most 24 arrows each way: the two coordinates and the
   * two components in its plane.
   */
  public Table arrows(int axis, double coordinate) {
    int layer = grid.layer(axis, coordinate);
    int a = axis == 0 ? 1 : 0;
    int b = axis == 2 ? 1 : 2;
    int every = (Math.max(grid.count(a), grid.count(b)) - 1) / ARROWS_ACROSS + 1;
    return FieldTables.of(
        name,
        axis,
        s ->
            grid.index(s, axis) == layer
                && grid.index(s, a) % every == 0
                && grid.index(s, b) % every == 0,
        component(a),
        component(b));
  }

  @Override
  public String toString() {
    return name + " on " + grid;
  }

  private ScalarField[] components() {
    return new ScalarField[] {component(0), component(1), component(2)};
  }
}
