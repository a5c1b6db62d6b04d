package dev.jostle.mobility.internal;

import dev.jostle.math.Blas;
import dev.jostle.math.Orientations;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.RandomDifference;
import dev.jostle.model.Particles;
import dev.jostle.random.Noise;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Mobility;
import java.util.Arrays;

/** Derives the operations without torques, at the present orientations, from the others. */
public abstract class RotationalOperator implements Mobility.Rotational {
  private final boolean oriented;
  private Orientations own;
  private final double[] loads;
  private final double[] motion;
  private final Vectors probe;
  private final RandomDifference difference;
  private final double step;

  protected RotationalOperator(Particles particles) {
    int n = particles.size();
    oriented = particles.hasOrientations();
    own = oriented ? particles.orientations() : new Orientations(n);
    loads = new double[6 * n];
    motion = new double[6 * n];
    probe = new Vectors(n);
    difference = new RandomDifference(n, n, (at, u) -> apply(at, probe, u));
    step = 1e-6 * Arrays.stream(particles.radii()).min().orElse(1);
  }

  @Override
  public void moveTo(Configuration at) {
    own = oriented ? at.orientations() : own;
  }

  @Override
  public final void apply(Vectors x, Vectors f, Vectors out) {
    System.arraycopy(f.data(), 0, loads, 0, f.data().length);
    Arrays.fill(loads, f.data().length, loads.length, 0);
    apply(x, own, loads, motion);
    linearPart(out);
  }

  @Override
  public final void sample(Vectors x, Noise noise, Vectors out) {
    sample(x, own, noise, motion);
    linearPart(out);
  }

  /** Over shifts alone. Where turns would add to it, it takes a random finite difference. */
  @Override
  public final void divergence(Vectors x, Noise noise, Vectors out) {
    if (!dependsOnOrientation()) {
      divergence(x, own, noise, motion);
      linearPart(out);
      return;
    }
    out.set(difference.between(x, noise.gaussian(probe), 0, step)).scale(1 / step);
  }

  /** Adds 6N components to velocities, and to their angular part if there is one. */
  protected static void addMotion(double[] motion, Vectors velocities) {
    int linear = velocities.data().length;
    Blas.axpy(1, motion, velocities.data());
    for (int k = 0; velocities.angular() != null && k < linear; k++) {
      velocities.angular().data()[k] += motion[linear + k];
    }
  }

  private void linearPart(Vectors out) {
    System.arraycopy(motion, 0, out.data(), 0, out.data().length);
  }
}
