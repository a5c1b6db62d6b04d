package dev.jostle.opencl;

import dev.jostle.math.Vectors;
import dev.jostle.mobility.internal.MatrixFreeOperator;
import dev.jostle.random.Noise;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Mobility;

/** A device's mobility for callers in Java. Each operation copies its input and its result. */
final class CopyingOperator extends MatrixFreeOperator {
  private final Session session;
  private final DeviceMobility mobility;
  private final Mobility.Operator inJava;
  private final DeviceArray positions;
  private final DeviceArray input;
  private final DeviceArray result;
  private int iterations;

  /** {@code inJava} is the same mobility, which still gives the response to the flow. */
  CopyingOperator(Session session, DeviceMobility mobility, Mobility.Operator inJava, int size) {
    // The inherited Lanczos iteration is not used, so its tolerance means nothing.
    super(size, 0.5);
    this.session = session;
    this.mobility = mobility;
    this.inJava = inJava;
    positions = session.reals(3L * size);
    input = session.reals(3L * size);
    result = session.reals(3L * size);
  }

  @Override
  public void apply(Vectors x, Vectors f, Vectors out) {
    mobility.apply(positions.write(x.data()), input.write(f.data()), result);
    result.read(out.data());
  }

  @Override
  public void applyRoot(Vectors x, Vectors w, Vectors out) {
    iterations = mobility.applyRoot(positions.write(x.data()), input.write(w.data()));
    input.read(out.data());
  }

  @Override
  public void divergence(Vectors x, Noise noise, Vectors out) {
    mobility.divergence(positions.write(x.data()), noise, result);
    result.read(out.data());
  }

  @Override
  public void addAmbient(Configuration at, Vectors velocities) {
    inJava.moveTo(at);
    inJava.addAmbient(at, velocities);
  }

  @Override
  public int iterations() {
    return iterations;
  }

  @Override
  protected double inverseTolerance() {
    return session.isSingle() ? 1e-5 : super.inverseTolerance();
  }
}
