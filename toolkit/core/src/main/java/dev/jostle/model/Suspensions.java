package dev.jostle.model;

import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.random.Draws;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Starting positions for equal spheres in a finite box, clear of its walls. */
public final class Suspensions {
  private static final double DENSEST_RANDOM = 0.3;

  private Suspensions() {}

  /** The periodic cube in which {@code count} spheres fill the given fraction of the volume. */
  public static Box boxFor(int count, double radius, double volumeFraction) {
    double volume = Require.atLeast("count", count, 1) * sphere(radius);
    return Box.periodic(Math.cbrt(volume / Require.positive("volumeFraction", volumeFraction)));
  }

  /** Independent, uniform positions: spheres may overlap. */
  public static Particles uniform(int count, double radius, Box box, long seed) {
    Draws draws = Draws.of(seed);
    Vectors x = new Vectors(Require.atLeast("count", count, 1));
    for (int i = 0; i < count; i++) {
      x.set(i, anywhere(box, radius, draws));
    }
    return Particles.at(x).withRadius(radius);
  }

  /** Random positions without overlaps, placed one by one, up to a volume fraction of 0.3. */
  public static Particles random(int count, double radius, Box box, long seed) {
    double fraction = Require.atLeast("count", count, 1) * sphere(radius) / finite(box).volume();
    Draws draws = Draws.of(seed);
    Vectors x = new Vectors(count);
    Occupied occupied = new Occupied(box, 2 * radius);
    long attempts = fraction > DENSEST_RANDOM * (1 + 1e-9) ? 0 : 2000L * count + 100_000;
    for (int i = 0; i < count; attempts--) {
      if (attempts == 0) {
        throw new IllegalArgumentException(
            count
                + " spheres at volume fraction "
                + (float) fraction
                + " cannot be placed at random in this box; use Suspensions.lattice(..) and let it melt");
      }
      Vec3 trial = anywhere(box, radius, draws);
      if (occupied.addIfClear(trial)) {
        x.set(i++, trial);
      }
    }
    return Particles.at(x).withRadius(radius);
  }

  /**
   * One layer at a height above the bottom wall, in staggered rows that fill the box's x and y.
   * {@code Box.aboveWall(l, l)} with l² = count π radius² / φ gives the area fraction φ.
   */
  public static Particles layer(int count, double radius, Box box, double height) {
    double lx = Require.positive("the box length along x", box.length(0));
    double ly = Require.positive("the box length along y", box.length(1));
    Require.atLeast("count", count, 1);
    int rows = 2 * (int) Math.max(1, Math.round(Math.sqrt(count * ly / lx / Math.sqrt(12))));
    int columns = (count + rows - 1) / rows;
    double dx = lx / columns;
    double dy = ly / rows;
    if (Math.min(Math.min(dx, 2 * dy), Math.hypot(dx / 2, dy)) < 2 * radius) {
      throw new IllegalArgumentException(
          count + " spheres of radius " + radius + " overlap in one layer of this box; enlarge it");
    }
    Vectors x = new Vectors(count);
    for (int i = 0; i < count; i++) {
      int site = (int) ((long) i * rows * columns / count);
      int row = site / columns;
      Vec3 place = new Vec3((site % columns + 0.25 + row % 2 / 2.0) * dx, (row + 0.5) * dy, height);
      x.set(i, box.origin().plus(place));
    }
    return Particles.at(x).withRadius(radius);
  }

  /**
   * The coarsest face-centred lattice that fills the box with enough sites, vacancies spread out.
   */
  public static Particles lattice(int count, double radius, Box box) {
    Require.atLeast("count", count, 1);
    int[] half = {2, 2, 2};
    while ((long) half[0] * half[1] * half[2] / 2 < count) {
      int widest = 0;
      for (int axis = 1; axis < 3; axis++) {
        widest = box.length(axis) / half[axis] > box.length(widest) / half[widest] ? axis : widest;
      }
      half[widest] += 2;
    }
    long sites = (long) half[0] * half[1] * half[2] / 2;
    Vectors x = new Vectors(count);
    Occupied occupied = new Occupied(finite(box), 2 * radius * (1 - 1e-12));
    for (int i = 0; i < count; i++) {
      long site = 2 * (i * sites / count);
      long b = site / half[0] % half[1];
      long c = site / half[0] / half[1];
      long a = site % half[0] + (b + c) % 2;
      x.set(i, point(box, radius, (a + 0.5) / half[0], (b + 0.5) / half[1], (c + 0.5) / half[2]));
      if (!occupied.addIfClear(x.get(i))) {
        throw new IllegalArgumentException(
            count
                + " spheres of radius "
                + radius
                + " overlap on a lattice in this box; enlarge it");
      }
    }
    return Particles.at(x).withRadius(radius);
  }

  private static double sphere(double radius) {
    return 4 * Math.PI / 3 * Math.pow(Require.positive("radius", radius), 3);
  }

  private static Box finite(Box box) {
    if (!Double.isFinite(box.volume())) {
      throw new IllegalArgumentException(
          "the box '" + box + "' has no finite volume to fill; use Box.periodic, slit or walled");
    }
    return box;
  }

  private static Vec3 anywhere(Box box, double radius, Draws draws) {
    return point(finite(box), radius, draws.nextDouble(), draws.nextDouble(), draws.nextDouble());
  }

  /** The point at fractions of the space that is open to a sphere's centre. */
  private static Vec3 point(Box box, double radius, double... fractions) {
    Vec3 point = box.origin();
    for (int axis = 0; axis < 3; axis++) {
      double margin = box.boundary(axis) == Box.Boundary.WALLS ? radius / box.length(axis) : 0;
      Require.between("the radius over the gap between the walls", margin, 0, 0.5);
      point = point.plus(box.edge(axis).times(margin + (1 - 2 * margin) * fractions[axis]));
    }
    return point;
  }

  /** The spheres placed so far and their nearest periodic images, by cell. */
  private static final class Occupied {
    private record Cell(long a, long b, long c) {}

    private final Map<Cell, List<Vec3>> cells = new HashMap<>();
    private final Box box;
    private final double diameter;

    Occupied(Box box, double diameter) {
      this.box = box;
      this.diameter = diameter;
    }

    boolean addIfClear(Vec3 point) {
      for (int corner = 0; corner < 8; corner++) {
        Vec3 offset = new Vec3(corner % 2 * 2 - 1, (corner & 2) - 1, (corner >> 2) * 2 - 1);
        for (Vec3 other : cells.getOrDefault(cell(point.plus(offset.times(diameter))), List.of())) {
          if (other.minus(point).normSquared() < diameter * diameter) {
            return false;
          }
        }
      }
      addImages(point, 0);
      return true;
    }

    private void addImages(Vec3 point, int axis) {
      if (axis == 3) {
        cells.computeIfAbsent(cell(point), key -> new ArrayList<>(2)).add(point);
        return;
      }
      addImages(point, axis + 1);
      double height = point.get(axis) - box.origin().get(axis);
      if (box.isPeriodic(axis) && (box.isTilted() || height < diameter)) {
        addImages(point.plus(box.edge(axis)), axis + 1);
      }
      if (box.isPeriodic(axis) && (box.isTilted() || height > box.length(axis) - diameter)) {
        addImages(point.minus(box.edge(axis)), axis + 1);
      }
    }

    private Cell cell(Vec3 point) {
      Vec3 r = point.times(0.5 / diameter);
      return new Cell((long) Math.floor(r.x()), (long) Math.floor(r.y()), (long) Math.floor(r.z()));
    }
  }
}
