package dev.jostle.rigid;

import dev.jostle.math.Orientations;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;
import dev.jostle.sim.SimulationBuilder;
import java.util.Arrays;

/**
 * Equilibrium averages of one sphere above a wall, by quadrature of exp(−U(h)/kT) over its height:
 * exact values for a simulation of the same system to be held against.
 */
public final class HeightAverages {
  private static final int NODES = 2000;

  /** A function of the height and of the 6 by 6 mobility there: rows ux, uy, uz, ωx, ωy, ωz. */
  @FunctionalInterface
  public interface Quantity {
    double at(double height, double[][] mobility);
  }

  private final Setup setup;
  private final double spacing;
  private final double[] weights = new double[NODES];
  private final double[][][] mobilities = new double[NODES][][];

  private HeightAverages(Setup setup, double highest) {
    this.setup = setup;
    spacing = highest / NODES;
    Arrays.setAll(weights, k -> energy(node(k)));
    double least = Arrays.stream(weights).min().orElseThrow();
    Arrays.setAll(weights, k -> Math.exp((least - weights[k]) / setup.solvent().kT()));
    double total = Arrays.stream(weights).sum();
    if (!(weights[NODES - 1] < 1e-6)) {
      throw new IllegalArgumentException(
          "the sphere often rises above the highest height, "
              + highest
              + "; raise that, or add a weight");
    }
    Arrays.setAll(weights, k -> weights[k] / total);
  }

  /**
   * For a system of one particle with a mobility that includes rotation, over the heights up to
   * {@code highest}. The energy must not depend on the orientation, nor change within 1/2000 of
   * that.
   */
  public static HeightAverages of(SimulationBuilder system, double highest) {
    Setup setup = system.setup();
    if (setup.size() != 1) {
      throw new IllegalArgumentException("the system has " + setup.size() + " particles; give one");
    }
    Require.positive("kT", setup.solvent().kT());
    return new HeightAverages(setup, Require.positive("highest", highest));
  }

  /** The equilibrium average of a quantity. */
  public double mean(Quantity quantity) {
    double sum = 0;
    for (int k = 0; k < NODES; k++) {
      if (weights[k] > 1e-14) {
        if (mobilities[k] == null) {
          mobilities[k] = mobility(node(k));
        }
        sum += weights[k] * quantity.at(node(k), mobilities[k]);
      }
    }
    return sum;
  }

  /** The probability density of the height. */
  public double density(double height) {
    double place = height / spacing - 0.5;
    if (!(place >= 0 && place < NODES - 1)) {
      return 0;
    }
    int k = (int) place;
    return (weights[k] + (place - k) * (weights[k + 1] - weights[k])) / spacing;
  }

  /** The 6 by 6 mobility at a height. */
  public double[][] mobility(double height) {
    var operator = setup.mobility(Mobility.Rotational.class, "a mobility with rotation");
    double[][] matrix = new double[6][6];
    for (int c = 0; c < 6; c++) {
      double[] unit = new double[6];
      unit[c] = 1;
      operator.apply(at(height), new Orientations(1), unit, matrix[c]);
    }
    return matrix;
  }

  private double node(int k) {
    return (k + 0.5) * spacing;
  }

  private Vectors at(double height) {
    Vectors x = setup.particles().positions();
    return new Vectors(1).set(0, x.x(0), x.y(0), setup.box().origin().z() + height);
  }

  private double energy(double height) {
    Loads loads = new Loads(1);
    Configuration at = new Configuration(setup).set(at(height), 0);
    setup.forces().forEach(force -> force.add(at, loads));
    return loads.energy();
  }
}
