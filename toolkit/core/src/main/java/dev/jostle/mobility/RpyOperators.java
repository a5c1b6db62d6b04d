package dev.jostle.mobility;

import dev.jostle.math.Vectors;
import dev.jostle.mobility.RpyOptions.Root;
import dev.jostle.mobility.fmm.MultipoleProduct;
import dev.jostle.mobility.internal.RpyBlock;
import dev.jostle.mobility.internal.RpyProduct;
import dev.jostle.mobility.internal.RpySpinTensor;
import dev.jostle.mobility.internal.RpyTensor;
import dev.jostle.mobility.periodic.EwaldSum;
import dev.jostle.mobility.periodic.SpectralEwald;
import dev.jostle.model.Box;
import dev.jostle.random.Noise;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Setup;
import java.util.function.Function;
import java.util.function.Supplier;

/** Makes the operator of each RPY algorithm for one simulation. */
final class RpyOperators {
  /** Up to here a Cholesky factor is about as fast as Lanczos, and exact. */
  private static final int CHOLESKY_LIMIT = 24;

  private RpyOperators() {}

  static Mobility.Operator bind(RpyOptions options, Setup setup) {
    return switch (options.method()) {
      case DIRECT -> direct(options, setup);
      case MULTIPOLE -> multipole(options, setup);
      case EWALD -> ewald(options, setup);
      case SPECTRAL -> spectral(options, setup);
      case AUTOMATIC -> throw new AssertionError("no algorithm was picked");
    };
  }

  private static Mobility.Operator direct(RpyOptions options, Setup setup) {
    requireOpen("Rpy.unbounded()", setup);
    double[] radii = setup.particles().radii();
    double scale = 1 / setup.solvent().friction(1);
    boolean dense = isDense(options, setup);
    var linear =
        new RpyOperator(
            new RpySurroundings(setup),
            new RpyOperator.Direct(RpyProduct.best(radii, scale)),
            dense ? (x, out) -> RpyTensor.matrix(x.data(), radii, scale, out) : null,
            options.noiseTolerance(),
            0);
    return turning(
        setup,
        linear,
        () -> {
          RpyProduct sum = RpyProduct.withRotation(radii, scale);
          RpyBlock block = new RpyBlock();
          return new GrandRpy(
              radii,
              (x, loads, out) -> sum.apply(x.data(), loads, out),
              dense ? (x, out) -> RpySpinTensor.matrix(x.data(), radii, scale, block, out) : null,
              null,
              linear);
        });
  }

  private static Mobility.Operator multipole(RpyOptions options, Setup setup) {
    requireOpen("Rpy.multipole(..)", setup);
    double[] radii = setup.particles().radii();
    var sum =
        new MultipoleProduct(
            radii, setup.solvent().viscosity(), options.digits(), options.leafSize());
    // In large, overlapping clouds Lanczos understates its error, by up to 2.3 times.
    double aim = options.noiseTolerance() / 3;
    var linear =
        new RpyOperator(new RpySurroundings(setup), sum::apply, null, aim, options.tolerance());
    return turning(setup, linear, () -> new GrandRpy(radii, sum::apply, null, null, linear));
  }

  private static Mobility.Operator ewald(RpyOptions options, Setup setup) {
    double[] radii = setup.particles().radii();
    double viscosity = setup.solvent().viscosity();
    Function<Box, EwaldSum> factory =
        box ->
            options.splitting() == 0
                ? new EwaldSum(box, radii, viscosity, options.tolerance())
                : new EwaldSum(box, radii, viscosity, options.tolerance(), options.splitting());
    var images = new RpySurroundings.Periodic<>(setup, factory, EwaldSum::moveTo);
    boolean dense = isDense(options, setup);
    var linear =
        new RpyOperator(
            images,
            (x, f, out) -> images.sum().apply(x, f, out),
            dense ? (x, out) -> images.sum().matrix(x, out) : null,
            options.noiseTolerance(),
            0);
    GrandRpy.Product product = (x, loads, out) -> images.sum().apply(x, loads, out);
    RpyOperator.Entries entries = dense ? (x, out) -> images.sum().grandMatrix(x, out) : null;
    return turning(setup, linear, () -> new GrandRpy(radii, product, entries, null, linear));
  }

  private static Mobility.Operator spectral(RpyOptions options, Setup setup) {
    double[] radii = setup.particles().radii();
    double viscosity = setup.solvent().viscosity();
    Function<Box, SpectralEwald> factory =
        box ->
            options.splitting() == 0
                ? new SpectralEwald(box, radii, viscosity, options.tolerance())
                : new SpectralEwald(
                    box, radii, viscosity, options.tolerance(), options.splitting());
    var images = new RpySurroundings.Periodic<>(setup, factory, SpectralEwald::moveTo);
    var whole =
        new RpyOperator(
            images,
            (x, f, out) -> images.sum().apply(x, f, out),
            null,
            options.noiseTolerance(),
            0);
    GrandRpy.Product product = (x, loads, out) -> images.sum().apply(x, loads, out);
    return options.root() == Root.LANCZOS
        ? turning(setup, whole, () -> new GrandRpy(radii, product, null, null, whole))
        : turning(
            setup,
            new SplitNoise(images, whole),
            () -> new GrandRpy(radii, product, null, images::sum, whole));
  }

  /** Bodies with a shape get no rotation here, as that of a sphere would be wrong for them. */
  private static <T extends Mobility.Invertible & InAmbientFlow> Mobility.Operator turning(
      Setup setup, T linear, Supplier<GrandRpy> grand) {
    boolean spheres = setup.particles().hasOrientations() && !setup.particles().hasShapes();
    return spheres ? TurningRpy.of(linear, linear.surroundings(), grand) : linear;
  }

  private static boolean isDense(RpyOptions options, Setup setup) {
    Root root = options.root();
    return root == Root.DEFAULT ? setup.size() <= CHOLESKY_LIMIT : root == Root.CHOLESKY;
  }

  private static void requireOpen(String name, Setup setup) {
    if (!setup.box().isOpen()) {
      throw new IllegalArgumentException(
          name
              + " knows neither walls nor periodic images, and the box is '"
              + setup.box()
              + "'; use Box.open() or a mobility for this box, which Rpy.auto() finds");
    }
  }

  /** Its samples take two draws, one on the particles and one on the grid: it is no square root. */
  private record SplitNoise(RpySurroundings.Periodic<SpectralEwald> surroundings, RpyOperator whole)
      implements Mobility.Invertible, InAmbientFlow {
    @Override
    public void apply(Vectors x, Vectors f, Vectors out) {
      whole.apply(x, f, out);
    }

    @Override
    public void sample(Vectors x, Noise noise, Vectors out) {
      surroundings.sum().sample(x, noise, out);
    }

    @Override
    public void divergence(Vectors x, Noise noise, Vectors out) {
      whole.divergence(x, noise, out);
    }

    @Override
    public void applyInverse(Vectors x, Vectors u, Vectors out) {
      whole.applyInverse(x, u, out);
    }

    @Override
    public int iterations() {
      return surroundings.sum().iterations();
    }

    @Override
    public String toString() {
      return surroundings.sum().toString();
    }
  }
}
