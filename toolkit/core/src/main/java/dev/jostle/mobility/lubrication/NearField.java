package dev.jostle.mobility.lubrication;

import static dev.jostle.mobility.lubrication.AxialTensor.LENGTH;

import dev.jostle.math.Vectors;
import dev.jostle.math.internal.BlockSparseMatrix;
import dev.jostle.mobility.wall.internal.Floor;
import dev.jostle.model.Box;
import dev.jostle.neighbors.internal.PartnerList;
import dev.jostle.random.Draws;
import dev.jostle.sim.Configuration;
import java.util.Arrays;

/**
 * The gaps of equal spheres to the wall and to each other, and the lubrication ΔR that follows from
 * them, in radii and with 8πη = 1. Equations are those of Sprinkle et al., Soft Matter 16, 7982.
 */
final class NearField {
  /** Smaller gaps count as these (Sec. III C). */
  private static final double LEAST_WALL_GAP = 0.01;

  private static final double LEAST_PAIR_GAP = 0.02;

  /** Pair terms fade to zero between these gaps, as a jump would add to the thermal drift. */
  private static final double FADE = 2.25;

  private static final double CUTOFF = 2.5;
  private static final double[] NORMAL = {0, 0, 1};

  /**
   * Per contact: the excess and the far-field resistance of each mode, then a pair's axis and
   * distance.
   */
  private static final int FAR = 2 * LENGTH;

  private static final int AXIS = 4 * LENGTH;
  private static final int DISTANCE = AXIS + 3;
  private static final int STRIDE = DISTANCE + 1;

  private final Floor floor;
  private final Box box;
  private final int size;
  private final PartnerList neighbors;
  private final double[] apart = new double[3];
  private final double[] tensor = new double[LENGTH];
  private final double[] block = new double[36];
  private final double[] kick = new double[6];
  private final double[] lag = new double[6];
  private final FilmStrain strain = new FilmStrain();

  /** First each sphere with the wall, then the pairs. */
  private double[] contacts;

  private int[] ends = new int[0];
  private int pairs;

  NearField(Floor floor, Box box, int size, boolean withPairs) {
    this.floor = floor;
    this.box = box;
    this.size = size;
    double a = floor.radius();
    neighbors = withPairs ? new PartnerList(size, box, (2 + CUTOFF) * a, 1.5 * a, null) : null;
    contacts = new double[STRIDE * size];
  }

  NearField at(Vectors x) {
    pairs = 0;
    for (int i = 0; i < size; i++) {
      double gap = Math.max(LEAST_WALL_GAP, floor.height(x.z(i)) - 1);
      ResistanceTable.WALL.excess(gap, 1, contacts, STRIDE * i);
      ResistanceTable.WALL.farField(gap, contacts, STRIDE * i + FAR);
    }
    if (neighbors != null) {
      neighbors.update(x, box);
      for (int i = 0; i < size; i++) {
        for (int k = neighbors.start(i); k < neighbors.end(i); k++) {
          if (neighbors.partners(i)[k] > i) {
            addPair(x, i, neighbors.partners(i)[k]);
          }
        }
      }
    }
    return this;
  }

  private void addPair(Vectors x, int i, int j) {
    for (int c = 0; c < 3; c++) {
      apart[c] = x.get(j, c) - x.get(i, c);
    }
    box.nearestImage(apart);
    double r = Math.sqrt(apart[0] * apart[0] + apart[1] * apart[1] + apart[2] * apart[2]);
    double gap = Math.max(LEAST_PAIR_GAP, r / floor.radius() - 2);
    if (gap >= CUTOFF) {
      return;
    }
    if (2 * pairs == ends.length) {
      ends = Arrays.copyOf(ends, 2 * (2 * pairs + size));
      contacts = Arrays.copyOf(contacts, STRIDE * (size + ends.length / 2));
    }
    ends[2 * pairs] = i;
    ends[2 * pairs + 1] = j;
    int at = STRIDE * (size + pairs++);
    double left = Math.min(1, (CUTOFF - gap) / (CUTOFF - FADE));
    ResistanceTable.PAIR.excess(gap, left * left * (3 - 2 * left), contacts, at);
    ResistanceTable.PAIR.farField(gap, contacts, at + FAR);
    contacts[at + DISTANCE] = r;
    for (int c = 0; c < 3; c++) {
      contacts[at + AXIS + c] = r == 0 ? NORMAL[c] : apart[c] / r;
    }
  }

  /**
   * Fills a matrix with a weighted sum of ΔR and of the far-field resistances of the contacts with
   * the wall and of the pairs (Eqs. 4 to 7). With blocks of size 3 it gets the translational part.
   */
  void assemble(BlockSparseMatrix matrix, double excess, double farWall, double farPairs) {
    int b = matrix.clear().block();
    for (int i = 0; i < size; i++) {
      for (int e = 0, at = STRIDE * i; e < LENGTH; e++, at++) {
        tensor[e] = excess * contacts[at] + farWall * contacts[at + FAR];
      }
      AxialTensor.addTo(matrix.values(), matrix.diagonal(i), b, tensor, NORMAL, 0, 1);
    }
    for (int p = 0; p < pairs && (excess != 0 || farPairs != 0); p++) {
      int at = STRIDE * (size + p);
      int couple = matrix.addPair(ends[2 * p], ends[2 * p + 1]);
      double[] m = matrix.values();
      mixModes(at, excess, farPairs, -1);
      AxialTensor.addTo(m, couple, b, tensor, contacts, at + AXIS, -1);
      mixModes(at, excess, farPairs, 1);
      AxialTensor.addTo(m, matrix.diagonal(ends[2 * p]), b, tensor, contacts, at + AXIS, 1);
      tensor[AxialTensor.YTR] *= -1;
      AxialTensor.addTo(m, matrix.diagonal(ends[2 * p + 1]), b, tensor, contacts, at + AXIS, 1);
    }
  }

  /**
   * Half the sum of a pair's two modes gives its self block, and half the difference the couple.
   */
  private void mixModes(int at, double excess, double far, int sign) {
    for (int e = 0; e < LENGTH; e++, at++) {
      double first = excess * contacts[at] + far * contacts[at + FAR];
      double second = excess * contacts[at + LENGTH] + far * contacts[at + FAR + LENGTH];
      tensor[e] = (first + sign * second) / 2;
    }
  }

  /**
   * The loads with which the films between spheres resist the motion {@code free}, measured against
   * the rigid motion of the flow at each film. Returns whether there are any such films.
   */
  boolean resistFlow(Configuration where, Vectors free, double[] out) {
    Arrays.fill(out, 0);
    Vectors spins = free.angular();
    for (int p = 0; p < pairs; p++) {
      int at = STRIDE * (size + p);
      int i = ends[2 * p];
      int j = ends[2 * p + 1];
      for (int c = 0; c < 3; c++) {
        apart[c] = contacts[at + DISTANCE] * contacts[at + AXIS + c];
      }
      strain.between(where, i, apart[0], apart[1], apart[2]);
      double[] w = strain.spin;
      for (int mode = 0; mode < 2; mode++) {
        for (int c = 0; c < 3; c++) {
          double swing = w[(c + 1) % 3] * apart[(c + 2) % 3] - w[(c + 2) % 3] * apart[(c + 1) % 3];
          double target = strain.velocity[c] + strain.stretch[c] / 2;
          double first = target - free.get(i, c);
          double second = target + swing - free.get(j, c);
          double sign = mode == 0 ? 1 : -1;
          lag[c] = (first + sign * second) / 2;
          lag[3 + c] =
              floor.radius() * (w[c] - spins.get(i, c) - sign * (w[c] - spins.get(j, c))) / 2;
        }
        System.arraycopy(contacts, at + mode * LENGTH, tensor, 0, LENGTH);
        multiply(contacts, at + AXIS);
        share(p, mode, 1, out);
      }
    }
    return pairs > 0;
  }

  /** A Gaussian load with covariance ΔR: an independent one for each mode of each contact. */
  void sample(Draws draws, double[] out) {
    for (int i = 0; i < size; i++) {
      draw(draws, STRIDE * i, NORMAL, 0);
      for (int c = 0; c < 6; c++) {
        out[c * size + i] = kick[c];
      }
    }
    for (int p = 0; p < pairs; p++) {
      int at = STRIDE * (size + p);
      for (int mode = 0; mode < 2; mode++) {
        draw(draws, at + mode * LENGTH, contacts, at + AXIS);
        share(p, mode, Math.sqrt(0.5), out);
      }
    }
  }

  /** Gives the load of one mode to both spheres of a pair. */
  private void share(int pair, int mode, double factor, double[] out) {
    for (int c = 0; c < 6; c++) {
      double share = factor * kick[c];
      out[c * size + ends[2 * pair]] += share;
      out[c * size + ends[2 * pair + 1]] += (mode == 0) == (c < 3) ? share : -share;
    }
  }

  private void draw(Draws draws, int at, double[] axes, int axis) {
    AxialTensor.root(contacts, at, tensor);
    for (int b = 0; b < 6; b++) {
      lag[b] = draws.nextGaussian();
    }
    multiply(axes, axis);
  }

  /** kick = tensor × lag. */
  private void multiply(double[] axes, int axis) {
    Arrays.fill(block, 0);
    AxialTensor.addTo(block, 0, 6, tensor, axes, axis, 1);
    Arrays.fill(kick, 0);
    for (int b = 0; b < 6; b++) {
      for (int c = 0; c < 6; c++) {
        kick[c] += block[6 * b + c] * lag[b];
      }
    }
  }
}
