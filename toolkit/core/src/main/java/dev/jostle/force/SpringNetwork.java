package dev.jostle.force;

import dev.jostle.compute.Notices;
import dev.jostle.force.internal.BondImages;
import dev.jostle.force.internal.Checksums;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.neighbors.internal.NearestImage;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Force;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Setup;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * Harmonic springs along the bonds, U = k (r − r₀)²/2, each with the rest length that it has in a
 * given configuration. They hold a shell or any other elastic body in that shape.
 */
public final class SpringNetwork implements Force {
  private static final long serialVersionUID = 1;

  private final int[][] bonds;
  private final double[] lengths;
  private final double[] stiffnesses;

  private SpringNetwork(int[][] bonds, double[] lengths, double[] stiffnesses) {
    this.bonds = bonds;
    this.lengths = lengths;
    this.stiffnesses = stiffnesses;
  }

  /** Springs of one stiffness that are at rest in {@code shape}. */
  public static SpringNetwork restingAs(Particles shape, double stiffness) {
    return restingAs(shape, length -> stiffness);
  }

  /** Springs whose stiffness is a function of their rest length. */
  public static SpringNetwork restingAs(Particles shape, DoubleUnaryOperator stiffness) {
    int[][] bonds = shape.topology().bonds();
    Require.atLeast("the number of bonds", bonds.length, 1);
    double[] lengths =
        Arrays.stream(bonds)
            .mapToDouble(bond -> shape.position(bond[0]).minus(shape.position(bond[1])).norm())
            .toArray();
    double[] stiffnesses =
        Arrays.stream(lengths).map(stiffness).map(k -> Require.positive("stiffness", k)).toArray();
    return new SpringNetwork(bonds, lengths, stiffnesses);
  }

  @Override
  public Evaluator bind(Setup setup) {
    if (!Arrays.deepEquals(bonds, setup.particles().topology().bonds())) {
      throw new IllegalArgumentException(
          "the spring network was made for other bonds; make it from all of the particles");
    }
    BondImages images =
        BondImages.of(setup)
            .join((b, r) -> stiffnesses[b] * (r - lengths[b]) * (r - lengths[b]) / 2);
    double longest = Arrays.stream(lengths).max().orElseThrow();
    if (longest > NearestImage.shortestPeriod(setup.box()) / 2) {
      Notices.giveOnce(
          setup,
          "long spring",
          "a spring of the network has the rest length "
              + (float) longest
              + ", more than half the box; if its shape was wrapped into the box, make the network"
              + " from the whole shape");
    }
    double[] d = new double[3];
    return new Evaluator() {
      @Override
      public void add(Configuration at, Loads loads) {
        pull(at, images, d, loads);
      }

      @Override
      public void check(Configuration at) {
        images.check(at);
      }
    };
  }

  @Override
  public String name() {
    return "spring network";
  }

  @Override
  public String describe() {
    return name()
        + " of total length "
        + Arrays.stream(lengths).sum()
        + " and total stiffness "
        + Arrays.stream(stiffnesses).sum();
  }

  @Override
  public String details() {
    return "lengths " + Checksums.of(lengths) + ", stiffnesses " + Checksums.of(stiffnesses);
  }

  private void pull(Configuration at, BondImages images, double[] d, Loads loads) {
    Box box = images.box(at);
    for (int b = 0; b < bonds.length; b++) {
      int i = bonds[b][0];
      int j = bonds[b][1];
      images.between(at.positions(), box, j, i, d);
      double x = d[0];
      double y = d[1];
      double z = d[2];
      double length = Math.sqrt(x * x + y * y + z * z);
      double stretch = length - lengths[b];
      double c = stretch == 0 || length == 0 ? 0 : -stiffnesses[b] * stretch / length;
      loads.forces().add(i, c * x, c * y, c * z).add(j, -c * x, -c * y, -c * z);
      if (loads.wantsTotals()) {
        loads.addEnergy(stiffnesses[b] * stretch * stretch / 2);
        loads.addVirial(x, y, z, c * x, c * y, c * z);
      }
    }
  }
}
