package dev.jostle.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.jostle.analysis.internal.Columns;
import dev.jostle.math.Estimate;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.model.Frame;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.model.Trajectory;
import dev.jostle.theory.ChargedSlit;
import dev.jostle.theory.Hasimoto;
import dev.jostle.theory.InertialSphere;
import dev.jostle.theory.SlipLayer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The same data in other units give the same results. */
class UnitsTest {
  /** Every result, made free of units, from data whose unit of length is m and of time s. */
  private static Map<String, Estimate> results(double m, double s) {
    SplittableRandom random = new SplittableRandom(1);
    Vectors start = Vectors.wrap(random.doubles(36, 0, 9).toArray());
    Particles beads = Particles.at(start.copy().scale(m)).withRadius(0.4 * m).bondedAsChain();
    Trajectory path = new Trajectory(beads);
    Box box = Box.periodic(9 * m);
    for (Frame frame : Processes.walkers(random, 12, 120).frames()) {
      Vectors r = frame.positions().copy().scale(0.2).add(start).scale(m);
      path.add(new Frame(1000 + frame.step(), (31.3 + frame.time()) * s, box, r));
    }
    double[] x =
        Arrays.stream(Processes.ornsteinUhlenbeck(random, 2000, 2.3, 4)).map(v -> v * m).toArray();
    double[] t = IntStream.range(0, 20).mapToDouble(k -> 0.2 * k * s).toArray();
    double[] y =
        Arrays.stream(t)
            .map(v -> m * (3 * Math.exp(-v / s) + 0.5 + 0.01 * random.nextGaussian()))
            .toArray();
    Fits.Model decay = (at, p) -> p[0] * Math.exp(-at * p[1]) + p[2];
    Solvent solvent = new Solvent(0.7 / m / s, 1.3 * m * m / s / s).withDensity(1.1 / m / m / m);
    Msd msd = Msd.of(path);
    Map<String, Estimate> all = new LinkedHashMap<>();
    all.put("mean", Averages.mean(x).over(m));
    all.put("variance", Averages.variance(x).over(m * m));
    all.put("histogram", Distribution.of(x, 9).density(4).times(m));
    all.put("decay", Correlation.auto(x, s).decayTime(0, 4 * s).over(s));
    all.put("corner", PowerSpectrum.of(x, s).lorentzian().corner().times(s));
    all.put("msd", msd.at(20 * s).over(m * m));
    all.put("diffusion", msd.diffusion().times(s / m / m));
    all.put("exponent", msd.exponent(0, 2 * s));
    all.put("loss", Microrheology.of(msd, m, solvent.kT()).loss(1 / s).times(m * s * s));
    all.put("vacf", Vacf.of(path).diffusion(s).times(s / m / m));
    all.put("g(r)", RadialDistribution.of(path, 5).at(3 * m));
    all.put("size", ChainSize.of(path).gyrationSquared().over(m * m));
    all.put("Kirkwood", Kirkwood.of(path).inverseRadiusInBox().times(m));
    all.put("S(k)", StructureFactor.ofSuspension(path).at(2 / m));
    all.put("default k", exact(Columns.of(StructureFactor.ofChains(path).table(), "k")[3] * m));
    all.put("box k", exact(Columns.of(StructureFactor.ofSuspension(path).table(), "S")[5]));
    all.put("neighbours", NeighborMotion.correlation(path, 1, 0, 2 * m));
    all.put("offset guessed as 0", Fits.curve(t, y, decay, m, 2 / s, 0).parameter(2).over(m));
    all.put(
        "rate guessed as 0",
        Fits.curve(t, y, (at, p) -> p[0] * Math.exp(-at * p[1]), m, 0).parameter(1).times(s));
    all.put("exponential", Fits.exponential(t, y).time().over(s));
    all.put("function", new Estimate(0.3 * m, 0.01 * m).map(v -> Math.sin(v / m)));
    all.put("slit", exact(new ChargedSlit(m, 1, 0.2 / m / m, 8 * m).screening() * m));
    all.put(
        "slip",
        exact(SlipLayer.of(2 / m / m / m / s, 2 * m, solvent.viscosity(), 5 * m).boundary() / m));
    all.put("radius", exact(Hasimoto.radius(solvent, 0.1 * s, 9 * m) / m));
    all.put(
        "inertia",
        exact(
            new InertialSphere(m, 2 / m / m / m, solvent).velocityCorrelation(s) * s * s / m / m));
    return all;
  }

  private static Estimate exact(double value) {
    return new Estimate(value, 0);
  }

  @Test
  void noResultDependsOnTheUnits() {
    Map<String, Estimate> plain = results(1, 1);
    for (double[] units : new double[][] {{3e-9, 2e-12}, {5e7, 4e9}}) {
      results(units[0], units[1])
          .forEach(
              (name, found) -> {
                Estimate expected = plain.get(name);
                assertEquals(
                    expected.value(), found.value(), 1e-4 * Math.abs(expected.value()), name);
                assertEquals(expected.error(), found.error(), 1e-4 * expected.error(), name);
              });
    }
  }
}
