package dev.jostle.grid;

import java.util.Arrays;

/**
 * The few sites that particles touch during one step, each with the fluid's velocity and the
 * momentum that it is to receive. Coupling through a patch costs nothing for the rest of the grid.
 *
 * <p>Sites take slots in the order in which they are first touched. Component a of slot s is entry
 * 3s + a of an array. The arrays are replaced when the patch grows.
 */
public final class Patch {
  private final Grid grid;
  private final double[] uniform = new double[3];
  private int[] slotsPlusOne;
  private int[] sites = new int[64];
  private double[] velocities = new double[3 * 64];
  private double[] impulses = new double[3 * 64];
  private int size;

  public Patch(Grid grid) {
    this.grid = grid;
  }

  public int size() {
    return size;
  }

  public int site(int slot) {
    return sites[slot];
  }

  /** The slot of a site, which joins the patch with no impulse if it is new. */
  public int slot(int site) {
    if (slotsPlusOne == null) {
      slotsPlusOne = new int[grid.sites()];
    }
    int known = slotsPlusOne[site];
    return known > 0 ? known - 1 : add(site);
  }

  public double[] velocities() {
    return velocities;
  }

  /** The momentum for each site; not a density. */
  public double[] impulses() {
    return impulses;
  }

  /** Three components of a further momentum, which all fluid sites of the grid share evenly. */
  public double[] uniformImpulse() {
    return uniform;
  }

  /** Drops all sites and impulses. */
  public Patch clear() {
    for (int slot = 0; slot < size; slot++) {
      slotsPlusOne[sites[slot]] = 0;
    }
    Arrays.fill(impulses, 0, 3 * size, 0);
    Arrays.fill(uniform, 0);
    size = 0;
    return this;
  }

  /** Copies the velocities of the slots from {@code first} on out of a whole field. */
  public void readVelocities(VectorField velocity, int first) {
    for (int axis = 0; axis < 3; axis++) {
      double[] values = velocity.data(axis);
      for (int slot = first; slot < size; slot++) {
        velocities[3 * slot + axis] = values[sites[slot]];
      }
    }
  }

  /** Adds {@code factor} times the impulses, the uniform one included, to a whole field. */
  public void addImpulses(double factor, VectorField to) {
    for (int axis = 0; axis < 3; axis++) {
      double[] values = to.data(axis);
      for (int slot = 0; slot < size; slot++) {
        values[sites[slot]] += factor * impulses[3 * slot + axis];
      }
      double share = factor * uniform[axis] / grid.fluidSites();
      for (int site = 0; share != 0 && site < values.length; site++) {
        values[site] += grid.isFree(site, axis) ? share : 0;
      }
    }
  }

  private int add(int site) {
    if (size == sites.length) {
      sites = Arrays.copyOf(sites, 2 * size);
      velocities = Arrays.copyOf(velocities, 6 * size);
      impulses = Arrays.copyOf(impulses, 6 * size);
    }
    sites[size] = site;
    slotsPlusOne[site] = ++size;
    return size - 1;
  }
}
