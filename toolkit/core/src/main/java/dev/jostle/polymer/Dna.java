package dev.jostle.polymer;

import dev.jostle.force.Bonds;
import dev.jostle.math.Orientations;
import dev.jostle.math.Quaternion;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.mobility.Rpy;
import dev.jostle.model.Particles;
import dev.jostle.model.Si;
import dev.jostle.model.Solvent;
import dev.jostle.model.Tabular;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.TreeMap;
import java.util.function.Consumer;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * Double-stranded DNA as charged segments that stretch, bend and twist (Klenin, Merlitz and
 * Langowski, Biophys. J. 74, 780, 1998). Each {@code with} method returns a copy.
 *
 * <p>The units are nm, ns and pN, in which a viscosity of 1 is a centipoise. The defaults are the
 * paper's: segments of 10 nm, a Kuhn length of 100 nm, C = 200 pN nm², and 0.1 M salt at 293 K.
 */
public final class Dna implements Serializable, Tabular {
  private static final long serialVersionUID = 1;

  /** Two phosphates to a base pair, in e/nm. */
  private static final double BARE_CHARGE = 2 / 0.34;

  private final int segments;
  private final boolean closed;
  private final double linkingDifference;
  private final TreeMap<Integer, Vec3> bends = new TreeMap<>();
  private double segmentLength = 10;
  private double kuhnLength = 100;
  private double stretching = 0.08;
  private double torsionalRigidity = 200;
  private double radius = 1.2;
  private double chargeFraction = 0.73;
  private double salt = 0.1;
  private double kelvin = 293;
  private double viscosity = 1;
  private double permittivity = 80.2;
  private boolean tabulated = true;

  private Dna(int segments, boolean closed, double linkingDifference) {
    this.segments = segments;
    this.closed = closed;
    this.linkingDifference = linkingDifference;
  }

  /** An open chain, which starts at rest: straight, but for its permanent bends. */
  public static Dna linear(int segments) {
    return new Dna(Require.atLeast("segments", segments, 1), false, 0);
  }

  /** A ring, which starts as a flat polygon with all of ΔLk, whole or not, as even twist. */
  public static Dna circular(int segments, double linkingDifference) {
    double most = Require.atLeast("segments", segments, 3) / 2.0;
    String name = "the linking difference of " + segments + " segments";
    return new Dna(segments, true, Require.between(name, linkingDifference, -most, most));
  }

  /** With the rest length l₀ of a segment. Shorter ones need a shorter time step. */
  public Dna withSegmentLength(double nm) {
    return with(dna -> dna.segmentLength = Require.positive("the segment length", nm));
  }

  /** With the Kuhn length B, twice the persistence length and no less than a segment. */
  public Dna withKuhnLength(double nm) {
    return with(dna -> dna.kuhnLength = Require.positive("the Kuhn length", nm));
  }

  /** With δ, the standard deviation of a segment's length over l₀. */
  public Dna withStretching(double delta) {
    return with(dna -> dna.stretching = Require.between("the stretching", delta, 1e-4, 0.2));
  }

  /** With the torsional rigidity C in pN nm², of which 100 make 10⁻¹⁹ erg cm. */
  public Dna withTorsionalRigidity(double rigidity) {
    return with(dna -> dna.torsionalRigidity = Require.positive("the rigidity", rigidity));
  }

  /** With the radius of the helix, for its drag, its spin and its charge. */
  public Dna withRadius(double nm) {
    return with(dna -> dna.radius = Require.between("the radius in nm", nm, 0.1, 10));
  }

  /** With the share q of the phosphates' charge that bound ions leave. 0 lets strands cross. */
  public Dna withChargeFraction(double q) {
    return with(dna -> dna.chargeFraction = Require.between("the charge fraction", q, 0, 1));
  }

  /** With the concentration of a 1:1 salt, in mol/l. */
  public Dna withSalt(double molar) {
    return with(dna -> dna.salt = Require.between("the salt in mol/l", molar, 1e-4, 3));
  }

  /** With the solvent's temperature, viscosity in cP and dielectric constant. */
  public Dna withSolvent(double kelvin, double viscosity, double dielectricConstant) {
    return with(
        dna -> {
          dna.kelvin = Require.between("the temperature in K", kelvin, 200, 400);
          dna.viscosity = Require.positive("the viscosity", viscosity);
          dna.permittivity = Require.between("dielectricConstant", dielectricConstant, 10, 200);
        });
  }

  /** With a permanent bend at a bead, by θ radians, toward the azimuth φ of the material frame. */
  public Dna withBend(int bead, double theta, double phi) {
    Require.between("the bead of a bend", bead, closed ? 0 : 1, segments - 1);
    Require.between("the angle of a bend, in radians,", theta, 0, 3);
    Vec3 across = new Vec3(Math.cos(Require.finite("phi", phi)), Math.sin(phi), 0);
    return with(
        dna ->
            dna.bends.put(bead, across.times(Math.sin(theta)).plus(Vec3.Z.times(Math.cos(theta)))));
  }

  /** With the electrostatic integral by quadrature for every pair: smooth, exact and slow. */
  public Dna withoutTable() {
    return with(dna -> dna.tabulated = false);
  }

  public Solvent solvent() {
    return new Solvent(viscosity, Si.kT(kelvin) / (Si.PN * Si.NM));
  }

  /** α_b of the bending energy α_b β² kT, fitted to the Kuhn length (Eq. 3). */
  public double bendingParameter() {
    return DnaCalibration.bending(segmentsPerKuhnLength());
  }

  /** The radius at which a Kuhn length of beads diffuses as the helix does (Eq. 33). */
  public double beadRadius() {
    int beads = (int) Math.round(segmentsPerKuhnLength());
    Require.between("the Kuhn length over the diameter", kuhnLength / (2 * radius), 2, 1e5);
    return DnaCalibration.beadRadius(beads, segmentLength, radius);
  }

  /** ζ_r = 4π η r² l₀, the friction of a segment that spins about its axis. */
  public double spinFriction() {
    return 4 * Math.PI * viscosity * radius * radius * segmentLength;
  }

  /** The distance at which two elementary charges have the energy kT. */
  public double bjerrumLength() {
    double squared = Si.ELEMENTARY_CHARGE * Si.ELEMENTARY_CHARGE;
    return squared / (4 * Math.PI * Si.VACUUM_PERMITTIVITY * permittivity * Si.kT(kelvin)) / Si.NM;
  }

  /** 1/κ, where κ² = 8π l_B I. */
  public double debyeLength() {
    return 1 / Math.sqrt(8 * Math.PI * bjerrumLength() * salt * Si.AVOGADRO * 1e-24);
  }

  /** |ν*| in e/nm: the line charge with the far field of the Poisson-Boltzmann cylinder. */
  public double effectiveCharge() {
    double charge = chargeFraction * BARE_CHARGE * bjerrumLength();
    return DnaCalibration.effectiveCharge(charge, radius / debyeLength()) / bjerrumLength();
  }

  /** The starting conformation. Each bead's orientation is the frame of the segment after it. */
  public Particles particles() {
    return (closed ? polygon() : atRest()).withRadius(beadRadius());
  }

  /**
   * A simulation with all forces, RPY hydrodynamics refreshed every 10 steps, and second-order
   * steps at which the variance of a bond's length is 3% low or less: 1 ns by default.
   */
  public SimulationBuilder simulation() {
    double kT = solvent().kT();
    double deviation = stretching * segmentLength;
    Particles start = particles();
    double stretchTime = deviation * deviation / solvent().diffusivity(start.radius(0));
    double twistTime = spinFriction() * segmentLength / torsionalRigidity;
    SimulationBuilder builder =
        Simulation.of(start, solvent())
            .force(Bonds.harmonic(kT / (deviation * deviation), segmentLength))
            .force(
                new RibbonElasticity(
                    2 * bendingParameter() * kT,
                    torsionalRigidity / segmentLength,
                    linkingDifference,
                    bends))
            .mobility(Rpy.unbounded().withCholesky())
            .integrator(TwistDynamics.secondOrder(spinFriction()).refreshingEvery(10))
            .timeStep(roundedDown(0.15 * Math.min(stretchTime, twistTime)))
            .maxMove(segmentLength);
    if (chargeFraction == 0) {
      return builder;
    }
    double screening =
        Require.between(
            "the segment length in Debye lengths", segmentLength / debyeLength(), 0.1, 60);
    return builder.force(new ChargedSegments(segmentLength, screening, repulsion(), kT, tabulated));
  }

  /** The parameters that follow from the physical ones. */
  @Override
  public Table table() {
    double bead = beadRadius();
    return Table.create(
        toString(),
        StringColumn.create(
            "quantity",
            "bending parameter",
            "bead radius (nm)",
            "bead diffusivity (nm²/ns)",
            "spin diffusivity (1/ns)",
            "Bjerrum length (nm)",
            "Debye length (nm)",
            "effective charge (e/nm)",
            "electrostatic parameter"),
        DoubleColumn.create(
            "value",
            bendingParameter(),
            bead,
            solvent().diffusivity(bead),
            solvent().kT() / spinFriction(),
            bjerrumLength(),
            debyeLength(),
            effectiveCharge(),
            repulsion()));
  }

  @Override
  public String toString() {
    return (closed ? "circular" : "linear")
        + " DNA of "
        + segments
        + " segments"
        + (closed ? ", ΔLk = " + linkingDifference : "");
  }

  /** α_e = ν*² l_B l₀. */
  private double repulsion() {
    double charge = effectiveCharge();
    return charge * charge * bjerrumLength() * segmentLength;
  }

  private double segmentsPerKuhnLength() {
    return Require.between(
        "the Kuhn length over the segment length", kuhnLength / segmentLength, 1, 500);
  }

  private Particles polygon() {
    Particles ring = Chains.ring(segments, segmentLength);
    Quaternion upright = Quaternion.rotation(Vec3.X.times(-Math.PI / 2));
    Orientations frames = new Orientations(segments);
    for (int i = 0; i < segments; i++) {
      Quaternion heading = Quaternion.rotation(Vec3.Z.times(2 * Math.PI * (i + 0.5) / segments));
      frames.set(i, heading.times(upright));
      SegmentFrames.spin(frames, i, 2 * Math.PI * linkingDifference * i / segments);
    }
    return ring.withOrientations(frames);
  }

  private Particles atRest() {
    Vectors x = new Vectors(segments + 1);
    Orientations frames = new Orientations(segments + 1);
    Quaternion frame = Quaternion.rotation(Vec3.Y.times(Math.PI / 2));
    for (int i = 0; i < segments; i++) {
      Vec3 b = bends.getOrDefault(i, Vec3.Z);
      frame = frame.times(new Quaternion(1 + b.z(), b.y(), -b.x(), 0).unit());
      frames.set(i, frame);
      x.set(i + 1, x.get(i).plus(frame.rotate(Vec3.Z).times(segmentLength)));
    }
    return Particles.at(x).bondedAsChain().withOrientations(frames);
  }

  /** To one significant digit. */
  private static double roundedDown(double value) {
    return new BigDecimal(value).round(new MathContext(1, RoundingMode.DOWN)).doubleValue();
  }

  private Dna with(Consumer<Dna> change) {
    Dna copy = new Dna(segments, closed, linkingDifference);
    copy.bends.putAll(bends);
    copy.segmentLength = segmentLength;
    copy.kuhnLength = kuhnLength;
    copy.stretching = stretching;
    copy.torsionalRigidity = torsionalRigidity;
    copy.radius = radius;
    copy.chargeFraction = chargeFraction;
    copy.salt = salt;
    copy.kelvin = kelvin;
    copy.viscosity = viscosity;
    copy.permittivity = permittivity;
    copy.tabulated = tabulated;
    change.accept(copy);
    return copy;
  }
}
