package dev.jostle.io.internal.vtf;

import dev.jostle.io.internal.Numerals;
import dev.jostle.io.internal.ParticleFacts;
import dev.jostle.io.internal.TextSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The atom and bond lines at the start of a VTF file. */
final class VtfStructure {
  private static final Pattern RANGE = Pattern.compile("(\\d{1,9})(?:(::?)(\\d{1,9}))?");

  /** Atoms from one to another; for bonds, the pair or the chain between them. */
  private record Range(int from, int to, boolean chain) {}

  private record Described(List<Range> ranges, Map<String, String> values) {}

  private final TextSource text;
  private final List<Described> atoms = new ArrayList<>();
  private final List<Range> bonds = new ArrayList<>();
  private final Map<String, String> defaults = new HashMap<>();
  private int size;

  VtfStructure(TextSource text) {
    this.text = text;
  }

  /** The number of atoms that the lines speak of. */
  int size() {
    return size;
  }

  /** Takes the words after "atom": which atoms, and pairs of a property and its value. */
  void addAtoms(List<String> words) {
    int end = 0;
    while (end < words.size() && words.get(end).matches("(?i)([\\d:,]|default)++")) {
      end++;
    }
    if (end == 0 || (words.size() - end) % 2 != 0) {
      throw text.expected("the numbers of atoms, and a value for each property");
    }
    Map<String, String> values = new HashMap<>();
    for (int k = end; k < words.size(); k += 2) {
      String key =
          switch (words.get(k).toLowerCase(Locale.ROOT)) {
            case "r", "radius" -> "radius";
            case "m", "mass" -> "mass";
            case "q", "charge" -> "charge";
            case "t", "type" -> "type";
            case "n", "name" -> "name";
            default -> "other";
          };
      if (key.matches("radius|mass|charge") && !Double.isFinite(Numerals.parse(words.get(k + 1)))) {
        throw text.expected("a number for the " + key);
      }
      values.put(key, words.get(k + 1));
    }
    String list = String.join("", words.subList(0, end)).toLowerCase(Locale.ROOT);
    if (list.contains("default")) {
      defaults.putAll(values);
    }
    List<Range> ranges = ranges(list.replace("default", ""));
    int before = size;
    ranges.forEach(range -> size = Math.max(size, range.to + 1));
    if (size > before) {
      atoms.add(new Described(List.of(new Range(before, size - 1, false)), Map.copyOf(defaults)));
    }
    atoms.add(new Described(ranges, values));
  }

  void addBonds(List<String> words) {
    bonds.addAll(ranges(String.join("", words)));
  }

  /** The name of each atom's type; null where there is none. */
  String[] types(int count) {
    String[] types = values("type", count);
    String[] names = values("name", count);
    Arrays.setAll(types, i -> types[i] != null ? types[i] : names[i]);
    return types;
  }

  ParticleFacts facts(int count) {
    ParticleFacts facts = new ParticleFacts();
    facts.radii = numbers("radius", count, 1);
    facts.masses = numbers("mass", count, 1);
    facts.charges = numbers("charge", count, 0);
    for (Range bond : bonds) {
      if (Math.max(bond.from, bond.to) >= count || bond.from == bond.to) {
        throw text.problem(
            "expected the bond "
                + bond.from
                + ":"
                + bond.to
                + " to join two of the "
                + count
                + " atoms");
      }
      if (bond.chain) {
        IntStream.range(bond.from, bond.to).forEach(i -> facts.addBond(i, i + 1, 0));
      } else {
        facts.addBond(bond.from, bond.to, 0);
      }
    }
    return facts;
  }

  private double[] numbers(String key, int count, double otherwise) {
    String[] values = values(key, count);
    return Stream.of(values).allMatch(Objects::isNull)
        ? null
        : Stream.of(values)
            .mapToDouble(value -> value == null ? otherwise : Numerals.parse(value))
            .toArray();
  }

  private String[] values(String key, int count) {
    String[] values = new String[count];
    for (Described line : atoms) {
      for (Range range : line.values.containsKey(key) ? line.ranges : List.<Range>of()) {
        Arrays.fill(values, Math.min(range.from, range.to + 1), range.to + 1, line.values.get(key));
      }
    }
    return values;
  }

  private List<Range> ranges(String list) {
    List<Range> ranges = new ArrayList<>();
    for (String part : list.split(",")) {
      Matcher range = RANGE.matcher(part);
      if (range.matches()) {
        int from = Integer.parseInt(range.group(1));
        ranges.add(
            new Range(
                from,
                range.group(3) == null ? from : Integer.parseInt(range.group(3)),
                "::".equals(range.group(2))));
      } else if (!part.isEmpty()) {
        throw text.expected("numbers of atoms, such as 3, 0:9 or 0::9");
      }
    }
    return ranges;
  }
}
