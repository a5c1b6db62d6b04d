package dev.jostle.integrator.wavelet;

import dev.jostle.math.Vectors;
import dev.jostle.random.Draws;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Force;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Setup;
import dev.jostle.sim.StepLimits;
import java.util.Locale;
import java.util.function.DoubleFunction;

/**
 * The work of the net force in a plane wave. Moves give the drift M F only while that is small
 * beside kT. The longest waves carry much of the drift and are rare, so the acceptance hides it.
 */
final class WaveWork {
  /** The work in kT, weighted by each wave's part in the drift, where a fifth of that is lost. */
  private static final double MOST = 1.2;

  private static final int WAVES = 128;

  private final Setup setup;
  private final Force.Evaluator[] forces;
  private final Configuration at;
  private final Loads loads;
  private final Wavevectors wavevectors;
  private final Draws draws = Draws.of(0);
  private final DoubleFunction<String> notice = this::notice;
  private final double amplitude;
  private final double[] k = new double[3];
  private final double[] net = new double[3];

  WaveWork(Setup setup, Wavevectors wavevectors, double amplitude) {
    this.setup = setup;
    this.wavevectors = wavevectors;
    this.amplitude = amplitude;
    forces = setup.forces().toArray(new Force.Evaluator[0]);
    at = new Configuration(setup);
    loads = Loads.withoutTotals(setup.size());
  }

  void limit(StepLimits limits) {
    Vectors x = setup.particles().positions();
    loads.clear();
    for (Force.Evaluator force : forces) {
      force.add(at.set(x, limits.time()), loads);
    }
    double square = 0;
    for (int axis = 0; axis < 3; axis++) {
      net[axis] = 0;
      for (int i = 0; i < x.size(); i++) {
        net[axis] += loads.forces().get(i, axis);
      }
      square += net[axis] * net[axis];
    }
    if (Math.sqrt(square) > 1e-9 * loads.forces().norm()) {
      limits.require(Math.sqrt(square) * typicalShift(x) / setup.solvent().kT() / MOST, notice);
    }
  }

  /** Σ |s|³ / Σ s² for the shift s of the centre of mass along one axis. */
  private double typicalShift(Vectors x) {
    double squares = 0;
    double cubes = 0;
    for (int wave = 0; wave < WAVES; wave++) {
      double height = Moves.waveStrain(amplitude, x.size()) * wavevectors.draw(draws, k);
      double phase = draws.nextDouble(2 * Math.PI);
      double mean = 0;
      for (int i = 0; i < x.size(); i++) {
        mean += Math.cos(k[0] * x.x(i) + k[1] * x.y(i) + k[2] * x.z(i) + phase) / x.size();
      }
      double shift = Math.abs(height * mean);
      // The means of cos² and |cos|³ over the directions of the shift.
      squares += shift * shift / 3;
      cubes += shift * shift * shift / 4;
    }
    return squares == 0 ? 0 : cubes / squares;
  }

  private String notice(double excess) {
    return String.format(
        Locale.ROOT,
        "the wavelet moves are too long for the net force, which does about %.2g kT of work in a"
            + " plane wave, so the beads drift too slowly by tens of percent; take"
            + " withAmplitude(%.2g) or less",
        excess * MOST,
        0.2 * amplitude / excess);
  }
}
