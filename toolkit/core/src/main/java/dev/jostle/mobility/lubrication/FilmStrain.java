package dev.jostle.mobility.lubrication;

import dev.jostle.math.Mat3;
import dev.jostle.math.Vec3;
import dev.jostle.model.ImposedFlow;
import dev.jostle.sim.Configuration;

/**
 * What an imposed flow does across the film between two spheres. A film resists no rigid motion of
 * the pair, so it acts on the rest of the difference of the flow between the centres: E r, where E
 * is the rate of strain.
 */
final class FilmStrain {
  /** The flow at the first centre. */
  final double[] velocity = new double[3];

  /** Half the vorticity between the centres. */
  final double[] spin = new double[3];

  /** The flow at the second centre, less what the velocity and the spin give there. */
  final double[] stretch = new double[3];

  /** For sphere i, and a second one at the separation r from it. */
  void between(Configuration at, int i, double rx, double ry, double rz) {
    double x = at.positions().x(i);
    double y = at.positions().y(i);
    double z = at.positions().z(i);
    if (at.flow() instanceof ImposedFlow.Linear linear) {
      Mat3 k = linear.pattern().gradient();
      double amplitude = linear.amplitude(at.time());
      multiply(k, amplitude, x, y, z, velocity);
      multiply(k, amplitude, rx, ry, rz, stretch);
      setSpin(k, amplitude);
    } else {
      Vec3 first = new Vec3(x, y, z);
      Vec3 r = new Vec3(rx, ry, rz);
      Vec3 u = at.flow().velocity(first, at.time());
      Vec3 change = at.flow().velocity(first.plus(r), at.time()).minus(u);
      for (int c = 0; c < 3; c++) {
        velocity[c] = u.get(c);
        stretch[c] = change.get(c);
      }
      setSpin(at.flow().gradient(first.plus(r.times(0.5)), at.time(), r.norm()), 1);
    }
    stretch[0] -= spin[1] * rz - spin[2] * ry;
    stretch[1] -= spin[2] * rx - spin[0] * rz;
    stretch[2] -= spin[0] * ry - spin[1] * rx;
  }

  private void setSpin(Mat3 k, double factor) {
    spin[0] = factor / 2 * (k.zy() - k.yz());
    spin[1] = factor / 2 * (k.xz() - k.zx());
    spin[2] = factor / 2 * (k.yx() - k.xy());
  }

  private static void multiply(Mat3 k, double factor, double x, double y, double z, double[] out) {
    out[0] = factor * (k.xx() * x + k.xy() * y + k.xz() * z);
    out[1] = factor * (k.yx() * x + k.yy() * y + k.yz() * z);
    out[2] = factor * (k.zx() * x + k.zy() * y + k.zz() * z);
  }
}
