package dev.jostle.mobility.lubrication;

import dev.jostle.compute.Notices;
import dev.jostle.math.Blas;
import dev.jostle.math.Mat3;
import dev.jostle.math.Vectors;
import dev.jostle.math.internal.RandomDifference;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Setup;
import dev.jostle.sim.Step;
import java.util.Arrays;

/**
 * The stress that lubricated spheres exert through the solvent. With G E the load of the films in a
 * rate of strain E, the virial of their viscous forces is linear in the velocities, as Gᵀ u. That
 * of the random forces is kT ∇·(R⁻¹ G), whose mean in equilibrium is the pressure of contact.
 */
final class FilmStress {
  /** The step of the random finite difference, in radii. */
  private static final double STEP = 1e-7;

  private final FilmOperator operator;
  private final Configuration at;
  private final int size;
  private final double distance;
  private final Vectors velocity;
  private final RandomDifference difference;

  FilmStress(FilmOperator operator, Setup setup) {
    this.operator = operator;
    at = new Configuration(setup);
    size = setup.size();
    double radius = Arrays.stream(setup.particles().radii()).min().orElseThrow();
    distance = STEP * radius * Math.sqrt(setup.solvent().friction(radius));
    velocity = new Vectors(size);
    difference = new RandomDifference(size, size + 3, this::resist);
  }

  void add(Step step) {
    Vectors x = at.set(step.particles().positions(), step.time()).positions();
    Vectors f = step.forces(x);
    Vectors u = step.scratch();
    operator.prepare(x);
    FilmLoads films = operator.films.loads();
    films.addFlowLoad(at, f);
    operator.solve(f, u);
    films.addVirial(u, at, step.virial("films"), 0);
    if (step.kT() > 0) {
      addRandomPart(step, x, f, u);
    }
    if (!at.flow().isAtRest()) {
      addStresslets(step, x);
    }
  }

  /** The derivative of Gᵀ R⁻¹ f along u = R⁻¹ f, for a random f with ⟨u f⟩ = I. */
  private void addRandomPart(Step step, Vectors x, Vectors f, Vectors u) {
    operator.applyRoot(x, step.noise(), velocity);
    double[] slopes = difference.slope(x, velocity, distance).data();
    operator.returnTo(x);
    Blas.scale(-1, slopes, f.data());
    operator.solve(f, u.clear());
    operator.films.loads().addVirial(u, null, slopes, 3 * size);
    double[] virial = step.virial("contact");
    for (int k = 0; k < 9; k++) {
      virial[k] += step.kT() * slopes[3 * size + k];
    }
  }

  /** R u, and after it Gᵀ u. */
  private void resist(Vectors x, Vectors out) {
    operator.moveTo(x, x);
    operator.product(velocity, out.clear());
    operator.films.loads().addVirial(velocity, null, out.data(), 3 * size);
  }

  /** Einstein's 20πηa³ E / 3 of each sphere by itself. */
  private void addStresslets(Step step, Vectors x) {
    double[] virial = step.virial("stresslets");
    for (int i = 0; i < size; i++) {
      double a = step.particles().radius(i);
      Mat3 k = at.flow().gradient(x.get(i), at.time(), a);
      double scale = -10 * Math.PI / 3 * step.setup().solvent().viscosity() * a * a * a;
      Blas.axpy(scale, k.plus(k.transpose()).toArray(), virial);
    }
    Notices.giveOnce(
        step.setup(),
        "far-field stresslets",
        "the stress has the lubrication films and each sphere's own stresslet, but lacks the"
            + " interactions of stresslets beyond the films, so the viscosity is right only to first"
            + " order in the volume fraction and where films dominate");
  }
}
