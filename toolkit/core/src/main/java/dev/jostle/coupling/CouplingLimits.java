package dev.jostle.coupling;

import dev.jostle.coupling.CouplingSettings.Scheme;
import dev.jostle.sim.StepLimits;

/** How long a step of a friction coupling may be, for the forces and for the friction. */
final class CouplingLimits {
  private final CouplingSettings settings;
  private final double[] inverseMasses;
  private final double[] mobilities;
  private boolean anyInertial;
  private boolean anyOverdamped;
  private double frictionRate;

  CouplingLimits(CouplingSettings settings, NodeBodies bodies) {
    this.settings = settings;
    inverseMasses = new double[bodies.size()];
    mobilities = new double[bodies.size()];
    for (int i = 0; i < bodies.size(); i++) {
      double friction = bodies.nodeFriction(i) * (bodies.firstNode(i + 1) - bodies.firstNode(i));
      if (bodies.isOverdamped(i)) {
        mobilities[i] = 1 / friction;
        anyOverdamped = true;
      } else {
        inverseMasses[i] = bodies.inverseMass(i);
        anyInertial = true;
        frictionRate = Math.max(frictionRate, friction * inverseMasses[i]);
      }
    }
  }

  /** The implicit and Verlet rules keep a free particle's temperature at any stable friction. */
  void limit(StepLimits limits) {
    double first = StepLimits.FIRST_ORDER * settings.substeps;
    double second = StepLimits.SECOND_ORDER * settings.substeps;
    Scheme scheme = settings.scheme;
    if (anyOverdamped) {
      limits.relaxation(mobilities, first, first);
    }
    if (anyInertial) {
      double harmonic = scheme == Scheme.IMPLICIT ? 2 * second : second;
      limits.oscillation(inverseMasses, second, harmonic);
    }
    if (scheme != Scheme.IMPLICIT && scheme != Scheme.VERLET && limits.setup().solvent().kT() > 0) {
      limits.rate(
          "the friction against the fluid", frictionRate, scheme == Scheme.HEUN ? second : first);
    }
  }
}
