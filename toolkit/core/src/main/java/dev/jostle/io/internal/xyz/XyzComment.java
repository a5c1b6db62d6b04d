package dev.jostle.io.internal.xyz;

import dev.jostle.io.internal.Cell;
import dev.jostle.io.internal.Numerals;
import dev.jostle.io.internal.TextSource;
import dev.jostle.math.Vec3;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The second line of an XYZ frame: free text, or the key=value pairs of extended XYZ. */
final class XyzComment {
  private static final Pattern PAIR =
      Pattern.compile(
          "(?<![\\w.-])([a-z_][\\w.-]*+)\"?\\s*+[=:]\\s*+"
              + "(\"(?:[^\"\\\\]++|\\\\.)*+\"|'[^']*+'|\\{[^{}]*+}|\\[\\s*+\\[[^=]*?]\\s*+]|\\[[^\\[\\]]*+]|\\S++)");

  final Cell cell;

  private final TextSource text;
  private final Map<String, String> values = new HashMap<>();
  private final Map<String, Integer> columns = new HashMap<>();
  private final Map<String, Integer> widths = new HashMap<>();

  private int width;

  XyzComment(TextSource text) {
    this.text = text;
    String line = text.line().toLowerCase(Locale.ROOT).replaceAll("\\p{Z}", " ");
    for (Matcher pair = PAIR.matcher(line); pair.find(); ) {
      values.putIfAbsent(pair.group(1), pair.group(2).replaceAll("[\"'{}\\[\\]]", " ").strip());
    }
    cell = values.containsKey("lattice") ? readCell() : Cell.OPEN;
  }

  boolean hasProperties() {
    return values.containsKey("properties");
  }

  /** Finds the columns from the Properties, or from these if there are none. */
  void findColumns(String otherwise) {
    width = readProperties(values.getOrDefault("properties", otherwise));
  }

  /** The number of columns on the line of a particle. */
  int width() {
    return width;
  }

  /** What Jostle had to say of the paths when it wrote them. */
  List<String> warnings() {
    return saysUnwrapped() && values.containsKey("warning")
        ? List.of(values.get("warning").split(" \\| "))
        : List.of();
  }

  boolean saysUnwrapped() {
    return values.getOrDefault("unwrapped", "").startsWith("t");
  }

  /** As extended XYZ, LAMMPS ("Timestep: 10") and CP2K ("i = 10,") state it. */
  OptionalLong step() {
    return Numerals.parseWhole(first("step", "timestep", "i", "frame"));
  }

  /** NaN if not stated. */
  double time() {
    double time = Numerals.parse(first("time"));
    return Double.isFinite(time) ? time : Double.NaN;
  }

  /** The first column of the first of these properties that has this width; negative if none. */
  int column(int wantedWidth, String... names) {
    return Stream.of(names)
        .filter(name -> widths.getOrDefault(name, 0) == wantedWidth)
        .mapToInt(columns::get)
        .findFirst()
        .orElse(-1);
  }

  private String first(String... keys) {
    return Stream.of(keys)
        .filter(values::containsKey)
        .map(values::get)
        .findFirst()
        .orElse("")
        .replaceAll("[,;]$", "");
  }

  private int readProperties(String properties) {
    String[] parts = properties.split(":", -1);
    int column = 0;
    for (int k = 0; k < parts.length; k += 3) {
      if (k + 2 >= parts.length
          || !parts[k + 1].matches("[sril]")
          || !parts[k + 2].matches("\\d{1,4}")) {
        throw text.problem(
            "expected Properties as name:type:count, but found " + TextSource.quote(properties));
      }
      columns.put(parts[k], column);
      widths.put(parts[k], Integer.parseInt(parts[k + 2]));
      column += widths.get(parts[k]);
    }
    return column;
  }

  private Cell readCell() {
    double[] m = numbers("lattice", 9);
    Vec3[] edges = new Vec3[3];
    Arrays.setAll(edges, a -> new Vec3(m[3 * a], m[3 * a + 1], m[3 * a + 2]));
    String[] flags = values.getOrDefault("pbc", "t t t").split("[\\s,]+", -1);
    if (flags.length != 3
        || !Stream.of(flags).allMatch(flag -> flag.matches("t|f|true|false|1|0"))) {
      throw text.problem(
          "expected pbc as three of T and F, but found " + TextSource.quote(values.get("pbc")));
    }
    boolean[] periodic = new boolean[3];
    for (int axis = 0; axis < 3; axis++) {
      periodic[axis] = flags[axis].matches("t|true|1");
    }
    boolean hasOrigin =
        Stream.of(first("origin").split("[\\s,]+", 2))
            .limit(1)
            .mapToDouble(Numerals::parse)
            .allMatch(Double::isFinite);
    Cell read = Cell.of(edges, hasOrigin ? Cell.vector(numbers("origin", 3)) : Vec3.ZERO, periodic);
    if (read == null) {
      throw text.problem("expected a Lattice with a volume");
    }
    return read;
  }

  private double[] numbers(String key, int count) {
    String value = values.get(key);
    for (String separator : new String[] {"\\s+", "[\\s,]+"}) {
      double[] numbers = Stream.of(value.split(separator)).mapToDouble(Numerals::parse).toArray();
      if (numbers.length == count && Arrays.stream(numbers).allMatch(Double::isFinite)) {
        return numbers;
      }
    }
    throw text.problem(
        "expected "
            + count
            + " numbers in quotes for "
            + key
            + ", but found "
            + TextSource.quote(value));
  }
}
