package dev.jostle.coupling;

import dev.jostle.compute.Notices;
import dev.jostle.grid.Footprints;
import dev.jostle.grid.Grid;
import dev.jostle.grid.Stencil;
import dev.jostle.grid.VectorField;
import dev.jostle.math.Vectors;
import dev.jostle.model.Particles;
import dev.jostle.sim.Setup;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/** The footprints of particles whose size is that of their stencil, in groups of one width. */
final class Kernels {
  /** In spacings, for the four-point kernel, and per widening for the wider ones. */
  private static final double NARROWEST_RADIUS = 1.255;

  private static final double RADIUS_PER_WIDENING = 1.31;
  private static final double SMALLEST_SHARE = 0.9;
  private static final double UNNOTICED_MISMATCH = 0.05;

  private final int[][] members;
  private final Footprints[] footprints;
  private final Vectors[] values;

  /**
   * With a null stencil, each particle gets the widened four-point kernel nearest to its radius.
   */
  Kernels(Grid grid, Setup setup, Stencil stencil) {
    if (stencil != null) {
      CouplingChecks.requireStencil(setup, stencil);
    }
    Particles particles = setup.particles();
    int[] widenings = new int[particles.size()];
    Arrays.setAll(widenings, i -> stencil == null ? widening(setup, grid, i) : 1);
    int[] kinds = Arrays.stream(widenings).distinct().sorted().toArray();
    members = new int[kinds.length][];
    footprints = new Footprints[kinds.length];
    values = new Vectors[kinds.length];
    for (int g = 0; g < kinds.length; g++) {
      int kind = kinds[g];
      members[g] = IntStream.range(0, widenings.length).filter(i -> widenings[i] == kind).toArray();
      Stencil own = stencil == null ? Stencil.peskin().widened(kind) : stencil;
      footprints[g] = new Footprints(grid, own, members[g].length);
      values[g] = new Vectors(members[g].length);
    }
  }

  static double radius(double spacing, int widening) {
    return spacing * (widening == 1 ? NARROWEST_RADIUS : RADIUS_PER_WIDENING * widening);
  }

  Kernels locate(Vectors positions) {
    for (int g = 0; g < members.length; g++) {
      footprints[g].locate(gather(g, positions));
    }
    return this;
  }

  void spread(double factor, Vectors forces, VectorField field) {
    for (int g = 0; g < members.length; g++) {
      footprints[g].spread(factor, gather(g, forces), field);
    }
  }

  Vectors interpolate(VectorField field, Vectors out) {
    for (int g = 0; g < members.length; g++) {
      Vectors u = footprints[g].interpolate(field, values[g]);
      for (int k = 0; k < members[g].length; k++) {
        out.set(members[g][k], u.x(k), u.y(k), u.z(k));
      }
    }
    return out;
  }

  private Vectors gather(int group, Vectors all) {
    for (int k = 0; k < members[group].length; k++) {
      int i = members[group][k];
      values[group].set(k, all.x(i), all.y(i), all.z(i));
    }
    return values[group];
  }

  private static int widening(Setup setup, Grid grid, int particle) {
    double radius = setup.particles().radius(particle);
    double h = grid.spacing();
    if (radius < SMALLEST_SHARE * radius(h, 1)) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "particle %d has the radius %.4g, and the smallest that this grid resolves is %.4g;"
                  + " use a spacing of %.4g, a larger radius, or FrictionCoupling, whose particles"
                  + " can be smaller",
              particle,
              radius,
              radius(h, 1),
              radius / NARROWEST_RADIUS));
    }
    long widening = Math.max(1, Math.round(radius / (RADIUS_PER_WIDENING * h)));
    int narrowest = Math.min(grid.count(0), Math.min(grid.count(1), grid.count(2)));
    if (widening > narrowest / 4) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "particle %d has the radius %.4g, so its kernel is %.4g cells wide, and the box only"
                  + " %d; use a larger box or a smaller radius",
              particle,
              radius,
              4.0 * (double) widening,
              narrowest));
    }
    double actual = radius(h, (int) widening);
    if (Math.abs(actual / radius - 1) > UNNOTICED_MISMATCH) {
      Notices.giveOnce(
          setup,
          "kernel widths",
          String.format(
              Locale.ROOT,
              "Kernels come in whole widths, so some particles will move as if their radius were"
                  + " %.4g. ImmersedBoundary.radius(spacing, n) lists the radii that a grid has.",
              actual));
    }
    return (int) widening;
  }
}
