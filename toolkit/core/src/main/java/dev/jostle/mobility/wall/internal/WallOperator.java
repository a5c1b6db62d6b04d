package dev.jostle.mobility.wall.internal;

import dev.jostle.math.Blas;
import dev.jostle.math.Orientations;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.ConjugateGradient;
import dev.jostle.random.Noise;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;
import java.util.function.IntFunction;

/** The Rotne-Prager-Yamakawa mobility above a wall, for beads and for spheres that turn. */
public final class WallOperator
    implements Mobility.SquareRoot, Mobility.Invertible, Mobility.Rotational {
  private final Floor floor;
  private final WallFlow flow;
  private final double tolerance;
  private final double radius;
  private final IntFunction<FarField> fields;
  private final FarField linear;
  private final ConjugateGradient inverse;
  private FarField rotational;
  private FarField sampled;

  /** With noise to a relative error of {@code tolerance}; messages call the mobility by name. */
  public WallOperator(Setup setup, String name, double tolerance) {
    this.tolerance = tolerance;
    floor = Floor.under(setup, name);
    flow = new WallFlow(setup, floor, name);
    int n = setup.size();
    radius = floor.radius();
    fields = count -> new FarField(floor, n, count, setup.solvent().viscosity(), tolerance);
    linear = fields.apply(3);
    sampled = linear;
    inverse = new ConjugateGradient(3 * n, Math.min(tolerance, 1e-6), 2000);
  }

  public Floor floor() {
    return floor;
  }

  public double noiseTolerance() {
    return tolerance;
  }

  @Override
  public void apply(Vectors x, Vectors f, Vectors out) {
    linear.apply(x, f.data(), out.data());
  }

  @Override
  public void apply(Vectors x, Orientations q, double[] loads, double[] out) {
    rotational().apply(x, loads, out);
  }

  @Override
  public void sample(Vectors x, Noise noise, Vectors out) {
    applyRoot(x, noise.gaussian(out), out);
  }

  @Override
  public void sample(Vectors x, Orientations q, Noise noise, double[] out) {
    noise.gaussian(out);
    root(rotational(), x, out, out);
  }

  @Override
  public void divergence(Vectors x, Noise noise, Vectors out) {
    divergence(linear, x, noise, out.data());
  }

  @Override
  public void divergence(Vectors x, Orientations q, Noise noise, double[] out) {
    divergence(rotational(), x, noise, out);
  }

  private void divergence(FarField field, Vectors x, Noise noise, double[] out) {
    field.divergence(x, noise, out);
    field.convert(field.unit() / radius, out, out);
  }

  @Override
  public void applyRoot(Vectors x, Vectors w, Vectors out) {
    root(linear, x, w.data(), out.data());
  }

  @Override
  public void applyInverse(Vectors x, Vectors u, Vectors out) {
    inverse.solve(linear.at(x), u.data(), out.clear().data());
    Blas.scale(1 / linear.unit(), out.data(), out.data());
  }

  @Override
  public void addAmbient(Configuration at, Vectors velocities) {
    velocities.add(flow.at(at));
  }

  @Override
  public int iterations() {
    return sampled.iterations();
  }

  private void root(FarField field, Vectors x, double[] w, double[] out) {
    sampled = field;
    field.root(x, w, out);
    field.convert(Math.sqrt(field.unit()), out, out);
  }

  private FarField rotational() {
    if (rotational == null) {
      rotational = fields.apply(6);
    }
    return rotational;
  }
}
