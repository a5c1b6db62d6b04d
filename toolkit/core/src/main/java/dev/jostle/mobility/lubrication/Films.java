package dev.jostle.mobility.lubrication;

import static dev.jostle.mobility.lubrication.PairResistance.CUTOFF;

import dev.jostle.math.SimulationException;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.BlockSparseMatrix;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Box;
import dev.jostle.neighbors.internal.NearestImage;
import dev.jostle.neighbors.internal.PairFilter;
import dev.jostle.neighbors.internal.PartnerList;
import dev.jostle.neighbors.internal.SphereNeighbors;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Setup;
import java.util.Arrays;

/** The films of solvent between near spheres of any radii, and their resistance R_lub (Eq. 8). */
final class Films {
  /** Up to this many radii each pair of them has its own series; beyond, ratios are rounded. */
  private static final int MOST_KINDS = 64;

  private static final double RATIOS_PER_E = 1000;

  /** In radii of the smaller sphere. */
  private static final double DEEPEST_OVERLAP = 0.25;

  private static final double RANGE = 1 + CUTOFF / 2;

  private final int size;
  private final double[] radii;
  private final double drag;
  private final SphereNeighbors neighbors;
  private final PairFilter near = this::isNear;
  private final BandOrdering order;
  private final boolean rounded;
  private final int[] kinds;
  private final int kindCount;
  private final PairResistance[] resistances;
  private final int[] row;
  private final double[] axis = new double[3];
  private final double[] entries = new double[PairResistance.ENTRIES];
  private final double[] tensor = new double[AxialTensor.LENGTH];
  private final Vectors separations;
  private final FilmLoads loads = new FilmLoads();
  private Box box;

  /** Null in a box that planar extension turns. */
  private NearestImage image;

  private Vectors x;

  Films(Setup setup) {
    size = Require.atLeast("the number of spheres", setup.size(), 1);
    radii = setup.particles().radii();
    double[] distinct = Arrays.stream(radii).distinct().sorted().toArray();
    double spread = distinct[distinct.length - 1] / distinct[0];
    Configuration start = new Configuration(setup);
    requireSuitable(setup, start.time(), spread);
    drag = setup.solvent().friction(1);
    neighbors = new SphereNeighbors(radii, setup.box(), RANGE, 0);
    moveTo(start.box());
    order = new BandOrdering(size);
    rounded = distinct.length > MOST_KINDS;
    kinds = new int[size];
    Arrays.setAll(
        kinds,
        i ->
            rounded
                ? (int) (RATIOS_PER_E * Math.log(radii[i] / distinct[0]))
                : Arrays.binarySearch(distinct, radii[i]));
    kindCount = Arrays.stream(kinds).max().orElseThrow() + 1;
    resistances = new PairResistance[rounded ? 2 * kindCount : kindCount * kindCount];
    row = new int[size];
    separations = new Vectors(size);
    try {
      assemble(setup.particles().positions(), 0, new BlockSparseMatrix(size, 3));
    } catch (SimulationException overlap) {
      throw new IllegalArgumentException("At the start, " + overlap.getMessage(), overlap);
    }
  }

  private void requireSuitable(Setup setup, double time, double spread) {
    Box box = setup.box();
    if (!(box.isOpen() || box.isPeriodic())) {
      throw new IllegalArgumentException(
          "the box is '" + box + "'; give an open or a periodic one, or use LubricatedWall");
    }
    setup.requireImagesFollowFlow("lubrication");
    Require.between(
        "the largest radius over the smallest", spread, 1, PairResistance.MOST_UNEQUAL + 1e-9);
    double[] sorted = Arrays.stream(radii).sorted().toArray();
    double least = 2 * RANGE * (sorted[size - 1] + sorted[Math.max(0, size - 2)]);
    if (NearestImage.shortestPeriod(setup.box(time + setup.timeStep())) < least) {
      throw new IllegalArgumentException(
          "in the box '"
              + box
              + "' a sphere would lubricate two images of another; make it "
              + least);
    }
  }

  /** Takes the box as a flow has deformed it, and returns whether that is new. */
  boolean moveTo(Box now) {
    if (now.equals(box)) {
      return false;
    }
    box = now;
    image = box.turn() == 0 ? NearestImage.of(box, image) : null;
    neighbors.moveTo(box);
    return true;
  }

  FilmLoads loads() {
    return loads;
  }

  /** The order of the rows of the matrix. */
  BandOrdering order() {
    return order;
  }

  void reorder(Vectors positions) {
    x = positions;
    order.arrange(neighbors.at(positions), near);
  }

  /** Fills a matrix with R_lub plus {@code stokes} times each sphere's drag 6πηa. */
  void assemble(Vectors positions, double stokes, BlockSparseMatrix matrix) {
    x = positions;
    PartnerList list = neighbors.at(positions);
    matrix.clear();
    separations.clear();
    loads.clear();
    for (int rank = 0; rank < size; rank++) {
      int i = order.particle(rank);
      int count = 0;
      for (int k = list.start(i); k < list.end(i); k++) {
        int j = list.partners(i)[k];
        if (order.rank(j) > rank && isNear(i, j)) {
          row[count++] = order.rank(j);
        }
      }
      Arrays.sort(row, 0, count);
      for (int k = 0; k < count; k++) {
        addFilm(matrix, rank, row[k]);
      }
      for (int c = 0; c < 3; c++) {
        matrix.values()[matrix.diagonal(rank) + 4 * c] += stokes * drag * radii[i];
      }
    }
  }

  /** The displacements that mirror the overlaps of the last assembly into gaps. */
  Vectors separations() {
    return separations;
  }

  private boolean isNear(int i, int j) {
    double range = RANGE * (radii[i] + radii[j]);
    return squaredDistance(i, j) < range * range;
  }

  /** Also leaves the separation in {@code axis}. */
  private double squaredDistance(int i, int j) {
    double dx = x.x(j) - x.x(i);
    double dy = x.y(j) - x.y(i);
    double dz = x.z(j) - x.z(i);
    axis[0] = image == null ? dx : image.x(dx, dy, dz);
    axis[1] = image == null ? dy : image.y(dy, dz);
    axis[2] = image == null ? dz : image.z(dz);
    if (image == null) {
      box.nearestImage(axis);
    }
    return axis[0] * axis[0] + axis[1] * axis[1] + axis[2] * axis[2];
  }

  private void addFilm(BlockSparseMatrix matrix, int first, int second) {
    int i = order.particle(first);
    int j = order.particle(second);
    double r = Math.sqrt(squaredDistance(i, j));
    double mean = (radii[i] + radii[j]) / 2;
    double gap = r / mean - 2;
    for (int c = 0; c < 3; c++) {
      axis[c] *= 1 / r;
    }
    resistance(i, j).excess(gap, entries);
    loads.add(i, j, axis, r, radii[i] / (2 * mean), drag * mean, entries);
    if (gap < 0) {
      separate(i, j, -gap * mean);
    }
    int couple = matrix.addPair(first, second);
    addBlock(matrix, matrix.diagonal(first), 0, drag * mean);
    addBlock(matrix, couple, 1, drag * mean);
    addBlock(matrix, matrix.diagonal(second), 2, drag * mean);
  }

  private void addBlock(BlockSparseMatrix matrix, int at, int entry, double scale) {
    tensor[AxialTensor.XTT] = scale * entries[entry];
    tensor[AxialTensor.YTT] = scale * entries[3 + entry];
    AxialTensor.addTo(matrix.values(), at, 3, tensor, axis, 0, 1);
  }

  private void separate(int i, int j, double overlap) {
    if (overlap > DEEPEST_OVERLAP * Math.min(radii[i], radii[j])) {
      throw new SimulationException(
          "spheres "
              + Math.min(i, j)
              + " and "
              + Math.max(i, j)
              + " overlap by "
              + (float) overlap
              + ", too deep for lubrication; start from HardSpheres.pack(..), and use"
              + " ResistanceMidpoint with a smaller time step");
    }
    separations.add(i, -overlap * axis[0], -overlap * axis[1], -overlap * axis[2]);
    separations.add(j, overlap * axis[0], overlap * axis[1], overlap * axis[2]);
  }

  private PairResistance resistance(int i, int j) {
    int key = rounded ? kindCount + kinds[j] - kinds[i] : kindCount * kinds[i] + kinds[j];
    if (resistances[key] == null) {
      resistances[key] =
          new PairResistance(
              rounded ? Math.exp((kinds[j] - kinds[i]) / RATIOS_PER_E) : radii[j] / radii[i]);
    }
    return resistances[key];
  }
}
