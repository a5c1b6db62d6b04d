package dev.jostle.fluid.lattice.internal;

import static dev.jostle.fluid.lattice.internal.D3Q19.FIRST_STRESS;
import static dev.jostle.fluid.lattice.internal.D3Q19.Q;
import static dev.jostle.fluid.lattice.internal.Layout.GROUP;

/** One site at a time: to modes, relax, and back (Dünweg, Schiller and Ladd, Eqs. 34 to 51). */
final class ScalarKernel extends ThreadedKernel {
  private static final ThreadLocal<Buffers> BUFFERS = ThreadLocal.withInitial(Buffers::new);

  private static final class Buffers {
    final long[] words = new long[ModeNoise.WORDS_PER_SITE * GROUP];
    final double[] random = new double[Collision.ALL_MODES * GROUP];
    final double[] modes = new double[Q];
  }

  private final double[] amplitudes = new double[Q];

  ScalarKernel(Layout layout, Collision collision) {
    super(layout, collision);
    for (int k = FIRST_STRESS; k < Q; k++) {
      amplitudes[k] = collision.amplitude(k);
    }
  }

  @Override
  boolean collidePart(double[] from, double[] to, double[] force, int part) {
    Buffers buffers = BUFFERS.get();
    boolean sound = true;
    for (int site = layout.firstSite(part); site < layout.firstSite(part + 1); site++) {
      if (site % GROUP == 0 && collision.noisyModes() > 0) {
        draw(site, buffers);
      }
      toModes(from, site, buffers.modes);
      sound &= relax(buffers.modes, force, buffers.random, site % GROUP);
      toPopulations(buffers.modes, to, site);
    }
    return sound;
  }

  private void draw(int first, Buffers buffers) {
    if (noise.isUniform()) {
      noise.words(first, GROUP, buffers.words);
      for (int e = 0; e < collision.noisyModes() * GROUP; e++) {
        buffers.random[e] = noise.uniform(buffers.words, e % GROUP, e / GROUP);
      }
    } else {
      for (int mode = 0; mode < collision.noisyModes(); mode++) {
        noise.gaussian(mode, first, GROUP, buffers.random, mode * GROUP);
      }
    }
  }

  private void toModes(double[] from, int site, double[] m) {
    for (int k = 0; k < Q; k++) {
      double sum = 0;
      for (int i = 0; i < Q; i++) {
        sum += D3Q19.mode(k, i) * from[layout.start(i) + site];
      }
      m[k] = sum;
    }
  }

  private boolean relax(double[] m, double[] force, double[] random, int lane) {
    double density = collision.linear() ? 1 : 1 + m[0];
    double inertia = collision.linear() ? 0 : 1 / density;
    double root = Math.sqrt(density);
    double jx = m[1];
    double jy = m[2];
    double jz = m[3];
    for (int axis = 0; axis < 3; axis++) {
      m[1 + axis] += force[axis];
    }
    for (int k = FIRST_STRESS; k < Q; k++) {
      m[k] =
          collision.rate(k) * (m[k] - inertia * D3Q19.equilibrium(k, jx, jy, jz))
              + inertia * D3Q19.equilibrium(k, m[1], m[2], m[3])
              + amplitudes[k] * root * random[(k - FIRST_STRESS) * GROUP + lane];
    }
    return jx * jx + jy * jy + jz * jz < collision.limit() * density;
  }

  private void toPopulations(double[] m, double[] to, int site) {
    for (int k = 0; k < Q; k++) {
      m[k] /= D3Q19.norm(k);
    }
    for (int i = 0; i < Q; i++) {
      double sum = 0;
      for (int k = 0; k < Q; k++) {
        sum += D3Q19.mode(k, i) * m[k];
      }
      to[layout.target(i) + site] = D3Q19.weight(i) * sum;
    }
  }
}
