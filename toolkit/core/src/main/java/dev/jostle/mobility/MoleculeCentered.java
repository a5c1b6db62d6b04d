package dev.jostle.mobility;

import dev.jostle.compute.Threads;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.internal.DenseCholesky;
import dev.jostle.mobility.internal.RpyProduct;
import dev.jostle.mobility.internal.RpyTensor;
import dev.jostle.model.Particles;
import dev.jostle.model.Topology;
import dev.jostle.random.Noise;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * Hydrodynamics for many flexible molecules in unbounded solvent, as M = M_C + M_F (Ahn, Huber and
 * McCammon, Front. Mol. Biosci. 9, 898838, 2022, Appendix B).
 *
 * <p>The fine part M_F = Q Mᵢᵢ Q is the RPY mobility within each molecule, where Q takes out the
 * mean force and the mean velocity. In the coarse part each molecule is one RPY sphere at its
 * centroid, with the mobility that it has when it translates rigidly. Each part has noise of its
 * own. For m molecules of n beads a step costs m n³ + m³, not (m n)³. Molecules neither turn nor
 * stretch each other, so the error of their coupling falls only as size over distance.
 */
public record MoleculeCentered() implements Mobility {
  /** The radius of the sphere that stands for each molecule: 1/a = 2πη tr (Uᵀ Mᵢᵢ⁻¹ U)⁻¹. */
  public static double[] effectiveRadii(Particles particles) {
    Split split = new Split(particles, 1, null);
    split.follow(particles.positions());
    return split.radii.clone();
  }

  @Override
  public Operator bind(Setup setup) {
    if (!setup.box().isOpen()) {
      throw new IllegalArgumentException(
          "MoleculeCentered knows neither walls nor periodic images, and the box is '"
              + setup.box()
              + "'; use Box.open()");
    }
    return new Split(
        setup.particles(), 1 / setup.solvent().friction(1), new RpySurroundings(setup));
  }

  private static void factor(DenseCholesky matrix, String what) {
    if (!matrix.factor()) {
      throw new SimulationException(
          "the mobility of " + what + " is singular; separate those that coincide");
    }
  }

  private static final class Split implements InAmbientFlow {
    private static final int THREADED = 128;

    private final RpySurroundings surroundings;
    private final Molecule[] molecules;
    private final double scale;
    private final double[] radii;
    private final Vectors centres;
    private final Vectors totals;
    private final Vectors drift;
    private final Vectors positions;
    private final double[] coupling;
    private final DenseCholesky coarse;
    private final IntConsumer prepare = this::prepare;
    private boolean current;

    Split(Particles particles, double scale, RpySurroundings surroundings) {
      this.surroundings = surroundings;
      this.scale = scale;
      Topology topology = particles.topology();
      molecules = new Molecule[topology.moleculeCount()];
      Arrays.setAll(molecules, m -> new Molecule(topology.molecule(m), particles, scale));
      radii = new double[molecules.length];
      centres = new Vectors(molecules.length);
      totals = new Vectors(molecules.length);
      drift = new Vectors(molecules.length);
      positions = new Vectors(particles.size());
      coarse = new DenseCholesky(3 * molecules.length);
      coupling = new double[coarse.entries().length];
    }

    @Override
    public RpySurroundings surroundings() {
      return surroundings;
    }

    @Override
    public void apply(Vectors x, Vectors f, Vectors out) {
      follow(x);
      for (int m = 0; m < molecules.length; m++) {
        Molecule molecule = molecules[m];
        molecule.gather(f, molecule.in);
        molecule.takeOutMean(molecule.in, molecule.beads.length, totals, m);
        molecule.product.apply(molecule.x, molecule.in, molecule.out);
      }
      double[] force = totals.data();
      for (int row = 0; row < force.length; row++) {
        double sum = 0;
        for (int column = 0; column < force.length; column++) {
          sum += coupling[row * force.length + column] * force[column];
        }
        drift.data()[row] = sum;
      }
      combine(out);
    }

    @Override
    public void sample(Vectors x, Noise noise, Vectors out) {
      follow(x);
      System.arraycopy(coupling, 0, coarse.entries(), 0, coupling.length);
      factor(coarse, "the molecules' centres");
      coarse.multiply(noise.gaussian(drift).data(), drift.data());
      noise.gaussian(out);
      for (Molecule molecule : molecules) {
        molecule.gather(out, molecule.in);
        molecule.cholesky.multiply(molecule.in, molecule.out);
      }
      combine(out);
    }

    /**
     * Exactly zero: RPY has none, and moving a whole molecule changes neither Mᵢᵢ nor its radius.
     */
    @Override
    public void divergence(Vectors x, Noise noise, Vectors out) {
      out.clear();
    }

    void follow(Vectors x) {
      if (current && positions.sameAs(x)) {
        return;
      }
      current = false;
      positions.set(x);
      if (x.size() >= THREADED) {
        Threads.run(molecules.length, prepare);
      } else {
        for (int m = 0; m < molecules.length; m++) {
          prepare(m);
        }
      }
      RpyTensor.matrix(centres.data(), radii, scale, coupling);
      current = true;
    }

    private void prepare(int m) {
      Molecule molecule = molecules[m];
      molecule.gather(positions, molecule.x);
      molecule.takeOutMean(molecule.x, 1, centres, m);
      RpyTensor.matrix(molecule.x, molecule.radii, scale, molecule.cholesky.entries());
      factor(molecule.cholesky, "the beads of a molecule");
      radii[m] = scale / molecule.rigidMobility();
    }

    /** Each molecule's own velocities less their mean, plus its drift. */
    private void combine(Vectors out) {
      for (int m = 0; m < molecules.length; m++) {
        Molecule molecule = molecules[m];
        molecule.takeOutMean(molecule.out, 1, totals, m);
        int n = molecule.beads.length;
        for (int k = 0; k < 3 * n; k++) {
          out.data()[k / n * out.size() + molecule.beads[k % n]] =
              molecule.out[k] + drift.get(m, k / n);
        }
      }
    }
  }

  private static final class Molecule {
    final int[] beads;
    final double[] radii;
    final double[] x;
    final double[] in;
    final double[] out;
    final RpyProduct product;
    final DenseCholesky cholesky;
    private final Vectors resistance = new Vectors(3);

    Molecule(int[] beads, Particles particles, double scale) {
      this.beads = beads;
      radii = Arrays.stream(beads).mapToDouble(particles::radius).toArray();
      x = new double[3 * beads.length];
      in = new double[x.length];
      out = new double[x.length];
      product = RpyProduct.best(radii, scale);
      cholesky = new DenseCholesky(x.length);
    }

    void gather(Vectors all, double[] mine) {
      for (int axis = 0; axis < 3; axis++) {
        for (int i = 0; i < beads.length; i++) {
          mine[axis * beads.length + i] = all.get(beads[i], axis);
        }
      }
    }

    /**
     * Subtracts the mean over the beads, and writes {@code factor} times it into a row of means.
     */
    void takeOutMean(double[] values, double factor, Vectors means, int row) {
      int n = beads.length;
      for (int axis = 0; axis < 3; axis++) {
        double mean = 0;
        for (int k = axis * n; k < (axis + 1) * n; k++) {
          mean += values[k] / n;
        }
        for (int k = axis * n; k < (axis + 1) * n; k++) {
          values[k] -= mean;
        }
        means.data()[axis * means.size() + row] = factor * mean;
      }
    }

    /** A third of the trace of the inverse of the resistance to translation. */
    double rigidMobility() {
      int n = beads.length;
      for (int axis = 0; axis < 3; axis++) {
        Arrays.fill(in, 0);
        Arrays.fill(in, axis * n, (axis + 1) * n, 1);
        cholesky.solve(in);
        takeOutMean(in, n, resistance, axis);
      }
      double[] r = resistance.data();
      double xx = r[4] * r[8] - r[5] * r[7];
      double yy = r[0] * r[8] - r[2] * r[6];
      double zz = r[0] * r[4] - r[1] * r[3];
      double determinant =
          r[0] * xx - r[1] * (r[3] * r[8] - r[5] * r[6]) + r[2] * (r[3] * r[7] - r[4] * r[6]);
      return (xx + yy + zz) / (3 * determinant);
    }
  }
}
