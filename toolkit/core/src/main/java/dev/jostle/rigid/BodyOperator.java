package dev.jostle.rigid;

import dev.jostle.compute.Notices;
import dev.jostle.math.Mat3;
import dev.jostle.math.Orientations;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.BodyFrame;
import dev.jostle.mobility.internal.RotationalOperator;
import dev.jostle.model.BodyShape;
import dev.jostle.model.ImposedFlow;
import dev.jostle.model.Particles;
import dev.jostle.random.Noise;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Step;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * A mobility of rigid bodies that is known through Cholesky factors G of the resistance: N = G⁻ᵀ
 * G⁻¹, so B = G⁻ᵀ is a factor of N whose inverse costs nothing.
 */
abstract class BodyOperator extends RotationalOperator implements Mobility.RotationalFactor {
  private final BodyFrame frame = new BodyFrame();
  private final double[] axis = new double[3];
  private final double[] arm = new double[3];

  BodyOperator(Particles bodies) {
    super(bodies);
  }

  /** Applies an operation with each factor to its part of a vector. The arrays may be the same. */
  abstract void transform(
      Vectors x,
      Orientations q,
      double[] in,
      double[] out,
      BiConsumer<double[][], double[]> operation);

  @Override
  public final void apply(Vectors x, Orientations q, double[] loads, double[] out) {
    transform(x, q, loads, out, BlockCholesky::applyInverse);
  }

  @Override
  public final void applyFactor(Vectors x, Orientations q, double[] w, double[] out) {
    transform(x, q, w, out, BlockCholesky::solveTransposed);
  }

  @Override
  public final void applyInverseFactor(Vectors x, Orientations q, double[] w, double[] out) {
    transform(x, q, w, out, BlockCholesky::multiply);
  }

  @Override
  public final void sample(Vectors x, Orientations q, Noise noise, double[] out) {
    noise.gaussian(out);
    applyFactor(x, q, out, out);
  }

  /**
   * The flow at the centres of a straight body's blobs cannot spin it about their line. It does so
   * with half the mean vorticity along them, which this adds for body i.
   */
  final void addFreeSpin(Configuration at, int i, BodyShape shape, Vectors velocities) {
    List<Vec3> axes = shape.spinAxes();
    for (int a = 0; a < axes.size(); a++) {
      frame
          .of(at.orientations(), i)
          .turn(axes.get(a).x(), axes.get(a).y(), axes.get(a).z(), axis, 0);
      double rate = 0;
      for (int b = 0; b < shape.size(); b++) {
        frame.turn(shape.blob(b).x(), shape.blob(b).y(), shape.blob(b).z(), arm, 0);
        if (at.flow() instanceof ImposedFlow.Linear linear) {
          rate += linear.amplitude(at.time()) * curlAlongAxis(linear.pattern().gradient());
        } else {
          Vec3 blob = at.positions().get(i).plus(new Vec3(arm[0], arm[1], arm[2]));
          rate += curlAlongAxis(at.flow().gradient(blob, at.time(), shape.blobRadius()));
        }
      }
      rate /= 2 * shape.size();
      double x = rate * axis[0];
      double y = rate * axis[1];
      double z = rate * axis[2];
      velocities.add(i, arm[1] * z - arm[2] * y, arm[2] * x - arm[0] * z, arm[0] * y - arm[1] * x);
      if (velocities.angular() != null) {
        velocities.angular().add(i, x, y, z);
      }
    }
  }

  private double curlAlongAxis(Mat3 k) {
    return axis[0] * (k.zy() - k.yz()) + axis[1] * (k.xz() - k.zx()) + axis[2] * (k.yx() - k.xy());
  }

  @Override
  public final boolean dependsOnOrientation() {
    return true;
  }

  @Override
  public final void addStress(Step step) {
    if (!step.setup().ambient().isAtRest()) {
      Notices.giveOnce(
          step.setup(),
          "stress of bodies",
          "the stress lacks the stresslets of the rigid bodies, viscous and Brownian, so it does not"
              + " give their viscosity; for that, build each body of beads with RigidBonds");
    }
  }
}
