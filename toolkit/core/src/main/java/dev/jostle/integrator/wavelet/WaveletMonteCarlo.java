package dev.jostle.integrator.wavelet;

import static dev.jostle.integrator.wavelet.TaperedWavelet.SMALLEST;

import dev.jostle.compute.Progress;
import dev.jostle.math.SimulationException;
import dev.jostle.math.internal.Require;
import dev.jostle.model.Box;
import dev.jostle.random.Draws;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Integrator;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
import dev.jostle.sim.StepLimits;

/**
 * Brownian dynamics with hydrodynamic interactions and no mobility matrix (Dyer and Ball, J. Chem.
 * Phys. 146, 124111, 2017). Its Metropolis moves are swirls of radius λ, drawn from λ⁻⁴, and rare
 * plane waves. A swirl about the axis p through b turns the n beads inside it by the angle
 *
 * <pre>
 * (A₀ / √n) (1 − |r − b| / λ)
 * </pre>
 *
 * <p>The covariance of the moves is {@link WaveletTensor}, or its periodic sum. Beads have one
 * radius a, which sets λmin = 2.316 a, and the box is open or periodic. Give no mobility.
 *
 * <p>A move lasts 0.3064 A₀² τ / N, with τ = πηa³/kT (Eq. 57). A step takes the least number of
 * moves that fill the time step, and lowers A₀ so that they fill it exactly. Accuracy thus depends
 * on A₀, not on the time step, which only has to hold about N moves to be efficient. {@code
 * sim.kept("moves")} counts the trials, the accepted ones, and the beads in all trials.
 */
public final class WaveletMonteCarlo implements Integrator {
  private static final long serialVersionUID = 1;
  private static final int MOST_REJECTIONS = 100_000;
  private static final double MOST_MOVES = 1e12;

  private enum Rule {
    RECYCLING,
    METROPOLIS,
    ADDITIVE
  }

  private final double amplitude;

  /** λmax, or 0 to choose it. */
  private final double largest;

  private final boolean planeWaves;
  private final Rule rule;

  /** With A₀ = 0.5, plane waves and recycling, as in the paper. */
  public WaveletMonteCarlo() {
    this(0.5, 0, true, Rule.RECYCLING);
  }

  private WaveletMonteCarlo(double amplitude, double largest, boolean planeWaves, Rule rule) {
    this.amplitude = Require.between("amplitude", amplitude, 1e-4, 3);
    this.largest = largest;
    this.planeWaves = planeWaves;
    this.rule = rule;
  }

  /** With another A₀, in radians. The cost goes as 1/A₀², and the rejections as A₀. */
  public WaveletMonteCarlo withAmplitude(double amplitude) {
    return new WaveletMonteCarlo(amplitude, largest, planeWaves, rule);
  }

  /**
   * With another λmax, a length. By default it is λmin ∛N, from 2 λmin up to half the box. With
   * plane waves it changes only the cost.
   */
  public WaveletMonteCarlo withLargestWavelet(double radius) {
    return new WaveletMonteCarlo(
        amplitude, Require.positive("the largest wavelet", radius), planeWaves, rule);
  }

  /**
   * With wavelets alone, so that beads over 2 λmax apart move independently. The clock is slowed to
   * keep the diffusivity of one bead (Eq. 34).
   */
  public WaveletMonteCarlo withoutPlaneWaves() {
    return new WaveletMonteCarlo(amplitude, largest, false, rule);
  }

  /**
   * With plain Metropolis moves, whose equilibrium is exact at any A₀, but whose rejections slow
   * the motion. By default a rejected move takes no time, and is tried again with the same λ or k.
   * That keeps the rates, and weights each state by its acceptance.
   */
  public WaveletMonteCarlo withoutRecycling() {
    return new WaveletMonteCarlo(amplitude, largest, planeWaves, Rule.METROPOLIS);
  }

  /**
   * {@link #withoutRecycling} with the swirl added to the positions instead of turning them. This
   * is wrong: the opposite swirl does not undo it, and bonds come out too long.
   */
  public WaveletMonteCarlo withWrongAdditiveMoves() {
    return new WaveletMonteCarlo(amplitude, largest, planeWaves, Rule.ADDITIVE);
  }

  /** Plain Metropolis moves promise the equilibrium alone, which any amplitude gives. */
  @Override
  public void limitStep(StepLimits limits) {
    if (planeWaves && rule == Rule.RECYCLING) {
      walk(limits.setup()).waveWork.limit(limits);
    }
  }

  @Override
  public void check(Setup setup) {
    setup.requireAtMost();
    Require.positive("kT", setup.solvent().kT());
    Require.atLeast("the number of beads", setup.size(), 1);
    Box box = setup.box();
    if (!(box.isOpen() || box.isPeriodic()) || box.isTilted()) {
      throw new IllegalArgumentException(
          "WaveletMonteCarlo cannot use the box '"
              + box
              + "'; give Box.open() or Box.periodic(..)");
    }
    double radius = setup.particles().radius(0);
    for (double other : setup.particles().radii()) {
      if (other != radius) {
        throw new IllegalArgumentException(
            "WaveletMonteCarlo needs equal radii, but found "
                + radius
                + " and "
                + other
                + "; use ErmakMcCammon with Rpy.auto() for a mixture");
      }
    }
    double least = 1.01 * SMALLEST * radius;
    if (halfWidth(box) < least) {
      throw new IllegalArgumentException(
          "the box '" + box + "' is narrower than the smallest wavelet; make it " + 2 * least);
    }
    Require.between("the largest wavelet", largest(setup), least, halfWidth(box));
    Require.between(
        "the time step", setup.timeStep(), 0, MOST_MOVES * timeOfMove(setup, largest(setup)));
    for (int f = 0; f < setup.forces().size(); f++) {
      Loads loads = new Loads(setup.size());
      setup.forces().get(f).add(new Configuration(setup), loads);
      if (!Double.isFinite(loads.energy())) {
        throw new IllegalArgumentException(
            "the energy of '"
                + setup.forceRoles().get(f).name()
                + "' starts at "
                + loads.energy()
                + "; separate particles that coincide");
      }
    }
  }

  @Override
  public void advance(Step step) {
    walk(step.setup()).advance(step);
  }

  private Walk walk(Setup setup) {
    return setup.workspace(this, Walk.class, fresh -> new Walk(fresh, this));
  }

  @Override
  public boolean isAlwaysStable() {
    return true;
  }

  @Override
  public String describe() {
    return "WaveletMonteCarlo, amplitude "
        + amplitude
        + (largest == 0 ? "" : ", wavelets up to " + largest)
        + (planeWaves ? ", with" : ", without")
        + " plane waves, "
        + rule;
  }

  private double largest(Setup setup) {
    double usual = SMALLEST * setup.particles().radius(0) * Math.max(2, Math.cbrt(setup.size()));
    return largest > 0 ? largest : Math.min(usual, halfWidth(setup.box()));
  }

  private static double halfWidth(Box box) {
    return Math.min(box.length(0), Math.min(box.length(1), box.length(2))) / 2;
  }

  /** Eq. 57, or Eq. 34 without plane waves. */
  private double timeOfMove(Setup setup, double largestWavelet) {
    double radius = setup.particles().radius(0);
    double smallest = SMALLEST * radius;
    double ratio = planeWaves ? 0 : smallest / largestWavelet;
    double square = 2. / 35 * Math.pow(amplitude * smallest, 2) / setup.size();
    return square / (1 + ratio + ratio * ratio) / (6 * setup.solvent().diffusivity(radius));
  }

  /** The Markov chain of one simulation. */
  private static final class Walk {
    private final long movesPerStep;
    private final double amplitude;
    private final boolean recycling;
    private final Moves moves;
    private final WaveWork waveWork;

    Walk(Setup setup, WaveletMonteCarlo method) {
      double largest = method.largest(setup);
      double needed = setup.timeStep() / method.timeOfMove(setup, largest);
      movesPerStep = (long) Math.ceil(needed * (1 - 1e-12));
      amplitude = method.amplitude * Math.sqrt(needed / (double) movesPerStep);
      recycling = method.rule == Rule.RECYCLING;
      moves = new Moves(setup, largest, amplitude, method.planeWaves, method.rule == Rule.ADDITIVE);
      waveWork = new WaveWork(setup, moves.wavevectors, amplitude);
    }

    void advance(Step step) {
      Draws draws = step.random().draws();
      double[] counts = step.kept("moves", 3);
      double trialsBefore = counts[0];
      double acceptedBefore = counts[1];
      double beadsBefore = counts[2];
      double waves = 0;
      moves.proposal.reset();
      for (long move = 0; move < movesPerStep; move++) {
        moves.choose(draws);
        waves += moves.isPlaneWave() ? 1 : 0;
        for (int rejections = 0; !attempt(step, draws, counts) && recycling; rejections++) {
          if (rejections == MOST_REJECTIONS) {
            throw new SimulationException(
                MOST_REJECTIONS
                    + " moves in a row were rejected; lower the amplitude of "
                    + amplitude
                    + ", and look for an energy that is not finite");
          }
        }
      }
      double trials = counts[0] - trialsBefore;
      step.stage("moves", (double) movesPerStep);
      step.stage("amplitude", amplitude);
      step.stage("plane waves", waves);
      step.stage("beads per trial", (counts[2] - beadsBefore) / trials);
      step.stage("acceptance", (counts[1] - acceptedBefore) / trials);
    }

    private boolean attempt(Step step, Draws draws, double[] counts) {
      if (((long) counts[0] & 255) == 255) {
        Progress.checkStop("The wavelet moves");
      }
      double change = moves.propose(draws, step.time());
      boolean accepted = change <= 0 || draws.nextDouble() < Math.exp(-change / step.kT());
      counts[0]++;
      counts[1] += accepted ? 1 : 0;
      counts[2] += moves.proposal.movedCount;
      moves.proposal.finish(accepted);
      return accepted;
    }
  }
}
