package dev.jostle.rigid;

import dev.jostle.force.RadialPotential;
import dev.jostle.force.internal.UsersPotentials;
import dev.jostle.math.Vectors;
import dev.jostle.model.Particles;
import dev.jostle.neighbors.NeighborList;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Force;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Setup;
import java.util.stream.IntStream;

/** A potential between the blobs of different bodies. Its virial joins their tracking points. */
record BlobPairs(RadialPotential potential) implements Force {
  @Override
  public String details() {
    return potential.details();
  }

  @Override
  public Evaluator bind(Setup setup) {
    setup.requireImagesFollowFlow("a force between blobs");
    return new Sum(setup, UsersPotentials.checked(potential, setup, potential.cutoff()));
  }

  @Override
  public String describe() {
    return "blob pairs: " + potential.describe();
  }

  private static final class Sum implements Evaluator {
    private final RadialPotential potential;
    private final BlobLayout layout;
    private final NeighborList neighbors;
    private final double[] own;
    private final double[] other;
    private final double[] apart = new double[3];

    Sum(Setup setup, RadialPotential potential) {
      Particles bodies = setup.particles();
      this.potential = potential;
      layout = new BlobLayout(bodies);
      double reach =
          IntStream.range(0, bodies.size())
              .mapToDouble(i -> bodies.shape(i).reach() - bodies.shape(i).blobRadius())
              .max()
              .orElse(0);
      neighbors =
          new NeighborList(bodies.size(), setup.box(), potential.cutoff() + 2 * reach, reach / 2);
      own = new double[3 * layout.mostBlobs()];
      other = new double[own.length];
    }

    @Override
    public void add(Configuration at, Loads loads) {
      Vectors x = at.positions();
      neighbors.update(x, at.box());
      for (int i = 0; i < x.size(); i++) {
        int owned = layout.arms(i, at.orientations(), own, 0);
        for (int k = neighbors.start(i); k < neighbors.end(i); k++) {
          int j = neighbors.partners(i)[k];
          if (j > i) {
            for (int c = 0; c < 3; c++) {
              apart[c] = x.get(i, c) - x.get(j, c);
            }
            at.box().nearestImage(apart);
            addBodies(i, owned, j, layout.arms(j, at.orientations(), other, 0), loads);
          }
        }
      }
    }

    private void addBodies(int i, int owned, int j, int others, Loads loads) {
      double cutoff = potential.cutoff();
      for (int a = 0; a < 3 * owned; a += 3) {
        for (int b = 0; b < 3 * others; b += 3) {
          double dx = apart[0] + own[a] - other[b];
          double dy = apart[1] + own[a + 1] - other[b + 1];
          double dz = apart[2] + own[a + 2] - other[b + 2];
          double r2 = dx * dx + dy * dy + dz * dz;
          if (r2 < cutoff * cutoff) {
            double r = Math.sqrt(r2);
            double f = r == 0 && Double.isFinite(potential.slope(0)) ? 0 : -potential.slope(r) / r;
            BodyForces.push(loads, i, own, a, f * dx, f * dy, f * dz);
            BodyForces.push(loads, j, other, b, -f * dx, -f * dy, -f * dz);
            if (loads.wantsTotals()) {
              loads.addEnergy(potential.energy(r));
              loads.addVirial(apart[0], apart[1], apart[2], f * dx, f * dy, f * dz);
            }
          }
        }
      }
    }
  }
}
