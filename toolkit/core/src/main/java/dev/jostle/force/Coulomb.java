package dev.jostle.force;

import dev.jostle.force.coulomb.internal.ChargeSet;
import dev.jostle.force.coulomb.internal.CoulombSum;
import dev.jostle.force.coulomb.internal.SumMethod;
import dev.jostle.force.internal.Checksums;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.sim.Force;
import dev.jostle.sim.Setup;
import java.util.Arrays;

/**
 * The energy U = C q q′/r between all charged particles and their periodic images, in a uniform
 * dielectric. The box decides how it is summed:
 *
 * <ul>
 *   <li>periodic along all axes, tilted, turned or not: Ewald's sum, with conducting surroundings;
 *   <li>periodic in x and y, as a slit or above a floor: the same sum, with no images across z;
 *   <li>no periodic axis: pair by pair, in O(N²) time.
 * </ul>
 *
 * <p>Ewald's waves are summed one by one for few charges and on a mesh for many. Particles without
 * charge cost nothing. Each method returns a changed copy.
 */
public final class Coulomb implements Force {
  private static final long serialVersionUID = 1;

  private final double strength;
  private final boolean thermal;
  private double tolerance = 1e-4;
  private SumMethod method = SumMethod.AUTOMATIC;
  private boolean background;
  private boolean chargedWalls;
  private Particles fixed = Particles.none();

  private Coulomb(double strength, boolean thermal) {
    this.strength = strength;
    this.thermal = thermal;
  }

  /** U = kT ℓ z z′/r, for charges given as valencies z. */
  public static Coulomb withBjerrumLength(double length) {
    return new Coulomb(Require.positive("the Bjerrum length", length), true);
  }

  /** U = C q q′/r. In SI units C is 1/(4πε). */
  public static Coulomb withStrength(double strength) {
    return new Coulomb(Require.positive("strength", strength), false);
  }

  /**
   * With this root mean square error of the forces, from 10⁻¹² to 0.1; by default 10⁻⁴. It is
   * relative to C ⟨q²⟩/a², the force between two charges at their mean spacing a, and holds for
   * charges in disorder (Kolafa and Perram, Mol. Simul. 9, 351, 1992).
   */
  public Coulomb withTolerance(double tolerance) {
    Coulomb copy = copy();
    copy.tolerance = Require.between("tolerance", tolerance, 1e-12, 0.1);
    return copy;
  }

  /** With the waves summed one by one, in O(N^(3/2)) time. */
  public Coulomb byEwald() {
    Coulomb copy = copy();
    copy.method = SumMethod.EWALD;
    return copy;
  }

  /** With the waves summed by Fourier transforms on a mesh, in O(N log N) time. */
  public Coulomb byMesh() {
    Coulomb copy = copy();
    copy.method = SumMethod.MESH;
    return copy;
  }

  /** With a uniform charge that fills a periodic box and makes it neutral. */
  public Coulomb withNeutralizingBackground() {
    Coulomb copy = copy();
    copy.background = true;
    return copy;
  }

  /**
   * With the two walls of a slit evenly and equally charged, so that they make it neutral. Their
   * fields cancel between them. A floor without a ceiling bears all of that charge, and attracts.
   */
  public Coulomb withChargedWalls() {
    Coulomb copy = copy();
    copy.chargedWalls = true;
    return copy;
  }

  /**
   * With more charges that never move and are no particles of the simulation, such as the groups on
   * a surface. They may lie inside the walls.
   */
  public Coulomb withFixedCharges(Particles charges) {
    if (Arrays.stream(Require.present("charges", charges).charges()).allMatch(q -> q == 0)) {
      throw new IllegalArgumentException(
          "the fixed particles have no charge; give it with particles.withCharge(..)");
    }
    Coulomb copy = copy();
    copy.fixed = fixed.plus(charges);
    return copy;
  }

  @Override
  public String name() {
    return "Coulomb";
  }

  @Override
  public String describe() {
    return "Coulomb: "
        + (thermal ? "Bjerrum length " : "strength ")
        + strength
        + ", tolerance "
        + tolerance
        + (method == SumMethod.AUTOMATIC ? "" : ", " + method)
        + (background ? ", neutralizing background" : "")
        + (chargedWalls ? ", charged walls" : "")
        + (fixed.size() == 0
            ? ""
            : ", " + fixed.size() + " fixed charges around " + fixed.centerOfMass());
  }

  @Override
  public String details() {
    double[] places = fixed.positions().data();
    return fixed.size() == 0
        ? ""
        : "fixed charges " + Checksums.of(fixed.charges()) + " at " + Checksums.of(places);
  }

  /** The evaluator's {@code toString()} names the method and the parameters that were chosen. */
  @Override
  public Evaluator bind(Setup setup) {
    if (thermal && setup.solvent().kT() == 0) {
      throw new IllegalArgumentException(
          "kT is 0, so a Bjerrum length gives no force; use Coulomb.withStrength(..)");
    }
    double factor = thermal ? strength * setup.solvent().kT() : strength;
    setup.requireImagesFollowFlow("a Coulomb sum");
    ChargeSet charges = new ChargeSet(setup.particles(), fixed, factor);
    requireSuitable(setup);
    requireNeutral(setup.box(), charges.net());
    return new CoulombSum(charges, setup.box(), tolerance, method, chargedWalls);
  }

  private void requireSuitable(Setup setup) {
    Box box = setup.box();
    boolean periodic = box.has(Box.Boundary.PERIODIC);
    refuse(
        periodic && !(box.isPeriodic(0) && box.isPeriodic(1)),
        "a Coulomb sum cannot be taken in the box '"
            + box
            + "'; use Box.periodic(..), Box.slit(..), Box.aboveWall(..) or Box.open()");
    refuse(
        !periodic && method != SumMethod.AUTOMATIC,
        "the box '" + box + "' has no periodic images to sum; remove byEwald() or byMesh()");
    refuse(
        background && !box.isPeriodic(),
        "a neutralizing background needs Box.periodic(..); in a slit use withChargedWalls()");
    refuse(
        chargedWalls && !(periodic && box.boundary(2) == Box.Boundary.WALLS),
        "charged walls need Box.slit(..) or Box.aboveWall(lx, ly); in a periodic box use withNeutralizingBackground()");
  }

  private void requireNeutral(Box box, double net) {
    refuse(
        net != 0 && box.has(Box.Boundary.PERIODIC) && !background && !chargedWalls,
        "the charges add up to "
            + (float) net
            + ", so the energy of the periodic images is infinite; add counterions, or state"
            + " where the opposite charge is with "
            + (box.isPeriodic() ? "withNeutralizingBackground()" : "withChargedWalls()"));
  }

  private static void refuse(boolean refused, String message) {
    if (refused) {
      throw new IllegalArgumentException(message);
    }
  }

  private Coulomb copy() {
    Coulomb copy = new Coulomb(strength, thermal);
    copy.tolerance = tolerance;
    copy.method = method;
    copy.background = background;
    copy.chargedWalls = chargedWalls;
    copy.fixed = fixed;
    return copy;
  }
}
