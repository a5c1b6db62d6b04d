package dev.jostle.integrator.internal.chain;

import dev.jostle.compute.Progress;
import dev.jostle.integrator.internal.StepCounts;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Topology;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
import java.io.Serializable;
import java.util.Locale;

/**
 * When the iteration for a step's displacement ends: once Σ |δu|², for the change δu of each bond
 * between two iterations, is below the tolerance times the mean squared bond length (Barkema and
 * van Leeuwen, Phys. Rev. E 95, 012502, 2017, Eq. 50).
 *
 * @param lenient whether a step that is still bounded at the last iteration is taken as it is
 */
public record FixedPoint(double tolerance, boolean lenient) implements Serializable {
  public static final FixedPoint DEFAULT = new FixedPoint(1e-6, false);
  private static final int MAX_ITERATIONS = 100;

  public FixedPoint {
    Require.between("tolerance", tolerance, 1e-24, 0.01);
  }

  public static void requireBonds(Setup setup) {
    if (setup.particles().topology().bondCount() == 0) {
      throw new IllegalArgumentException(
          "this integrator iterates until the bonds settle, and there are none;"
              + " add them with particles.bondedAsChain()");
    }
  }

  /** The square against which changes are measured. */
  public static double scale(Step step) {
    Topology bonds = step.particles().topology();
    return sumOverBonds(bonds, step.positions()) / bonds.bondCount();
  }

  /** Whether to stop, given the change that iteration {@code count} made. If so, it is recorded. */
  public boolean isDone(Step step, Vectors change, double scale, int count) {
    Progress.checkStop("the iteration for the midpoint");
    double sum = sumOverBonds(step.particles().topology(), change) / scale;
    boolean converged = sum < tolerance;
    if (!converged && count < MAX_ITERATIONS && sum < 1e4) {
      return false;
    }
    if (!converged && !(lenient && sum < 1e4)) {
      throw failure(step, change, scale, count);
    }
    StepCounts.add(step, "iterations", count);
    StepCounts.add(step, "unconverged", converged ? 0 : 1);
    return true;
  }

  private static SimulationException failure(Step step, Vectors change, double scale, int count) {
    Topology bonds = step.particles().topology();
    int worst = 0;
    for (int b = 1; b < bonds.bondCount(); b++) {
      worst =
          Double.compare(square(bonds, b, change), square(bonds, worst, change)) > 0 ? b : worst;
    }
    double residual = Math.sqrt(square(bonds, worst, change) / scale);
    double shrink = residual < 10 ? Math.min(1.0 / 3, 0.1 / residual) : 0.01;
    return new SimulationException(
        String.format(
            Locale.ROOT,
            "the midpoint did not converge in %d iterations: bond %d (particles %d, %d) has a"
                + " relative residual of %.3g. Try a time step of %.1e",
            count,
            worst,
            bonds.bond(worst, 0),
            bonds.bond(worst, 1),
            residual,
            step.dt() * shrink));
  }

  private static double sumOverBonds(Topology bonds, Vectors v) {
    double sum = 0;
    for (int b = 0; b < bonds.bondCount(); b++) {
      sum += square(bonds, b, v);
    }
    return sum;
  }

  private static double square(Topology bonds, int b, Vectors v) {
    double[] r = v.data();
    int n = v.size();
    int i = bonds.bond(b, 0);
    int j = bonds.bond(b, 1);
    double dx = r[j] - r[i];
    double dy = r[n + j] - r[n + i];
    double dz = r[2 * n + j] - r[2 * n + i];
    return dx * dx + dy * dy + dz * dz;
  }
}
