package dev.jostle.theory;

import dev.jostle.math.internal.Require;

/**
 * A sphere of a radius between two no-slip walls a gap apart. Mobilities are relative to 1/(6πηa),
 * that in unbounded fluid, and heights are those of the centre above one wall.
 */
public record SphereInSlit(double radius, double gap) {
  public SphereInSlit {
    Require.between(
        "radius", Require.positive("radius", radius), 0, Require.positive("gap", gap) / 2);
  }

  /** Along the walls, by adding the extra drags of two single walls, 1/(1 − 9a/16z) − 1 each. */
  public double parallel(double height) {
    return superposed(9.0 / 16, height);
  }

  /** Across them, with 9/8 in place of 9/16. This overestimates the drag, by much near a wall. */
  public double perpendicular(double height) {
    return superposed(9.0 / 8, height);
  }

  /** Along the walls and midway between them, by Faxén's series in x = 2a/gap. */
  public double parallelAtCenter() {
    double x = 2 * radius / gap;
    return 1 - 1.004 * x + x * x * x * (0.418 + 0.21 * x - 0.169 * x * x);
  }

  /**
   * What a square period of this area adds along the walls, when no pressure holds the mean flow
   * back. The sphere drives a Poiseuille flow, and the dipoles of its images cancel half of it. The
   * side of the square must be about twice the gap or more.
   */
  public double periodicExcess(double height, double area) {
    Require.between("height", height, radius, gap - radius);
    double profile = height * (gap - height) - radius * radius / 3;
    return 9
        * Math.PI
        * radius
        * profile
        * profile
        / (gap * gap * gap * Require.positive("area", area));
  }

  private double superposed(double coefficient, double height) {
    double nearest = Math.max(1, coefficient) * radius;
    Require.between("height", height, nearest, gap - nearest);
    double reach = coefficient * radius;
    return 1 / (1 / (1 - reach / height) + 1 / (1 - reach / (gap - height)) - 1);
  }
}
