package dev.jostle.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.jostle.compute.internal.AtomicFile;
import dev.jostle.io.internal.Cell;
import dev.jostle.io.internal.writing.FrameWriter;
import dev.jostle.math.Vec3;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Tabular;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;

/**
 * Fields on a regular grid, for ParaView: a legacy binary .vtk file of structured points, in double
 * precision. Each method that adds something returns a new value, which keeps the arrays it is
 * given.
 *
 * <pre>{@code
 * VtkFile.grid(nx, ny, nz, spacing).scalar("density", rho).vector("u", ux, uy, uz).write("flow.vtk");
 * }</pre>
 */
public final class VtkFile {
  private static final List<String> AXES = List.of("x", "y", "z");

  private final int[] shape;
  private final Vec3 spacing;
  private final Vec3 origin;
  private final Map<String, double[][]> fields;

  private VtkFile(int[] shape, Vec3 spacing, Vec3 origin, Map<String, double[][]> fields) {
    this.shape = shape;
    this.spacing = spacing;
    this.origin = origin;
    this.fields = fields;
  }

  /**
   * A grid whose point (i, j, k) lies at (i, j, k) spacings, and at i + nx (j + ny k) in arrays.
   */
  public static VtkFile grid(int nx, int ny, int nz, double spacing) {
    return grid(nx, ny, nz, new Vec3(spacing, spacing, spacing));
  }

  public static VtkFile grid(int nx, int ny, int nz, Vec3 spacing) {
    int[] shape = {
      Require.atLeast("nx", nx, 1), Require.atLeast("ny", ny, 1), Require.atLeast("nz", nz, 1)
    };
    IntStream.range(0, 3).forEach(axis -> Require.positive("the spacing", spacing.get(axis)));
    return new VtkFile(shape, spacing, Vec3.ZERO, Map.of());
  }

  /**
   * From a row per grid point in any order, with columns x, y and z, or one or two of them. Columns
   * such as ux, uy and uz become the vector u, and other numeric columns become scalars.
   */
  public static VtkFile of(Table table) {
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (NumericColumn<?> column : table.numericColumns()) {
      columns.put(column.name(), column.asDoubleArray());
    }
    int rows = Require.atLeast("the number of rows", table.rowCount(), 1);
    int[] shape = new int[3];
    double[] spacing = new double[3];
    double[] origin = new double[3];
    int[] points = new int[rows];
    for (int axis = 2; axis >= 0; axis--) {
      double[] x =
          columns.containsKey(AXES.get(axis)) ? columns.remove(AXES.get(axis)) : new double[rows];
      double[] levels = Arrays.stream(x).map(value -> value + 0.0).distinct().sorted().toArray();
      shape[axis] = levels.length;
      origin[axis] = levels[0];
      spacing[axis] =
          levels.length == 1 ? 0 : (levels[levels.length - 1] - levels[0]) / (levels.length - 1);
      for (int row = 0; row < rows; row++) {
        int level = Arrays.binarySearch(levels, x[row] + 0.0);
        if (!(Math.abs(x[row] - origin[axis] - level * spacing[axis]) <= 1e-4 * spacing[axis])) {
          throw new IllegalArgumentException(
              AXES.get(axis) + " is " + x[row] + " in row " + row + "; give evenly spaced points");
        }
        points[row] = points[row] * levels.length + level;
      }
    }
    if ((double) shape[0] * shape[1] * shape[2] != rows
        || Arrays.stream(points).distinct().count() != rows) {
      throw new IllegalArgumentException(
          "the table has "
              + rows
              + " rows for a grid of "
              + Arrays.toString(shape)
              + " points in x, y and z; give each point once");
    }
    double widest = Arrays.stream(spacing).max().orElseThrow();
    Arrays.setAll(spacing, axis -> spacing[axis] > 0 ? spacing[axis] : widest > 0 ? widest : 1);
    columns.replaceAll((name, values) -> scattered(values, points));
    return grid(shape[0], shape[1], shape[2], Cell.vector(spacing))
        .origin(Cell.vector(origin))
        .withColumns(columns);
  }

  public static VtkFile of(Tabular field) {
    return of(field.table());
  }

  /** With the first point elsewhere than at zero. */
  public VtkFile origin(Vec3 origin) {
    return new VtkFile(shape, spacing, Require.finite("origin", origin), fields);
  }

  public VtkFile scalar(String name, double[] values) {
    return with(name, values);
  }

  public VtkFile vector(String name, double[] x, double[] y, double[] z) {
    return with(name, x, y, z);
  }

  /** Replaces a file, whole or not at all. */
  public void write(Path file) {
    if (!file.toString().toLowerCase(Locale.ROOT).endsWith(".vtk")) {
      throw new IllegalArgumentException("the file is " + file + "; give a name that ends in .vtk");
    }
    try {
      AtomicFile.write(file, out -> writeTo(new DataOutputStream(out)));
    } catch (IOException e) {
      throw FrameWriter.unwritable(file, e);
    }
  }

  public void write(String file) {
    write(Path.of(file));
  }

  @Override
  public String toString() {
    return "VtkFile of " + fields.keySet() + " on " + Arrays.toString(shape) + " points";
  }

  private static double[] scattered(double[] values, int[] points) {
    double[] ordered = new double[values.length];
    IntStream.range(0, values.length).forEach(row -> ordered[points[row]] = values[row]);
    return ordered;
  }

  private VtkFile withColumns(Map<String, double[]> columns) {
    VtkFile file = this;
    for (String name : List.copyOf(columns.keySet())) {
      String stem = name.substring(0, Math.max(0, name.length() - 1));
      String vector = stem.replaceAll("[ ._]+$", "");
      if (name.endsWith("x")
          && columns.containsKey(stem + "y")
          && !vector.isEmpty()
          && !columns.containsKey(vector)) {
        double[] zeros = new double[columns.get(name).length];
        file =
            file.vector(
                vector,
                columns.get(name),
                columns.get(stem + "y"),
                columns.getOrDefault(stem + "z", zeros));
        AXES.forEach(axis -> columns.remove(stem + axis));
      }
    }
    for (var column : columns.entrySet()) {
      file = file.scalar(column.getKey(), column.getValue());
    }
    return file;
  }

  private long points() {
    return (long) shape[0] * shape[1] * shape[2];
  }

  private VtkFile with(String name, double[]... components) {
    if (name.isEmpty() || fields.containsKey(name)) {
      throw new IllegalArgumentException(
          "the name is '" + name + "'; give each field one of its own");
    }
    if (Stream.of(components).anyMatch(values -> values.length != points())) {
      throw new IllegalArgumentException(
          name
              + " has "
              + Stream.of(components).map(values -> values.length).toList()
              + " values; give one for each of the "
              + points()
              + " points");
    }
    Map<String, double[][]> more = new LinkedHashMap<>(fields);
    more.put(name, components);
    return new VtkFile(shape, spacing, origin, more);
  }

  private void writeTo(DataOutputStream out) throws IOException {
    out.writeBytes(
        "# vtk DataFile Version 3.0\nJostle fields\nBINARY\nDATASET STRUCTURED_POINTS\n");
    out.writeBytes("DIMENSIONS " + shape[0] + " " + shape[1] + " " + shape[2] + "\n");
    out.writeBytes("ORIGIN " + words(origin) + "\nSPACING " + words(spacing) + "\n");
    out.writeBytes("POINT_DATA " + points() + "\n");
    for (var field : fields.entrySet()) {
      double[][] components = field.getValue();
      String name = escaped(field.getKey());
      out.writeBytes(
          components.length == 3
              ? "VECTORS " + name + " double\n"
              : "SCALARS " + name + " double 1\nLOOKUP_TABLE default\n");
      for (int point = 0; point < components[0].length; point++) {
        for (double[] component : components) {
          out.writeDouble(component[point]);
        }
      }
      out.writeBytes("\n");
    }
  }

  private static String words(Vec3 v) {
    return v.x() + " " + v.y() + " " + v.z();
  }

  /** A name is one word, in which VTK reads %20 as a space, and likewise any other byte. */
  private static String escaped(String name) {
    StringBuilder word = new StringBuilder();
    for (byte b : name.getBytes(UTF_8)) {
      boolean plain = b > ' ' && b < 127 && b != '%' && b != '"';
      word.append(plain ? Character.toString(b) : String.format(Locale.ROOT, "%%%02X", b));
    }
    return word.toString();
  }
}
