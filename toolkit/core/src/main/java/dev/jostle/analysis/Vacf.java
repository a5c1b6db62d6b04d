package dev.jostle.analysis;

import dev.jostle.analysis.internal.lags.LagWeights;
import dev.jostle.analysis.internal.tracks.Tracks;
import dev.jostle.compute.Notices;
import dev.jostle.math.Estimate;
import dev.jostle.model.Frame;
import dev.jostle.model.Trajectory;
import dev.jostle.model.internal.Jumps;
import java.util.ArrayList;
import java.util.List;

/**
 * The velocity autocorrelation ⟨v(t)·v(t + τ)⟩ over all particles and time origins.
 *
 * <p>Where the frames hold no velocities, v is the displacement between consecutive frames over
 * their interval, and the result says so. For Brownian motion that v depends on the interval Δ: its
 * mean square is 2 d D / Δ.
 */
public final class Vacf extends Correlation {
  static final String DIFFERENCES =
      "velocities are finite differences between frames, as none are stored";

  private Vacf(Tracks tracks, Object subject) {
    super(tracks, subject, "velocity autocorrelation", "vacf", LagWeights.single(0));
  }

  public static Vacf of(Trajectory trajectory) {
    return of(List.of(trajectory));
  }

  /** Of several runs together, all recorded at the same interval. */
  public static Vacf of(List<Trajectory> replicas) {
    Object subject = Msd.subjectOf(replicas);
    List<Frame> frames = replicas.stream().flatMap(run -> run.frames().stream()).toList();
    // Programs without inertia may store velocities that are all zero.
    if (frames.stream().allMatch(Frame::hasVelocities)
        && frames.stream().anyMatch(frame -> frame.velocities().norm() != 0)) {
      // Doubts about unwrapping do not touch stored velocities.
      return new Vacf(Tracks.of(replicas, Frame::velocities).withWarnings(List.of()), subject);
    }
    replicas.forEach(run -> Jumps.requireNone(run, "a velocity from positions"));
    Tracks rates = Tracks.of(replicas, Frame::positions).differenced();
    List<String> warnings = new ArrayList<>(rates.warnings());
    warnings.add(DIFFERENCES);
    Notices.giveOnce(subject, DIFFERENCES, DIFFERENCES);
    return new Vacf(rates.withWarnings(List.copyOf(warnings)), subject);
  }

  /** The correlation along some axes only, such as "z" or "xy". */
  public Vacf along(String axes) {
    return new Vacf(tracks().along(axes), subject());
  }

  /** The Green-Kubo diffusion coefficient (1/d) ∫ ⟨v(0)·v(t)⟩ dt, integrated up to a time. */
  public Estimate diffusion(double upTo) {
    return integral(upTo).times(1.0 / tracks().components());
  }
}
