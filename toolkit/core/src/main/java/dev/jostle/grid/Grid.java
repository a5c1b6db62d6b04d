package dev.jostle.grid;

import dev.jostle.math.Vec3;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Box;
import java.util.Locale;

/**
 * Cubic cells that fill a box, with a site at the centre of each. Walls lie on cell faces, half a
 * spacing from the nearest sites. Site (i, j, k) has the index (k ny + j) nx + i.
 *
 * <p>A collocated grid keeps all components of a vector at the sites. A staggered grid keeps
 * component a on the lower face of each cell along axis a; between walls the face with index 0 is
 * the wall itself.
 */
public final class Grid {
  private final Box box;
  private final double spacing;
  private final int[] counts;
  private final boolean staggered;
  private final boolean[] solid;
  private final int fluidSites;

  private Grid(Box box, double spacing, int[] counts, boolean staggered, boolean[] solid) {
    this.box = box;
    this.spacing = spacing;
    this.counts = counts;
    this.staggered = staggered;
    this.solid = solid;
    int fluid = sites();
    for (int site = 0; solid != null && site < solid.length; site++) {
      fluid -= solid[site] ? 1 : 0;
    }
    fluidSites = fluid;
  }

  /** The collocated grid of a box whose lengths are whole multiples of the spacing. */
  public static Grid of(Box box, double spacing) {
    Require.positive("spacing", spacing);
    if (box.has(Box.Boundary.OPEN) || box.isTilted() || !Double.isFinite(box.volume())) {
      throw new IllegalArgumentException(
          "the box is '"
              + box
              + "', but a grid needs a finite box without tilt;"
              + " use .box(Box.periodic(..)), Box.slit(..) or Box.walled(..)");
    }
    double sites = box.volume() / (spacing * spacing * spacing);
    if (sites > 1e8) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "a spacing of %s makes %.3g sites, past the limit of 1e8; use a larger spacing or a"
                  + " smaller box, and give both in the same units",
              spacing,
              sites));
    }
    int[] counts = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      double cells = box.length(axis) / spacing;
      counts[axis] = (int) Math.max(1, Math.round(cells));
      if (Math.abs(cells - counts[axis]) > 1e-9 * cells) {
        throw new IllegalArgumentException(
            String.format(
                Locale.ROOT,
                "the box is %.6g spacings long along %c; make it a whole number, as with the length"
                    + " %s",
                cells,
                "xyz".charAt(axis),
                counts[axis] * spacing));
      }
    }
    return new Grid(box, spacing, counts, false, null);
  }

  /** This grid with vector components on the faces of its cells. */
  public Grid staggered() {
    return new Grid(box, spacing, counts, true, solid);
  }

  /** This grid with the sites inside a region solid as well. It wraps as {@link Region} says. */
  public Grid withSolid(Region region) {
    boolean[] mask = PeriodicRegion.mask(this, Require.present("region", region));
    for (int site = 0; site < mask.length; site++) {
      mask[site] |= isSolid(site);
    }
    return new Grid(box, spacing, counts, staggered, mask);
  }

  /** Refuses a solver that needs more memory than the heap has. */
  public void requireMemory(double bytesPerSite) {
    Runtime runtime = Runtime.getRuntime();
    double needed = bytesPerSite * sites();
    if (needed > 0.85 * (double) runtime.maxMemory()) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "a grid of %s needs %.2f GB, and Java may use %.2f GB; use a larger spacing or a"
                  + " smaller box, or give Java more memory with -Xmx",
              this,
              needed / 1e9,
              (double) runtime.maxMemory() / 1e9));
    }
  }

  public Box box() {
    return box;
  }

  public double spacing() {
    return spacing;
  }

  public double cellVolume() {
    return spacing * spacing * spacing;
  }

  /** The number of sites along axis 0, 1 or 2. */
  public int count(int axis) {
    return counts[requireAxis(axis)];
  }

  public int sites() {
    return counts[0] * counts[1] * counts[2];
  }

  /** The number of sites that are not solid. */
  public int fluidSites() {
    return fluidSites;
  }

  public boolean isStaggered() {
    return staggered;
  }

  public boolean isSolid(int site) {
    return solid != null && solid[site];
  }

  /** The index of site (i, j, k), each taken modulo its count. */
  public int site(int i, int j, int k) {
    return (Math.floorMod(k, counts[2]) * counts[1] + Math.floorMod(j, counts[1])) * counts[0]
        + Math.floorMod(i, counts[0]);
  }

  /** The site whose cell holds a point or its periodic image; beyond a wall, the nearest. */
  public int siteAt(Vec3 point) {
    return site(layer(0, point.x()), layer(1, point.y()), layer(2, point.z()));
  }

  /** Which layer of cells across an axis holds a coordinate; beyond a wall, the nearest. */
  public int layer(int axis, double coordinate) {
    int n = count(axis);
    double cells =
        (Require.finite("the coordinate", coordinate) - box.origin().get(axis)) / spacing;
    long layer = (long) Math.floor(cells);
    return box.isPeriodic(axis)
        ? Math.floorMod(layer, n)
        : (int) Math.max(0, Math.min(n - 1, layer));
  }

  /** The i, j or k of a site. */
  public int index(int site, int axis) {
    return site / stride(axis) % counts[axis];
  }

  /** How much the index of a site grows from one layer to the next along an axis. */
  public int stride(int axis) {
    return axis == 0 ? 1 : axis == 1 ? counts[0] : counts[0] * counts[1];
  }

  /** The centre of a cell. */
  public Vec3 position(int site) {
    Vec3 cells = new Vec3(index(site, 0) + 0.5, index(site, 1) + 0.5, index(site, 2) + 0.5);
    return box.origin().plus(cells.times(spacing));
  }

  /** Where a vector's component along {@code axis} is kept for a site. */
  public Vec3 position(int site, int axis) {
    Vec3 unit = axis == 0 ? Vec3.X : axis == 1 ? Vec3.Y : Vec3.Z;
    return staggered ? position(site).minus(unit.times(spacing / 2)) : position(site);
  }

  /** Whether a component of the velocity is free to move: neither in a solid nor on a wall. */
  public boolean isFree(int site, int axis) {
    return !isSolid(site) && !(staggered && !box.isPeriodic(axis) && index(site, axis) == 0);
  }

  @Override
  public String toString() {
    return counts[0] + " x " + counts[1] + " x " + counts[2] + " sites";
  }

  static int requireAxis(int axis) {
    if (axis < 0 || axis > 2) {
      throw new IllegalArgumentException("axis is " + axis + "; use 0, 1 or 2 for x, y or z");
    }
    return axis;
  }
}
