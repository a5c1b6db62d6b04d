package dev.jostle.neighbors;

import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.neighbors.internal.Cells;

/**
 * Particles sorted into cells, to find those within a range of a point in constant time, in any
 * box.
 *
 * <p>A few distant particles cost neither memory nor time. After {@link #sort}, any number of
 * threads may search.
 */
public final class CellGrid {
  private final Cells cells;

  /** For {@code size} particles and searches out to {@code range}. */
  public CellGrid(int size, double range) {
    cells = new Cells(size, range);
  }

  /** Sorts the particles at these unwrapped positions into cells. */
  public void sort(Vectors positions, Box box) {
    cells.sort(positions, box);
  }

  /**
   * Writes the particles whose nearest image is within range of a point, each once, in no
   * particular order, and returns their number. {@code found} has room for all particles.
   */
  public int near(double x, double y, double z, int[] found) {
    return cells.near(x, y, z, found);
  }
}
