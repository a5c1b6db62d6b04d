package dev.jostle.analysis;

import dev.jostle.analysis.internal.errors.Margins;
import dev.jostle.math.Estimate;
import dev.jostle.math.Quaternion;
import dev.jostle.math.Vec3;
import dev.jostle.math.internal.Copies;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Frame;
import dev.jostle.model.Tabular;
import dev.jostle.model.Trajectory;
import dev.jostle.plot.Plot;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * The rotational mean squared displacement ⟨Δu_a²⟩ about each laboratory axis a, where Δu = ½ Σ
 * e_k(t) × e_k(t + τ) over the axes e_k of the body: the axis of the turn times the sine of its
 * angle. It starts as 2 kT N_aa τ, and ends at 1/6 for a free body. Eq. 16 of Delong, Balboa
 * Usabiaga and Donev, J. Chem. Phys. 143, 144107 (2015).
 *
 * <p>Errors allow for correlation in time, and for bodies that differ or turn together.
 */
public final class RotationalMsd implements Tabular {
  private static final int LAGS = 24;
  private static final int MOST_SAMPLES = 50_000;

  private final List<Frame> frames;
  private final double interval;

  private final Trajectory subject;

  private RotationalMsd(Trajectory subject, List<Frame> frames) {
    this.subject = subject;
    this.frames = frames;
    interval = (frames.get(frames.size() - 1).time() - frames.get(0).time()) / (frames.size() - 1);
  }

  /** Of evenly spaced frames with the orientations of the same bodies. */
  public static RotationalMsd of(Trajectory trajectory) {
    List<Frame> frames = Require.present("trajectory", trajectory).frames();
    Require.atLeast("the number of frames", frames.size(), 2);
    double interval = frames.get(1).time() - frames.get(0).time();
    for (int k = 0; k < frames.size(); k++) {
      Frame frame = frames.get(k);
      if (frame.orientations().size() != frames.get(0).size()
          || (k > 0
              && !(Math.abs((frame.time() - frames.get(k - 1).time()) / interval - 1) < 0.05))) {
        throw new IllegalArgumentException(
            "the frame at step "
                + frame.step()
                + " is out of step or has other bodies; give evenly spaced frames of one system");
      }
    }
    Copies copies = new Copies();
    for (int i = 0; i < frames.get(0).size(); i++) {
      int body = i;
      copies.add(
          3, frames.size(), (c, t) -> frames.get(t).orientations().get(body).rotate(Vec3.X).get(c));
    }
    copies.report(trajectory, "bodies");
    return new RotationalMsd(trajectory, frames);
  }

  /** The value about axis 0, 1 or 2, at the lag nearest to a time. */
  public Estimate at(double time, int axis) {
    Require.between("time", time, 0, (frames.size() - 0.5) * interval);
    Require.between("axis", axis, 0, 2);
    return atLag((int) Math.round(time / interval))[axis];
  }

  /** {@link #table(double)} up to half the length of the run. */
  @Override
  public Table table() {
    return table(frames.size() / 2.0 * interval);
  }

  /** Columns axis, time, msd, error, at up to 24 lags until a time. */
  public Table table(double until) {
    long last =
        Math.min(frames.size() - 1, Math.round(Require.positive("until", until) / interval));
    StringColumn axes = StringColumn.create("axis");
    DoubleColumn times = DoubleColumn.create("time");
    DoubleColumn values = DoubleColumn.create("msd");
    DoubleColumn errors = DoubleColumn.create("error");
    for (int lag :
        IntStream.rangeClosed(0, LAGS).map(k -> (int) (k * last / LAGS)).distinct().toArray()) {
      Estimate[] squares = atLag(lag);
      for (int axis = 0; axis < 3; axis++) {
        axes.append("xyz".substring(axis, axis + 1));
        times.append(lag * interval);
        values.append(squares[axis].value());
        errors.append(squares[axis].error());
      }
    }
    return Table.create("rotational mean squared displacement", axes, times, values, errors);
  }

  /** The {@link #table()}, with a curve for each axis. */
  public Plot plot() {
    return Plot.of(table(), "time", "msd", "error").by("axis").lines();
  }

  private Estimate[] atLag(int lag) {
    int bodies = frames.get(0).size();
    int all = frames.size() - lag;
    // Origins much closer than the lag tell little more.
    int stride = (int) Math.max(1, Math.min(lag / 4, (long) all * bodies / MOST_SAMPLES));
    int origins = (all + stride - 1) / stride;
    double[][] squares = new double[3][bodies * origins];
    for (int k = 0; k < origins; k++) {
      for (int i = 0; i < bodies; i++) {
        Quaternion from = frames.get(k * stride).orientations().get(i);
        Quaternion turn =
            frames.get(k * stride + lag).orientations().get(i).times(from.conjugate());
        double scale = 4 * turn.w() * turn.w();
        squares[0][i * origins + k] = scale * turn.x() * turn.x();
        squares[1][i * origins + k] = scale * turn.y() * turn.y();
        squares[2][i * origins + k] = scale * turn.z() * turn.z();
      }
    }
    return Arrays.stream(squares)
        .map(axis -> Margins.of(origins, new int[bodies], (k, i) -> axis[i * origins + k]))
        .map(margins -> margins.mean(subject))
        .toArray(Estimate[]::new);
  }

  @Override
  public String toString() {
    return table().toString();
  }
}
