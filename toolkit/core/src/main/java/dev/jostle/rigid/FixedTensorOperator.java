package dev.jostle.rigid;

import dev.jostle.math.Mat3;
import dev.jostle.math.Orientations;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.BodyFrame;
import dev.jostle.model.ImposedFlow;
import dev.jostle.random.Noise;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Setup;
import java.util.List;
import java.util.function.BiConsumer;

/** Independent bodies whose mobility is constant in their own frames. */
final class FixedTensorOperator extends BodyOperator {
  private static final String NEEDS_SHAPE =
      "the imposed flow has a rate of strain, and a 6 by 6 tensor does not tell how that turns and"
          + " moves a body; give the shape, with BodyMobility.of(shape, solvent),"
          + " BodyMobility.sphere(..) or Multiblob.independent()";

  private final List<BodyMobility> tensors;
  private final BodyFrame frame = new BodyFrame();
  private final double[] local = new double[6];
  private final double[] motion;
  private final double[] radii;
  private BlobFlow blobFlow;

  FixedTensorOperator(Setup setup, List<BodyMobility> tensors) {
    super(setup.particles());
    this.tensors = tensors;
    setup.particles().orientations();
    motion = new double[6 * setup.size()];
    radii = setup.particles().radii();
    if (!isShapeKnown() && strains(new Configuration(setup))) {
      throw new IllegalArgumentException(NEEDS_SHAPE);
    }
  }

  BodyMobility tensor(int i) {
    return tensors.get(i);
  }

  @Override
  void transform(
      Vectors x,
      Orientations q,
      double[] in,
      double[] out,
      BiConsumer<double[][], double[]> operation) {
    for (int i = 0; i < q.size(); i++) {
      frame.of(q, i).toBody(in, local);
      operation.accept(tensor(i).frictionFactor(), local);
      frame.toLaboratory(local, out);
    }
  }

  /**
   * Exact: the antisymmetric part of the coupling block, which vanishes at the centre of mobility.
   */
  @Override
  public void divergence(Vectors x, Orientations q, Noise noise, double[] out) {
    for (int i = 0; i < q.size(); i++) {
      for (int c = 0; c < 3; c++) {
        local[c] = tensor(i).skewCoupling(c);
        local[3 + c] = 0;
      }
      frame.of(q, i).toLaboratory(local, out);
    }
  }

  @Override
  public void addAmbient(Configuration at, Vectors velocities) {
    if (!isShapeKnown()) {
      if (!(at.flow() instanceof ImposedFlow.Linear) && strains(at)) {
        throw new SimulationException(NEEDS_SHAPE);
      }
      super.addAmbient(at, velocities);
      return;
    }
    Orientations q = at.orientations();
    if (at.flow() instanceof ImposedFlow.Linear linear) {
      linear.addVelocity(1, at.positions(), at.time(), velocities);
      double amplitude = linear.amplitude(at.time());
      for (int i = 0; i < q.size(); i++) {
        tensor(i)
            .response()
            .inGradient(frame.of(q, i), linear.pattern().gradient(), amplitude, local);
        frame.toLaboratory(local, motion);
      }
    } else {
      if (blobFlow == null) {
        var shapes = tensors.stream().map(tensor -> tensor.response().shape).toList();
        blobFlow = new BlobFlow(shapes, tensor(0).response().points);
      }
      Vectors u = blobFlow.at(at);
      for (int i = 0, first = 0; i < q.size(); first += tensor(i++).response().shape.size()) {
        tensor(i).response().inFlow(frame.of(q, i), u, first, local);
        frame.toLaboratory(local, motion);
      }
    }
    addMotion(motion, velocities);
    for (int i = 0; i < q.size(); i++) {
      addFreeSpin(at, i, tensor(i).response().shape, velocities);
    }
  }

  /** The tensors all come from shapes, or are all the same. */
  private boolean isShapeKnown() {
    return !tensors.isEmpty() && tensor(0).response() != null;
  }

  /** Whether the flow at some body is more than a rigid motion, which carries any body along. */
  private boolean strains(Configuration at) {
    ImposedFlow flow =
        at.flow() instanceof ImposedFlow.Linear linear ? linear.pattern() : at.flow();
    for (int i = 0; !flow.isAtRest() && i < radii.length; i++) {
      Vec3 x = at.positions().get(i);
      Mat3 k = flow.gradient(x, at.time(), radii[i]);
      Mat3 strain = k.plus(k.transpose());
      double rounding = 1e-10 * flow.velocity(x, at.time()).norm() / radii[i];
      double rate = Math.sqrt(k.times(k.transpose()).trace());
      if (Math.sqrt(strain.times(strain).trace()) > 1e-6 * rate + rounding) {
        return true;
      }
    }
    return false;
  }
}
