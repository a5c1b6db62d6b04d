package dev.jostle.sim;

import dev.jostle.math.Mat3;
import dev.jostle.model.Trajectory;
import java.util.ArrayList;
import java.util.List;

/** The probes behind {@code record}, {@code observe} and {@code observeStress}. */
final class Recorders {
  private Recorders() {}

  /** A probe that fills something which the user holds. */
  interface Recorder extends Probe {
    Object target();

    /** Roughly the heap that one sample takes. */
    long bytesPerSample(Setup setup);
  }

  record Frames(Trajectory target) implements Recorder {
    @Override
    public void sample(Simulation sim) {
      target.add(sim.frame());
    }

    @Override
    public void dropAfter(long step) {
      target.dropAfter(step);
    }

    @Override
    public long bytesPerSample(Setup setup) {
      long each = setup.recipe().integrator().isInertial() ? 48 : 24;
      return 160 + setup.size() * (each + (setup.particles().hasOrientations() ? 32 : 0));
    }
  }

  record Values(TimeSeries target, String name, Measurement measurement) implements Recorder {
    @Override
    public void sample(Simulation sim) {
      target.add(sim.steps(), sim.time(), List.of(name), new double[] {measurement.of(sim)});
    }

    @Override
    public void dropAfter(long step) {
      target.dropAfter(step);
    }

    @Override
    public long bytesPerSample(Setup setup) {
      return 48;
    }
  }

  /** Records "xy" for the total, "bonds.xy" for the part "bonds", and so on. */
  static final class Stresses implements Recorder {
    private static final long serialVersionUID = 1;

    private final TimeSeries target;
    private final ArrayList<String> columns = new ArrayList<>(Stress.COMPONENTS);

    Stresses(TimeSeries target) {
      this.target = target;
    }

    @Override
    public TimeSeries target() {
      return target;
    }

    @Override
    public void sample(Simulation sim) {
      Stress stress = sim.stress();
      List<String> parts = stress.names();
      for (String part : parts.subList(columns.size() / 9 - 1, parts.size())) {
        Stress.COMPONENTS.forEach(component -> columns.add(part + "." + component));
      }
      double[] row = new double[columns.size()];
      for (int p = 0; p <= parts.size(); p++) {
        Mat3 tensor = p == 0 ? stress.total() : stress.part(parts.get(p - 1));
        System.arraycopy(tensor.toArray(), 0, row, 9 * p, 9);
      }
      target.add(sim.steps(), sim.time(), columns, row);
    }

    @Override
    public boolean readsStress() {
      return true;
    }

    @Override
    public void dropAfter(long step) {
      target.dropAfter(step);
    }

    @Override
    public long bytesPerSample(Setup setup) {
      return 16L * columns.size();
    }
  }
}
