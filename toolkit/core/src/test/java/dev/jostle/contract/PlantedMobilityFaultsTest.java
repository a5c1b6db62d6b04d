package dev.jostle.contract;

import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.jostle.math.Estimate;
import dev.jostle.math.Orientations;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.Rpy;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.random.Noise;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The suites must fail a mobility with one term that is off by 5%. */
class PlantedMobilityFaultsTest {
  enum Term {
    PRODUCT,
    NOISE,
    ONE_NOISE_COMPONENT,
    GRID_NOISE,
    DRIFT,
    INVERSE,
    ANGULAR_PRODUCT,
    ANGULAR_NOISE,
    ANGULAR_DRIFT
  }

  @ParameterizedTest
  @EnumSource
  void aFaultOfFivePercentFails(Term term) {
    meetContract(term, 1);
    assertThrows(AssertionError.class, () -> meetContract(term, 1.05));
    assertThrows(AssertionError.class, () -> meetContract(term, 0.95));
  }

  @Test
  void aWideErrorBarBuysNoPass() {
    Fixtures.assertResolves(2, new Estimate(2.01, 0.02), 0.01, 0.05);
    assertThrows(
        AssertionError.class, () -> Fixtures.assertResolves(2, new Estimate(2, 0.03), 0, 0.05));
    assertThrows(AssertionError.class, () -> Fixtures.assertAgrees(2, new Estimate(9e5, 1e6), 0));
  }

  private static void meetContract(Term term, double factor) {
    double[][] centers = {{0, 0, 0.3}, {0.5, 0.2, 0.7}, {-0.9, 0.6, 0.5}};
    Mobility faulty = setup -> new Faulty(Rpy.aboveWall().bind(setup), term, factor);
    var contract =
        new RotationalMobilityContract() {
          @Override
          protected SimulationBuilder system() {
            Particles spheres =
                Particles.at(centers).withRadius(0.4).withOrientations(new Orientations(3));
            return Simulation.of(spheres, Fixtures.SOLVENT).box(Box.aboveWall()).mobility(faulty);
          }

          @Override
          protected double noiseError() {
            return 1e-3;
          }
        };
    contract.noiseHasTheCovarianceOfTheMobility();
    contract.driftIsTheDivergence();
    contract.capabilitiesAgreeWithTheProduct();
    contract.withRotationNoiseHasTheCovarianceOfASymmetricPositiveMatrix();
    contract.withRotationTheDriftIsTheDivergence();
  }

  private record Faulty(Mobility.Operator right, Term term, double factor)
      implements Mobility.Rotational, Mobility.Invertible {
    private double on(Term which) {
      return which == term ? factor : 1;
    }

    private void spoilAngular(Term which, double[] out) {
      for (int k = out.length / 2; k < out.length; k++) {
        out[k] *= on(which);
      }
    }

    @Override
    public void apply(Vectors x, Vectors f, Vectors out) {
      right.apply(x, f, out);
      out.scale(on(Term.PRODUCT));
    }

    @Override
    public void sample(Vectors x, Noise noise, Vectors out) {
      right.sample(x, noise, out);
      out.scale(on(Term.NOISE)).data()[4] *= on(Term.ONE_NOISE_COMPONENT);
      if (term == Term.GRID_NOISE) {
        // Half of the variance comes from a draw that is too long for a cubature.
        Vectors w = new Vectors(x.size());
        Vectors far = new Vectors(x.size());
        System.arraycopy(noise.gaussian(new Vectors(700)).data(), 0, w.data(), 0, 3 * x.size());
        ((Mobility.SquareRoot) right).applyRoot(x, w, far);
        out.add(factor, far).scale(Math.sqrt(0.5));
      }
    }

    @Override
    public void divergence(Vectors x, Noise noise, Vectors out) {
      right.divergence(x, noise, out);
      out.scale(on(Term.DRIFT));
    }

    @Override
    public void applyInverse(Vectors x, Vectors u, Vectors out) {
      ((Mobility.Invertible) right).applyInverse(x, u, out);
      out.scale(on(Term.INVERSE));
    }

    @Override
    public void apply(Vectors x, Orientations q, double[] loads, double[] out) {
      ((Mobility.Rotational) right).apply(x, q, loads, out);
      spoilAngular(Term.ANGULAR_PRODUCT, out);
    }

    @Override
    public void sample(Vectors x, Orientations q, Noise noise, double[] out) {
      ((Mobility.Rotational) right).sample(x, q, noise, out);
      spoilAngular(Term.ANGULAR_NOISE, out);
    }

    @Override
    public void divergence(Vectors x, Orientations q, Noise noise, double[] out) {
      ((Mobility.Rotational) right).divergence(x, q, noise, out);
      spoilAngular(Term.ANGULAR_DRIFT, out);
    }
  }
}
