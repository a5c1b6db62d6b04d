package dev.jostle.bench;

import dev.jostle.force.Bonds;
import dev.jostle.integrator.ErmakMcCammon;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.mobility.Rpy;
import dev.jostle.model.Solvent;
import dev.jostle.polymer.Chains;
import dev.jostle.sim.Simulation;
import java.util.Arrays;
import java.util.SplittableRandom;

/** What the framework costs: a trimer's Brownian step beside a loop that can do nothing else. */
final class SmallBenchmark implements Workload {
  private static final double RADIUS = 0.4;
  private static final double STIFFNESS = 100;
  private static final double DT = 1e-3;
  private static final int STEPS = 1000;
  private static final Solvent SOLVENT = new Solvent(0.7, 1.3);

  @Override
  public void run(Report report) {
    for (boolean rpy : new boolean[] {true, false}) {
      Simulation sim =
          Simulation.of(Chains.straight(3, 1).withRadius(RADIUS), SOLVENT)
              .force(Bonds.harmonic(STIFFNESS, 1))
              .mobility(rpy ? Rpy.unbounded() : FreeDraining.stokes())
              .integrator(new ErmakMcCammon())
              .timeStep(DT)
              .build();
      var loop = new Loop(rpy);
      double ours = 0;
      double theirs = 0;
      for (int sample = 0; sample < 10_000; sample++) {
        sim.run(50);
        loop.run(50);
        ours += sim.potentialEnergy();
        theirs += loop.energy;
      }
      Peer.requireAgreement("the mean energy", ours, theirs, 0.06);
      report
          .cost(rpy ? "small" : "small free-draining", 3, 1, "ns/step", nanos(() -> sim.run(STEPS)))
          .beside("hand-written loop", nanos(() -> loop.run(STEPS)));
    }
  }

  private static double nanos(Runnable steps) {
    return 1e9 * Timing.seconds(steps) / STEPS;
  }

  /** The same physics with a sequential generator, and no checks, recording or restarts. */
  private static final class Loop {
    private final boolean rpy;
    private final SplittableRandom random = new SplittableRandom(1);
    private final double[] x = {0, 0, 0, 1, 0, 0, 2, 0, 0};
    private final double[] f = new double[9];
    private final double[] w = new double[9];
    private final double[] m = new double[81];
    private final double[] l = new double[81];
    private final double self = 1 / SOLVENT.friction(RADIUS);
    private final double kick = Math.sqrt(2 * SOLVENT.kT() * DT);
    double energy;

    Loop(boolean rpy) {
      this.rpy = rpy;
    }

    void run(int steps) {
      for (int step = 0; step < steps; step++) {
        forces();
        for (int k = 0; k < 9; k++) {
          w[k] = kick * random.nextGaussian();
        }
        if (rpy) {
          mobility();
          factorAndMove();
        } else {
          for (int k = 0; k < 9; k++) {
            x[k] += DT * self * f[k] + Math.sqrt(self) * w[k];
          }
        }
      }
    }

    private double distance(int i, int j) {
      double dx = x[j] - x[i];
      double dy = x[j + 1] - x[i + 1];
      double dz = x[j + 2] - x[i + 2];
      return Math.sqrt(dx * dx + dy * dy + dz * dz);
    }

    private void forces() {
      Arrays.fill(f, 0);
      energy = 0;
      for (int i = 0; i < 6; i += 3) {
        double r = distance(i, i + 3);
        double tension = STIFFNESS * (1 - 1 / r);
        energy += STIFFNESS * (r - 1) * (r - 1) / 2;
        for (int k = i; k < i + 3; k++) {
          f[k] += tension * (x[k + 3] - x[k]);
          f[k + 3] -= tension * (x[k + 3] - x[k]);
        }
      }
    }

    private void mobility() {
      for (int i = 0; i < 9; i += 3) {
        m[10 * i] = m[10 * i + 10] = m[10 * i + 20] = self;
        for (int j = 0; j < i; j += 3) {
          double r = distance(i, j);
          double s = RADIUS / r;
          double iso = self * (s > 0.5 ? 1 - 9 / (32 * s) : s * (0.75 + 0.5 * s * s));
          double axial = self * (s > 0.5 ? 3 / (32 * s) : s * (0.75 - 1.5 * s * s)) / (r * r);
          for (int p = 0; p < 3; p++) {
            for (int q = 0; q < 3; q++) {
              double entry =
                  axial * (x[j + p] - x[i + p]) * (x[j + q] - x[i + q]) + (p == q ? iso : 0);
              m[9 * (i + p) + j + q] = m[9 * (j + q) + i + p] = entry;
            }
          }
        }
      }
    }

    private void factorAndMove() {
      for (int i = 0; i < 9; i++) {
        double move = 0;
        for (int j = 0; j <= i; j++) {
          double sum = m[9 * i + j];
          for (int k = 0; k < j; k++) {
            sum -= l[9 * i + k] * l[9 * j + k];
          }
          l[9 * i + j] = i == j ? Math.sqrt(sum) : sum / l[10 * j];
          move += l[9 * i + j] * w[j];
        }
        for (int j = 0; j < 9; j++) {
          move += DT * m[9 * i + j] * f[j];
        }
        x[i] += move;
      }
    }
  }
}
