package dev.jostle.opencl;

import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.jostle.contract.Fixtures;
import dev.jostle.coupling.FrictionCoupling;
import dev.jostle.fluid.staggered.StaggeredStokes;
import dev.jostle.force.Pairs;
import dev.jostle.force.Potentials;
import dev.jostle.integrator.ErmakMcCammon;
import dev.jostle.integrator.FixmanMidpoint;
import dev.jostle.math.Orientations;
import dev.jostle.math.Vec3;
import dev.jostle.mobility.Rpy;
import dev.jostle.model.Particles;
import dev.jostle.random.UniformNoise;
import dev.jostle.sim.Simulation;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Asking for a device never gives anything else, and each refusal has its remedy. */
class RefusalsTest {
  @TempDir Path folder;

  /** Uses a device in a process of its own, and then divides by zero. */
  static final class Asker {
    private Asker() {}

    public static void main(String[] arguments) {
      System.out.println(Backends.table().printAll());
      Systems.chain(3).on(OpenCl.device()).build().step();
      System.out.println(7 / arguments.length);
    }
  }

  @Test
  void withoutADriverItSaysWhatToInstall() throws Exception {
    Systems.device();
    assumeTrue(Files.exists(Path.of("/etc/OpenCL/vendors")));
    String output = failureOfAsker(Map.of("OCL_ICD_VENDORS", folder.toString()));
    assertTrue(
        output.contains("Back ends") && output.contains("there is no OpenCL device"), output);
    assertTrue(output.contains("pocl-opencl-icd"), output);
  }

  /** In a new process, as a later fault can put the handlers back by chance. */
  @Test
  void aDriverDoesNotSwallowJavasExceptions() throws Exception {
    Systems.device();
    String output = failureOfAsker(Map.of());
    assertTrue(output.contains("ArithmeticException"), output);
  }

  @Test
  void aDeviceThatIsNotThereIsNotReplaced() {
    Systems.device();
    Device real = Driver.installed().devices().get(0);
    assertTrue(Backends.table().stringColumn("device").contains(real.name()));
    assertRefused(
        () -> Systems.chain(3).on(OpenCl.device("abacus")).build(), "abacus", real.name());
    assertRefused(() -> Systems.chain(3).on(OpenCl.device(99)).build(), "device 99");
    Driver withoutGpu = new Driver(List.of(weak()), "");
    assertRefused(() -> new DeviceChoice(0, "", true).among(withoutGpu), "no GPU", "driver");
    assertEquals("Weak", new DeviceChoice(0, "wEAK", false).among(withoutGpu).name());
  }

  @Test
  void aWeakDeviceSaysWhatItLacks() {
    assertRefused(() -> new Session(weak(), false), "no doubles", "inSinglePrecision");
    Session session = new Session(weak(), true);
    assertRefused(() -> session.reals(500_000), "too little memory", "2.0 MB", "1.0 MB", "smaller");
    session.reals(200_000);
    assertRefused(() -> session.reals(200_000), "too little memory", "1.6 MB", "1.5 MB");
    assertEquals(0, session.reals(100_000).read(new double[1])[0]);
  }

  @Test
  void whatHasNoKernelIsRefusedByName() {
    var chain = Systems.chain(5).on(Systems.device());
    assertRefused(chain.copy().mobility(Rpy.unbounded())::build, "Cholesky", "withLanczos");
    assertRefused(chain.copy().mobility(Rpy.multipole(3))::build, "multipole");
    assertRefused(chain.copy().integrator(new FixmanMidpoint())::build, "Fixman", "allowingJava");
    assertRefused(chain.copy().integrator(step -> {})::build, "custom", "allowingJava");
    assertRefused(
        chain.copy().force(Pairs.of(Potentials.colloid(1, 0.5, 0.1, 2)))::build,
        "colloid",
        "allowingJava");
    assertRefused(chain.copy().noise(new UniformNoise(1))::build, ".seed(..)");
    var coupled = Systems.coupled(FrictionCoupling.implicit().siteWise()).on(Systems.device());
    assertRefused(coupled::build, "site-wise", "allowingJava");
    assertRefused(
        coupled.fluid(StaggeredStokes.withSpacing(0.6))::build, "staggered", "LatticeBoltzmann");
  }

  @Test
  void spheresThatTurnAreRefusedOrRunInJava() {
    Particles pair =
        Particles.at(Vec3.ZERO, new Vec3(2, 0, 0))
            .withRadius(0.4)
            .withOrientations(new Orientations(2));
    var system =
        Simulation.of(pair, Fixtures.SOLVENT)
            .mobility(Rpy.unbounded().withLanczos(1e-3))
            .integrator(new ErmakMcCammon())
            .timeStep(0.01)
            .seed(1);
    assertRefused(system.copy().on(Systems.device())::build, "orientations", "RPY");
    Simulation expected = system.build();
    expected.run(3);
    Simulation allowed = system.on(Systems.device().allowingJava()).build();
    allowed.run(3);
    assertTrue(expected.particles().orientations().sameAs(allowed.particles().orientations()));
    assertTrue(allowed.backend().contains("in Java: the mobility"), allowed.backend());
  }

  private static String failureOfAsker(Map<String, String> environment) throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    var command =
        new ProcessBuilder(
            java,
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            Asker.class.getName());
    command.environment().putAll(environment);
    Process process = command.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertNotEquals(0, process.waitFor());
    return output;
  }

  /** The real device, described as a poorer one. */
  private static Device weak() {
    Systems.device();
    return new Device(
        Driver.installed().devices().get(0).id(),
        "Weak",
        "test",
        false,
        1,
        false,
        1_500_000,
        1_000_000,
        1,
        0);
  }
}
