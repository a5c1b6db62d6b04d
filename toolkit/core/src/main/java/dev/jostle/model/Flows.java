package dev.jostle.model;

import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import java.util.stream.IntStream;

/** Imposed flows that change with time, or run between walls. {@link LinearFlow} has the rest. */
public final class Flows {
  private Flows() {}

  /** u = (rate cos(ω t) y, 0, 0). The strain is sin(ω t) rate / ω. */
  public static ImposedFlow.Linear oscillatoryShear(double rate, double omega) {
    return oscillating(LinearFlow.shear(rate), omega);
  }

  /** A linear flow times cos(ω t). */
  public static ImposedFlow.Linear oscillating(LinearFlow flow, double omega) {
    return new Oscillating(Require.present("flow", flow), Require.positive("omega", omega));
  }

  /**
   * A flow that starts at one time and stops at another, for start-up and cessation. The end may be
   * infinite.
   */
  public static ImposedFlow.Linear during(ImposedFlow.Linear flow, double start, double end) {
    Require.finite("start", start);
    if (!(end > start)) {
      throw new IllegalArgumentException(
          "the flow ends at " + end + " and starts at " + start + "; let it end later");
    }
    return new During(Require.present("flow", flow), start, end);
  }

  /**
   * The flow between two walls of which the lower rests and the upper slides at this speed. It runs
   * along x, or along y if the walls bound x.
   */
  public static ImposedFlow couette(Box slit, double speed) {
    return Channel.in(slit, Require.finite("speed", speed), 0);
  }

  /**
   * The parabolic flow between two walls at rest, with this speed midway between them. It runs
   * along x, or along y if the walls bound x.
   */
  public static ImposedFlow poiseuille(Box slit, double speed) {
    return Channel.in(slit, 0, Require.finite("speed", speed));
  }

  private record Oscillating(LinearFlow pattern, double frequency) implements ImposedFlow.Linear {
    @Override
    public double amplitude(double time) {
      return StrictMath.cos(frequency * time);
    }

    @Override
    public double integral(double time) {
      return StrictMath.sin(frequency * time) / frequency;
    }

    @Override
    public String toString() {
      return pattern + ", oscillating at omega " + frequency;
    }
  }

  private record During(ImposedFlow.Linear flow, double start, double end)
      implements ImposedFlow.Linear {
    @Override
    public LinearFlow pattern() {
      return flow.pattern();
    }

    @Override
    public double amplitude(double time) {
      return isReached(start, time) && !isReached(end, time) ? flow.amplitude(time) : 0;
    }

    @Override
    public double integral(double time) {
      return flow.integral(clamped(time)) - flow.integral(clamped(0));
    }

    @Override
    public double frequency() {
      return flow.frequency();
    }

    private double clamped(double time) {
      return Math.max(start, Math.min(end, time));
    }

    /** A switch that falls on a step must not slip to the next one by rounding. */
    private static boolean isReached(double moment, double time) {
      return time + 4 * Math.ulp(time) >= moment;
    }

    @Override
    public String toString() {
      return flow + ", from time " + start + " to " + end;
    }
  }

  /** u = wall s + 4 peak s (1 - s), where s runs from 0 to 1 across the gap. */
  private record Channel(int across, double low, double gap, double wall, double peak)
      implements ImposedFlow {
    static Channel in(Box box, double wall, double peak) {
      Require.present("slit", box);
      int[] walled =
          IntStream.range(0, 3).filter(a -> box.boundary(a) == Box.Boundary.WALLS).toArray();
      if (walled.length != 1 || Double.isInfinite(box.length(walled[0]))) {
        throw new IllegalArgumentException(
            "this flow runs between one pair of walls, and the box is '"
                + box
                + "'; give Box.slit(lx, ly, height)");
      }
      return new Channel(walled[0], box.origin().get(walled[0]), box.length(walled[0]), wall, peak);
    }

    @Override
    public Vec3 velocity(Vec3 position, double time) {
      return (across == 0 ? Vec3.Y : Vec3.X).times(speed(position.get(across)));
    }

    @Override
    public void addVelocity(double factor, Vectors positions, double time, Vectors out) {
      int along = across == 0 ? out.size() : 0;
      for (int i = 0; i < positions.size(); i++) {
        out.data()[along + i] += factor * speed(positions.get(i, across));
      }
    }

    private double speed(double height) {
      double s = (height - low) / gap;
      return s * (wall + 4 * peak * (1 - s));
    }

    @Override
    public boolean isAtRest() {
      return wall == 0 && peak == 0;
    }

    @Override
    public String toString() {
      return (peak == 0 ? "Couette, wall speed " + wall : "Poiseuille, peak speed " + peak)
          + ", "
          + "xyz".charAt(across)
          + " from "
          + low
          + " to "
          + (low + gap);
    }
  }
}
