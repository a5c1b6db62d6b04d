package dev.jostle.coupling;

import dev.jostle.grid.Footprints;
import dev.jostle.grid.Grid;
import dev.jostle.grid.Patch;
import dev.jostle.grid.Stencil;
import dev.jostle.math.Vectors;
import dev.jostle.sim.Fluid;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
import java.util.Arrays;

/**
 * The fluid as the nodes meet it during one step. Its velocity there includes the impulses left so
 * far, which the fluid takes up when it advances.
 */
final class Contacts {
  private final CouplingSettings settings;
  private final Fluid.Solver fluid;
  private final Grid grid;
  private final int perNode;
  private final Footprints nodes;
  private final Patch patch;
  private final double perMass;

  /** The footprints of the contacts: those of the nodes, or single sites. */
  private final Footprints touching;

  private final Vectors sites;
  private final double[] net = new double[3];
  private double[] perSlot = new double[0];
  private int read;

  Contacts(Setup setup, CouplingSettings settings, int nodeCount) {
    this.settings = settings;
    fluid = settings.oneWay && !setup.hasFluid() ? null : setup.fluid();
    grid = fluid == null ? null : fluid.grid();
    perNode = perNode(setup, settings);
    if (perNode > 1 && grid.isStaggered()) {
      throw new IllegalArgumentException(
          "site-wise friction needs a collocated grid, and this fluid's is staggered; leave out"
              + " siteWise()");
    }
    nodes = fluid == null ? null : new Footprints(grid, settings.stencil, nodeCount);
    sites = new Vectors(perNode > 1 ? nodeCount * perNode : 0);
    touching = perNode > 1 ? new Footprints(grid, Stencil.nearest(), sites.size()) : nodes;
    patch = fluid == null ? null : new Patch(grid);
    perMass = settings.oneWay ? 0 : 1 / (setup.solvent().density() * grid.cellVolume());
  }

  /** The number of contacts of each node. */
  static int perNode(Setup setup, CouplingSettings settings) {
    int width = settings.stencil.width();
    return settings.siteWise && setup.hasFluid() ? width * width * width : 1;
  }

  /** The inverse mass of the fluid that a node moves at once, where that is least. */
  double largestInverseMass() {
    double squares = 0;
    for (int k = -(settings.stencil.width() - 1) / 2; k <= settings.stencil.width() / 2; k++) {
      squares += settings.stencil.weight(k) * settings.stencil.weight(k);
    }
    double peak = perNode > 1 ? settings.stencil.weight(0) : squares;
    return perMass * peak * peak * peak;
  }

  void begin() {
    if (fluid != null) {
      patch.clear();
      read = 0;
    }
  }

  void locate(Vectors positions) {
    if (fluid == null) {
      return;
    }
    nodes.locate(positions);
    if (perNode > 1) {
      for (int c = 0; c < sites.size(); c++) {
        int site = nodes.site(c / perNode, c % perNode, 0);
        sites.set(c, grid.position(grid.isSolid(site) ? heaviestSite(c / perNode) : site));
      }
      touching.locate(sites);
    }
    touching.cover(patch);
    fluid.readVelocities(patch, read);
    read = patch.size();
    if (perSlot.length < 3 * read) {
      perSlot = new double[patch.velocities().length];
    }
  }

  /** The part of its node's friction that a contact has. */
  double share(int contact) {
    return perNode > 1 ? nodes.weight(contact / perNode, contact % perNode, 0) : 1;
  }

  /** Sets the fluid's velocity at each contact. */
  void velocities(Vectors out) {
    if (fluid == null) {
      out.clear();
      return;
    }
    double seen = settings.frozen ? 0 : perMass;
    double[] u = patch.velocities();
    double[] p = patch.impulses();
    for (int e = 0; e < 3 * read; e++) {
      perSlot[e] = u[e] + seen * p[e];
    }
    touching.interpolate(perSlot, out);
    addUniform(seen, patch.uniformImpulse(), out);
  }

  /** Leaves {@code factor} times the impulses on the grid. */
  void deposit(double factor, Vectors impulses) {
    if (!settings.oneWay) {
      touching.spread(factor, impulses, patch.impulses());
      counter(factor, impulses, patch.uniformImpulse());
    }
  }

  /** Sets what depositing the impulses would add to {@link #velocities}: S Sᵀ p / m. */
  void response(Vectors impulses, Vectors out) {
    if (settings.oneWay) {
      out.clear();
      return;
    }
    Arrays.fill(perSlot, 0, 3 * read, 0);
    Arrays.fill(net, 0);
    touching.spread(perMass, impulses, perSlot);
    counter(1, impulses, net);
    addUniform(perMass, net, touching.interpolate(perSlot, out));
  }

  void advanceFluid(Step step) {
    if (fluid != null) {
      fluid.advance(step, patch);
    }
  }

  private void counter(double factor, Vectors impulses, double[] uniform) {
    double[] p = impulses.data();
    int n = impulses.size();
    for (int axis = 0; settings.counterforce && axis < 3; axis++) {
      double sum = 0;
      for (int k = axis * n; k < (axis + 1) * n; k++) {
        sum += p[k];
      }
      uniform[axis] -= factor * sum;
    }
  }

  private void addUniform(double factor, double[] uniform, Vectors velocities) {
    double[] u = velocities.data();
    int n = velocities.size();
    for (int axis = 0; settings.counterforce && axis < 3; axis++) {
      double change = factor * uniform[axis] / grid.fluidSites();
      for (int k = axis * n; k < (axis + 1) * n; k++) {
        u[k] += change;
      }
    }
  }

  /** A fluid site, on which to park a contact that has no weight. */
  private int heaviestSite(int node) {
    int best = 0;
    for (int k = 1; k < perNode; k++) {
      best = nodes.weight(node, k, 0) > nodes.weight(node, best, 0) ? k : best;
    }
    return nodes.site(node, best, 0);
  }
}
