package dev.jostle.verify;

import dev.jostle.math.Mat3;
import dev.jostle.math.Quaternion;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Flows;
import dev.jostle.model.ImposedFlow;
import dev.jostle.model.LinearFlow;
import dev.jostle.model.Particles;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;
import dev.jostle.sim.SimulationBuilder;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * What a mobility must do, in one configuration, when the particles turn and the solvent flows. A
 * wall or an anisotropic medium may be built into it, so what holds only in plain open solvent is
 * asked only where the mobility behaves as if it were there.
 */
final class MobilitySymmetries {
  private static final String ROTATION = "rotation";
  private static final String FLOW = "response to flow";
  private static final Vec3 AXIS = new Vec3(0.4, -0.7, 0.5);

  private final SimulationBuilder builder;
  private final FrozenSystem system;
  private final double accuracy;
  private final Inspection.Sheet sheet;
  private final RealMatrix matrix;
  private final int count;

  /** Whether the box is open, and M stays the same when all particles move together. */
  private final boolean homogeneous;

  /** Whether M also turns along with them. */
  private final boolean isotropic;

  MobilitySymmetries(
      SimulationBuilder builder, Setup setup, double accuracy, Inspection.Sheet sheet) {
    this.builder = builder;
    this.accuracy = accuracy;
    this.sheet = sheet;
    system = new FrozenSystem(setup, 0, FrozenSystem.canTurn(setup));
    matrix = system.mobility();
    count = setup.size();
    Vec3 shift = new Vec3(1.3, 0.7, 1.9).times(system.particles.radius(0));
    homogeneous =
        setup.box().isOpen() && miss(matrix, mobility(system.particles.shifted(shift))) < 1e-6;
    isotropic = homogeneous && miss(turned(matrix), mobility(turned(true))) < accuracy / 10;
  }

  void judge() {
    if (!Double.isFinite(matrix.getNorm())) {
      return;
    }
    if (system.turns) {
      judgeRotation();
    } else {
      sheet.skip(
          ROTATION,
          system.setup.mobility() instanceof Mobility.Rotational
              ? "give the particles orientations to test it"
              : "the mobility has no rotation");
    }
    try {
      judgeFlow();
    } catch (IllegalArgumentException refused) {
      sheet.skip(FLOW, String.valueOf(refused.getMessage()));
    }
  }

  private void judgeRotation() {
    int last = system.linear - 1;
    sheet.judge(
        ROTATION,
        miss(
            matrix.getSubMatrix(0, last, 0, last),
            new FrozenSystem(system.setup, 0, false).mobility()),
        accuracy,
        () -> "the product without torques differs from the translations of the one with them");
    if (!((Mobility.Rotational) system.operator()).dependsOnOrientation()) {
      sheet.judge(
          ROTATION,
          miss(matrix, mobility(turned(false))),
          accuracy / 10,
          () -> "M changes as the particles turn, so dependsOnOrientation() must say true");
    } else if (homogeneous) {
      sheet.judge(
          ROTATION,
          miss(turned(matrix), mobility(turned(true))),
          accuracy,
          () -> "M does not turn along with the bodies: in the laboratory it is R M_body Rᵀ");
    }
    if (isotropic && count > 1) {
      judgeRotlet();
    }
  }

  /** Far from a particle under a torque, the solvent circles it in the torque's sense. */
  private void judgeRotlet() {
    Particles spread = system.particles.copy();
    double spacing = 0;
    for (int i = 0; i < count; i++) {
      spacing = Math.max(spacing, 20 * spread.radius(i));
    }
    for (int i = 0; i < count; i++) {
      spread.positions().set(i, i * spacing, 0, 0);
    }
    double push = mobility(spread).getEntry(count + 1, system.linear + 2 * count);
    double rotlet = 1 / (8 * Math.PI * system.setup.solvent().viscosity() * spacing * spacing);
    sheet.judge(
        ROTATION,
        Math.max(0, -push / rotlet),
        0.1,
        () -> "a torque on one particle drives another around it the wrong way");
  }

  private void judgeFlow() {
    // The flow is weak, in case the operator is not linear in it on purpose.
    double rate = 1e-3 * matrix.getEntry(0, 0) * system.setup.solvent().kT();
    rate = rate > 0 ? rate / Math.pow(system.particles.radius(0), 2) : 1;
    LinearFlow shear = LinearFlow.shear(rate);
    FrozenSystem sheared = in(shear, 0);
    RealVector response = sheared.ambient();
    double before = rate * system.particles.radius(0);
    sheet.judge(
        FLOW,
        miss(sheared.addAmbient(before).mapSubtract(before), response, rate),
        accuracy,
        () -> "it overwrites the velocities that the forces cause: add to them");
    // After half a period the flow is reversed, and the box is as it was.
    sheet.judge(
        FLOW,
        miss(
            in(Flows.oscillating(shear, rate), Math.PI / rate).ambient(),
            response.mapMultiply(-1),
            rate),
        accuracy,
        () -> "it does not follow a flow that changes with time: use at.time()");
    if (isotropic && ExactRates.diagonal(matrix).getMinValue() > 0) {
      judgeRigidFlow(AXIS.times(rate), rate);
    } else if (!system.particles.hasShapes()) {
      Vectors atCentres = new Vectors(count);
      shear.addVelocity(1, system.particles.positions(), atCentres);
      sheet.judge(
          FLOW,
          response.getNorm() == 0 && atCentres.norm() > 0 ? 1 : 0,
          0,
          () -> "the imposed flow does not move the particles");
    }
  }

  /** A solvent that turns as a whole takes every particle along, whatever its shape. */
  private void judgeRigidFlow(Vec3 spin, double rate) {
    Mat3 gradient =
        Mat3.ofRows(spin.cross(Vec3.X), spin.cross(Vec3.Y), spin.cross(Vec3.Z)).transpose();
    Vectors velocities = new Vectors(count);
    Vectors spins = new Vectors(count);
    for (int i = 0; i < count; i++) {
      velocities.set(i, spin.cross(system.particles.position(i)));
      spins.set(i, spin);
    }
    RealVector right = system.join(velocities, spins);
    RealVector given = in(new LinearFlow(gradient), 0).ambient();
    boolean carried =
        miss(given.getSubVector(0, system.linear), right.getSubVector(0, system.linear), rate)
            <= accuracy;
    sheet.judge(
        FLOW,
        miss(given, right, rate),
        accuracy,
        () ->
            carried
                ? "in a solvent that turns as a whole, the particles must spin at half the vorticity"
                : "a solvent that turns as a whole does not carry the particles along");
  }

  private FrozenSystem in(ImposedFlow flow, double time) {
    Setup setup = builder.copy().flow(flow).setup().withParticles(system.particles);
    return new FrozenSystem(setup, time, system.turns);
  }

  private RealMatrix mobility(Particles others) {
    return new FrozenSystem(system.setup.withParticles(others), 0, system.turns).mobility();
  }

  /** The particles turned on the spot, or also around the origin. */
  private Particles turned(boolean aroundOrigin) {
    Quaternion turn = Quaternion.rotation(AXIS);
    Particles turned = system.particles.copy();
    for (int i = 0; i < count; i++) {
      if (aroundOrigin) {
        turned.positions().set(i, turn.rotate(turned.position(i)));
      }
      if (turned.hasOrientations()) {
        turned.orientations().set(i, turn.times(turned.orientations().get(i)));
      }
    }
    return turned;
  }

  private RealMatrix turned(RealMatrix mobility) {
    Mat3 turn = Quaternion.rotation(AXIS).matrix();
    RealMatrix all = MatrixUtils.createRealMatrix(system.size, system.size);
    for (int k = 0; k < system.size; k++) {
      int axis = k / count % 3;
      for (int b = 0; b < 3; b++) {
        all.setEntry(k, k + (b - axis) * count, turn.get(axis, b));
      }
    }
    return all.multiply(mobility).multiply(all.transpose());
  }

  private static double miss(RealMatrix first, RealMatrix second) {
    return FrozenSystem.misses(first, second).getLInfNorm();
  }

  /** The largest difference of two velocities, in units of what the rate gives over a radius. */
  private double miss(RealVector first, RealVector second, double rate) {
    double largest = 0;
    for (int k = 0; k < first.getDimension(); k++) {
      double unit = rate * system.scale(k) + Math.abs(second.getEntry(k));
      largest = Math.max(largest, Math.abs(first.getEntry(k) - second.getEntry(k)) / unit);
    }
    return largest;
  }
}
