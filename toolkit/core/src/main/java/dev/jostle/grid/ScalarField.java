package dev.jostle.grid;

import dev.jostle.math.Vec3;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Tabular;
import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import tech.tablesaw.api.Table;

/** A number at each site of a grid. Tables and means leave out solid sites. */
public final class ScalarField implements Tabular {
  private final Grid grid;
  private final String name;
  private final double[] data;

  /** A field of zeros. The name heads its column in tables. */
  public ScalarField(Grid grid, String name) {
    this.grid = Require.present("grid", grid);
    this.name = Require.present("name", name);
    data = new double[grid.sites()];
  }

  public Grid grid() {
    return grid;
  }

  public String name() {
    return name;
  }

  /** The values themselves, by site index. */
  public double[] data() {
    return data;
  }

  /** The value in the cell that holds a point. */
  public double at(Vec3 point) {
    return data[grid.siteAt(point)];
  }

  /** Sets each value from the position of its site. */
  public ScalarField set(ToDoubleFunction<Vec3> value) {
    Arrays.setAll(data, site -> value.applyAsDouble(grid.position(site)));
    return this;
  }

  public double mean() {
    return meanPower(0, false);
  }

  /** The mean square about a reference value, such as the known mean. */
  public double meanSquare(double about) {
    return meanPower(about, true);
  }

  /** The mean over each layer of cells across an axis; NaN for a layer that is all solid. */
  public double[] layerMeans(int axis) {
    double[] sums = new double[grid.count(axis)];
    int[] counts = new int[sums.length];
    for (int site = 0; site < data.length; site++) {
      if (!grid.isSolid(site)) {
        int layer = grid.index(site, axis);
        sums[layer] += data[site];
        counts[layer]++;
      }
    }
    Arrays.setAll(sums, layer -> sums[layer] / counts[layer]);
    return sums;
  }

  /** Columns x, y, z and the value. */
  @Override
  public Table table() {
    return FieldTables.of(name, -1, site -> true, this);
  }

  /** The layer across {@code axis} at a coordinate: the two other coordinates and the value. */
  public Table slice(int axis, double coordinate) {
    return FieldTables.slice(name, axis, coordinate, this);
  }

  /** The coordinate along {@code axis}, and the mean of the layer there. */
  public Table profile(int axis) {
    return FieldTables.profile(name, axis, this);
  }

  @Override
  public String toString() {
    return name + " on " + grid;
  }

  private double meanPower(double about, boolean squared) {
    double sum = 0;
    for (int site = 0; site < data.length; site++) {
      double value = grid.isSolid(site) ? 0 : data[site] - about;
      sum += squared ? value * value : value;
    }
    return sum / grid.fluidSites();
  }
}
