package dev.jostle.force;

import dev.jostle.math.Require;
import dev.jostle.math.SimulationException;
import dev.jostle.math.Vectors;
import dev.jostle.model.Topology;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Force;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Setup;

/** A spring along every bond. Bonds join the unwrapped positions, never periodic images. */
public final class Bonds implements Force {
  private static final long serialVersionUID = 1;

  private final RadialPotential potential;

  private Bonds(RadialPotential potential) {
    this.potential = potential;
  }

  /** U = k (r - r₀)² / 2. A rest length of 0 gives Hookean springs. */
  public static Bonds harmonic(double stiffness, double restLength) {
    return of(Potentials.harmonic(stiffness, restLength));
  }

  /** Finitely extensible springs, U = -(k R² / 2) ln(1 - r²/R²). */
  public static Bonds fene(double stiffness, double maxLength) {
    return of(Potentials.fene(stiffness, maxLength));
  }

  public static Bonds of(RadialPotential potential) {
    return new Bonds(Require.present("potential", potential));
  }

  public RadialPotential potential() {
    return potential;
  }

  @Override
  public String name() {
    return "bonds";
  }

  @Override
  public String describe() {
    return "bonds: " + potential.describe();
  }

  @Override
  public Evaluator bind(Setup setup) {
    Topology topology = setup.particles().topology();
    if (topology.bondCount() == 0) {
      throw new IllegalArgumentException(
          "a bond force was added, but the particles have no bonds;"
              + " use particles.bondedAsChain() or .withBonds(..)");
    }
    Springs springs = new Springs(topology, potential);
    int broken = springs.firstBroken(setup.particles().positions());
    if (broken >= 0) {
      throw new IllegalArgumentException(
          springs.describe(broken, setup.particles().positions())
              + "; start its beads closer together");
    }
    return springs;
  }

  private static final class Springs implements Evaluator {
    private static final int BATCH = 256;

    private final RadialPotential potential;
    private final int[] first;
    private final int[] second;
    private final double[] tensions = new double[BATCH];
    private final double longest2;
    private final double cutoff2;

    Springs(Topology topology, RadialPotential potential) {
      this.potential = potential;
      longest2 = potential.longest() * potential.longest();
      cutoff2 = potential.cutoff() * potential.cutoff();
      first = new int[topology.bondCount()];
      second = new int[first.length];
      for (int b = 0; b < first.length; b++) {
        first[b] = topology.bond(b, 0);
        second[b] = topology.bond(b, 1);
      }
    }

    @Override
    public void add(Configuration at, Loads loads) {
      Vectors x = at.positions();
      for (int from = 0; from < first.length; from += BATCH) {
        int count = Math.min(BATCH, first.length - from);
        for (int k = 0; k < count; k++) {
          tensions[k] = lengthSquared(from + k, x);
          if (tensions[k] >= longest2) {
            throw broken(from + k, x);
          }
        }
        potential.slopesOverDistance(tensions, count);
        pull(from, count, x, loads);
      }
    }

    @Override
    public void check(Configuration at) {
      int broken = firstBroken(at.positions());
      if (broken >= 0) {
        throw broken(broken, at.positions());
      }
    }

    private void pull(int from, int count, Vectors x, Loads loads) {
      double[] r = x.data();
      double[] f = loads.forces().data();
      int n = x.size();
      for (int k = 0; k < count; k++) {
        int i = first[from + k];
        int j = second[from + k];
        double dx = r[j] - r[i];
        double dy = r[n + j] - r[n + i];
        double dz = r[2 * n + j] - r[2 * n + i];
        double r2 = dx * dx + dy * dy + dz * dz;
        double t = r2 >= cutoff2 ? 0 : tensions[k];
        f[i] += t * dx;
        f[n + i] += t * dy;
        f[2 * n + i] += t * dz;
        f[j] -= t * dx;
        f[n + j] -= t * dy;
        f[2 * n + j] -= t * dz;
        if (loads.wantsTotals()) {
          loads.addEnergy(potential.energy(Math.sqrt(r2)));
          loads.addVirial(dx, dy, dz, -t * dx, -t * dy, -t * dz);
        }
      }
    }

    int firstBroken(Vectors x) {
      for (int b = 0; longest2 < Double.POSITIVE_INFINITY && b < first.length; b++) {
        if (lengthSquared(b, x) >= longest2) {
          return b;
        }
      }
      return -1;
    }

    String describe(int b, Vectors x) {
      return "the "
          + potential.name()
          + " bond between particles "
          + first[b]
          + " and "
          + second[b]
          + " has length "
          + (float) Math.sqrt(lengthSquared(b, x))
          + ", past its greatest length of "
          + potential.longest();
    }

    private SimulationException broken(int b, Vectors x) {
      return new SimulationException(describe(b, x) + "; use a smaller time step");
    }

    private double lengthSquared(int b, Vectors x) {
      double[] r = x.data();
      int n = x.size();
      double dx = r[second[b]] - r[first[b]];
      double dy = r[n + second[b]] - r[n + first[b]];
      double dz = r[2 * n + second[b]] - r[2 * n + first[b]];
      return dx * dx + dy * dy + dz * dz;
    }
  }
}
