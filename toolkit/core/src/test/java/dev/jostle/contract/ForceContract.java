package dev.jostle.contract;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.jostle.math.Mat3;
import dev.jostle.math.Vec3;
import dev.jostle.math.Vectors;
import dev.jostle.model.Box;
import dev.jostle.sim.Configuration;
import dev.jostle.sim.Loads;
import dev.jostle.sim.Setup;
import dev.jostle.sim.SimulationBuilder;
import org.junit.jupiter.api.Test;

/** What every force must do. */
public abstract class ForceContract {
  /** A small system in which the force is at work. It needs no integrator or time step. */
  protected abstract SimulationBuilder system();

  /** Whether the force is an external field, which has no virial and need not sum to zero. */
  protected boolean isExternal() {
    return false;
  }

  /** The relative error that the force declares against the gradient of its energy. */
  protected double tolerance() {
    return 1e-6;
  }

  @Test
  void isMinusTheGradientOfItsEnergy() {
    Setup setup = system().setup();
    Vectors x = setup.particles().positions();
    Vectors forces = loads(setup, x).forces();
    assertTrue(forces.norm() > 0, "the test system must feel the force");
    double h = 1e-5 * setup.particles().radius(0);
    for (int seed = 0; seed < 8; seed++) {
      Vectors direction = Fixtures.gaussian(x.size(), seed);
      double ahead = loads(setup, x.copy().add(h, direction)).energy();
      double behind = loads(setup, x.copy().add(-h, direction)).energy();
      assertEquals(-(ahead - behind) / (2 * h), forces.dot(direction), tolerance() * forces.norm());
    }
  }

  @Test
  void hasTheVirialOfAnAffineStrain() {
    Setup setup = system().setup();
    Loads loads = loads(setup, setup.particles().positions());
    double scale = Math.sqrt(loads.virial().times(loads.virial().transpose()).trace());
    if (isExternal()) {
      assertEquals(0, scale);
      return;
    }
    assertEquals(0, loads.forces().sum().norm(), tolerance() * loads.forces().norm());
    for (int a = 0; a < 3; a++) {
      for (int b = a; b < 3; b++) {
        if (a == b || canShear()) {
          double derivative = (strainedEnergy(a, b, 1e-6) - strainedEnergy(a, b, -1e-6)) / 2e-6;
          assertEquals(
              -derivative, loads.virial().get(b, a), 10 * tolerance() * scale, a + ", " + b);
        }
      }
    }
  }

  /** Whether the force works in a tilted box, so that its shear virial can be tested. */
  protected boolean canShear() {
    return true;
  }

  @Test
  void dependsOnTheConfigurationAlone() throws Exception {
    Setup used = system().setup();
    Vectors x = used.particles().positions();
    Vectors moved = x.copy().add(0.02 * used.particles().radius(0), Fixtures.gaussian(x.size(), 1));
    loads(used, x);
    Setup fresh = Fixtures.shipped(system(), SimulationBuilder.class).setup();
    assertArrayEquals(
        Fixtures.onThreads(1, () -> loads(used, moved)).forces().data(),
        Fixtures.onThreads(3, () -> loads(fresh, moved)).forces().data());
  }

  /** The energy after x_a += strain x_b, of the box too. */
  private double strainedEnergy(int a, int b, double strain) {
    double[] entries = Mat3.IDENTITY.toArray();
    entries[3 * a + b] += strain;
    Mat3 map = Mat3.of(entries);
    Setup setup = system().setup();
    Vectors x = setup.particles().positions().copy();
    for (int i = 0; i < x.size(); i++) {
      x.set(i, map.times(x.get(i)));
    }
    Box box = setup.box();
    if (box.has(Box.Boundary.PERIODIC)) {
      Vec3 u = map.times(box.edge(0));
      Vec3 v = map.times(box.edge(1));
      Vec3 w = map.times(box.edge(2));
      box =
          Box.of(new Vec3(u.x(), v.y(), w.z()), box.boundary(0), box.boundary(1), box.boundary(2))
              .withTilt(v.x(), w.x(), w.y());
    }
    return loads(system().box(box).setup(), x).energy();
  }

  protected static Loads loads(Setup setup, Vectors x) {
    Loads loads = new Loads(x.size());
    setup.forces().forEach(force -> force.add(new Configuration(setup).set(x, 0), loads));
    return loads;
  }
}
