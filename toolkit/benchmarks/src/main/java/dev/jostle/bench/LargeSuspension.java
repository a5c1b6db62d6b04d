package dev.jostle.bench;

import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.fmm.MultipoleProduct;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.model.Suspensions;
import dev.jostle.random.Noise;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Simulation;

/** Separate spheres of radius 1 that fill a tenth of a cube, with random forces and 6πη = 1. */
final class LargeSuspension {
  private static final int TARGETS = 200;
  private static final double VISCOSITY = 1 / (6 * Math.PI);

  final Box box;
  final Vectors x;
  final Vectors f;
  final Vectors u;
  private final Particles particles;
  private double nudge = 1e-12;

  LargeSuspension(int size) {
    box = Suspensions.boxFor(size, 1, 0.1);
    particles = Suspensions.random(size, 1, box, 1);
    x = particles.positions();
    f = Noise.of(2).gaussian(new Vectors(size));
    u = new Vectors(size);
  }

  Mobility.Operator bind(Mobility mobility, Box space) {
    return Simulation.of(particles, new Solvent(VISCOSITY, 1))
        .box(space)
        .mobility(mobility)
        .setup()
        .mobility();
  }

  /** The product at new positions, so that trees and lists are built and timed too. */
  void moveAndApply(Mobility.Operator operator) {
    x.data()[0] += nudge;
    nudge = -nudge;
    operator.apply(x, f, u);
  }

  /** The relative error of velocities in open space, against direct sums at a sample of targets. */
  double error(Vectors velocities) {
    var reference = new MultipoleProduct(particles.radii(), VISCOSITY, 3);
    double miss = 0;
    double norm = 0;
    for (int i = 0; i < x.size(); i += x.size() / TARGETS) {
      Vec3 exact = reference.directSum(x, f, i);
      miss += exact.minus(velocities.get(i)).normSquared();
      norm += exact.dot(exact);
    }
    return Math.sqrt(miss / norm);
  }

  static void requireError(String what, double error, double limit) {
    if (!(error <= limit)) {
      throw new IllegalStateException("the error of " + what + " is " + error + ", above " + limit);
    }
  }
}
