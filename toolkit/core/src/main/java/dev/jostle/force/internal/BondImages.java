package dev.jostle.force.internal;

import dev.jostle.compute.Notices;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.Topology;
import dev.jostle.neighbors.internal.NearestImage;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Setup;
import dev.jostle.sim.internal.BondedRun;
import dev.jostle.sim.internal.Unjoined;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * The bonds of one simulation that pass through a periodic face.
 *
 * <p>A bond longer than half the box is either that long, or joins wrapped positions. Its energy
 * tells which. Wrapped molecules are made whole at the start, so that everything else can work with
 * unwrapped positions. That leaves the bonds which close a loop round the box, and those take the
 * nearest image whenever they are measured.
 */
public final class BondImages {
  /** The energy of a bond at a length. */
  @FunctionalInterface
  public interface Energy {
    double of(int bond, double length);
  }

  /** Thermal motion gives a spring this many kT about once in a million times. */
  private static final double IMPLAUSIBLE = 15;

  /**
   * A bond is plainly wrapped if its image has at most this share of its energy, or if only its
   * image is like the other bonds of its molecule.
   */
  private static final double RELAXED = 0.02;

  /** The share of half a period at which a bond that closes a loop could change its image. */
  private static final double SAFE = 0.9;

  private final Setup setup;
  private final Topology topology;
  private final double[] scratch = new double[3];
  private BitSet across = new BitSet();
  private long[] keys = {};
  private boolean judged;

  private BondImages(Setup setup) {
    this.setup = setup;
    topology = setup.particles().topology();
    if (mayJoin()) {
      mark(wrapped(likeTheOthers(), 0, false));
    }
  }

  /** Those of a simulation. Until {@link #join} is called, lengths alone decide. */
  public static BondImages of(Setup setup) {
    return setup.workspace(BondImages.class, BondImages.class, BondImages::new);
  }

  /** Makes the molecules whole, for springs with this energy. */
  public BondImages join(Energy energy) {
    return join(energy, setup.solvent().kT());
  }

  /** Makes the molecules whole, for rods of one length, or NaN for rods of unknown lengths. */
  public BondImages joinRods(double rod) {
    if (!setup.box().has(Box.Boundary.PERIODIC)) {
      return this;
    }
    return join(Double.isNaN(rod) ? likeTheOthers() : (b, r) -> (r - rod) * (r - rod), 0);
  }

  /** Whether any bond takes the nearest image. */
  public boolean any() {
    return keys.length > 0;
  }

  /** The box that {@link #between} needs: null if no bond takes an image. */
  public Box box(Configuration at) {
    return any() ? at.box() : null;
  }

  /** Whether the bond between two particles takes the nearest image. */
  public boolean isAcross(int i, int j) {
    return Arrays.binarySearch(keys, key(i, j)) >= 0;
  }

  /** Writes the vector along the bond from one particle to another. */
  public void between(Vectors x, Box box, int from, int to, double[] d) {
    d[0] = x.x(to) - x.x(from);
    d[1] = x.y(to) - x.y(from);
    d[2] = x.z(to) - x.z(from);
    if (box != null && isAcross(from, to)) {
      box.nearestImage(d);
    }
  }

  /** Throws if a bond that takes the nearest image is about to take another. */
  public void check(Configuration at) {
    for (long key : keys) {
      int i = (int) (key >>> 32);
      int j = (int) key;
      double[] d = scratch;
      between(at.positions(), at.box(), i, j, d);
      double length = Math.sqrt(d[0] * d[0] + d[1] * d[1] + d[2] * d[2]);
      for (int axis = 0; axis < 3; axis++) {
        d[axis] /= SAFE;
      }
      double x = d[0];
      double y = d[1];
      double z = d[2];
      at.box().nearestImage(d);
      if (Math.abs(d[0] - x) + Math.abs(d[1] - y) + Math.abs(d[2] - z) > 1e-6 * length) {
        throw new SimulationException(
            name(i, j)
                + " passes through a periodic face and has grown to nearly half the box, where its"
                + " image is in doubt; use a larger box or stiffer bonds");
      }
    }
  }

  /** Refuses a molecule that is bonded to its own image. */
  public void requireNone(String what, String remedy) {
    if (any()) {
      throw new IllegalArgumentException(
          name((int) (keys[0] >>> 32), (int) keys[0])
              + " closes a loop round the periodic box, which "
              + what
              + " cannot follow; "
              + remedy);
    }
  }

  private boolean mayJoin() {
    return setup.box().has(Box.Boundary.PERIODIC) && !Unjoined.is(setup);
  }

  private BondImages join(Energy energy, double kT) {
    if (mayJoin()) {
      boolean whole = isFromARun();
      BitSet found = wrapped(energy, kT, !whole);
      if (judged) {
        found.or(across);
      }
      judged = true;
      mark(found.isEmpty() ? found : WholeMolecules.join(setup, found, whole));
      if (any()) {
        setup.requireImagesFollowFlow("a bond that closes a loop round the box");
      }
    }
    return this;
  }

  /** Whether the positions are those that a simulation left, and have not been wrapped since. */
  private boolean isFromARun() {
    Vectors x = setup.particles().positions();
    Box box = new Configuration(setup).box();
    return BondedRun.made(setup.particles())
        && IntStream.range(0, x.size())
            .anyMatch(i -> box.wrap(x.get(i)).minus(x.get(i)).norm() > 0);
  }

  /** For each molecule, the greatest energy of a bond that is its own nearest image. */
  private double[] usual(Energy energy, Box box) {
    double[] usual = new double[topology.moleculeCount()];
    Arrays.fill(usual, Double.NEGATIVE_INFINITY);
    for (int b = 0; b < topology.bondCount(); b++) {
      int m = topology.moleculeOf(topology.bond(b, 0));
      if (box.nearestImage(placed(b)).norm() >= placed(b).norm() * (1 - 1e-9)) {
        usual[m] = Math.max(usual[m], energy.of(b, placed(b).norm()));
      }
    }
    return usual;
  }

  /** The bonds that are better off with their image, if one of them plainly is. */
  private BitSet wrapped(Energy energy, double kT, boolean tell) {
    Box box = new Configuration(setup).box();
    BitSet better = new BitSet();
    boolean plainly = false;
    int doubtful = -1;
    double[] usual = null;
    for (int b = 0; b < topology.bondCount(); b++) {
      double direct = placed(b).norm();
      double image = box.nearestImage(placed(b)).norm();
      if (image < direct * (1 - 1e-9) && !(judged && across.get(b))) {
        double asPlaced = energy.of(b, direct);
        double asImage = energy.of(b, image);
        better.set(b, asImage < asPlaced);
        if (asPlaced - asImage > IMPLAUSIBLE * kT) {
          double least = Math.min(asImage, least(energy, b, direct));
          plainly |= asImage - least <= RELAXED * (asPlaced - least);
          usual = usual == null ? usual(energy, box) : usual;
          double others = usual[topology.moleculeOf(topology.bond(b, 0))] - least;
          plainly |= asImage - least <= 2 * others && asPlaced - least > 4 * others;
          doubtful = b;
        }
      }
    }
    if (!plainly && doubtful >= 0 && tell) {
      Notices.giveOnce(
          setup,
          "long bond",
          String.format(
              Locale.ROOT,
              "%s is %.3g long, more than half the box, and is taken as stretched that far; if its"
                  + " molecule was wrapped into the box, unwrap it",
              name(topology.bond(doubtful, 0), topology.bond(doubtful, 1)),
              placed(doubtful).norm()));
    }
    return plainly ? better : new BitSet();
  }

  private static double least(Energy energy, int bond, double longest) {
    return IntStream.rangeClosed(1, 64)
        .mapToDouble(k -> energy.of(bond, longest * k / 64))
        .filter(Double::isFinite)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Takes the median of the bonds that are shorter than half the box for the rest length. */
  private Energy likeTheOthers() {
    double half = NearestImage.shortestPeriod(setup.box()) / 2;
    double[] lengths =
        IntStream.range(0, topology.bondCount())
            .mapToDouble(b -> placed(b).norm())
            .filter(length -> length < half)
            .sorted()
            .toArray();
    double usual = lengths.length == 0 ? 0 : lengths[lengths.length / 2];
    return (b, r) -> (r - usual) * (r - usual);
  }

  private Vec3 placed(int bond) {
    Vectors x = setup.particles().positions();
    return x.get(topology.bond(bond, 1)).minus(x.get(topology.bond(bond, 0)));
  }

  private void mark(BitSet bonds) {
    across = bonds;
    keys =
        bonds.stream()
            .mapToLong(b -> key(topology.bond(b, 0), topology.bond(b, 1)))
            .sorted()
            .toArray();
  }

  private static long key(int i, int j) {
    return (long) Math.min(i, j) << 32 | Math.max(i, j);
  }

  private static String name(int i, int j) {
    return "the bond between particles " + i + " and " + j;
  }
}
