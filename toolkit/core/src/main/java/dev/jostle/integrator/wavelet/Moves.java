package dev.jostle.integrator.wavelet;

import dev.jostle.force.internal.ForceForm;
import dev.jostle.math.Vectors;
import dev.jostle.neighbors.internal.MovingCells;
import dev.jostle.neighbors.internal.NearestImage;
import dev.jostle.random.Draws;
import dev.jostle.sim.Force;
import dev.jostle.sim.Setup;
import java.util.Arrays;
import java.util.List;

/** Proposes wavelets and plane waves for one simulation, and finds their cost in energy. */
final class Moves {
  final Proposal proposal;
  final Wavevectors wavevectors;

  private final int size;
  private final double smallest;
  private final double amplitude;
  private final boolean additive;
  private final double reach;
  private final boolean planeWaves;

  /** (λmin / λmax)³: the share of the wavelets that would be too large. */
  private final double beyond;

  private final NearestImage image;
  private final EnergyChange[] changes;
  private final double[] k = new double[3];
  private final double[] v = new double[3];

  /** The radius of the wavelet, or 1/|k| of the plane wave. */
  private double scale;

  private boolean isWave;

  Moves(Setup setup, double largest, double amplitude, boolean planeWaves, boolean additive) {
    this.amplitude = amplitude;
    this.planeWaves = planeWaves;
    this.additive = additive;
    size = setup.size();
    smallest = TaperedWavelet.SMALLEST * setup.particles().radius(0);
    beyond = Math.pow(smallest / largest, 3);
    wavevectors = new Wavevectors(setup.box(), largest);
    image = NearestImage.of(setup.box(), null);
    List<Force> forces = setup.forceRoles();
    changes = new EnergyChange[forces.size()];
    Arrays.setAll(changes, f -> EnergyChange.bind(forces.get(f), setup.forces().get(f), setup));
    reach =
        setup.forces().stream()
            .mapToDouble(force -> ForceForm.of(force).map(ForceForm::range).orElse(0.0))
            .max()
            .orElse(0);
    var cells = new MovingCells(size, setup.box(), 0.75 * (smallest + reach));
    proposal = new Proposal(setup.particles().positions(), cells);
  }

  /**
   * Draws the kind of move and its size. A plane wave stands in for a wavelet that is too large.
   */
  void choose(Draws draws) {
    double u = planeWaves ? draws.nextDouble() : draws.nextDouble(beyond, 1);
    isWave = u < beyond;
    scale = isWave ? wavevectors.draw(draws, k) : smallest / Math.cbrt(u);
  }

  boolean isPlaneWave() {
    return isWave;
  }

  /** Proposes a move of the chosen kind and size, and returns the change of the energy. */
  double propose(Draws draws, double time) {
    if (!isWave) {
      swirl(draws);
    } else if (scale > 0) {
      shear(draws);
    }
    double change = 0;
    for (EnergyChange force : changes) {
      change += force.of(proposal, time);
    }
    return change;
  }

  /** Turning each shell rigidly keeps volumes and the count n, and the opposite axis undoes it. */
  private void swirl(Draws draws) {
    Vectors x = proposal.before;
    int anchor = Math.min(size - 1, (int) draws.nextDouble(size));
    inBall(draws);
    double bx = x.x(anchor) + scale * v[0];
    double by = x.y(anchor) + scale * v[1];
    double bz = x.z(anchor) + scale * v[2];
    proposal.aroundCount = proposal.cells.near(bx, by, bz, scale + reach, proposal.around);
    for (int m = 0; m < proposal.aroundCount; m++) {
      int i = proposal.around[m];
      if (image.distanceSquared(x.x(i) - bx, x.y(i) - by, x.z(i) - bz) < scale * scale) {
        proposal.include(i);
      }
    }
    proposal.strain = amplitude / Math.sqrt(proposal.movedCount);
    onSphere(draws);
    for (int m = 0; m < proposal.movedCount; m++) {
      int i = proposal.moved[m];
      turn(i, image.x(x.x(i) - bx, 0, 0), image.y(x.y(i) - by, 0), image.z(x.z(i) - bz));
    }
  }

  /** Turns particle i, at d from the centre, about the axis v. */
  private void turn(int i, double dx, double dy, double dz) {
    double angle = proposal.strain * (1 - Math.sqrt(dx * dx + dy * dy + dz * dz) / scale);
    double sine = additive ? angle : Math.sin(angle);
    double versine = additive ? 0 : 1 - Math.cos(angle);
    double along = v[0] * dx + v[1] * dy + v[2] * dz;
    proposal.after.add(
        i,
        sine * (v[1] * dz - v[2] * dy) + versine * (along * v[0] - dx),
        sine * (v[2] * dx - v[0] * dz) + versine * (along * v[1] - dy),
        sine * (v[0] * dy - v[1] * dx) + versine * (along * v[2] - dz));
  }

  static double waveStrain(double amplitude, int size) {
    return 2 * amplitude / Math.sqrt(5.0 * size);
  }

  /** A transverse wave with the same strain energy as a wavelet (Eq. 48). */
  private void shear(Draws draws) {
    onSphere(draws);
    double ex = k[1] * v[2] - k[2] * v[1];
    double ey = k[2] * v[0] - k[0] * v[2];
    double ez = k[0] * v[1] - k[1] * v[0];
    double strain = waveStrain(amplitude, size);
    double height = strain * scale / Math.sqrt(ex * ex + ey * ey + ez * ez);
    double phase = draws.nextDouble(2 * Math.PI);
    Vectors x = proposal.before;
    for (int i = 0; i < size; i++) {
      double shift = height * Math.cos(k[0] * x.x(i) + k[1] * x.y(i) + k[2] * x.z(i) + phase);
      proposal.include(i);
      proposal.around[i] = i;
      proposal.after.add(i, shift * ex, shift * ey, shift * ez);
    }
    proposal.aroundCount = size;
    proposal.strain = strain * scale * Math.sqrt(k[0] * k[0] + k[1] * k[1] + k[2] * k[2]);
  }

  private void inBall(Draws draws) {
    do {
      for (int axis = 0; axis < 3; axis++) {
        v[axis] = draws.nextDouble(-1, 1);
      }
    } while (v[0] * v[0] + v[1] * v[1] + v[2] * v[2] >= 1);
  }

  /** Marsaglia, Ann. Math. Stat. 43, 645 (1972). */
  private void onSphere(Draws draws) {
    double square;
    do {
      v[0] = draws.nextDouble(-1, 1);
      v[1] = draws.nextDouble(-1, 1);
      square = v[0] * v[0] + v[1] * v[1];
    } while (square >= 1);
    double stretch = 2 * Math.sqrt(1 - square);
    v[0] *= stretch;
    v[1] *= stretch;
    v[2] = 1 - 2 * square;
  }
}
