package dev.jostle.mobility;

import dev.jostle.force.internal.BondImages;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Topology;
import dev.jostle.random.Noise;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;
import java.util.Arrays;

/**
 * The local drag of a thin thread: each bead of a chain or ring has the mobility t tᵀ / ζ∥ + (I - t
 * tᵀ) / ζ⊥, where the unit tangent t joins its two neighbours, or lies along the bond of an end
 * bead (Ramanathan and Morse, J. Chem. Phys. 126, 094906, 2007, Eq. 3). A bead free of force moves
 * with the imposed flow.
 *
 * @param parallel ζ∥ of one bead: the friction per length times the bond length
 * @param perpendicular ζ⊥ of one bead, about twice as much
 */
public record SlenderDrag(double parallel, double perpendicular) implements Mobility {
  public SlenderDrag {
    Require.positive("the parallel friction", parallel);
    Require.positive("the perpendicular friction", perpendicular);
  }

  @Override
  public Operator bind(Setup setup) {
    BondImages.of(setup).requireNone("SlenderDrag", "use FreeDraining");
    return new Beads(setup.particles().topology(), setup.size(), 1 / parallel, 1 / perpendicular);
  }

  @Override
  public String describe() {
    return "SlenderDrag(" + parallel + ", " + perpendicular + ")";
  }

  private static final class Beads implements Local {
    /** The tangent of bead i runs from {@code from[i]} to {@code to[i]}. */
    private final int[] from;

    private final int[] to;
    private final int size;
    private final double along;
    private final double across;

    Beads(Topology topology, int size, double along, double across) {
      this.size = size;
      this.along = along;
      this.across = across;
      from = new int[size];
      Arrays.setAll(from, i -> i);
      to = from.clone();
      int[] bonds = new int[size];
      for (int b = 0; b < topology.bondCount(); b++) {
        for (int end = 0; end < 2; end++) {
          int i = topology.bond(b, end);
          (bonds[i]++ == 0 ? to : from)[i] = topology.bond(b, 1 - end);
        }
      }
      for (int i = 0; i < size; i++) {
        if (bonds[i] == 0 || bonds[i] > 2) {
          throw new IllegalArgumentException(
              "particle "
                  + i
                  + " has "
                  + bonds[i]
                  + " bonds; SlenderDrag needs 1 or 2 on each,"
                  + " as from particles.bondedAsChain()");
        }
      }
    }

    @Override
    public void apply(Vectors x, Vectors f, Vectors out) {
      multiply(x, along, across, f, out);
    }

    @Override
    public void applyRoot(Vectors x, Vectors w, Vectors out) {
      multiply(x, Math.sqrt(along), Math.sqrt(across), w, out);
    }

    @Override
    public void applyInverse(Vectors x, Vectors u, Vectors out) {
      multiply(x, 1 / along, 1 / across, u, out);
    }

    @Override
    public void sample(Vectors x, Noise noise, Vectors out) {
      applyRoot(x, noise.gaussian(out), out);
    }

    /** Only an end bead's tangent depends on its own position. */
    @Override
    public void divergence(Vectors x, Noise noise, Vectors out) {
      out.clear();
      for (int i = 0; i < size; i++) {
        if (from[i] == i) {
          double dx = x.x(i) - x.x(to[i]);
          double dy = x.y(i) - x.y(to[i]);
          double dz = x.z(i) - x.z(to[i]);
          double scale = 2 * excess(along, across, dx, dy, dz);
          out.set(i, scale * dx, scale * dy, scale * dz);
        }
      }
    }

    @Override
    public void blocks(Vectors x, double[] out) {
      double[] r = x.data();
      for (int i = 0; i < size; i++) {
        double dx = r[to[i]] - r[from[i]];
        double dy = r[size + to[i]] - r[size + from[i]];
        double dz = r[2 * size + to[i]] - r[2 * size + from[i]];
        double scale = excess(along, across, dx, dy, dz);
        out[6 * i] = across + scale * dx * dx;
        out[6 * i + 1] = scale * dx * dy;
        out[6 * i + 2] = scale * dx * dz;
        out[6 * i + 3] = across + scale * dy * dy;
        out[6 * i + 4] = scale * dy * dz;
        out[6 * i + 5] = across + scale * dz * dz;
      }
    }

    private void multiply(Vectors x, double along, double across, Vectors in, Vectors out) {
      double[] r = x.data();
      double[] f = in.data();
      double[] u = out.data();
      for (int i = 0; i < size; i++) {
        double dx = r[to[i]] - r[from[i]];
        double dy = r[size + to[i]] - r[size + from[i]];
        double dz = r[2 * size + to[i]] - r[2 * size + from[i]];
        double scale =
            excess(along, across, dx, dy, dz)
                * (dx * f[i] + dy * f[size + i] + dz * f[2 * size + i]);
        u[i] = across * f[i] + scale * dx;
        u[size + i] = across * f[size + i] + scale * dy;
        u[2 * size + i] = across * f[2 * size + i] + scale * dz;
      }
    }

    /** The weight of d dᵀ. A chain folded exactly onto itself has no tangent there. */
    private static double excess(double along, double across, double dx, double dy, double dz) {
      double squared = dx * dx + dy * dy + dz * dz;
      return squared > 0 ? (along - across) / squared : 0;
    }
  }
}
