package dev.jostle.io.internal;

import dev.jostle.io.UnreadableFileException;
import dev.jostle.math.Orientations;
import dev.jostle.math.Quaternion;
import dev.jostle.math.Vectors;
import dev.jostle.model.Frame;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Gathers the particles of a frame line by line, and sorts them by id. Storage grows with the lines
 * that are really there. Consecutive frames share their ids and types where they can.
 */
public final class Atoms {
  public static final int POSITION = 0;
  public static final int VELOCITY = 3;

  /** In the order w, x, y, z. */
  public static final int ORIENTATION = 6;

  // Facts, which are kept only where asked for.
  public static final int RADIUS = 0;
  public static final int MASS = 1;
  public static final int CHARGE = 2;
  public static final int MOLECULE = 3;

  private static final int WIDTH = 10;
  private static final int FACTS = 4;

  public boolean hasVelocities;
  public boolean hasOrientations;

  private final TextSource text;
  private final List<String> names = new ArrayList<>();
  private final Map<String, Integer> numbers = new HashMap<>();
  private double[] values = new double[64 * WIDTH];
  private double[] statedValues = new double[0];
  private long[] ids = new long[64];
  private long[] lines = new long[64];
  private int[] types = new int[64];
  private final BitSet stated = new BitSet();
  private ParticleFacts facts = ParticleFacts.NONE;
  private int size;
  private long[] sortedIds = new long[0];
  private int[] sortedTypes = new int[0];

  public Atoms(TextSource text) {
    this.text = text;
  }

  public void clear() {
    size = 0;
    stated.clear();
  }

  public int size() {
    return size;
  }

  /** Starts the particle of the current line. Its z and its velocity along z are zero until set. */
  public void add(long id, int type) {
    if (size == ids.length) {
      values = Arrays.copyOf(values, 2 * size * WIDTH);
      ids = Arrays.copyOf(ids, 2 * size);
      lines = Arrays.copyOf(lines, 2 * size);
      types = Arrays.copyOf(types, 2 * size);
    }
    values[size * WIDTH + POSITION + 2] = 0;
    values[size * WIDTH + VELOCITY + 2] = 0;
    ids[size] = id;
    lines[size] = text.lineNumber();
    types[size++] = type;
  }

  public void set(int slot, double value) {
    if (!Double.isFinite(value)) {
      throw text.expected("numbers whose product is finite");
    }
    values[(size - 1) * WIDTH + slot] = value;
  }

  /** Sets a fact, which every particle of the frame must then have. */
  public void state(int slot, double value) {
    stated.set(slot);
    if (statedValues.length < FACTS * size) {
      statedValues = Arrays.copyOf(statedValues, FACTS * ids.length);
    }
    statedValues[(size - 1) * FACTS + slot] = value;
  }

  /** What was stated for the last frame. */
  public ParticleFacts facts() {
    return facts;
  }

  /** The number of the type with this name. */
  public int type(String name) {
    return numbers.computeIfAbsent(name, fresh -> named(names.size(), fresh));
  }

  /**
   * The type in one word of the line, which is a number or a name, with its name in another. Either
   * column is negative if absent.
   */
  public int type(int typeColumn, int nameColumn) {
    double number = typeColumn < 0 ? Double.NaN : text.numberOrNaN(typeColumn);
    if (Double.isNaN(number)) {
      int column = typeColumn < 0 ? nameColumn : typeColumn;
      return column < 0 ? 0 : type(text.word(column));
    }
    long type = number == (int) number ? (int) number : text.whole(typeColumn, "the type");
    return nameColumn < 0 ? checked(type) : named(checked(type), text.word(nameColumn));
  }

  public Frame frame(long step, double time, Cell cell) {
    int[] place = places();
    int[] ordered = new int[size];
    for (int row = 0; row < size; row++) {
      ordered[place[row]] = types[row];
    }
    sortedTypes = Arrays.equals(ordered, sortedTypes) ? sortedTypes : ordered;
    facts = stated.isEmpty() ? ParticleFacts.NONE : facts(place);
    Frame frame =
        new Frame(step, time, cell.box(), cell.turn(vectors(POSITION, place)))
            .withIds(sortedIds)
            .withTypes(sortedTypes)
            .withTypeNames(names);
    if (cell.isTurned()) {
      text.notice(Cell.TURNED + (hasOrientations ? "; orientations are left out" : ""));
    } else if (hasOrientations) {
      frame = frame.withOrientations(orientations(place));
    }
    return hasVelocities ? frame.withVelocities(cell.turn(vectors(VELOCITY, place))) : frame;
  }

  private ParticleFacts facts(int[] place) {
    ParticleFacts found = new ParticleFacts();
    found.radii = column(RADIUS, place);
    found.masses = column(MASS, place);
    found.charges = column(CHARGE, place);
    found.molecules = column(MOLECULE, place);
    return found;
  }

  private double[] column(int slot, int[] place) {
    double[] column = stated.get(slot) ? new double[size] : null;
    for (int row = 0; column != null && row < size; row++) {
      column[place[row]] = statedValues[row * FACTS + slot];
    }
    return column;
  }

  private int checked(long type) {
    if (type < 0 || type >= Limits.TYPES) {
      throw text.expected("a type from 0 to " + (Limits.TYPES - 1));
    }
    return (int) type;
  }

  private int named(int type, String name) {
    while (names.size() <= checked(type)) {
      names.add(Integer.toString(names.size()));
    }
    names.set(type, name);
    return type;
  }

  /** Where each row goes when sorted by id. */
  private int[] places() {
    int[] place = sortedIds.length == size ? placesAmongSorted() : null;
    if (place == null) {
      sortedIds = Arrays.copyOf(ids, size);
      Arrays.sort(sortedIds);
      place = placesAmongSorted();
    }
    return place;
  }

  /** Null if an id is not among the sorted ones. */
  private int[] placesAmongSorted() {
    int[] place = new int[size];
    int[] rowAfter = new int[size];
    for (int row = 0; row < size; row++) {
      long guess = ids[row] - sortedIds[0];
      boolean dense = guess >= 0 && guess < size && sortedIds[(int) guess] == ids[row];
      place[row] = dense ? (int) guess : Arrays.binarySearch(sortedIds, ids[row]);
      if (place[row] < 0) {
        return null;
      }
      if (rowAfter[place[row]] > 0) {
        throw new UnreadableFileException(
            text.file(),
            "line " + lines[row],
            "expected each id once in a frame, but "
                + ids[row]
                + " is also on line "
                + lines[rowAfter[place[row]] - 1]);
      }
      rowAfter[place[row]] = row + 1;
    }
    return place;
  }

  private Vectors vectors(int slot, int[] place) {
    double[] data = new double[3 * size];
    for (int row = 0; row < size; row++) {
      for (int axis = 0; axis < 3; axis++) {
        data[axis * size + place[row]] = values[row * WIDTH + slot + axis];
      }
    }
    return Vectors.wrap(data);
  }

  private Orientations orientations(int[] place) {
    Orientations orientations = new Orientations(size);
    for (int row = 0; row < size; row++) {
      int at = row * WIDTH + ORIENTATION;
      orientations.set(
          place[row], rotation(values[at], values[at + 1], values[at + 2], values[at + 3]));
    }
    return orientations;
  }

  /** Programs write zeros for a particle that has no orientation. */
  public static Quaternion rotation(double w, double x, double y, double z) {
    Quaternion q = new Quaternion(w, x, y, z);
    return q.norm() > 0 && Double.isFinite(q.norm()) ? q.unit() : Quaternion.IDENTITY;
  }
}
