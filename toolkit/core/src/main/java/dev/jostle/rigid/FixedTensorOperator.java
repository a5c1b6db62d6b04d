package dev.jostle.rigid;

import dev.jostle.math.Orientations;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.BodyFrame;
import dev.jostle.mobility.internal.RotationalOperator;
import dev.jostle.model.Particles;
import dev.jostle.random.Noise;
import dev.jostle.sim.Mobility;
import java.util.List;
import java.util.function.BiConsumer;

/** Independent bodies whose mobility is constant in their own frames. */
final class FixedTensorOperator extends RotationalOperator implements Mobility.RotationalFactor {
  private final List<BodyMobility> tensors;
  private final BodyFrame frame = new BodyFrame();
  private final double[] local = new double[6];

  FixedTensorOperator(Particles bodies, List<BodyMobility> tensors) {
    super(bodies);
    this.tensors = tensors;
    bodies.orientations();
  }

  BodyMobility tensor(int i) {
    return tensors.get(i);
  }

  @Override
  public void apply(Vectors x, Orientations q, double[] loads, double[] out) {
    transform(q, loads, out, BlockCholesky::applyInverse);
  }

  @Override
  public void applyFactor(Vectors x, Orientations q, double[] w, double[] out) {
    transform(q, w, out, BlockCholesky::solveTransposed);
  }

  @Override
  public void applyInverseFactor(Vectors x, Orientations q, double[] w, double[] out) {
    transform(q, w, out, BlockCholesky::multiply);
  }

  private void transform(
      Orientations q, double[] in, double[] out, BiConsumer<double[][], double[]> operation) {
    for (int i = 0; i < q.size(); i++) {
      frame.of(q, i).toBody(in, local);
      operation.accept(tensor(i).frictionFactor(), local);
      frame.toLaboratory(local, out);
    }
  }

  @Override
  public void sample(Vectors x, Orientations q, Noise noise, double[] out) {
    noise.gaussian(out);
    applyFactor(x, q, out, out);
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
  public boolean dependsOnOrientation() {
    return true;
  }
}
