package dev.jostle.mobility.internal;

import dev.jostle.compute.Progress;
import dev.jostle.compute.Threads;
import java.util.function.IntConsumer;

/** The RPY product as its definition reads: the fallback and the oracle of the vector kernel. */
public final class ScalarRpyProduct implements RpyProduct {
  private static final int ROWS = 64;

  private final double[] radii;
  private final double scale;
  private final IntConsumer task = this::rows;
  private double[] x;
  private double[] f;
  private double[] u;

  public ScalarRpyProduct(double[] radii, double scale) {
    this.radii = radii.clone();
    this.scale = scale;
  }

  @Override
  public void apply(double[] x, double[] f, double[] u) {
    this.x = x;
    this.f = f;
    this.u = u;
    Threads.run((radii.length + ROWS - 1) / ROWS, task);
  }

  private void rows(int block) {
    Progress.checkStop("The mobility product");
    int n = radii.length;
    for (int i = block * ROWS; i < Math.min(n, (block + 1) * ROWS); i++) {
      double ux = 0;
      double uy = 0;
      double uz = 0;
      for (int j = 0; j < n; j++) {
        double dx = x[j] - x[i];
        double dy = x[n + j] - x[n + i];
        double dz = x[2 * n + j] - x[2 * n + i];
        double r = Math.sqrt(dx * dx + dy * dy + dz * dz);
        double isotropic = RpyTensor.isotropic(r, radii[i], radii[j]);
        double along =
            RpyTensor.axial(r, radii[i], radii[j])
                * (dx * f[j] + dy * f[n + j] + dz * f[2 * n + j]);
        ux += isotropic * f[j] + along * dx;
        uy += isotropic * f[n + j] + along * dy;
        uz += isotropic * f[2 * n + j] + along * dz;
      }
      u[i] = scale * ux;
      u[n + i] = scale * uy;
      u[2 * n + i] = scale * uz;
    }
  }
}
