package dev.jostle.verify;

import static dev.jostle.contract.Fixtures.SOLVENT;
import static dev.jostle.contract.Refusals.assertRefused;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.force.Forces;
import dev.jostle.force.Pairs;
import dev.jostle.force.Potentials;
import dev.jostle.math.Orientations;
import dev.jostle.math.Quaternion;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.mobility.Rpy;
import dev.jostle.model.Box;
import dev.jostle.model.Particles;
import dev.jostle.random.Noise;
import dev.jostle.rigid.Multiblob;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Force;
import dev.jostle.sim.Mobility;
import dev.jostle.sim.Simulation;
import dev.jostle.sim.SimulationBuilder;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class InspectionTest {
  private static final Workbench BENCH = new Workbench();
  private static final Particles PAIR =
      Particles.at(new Vec3(0.5, 0.6, 0.7), new Vec3(1.2, 1.1, 0.3)).withRadius(0.3, 0.5);
  private static final Particles SPHERES =
      PAIR.withOrientations(
          Orientations.of(Quaternion.IDENTITY, Quaternion.rotation(new Vec3(0.3, 1, -0.5))));

  /** Passes everything on to a right operator, so that a subclass can spoil one thing. */
  private static class Relay implements Mobility.Rotational {
    final Mobility.Operator right;

    Relay(Mobility.Operator right) {
      this.right = right;
    }

    @Override
    public void moveTo(Configuration at) {
      right.moveTo(at);
    }

    @Override
    public void apply(Vectors x, Vectors f, Vectors out) {
      right.apply(x, f, out);
    }

    @Override
    public void sample(Vectors x, Noise noise, Vectors out) {
      right.sample(x, noise, out);
    }

    @Override
    public void divergence(Vectors x, Noise noise, Vectors out) {
      right.divergence(x, noise, out);
    }

    @Override
    public void apply(Vectors x, Orientations q, double[] loads, double[] out) {
      ((Mobility.Rotational) right).apply(x, q, loads, out);
    }

    @Override
    public void sample(Vectors x, Orientations q, Noise noise, double[] out) {
      ((Mobility.Rotational) right).sample(x, q, noise, out);
    }

    @Override
    public void divergence(Vectors x, Orientations q, Noise noise, double[] out) {
      ((Mobility.Rotational) right).divergence(x, q, noise, out);
    }
  }

  private static SimulationBuilder spoiled(
      SimulationBuilder system, Mobility right, UnaryOperator<Mobility.Operator> spoil) {
    return system.mobility(setup -> spoil.apply(right.bind(setup)));
  }

  private static SimulationBuilder dashpot(UnaryOperator<Mobility.Operator> spoil) {
    return spoiled(Simulation.of(PAIR, SOLVENT), new DashpotMobility(0.7), spoil);
  }

  private static SimulationBuilder spheres(UnaryOperator<Mobility.Operator> spoil) {
    return spoiled(Simulation.of(SPHERES, SOLVENT), Rpy.unbounded(), spoil);
  }

  private static void assertNamed(String words, SimulationBuilder system) {
    List<String> faults = BENCH.inspect(system).faults();
    assertTrue(faults.stream().anyMatch(fault -> fault.contains(words)), faults.toString());
  }

  private static void assertSound(SimulationBuilder system, String... properties) {
    Inspection inspection = BENCH.inspect(system);
    assertEquals(List.of(), inspection.faults());
    var table = inspection.table();
    List<String> right =
        table.where(table.stringColumn("verdict").isEqualTo("right")).stringColumn(1).asList();
    assertTrue(right.containsAll(List.of(properties)), inspection.toString());
  }

  @Test
  void theTestProblemsAreSound() {
    TestProblems.all().forEach(p -> assertSound(p.system(), "noise", "divergence"));
    assertSound(
        TestProblems.turningSpheres().system(),
        "gradient",
        "torques",
        "third law",
        "virial",
        "rotation",
        "response to flow",
        "noise with rotation");
  }

  @Test
  void wrongProductsAreNamed() {
    assertNamed(
        "symmetry: M differs from its transpose between",
        dashpot(
            right ->
                new Relay(right) {
                  @Override
                  public void apply(Vectors x, Vectors f, Vectors out) {
                    right.apply(x, f, out);
                    out.set(1, out.get(1).times(1.05));
                  }
                }));
    assertNamed(
        "product: it keeps something",
        dashpot(
            right ->
                new Relay(right) {
                  private Vectors first;

                  @Override
                  public void apply(Vectors x, Vectors f, Vectors out) {
                    first = first == null ? x.copy() : first;
                    right.apply(first, f, out);
                  }
                }));
  }

  @Test
  void oseensTensorFailsOnlyWhereSpheresCanOverlap() {
    UnaryOperator<Mobility.Operator> oseen =
        right ->
            new Relay(right) {
              @Override
              public void apply(Vectors x, Vectors f, Vectors out) {
                Vec3 r = x.get(1).minus(x.get(0));
                for (int i = 0; i < 2; i++) {
                  Vec3 far = f.get(1 - i).plus(r.unit().times(r.unit().dot(f.get(1 - i))));
                  out.set(
                      i,
                      f.get(i)
                          .times(1 / SOLVENT.friction(PAIR.radius(i)))
                          .plus(far.times(1 / (8 * Math.PI * SOLVENT.viscosity() * r.norm()))));
                }
              }
            };
    assertNamed("positivity: M has the eigenvalue", dashpot(oseen));
    Inspection apart = BENCH.inspect(dashpot(oseen).force(Pairs.of(Potentials.wca(1.3, 0.8))));
    assertTrue(apart.faults().stream().noneMatch(fault -> fault.contains("positivity")));
  }

  @Test
  void wrongNoiseAndDivergenceAreNamed() {
    SimulationBuilder scaled =
        dashpot(
            right ->
                new Relay(right) {
                  @Override
                  public void sample(Vectors x, Noise noise, Vectors out) {
                    right.sample(x, noise, out);
                    out.scale(Math.sqrt(1.05));
                  }

                  @Override
                  public void divergence(Vectors x, Noise noise, Vectors out) {
                    right.divergence(x, noise, out);
                    out.scale(0.95);
                  }
                });
    assertNamed("noise is 1.05 times M", scaled);
    assertNamed("divergence is 0.950 times", scaled);
    assertNamed(
        "the divergence is 0, but M varies",
        dashpot(
            right ->
                new Relay(right) {
                  @Override
                  public void divergence(Vectors x, Noise noise, Vectors out) {
                    out.clear();
                  }
                }));
  }

  @Test
  void aWrongSenseOfRotationIsNamedThoughTheMatrixIsSymmetric() {
    assertNamed(
        "around it the wrong way",
        spheres(
            right ->
                new Relay(right) {
                  @Override
                  public void apply(Vectors x, Orientations q, double[] loads, double[] out) {
                    super.apply(x, q, mirrored(loads.clone()), out);
                    mirrored(out);
                  }
                }));
  }

  private static double[] mirrored(double[] vector) {
    for (int k = vector.length / 2; k < vector.length; k++) {
      vector[k] = -vector[k];
    }
    return vector;
  }

  @Test
  void bodiesMustDeclareThatTheirMobilityTurns() {
    SimulationBuilder body = TestProblems.rigidBody().system();
    assertNamed(
        "dependsOnOrientation() must say true", spoiled(body, Multiblob.independent(), Relay::new));
  }

  @Test
  void wrongResponsesToFlowAreNamed() {
    assertNamed(
        "overwrites",
        flowing((at, u) -> at.flow().addVelocity(1, at.positions(), at.time(), u.clear())));
    assertNamed(
        "use at.time()", flowing((at, u) -> at.flow().addVelocity(1, at.positions(), 0, u)));
    assertNamed(
        "half the vorticity",
        flowing((at, u) -> at.flow().addVelocity(1, at.positions(), at.time(), u)));
    assertNamed("does not carry", flowing((at, u) -> {}));
  }

  private static SimulationBuilder flowing(BiConsumer<Configuration, Vectors> response) {
    return spheres(
        right ->
            new Relay(right) {
              @Override
              public void addAmbient(Configuration at, Vectors velocities) {
                response.accept(at, velocities);
              }
            });
  }

  /** U = 1.7 r⁴ / 4 between the nearest images, with a factor on each of its results. */
  private static Force spring(double force, double reaction, double energy, double virial) {
    return Forces.custom(
        "spring",
        (at, loads) -> {
          Vec3 r = at.box().nearestImage(at.positions().get(0).minus(at.positions().get(1)));
          Vec3 f = r.times(-1.7 * force * r.normSquared());
          loads.forces().add(0, f.x(), f.y(), f.z());
          loads.forces().add(1, -reaction * f.x(), -reaction * f.y(), -reaction * f.z());
          loads.addEnergy(energy * 1.7 * Math.pow(r.norm(), 4) / 4);
          loads.addVirial(virial * r.x(), virial * r.y(), virial * r.z(), f.x(), f.y(), f.z());
        });
  }

  @Test
  void forcesAreHeldToTheirEnergyInOpenAndPeriodicBoxes() {
    for (Box box : List.of(Box.open(), Box.periodic(1.25, 2, 3))) {
      SimulationBuilder system = Simulation.of(PAIR, SOLVENT).box(box);
      assertSound(system.copy().force(spring(1, 1, 1, 1)), "gradient", "third law", "virial");
      assertNamed("force is 1.01 times minus", system.copy().force(spring(1.01, 1, 1, 1)));
      assertNamed("third law", system.copy().force(spring(1, 0.95, 1, 1)));
      assertNamed("third law", system.copy().force(spring(1, 0, 0, 1)));
      assertNamed("virial is -1.00 times", system.copy().force(spring(1, 1, 1, -1)));
      assertNamed("virial is missing", system.copy().force(spring(1, 1, 1, 0)));
      assertSound(system.copy().force(spring(1, 0, 0, 0)), "sums");
    }
  }

  /** A dipole along each body's x in a field along z. */
  private static SimulationBuilder dipoles(double torque) {
    return Simulation.of(SPHERES, SOLVENT)
        .force(
            Forces.custom(
                "dipoles",
                (at, loads) -> {
                  for (int i = 0; i < 2; i++) {
                    Vec3 dipole = at.orientations().get(i).rotate(Vec3.X).times(2.3);
                    Vec3 turn = dipole.cross(Vec3.Z).times(torque);
                    loads.torques().add(i, turn.x(), turn.y(), turn.z());
                    loads.addEnergy(-dipole.z());
                  }
                }));
  }

  @Test
  void torquesAreHeldToTheEnergy() {
    assertSound(dipoles(1), "torques");
    assertNamed("torque is -1.00 times", dipoles(-1));
    assertNamed("torque is missing", dipoles(0));
  }

  @Test
  void aForceMustAddAndMustNotWaitForTheTotals() {
    SimulationBuilder system = Simulation.of(PAIR, SOLVENT);
    assertNamed(
        "overwrites",
        system.copy().force(Forces.custom("set", (at, loads) -> loads.forces().set(0, 2, 0, 0))));
    Forces.Law lazy = (at, loads) -> loads.forces().add(0, loads.wantsTotals() ? 2 : 0, 0, 0);
    assertNamed("when the energy is not wanted", system.force(Forces.custom("lazy", lazy)));
  }

  @Test
  void badInputIsNamed() {
    assertRefused(() -> BENCH.inspect(Simulation.of(PAIR, SOLVENT)), "nothing to inspect");
    assertRefused(() -> BENCH.inspect(Simulation.of(Particles.atOrigin(33), SOLVENT)), "33", "32");
  }
}
