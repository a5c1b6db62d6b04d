package dev.jostle.grid;

import java.util.Locale;

/** The stencils that are built in. */
enum StandardStencil implements Stencil {
  NEAREST(1),
  TRILINEAR(2),
  PESKIN(4),
  COSINE(4);

  private final int width;

  StandardStencil(int width) {
    this.width = width;
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public double weight(double distance) {
    double r = Math.abs(distance);
    if (this == TRILINEAR) {
      return 1 - r;
    } else if (this == PESKIN) {
      return r <= 1
          ? (3 - 2 * r + Math.sqrt(1 + 4 * r - 4 * r * r)) / 8
          : Math.max(0, 5 - 2 * r - Math.sqrt(-7 + 12 * r - 4 * r * r)) / 8;
    }
    return this == NEAREST ? 1 : (1 + StrictMath.cos(Math.PI * r / 2)) / 4;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  record Widened(Stencil base, int factor) implements Stencil {
    @Override
    public int width() {
      return factor * base.width();
    }

    @Override
    public double weight(double distance) {
      return base.weight(distance / factor) / factor;
    }

    @Override
    public String toString() {
      return base + " x " + factor;
    }
  }
}
