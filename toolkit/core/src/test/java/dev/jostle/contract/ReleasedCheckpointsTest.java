package dev.jostle.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.analysis.MultipleTau;
import dev.jostle.constraint.RigidBonds;
import dev.jostle.coupling.FrictionCoupling;
import dev.jostle.coupling.ImmersedBoundary;
import dev.jostle.fluid.lattice.LatticeBoltzmann;
import dev.jostle.fluid.staggered.StaggeredStokes;
import dev.jostle.force.Bonds;
import dev.jostle.force.Forces;
import dev.jostle.force.Pairs;
import dev.jostle.force.Traps;
import dev.jostle.grid.Region;
import dev.jostle.integrator.Baoab;
import dev.jostle.integrator.ConstrainedMidpoint;
import dev.jostle.integrator.Dpd;
import dev.jostle.integrator.ErmakMcCammon;
import dev.jostle.integrator.LeimkuhlerMatthews;
import dev.jostle.math.Orientations;
import dev.jostle.math.Vec3;
import dev.jostle.mobility.FreeDraining;
import dev.jostle.mobility.Rpy;
import dev.jostle.model.BodyShape;
import dev.jostle.model.Box;
import dev.jostle.model.LinearFlow;
import dev.jostle.model.Particles;
import dev.jostle.model.Solvent;
import dev.jostle.rigid.Multiblob;
import dev.jostle.rigid.RigidBrownian;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The first release wrote each NAME.checkpoint from {@link #build} after three steps, and its
 * positions ten steps later into NAME.txt.
 */
class ReleasedCheckpointsTest {
  @ParameterizedTest
  @CsvSource({
    "kept-noise,",
    "sheared-tilted,",
    "planar-extension,",
    "oriented,",
    "correlator,",
    "dpd,",
    "bodies,",
    "slit,",
    "wrapped-rods, full length",
    "wrapped-tethers, full length",
    "far-trap, no periodic images",
    "cut-obstacle, cut off"
  })
  void opensAndGoesOn(String name, String notice, @TempDir Path folder)
      throws IOException, URISyntaxException {
    Path file = Path.of(getClass().getResource("released/" + name + ".checkpoint").toURI());
    Simulation sim = build(name);
    List<String> heard = Heard.during(() -> sim.restore(file));
    assertEquals(notice == null ? 0 : 1, heard.size(), heard.toString());
    assertTrue(notice == null || heard.get(0).contains(notice), heard.toString());
    sim.run(4);
    sim.save(folder.resolve(name));
    sim.run(6);
    double[] end = sim.particles().positions().data();
    double[] released =
        Files.readAllLines(file.resolveSibling(name + ".txt")).stream()
            .mapToDouble(Double::parseDouble)
            .toArray();
    if (name.equals("cut-obstacle")) {
      assertEquals(56, sim.fluid().grid().fluidSites());
      assertTrue(Arrays.stream(end).allMatch(Double::isFinite));
    } else {
      assertArrayEquals(released, end, 1e-10);
    }
    Simulation again = build(name);
    again.restore(folder.resolve(name));
    again.run(6);
    assertArrayEquals(end, again.particles().positions().data());
  }

  static Simulation build(String name) {
    Simulation sim = system(name).seed(7).build();
    if (name.equals("correlator")) {
      sim.every(1, MultipleTau.msd());
    }
    return sim;
  }

  private static SimulationBuilder system(String name) {
    Particles chain =
        Particles.at(new double[][] {{2, 1.2, 2.1}, {3.1, 1.2, 2.1}, {3.1, 2.3, 2.1}})
            .withRadius(0.4)
            .withMass(1.6)
            .bondedAsChain();
    Particles wrapped =
        Particles.at(new double[][] {{5.5, 1, 2}, {0.6, 1, 2}, {0.6, 2.1, 2}}).bondedAsChain();
    Box box = Box.periodic(6);
    var bare = Simulation.of(chain, new Solvent(0.7, 1.3)).box(box).timeStep(1e-4);
    var springs = bare.copy().force(Bonds.harmonic(30, 0.9));
    var beads = springs.copy().mobility(FreeDraining.stokes()).integrator(new ErmakMcCammon());
    var inFluid = bare.copy().solvent(new Solvent(1.7, 0.002).withDensity(1.2)).timeStep(0.1);
    return switch (name) {
      case "kept-noise" ->
          beads.integrator(new LeimkuhlerMatthews()).force(Forces.potential("well", r -> r.dot(r)));
      case "sheared-tilted" ->
          beads.box(box.withTilt(1, 0, 0)).flow(LinearFlow.shear(900)).force(Pairs.soft(1.3, 1.5));
      case "planar-extension" -> beads.flow(LinearFlow.planarExtension(0.8));
      case "oriented" ->
          beads
              .particles(chain.withOrientations(new Orientations(3)))
              .box(Box.open())
              .mobility(Rpy.unbounded());
      case "correlator" -> beads.integrator(new Baoab());
      case "dpd" -> springs.integrator(new Dpd(4.5, 1.5));
      case "bodies" ->
          bare.particles(BodyShape.tetramer(1.1, 0.3).at(new Vec3(1, 1, 3)))
              .box(Box.aboveWall())
              .mobility(Multiblob.coupled())
              .integrator(RigidBrownian.fixman());
      case "slit" ->
          inFluid
              .particles(chain.withRadius(1.255))
              .box(Box.slit(4, 4, 4))
              .fluid(StaggeredStokes.withSpacing(1))
              .integrator(new ImmersedBoundary());
      case "wrapped-rods" ->
          bare.particles(wrapped)
              .constraint(RigidBonds.asPlaced())
              .mobility(FreeDraining.stokes())
              .integrator(new ConstrainedMidpoint());
      case "wrapped-tethers" -> beads.particles(wrapped).force(Traps.tethers(2));
      case "far-trap" -> beads.force(Traps.harmonic(2, new Vec3(-1, 1, 2)));
      case "cut-obstacle" ->
          inFluid
              .box(Box.periodic(4))
              .fluid(
                  LatticeBoltzmann.withSpacing(1)
                      .withObstacle(Region.sphere(new Vec3(2, 0.2, 0), 1.3)))
              .integrator(FrictionCoupling.implicit().withFriction(3));
      default -> throw new IllegalArgumentException(name);
    };
  }
}
