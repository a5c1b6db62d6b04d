package dev.jostle.sim;

import dev.jostle.math.Blas;
import dev.jostle.math.Vectors;
import dev.jostle.model.Particles;
import java.util.Arrays;

/**
 * Estimates the eigenvalues λ of R H by power iteration from random signs, where H is the stiffness
 * of the forces and R the particles' response to a force.
 *
 * <p>Two passes give the typical value Σ λ³ / Σ λ², in which a few hard collisions count little.
 * Further passes, taken only if those leave room for it, give the largest.
 */
final class Stiffness {
  enum Response {
    MOBILITY,
    /** The rotational part of the mobility. */
    TURNING,
    OWN_MOBILITY,
    /** Inverse masses, for which λ is the square of a frequency. */
    INERTIA
  }

  private static final int PASSES = 6;

  /** A difference's share of the distance over which the particles wander in a step. */
  private static final double DIFFERENCE = 1e-3;

  /** The relative change of λ within that distance, up to which forces count as harmonic. */
  private static final double STEADY = 0.02;

  private final Setup setup;
  private final Particles particles;
  private final int size;
  private final Mobility.Operator mobility;
  private final Configuration at;
  private final ForceSlopes slopes;
  private final AlongConstraints constraints;
  private final Vectors in;
  private final Vectors out;
  private final double[] signs;
  private final double[] start;
  private final double[] move;
  private final double[] load;
  private Response response;
  private double[] own;
  private double time;
  private double wander;
  private double startWork;
  private double secondMoment;
  private double typical;
  private double largest;

  Stiffness(Setup setup) {
    this.setup = setup;
    particles = setup.particles();
    size = setup.size();
    mobility = setup.hasMobility() ? setup.mobility() : null;
    at = new Configuration(setup);
    int order = (particles.hasOrientations() ? 6 : 3) * size;
    slopes = new ForceSlopes(setup, order);
    constraints = new AlongConstraints(setup);
    in = new Vectors(size);
    out = new Vectors(size);
    start = new double[order];
    move = new double[order];
    load = new double[order];
    signs = new double[order];
    for (int k = 0; k < order; k++) {
      long mixed = (k + 1) * 0x9E3779B97F4A7C15L;
      double arm = k < 3 * size ? 1 : particles.radius(k % size);
      signs[k] = (mixed ^ mixed >>> 29) * 0xBF58476D1CE4E5B9L < 0 ? -arm : arm;
    }
  }

  Stiffness with(Response response, double[] own, double time) {
    this.response = response;
    this.own = own;
    this.time = time;
    return this;
  }

  /** Whether the typical rate or the fastest one is above its limit. */
  boolean exceeds(double typicalLimit, double fastestLimit) {
    constraints.update();
    System.arraycopy(signs, 0, load, 0, signs.length);
    respond(load, start);
    startWork = Blas.dot(load, start);
    if (!(startWork > 0)) {
      return false;
    }
    wander = wander();
    slopes.moveTo(time, 0, start);
    iterate(0, 2, false);
    if (typicalRate() <= typicalLimit) {
      // One mode has about 1 / order of the start, so it cannot be faster than this.
      double bound = Math.cbrt(2 * start.length * secondMoment * typical);
      if (rate(Math.min(bound, 100 * typical)) <= fastestLimit) {
        return false;
      }
      advance(1);
      iterate(2, PASSES, false);
      if (fastestRate() <= fastestLimit) {
        return false;
      }
    }
    iterate(0, PASSES, true);
    return (typicalRate() > typicalLimit || fastestRate() > fastestLimit) && slopes.isRepeatable();
  }

  double typicalRate() {
    return rate(typical);
  }

  double fastestRate() {
    return rate(Math.max(typical, largest));
  }

  /** After {@link #exceeds}: whether the largest λ is the same a step's wandering away. */
  boolean isHarmonic() {
    double typicalHere = typical;
    double largestHere = largest;
    slopes.moveTo(time, wander, start);
    iterate(0, PASSES, true);
    boolean steady = Math.abs(largest - largestHere) <= STEADY * largestHere;
    typical = typicalHere;
    largest = largestHere;
    return steady;
  }

  /** After {@link #exceeds}: the force with the largest part in the fastest mode. */
  Force stiffestForce() {
    slopes.moveTo(time, 0, start);
    int stiffest = 0;
    double most = 0;
    for (int f = 0; f < slopes.count(); f++) {
      slopes.choose(f);
      slopes.applyWithoutJumps(DIFFERENCE * wander, move, load);
      double part = Math.abs(Blas.dot(move, load));
      stiffest = part > most ? f : stiffest;
      most = Math.max(most, part);
    }
    return setup.recipe().forces().get(stiffest);
  }

  /** The largest ζ / m if the friction is constant, and otherwise an average. */
  double frictionRate(double time) {
    mobility.moveTo(at.set(particles.positions(), time));
    if (mobility instanceof Mobility.Diagonal diagonal && diagonal.isConstant()) {
      diagonal.diagonal(particles.positions(), out);
      double fastest = 0;
      for (int k = 0; k < 3 * size; k++) {
        double memory = out.data()[k] * particles.mass(k % size);
        fastest = memory > 0 ? Math.max(fastest, 1 / memory) : fastest;
      }
      return fastest;
    }
    for (int k = 0; k < 3 * size; k++) {
      in.data()[k] = signs[k] * Math.sqrt(particles.mass(k % size));
    }
    mobility.apply(particles.positions(), in, out);
    return 3 * size / in.dot(out);
  }

  private double rate(double eigenvalue) {
    return response == Response.INERTIA ? Math.sqrt(eigenvalue) : eigenvalue;
  }

  /** The thermal move of one step, but no more than a tenth of the smallest radius. */
  private double wander() {
    double radius = Double.POSITIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      radius = Math.min(radius, particles.radius(i));
    }
    double dt = setup.timeStep();
    double duration = response == Response.INERTIA ? dt * dt : 2 * dt;
    double thermal = Math.sqrt(setup.solvent().kT() * duration * startWork / (3 * size));
    return thermal > 0 ? Math.min(thermal, radius / 10) : radius / 100;
  }

  /** Each pass leaves the Rayleigh quotient of the move that the pass before it made. */
  private void iterate(int from, int to, boolean withoutJumps) {
    if (from == 0) {
      Blas.scale(1 / Math.sqrt(startWork), start, move);
    }
    for (int pass = from; pass < to; pass++) {
      if (withoutJumps) {
        slopes.applyWithoutJumps(DIFFERENCE * wander, move, load);
      } else {
        slopes.apply(DIFFERENCE * wander, move, load);
      }
      largest = Math.abs(Blas.dot(move, load));
      typical = pass == 1 ? largest : typical;
      if (pass == to - 1 && to < PASSES) {
        // The next move is made only if the iteration goes on.
        return;
      }
      advance(pass);
    }
  }

  /** Makes the move R times the load, with unit length in the metric R⁻¹. */
  private void advance(int pass) {
    respond(load, move);
    double square = Blas.dot(load, move);
    secondMoment = pass == 0 ? square : secondMoment;
    Blas.scale(square > 0 ? 1 / Math.sqrt(square) : 0, move, move);
  }

  /** result = R loads, within the constraints. The loads lose their part across those. */
  private void respond(double[] loads, double[] result) {
    constraints.project(loads);
    Arrays.fill(result, 0);
    if (response == Response.INERTIA || response == Response.OWN_MOBILITY || mobility == null) {
      respondSingly(loads, result);
    } else {
      respondByMobility(loads, result);
    }
    constraints.project(result);
  }

  /** What turns with inertia is taken for a solid sphere. */
  private void respondSingly(double[] loads, double[] result) {
    boolean spins = response == Response.INERTIA && setup.recipe().integrator().turnsParticles();
    for (int k = 0; k < (spins ? loads.length : 3 * size); k++) {
      double radius = particles.radius(k % size);
      double factor = own == null ? 1 / setup.solvent().friction(radius) : own[k % size];
      result[k] = loads[k] * (k < 3 * size ? factor : factor / (0.4 * radius * radius));
    }
  }

  private void respondByMobility(double[] loads, double[] result) {
    Vectors x = particles.positions();
    mobility.moveTo(at.set(x, time));
    int frozen = response == Response.TURNING ? 3 * size : 0;
    if (particles.hasOrientations() && mobility instanceof Mobility.Rotational rotational) {
      Arrays.fill(loads, 0, frozen, 0);
      rotational.apply(x, particles.orientations(), loads, result);
    } else {
      System.arraycopy(loads, 0, in.data(), 0, 3 * size);
      mobility.apply(x, in, out);
      System.arraycopy(out.data(), 0, result, 0, 3 * size);
    }
    Arrays.fill(result, 0, frozen, 0);
  }
}
