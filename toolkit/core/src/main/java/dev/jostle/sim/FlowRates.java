package dev.jostle.sim;

import dev.jostle.math.Mat3;
import dev.jostle.math.Vec3;
import dev.jostle.model.ImposedFlow;
import dev.jostle.model.LinearFlow;
import dev.jostle.model.Particles;

/** How fast an imposed flow deforms the solvent, and how fast it changes. */
final class FlowRates {
  /** A forward step then lags behind an oscillation by 0.3 radians. */
  private static final double MOST_PHASE = 0.6;

  /** Shear carries free points exactly, so it matters only if they turn or feel forces. */
  private static final double MOST_SHEAR = 1;

  private static final int MOST_PARTICLES = 16;
  private static final int STEPS_AHEAD = 8;

  /** A prime, so that no period of a whole number of steps hides between the samples. */
  private static final int SAMPLES = 37;

  private final ImposedFlow flow;
  private final Particles particles;
  private final double dt;
  private final boolean feelsShear;

  FlowRates(Setup setup) {
    flow = setup.recipe().flow();
    particles = setup.particles();
    dt = setup.timeStep();
    feelsShear =
        particles.hasOrientations()
            || !setup.recipe().forces().isEmpty()
            || !setup.constraints().isEmpty();
  }

  void limit(StepLimits limits) {
    double time = limits.time();
    if (flow instanceof ImposedFlow.Linear linear) {
      limit(limits, linear.pattern().gradient(), Math.abs(linear.amplitude(time)));
    } else {
      int stride = (particles.size() + MOST_PARTICLES - 1) / MOST_PARTICLES;
      for (int i = 0; i < particles.size(); i += stride) {
        limit(limits, flow.gradient(particles.position(i), time, particles.radius(i)), 1);
      }
    }
    if (!(flow instanceof LinearFlow)) {
      limits.rate("the change of the imposed flow in time", frequency(time), MOST_PHASE);
    }
  }

  private void limit(StepLimits limits, Mat3 k, double amplitude) {
    double eigenSquares = 0;
    double squares = 0;
    for (int a = 0; a < 3; a++) {
      for (int b = 0; b < 3; b++) {
        eigenSquares += k.get(a, b) * k.get(b, a);
        squares += k.get(a, b) * k.get(a, b);
      }
    }
    double stretching = amplitude * Math.sqrt(Math.abs(eigenSquares) / 2);
    limits.rate("the imposed flow", stretching, StepLimits.FIRST_ORDER);
    if (feelsShear) {
      limits.rate("the imposed flow", amplitude * Math.sqrt(squares), MOST_SHEAR);
    }
  }

  /**
   * The ω of a sinusoid that varies as much over the next steps. A flow that is switched on or
   * passes through zero varies too little to count.
   */
  private double frequency(double time) {
    double variation = 0;
    double largest = 0;
    double last = strength(time);
    for (int s = 1; s <= SAMPLES; s++) {
      double now = strength(time + s * STEPS_AHEAD * dt / SAMPLES);
      variation += Math.abs(now - last);
      largest = Math.max(largest, Math.max(Math.abs(now), Math.abs(last)));
      last = now;
    }
    return largest == 0 ? 0 : Math.PI / 2 * variation / (largest * STEPS_AHEAD * dt);
  }

  private double strength(double time) {
    if (flow instanceof ImposedFlow.Linear linear) {
      return linear.amplitude(time);
    }
    Vec3 u = flow.velocity(particles.position(particles.size() - 1), time);
    return u.x() + Math.E * u.y() + Math.PI * u.z();
  }
}
