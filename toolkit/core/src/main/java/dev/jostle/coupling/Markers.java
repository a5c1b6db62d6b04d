package dev.jostle.coupling;

import dev.jostle.grid.VectorField;
import dev.jostle.math.Vec3;
import dev.jostle.mobility.internal.DenseCholesky;
import java.util.Arrays;

/**
 * The places at which rigid bodies hold a fluid, each for one component of the velocity. The matrix
 * K takes the six numbers of each body's motion, U and then ω, to the velocities of its markers.
 */
abstract class Markers {
  /** Lets a body that is a line or a point have rotations that move nothing. */
  private static final double LEAST_INERTIA = 1e-12;

  private final DenseCholesky[] grams;
  private final double[] six = new double[6];
  private final double[] fitted;
  private int size;
  private int[] bodies = new int[64];
  private int[] axes = new int[64];

  /** The velocity of each marker per angular velocity about x, y and z. */
  private double[] levers = new double[3 * 64];

  Markers(int bodies) {
    grams = new DenseCholesky[bodies];
    Arrays.setAll(grams, body -> new DenseCholesky(6));
    fitted = new double[6 * bodies];
  }

  /** Sets the fluid's velocity at each marker, S u. */
  abstract void read(VectorField field, double[] out);

  /** Adds {@code factor} Sᵀ values to a field. */
  abstract void write(double factor, double[] values, VectorField field);

  /** A rough inverse of the markers' mobility, up to a factor. */
  abstract void precondition(double[] in, double[] out);

  /** How fast a marker slips against the fluid, per force. */
  abstract double slip();

  final int size() {
    return size;
  }

  final int bodyCount() {
    return grams.length;
  }

  final int body(int marker) {
    return bodies[marker];
  }

  final int axis(int marker) {
    return axes[marker];
  }

  final void clear() {
    size = 0;
  }

  /** Adds a marker at {@code arm} from the centre of its body. */
  final void add(int body, int axis, Vec3 arm) {
    if (size == bodies.length) {
      bodies = Arrays.copyOf(bodies, 2 * size);
      axes = Arrays.copyOf(axes, 2 * size);
      levers = Arrays.copyOf(levers, 6 * size);
    }
    bodies[size] = body;
    axes[size] = axis;
    levers[3 * size + axis] = 0;
    levers[3 * size + (axis + 1) % 3] = arm.get((axis + 2) % 3);
    levers[3 * size + (axis + 2) % 3] = -arm.get((axis + 1) % 3);
    size++;
  }

  /** Factors KᵀK, the bodies' discrete mass and inertia, once all markers are there. */
  final void weigh(double spacing) {
    for (DenseCholesky gram : grams) {
      Arrays.fill(gram.entries(), 0);
    }
    for (int m = 0; m < size; m++) {
      Arrays.fill(six, 0, 3, 0);
      six[axes[m]] = 1;
      System.arraycopy(levers, 3 * m, six, 3, 3);
      double[] entries = grams[bodies[m]].entries();
      for (int e = 0; e < 36; e++) {
        entries[e] += six[e / 6] * six[e % 6];
      }
    }
    for (DenseCholesky gram : grams) {
      double[] entries = gram.entries();
      double least = LEAST_INERTIA * (entries[21] + entries[28] + entries[35] + spacing * spacing);
      for (int e = 21; e < 36; e += 7) {
        entries[e] += least;
      }
      if (!gram.factor()) {
        throw new IllegalStateException("a body has no marker for some component");
      }
    }
  }

  /** Sets the rigid motion nearest to the markers' velocities, (KᵀK)⁻¹ Kᵀ u. */
  final void fit(double[] velocities, double[] motion) {
    Arrays.fill(motion, 0);
    for (int m = 0; m < size; m++) {
      int at = 6 * bodies[m];
      motion[at + axes[m]] += velocities[m];
      for (int k = 0; k < 3; k++) {
        motion[at + 3 + k] += levers[3 * m + k] * velocities[m];
      }
    }
    divideByInertia(motion);
  }

  /** Adds {@code factor} K motion. */
  final void addRigid(double factor, double[] motion, double[] velocities) {
    for (int m = 0; m < size; m++) {
      int at = 6 * bodies[m];
      double u = motion[at + axes[m]];
      for (int k = 0; k < 3; k++) {
        u += levers[3 * m + k] * motion[at + 3 + k];
      }
      velocities[m] += factor * u;
    }
  }

  final void removeRigid(double[] values) {
    fit(values, fitted);
    addRigid(-1, fitted, values);
  }

  /** Sets the smallest forces on the markers that add up to these forces and torques. */
  final void share(double[] loads, double[] forces) {
    System.arraycopy(loads, 0, fitted, 0, fitted.length);
    divideByInertia(fitted);
    Arrays.fill(forces, 0);
    addRigid(1, fitted, forces);
  }

  private void divideByInertia(double[] totals) {
    for (int body = 0; body < grams.length; body++) {
      System.arraycopy(totals, 6 * body, six, 0, 6);
      grams[body].solve(six);
      System.arraycopy(six, 0, totals, 6 * body, 6);
    }
  }
}
