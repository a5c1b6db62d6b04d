package dev.jostle.kernel;

import static java.util.Map.entry;

import dev.jostle.constraint.Holonomic;
import dev.jostle.fluid.StokesFluid;
import dev.jostle.fluid.staggered.StaggeredStokes;
import dev.jostle.force.Forces;
import dev.jostle.force.Potentials;
import dev.jostle.force.RadialPotential;
import dev.jostle.math.Mat3;
import dev.jostle.math.Orientations;
import dev.jostle.math.Quaternion;
import dev.jostle.math.Vec3;
import dev.jostle.model.BodyShape;
import dev.jostle.model.Box;
import dev.jostle.model.DiagonalField;
import dev.jostle.model.Flows;
import dev.jostle.model.ImposedFlow;
import dev.jostle.model.LinearFlow;
import dev.jostle.model.Particles;
import dev.jostle.model.PositionFunction;
import dev.jostle.model.Solvent;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** One of each part in the catalogue, made for a tiny system, and the systems to try them on. */
final class Parts {
  static final Solvent SOLVENT = new Solvent(0.7, 0.13).withDensity(1.1);
  static final double TIME_STEP = 0.01;

  private static final double SIDE = 7;
  private static final double RADIUS = 0.75;
  private static final double BOND = 1.7;
  private static final double HEIGHT = 3;
  private static final BodyShape SHAPE =
      BodyShape.of(
          "tripod", new double[][] {{0.5, 0, 0}, {-0.2, 0.3, 0}, {-0.2, -0.3, 0.2}}, RADIUS - 0.5);

  /** Three beads at one height, as a bent chain. */
  private static final Particles BEADS =
      Particles.at(
              new Vec3(2, 2, HEIGHT),
              new Vec3(2 + BOND, 2, HEIGHT),
              new Vec3(2 + 1.6 * BOND, 2 + 0.8 * BOND, HEIGHT))
          .withRadius(RADIUS)
          .withMass(2.3)
          .withCharge(1, -2, 1)
          .bondedAsChain();

  static final Map<String, Particles> PARTICLES =
      inOrder(
          entry("beads", BEADS),
          entry("spheres", BEADS.withOrientations(new Orientations(3))),
          entry("bodies", BEADS.withShape(SHAPE)));

  static final Map<String, Box> BOXES =
      inOrder(
          entry("open", Box.open()),
          entry("periodic", Box.periodic(SIDE)),
          entry("floor", Box.aboveWall()),
          entry("periodic floor", Box.aboveWall(SIDE, SIDE)),
          entry("slit", Box.slit(SIDE, SIDE, SIDE)));

  private static final LinearFlow ALONG_FLOOR =
      new LinearFlow(new Mat3(0, 0, 0.8, 0, 0, 0, 0, 0, 0));

  static final Map<String, ImposedFlow> FLOWS =
      inOrder(
          entry("at rest", LinearFlow.NONE),
          entry("shear", ALONG_FLOOR),
          entry("oscillatory shear", Flows.oscillating(ALONG_FLOOR, 3)),
          entry("planar extension", LinearFlow.planarExtension(0.4)),
          entry(
              "curved flow",
              (ImposedFlow)
                  (r, t) -> Vec3.X.times((1 + t) * Math.sin(2 * Math.PI * r.z() / SIDE))));

  /** What a maker is given, by the name of its parameter, or else by its type. */
  private static final Map<Object, Object> ARGUMENTS =
      Map.ofEntries(
          entry("spacing", 0.5),
          entry("tolerance", 0.01),
          entry("theta", 0.5),
          entry("digits", 3),
          entry("radius", RADIUS),
          entry("height", HEIGHT),
          entry("length", BOND),
          entry("maxLength", 2 * BOND),
          entry("sigma", 1.6),
          entry("cutoff", 3.2),
          entry("stiffMass", DiagonalField.isotropic((x, y, z) -> 2 + Math.cos(y))),
          entry("diameter", 0.1),
          entry("perpendicular", 2.9),
          entry("diffusion", diagonal(0.02)),
          entry("HostedPairs spacing", 2.0),
          entry("Walls sigma", HEIGHT),
          entry("Traps stiffness", 4.0),
          entry(double.class, 1.9),
          entry(int.class, 20),
          entry(String.class, "sample"),
          entry(double[].class, new double[] {1.9}),
          entry(double[][].class, diagonal(9)),
          entry(int[][].class, new int[][] {{0}}),
          entry(Vec3.class, new Vec3(2.1, 1.7, 2.9)),
          entry(Vec3[].class, new Vec3[] {new Vec3(0.5, 0.6, 0.7)}),
          entry(Quaternion.class, Quaternion.IDENTITY),
          entry(Solvent.class, SOLVENT),
          entry(BodyShape.class, SHAPE),
          entry(Particles.class, BEADS.withPositions(BEADS.positions().copy().scale(0.9))),
          entry(StokesFluid.class, StaggeredStokes.withSpacing(0.5)),
          entry(
              RadialPotential.class,
              Potentials.custom("bump", 3.2, r -> Math.pow(3.2 - r, 2), r -> -2 * (3.2 - r))),
          entry(DiagonalField.class, DiagonalField.isotropic((x, y, z) -> 2 + Math.sin(x))),
          entry(PositionFunction.class, (PositionFunction) (x, y, z) -> z - HEIGHT),
          entry(
              Holonomic.Condition.class,
              (Holonomic.Condition) r -> r[2] - HEIGHT + 0.3 * Math.sin(r[0] - 2)),
          entry(Forces.OfPosition.class, (Forces.OfPosition) r -> 3 * Math.sin(r.x())),
          entry(Forces.Field.class, (Forces.Field) (r, t) -> Vec3.Y.times(3 + t)),
          entry(Forces.Law.class, (Forces.Law) (at, loads) -> loads.forces().add(1, 0, 3, 0)));

  private Parts() {}

  /**
   * One part for each name in the catalogue of a role, from its maker with the fewest arguments, or
   * from one that takes a tolerance, since a loose one is quicker.
   */
  static <T> Map<String, T> of(Class<T> role) {
    Map<String, T> parts = new LinkedHashMap<>();
    Catalog.makers(role)
        .forEach(
            (type, makers) -> {
              for (Executable maker : makers) {
                String method = maker instanceof Method ? "." + maker.getName() : "";
                boolean loose =
                    Arrays.stream(maker.getParameters())
                        .anyMatch(p -> p.getName().equals("tolerance"));
                parts.compute(
                    type.getSimpleName() + method,
                    (name, part) -> part == null || loose ? role.cast(make(maker)) : part);
              }
            });
    return parts;
  }

  private static Object make(Executable maker) {
    Object[] arguments = Arrays.stream(maker.getParameters()).map(Parts::argument).toArray();
    try {
      return maker instanceof Method method
          ? method.invoke(null, arguments)
          : ((Constructor<?>) maker).newInstance(arguments);
    } catch (ReflectiveOperationException refused) {
      throw new LinkageError("give " + maker + " arguments that suit it", refused);
    }
  }

  private static Object argument(Parameter parameter) {
    String owner = parameter.getDeclaringExecutable().getDeclaringClass().getSimpleName();
    Class<?> type = MethodType.methodType(parameter.getType()).wrap().returnType();
    return Stream.of(owner + " " + parameter.getName(), parameter.getName(), parameter.getType())
        .map(ARGUMENTS::get)
        .filter(type::isInstance)
        .findFirst()
        .orElseThrow(() -> new AssertionError("add an argument for " + owner + ", " + parameter));
  }

  private static double[][] diagonal(double scale) {
    double[][] matrix = new double[6][6];
    for (int k = 0; k < 6; k++) {
      matrix[k][k] = scale * (1 + 0.1 * k);
    }
    return matrix;
  }

  @SafeVarargs
  private static <T> Map<String, T> inOrder(Map.Entry<String, T>... entries) {
    Map<String, T> map = new LinkedHashMap<>();
    for (Map.Entry<String, T> entry : entries) {
      map.put(entry.getKey(), entry.getValue());
    }
    return map;
  }
}
